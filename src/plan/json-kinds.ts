/** What kinds of JSON value TypeScript declares where `@cppType` takes the place of a type. */
import type { CppType, JsonKind } from '../model/layout.js';
import type { Body, Type } from '../model/schema.js';

const KINDS: Partial<Record<Type['kind'], readonly JsonKind[]>> = {
  null: ['null'],
  undefined: [],
  never: [],
  boolean: ['boolean'],
  string: ['string'],
  array: ['array'],
  tuple: ['array'],
  object: ['object'],
  map: ['object'],
};

/** An undefined one is a type whose form is for the codec to choose, as that of a `Date` is. */
function kindsOf(declared: Type | Body, seen: Set<Body>): readonly (JsonKind | undefined)[] {
  switch (declared.kind) {
    case 'reference': {
      const { body } = declared.target;
      return seen.has(body) ? [] : kindsOf(body, seen.add(body));
    }
    case 'alias':
      return kindsOf(declared.type, seen);
    case 'union':
      return declared.alternatives.flatMap((each) => kindsOf(each, seen));
    case 'enum':
      return declared.enumerators.map(({ value }) => typeof value as JsonKind);
    case 'literal':
      return [typeof declared.value as JsonKind];
    case 'number':
      return declared.wire ? ['number', 'string'] : ['number'];
    case 'object':
      return 'members' in declared && declared.members.some(({ type }) => type.kind === 'behaviour')
        ? [undefined]
        : ['object'];
    default:
      return KINDS[declared.kind as Type['kind']] ?? [undefined];
  }
}

/** The type of a `@cppType`, with the kinds of what it stands for, if those are known. */
export function withJsonKinds(custom: CppType | undefined, declared: Type | Body): CppType | undefined {
  if (custom?.kind !== 'custom') return custom;
  const kinds = [...new Set(kindsOf(declared, new Set()))];
  return kinds.length === 0 || kinds.includes(undefined) ? custom : { ...custom, jsonKinds: kinds as JsonKind[] };
}
