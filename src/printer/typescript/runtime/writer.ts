import { toBase64 } from './forms.js';
import { classOf, messageOf } from './host.js';
import { hasKey, type JsonObject } from './json.js';
import { Fault } from './reader.js';
import { elementAt, hasTagsOf, type Plain, resolved, type Slot, type Struct, type Type } from './tables.js';

type Composite = Exclude<Plain, string>;

interface Member {
  key: string;
  /** The key as JSON, and its colon. */
  label: string;
  type: Type;
}

/** The alternatives of a type that are of one of some kinds. */
function partsOfKind(declared: Type, kinds: readonly string[]): Composite[] {
  const type = resolved(declared);
  if (typeof type === 'string') return type === 'unknown' || type === 'object' ? [anyObject] : [];
  if (type.kind === 'bounded') return partsOfKind(type.type, kinds);
  if (type.kind === 'union') return type.alternatives.flatMap((each) => partsOfKind(each, kinds));
  return kinds.includes(type.kind) ? [type] : [];
}

const anyObject: Struct = { kind: 'struct', members: {}, others: [{ key: 'string', value: 'unknown' }] };

const anyList: Composite = { kind: 'array', item: 'unknown' };

const anyOf = (types: readonly Type[]): Type =>
  types.length > 1 ? { kind: 'union', alternatives: [...new Set(types)] } : (types[0] ?? 'unknown');

function writeBelow(key: string | number, type: Type, value: unknown): string {
  try {
    return writeValue(type, value);
  } catch (thrown) {
    throw thrown instanceof Fault ? thrown.below(key) : thrown;
  }
}

/** The type of each item of a list, where a union leaves several lists to choose from. */
function itemTypeOf(declared: Type, count: number): (index: number) => Type {
  const type = resolved(declared);
  if (typeof type === 'object' && type.kind === 'array') return () => type.item;
  if (typeof type === 'object' && type.kind === 'tuple')
    return (index) => elementAt(type.elements, index, count)?.[0] ?? 'unknown';
  const lists = partsOfKind(type, ['array', 'tuple']).map((list) => (list === anyObject ? anyList : list));
  const types = lists.map((list) => itemTypeOf(list, count));
  return (index) => anyOf(types.map((typeAt) => typeAt(index)));
}

function writeItems(type: Type, items: readonly unknown[]): string {
  const isOptional = (list: Composite): boolean =>
    list.kind === 'tuple' && list.elements[count - 1]?.[1] === 'optional';
  let count = items.length;
  while (count > 0 && items[count - 1] === undefined && partsOfKind(type, ['tuple']).some(isOptional)) count--;
  const typeAt = itemTypeOf(type, count);
  let text = '';
  for (let index = 0; index < count; index++)
    text += (index > 0 ? ',' : '') + writeBelow(index, typeAt(index), items[index]);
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

/** The members of some structs, and of an object that any of them may stand for. */
function membersFor(structs: readonly Struct[], object: JsonObject): Member[] {
  const keys = new Set(structs.some(({ others, isStrict }) => others || isStrict) ? Object.keys(object) : []);
  for (const { members } of structs) for (const key in members) keys.add(key);
  const typesIn = ({ members, others = [] }: Struct, key: string): Type[] =>
    hasKey(members, key) ? [members[key]?.[0] as Type] : others.map((each) => each.value);
  return [...keys].map((key) => ({
    key,
    label: `${JSON.stringify(key)}:`,
    type: anyOf(structs.flatMap((each) => typesIn(each, key))),
  }));
}

/** The members of each struct that has no others, which are the same for all its values. */
const fixedMembers = new WeakMap<Struct, Member[]>();

/** Writes the members that the type declares, getters included. Others stay here, unless it takes or refuses them. */
function writeStruct(type: Type, object: JsonObject): string {
  const all = partsOfKind(type, ['struct']) as Struct[];
  const structs = all.length > 1 ? all.filter((each) => hasTagsOf(each, object)) : all;
  const [first = anyObject] = structs;
  const isFixed = structs.length === 1 && !first.others && !first.isStrict;
  if (isFixed && !fixedMembers.has(first)) fixedMembers.set(first, membersFor(structs, object));
  const members = (isFixed && fixedMembers.get(first)) || membersFor(structs.length > 0 ? structs : [first], object);
  if (first === anyObject && members.length === 0 && classOf(object) !== 'Object')
    throw new Fault(`the class ${classOf(object)} has no JSON form`);
  let text = '';
  for (const { key, label, type } of members) {
    const value = key === '__proto__' && !hasKey(object, key) ? undefined : object[key];
    if (value !== undefined && typeof value !== 'function')
      text += (text === '' ? '' : ',') + label + writeBelow(key, type, value);
  }
  return `{${text}}`;
}

function writeObject(type: Type, value: object): string {
  const name = Array.isArray(value) ? 'Array' : classOf(value);
  if (name === 'Uint8Array') return `"${toBase64(value as Uint8Array)}"`;
  if (name === 'Date' && Number.isNaN(Number(value))) throw new Fault('an invalid Date has no JSON form');
  const { toJSON } = value as { toJSON?: unknown };
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (json !== value) return writeValue(type, json);
  if (Array.isArray(value)) return writeItems(type, value);
  if (name === 'Object') return writeStruct(type, value as JsonObject);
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

/** A value that contains itself overflows the stack. */
const faultOf = (thrown: unknown): Fault =>
  thrown instanceof Fault ? thrown : new Fault(`cannot be written: ${messageOf(thrown)}`);

/** The first `count` arguments of a call as a JSON array, or why they are none. Only the last slot may be a rest. */
export function writeArguments(slots: readonly Slot[], args: readonly unknown[], count: number): string | Fault {
  try {
    let text = '[';
    for (let index = 0; index < count; index++) {
      const type = (slots[Math.min(index, slots.length - 1)] as Slot)[0];
      text += (index > 0 ? ',' : '') + writeBelow(index, type, args[index]);
    }
    return `${text}]`;
  } catch (thrown) {
    return faultOf(thrown);
  }
}

/** The JSON text of a value, or why it has none. */
export function writeJson(type: Type, value: unknown): string | Fault {
  try {
    return writeValue(type, value);
  } catch (thrown) {
    return faultOf(thrown);
  }
}
