/** The tables of types and methods, as runtime/tables.ts declares them. */
import type { Bounds, Client, ClientMethod, ClientType, Entries, NamedClientType, Slot } from '../../model/client.js';
import { arrayLiteral, type Literal, layOut, objectLiteral, prefixed, stringLiteral } from './literals.js';

export interface Tables {
  bounded: Client['bounded'];
  names: ReadonlyMap<NamedClientType, string>;
  /** The types that are printed by now. */
  defined: Set<NamedClientType>;
}

const scalar = (value: string | number | boolean): string =>
  typeof value === 'string' ? stringLiteral(value) : String(value);

function node(kind: string, fields: Readonly<Record<string, Literal | undefined>>): Literal {
  return objectLiteral([['kind', stringLiteral(kind)], ...Object.entries(fields)]);
}

const flag = (isSet: boolean): string | undefined => (isSet ? 'true' : undefined);

function slotLiteral(tables: Tables, { type, use, fallback }: Slot): Literal {
  const words = use === 'required' ? [] : fallback === undefined ? [use] : [use, fallback];
  return arrayLiteral([typeLiteral(tables, type), ...words.map(stringLiteral)]);
}

function slotsLiteral(tables: Tables, slots: ReadonlyMap<string, Slot>): Literal {
  return objectLiteral([...slots].map(([key, slot]) => [key, slotLiteral(tables, slot)]));
}

function withoutBounds(tables: Tables, type: ClientType): Literal {
  const part = (inner: ClientType): Literal => typeLiteral(tables, inner);
  const entries = ({ key, value }: Entries): Record<string, Literal> => ({ key: part(key), value: part(value) });
  switch (type.kind) {
    case 'bytes':
      return stringLiteral(type.builtin);
    case 'literal':
      return node(type.kind, { values: arrayLiteral(type.values.map(scalar)), isOpen: flag(type.isOpen) });
    case 'template':
      return node(type.kind, { pattern: String(type.pattern) });
    case 'array':
      return node(type.kind, { item: part(type.item), builtin: type.builtin && stringLiteral(type.builtin) });
    case 'tuple':
      return node(type.kind, { elements: arrayLiteral(type.elements.map((each) => slotLiteral(tables, each))) });
    case 'Map':
      return node(type.kind, entries(type));
    case 'struct': {
      const others = type.others.map((each) => objectLiteral(Object.entries(entries(each))));
      return node(type.kind, {
        members: slotsLiteral(tables, type.members),
        others: others.length > 0 ? arrayLiteral(others) : undefined,
        isStrict: flag(type.isStrict),
      });
    }
    case 'union':
      return node(type.kind, { alternatives: arrayLiteral(type.alternatives.map(part)) });
    case 'named':
      return `${tables.defined.has(type.target) ? '' : '() => '}${tables.names.get(type.target)}`;
    default:
      return stringLiteral(type.kind);
  }
}

function typeLiteral(tables: Tables, type: ClientType): Literal {
  const bounded = (inner: Literal, bounds: Bounds): Literal =>
    node('bounded', {
      type: inner,
      ...Object.fromEntries(Object.entries(bounds).map(([key, bound]) => [key, scalar(bound)])),
    });
  return ((tables.bounded.has(type) && type.bounds) || []).reduce(bounded, withoutBounds(tables, type));
}

/** Names each type as `BookType`, and `BookType2` if that is taken. No name of the runtime ends so. */
export function createTables({ types, bounded }: Client): Tables {
  const counts = new Map<string, number>();
  const nameOf = ({ name }: NamedClientType): string => {
    const wanted = `${name.replace(/\W/g, '_').replace(/^(?=\d|$|serve)/, '_')}Type`;
    const count = (counts.get(wanted) ?? 0) + 1;
    counts.set(wanted, count);
    return count > 1 ? wanted + count : wanted;
  };
  return { bounded, names: new Map(types.map((each) => [each, nameOf(each)])), defined: new Set() };
}

export function printType(tables: Tables, named: NamedClientType): string {
  const text = `${layOut(prefixed(`const ${tables.names.get(named)}: Type = `, typeLiteral(tables, named.type)))};`;
  tables.defined.add(named);
  return text;
}

export function printMethods(tables: Tables, name: string, methods: readonly ClientMethod[]): string {
  const methodLiteral = ({ wireName, isWhole, parameters, result, isNotification }: ClientMethod): Literal => {
    const [first] = parameters.values();
    return objectLiteral([
      ['name', stringLiteral(wireName)],
      ['params', isWhole && first ? slotLiteral(tables, first) : slotsLiteral(tables, parameters)],
      ['result', result && slotLiteral(tables, result)],
      ['isNotification', flag(isNotification)],
    ]);
  };
  const table = objectLiteral(methods.map((method) => [method.name, methodLiteral(method)]));
  return `${layOut(prefixed(`const ${name}: Methods = `, table))};`;
}
