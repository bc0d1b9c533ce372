// @duration 40
// The WebSocket server and client, built with ThreadSanitizer, against the `ws` package.
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { WebSocket, WebSocketServer } from 'ws';
import { dial, portOf, start } from '../rpc/peers.js';
import { compile, describeWith, root } from '../support/index.js';
import { peerOn, request } from './peer.js';

describeWith(['clang', 'clang-sanitizers', 'asio', 'beast'], 'WebSockets', () => {
  let program;
  let running = [];

  beforeAll(async () => {
    const source = path.join(root, 'test/carriers/websocket.cpp');
    program = await compile(source, { toolchain: 'clang', flags: ['-fsanitize=thread'] });
  });

  async function serve(env = {}, origins = []) {
    const server = start(program, origins, env);
    running.push(server);
    const port = await portOf(server);
    const url = `ws://127.0.0.1:${port}`;
    async function open(options) {
      const socket = new WebSocket(url, options);
      const peer = peerOn(socket);
      await once(socket, 'open');
      socket.on('error', () => {});
      return peer;
    }
    const printed = (begin) => server.log.take((line) => line.startsWith(begin));
    return { ...server, port, url, open, printed };
  }

  // A report of the sanitizer would show in both the log and the status.
  afterEach(async () => {
    const servers = running;
    running = [];
    for (const { child, log, exited } of servers) {
      child.stdin.end();
      const status = await exited;
      expect(log.items.filter((line) => !/^(closed: |cancelled)/.test(line))).toEqual([]);
      expect(status).toBe(child.killed ? 'SIGKILL' : 0);
    }
  });

  /** The start of the answer to `text`, which is sent in `pieces`. */
  async function statusFor(port, ...pieces) {
    const socket = await dial(port);
    const answer = once(socket, 'data');
    for (const piece of pieces) await new Promise((resolve) => socket.write(piece, () => setTimeout(5).then(resolve)));
    const [bytes] = await answer;
    socket.destroy();
    return Number(String(bytes).split(' ')[1]);
  }

  const handshake = (...headers) =>
    ['GET /any?path HTTP/1.1', 'Upgrade: websocket', 'Connection: Upgrade', 'Sec-WebSocket-Version: 13']
      .concat('Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==', ...headers, '\r\n')
      .join('\r\n');

  async function allowed(port, origins) {
    const statuses = await Promise.all(origins.map((each) => statusFor(port, handshake('Host: a', `Origin: ${each}`))));
    expect(statuses.filter((status) => status !== 101 && status !== 403)).toEqual([]);
    return origins.filter((_, at) => statuses[at] === 101);
  }

  describe('the server', () => {
    test('serves, calls back, reports progress and cancels, beside net/', async () => {
      const server = await serve();
      const peer = await server.open();
      const greeting = peer.call('greet');
      peer.socket.send(JSON.stringify({ jsonrpc: '2.0', id: (await peer.next()).id, result: 'Ada' }));
      expect(await greeting).toBe('Hello, Ada');
      peer.socket.send(request('s', 'spin'));
      expect((await peer.next()).params).toEqual({ token: 's', value: 'spinning' });
      peer.socket.send(JSON.stringify({ jsonrpc: '2.0', method: '$/cancelRequest', params: { id: 's' } }));
      expect(await server.printed('cancelled')).toBeDefined();
      expect(await peer.call('overTcp')).toBe('plain');
      expect([await peer.call('bye'), await peer.closed]).toEqual(['bye', { code: 1000, reason: '' }]);
    });

    test('takes messages of every size and form, in order', async () => {
      const peer = await (await serve()).open();
      const sizes = [...Array(150).keys(), 2000, 16_400, 65_480, 65_536, 900_000];
      const texts = sizes.map((size) => `${'x'.repeat(size)}é😀`);
      for (const [id, text] of texts.entries()) peer.socket.send(request(id, 'echo', text), { binary: id % 2 === 1 });
      for (const text of texts) expect((await peer.next()).result).toBe(text);
      const pong = once(peer.socket, 'pong');
      for (const byte of Buffer.from(request(1, 'echo', '😀'))) {
        peer.socket.send(Buffer.of(byte), { binary: false, fin: false });
        peer.socket.ping('between');
      }
      peer.socket.send('');
      expect([(await peer.next()).result, String((await pong)[0])]).toEqual(['😀', 'between']);
      peer.socket.send('');
      expect((await peer.next()).error.code).toBe(-32700);
    });

    const local = ['http://localhost', 'http://LOCALHOST:5173', 'https://127.0.0.1:8443', 'http://[::1]:3000'];
    const foreign = [
      ...['https://app.example', 'https://app.example:8443', 'http://app.example', 'null', 'file://', ''],
      ...['http://localhost.app.example', 'http://127.0.0.1.app.example', 'http://localhost@app.example'],
      ...['http://app.example#@localhost', 'http://localhost:80.app.example', 'http://localhost/', 'app://localhost'],
    ];

    test('lets in only pages of this machine, whatever the Host', async () => {
      const { port } = await serve();
      expect(await allowed(port, [...local, ...foreign])).toEqual(local);
      const rebound = `app.example:${port}`;
      expect(await statusFor(port, handshake(`Host: ${rebound}`, `Origin: http://${rebound}`))).toBe(403);
      expect(await statusFor(port, handshake('Host: a', `Origin: ${local[0]}`, 'Origin: null'))).toBe(403);
    });

    test('lets in just the origins that it is told', async () => {
      const some = await serve({}, ['https://App.example:443', 'null']);
      expect(await allowed(some.port, [...local, ...foreign])).toEqual(['https://app.example', 'null']);
      expect(await (await some.open()).call('echo', 'no page')).toBe('no page');
      expect(await allowed((await serve({}, ['*'])).port, foreign)).toEqual(foreign);
    });

    test('says why it cannot listen', async () => {
      const { port } = await serve();
      for (const [origins, env, words] of [
        [['https://app.example/'], {}, '"https://app.example/" is no origin: an origin ends with its host or port'],
        [['app.example'], {}, 'does not start with a scheme'],
        [['https://*.example'], {}, 'its host is not a name'],
        [[], { PORT: port }, `Cannot listen on 127.0.0.1:${port}: Address already in use`],
      ]) {
        const failed = start(program, origins, env);
        expect([await failed.log.take(), await failed.exited]).toEqual([expect.stringContaining(words), 1]);
      }
    });

    test('answers what is no handshake with its status', async () => {
      const { port } = await serve();
      const whole = handshake('Host: a', `Cookie: ${'c'.repeat(12_000)}`);
      expect(await statusFor(port, whole.slice(0, 7), whole.slice(7, -1), whole.slice(-1))).toBe(101);
      expect(await statusFor(port, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n')).toBe(426);
      expect(await statusFor(port, handshake('Host: a').replace('Version: 13', 'Version: 8'))).toBe(426);
      expect(await statusFor(port, handshake())).toBe(400);
      expect(await statusFor(port, 'Content-Length: 2\r\n\r\n{}')).toBe(400);
      expect(await statusFor(port, handshake(`Cookie: ${'c'.repeat(20_000)}`))).toBe(431);
    });

    test('limits its connections, of which a handshake is one', async () => {
      const server = await serve({ MAX_CONNECTIONS: 2 });
      const [first, silent] = [await server.open(), await dial(server.port)];
      await expect(server.open()).rejects.toThrow();
      expect(await first.call('refused')).toBe(1);
      first.socket.close();
      await server.printed('closed');
      const second = await server.open();
      await Promise.all([second.call('stopListening'), once(silent.resume(), 'close')]);
      await expect(server.open()).rejects.toThrow('ECONNREFUSED');
      expect(await second.call('echo', 'still open')).toBe('still open');
    });

    test('drops a client that is slow over its handshake, or idle', async () => {
      await once((await dial((await serve({ HANDSHAKE_TIMEOUT: 20 })).port)).resume(), 'close');
      const idle = await (await serve({ IDLE_TIMEOUT: 50 })).open();
      expect(await idle.closed).toEqual({ code: 1008, reason: 'The connection was idle too long' });
    });

    test.each([
      ['whole', (socket) => socket.send('x'.repeat((1 << 20) + 1))],
      ['in fragments', (socket) => Array.from({ length: 17 }, () => socket.send('x'.repeat(1 << 16), { fin: false }))],
      ['only announced', (socket) => socket._socket.write(Buffer.from('81ff00000100000000000000000078', 'hex'))],
    ])('refuses a message that is too large, %s, and answers the calls before it', async (_, send) => {
      const peer = await (await serve()).open();
      peer.socket.send(request(1, 'echo', 'exact').padEnd(1 << 20));
      send(peer.socket);
      expect((await peer.next(({ id }) => id === 1)).result).toBe('exact');
      expect([(await peer.next()).error.code, (await peer.closed).code]).toEqual([-32052, 1009]);
    });

    test('stops reading from a client that does not read, and goes on when it does', async () => {
      const server = await serve();
      const [slow, other] = [await server.open(), await server.open()];
      slow.socket.pause();
      const calls = Array.from({ length: 200 }, () => slow.call('fill', 100_000));
      let filled = 0;
      for (let more = 1; more > 0 || filled === 0; filled += more) {
        await setTimeout(100);
        more = await other.call('filled');
      }
      expect(filled).toBeLessThan(200);
      slow.socket.resume();
      expect(new Set((await Promise.all(calls)).map(({ length }) => length))).toEqual(new Set([100_000]));
    });

    test.each([
      ['max_queued_output', {}, (peer) => peer.notify('flood'), 'does not read what is sent to it'],
      ['write_timeout', { WRITE_TIMEOUT: 50 }, (peer) => peer.call('fill', 12 << 20), 'has stopped reading'],
    ])('gives up on such a client at %s', async (_, env, provoke, cause) => {
      const server = await serve(env);
      const peer = await server.open();
      peer.socket.pause();
      provoke(peer);
      expect(await server.printed('closed')).toBe(`closed: The peer ${cause}`);
      peer.socket.terminate();
    });

    test.each([
      ['closes', (socket) => socket.close(), 'in order'],
      ['navigates away', (socket) => socket.close(1001), 'in order'],
      ['gives a reason', (socket) => socket.close(4000, 'bored'), 'The peer closed with the code 4000: bored'],
      ['is killed', (socket) => socket.terminate(), 'The peer has gone without a closing handshake'],
      ['is reset', (socket) => socket._socket.resetAndDestroy(), 'Cannot read: Connection reset by peer'],
      ['breaks UTF-8', (socket) => socket.send(Buffer.of(0xff), { binary: false }), 'Cannot read: The WebSocket frame'],
    ])('cancels the calls of a client that %s', async (_, leave, cause) => {
      const server = await serve();
      const peer = await server.open();
      const calls = ['hold', 'greet', 'spin'].map((method) => peer.call(method));
      await peer.next(({ method }) => method === '$/progress');
      leave(peer.socket);
      expect(await server.printed('closed')).toContain(`closed: ${cause}`);
      expect(await server.printed('cancelled')).toBeDefined();
      await Promise.all(calls);
    });

    test('hears the notifications of a client that has left, and sees a reset while it is not reading', async () => {
      const server = await serve();
      const [talker, busy] = [await server.open(), await server.open()];
      for (let count = 0; count < 100; count++) talker.notify('print', `heard ${count}`);
      talker.socket.close();
      for (let count = 0; count < 100; count++) expect(await server.printed('heard')).toBe(`heard ${count}`);
      expect(await server.printed('closed')).toBe('closed: in order');
      for (let count = 0; count < 40; count++) busy.call('spin');
      await busy.next();
      busy.socket._socket.resetAndDestroy();
      expect(await server.printed('closed')).toMatch(/reset/);
    });

    test.each([
      ['ends', ({ child }) => child.stdin.end(), 1000],
      ['is killed', ({ child }) => child.kill('SIGKILL'), 1006],
    ])('leaves no client waiting when it %s', async (_, end, code) => {
      const server = await serve();
      const [peer, silent] = [await server.open(), await dial(server.port)];
      peer.call('spin');
      await peer.next();
      end(server);
      const [closed] = await Promise.all([peer.closed, once(silent.resume(), 'close').catch(() => {})]);
      expect(closed.code).toBe(code);
    });
  });

  describe('the client', () => {
    const others = [];
    afterAll(() => others.map((other) => other.close()));

    async function urlOf(other) {
      others.push(other);
      await once(other, 'listening');
      return `ws://127.0.0.1:${other.address().port}`;
    }

    const local = { host: '127.0.0.1', port: 0 };
    const dialler = async () => {
      const peer = await (await serve()).open();
      return (url, method = 'echo', text = '', timeout = 600_000) => peer.call('dial', url, timeout, method, text);
    };

    test('calls a server at its path, serves it from its first byte on, and closes in order', async () => {
      const other = new WebSocketServer(local);
      const [url, call] = [await urlOf(other), await dialler()];
      const text = `${'x'.repeat(300_000)}😀`;
      const answer = call(`${url.replace('127.0.0.1', 'localhost')}/a/b?c=d`, 'shout', text);
      const [socket, { url: target, headers }] = await once(other, 'connection');
      const peer = peerOn(socket);
      expect(await peer.call('echo', 'first')).toBe('first');
      const { id, params } = await peer.next();
      socket.send(JSON.stringify({ jsonrpc: '2.0', id, result: `${params[0]}!` }));
      expect(await answer).toBe(`${text}!`);
      expect([target, headers.host, headers.origin]).toEqual([
        '/a/b?c=d',
        `localhost:${other.address().port}`,
        undefined,
      ]);
      expect((await peer.closed).code).toBe(1000);
    });

    test('calls our own server, and fails its call when that is killed', async () => {
      const [other, call] = [await serve(), await dialler()];
      expect(await call(`${other.url}?query`, 'echo', 'ours')).toBe('ours');
      const dying = new WebSocketServer(local).on('connection', (socket) => socket.on('message', socket.terminate));
      expect(await call(await urlOf(dying))).toMatch(/^The connection is closed: The peer has gone/);
    });

    test('says why it cannot connect', async () => {
      const call = await dialler();
      const silent = await urlOf(net.createServer((socket) => socket.resume()).listen(local));
      const plain = await urlOf(http.createServer((_, response) => response.writeHead(404).end('no')).listen(local));
      const gone = await urlOf(net.createServer().listen(local));
      await once(others.pop().close(), 'close');
      for (const timeout of [0, 30]) expect(await call(silent, 'echo', '', timeout)).toMatch(/^-32051 /);
      for (const [url, cause] of [
        [plain, 'the server answered with the status 404'],
        [gone, 'Connection refused'],
        [gone.replace('ws', 'wss'), 'its scheme must be "ws"'],
        [gone.slice(5), 'it does not start with a scheme'],
        [`${gone}/a b`, 'it has a space'],
        [`${gone}/#a`, 'it has a fragment'],
        [gone.replace('//', '//me@'), 'it has a user name'],
        ['ws://127.0.0.1:65536', 'its port is not a number'],
        ['ws://:1', 'its host is not a name'],
      ])
        expect(await call(url)).toContain(`-32050 Cannot connect to ${url}: ${cause}`);
    });
  });
});
