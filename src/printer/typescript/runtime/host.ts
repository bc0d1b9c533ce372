/** What browsers and Node.js both offer. It is declared here, so that neither's own types are needed. */
interface Host {
  atob(text: string): string;
  btoa(text: string): string;
  fetch(url: unknown, init: object): Promise<{ ok: boolean; status: number; text(): Promise<string> }>;
  setTimeout(callback: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
  console: { error(...parts: unknown[]): void };
  AbortController: new () => { signal: unknown; abort(): void };
  Headers: new (headers: unknown) => { has(name: string): boolean; set(name: string, value: string): void };
  TextDecoder: new () => { decode(bytes: unknown): string };
  TextEncoder: new () => { encode(text: string): Uint8Array };
  /** In Node.js alone. */
  Buffer?: {
    from(text: string, encoding: 'base64'): Uint8Array;
    from(memory: ArrayBufferLike, start: number, length: number): Uint8Array & { toString(encoding: 'base64'): string };
  };
}

export const host = globalThis as unknown as Host;

/** A table that is one for all generated clients of a program, whichever files they are in. */
export function sharedTable<Value>(name: string): WeakMap<object, Value> {
  const tables = globalThis as unknown as Record<symbol, WeakMap<object, Value> | undefined>;
  const key = Symbol.for(`ts2cpp.v1.${name}`);
  tables[key] ??= new WeakMap();
  return tables[key] as WeakMap<object, Value>;
}

/** `Date` for a Date. Unlike `instanceof`, it knows the values of other frames and contexts. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function messageOf(thrown: unknown): string {
  const { message, toString: hasText } = Object(thrown);
  return String(message ?? (hasText ? thrown : 'an object'));
}
