import { abortError, type CallOptions, CallTable, type PendingCall } from './calls.js';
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

export interface Message {
  id?: unknown;
  method?: unknown;
  params?: unknown;
  result?: unknown;
  error?: unknown;
}

/** How a message that gets no answer tells whether it was sent. */
interface Delivery {
  sent(): void;
  failed(error: RpcError): void;
}

/** The id of a call, or the delivery of any other message. */
type Sender = number | Delivery;

const closedError = (cause: string): RpcError =>
  callError(errc.closed, cause ? `The connection is closed: ${cause}` : 'The connection is closed');

/** The message may have arrived all the same. Node's fetch() says what went wrong only in the `cause` of its error. */
function transportError(thrown: unknown): RpcError {
  const { cause } = Object(thrown);
  const text = `The transport failed: ${messageOf(thrown)}${cause ? ` (${messageOf(cause)})` : ''}`;
  return Object.assign(callError(errc.closed, text), { cause: thrown });
}

function peerError(error: unknown): RpcError {
  const { code, message, data } = Object(error);
  const text = typeof message === 'string' ? message : JSON.stringify(error);
  return callError(Number.isInteger(code) ? code : errc.requestFailed, text, data);
}

/** `method` and `params` are JSON. */
function callText(id: number | undefined, method: string, params: string | undefined): string {
  const head = id === undefined ? '{"jsonrpc":"2.0"' : `{"jsonrpc":"2.0","id":${id}`;
  return params === undefined ? `${head},"method":${method}}` : `${head},"method":${method},"params":${params}}`;
}

export function ignore(): void {}

/** JSON-RPC 2.0 over one transport, in both directions. Methods, params and results go out as JSON text. */
export class Connection {
  readonly handlers: Map<string, (params: unknown) => Promise<string>> = new Map();
  private readonly transport: Transport;
  private readonly calls = new CallTable((id) => this.withdraw(id));
  /** What waits for the transport to open. */
  private readonly unsent = new Map<Sender, string>();
  /** Why the transport has closed, if it has. */
  private closure: string | undefined;
  private lastId = 0;
  private lastAnswered = 0;
  /** The last id that was given out before a message that gets no answer. */
  private lastUnawaited = -1;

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

  request(
    method: string,
    params: string | undefined,
    decode: PendingCall['decode'],
    { signal, onProgress }: CallOptions,
    token?: unknown,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw abortError(signal);
      const id = ++this.lastId;
      this.calls.add({ id, signal, onProgress, token: token ?? id, decode, resolve, reject });
      this.send(id, callText(id, method, params));
    });
  }

  notify(method: string, params: string | undefined): Promise<void> {
    return this.post(callText(undefined, method, params));
  }

  private post(text: string): Promise<void> {
    this.lastUnawaited = this.lastId;
    return new Promise((sent, failed) => this.send({ sent, failed }, text));
  }

  private withdraw(id: number): void {
    if (!this.unsent.delete(id)) this.notify('"$/cancelRequest"', `{"id":${id}}`).catch(ignore);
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

  private send(sender: Sender, text: string): void {
    const state = this.state();
    if (state === 'closed' || (state === 'open' && this.closure !== undefined))
      this.fail(sender, closedError(this.closure ?? ''));
    // The user's own listener of `open` may make a call before ours has run.
    else if (state === 'connecting' || this.unsent.size > 0) this.unsent.set(sender, text);
    else
      try {
        const sending = this.transport.send(text) as PromiseLike<unknown> | undefined;
        if (typeof sending?.then === 'function') this.follow(sender, sending);
        else if (typeof sender !== 'number') sender.sent();
      } catch (thrown) {
        this.fail(sender, transportError(thrown));
      }
  }

  private follow(sender: Sender, sending: PromiseLike<unknown>): void {
    sending.then(
      () => typeof sender !== 'number' && sender.sent(),
      (thrown) => this.fail(sender, transportError(thrown)),
    );
  }

  private fail(sender: Sender, error: RpcError): void {
    if (typeof sender === 'number') this.calls.fail(sender, error);
    else sender.failed(error);
  }

  private takeUnsent(): [Sender, string][] {
    const unsent = [...this.unsent];
    this.unsent.clear();
    return unsent;
  }

  /** A transport that reconnects opens more than once. */
  private open(): void {
    this.closure = undefined;
    for (const [sender, text] of this.takeUnsent()) this.send(sender, text);
  }

  private close(cause: string): void {
    this.closure ??= cause;
    const error = (): RpcError => closedError(this.closure ?? '');
    for (const [sender] of this.takeUnsent()) this.fail(sender, error());
    this.calls.failAll(error);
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

  private settle({ id = null, result = null, error = null }: Message): void {
    const failure = error === null ? undefined : peerError(error);
    if (this.calls.answer(id, result, failure)) this.lastAnswered = Math.max(this.lastAnswered, id as number);
    // A peer refuses a message as it reads it, so before it answers any later one.
    else if (failure && id === null) this.calls.addStray(failure, this.lastUnawaited < this.lastAnswered);
  }

  private dispatch(method: string, { id, params }: Message): void {
    if (method === '$/progress' && this.calls.reportProgress(Object(params).token, Object(params).value)) return;
    const answer = this.handlers.get(method)?.(params);
    if (id === undefined) answer?.catch((thrown) => reportFailure(`the notification '${method}' failed`, thrown));
    else if (!answer) this.refuse(id, new RpcError(errc.methodNotFound, `Method not found: ${method}`));
    else
      answer.then(
        (result) => this.reply(id, `"result":${result}`),
        (thrown) => this.refuse(id, thrown),
      );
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
