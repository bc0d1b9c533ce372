/**
 * The TypeScript clients to be written. Their types come from the schema and not from the layout, which has forgotten
 * what C++ need not know: that a vector is a Set, or that a `@cppType` is a Date.
 */
import type { Measure } from './measures.js';
import type { Position } from './position.js';
import type { LiteralValue, TupleElement } from './schema.js';

/** A 64-bit bound is its digits. */
export interface Bounds {
  isInteger?: boolean;
  minimum?: number | string;
  maximum?: number | string;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  measure?: Measure;
}

/** A member, a parameter, a result or an element of a tuple. A rest has the type of each of its items. */
export interface Slot extends TupleElement<ClientType> {
  /** The JSON text that stands in for an absent member. */
  fallback?: string;
}

export interface Entries {
  key: ClientType;
  value: ClientType;
}

export interface ClientStruct {
  kind: 'struct';
  members: ReadonlyMap<string, Slot>;
  /** Index signatures, the narrowest first. */
  others: readonly Entries[];
  isStrict: boolean;
}

export interface ClientUnion {
  kind: 'union';
  alternatives: readonly ClientType[];
  position: Position;
}

export interface NamedClientType {
  /** Several types may want one name. */
  name: string;
  type: ClientType;
}

/** `printer/typescript/runtime/tables.ts` has the same as a client holds it. */
export type ClientType = { bounds?: readonly Bounds[] } & (
  | { kind: 'unknown' | 'never' | 'null' | 'boolean' | 'number' | 'string' | 'object' | 'bigint' | 'Date' }
  | { kind: 'bytes'; builtin: string }
  | { kind: 'literal'; values: readonly LiteralValue[]; isOpen: boolean }
  | { kind: 'template'; pattern: RegExp }
  /** `builtin` is `Set`, or the class of a typed array. */
  | { kind: 'array'; item: ClientType; builtin?: string }
  | { kind: 'tuple'; elements: readonly Slot[] }
  | ({ kind: 'Map' } & Entries)
  | { kind: 'named'; target: NamedClientType }
  | ClientStruct
  | ClientUnion
);

export interface ClientMethod {
  name: string;
  wireName: string;
  isNotification: boolean;
  isOptional: boolean;
  doc: readonly string[];
  /** Whether the one parameter is the params. */
  isWhole: boolean;
  parameters: ReadonlyMap<string, Slot>;
  result?: Slot;
}

export interface ClientService {
  /** `AdminUsers` for `Admin.Users`. */
  name: string;
  /** How another file names its type, such as `import("/app/api.js").Admin.Users`. */
  expression: string;
  methods: readonly ClientMethod[];
}

export interface Client {
  /** Relative to the clients' folder. */
  path: string;
  /** The listed file as the compiler knows it, and the way to it from the client. */
  realPath: string;
  pathToSource: string;
  services: readonly ClientService[];
  /** Each after those that it names, cycles aside. */
  types: readonly NamedClientType[];
  /** The types whose bounds can have a say in the choice of a union. */
  bounded: ReadonlySet<ClientType>;
}

/** The types directly inside a type. */
export function partsOfClientType(type: ClientType): readonly ClientType[] {
  switch (type.kind) {
    case 'array':
      return [type.item];
    case 'tuple':
      return type.elements.map((each) => each.type);
    case 'Map':
      return [type.value];
    case 'struct':
      return [...[...type.members.values()].map((each) => each.type), ...type.others.map(({ value }) => value)];
    case 'union':
      return type.alternatives;
    case 'named':
      return [type.target.type];
    default:
      return [];
  }
}
