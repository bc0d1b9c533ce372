import { sharedTable } from './host.js';

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

// biome-ignore lint/suspicious/noPrototypeBuiltins: Object.hasOwn is newer than ES2020.
export const hasKey = (object: object, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);

export function setKey(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** One step of a JSON Pointer. */
export const pathStep = (key: string | number): string => `/${String(key).replace(/~/g, '~0').replace(/\//g, '~1')}`;

const keyOrders = sharedTable<string[]>('keyOrders');

/** The keys of a parsed object, in the order of its text. */
export const keysInOrder = (object: JsonObject): string[] => keyOrders.get(object) ?? Object.keys(object);

/**
 * JSON.parse, which would sort the keys of `{"2": …, "1": …}` and so lose the order of a Map. Such keys are parsed as
 * "#2" and "#1", and their order is noted for keysInOrder().
 */
export function parseJson(text: string): unknown {
  if (!/\d"\s*:/.test(text)) return JSON.parse(text);
  const marked = text.replace(/([{,]\s*")(#*\d+"\s*:)/g, '$1#$2');
  if (marked.length === text.length) return JSON.parse(text);
  const unmarked = (key: string): string => (/^#+\d+$/.test(key) ? key.slice(1) : key);
  return JSON.parse(marked, (_, value: unknown) => {
    if (!isObject(value) || Object.keys(value).every((key) => unmarked(key) === key)) return value;
    const object: JsonObject = {};
    for (const key of Object.keys(value)) setKey(object, unmarked(key), value[key]);
    keyOrders.set(object, Object.keys(value).map(unmarked));
    return object;
  });
}
