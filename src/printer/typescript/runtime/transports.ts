import type { CallOptions } from './calls.js';
import type { Message, Transport } from './connection.js';
import { contentLengthFrames, lineFrames } from './framing.js';
import { host, messageOf } from './host.js';

/** What the transports below give. */
export interface ClosableTransport extends Transport {
  /** 1 while it is open, and then 3. */
  readonly readyState: number;
  addEventListener(type: 'message', listener: (event: { data: string }) => void): void;
  addEventListener(type: 'close', listener: (event: { reason: string }) => void): void;
  /** Rejects the pending calls, and lets go of what carries the messages. */
  close(): void;
}

interface Carrier {
  send(text: string): unknown;
  /** Begins to read. It is called for the first listener, so that no message comes too early. */
  start?(): void;
  stop(): void;
}

class CarriedTransport implements ClosableTransport {
  readyState = 1;
  private readonly carrier: Carrier;
  private readonly listeners: { type: string; listener: (event: never) => void }[] = [];
  private reason = '';

  constructor(carrier: Carrier) {
    this.carrier = carrier;
  }

  send(text: string): unknown {
    if (this.readyState !== 1) throw new Error(this.reason || 'the transport is closed');
    return this.carrier.send(text);
  }

  addEventListener(type: string, listener: (event: never) => void): void {
    const isFirst = type === 'message' && this.listeners.every((each) => each.type !== type);
    this.listeners.push({ type, listener });
    if (isFirst) this.carrier.start?.();
    if (type === 'close' && this.readyState !== 1) listener({ reason: this.reason } as never);
  }

  receive(data: string): void {
    if (this.readyState === 1) this.emit('message', { data });
  }

  close(reason = ''): void {
    if (this.readyState !== 1) return;
    this.readyState = 3;
    this.reason = reason;
    this.carrier.stop();
    this.emit('close', { reason });
  }

  private emit(type: string, event: object): void {
    for (const each of [...this.listeners]) if (each.type === type) each.listener(event as never);
  }
}

interface Emitter {
  // biome-ignore lint/suspicious/noExplicitAny: Each event has arguments of its own.
  on(event: string, listener: (...args: any[]) => void): unknown;
}

interface Child extends Emitter {
  readonly stdin: (Emitter & { write(text: string): unknown; end(): unknown }) | null;
  readonly stdout: (Emitter & { readonly destroyed: boolean; destroy(): unknown }) | null;
  readonly exitCode: number | null;
  readonly signalCode: string | null;
}

/** Talks to a child process of Node.js that calls `rpc::connect_stdio()`, with the same framing. */
export function childProcessTransport(
  child: Child,
  options: { framing?: 'content-length' | 'lines' | undefined } = {},
): ClosableTransport {
  const { stdin, stdout } = child;
  const { framing = 'content-length' } = options;
  if (!stdin || !stdout) throw new TypeError("The child's standard input and output must be pipes");
  if (framing !== 'lines' && framing !== 'content-length')
    throw new TypeError(`The framing is 'content-length' or 'lines', not '${framing}'`);
  const frames = (framing === 'lines' ? lineFrames : contentLengthFrames)((text) => transport.receive(text));
  const read = (chunk: Uint8Array | string): void => {
    const fault = frames.read(typeof chunk === 'string' ? new host.TextEncoder().encode(chunk) : chunk);
    if (fault !== undefined) transport.close(fault);
  };
  const transport: CarriedTransport = new CarriedTransport({
    send: (text) => stdin.write(frames.frame(text)),
    start: () => stdout.on('data', read),
    stop: () => {
      stdin.end();
      stdout.destroy();
    },
  });
  const hasExited = (): boolean => (child.signalCode ?? child.exitCode) !== null;
  const close = (): void =>
    transport.close(hasExited() ? `the process ended with ${child.signalCode ?? child.exitCode}` : 'a pipe has closed');
  // The exit and the end of the output come in either order, and a grandchild may keep the output open. The second
  // timer leaves a turn for reading, even if the first is late.
  const closeSoon = (): void => {
    if (hasExited() && stdout.destroyed) close();
    else if (transport.readyState === 1) host.setTimeout(() => host.setTimeout(close, 1), 100);
  };
  child.on('error', (error) => transport.close(messageOf(error)));
  child.on('exit', closeSoon);
  stdin.on('error', closeSoon);
  stdout.on('error', closeSoon);
  stdout.on('close', closeSoon);
  if (hasExited() || stdout.destroyed) closeSoon();
  return transport;
}

interface Port {
  postMessage(text: string): void;
  // biome-ignore lint/suspicious/noExplicitAny: Browsers and Node.js each have a type of their own for the events.
  addEventListener(type: string, listener: (event: any) => void): void;
  start?(): void;
  close?(): void;
}

/** Talks over a MessagePort, or to a browser's Worker. Messages that are no strings are left to other listeners. */
export function messagePortTransport(port: Port): ClosableTransport {
  const transport: CarriedTransport = new CarriedTransport({
    send: (text) => port.postMessage(text),
    start: () => {
      port.addEventListener('message', ({ data }) => typeof data === 'string' && transport.receive(data));
      port.start?.();
    },
    stop: () => port.close?.(),
  });
  port.addEventListener('close', () => transport.close('the port has closed'));
  return transport;
}

function messageIn(text: string): Message {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

/**
 * Posts each call to a server that passes it to `endpoint::handle()`. Such a server cannot call back or report progress.
 * `init` is that of `fetch()`, and its `signal` closes the transport.
 */
export function fetchTransport(url: string | { readonly href: string }, init: object = {}): ClosableTransport {
  const running = new Map<unknown, { abort(): void }>();
  const post = async (body: string): Promise<void> => {
    const { id, method, params } = messageIn(body);
    if (method === '$/cancelRequest') return running.get(Object(params).id)?.abort();
    const headers = new host.Headers(Object(init).headers);
    if (!headers.has('Content-Type')) headers.set('Content-Type', 'application/json');
    const controller = new host.AbortController();
    if (id !== undefined) running.set(id, controller);
    try {
      const response = await host.fetch(url, { ...init, method: 'POST', headers, body, signal: controller.signal });
      const text = await response.text();
      if (id === undefined && response.ok) return;
      const reply = id === undefined ? {} : messageIn(text);
      if (id !== undefined && reply.id === id && ('result' in reply || 'error' in reply)) transport.receive(text);
      else if (reply.id === null && reply.error) transport.receive(JSON.stringify({ ...reply, id }));
      else throw new Error(`the server answered with the status ${response.status}, and no reply`);
    } finally {
      running.delete(id);
    }
  };
  const { signal } = Object(init) as CallOptions;
  const abort = (): void => transport.close('its signal was aborted');
  const transport: CarriedTransport = new CarriedTransport({
    send: post,
    stop: () => {
      signal?.removeEventListener('abort', abort);
      for (const controller of running.values()) controller.abort();
    },
  });
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);
  return transport;
}
