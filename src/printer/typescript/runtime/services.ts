import type { CallOptions } from './calls.js';
import { Connection, ignore, type Transport } from './connection.js';
import { callError, errc, RpcError } from './errors.js';
import { hasKey, isObject, type JsonObject, setKey } from './json.js';
import { Fault, Reader } from './reader.js';
import type { Method, Slot, Type } from './tables.js';
import { writeArguments, writeJson } from './writer.js';

type Arguments<F> = NonNullable<F> extends (...args: infer List) => unknown ? List : never;
type Result<F> = NonNullable<F> extends (...args: never) => infer Value ? Awaited<Value> : never;
type SomeOptions = CallOptions & ({ signal: CallOptions['signal'] } | { onProgress: CallOptions['onProgress'] });

/** The lists in which options take the place of an optional parameter. They are then known by their keys. */
type CutShort<List> = List extends [infer First, ...infer Others]
  ? [First, ...CutShort<Others>]
  : '0' extends keyof List
    ? List extends [(infer First)?, ...infer Others]
      ? [options: SomeOptions] | [First | undefined, ...CutShort<Others>]
      : never
    : never;

type WithOptions<List extends unknown[]> =
  | (number extends List['length'] ? List | [...List, options: SomeOptions] : [...List, options?: CallOptions])
  | CutShort<List>;

/** How a client offers a method. The promise of a notification tells when it is sent. */
export type Remote<F, Kind = 'request'> = Kind extends 'notification'
  ? (...args: Arguments<F>) => Promise<void>
  : (...args: WithOptions<Arguments<F>>) => Promise<Result<F>>;

/** How a method is implemented: it answers at once, or with a promise. */
export type Local<F> = (...args: Arguments<F>) => Answer<Result<F>>;

// biome-ignore lint/suspicious/noConfusingVoidType: What a handler gives for `void` is of no account.
type Answer<Value> = [Value] extends [void] ? unknown : Value | PromiseLike<Value>;

export type Methods = Readonly<Record<string, Method>>;

const isWhole = (params: Method['params']): params is Slot => Array.isArray(params);

/** The code, message and data of an error about a value, as C++ gives them. */
function violation(code: number, title: string, root: string, { path, message }: Fault): [number, string, unknown] {
  return [code, `${title}: ${root}${path}: ${message}`, [{ path: root + path, message }]];
}

/** Neither a signal nor a function is data, so an object of nothing else is no argument. */
function isOptions(value: unknown): boolean {
  const entries = isObject(value) ? Object.entries(value) : [];
  const isOption = ([key, part]: [string, unknown]): boolean =>
    key === 'signal'
      ? part === undefined || typeof Object(part).addEventListener === 'function'
      : key === 'onProgress' && (part === undefined || typeof part === 'function');
  return entries.length > 0 && entries.every(isOption);
}

/** How many of the values that a call is given come before its options. */
function countArguments(slots: readonly Slot[], all: readonly unknown[]): number {
  const last = all.length - 1;
  const isPlaceFree = slots[Math.min(last, slots.length - 1)]?.[1] !== undefined;
  const most = slots[slots.length - 1]?.[1] === 'rest' ? Infinity : slots.length;
  return Math.min(most, isPlaceFree && isOptions(all[last]) ? last : all.length);
}

const isGap = (slots: readonly Slot[], args: readonly unknown[], index: number): boolean =>
  args[index] === undefined && slots[index]?.[1] === 'optional';

/** A list goes by position, unless it has a gap, which only names can leave. */
function writeParams(
  { params }: Method,
  elements: readonly Slot[],
  args: readonly unknown[],
): string | Fault | undefined {
  if (isWhole(params)) return (args[0] ?? null) === null ? undefined : writeJson(params[0], args[0]);
  if (elements.length === 0) return undefined;
  let count = args.length;
  while (count > 0 && isGap(elements, args, count - 1)) count--;
  let filled = 0;
  while (filled < count && !isGap(elements, args, filled)) filled++;
  if (filled === count) return writeArguments(elements, args, count);
  const members: JsonObject = {};
  const named: JsonObject = {};
  for (const [index, [name, [type, use]]] of Object.entries(params).entries()) {
    setKey(members, name, [use === 'rest' ? { kind: 'array', item: type } : type]);
    setKey(named, name, use === 'rest' ? args.slice(index) : args[index]);
  }
  return writeJson({ kind: 'struct', members } as Type, named);
}

function readParams({ params }: Method, json: unknown): unknown[] | Fault {
  const reader = new Reader();
  if (isWhole(params)) {
    // Params that are left out are whichever of these the type takes.
    const meanings = (json ?? null) !== null ? [json] : params[1] ? [undefined] : [null, [], {}];
    const values = meanings.map((each) => reader.readSlot(params, each));
    const fitting = values.filter((each) => !(each instanceof Fault));
    return fitting.length > 0 ? fitting.slice(0, 1) : (values.pop() as Fault);
  }
  const named = json ?? {};
  if (!isObject(named)) {
    const slots = Object.values(params);
    if (!Array.isArray(named)) return new Fault('expected an object or an array');
    const missing = slots.findIndex(([, use], index) => !use && index >= named.length);
    return missing < 0 ? reader.readTuple(slots, named) : new Fault('missing required value').below(missing);
  }
  let args: unknown[] = [];
  for (const [name, [type, use]] of Object.entries(params)) {
    const slot: Slot = use === 'rest' ? [{ kind: 'array', item: type }, 'optional'] : (params[name] as Slot);
    const value = reader.readSlot(slot, hasKey(named, name) ? named[name] : undefined);
    if (value instanceof Fault) return value.below(name);
    args = args.concat(use === 'rest' ? (value ?? []) : [value]);
  }
  return args;
}

const noOptions: CallOptions = {};

/** The function that calls a method. What all its calls share is made once. */
function remoteFunction(connection: Connection, method: Method): (...all: unknown[]) => Promise<unknown> {
  const slots = isWhole(method.params) ? [method.params] : Object.values(method.params);
  const name = JSON.stringify(method.name);
  const decode = (json: unknown): unknown => {
    const value = method.result && new Reader().readSlot(method.result, json);
    if (value instanceof Fault) throw callError(...violation(errc.invalidReply, 'Invalid result', '/result', value));
    return value;
  };
  return (...all) => {
    const count = countArguments(slots, all);
    const params = writeParams(method, slots, count < all.length ? all.slice(0, count) : all);
    if (params instanceof Fault)
      return Promise.reject(callError(...violation(errc.invalidParams, 'Invalid params', '/params', params)));
    if (method.isNotification) {
      const sending = connection.notify(name, params);
      sending.catch(ignore); // Few await a notification, and a closed transport must not end their program.
      return sending;
    }
    const options: CallOptions = all[count] ?? noOptions;
    const token = options.onProgress && params?.startsWith('{') ? JSON.parse(params).workDoneToken : undefined;
    return connection.request(name, params, decode, options, token);
  };
}

export function makeProxy(transport: Transport, methods: Methods): unknown {
  const connection = Connection.of(transport);
  const proxy: JsonObject = {};
  for (const [key, method] of Object.entries(methods)) setKey(proxy, key, remoteFunction(connection, method));
  return proxy;
}

export function addHandlers(transport: Transport, methods: Methods, implementation: object): () => void {
  const { handlers } = Connection.of(transport);
  const added = Object.entries(methods).flatMap(([key, method]) => {
    if (typeof (implementation as JsonObject)[key] !== 'function') return [];
    if (handlers.has(method.name)) throw new Error(`The method '${method.name}' is already served on this transport`);
    const handler = async (json: unknown): Promise<string> => {
      const args = readParams(method, json);
      if (args instanceof Fault)
        throw new RpcError(...violation(errc.invalidParams, 'Invalid params', '/params', args));
      const value = await Reflect.apply((implementation as JsonObject)[key] as () => unknown, implementation, args);
      const text = method.result ? writeJson(method.result[0], value) : 'null';
      if (text instanceof Fault)
        throw new RpcError(...violation(errc.internalError, 'Invalid result', '/result', text));
      return text;
    };
    return [{ name: method.name, handler }];
  });
  for (const { name, handler } of added) handlers.set(name, handler);
  return () => {
    for (const { name, handler } of added) if (handlers.get(name) === handler) handlers.delete(name);
  };
}
