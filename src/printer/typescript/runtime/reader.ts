import { fromBase64, fromDateText, isDateAsWritten, toBase64 } from './forms.js';
import { host } from './host.js';
import { hasKey, isObject, type JsonObject, keysInOrder, pathStep, setKey } from './json.js';
import {
  type Bounded,
  type BytesClass,
  type Entries,
  elementAt,
  hasTagsOf,
  resolved,
  type Slot,
  type Struct,
  type Type,
} from './tables.js';

/** Why a value is not of its type. Readers return it, since the trials of a union would make throwing slow. */
export class Fault {
  readonly message: string;
  readonly path: string;

  constructor(message: string, path = '') {
    this.message = message;
    this.path = path;
  }

  below(key: string | number): Fault {
    return new Fault(this.message, pathStep(key) + this.path);
  }
}

/** Of the alternatives that accept a value, the first with the lowest cost wins, which is the choice of C++. */
const costs = { respelled: 1, droppedKey: 2 ** 20, unlisted: 2 ** 40, outOfBounds: 2 ** 44 };

interface Outcome {
  value: unknown;
  cost: number;
}

function mismatch(expected: string, json: unknown): Fault {
  const found = Array.isArray(json) ? 'an array' : isObject(json) ? 'an object' : String(JSON.stringify(json));
  return new Fault(`expected ${expected}, found ${found.length > 40 ? `${found.slice(0, 40)}...` : found}`);
}

function countKeys(json: unknown): number {
  if (typeof json !== 'object' || json === null) return 0;
  return Object.values(json).reduce<number>((sum, part) => sum + countKeys(part) + (isObject(json) ? 1 : 0), 0);
}

function sizeOf(value: unknown, measure = 'code_points'): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  const { length, size, byteLength } = Object(value);
  if (typeof value !== 'string') return length ?? size ?? byteLength;
  const text = measure.startsWith('trimmed') ? value.trim() : value;
  if (measure.endsWith('utf16')) return text.length;
  return (measure.endsWith('utf8') ? new host.TextEncoder().encode(text) : Array.from(text)).length;
}

function isWithin(bounds: Bounded, value: unknown): boolean {
  const size = sizeOf(value, bounds.measure);
  const exact = (bound: number | string): number | bigint => (typeof bound === 'string' ? BigInt(bound) : bound);
  return (
    (!bounds.isInteger || Number.isInteger(size)) &&
    size >= exact(bounds.minimum ?? -Infinity) &&
    size <= exact(bounds.maximum ?? Infinity) &&
    size > (bounds.exclusiveMinimum ?? -Infinity) &&
    size < (bounds.exclusiveMaximum ?? Infinity)
  );
}

function bytesAs(builtin: BytesClass, bytes: Uint8Array): unknown {
  if (builtin === 'ArrayBuffer') return bytes.buffer;
  if (builtin === 'Buffer' && host.Buffer) return host.Buffer.from(bytes.buffer, 0, bytes.length);
  if (builtin !== 'SharedArrayBuffer') return bytes;
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared.buffer;
}

/** One reading of parsed JSON. Each function gives the declared value, or a Fault. */
export class Reader {
  private cost = 0;
  /** How many unions are trying their alternatives. */
  private trials = 0;
  /** What each union made of each object. Without it, unions within unions would take exponential time. */
  private known: Map<object, Map<unknown, Outcome>> | undefined;

  read(declared: Type, json: unknown): unknown {
    const type = resolved(declared);
    if (typeof type === 'string') return this.readNamed(type, json);
    switch (type.kind) {
      case 'literal':
        if (type.values.includes(json as string)) return json;
        this.cost += costs.unlisted;
        if (type.isOpen && type.values.some((value) => typeof value === typeof json)) return json;
        return mismatch(type.values.map((value) => JSON.stringify(value)).join(' or '), json);
      case 'template':
        return typeof json === 'string' && type.pattern.test(json) ? json : mismatch(String(type.pattern), json);
      case 'bounded': {
        const value = this.read(type.type, json);
        if (this.trials > 0 && !(value instanceof Fault) && !isWithin(type, value)) this.cost += costs.outOfBounds;
        return value;
      }
      case 'array':
        return Array.isArray(json) ? this.readArray(type.item, json, type.builtin) : mismatch('an array', json);
      case 'tuple':
        return Array.isArray(json) ? this.readTuple(type.elements, json) : mismatch('an array', json);
      case 'struct':
        return isObject(json) ? this.readStruct(type, json) : mismatch('an object', json);
      case 'Map':
        return isObject(json) ? this.readMap(type, json) : mismatch('an object', json);
      case 'union':
        return this.readUnion(type.alternatives, json);
    }
  }

  /** As in an endpoint of C++, null leaves out what is optional, unless its type takes null. */
  readSlot([type, use]: Slot, json: unknown): unknown {
    if (json === undefined) return use === 'optional' ? undefined : new Fault('missing required value');
    const value = this.read(type, json);
    if (json !== null || use !== 'optional' || !(value instanceof Fault)) return value;
    this.cost += costs.droppedKey;
    return undefined;
  }

  readTuple(elements: readonly Slot[], json: readonly unknown[]): unknown[] | Fault {
    if (json.length < elements.filter(([, use]) => !use).length) return new Fault('too few items');
    const items: unknown[] = [];
    for (let index = 0; index < json.length; index++) {
      const element = elementAt(elements, index, json.length);
      const item = element ? this.readSlot(element, json[index]) : new Fault('too many items');
      if (item instanceof Fault) return item.below(index);
      items.push(item);
    }
    return items;
  }

  private readNamed(type: Extract<Type, string>, json: unknown): unknown {
    switch (type) {
      case 'unknown':
        return json;
      case 'never':
        return mismatch('no value', json);
      case 'null':
        return json === null ? json : mismatch('null', json);
      case 'boolean':
      case 'number':
      case 'string':
        return typeof json === type ? json : mismatch(`a ${type}`, json);
      case 'object':
        return isObject(json) ? json : mismatch('an object', json);
      case 'bigint':
        if (typeof json === 'string' && /^(0|-?[1-9]\d{0,19})$/.test(json)) return BigInt(json);
        this.cost += costs.respelled;
        // JSON.parse has already rounded a larger number.
        return Number.isSafeInteger(json) ? BigInt(json as number) : mismatch('an integer in a string', json);
      case 'Date': {
        const date = typeof json === 'string' ? fromDateText(json) : undefined;
        if (date && this.trials > 0 && !isDateAsWritten(date, json as string)) this.cost += costs.respelled;
        return date ?? mismatch('a date', json);
      }
      default: {
        const isList = Array.isArray(json) && json.every((item) => typeof item === 'number' && item === (item & 255));
        const bytes = typeof json === 'string' ? fromBase64(json) : isList ? new Uint8Array(json) : undefined;
        if (bytes && this.trials > 0 && toBase64(bytes) !== json) this.cost += costs.respelled;
        return bytes ? bytesAs(type, bytes) : mismatch('base64', json);
      }
    }
  }

  private readArray(type: Type, json: readonly unknown[], builtin?: string): unknown {
    const items: unknown[] = [];
    for (const each of json) {
      const item = this.read(type, each);
      if (item instanceof Fault) return item.below(items.length);
      items.push(item);
    }
    if (builtin === undefined) return items;
    const Collection = (globalThis as unknown as Record<string, new (items: unknown[]) => unknown>)[builtin];
    return Collection ? new Collection(items) : new Fault(`this JavaScript has no ${builtin}`);
  }

  private drop(json: unknown): void {
    if (this.trials > 0) this.cost += costs.droppedKey * (1 + countKeys(json));
  }

  /** The string, number or boolean that a key stands for, or undefined if it is of another type. */
  private readKey(type: Type, text: string): unknown {
    if (type === 'string') return text;
    const number = Number(text);
    const meanings = [text, String(number) === text ? number : text === 'true' || (text === 'false' ? false : text)];
    return meanings.map((meaning) => new Reader().read(type, meaning)).find((key) => !(key instanceof Fault));
  }

  private readStruct({ members, others, isStrict }: Struct, json: JsonObject): unknown {
    const object: JsonObject = {};
    for (const key of Object.keys(json)) {
      const isMember = hasKey(members, key);
      const other = isMember ? undefined : others?.find((each) => this.readKey(each.key, key) !== undefined);
      const slot: Slot | undefined = isMember ? members[key] : other && [other.value];
      const value = slot ? this.readSlot(slot, json[key]) : isStrict ? new Fault('unknown key') : this.drop(json[key]);
      if (value instanceof Fault) return value.below(key);
      if (value !== undefined) setKey(object, key, value);
    }
    for (const key in members) {
      const [type, use, defaultJson] = members[key] as Slot;
      if (hasKey(object, key) || (use && defaultJson === undefined)) continue;
      const value = defaultJson ? new Reader().read(type, JSON.parse(defaultJson)) : new Fault('missing required key');
      if (value instanceof Fault) return value.below(key);
      setKey(object, key, value);
    }
    return object;
  }

  private readMap(type: Entries, json: JsonObject): unknown {
    const map = new Map<unknown, unknown>();
    for (const text of keysInOrder(json)) {
      const key = this.readKey(type.key, text);
      const value = key === undefined ? this.drop(json[text]) : this.read(type.value, json[text]);
      if (value instanceof Fault) return value.below(text);
      if (key !== undefined) map.set(key, value);
    }
    return map;
  }

  private readUnion(alternatives: readonly Type[], json: unknown): unknown {
    const isNested = this.trials > 0 && typeof json === 'object' && json !== null;
    let outcome = isNested ? this.known?.get(json)?.get(alternatives) : undefined;
    const before = this.cost;
    if (!outcome) {
      this.trials++;
      outcome = this.choose(alternatives, json);
      this.trials--;
    }
    if (isNested) {
      this.known ??= new Map();
      this.known.set(json, (this.known.get(json) ?? new Map()).set(alternatives, outcome));
    }
    this.cost = before + outcome.cost;
    return outcome.value;
  }

  private choose(alternatives: readonly Type[], json: unknown): Outcome {
    let best: Outcome | undefined;
    let fault: Fault | undefined;
    for (const type of alternatives.map(resolved)) {
      if (typeof type === 'object' && type.kind === 'struct' && !(isObject(json) && hasTagsOf(type, json))) continue;
      this.cost = 0;
      const value = this.read(type, json);
      if (value instanceof Fault) fault = value.path.length > (fault?.path.length ?? 0) ? value : fault;
      else if (!best || this.cost < best.cost) best = { value, cost: this.cost };
      if (best?.cost === 0) break;
    }
    return best ?? { value: fault ?? mismatch('an alternative of the union', json), cost: 0 };
  }
}
