// The means to start a server and to play its peer byte by byte.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import readline from 'node:readline';
import { root } from '../support/index.js';

export const inRpcTests = (...names) => path.join(root, 'test/rpc', ...names);

/** GCC warns that the sanitizer does not model Asio's fences. That can add reports, but hides none. */
export const threadSanitizer = ['-g1', '-fsanitize=thread', '-Wno-tsan'];

/** Items that arrive over time. `take(test)` resolves with the first that passes, or with undefined after `end()`. */
export class Inbox {
  items = [];
  #ended = false;
  #wake = [];

  add(item) {
    this.items.push(item);
    for (const wake of this.#wake.splice(0)) wake();
  }

  end() {
    this.#ended = true;
    for (const wake of this.#wake.splice(0)) wake();
  }

  async take(test = () => true) {
    for (;;) {
      const index = this.items.findIndex(test);
      if (index >= 0) return this.items.splice(index, 1)[0];
      if (this.#ended) return undefined;
      await new Promise((resolve) => this.#wake.push(resolve));
    }
  }
}

/** Starts a program that is killed if it runs too long. `log` gets the lines of its standard error. */
export function start(program, args, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env }, timeout: 10 * 60 * 1000 });
  const log = new Inbox();
  readline
    .createInterface({ input: child.stderr })
    .on('line', (line) => log.add(line))
    .on('close', () => log.end());
  child.stdin.on('error', () => {});
  const exited = once(child, 'close').then(([code, signal]) => signal ?? code);
  return { child, log, exited };
}

/** The number at the end of the line in which a server says that it listens. */
export async function portOf({ log }) {
  return Number(/\d+$/.exec(await log.take((line) => /listening/i.test(line)))[0]);
}

export function frame(message) {
  const body = Buffer.isBuffer(message)
    ? message
    : Buffer.from(typeof message === 'string' ? message : JSON.stringify(message));
  return Buffer.concat([Buffer.from(`Content-Length: ${body.length}\r\n\r\n`), body]);
}

export const request = (id, method, params) => frame({ jsonrpc: '2.0', id, method, params });

/** The messages in a stream with Content-Length headers. */
export function messagesIn(stream) {
  const inbox = new Inbox();
  let pending = Buffer.alloc(0);
  stream.on('data', (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(pending.toString('latin1', 0, 40));
      const end = header && header[0].length + Number(header[1]);
      if (!header || pending.length < end) return;
      inbox.add(JSON.parse(pending.toString('utf8', header[0].length, end)));
      pending = pending.subarray(end);
    }
  });
  stream.on('close', () => inbox.end());
  return inbox;
}

/** A socket to a port on loopback, or to a path. Its errors show as its end. */
export async function dial(target) {
  const socket = net.connect(typeof target === 'number' ? { host: '127.0.0.1', port: target, noDelay: true } : target);
  await once(socket, 'connect');
  return socket.on('error', () => {});
}
