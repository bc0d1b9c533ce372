import { toBase64 } from './forms.js';
import { classOf, messageOf } from './host.js';
import { hasKey, type JsonObject } from './json.js';
import { Fault } from './reader.js';
import { elementAt, hasTagsOf, type Plain, resolved, type Struct, type Type } from './tables.js';

type Composite = Exclude<Plain, string>;

/** The alternatives of a type that are of one of some kinds. */
function partsOfKind(declared: Type, kinds: readonly string[]): Composite[] {
  const type = resolved(declared);
  if (typeof type === 'string') return type === 'unknown' || type === 'object' ? [anyObject] : [];
  if (type.kind === 'bounded') return partsOfKind(type.type, kinds);
  if (type.kind === 'union') return type.alternatives.flatMap((each) => partsOfKind(each, kinds));
  return kinds.includes(type.kind) ? [type] : [];
}

const anyObject: Struct = { kind: 'struct', members: {}, others: [{ key: 'string', value: 'unknown' }] };

const anyOf = (types: readonly Type[]): Type =>
  types.length > 1 ? { kind: 'union', alternatives: [...new Set(types)] } : (types[0] ?? 'unknown');

function writeBelow(key: string | number, type: Type, value: unknown): string {
  try {
    return writeValue(type, value);
  } catch (thrown) {
    throw thrown instanceof Fault ? thrown.below(key) : thrown;
  }
}

function writeItems(type: Type, items: readonly unknown[]): string {
  const lists = partsOfKind(type, ['array', 'tuple']);
  const typeAt = (list: Composite, index: number): Type => {
    if (list.kind === 'tuple') return elementAt(list.elements, index, items.length)?.[0] ?? 'unknown';
    return list.kind === 'array' ? list.item : 'unknown';
  };
  const tuples = lists.flatMap((list) => (list.kind === 'tuple' ? [list.elements] : []));
  let count = items.length;
  while (items[count - 1] === undefined && tuples.some((elements) => elements[count - 1]?.[1] === 'optional')) count--;
  let item: Type | undefined;
  let text = '';
  for (let index = 0; index < count; index++) {
    if (!item || tuples.length > 0) item = anyOf(lists.map((list) => typeAt(list, index)));
    text += (index > 0 ? ',' : '') + writeBelow(index, item, items[index]);
  }
  return `[${text}]`;
}

function writeMap(type: Type, map: ReadonlyMap<unknown, unknown>): string {
  const item = anyOf(partsOfKind(type, ['Map']).map((each) => (each.kind === 'Map' ? each.value : 'unknown')));
  const entries = new Map<string, string>();
  for (const [key, value] of map) {
    if (!['string', 'number', 'bigint', 'boolean'].includes(typeof key))
      throw new Fault(`a key of the class ${classOf(key)} has no JSON form`);
    const name = String(key);
    if (entries.has(name)) throw new Fault('two keys have this one text').below(name);
    if (value !== undefined) entries.set(name, `${JSON.stringify(name)}:${writeBelow(name, item, value)}`);
  }
  return `{${[...entries.values()].join()}}`;
}

/** Writes the members that the type declares, getters included. Others stay here, unless it takes or refuses them. */
function writeStruct(type: Type, object: JsonObject): string {
  const all = partsOfKind(type, ['struct']) as Struct[];
  const tagged = all.length > 1 ? all.filter((each) => hasTagsOf(each, object)) : all;
  const structs = tagged.length > 0 ? tagged : [anyObject];
  const keys = new Set(structs.some(({ others, isStrict }) => others || isStrict) ? Object.keys(object) : []);
  if (structs[0] === anyObject && keys.size === 0 && classOf(object) !== 'Object')
    throw new Fault(`the class ${classOf(object)} has no JSON form`);
  for (const { members } of structs) for (const key in members) keys.add(key);
  let text = '';
  for (const key of keys) {
    const value = key === '__proto__' && !hasKey(object, key) ? undefined : object[key];
    if (value === undefined || typeof value === 'function') continue;
    const types = structs.flatMap(({ members, others = [] }) =>
      hasKey(members, key) ? [members[key]?.[0] as Type] : others.map((each) => each.value),
    );
    text += `${text === '' ? '' : ','}${JSON.stringify(key)}:${writeBelow(key, anyOf(types), value)}`;
  }
  return `{${text}}`;
}

function writeObject(type: Type, value: object): string {
  const name = classOf(value);
  if (name === 'Uint8Array') return `"${toBase64(value as Uint8Array)}"`;
  if (name === 'Date' && Number.isNaN(Number(value))) throw new Fault('an invalid Date has no JSON form');
  const { toJSON } = value as { toJSON?: unknown };
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (json !== value) return writeValue(type, json);
  if (Array.isArray(value)) return writeItems(type, value);
  if (name === 'ArrayBuffer' || name === 'SharedArrayBuffer') return writeObject(type, new Uint8Array(value as never));
  if (name === 'Map') return writeMap(type, value as Map<unknown, unknown>);
  if (name === 'Set' || (ArrayBuffer.isView(value) && name !== 'DataView'))
    return writeItems(type, Array.from(value as Iterable<unknown>));
  if (['String', 'Number', 'Boolean', 'BigInt'].includes(name)) return writeValue(type, value.valueOf());
  return writeStruct(type, value as JsonObject);
}

/** A value's own class gives its form. One that does not fit its type is written too, and the peer says what is wrong. */
function writeValue(type: Type, value: unknown): string {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return JSON.stringify(value);
    case 'number':
      if (!Number.isFinite(value)) throw new Fault(`${value} has no JSON form`);
      return Object.is(value, -0) ? '-0.0' : String(value);
    case 'bigint':
      return `"${value}"`;
    case 'undefined':
    case 'object':
      return value ? writeObject(type, value) : 'null';
    default:
      throw new Fault(`a ${typeof value} has no JSON form`);
  }
}

/** The JSON text of a value, or why it has none. */
export function writeJson(type: Type, value: unknown): string | Fault {
  try {
    return writeValue(type, value);
  } catch (thrown) {
    // A value that contains itself overflows the stack.
    return thrown instanceof Fault ? thrown : new Fault(`cannot be written: ${messageOf(thrown)}`);
  }
}
