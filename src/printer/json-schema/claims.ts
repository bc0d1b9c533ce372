/** The objects and arrays that a type can be, and what each of the objects says of a key. */
import { cached } from '../../model/cached.js';
import {
  type CppMap,
  type CppType,
  type Definition,
  type EnumShape,
  partsOfCppType,
  type StructShape,
} from '../../model/layout.js';
import type { LiteralValue } from '../../model/schema.js';
import { templatePattern } from './patterns.js';

/** What an object declares for one key. */
export interface Claim {
  type: CppType;
  constant?: LiteralValue;
  isRequired: boolean;
  /** All that the key may hold, if those are literals. A key that must be absent has none. */
  values?: readonly (LiteralValue | null)[];
  /** Whether it could be a tag: it has `values`, or is an open enum. */
  isListed: boolean;
}

/** A struct or a map. */
export interface ObjectType {
  type: CppType;
  named: ReadonlyMap<string, Claim>;
  rest?: CppMap;
}

/** What an alias or a wrapper stands for. */
export function targetOf(type: CppType): CppType | undefined {
  const shape = type.kind === 'named' ? type.definition.shape : undefined;
  return shape?.kind === 'alias' || shape?.kind === 'wrapper' ? shape.type : undefined;
}

/** The alternatives of a type, none of them a union or an alias. */
export function leavesOf(type: CppType): CppType[] {
  const target = targetOf(type);
  if (target) return leavesOf(target);
  if (type.kind === 'nullable') return [...leavesOf(type.inner), { kind: 'null' }];
  return type.kind === 'variant' ? type.alternatives.flatMap(leavesOf) : [type];
}

const shapeOf = (type: CppType): Definition['shape'] | undefined =>
  type.kind === 'named' ? type.definition.shape : undefined;

export const valuesOf = ({ enumerators }: EnumShape): (string | number)[] => [
  ...new Set(enumerators.map(({ value }) => value)),
];

const LITERALS: Partial<Record<CppType['kind'], (boolean | null)[]>> = {
  null: [null],
  boolean: [true, false],
  true: [true],
  false: [false],
  never: [],
};

function claimOf(type: CppType, isRequired: boolean, constant?: LiteralValue): Claim {
  if (constant !== undefined) return { type, isRequired, constant, values: [constant], isListed: true };
  const leaves = leavesOf(type);
  const lists = leaves.map((leaf): Claim['values'] => {
    const shape = shapeOf(leaf);
    return shape?.kind === 'enum' ? valuesOf(shape) : LITERALS[leaf.kind];
  });
  const isListed = leaves.every((leaf, at) => lists[at] || shapeOf(leaf)?.kind === 'openEnum');
  return { type, isRequired, isListed, values: lists.every(Boolean) ? lists.flatMap((each) => each ?? []) : undefined };
}

/** The map of the keys that a struct does not name. */
export function restOf({ additional }: StructShape): CppMap | undefined {
  return additional && (leavesOf(additional)[0] as CppMap);
}

const objects = new WeakMap<Definition | CppMap, ObjectType>();

function structOf(type: CppType, shape: StructShape): ObjectType {
  const named = new Map([
    ...shape.fields.map((each) => [each.key, claimOf(each.type, each.presence === 'required', each.constant)] as const),
    ...shape.forbiddenKeys.map((key) => [key, claimOf({ kind: 'never' }, false)] as const),
  ]);
  return { type, named, rest: restOf(shape) };
}

export function objectsIn(types: readonly CppType[]): ObjectType[] {
  const found = types.flatMap(leavesOf).flatMap((type) => {
    if (type.kind === 'map') return cached(objects, type, () => ({ type, named: new Map(), rest: type }));
    const shape = shapeOf(type);
    if (type.kind !== 'named' || shape?.kind !== 'struct') return [];
    return cached(objects, type.definition, () => structOf(type, shape));
  });
  return [...new Set(found)];
}

/** The types of the items of those arrays that are of one of the `kinds`. */
export function itemsIn(types: readonly CppType[], kinds: readonly CppType['kind'][]): CppType[] {
  return types.flatMap(leavesOf).flatMap((type) => (kinds.includes(type.kind) ? partsOfCppType(type) : []));
}

/** By name, or by an index signature. */
export function claimOn({ named, rest }: ObjectType, key: string): Claim | undefined {
  const covers = (template: string): boolean => new RegExp(templatePattern(template), 'u').test(key);
  if (named.has(key) || !rest || rest.keys?.some(covers) === false) return named.get(key);
  return { type: rest.value, isRequired: false, isListed: false };
}
