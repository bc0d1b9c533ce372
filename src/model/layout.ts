/** The C++ to be written: every name, box and order decided. The plan makes it; the printer consumes it. */
import type { Edition } from './edition.js';
import type { Measure } from './measures.js';
import { isMethodsShape, type MethodsShape, typesOfMethods } from './methods.js';
import type { Position } from './position.js';
import type { IntegerWire, LiteralValue, NumberFormat, TupleElement } from './schema.js';

export type Demand =
  | 'minimum'
  | 'maximum'
  | 'exclusive_minimum'
  | 'exclusive_maximum'
  | 'min_length'
  | 'max_length'
  | 'min_items'
  | 'max_items';

/** A bound, or one of the patterns of which a string must match one. */
export type Condition = { demand: Demand; bound: number; measure?: Measure } | { pattern: string };

/** Of the groups in `anyOf`, a value must meet one in full. */
export type Constraint = Condition | { anyOf: readonly (readonly Condition[])[] };

/** The groups of conditions of which a value must meet one. Most constraints are a single group. */
export function groupsOf(constraints: readonly Constraint[]): Condition[][] {
  return constraints.reduce<Condition[][]>(
    (groups, each) =>
      groups.flatMap((group) => ('anyOf' in each ? each.anyOf : [[each]]).map((more) => [...group, ...more])),
    [[]],
  );
}

export interface NamedType {
  kind: 'named';
  definition: Definition;
  boxed?: boolean;
}

export interface CppElement extends TupleElement<CppType> {
  /** Whether an optional element is a json::heap_optional_t. */
  isOnHeap?: boolean;
}

export interface CppMap {
  kind: 'map';
  value: CppType;
  keys?: readonly string[];
  /** Index signatures that demand more than `value` does, each of the keys that it covers. */
  signatures?: readonly CppMap[];
}

export type JsonKind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

export type CppType = { constraints?: readonly Constraint[] } & (
  | { kind: 'null' | 'boolean' | 'true' | 'false' | 'string' | 'value' | 'object' | 'never' }
  /** With `wire`, an integer that is written as a decimal string. */
  | { kind: 'number'; format: NumberFormat; wire?: IntegerWire }
  /** Text, as toISOString() gives it. */
  | { kind: 'date' }
  /** Base64. `builtin` is the class in JavaScript, such as Buffer. An array has one if it is a typed array. */
  | { kind: 'bytes'; builtin: string }
  | { kind: 'array'; item: CppType; builtin?: string }
  | CppMap
  | { kind: 'tuple'; elements: readonly CppElement[] }
  /** With `isOnHeap`, a json::heap_nullable_t. */
  | { kind: 'nullable'; inner: CppType; isOnHeap?: boolean }
  /** With `isOnHeap`, a json::union_t. */
  | { kind: 'variant'; alternatives: readonly CppType[]; isOnHeap?: boolean }
  /** The user's own type, from `@cppType`. `jsonKinds` are those of the type that it stands for, if known. */
  | { kind: 'custom'; spelling: string; includes: readonly string[]; jsonKinds?: readonly JsonKind[] }
  | NamedType
);

/** A value known at generation time. */
export type Value =
  | { kind: 'literal'; literal: LiteralValue | bigint; type: CppType }
  | { kind: 'enumerator'; definition: Definition; enumerator: CppEnumerator }
  /** What the type holds when it is value-initialised, and an optional when it is empty. */
  | { kind: 'empty'; type?: CppType }
  /** Braces around the items of an array or tuple, or the members of a struct. */
  | { kind: 'list'; type: CppType; items: readonly Value[] }
  /** The items of a tuple's rest element, each of which is a `type`. */
  | { kind: 'rest'; type: CppType; items: readonly Value[] }
  | { kind: 'entries'; type: CppType; entries: readonly (readonly [string, Value])[] }
  | { kind: 'alternative'; type: CppType; index: number; value: Value }
  | { kind: 'parsed'; type: CppType; text: string };

/** The default of a member that knows whether it was set. */
export interface Fallback {
  value: Value;
  /** The same as JSON text. */
  json: string;
}

export interface Field {
  key: string;
  name: string;
  doc: readonly string[];
  type: CppType;
  presence: 'required' | 'optional' | 'defaulted';
  /** Whether an optional member is a json::heap_optional_t. */
  isOnHeap?: boolean;
  /** The only value that the key may have. The member is then static. */
  constant?: LiteralValue;
  /** What the member starts as, where value-initialising it would not do. */
  initial?: Value;
  /** What an optional member reads as while it is absent. */
  fallback?: Fallback;
}

export interface CppEnumerator {
  name: string;
  /** The name in TypeScript, or else the value's text. */
  label: string;
  value: string | number;
  doc: readonly string[];
}

export interface StructShape {
  kind: 'struct';
  fields: Field[];
  additional?: CppType;
  forbiddenKeys: readonly string[];
  strict: boolean;
  /** What a namespace of the same name exports, which the struct offers too. */
  nested: Definition[];
  /** Whether it holds no data, and so has a trivial constructor. */
  isTrivial?: boolean;
  /** The types of members whose constructor or destructor needs a type that is defined below the struct. */
  incomplete?: ReadonlySet<CppType>;
}

export interface EnumShape {
  kind: 'enum';
  /** Several may have one value. */
  enumerators: readonly CppEnumerator[];
}

export type Shape =
  | StructShape
  | EnumShape
  | MethodsShape
  | { kind: 'openEnum'; known: Definition }
  | { kind: 'alias'; type: CppType }
  /** A struct that derives from `type`, since an alias cannot name itself, nor have rules of its own. */
  | { kind: 'wrapper'; type: CppType; isConstrained?: boolean }
  | { kind: 'constant'; type: CppType; value: Value };

export interface Definition {
  name: string;
  /** The C++ namespaces around it, the user's included. */
  scope: readonly string[];
  doc: readonly string[];
  position: Position;
  shape: Shape;
  /** Further definitions that a header with this one offers, such as its bases. */
  companions: Definition[];
  /** Aliases that stand right below it, and that no definition says. */
  synonyms?: readonly Definition[];
}

export interface Header {
  /** Relative to the output folder. */
  path: string;
  sourcePath: string;
  /** The paths of the other generated headers that it includes. */
  includes: readonly string[];
  /** Structs that are named before they are defined. */
  forwardDeclarations: readonly Definition[];
  /** In an order that compiles. */
  definitions: readonly Definition[];
  /** What its source exports, whichever header defines that. */
  exports: readonly Definition[];
  /** The exported types that a whole document is meant to be. */
  topTypes: readonly Definition[];
}

export interface Layout {
  edition: Edition;
  /** The user's namespace. */
  namespace: readonly string[];
  headers: readonly Header[];
  definitions: readonly Definition[];
  /** Doc comments, by the namespace's names joined with `::`. */
  namespaceDocs: ReadonlyMap<string, readonly string[]>;
}

/** The types directly inside a type. */
export function partsOfCppType(type: CppType): readonly CppType[] {
  switch (type.kind) {
    case 'array':
      return [type.item];
    case 'map':
      return [type.value, ...(type.signatures ?? [])];
    case 'tuple':
      return type.elements.map((element) => element.type);
    case 'nullable':
      return [type.inner];
    case 'variant':
      return type.alternatives;
    default:
      return [];
  }
}

/** A type with each part replaced. It is the same object if no part changes. */
export function mapParts(type: CppType, replace: (part: CppType, index: number) => CppType): CppType {
  const old = partsOfCppType(type);
  const parts = old.map(replace);
  const first = parts[0] as CppType;
  if (parts.every((part, index) => part === old[index])) return type;
  switch (type.kind) {
    case 'array':
      return { ...type, item: first };
    case 'map':
      return { ...type, value: first, signatures: type.signatures && (parts.slice(1) as CppMap[]) };
    case 'tuple':
      return { ...type, elements: type.elements.map((each, index) => ({ ...each, type: parts[index] as CppType })) };
    case 'nullable':
      return { ...type, inner: first };
    case 'variant':
      return { ...type, alternatives: parts };
    default:
      return type;
  }
}

/** The types that a definition is made of. */
export function typesOf({ shape }: Definition): readonly CppType[] {
  switch (shape.kind) {
    case 'struct':
      return [...shape.fields.map((field) => field.type), ...(shape.additional ? [shape.additional] : [])];
    case 'enum':
      return [];
    case 'openEnum':
      return [{ kind: 'named', definition: shape.known }];
    default:
      return isMethodsShape(shape) ? typesOfMethods(shape) : [shape.type];
  }
}

export function withSynonyms(definition: Definition): Definition[] {
  return [definition, ...(definition.synonyms ?? []).flatMap(withSynonyms)];
}

/** What a type is once `using` aliases are seen through. */
export function withoutAliases(type: CppType): CppType {
  let plain = type;
  while (plain.kind === 'named' && !plain.boxed && plain.definition.shape.kind === 'alias')
    plain = plain.definition.shape.type;
  return plain;
}

/** Whether a tuple's elements are all required and alike, so that it is a std::array. */
export function isFixedArray(elements: readonly TupleElement<CppType>[]): boolean {
  const [first] = elements;
  return first !== undefined && elements.every(({ type, use }) => use === 'required' && isSameType(type, first.type));
}

function ownTraits(type: CppType): string {
  const { constraints = [] } = type;
  const detail =
    type.kind === 'number'
      ? [type.format, type.wire]
      : type.kind === 'custom'
        ? type.spelling
        : type.kind === 'map'
          ? type.keys
          : type.kind === 'tuple' && type.elements.map(({ use }) => use);
  return JSON.stringify([type.kind, detail, constraints]);
}

/** Whether two types are one C++ type with one set of rules. */
export function isSameType(left: CppType, right: CppType): boolean {
  if (left === right) return true;
  if (left.kind === 'named' && right.kind === 'named' && left.definition === right.definition)
    return ownTraits(left) === ownTraits(right);
  const [a, b] = [left, right].map((type) => (type.constraints ? type : withoutAliases(type))) as [CppType, CppType];
  if (a.kind !== b.kind || (a.kind === 'named' && b.kind === 'named' && a.definition !== b.definition)) return false;
  const [parts, others] = [partsOfCppType(a), partsOfCppType(b)];
  return (
    ownTraits(a) === ownTraits(b) &&
    parts.length === others.length &&
    parts.every((part, index) => isSameType(part, others[index] as CppType))
  );
}
