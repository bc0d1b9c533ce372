// Calls, servers and transports of generated clients, with no C++.
import { spawn } from 'node:child_process';
import { EventEmitter, getEventListeners, once } from 'node:events';
import http from 'node:http';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { MessageChannel } from 'node:worker_threads';
import { jest } from '@jest/globals';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { WebSocket, WebSocketServer } from 'ws';
import { fakeSocket, importClients } from './support.js';

let shop;
let clock;
let reported;

beforeAll(async () => {
  const sources = {
    'shop.ts': `/** @service */ export interface Shop {
      price(name: string): bigint;
      scan(params: { workDoneToken?: string }): void;
      /** @notification */ leave(): void;
    }`,
    'clock.ts': '/** @service */ export interface Clock { now(): Date }',
  };
  [shop, clock] = await importClients(sources, ['shop', 'clock']);
});
beforeEach(() => {
  reported = jest.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => reported.mockRestore());

const turn = () => new Promise(setImmediate);
const sentBy = (socket) => socket.sent.map((each) => JSON.parse(each));
const closed = (cause) => ({ code: -32050, message: expect.stringContaining(cause) });

describe('a client', () => {
  test('shares a transport with those of other files, and their errors too', async () => {
    const socket = fakeSocket();
    const calls = [shop.createShopClient(socket).price('a'), clock.createClockClient(socket).now()];
    clock.serveClock(socket, { now: () => new Date(0) });
    socket.receive({ id: 2, error: { code: 5, message: 'late', data: [1] } });
    socket.receive({ id: 1, result: '7' });
    socket.receive({ id: 1, method: 'now' });
    expect(await calls[0]).toBe(7n);
    const error = await calls[1].catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 5, message: 'late', data: [1] });
    expect([error, new Error()].map((each) => each instanceof clock.RpcError)).toEqual([true, false]);
    await turn();
    expect(sentBy(socket).slice(2)).toEqual([{ jsonrpc: '2.0', id: 1, result: '1970-01-01T00:00:00.000Z' }]);
  });

  test.each([
    ['keeps one listener', (listeners, _, listener) => listeners.splice(0, 1, listener)],
    ['ignores the type', (listeners, _, listener) => listeners.push(listener)],
    ['knows no other type', (listeners, type, listener) => ({ message: listeners })[type].push(listener)],
  ])('takes a transport that %s', async (_, add) => {
    const listeners = [];
    const client = shop.createShopClient({
      addEventListener: (...args) => add(listeners, ...args),
      send(sent) {
        for (const each of listeners) each({ data: JSON.stringify({ id: JSON.parse(sent).id, result: '1' }) });
      },
    });
    expect([await client.price('a'), await client.price('b')]).toEqual([1n, 1n]);
    expect(() => shop.createShopClient({ send() {} })).toThrow('A transport needs send() and addEventListener()');
  });

  test('keeps its calls in order until the transport opens, less those that are cancelled', async () => {
    const socket = fakeSocket(0);
    socket.addEventListener('open', () => client.price('third'));
    const client = shop.createShopClient(socket);
    const controller = new AbortController();
    client.price('first');
    const cancelled = client.price('second', { signal: controller.signal });
    controller.abort('enough');
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError', code: -32800, cause: 'enough' });
    await expect(client.price('late', { signal: controller.signal })).rejects.toMatchObject({ code: -32800 });
    expect(socket.sent).toEqual([]);
    socket.emit('open');
    expect(sentBy(socket).map(({ params }) => params)).toEqual([['first'], ['third']]);
  });

  test('rejects while the transport is closed, and goes on if it opens again', async () => {
    const socket = fakeSocket();
    const client = shop.createShopClient(socket);
    const { signal } = new AbortController();
    const pending = client.price('a', { signal });
    socket.emit('close', { code: 1006, reason: '' });
    for (const call of [pending, client.price('b'), client.leave()])
      await expect(call).rejects.toMatchObject(closed('code 1006'));
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    socket.readyState = 0;
    const waiting = client.leave();
    socket.emit('open');
    await waiting;
    expect(sentBy(socket).map(({ method }) => method)).toEqual(['price', 'leave']);
    await expect(shop.createShopClient(fakeSocket(3)).price('a')).rejects.toMatchObject(closed('closed'));
  });

  test('gives each call its own progress, by its id or its token', async () => {
    const socket = fakeSocket();
    const client = shop.createShopClient(socket);
    const seen = [];
    client.price('a', { onProgress: (value) => seen.push(['price', value]) });
    client.scan({ workDoneToken: 't' }, { onProgress: (value) => seen.push(['scan', value]) });
    const failing = client.price('b', { onProgress: () => seen.unknown() });
    for (const token of ['t', 1, 3, 9]) socket.receive({ method: '$/progress', params: { token, value: token } });
    socket.receive({ id: 3, result: '1' });
    expect(seen.map(String)).toEqual(['scan,t', 'price,1']);
    expect(await failing).toBe(1n);
    expect(reported).toHaveBeenCalledTimes(1);
  });

  test('gives an error without an id to the one call that it can be about', async () => {
    const socket = fakeSocket();
    const client = shop.createShopClient(socket);
    const calls = [client.price('a'), client.price('b')];
    socket.receive({ id: null, error: { code: -32700, message: 'too deep' } });
    socket.receive({ id: 1, result: '1' });
    expect(await calls[0]).toBe(1n);
    await expect(calls[1]).rejects.toMatchObject({ code: -32700 });
    const innocent = client.price('c');
    client.leave();
    socket.receive({ id: null, error: { code: -32700, message: 'about the notification' } });
    socket.receive({ id: 3, result: '3' });
    expect(await innocent).toBe(3n);
    expect(reported).toHaveBeenCalledTimes(1);
  });

  describe('that cannot tell which call an error is about', () => {
    const nameless = { id: null, error: { code: -32700, message: 'unread' } };
    const doubtful = { code: -32054, data: { cause: { code: -32700, message: 'unread' } } };
    let socket;
    let client;
    beforeEach(() => {
      jest.useFakeTimers();
      socket = fakeSocket();
      client = shop.createShopClient(socket);
    });
    afterEach(() => jest.useRealTimers());

    async function outcomesOf(calls) {
      jest.runAllTimers();
      return (await Promise.allSettled(calls)).map(({ value, reason }) => value ?? reason);
    }

    test('gives up the earlier calls that stay unanswered, and no others', async () => {
      client.leave();
      const calls = [client.price('answered'), client.price('refused')];
      socket.receive(nameless);
      const later = client.price('later');
      socket.receive({ id: 1, result: '1' });
      expect(await outcomesOf(calls)).toMatchObject([1n, doubtful]);
      expect(sentBy(socket).at(-1)).toMatchObject({ method: '$/cancelRequest', params: { id: 2 } });
      socket.receive({ id: 3, result: '3' });
      expect(await later).toBe(3n);
    });

    test('gives as many errors as calls to those calls, in order', async () => {
      const calls = [client.price('a'), client.price('b'), client.price('c')];
      for (const code of [7, 8]) socket.receive({ id: null, error: { code, message: 'unread' } });
      socket.receive({ id: 2, result: '2' });
      expect(jest.getTimerCount()).toBe(0);
      expect(await outcomesOf(calls)).toMatchObject([{ code: 7 }, 2n, { code: 8 }]);
    });

    test('does not wait for a call that never ends', async () => {
      const calls = [client.price('endless'), client.price('refused')];
      socket.receive(nameless);
      expect(await outcomesOf(calls)).toMatchObject([doubtful, doubtful]);
    });

    test('does not blame a call because another was cancelled', async () => {
      const controller = new AbortController();
      const calls = [client.price('refused', { signal: controller.signal }), client.price('innocent')];
      socket.receive(nameless);
      controller.abort();
      socket.receive({ id: 2, result: '2' });
      expect(jest.getTimerCount()).toBe(0);
      expect(await outcomesOf(calls)).toMatchObject([{ code: -32800 }, 2n]);
    });

    test('leaves no timer when the transport closes', async () => {
      const calls = [client.price('a'), client.price('b')];
      socket.receive(nameless);
      socket.emit('close');
      expect(jest.getTimerCount()).toBe(0);
      expect(await outcomesOf(calls)).toMatchObject([{ code: -32050 }, { code: -32050 }]);
    });
  });

  test('listens once to a signal that many calls share', async () => {
    const socket = fakeSocket();
    const client = shop.createShopClient(socket);
    const controller = new AbortController();
    const { signal } = controller;
    const calls = Array.from({ length: 20 }, () => client.price('a', { signal }).catch(({ code }) => code));
    socket.receive({ id: 1, result: '1' });
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect(await Promise.all(calls)).toEqual([1n, ...Array(19).fill(-32800)]);
    expect(sentBy(socket).filter(({ method }) => method === '$/cancelRequest')).toHaveLength(19);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('passes on why its transport failed', async () => {
    const cause = new Error('fetch failed', { cause: new Error('other side closed') });
    const client = shop.createShopClient({ send: () => Promise.reject(cause), addEventListener() {} });
    for (const call of [client.price('a'), client.leave()])
      await expect(call).rejects.toMatchObject({ ...closed('fetch failed (other side closed)'), cause });
  });
});

describe('a server', () => {
  async function answerOf(price, message = { id: 1, method: 'price', params: ['a'] }) {
    const socket = fakeSocket();
    shop.serveShop(socket, { price, leave: price });
    if (typeof message === 'string') socket.emit('message', { data: message });
    else socket.receive(message);
    await turn();
    return sentBy(socket)[0];
  }
  const errorOf = async (thrown) => (await answerOf(() => Promise.reject(thrown))).error;

  test('answers with what its handler throws', async () => {
    expect(await errorOf(new shop.RpcError(-32602, 'no', { id: 1n }))).toEqual({
      code: -32602,
      message: 'no',
      data: { id: '1' },
    });
    expect(await errorOf({ code: 4, message: 'plain' })).toEqual({ code: 4, message: 'plain' });
    expect(await errorOf(Object.assign(new Error('gone'), { code: 'ENOENT' }))).toEqual({
      code: -32603,
      message: 'gone',
    });
    for (const thrown of [
      undefined,
      'text',
      Object.create(null),
      AbortSignal.abort().reason,
      new shop.RpcError(1, '', 0 / 0),
    ])
      expect(await errorOf(thrown)).toMatchObject({ code: -32603 });
    const nested = await shop.createShopClient(fakeSocket(3)).price('a').catch(errorOf);
    expect(nested).toMatchObject({ code: -32603, data: { cause: { code: -32050 } } });
    expect((await answerOf(() => Number.NaN)).error.message).toContain('/result: NaN');
  });

  test('refuses what it cannot serve, and reports what it cannot answer', async () => {
    const fail = () => Promise.reject(new Error('failed'));
    expect(await answerOf(fail, { id: 1, method: 'toString' })).toMatchObject({ id: 1, error: { code: -32601 } });
    expect(await answerOf(fail, '{')).toMatchObject({ id: null, error: { code: -32700 } });
    expect(await answerOf(fail, '[]')).toMatchObject({ id: null, error: { code: -32600 } });
    expect(await answerOf(fail, { method: 'unheard' })).toBeUndefined();
    expect(await answerOf(fail, { method: 'leave' })).toBeUndefined();
    expect(reported.mock.calls.map(([subject]) => subject)).toEqual([
      'ts2cpp: a message is not JSON:',
      "ts2cpp: the notification 'leave' failed:",
    ]);
  });

  test('serves a method once, until it is stopped', () => {
    const socket = fakeSocket();
    const serve = () => clock.serveClock(socket, { now: () => new Date() });
    const stop = serve();
    expect(serve).toThrow("The method 'now' is already served");
    stop();
    serve();
    stop();
    expect(serve).toThrow('already served');
  });
});

describe('the transport of', () => {
  test('a MessagePort carries calls, and closes with either end', async () => {
    const { port1, port2 } = new MessageChannel();
    const [near, far] = [port1, port2].map(shop.messagePortTransport);
    const till = new (class {
      cost = 3n;
      price(name) {
        return name === 'never' ? new Promise(() => far.close()) : this.cost;
      }
    })();
    const client = shop.createShopClient(near);
    const early = client.price('a');
    port2.postMessage({ for: 'another listener' });
    await turn();
    shop.serveShop(far, till);
    expect(await early).toBe(3n);
    await expect(client.price('never')).rejects.toMatchObject(closed('the port has closed'));
    expect(reported).not.toHaveBeenCalled();
  });

  test('the package ws needs no help, even where it cannot connect', async () => {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0, verifyClient: ({ req }) => req.url === '/' });
    server.on('connection', (socket) => clock.serveClock(socket, { now: () => new Date(1) }));
    await once(server, 'listening');
    const sockets = ['/', '/other'].map((path) => new WebSocket(`ws://127.0.0.1:${server.address().port}${path}`));
    const [good, bad] = await Promise.allSettled(sockets.map((socket) => clock.createClockClient(socket).now()));
    sockets[0].close();
    server.close();
    expect(good.value).toEqual(new Date(1));
    expect(bad.reason).toMatchObject(closed('401'));
  });

  const fakeChild = () =>
    Object.assign(new EventEmitter(), {
      stdin: new PassThrough(),
      stdout: new PassThrough(),
      exitCode: null,
      signalCode: null,
    });

  test('a child process frames messages as vscode-jsonrpc does, however they are cut', async () => {
    const child = fakeChild();
    const output = new PassThrough().on('data', (chunk) => {
      for (const byte of chunk) child.stdout.write(Buffer.of(byte));
    });
    const peer = createMessageConnection(child.stdin, output);
    peer.onRequest('price', (name) => Promise.reject(new Error(name)));
    peer.listen();
    const client = shop.createShopClient(shop.childProcessTransport(child));
    for (const name of ['é😀', '\r\n\r\n']) await expect(client.price(name)).rejects.toThrow(name);
    peer.dispose();
  });

  test.each([
    ['prints to its output', ['-e', 'console.log("hello"); process.stdin.resume()'], 'found "hello"'],
    ['exits', ['-e', 'process.exit(3)'], /ended with 3|a pipe has closed/],
    ['cannot be started', undefined, 'ENOENT'],
  ])('a child process that %s rejects the calls', async (_, args, cause) => {
    const child = args ? spawn(process.execPath, args) : spawn(`${process.execPath}-absent`);
    const transport = shop.childProcessTransport(child);
    await expect(shop.createShopClient(transport).price('a'.repeat(1e6))).rejects.toThrow(cause);
    expect(transport.readyState).toBe(3);
  });

  test('a child process needs pipes, and a known framing', () => {
    expect(() => shop.childProcessTransport({ ...fakeChild(), stdin: null })).toThrow('must be pipes');
    expect(() => shop.childProcessTransport(fakeChild(), { framing: 'line' })).toThrow("not 'line'");
  });

  test('fetch posts each call, and fails just those that get no reply', async () => {
    const stalled = new EventEmitter();
    const server = http.createServer(async (request, response) => {
      const { id, params: [name] = [] } = JSON.parse(await text(request));
      const reply = (status, message) => response.writeHead(status).end(JSON.stringify(message));
      if (name === 'stall') stalled.emit('request', response);
      else if (name === 'page') reply(502, 'Bad Gateway');
      else if (name === 'unread') reply(400, { id: null, error: { code: -32700, message: 'unread' } });
      else if (id === undefined || name === 'empty') reply(204);
      else reply(200, { id, result: request.headers['content-type'] === 'application/json' && request.headers.till });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;
    const transport = shop.fetchTransport(url, { headers: { till: '5' } });
    const client = shop.createShopClient(transport);
    try {
      await expect(client.price('page')).rejects.toMatchObject(closed('502'));
      await expect(client.price('empty')).rejects.toMatchObject(closed('204'));
      await expect(client.price('unread')).rejects.toMatchObject({ code: -32700 });
      expect([await client.price('a'), await client.leave()]).toEqual([5n, undefined]);
      const controller = new AbortController();
      for (const end of [() => controller.abort(), () => transport.close()]) {
        const signal = controller.signal.aborted ? undefined : controller.signal;
        const code = client.price('stall', { signal }).catch((error) => error.code);
        const [response] = await once(stalled, 'request');
        end();
        await once(response, 'close');
        expect(await code).toBe(signal ? -32800 : -32050);
      }
      const whole = new AbortController();
      const stall = () => shop.createShopClient(shop.fetchTransport(url, { signal: whole.signal })).price('stall');
      const pending = stall();
      await once(stalled, 'request');
      whole.abort();
      for (const call of [pending, stall()]) await expect(call).rejects.toMatchObject(closed('signal was aborted'));
    } finally {
      server.close().closeAllConnections();
    }
  });
});
