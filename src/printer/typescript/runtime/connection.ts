import { callError, errc, errorToSend, RpcError, reportFailure } from './errors.js';
import { host, messageOf, sharedTable } from './host.js';
import { isObject, parseJson } from './json.js';
import { Fault } from './reader.js';
import { writeJson } from './writer.js';

/** Anything shaped like a WebSocket. If it has `readyState` and the events `open` and `close`, they are heeded. */
export interface Transport {
  /** Sends one whole message. If this throws, or gives a promise that rejects, the call fails. */
  send(text: string): unknown;
  // biome-ignore lint/suspicious/noExplicitAny: Each transport has a type of its own for its events.
  addEventListener(type: 'message', listener: (event: any) => void): void;
  readonly readyState?: number | string;
}

/** What may follow the arguments of a call. */
export interface CallOptions {
  /** An AbortSignal. It rejects the call at once, and tells the peer to stop. */
  signal?: Signal | undefined;
  /** Gets each value that the handler passes to `context::progress()`, as plain JSON. */
  onProgress?: { method(value: unknown): void }['method'] | undefined;
}

interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface Message {
  id?: unknown;
  method?: unknown;
  params?: unknown;
  result?: unknown;
  error?: unknown;
}

interface PendingCall {
  resolve(json: unknown): void;
  reject(error: RpcError): void;
  /** Names the call in reports of progress. */
  token: unknown;
  onProgress: CallOptions['onProgress'];
}

interface Unsent {
  text: string;
  id: number | undefined;
  sent(): void;
  failed(error: RpcError): void;
}

const closedError = (cause: string): RpcError =>
  callError(errc.closed, cause ? `The connection is closed: ${cause}` : 'The connection is closed');

function peerError(error: unknown): RpcError {
  const { code, message, data } = Object(error);
  const text = typeof message === 'string' ? message : JSON.stringify(error);
  return callError(Number.isInteger(code) ? code : errc.requestFailed, text, data);
}

function callText(id: number | undefined, method: string, params: string | undefined): string {
  const head = `{"jsonrpc":"2.0",${id === undefined ? '' : `"id":${id},`}"method":${JSON.stringify(method)}`;
  return params === undefined ? `${head}}` : `${head},"params":${params}}`;
}

export function ignore(): void {}

/** JSON-RPC 2.0 over one transport, in both directions. Params and results go out as text, and come in parsed. */
export class Connection {
  readonly handlers: Map<string, (params: unknown) => Promise<string>> = new Map();
  private readonly transport: Transport;
  private readonly calls = new Map<unknown, PendingCall>();
  /** What waits for the transport to open. */
  private unsent: Unsent[] = [];
  /** Why the transport has closed, if it has. */
  private closure: string | undefined;
  private lastId = 0;
  private lastAnswered = 0;
  /** The last id that was given out before a message that gets no answer. */
  private lastUnawaited = -1;
  /** Errors that name no call, and the last call that they can be about. */
  private strays: { error: RpcError; upTo: number }[] = [];

  /** The one connection of a transport. */
  static of(transport: Transport): Connection {
    if (typeof transport?.send !== 'function' || typeof transport.addEventListener !== 'function')
      throw new TypeError('A transport needs send() and addEventListener(), as a WebSocket has');
    const connections = sharedTable<Connection>('connections');
    if (!connections.has(transport)) connections.set(transport, new Connection(transport));
    return connections.get(transport) as Connection;
  }

  private constructor(transport: Transport) {
    this.transport = transport;
    this.watch('open', () => this.open());
    this.watch('close', ({ reason, code }) => this.close(String(reason || (code ? `code ${code}` : ''))));
    // Not every WebSocket that fails to connect goes on to close.
    this.watch('error', ({ message }) => this.state() !== 'open' && this.close(String(message || 'it failed')));
    transport.addEventListener('message', ({ data }) => this.receive(data));
  }

  request(method: string, params: string | undefined, options: CallOptions, token?: unknown): Promise<unknown> {
    const { signal, onProgress } = options;
    return new Promise((resolve, reject) => {
      const aborted = (): RpcError =>
        Object.assign(callError(errc.cancelled, 'The call was cancelled'), {
          name: 'AbortError',
          cause: signal?.reason,
        });
      if (signal?.aborted) throw aborted();
      const id = ++this.lastId;
      const abort = (): void => {
        call.reject(aborted());
        if (this.unsent.some((each) => each.id === id)) this.unsent = this.unsent.filter((each) => each.id !== id);
        else this.notify('$/cancelRequest', `{"id":${id}}`).catch(ignore);
      };
      const ending =
        <Value>(settle: (value: Value) => void) =>
        (value: Value): void => {
          this.calls.delete(id);
          signal?.removeEventListener('abort', abort);
          settle(value);
        };
      const call: PendingCall = { resolve: ending(resolve), reject: ending(reject), token: token ?? id, onProgress };
      signal?.addEventListener('abort', abort);
      this.calls.set(id, call);
      this.send({ text: callText(id, method, params), id, sent: ignore, failed: call.reject });
    });
  }

  notify(method: string, params: string | undefined): Promise<void> {
    return this.post(callText(undefined, method, params));
  }

  private post(text: string): Promise<void> {
    this.lastUnawaited = this.lastId;
    return new Promise((sent, failed) => this.send({ text, id: undefined, sent, failed }));
  }

  /** A transport that knows only of messages may refuse other listeners, or give them its messages too. */
  private watch(
    type: string,
    listener: (event: { reason?: unknown; code?: unknown; message?: unknown }) => void,
  ): void {
    try {
      this.transport.addEventListener(
        type as 'message',
        (event) => event?.data === undefined && listener(Object(event)),
      );
    } catch {}
  }

  private state(): 'connecting' | 'open' | 'closed' {
    const { readyState } = this.transport;
    if (readyState === 0 || readyState === 'connecting') return 'connecting';
    return readyState === undefined || readyState === 1 || readyState === 'open' ? 'open' : 'closed';
  }

  private send(message: Unsent): void {
    const state = this.state();
    const fail = (thrown: unknown): void =>
      message.failed(callError(errc.closed, `The message could not be sent: ${messageOf(thrown)}`));
    if (state === 'closed' || (state === 'open' && this.closure !== undefined))
      message.failed(closedError(this.closure ?? ''));
    // The user's own listener of `open` may make a call before ours has run.
    else if (state === 'connecting' || this.unsent.length > 0) this.unsent.push(message);
    else
      try {
        const sending = this.transport.send(message.text) as Partial<Promise<unknown>> | undefined;
        if (typeof sending?.then === 'function') sending.then(() => message.sent(), fail);
        else message.sent();
      } catch (thrown) {
        fail(thrown);
      }
  }

  /** A transport that reconnects opens more than once. */
  private open(): void {
    this.closure = undefined;
    for (const message of this.unsent.splice(0)) this.send(message);
  }

  private close(cause: string): void {
    this.closure ??= cause;
    this.strays = [];
    for (const { failed } of this.unsent.splice(0)) failed(closedError(this.closure));
    for (const { reject } of [...this.calls.values()]) reject(closedError(this.closure));
  }

  private receive(data: unknown): void {
    let json: unknown;
    try {
      json = parseJson(typeof data === 'string' ? data : new host.TextDecoder().decode(data));
    } catch (thrown) {
      this.refuse(null, new RpcError(errc.parseError, `Parse error: ${messageOf(thrown)}`));
      reportFailure('a message is not JSON', thrown);
      return;
    }
    const message: Message = isObject(json) ? json : {};
    if (typeof message.method === 'string') this.dispatch(message.method, message);
    else if ('result' in message || 'error' in message) this.settle(message);
    else this.refuse(message.id ?? null, new RpcError(errc.invalidRequest, 'Invalid Request'));
  }

  private settle({ id, result = null, error = null }: Message): void {
    const call = this.calls.get(id);
    if (call) {
      this.lastAnswered = Math.max(this.lastAnswered, id as number);
      if (error === null) call.resolve(result);
      else call.reject(peerError(error));
    } else if (error !== null && (id ?? null) === null) {
      // The peer could not read a message as far as its id. That may also have been one that awaits no answer.
      if (this.lastUnawaited >= this.lastAnswered) reportFailure('the peer refused a message', peerError(error));
      else this.strays.push({ error: peerError(error), upTo: this.lastId });
    }
    if (this.strays.length > 0) this.assignStrays();
  }

  /** Once no more calls are left than errors that name none, those are the calls that the errors are about. */
  private assignStrays(): void {
    const upTo = Math.max(...this.strays.map((each) => each.upTo));
    const suspects = [...this.calls].filter(([id]) => (id as number) <= upTo);
    if (suspects.length > this.strays.length) return;
    for (const [index, { error }] of this.strays.splice(0).entries()) suspects[index]?.[1].reject(error);
  }

  private dispatch(method: string, { id, params }: Message): void {
    if (method === '$/progress' && this.reportProgress(Object(params))) return;
    const answer = this.handlers.get(method)?.(params);
    if (id === undefined) answer?.catch((thrown) => reportFailure(`the notification '${method}' failed`, thrown));
    else if (!answer) this.refuse(id, new RpcError(errc.methodNotFound, `Method not found: ${method}`));
    else
      answer.then(
        (result) => this.reply(id, `"result":${result}`),
        (thrown) => this.refuse(id, thrown),
      );
  }

  /** Whether the report is about a call of ours. */
  private reportProgress({ token, value }: { token?: unknown; value?: unknown }): boolean {
    const call = [...this.calls.values()].find((each) => each.onProgress && each.token === token);
    try {
      call?.onProgress?.(value);
    } catch (thrown) {
      reportFailure('onProgress failed', thrown);
    }
    return call !== undefined;
  }

  private reply(id: unknown, outcome: string): void {
    this.post(`{"jsonrpc":"2.0","id":${JSON.stringify(id)},${outcome}}`).catch(ignore);
  }

  private refuse(id: unknown, thrown: unknown): void {
    const text = writeJson('unknown', errorToSend(thrown));
    if (!(text instanceof Fault)) this.reply(id, `"error":${text}`);
    else this.refuse(id, new Error(`${messageOf(thrown)} (the error's ${text.path}: ${text.message})`));
  }
}
