/** A declared type. A function stands for one that is defined further down. */
export type Type = Plain | (() => Type);

export type Plain =
  | ('unknown' | 'never' | 'null' | 'boolean' | 'number' | 'string' | 'object' | 'bigint' | 'Date' | BytesClass)
  | { kind: 'literal'; values: readonly (string | number | boolean)[]; isOpen?: boolean }
  | { kind: 'template'; pattern: RegExp }
  /** `builtin` is `Set`, or the class of a typed array. */
  | { kind: 'array'; item: Type; builtin?: string }
  | { kind: 'union'; alternatives: readonly Type[] }
  | Tuple
  | Struct
  | Entries
  | Bounded;

export type BytesClass = 'Uint8Array' | 'Buffer' | 'ArrayBuffer' | 'SharedArrayBuffer';

/** A member, a parameter, a result or an element of a tuple. A rest has the type of each of its items. */
export type Slot = readonly [type: Type, use?: 'optional' | 'rest', defaultJson?: string];

export interface Tuple {
  kind: 'tuple';
  elements: readonly Slot[];
}

export interface Struct {
  kind: 'struct';
  members: Readonly<Record<string, Slot>>;
  /** Index signatures, the narrowest first. */
  others?: readonly Omit<Entries, 'kind'>[];
  isStrict?: boolean;
}

export interface Entries {
  kind: 'Map';
  key: Type;
  value: Type;
}

/** Bounds of a number or of a length. C++ enforces them: here they only choose among the alternatives of a union. */
export interface Bounded {
  kind: 'bounded';
  type: Type;
  isInteger?: boolean;
  minimum?: number | string;
  maximum?: number | string;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  /** What the length of a string counts, if not code points. */
  measure?: string;
}

export interface Method {
  /** The name on the wire. */
  name: string;
  /** A list by name, or the type of the params as a whole. */
  params: Readonly<Record<string, Slot>> | Slot;
  result?: Slot;
  isNotification?: boolean;
}

export function resolved(type: Type): Plain {
  return typeof type === 'function' ? resolved(type()) : type;
}

/** The element that item `index` of `count` belongs to. */
export function elementAt(elements: readonly Slot[], index: number, count: number): Slot | undefined {
  const rest = elements.findIndex(([, use]) => use === 'rest');
  return elements[rest < 0 || index < rest ? index : Math.max(rest, elements.length - (count - index))];
}

/** Whether an object's members with literal types, such as `kind: 'dot'`, have values that a struct allows. */
export function hasTagsOf({ members }: Struct, object: Readonly<Record<string, unknown>>): boolean {
  for (const key in members) {
    const [type, use] = members[key] as Slot;
    const isTag = !use && typeof type === 'object' && type.kind === 'literal' && !type.isOpen;
    if (isTag && !type.values.includes(object[key] as string)) return false;
  }
  return true;
}
