/** What the TypeScript sources declare, with nothing left to compute. The reader makes it; the plan consumes it. */

import type { Edition } from './edition.js';
import type { Measure } from './measures.js';
import type { MethodsBody } from './methods.js';
import type { Position } from './position.js';

export const INTEGER_FORMATS = ['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'] as const;

export type NumberFormat = 'double' | 'float' | 'integer' | 'uinteger' | (typeof INTEGER_FORMATS)[number];

/** The format that an alias of `number` has by its name alone. */
export function formatNamed(name: string, { hasWireTypes }: Edition): NumberFormat | undefined {
  const word = hasWireTypes ? name.toLowerCase() : name;
  return (['integer', 'uinteger', 'float', ...INTEGER_FORMATS] as const).find((format) => format === word);
}

/**
 * What TypeScript calls an integer that is written as a decimal string. All but a `string` are also read from a number.
 */
export type IntegerWire = 'bigint' | 'string' | 'stringOrNumber';

/** The formats that make a `string` an integer. */
export const isIdFormat = (format: string | undefined): boolean => format === 'int64' || format === 'uint64';

export function bigintType(
  { hasWireTypes }: Edition,
  format: NumberFormat = 'integer',
): Extract<Type, { kind: 'number' }> {
  return hasWireTypes ? { kind: 'number', format, wire: 'bigint' } : { kind: 'number', format };
}

export type LiteralValue = string | number | boolean;

export interface Tag {
  name: string;
  text: string;
  position: Position;
  /** Set where a tag has reached one part of the type that it was written on, which it need not fit. */
  mayBeIdle?: boolean;
  /** Set for a line of a comment that only amounts to this tag. Nothing about it is a warning. */
  isImplied?: boolean;
  /** Set for a length that a schema library counts in something other than code points. */
  measure?: Measure;
  /** Set for the default of a schema: whether its library holds it to the schema's checks. */
  validation?: 'checked' | 'unchecked';
}

/** A doc comment: all its lines, and the tags among them. */
export interface Comment {
  lines: readonly string[];
  tags: readonly Tag[];
}

export const NO_COMMENT: Comment = { lines: [], tags: [] };

/** Where an unnamed type is written, which is what it is named after. */
export interface Site {
  parent: Declaration;
  member?: string;
}

export interface LiteralType {
  kind: 'literal';
  value: LiteralValue;
  /** Set for a member of a TypeScript enum. */
  enumerator?: { owner: Declaration; name: string };
  /** Set for a constant that is a bigint, which `value` may only be near. */
  exact?: bigint;
  /** Where it is written, if that is known. */
  origin?: string;
  /** Set for a value in an `as const` object: which object, whether it has no other member, and the value's keys. */
  naming?: { object: string; isAlone: boolean; keys: readonly Enumerator[] };
}

export interface MapType {
  kind: 'map';
  value: Type;
  /** Patterns, one of which each key must match. `${index}` is a number as JavaScript writes it. */
  keys?: readonly string[];
  /** Set for several index signatures, each of which holds for its own keys. `value` allows what any of them does. */
  signatures?: readonly MapType[];
  /** Set for a Map, as against an object: the alternatives of its keys. */
  keyTypes?: readonly Type[];
}

export interface TupleElement<T> {
  /** For a rest element, the type of each item. */
  type: T;
  use: 'required' | 'optional' | 'rest';
}

export interface Reference {
  kind: 'reference';
  target: Declaration;
}

export type Type = BareType & {
  /** Set for what the `toJSON()` of an object with no name returns: where that object is written. */
  toJsonAt?: Position;
};

type BareType =
  | { kind: 'null' | 'undefined' | 'never' | 'boolean' | 'any' | 'object' }
  /** A function or a symbol. */
  | { kind: 'behaviour' }
  /** A built-in with no JSON form, such as RegExp. */
  | { kind: 'foreign'; name: string; position: Position }
  /** `only` is the one value of a bigint literal. */
  | { kind: 'number'; format: NumberFormat; wire?: IntegerWire; only?: number }
  | { kind: 'date' }
  /** `builtin` is the class in JavaScript, such as Buffer. An array has one if it is a typed array. */
  | { kind: 'bytes'; builtin: string }
  /** A pattern is text with the holes ${string}, ${number} and ${bigint}, and $$ for a dollar sign. */
  | { kind: 'string'; pattern?: string }
  | { kind: 'array'; item: Type; builtin?: string; isSet?: boolean }
  | { kind: 'tuple'; elements: readonly TupleElement<Type>[] }
  /** With `comment`, it is a type with annotations of its own, as `User['age']` has those of the member. */
  | { kind: 'union'; alternatives: readonly Type[]; site: Site; comment?: Comment }
  | LiteralType
  | MapType
  | Reference;

export interface Member {
  key: string;
  type: Type;
  optional: boolean;
  site: Site;
  comment: Comment;
  position: Position;
  /** Set if no type is written for it, as for a member of a schema. */
  isInferred?: boolean;
  /** Set if TypeScript requires it, and it is optional only because its schema has a default. */
  isFilledIn?: boolean;
}

export interface Enumerator {
  name: string;
  value: string | number;
  comment: Comment;
}

export interface ObjectBody {
  kind: 'object';
  /** Inherited members first. Methods are members of the type `behaviour`. */
  members: readonly Member[];
  index?: MapType;
  bases: readonly Reference[];
  /** Where the members of a computed object are declared. */
  origins?: readonly string[];
}

export type Body =
  /** Nothing that is generated reaches the declaration. */
  | { kind: 'unread' }
  | ObjectBody
  | MethodsBody
  /** `companions` are the constants of a namespace of the same name. */
  | { kind: 'alias'; type: Type; companions?: readonly Enumerator[] }
  | { kind: 'enum'; enumerators: readonly Enumerator[] }
  | { kind: 'constant'; literal: LiteralType };

/** A generic with its arguments, as far as they name it. */
export interface Instance {
  generic: string;
  typeArguments: readonly Type[];
  /** Set for one of TypeScript's own, such as `Partial`, of which an alias makes a type of its own. */
  isUtility?: boolean;
}

export interface Declaration {
  /** An inline declaration has a site instead of a name. */
  origin: 'declared' | 'instance' | 'inline';
  name: string;
  site?: Site;
  instance?: Instance;
  /** Set if its body is that of what its `toJSON()` returns. */
  hasToJson?: boolean;
  /** The enclosing namespaces, outermost first. */
  scope: readonly string[];
  comment: Comment;
  position: Position;
  body: Body;
}

export interface Export {
  /** The namespaces and the name under which the file exports it. */
  path: readonly string[];
  declaration: Declaration;
  position: Position;
  /** Set if `--type` asks for it under another name. */
  isAskedFor?: boolean;
  /** A type expression that names it from any other file. */
  expression?: string;
}

/** One listed file. */
export interface Unit {
  /** The path as listed, and with links resolved, as positions have it. */
  listedPath: string;
  realPath: string;
  exports: readonly Export[];
}

/** What is not generated, but has a say in the names of what is. */
export interface Surroundings {
  /** The declarations of which only a part is reached. */
  owners: readonly Declaration[];
  /** The exported aliases that may name a type which is written elsewhere. Some are generated. */
  namers: readonly Declaration[];
  /** Those and what lies near them. What lies farther is unread. */
  declarations: readonly Declaration[];
}

export interface Schema {
  units: readonly Unit[];
  /** Every declaration that an export reaches. */
  declarations: readonly Declaration[];
  surroundings: Surroundings;
  /** The dotted names of all types in the files that were read, reached or not. */
  declaredNames: ReadonlySet<string>;
  /** The doc comments of namespaces, by dotted name. */
  namespaceComments: ReadonlyMap<string, Comment>;
}

/** The 64-bit format that holds an integer, if one does. */
export function formatOfBigInt(value: bigint): NumberFormat | undefined {
  return BigInt.asIntN(64, value) === value ? 'integer' : BigInt.asUintN(64, value) === value ? 'uinteger' : undefined;
}

/** The pattern that matches exactly this text. */
export function literalPattern(text: string): string {
  return text.split('$').join('$$');
}

/** The last tag with this name. */
export function findTag(comment: Comment, name: string): Tag | undefined {
  return comment.tags.findLast((tag) => tag.name === name);
}

export const isNullish = ({ kind }: Type): boolean => kind === 'null' || kind === 'undefined';

/** The types directly inside a type. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'array':
      return [type.item];
    case 'map':
      return [type.value, ...(type.signatures ?? [])];
    case 'tuple':
      return type.elements.map((element) => element.type);
    case 'union':
      return type.alternatives;
    default:
      return [];
  }
}
