// @duration 40
// A server built with ThreadSanitizer, and peers that misbehave.
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { compile, describeWith, generateHeaders, tempFolder } from '../support/index.js';
import { dial, frame, Inbox, inRpcTests, messagesIn, portOf, request, start, threadSanitizer } from './peers.js';

describeWith(['gcc', 'asio'], 'a server', () => {
  let program;
  const serve = (args, patience = 600_000) => start(program, args, { PATIENCE: String(patience) });
  const subtract = (id) => request(id, 'subtract', [5, 3]);
  const two = (id) => ({ jsonrpc: '2.0', id, result: 2 });
  const error = (id, code) => ({ jsonrpc: '2.0', id, error: expect.objectContaining({ code }) });

  async function stop({ child, log, exited }) {
    child.stdin.end();
    const status = await exited;
    expect(log.items.filter((line) => !/^(failure|closed) /.test(line))).toEqual([]);
    expect(status).toBe(0);
  }

  async function peerOf(port) {
    const socket = await dial(port);
    const inbox = messagesIn(socket);
    const ask = (method, params) => {
      socket.write(request(method, method, params));
      return inbox.take(({ id }) => id === method);
    };
    return { socket, inbox, ask, address: `127.0.0.1:${socket.localPort}` };
  }

  const closeOf = (server, address) => server.log.take((line) => line.startsWith(`closed ${address} `));

  beforeAll(async () => {
    const includes = [await generateHeaders([inRpcTests('calculator.ts')])];
    program = await compile(inRpcTests('cpp/test-server.cpp'), { includes, flags: threadSanitizer });
  });

  describe('on TCP', () => {
    let server;
    let port;
    let bystander;

    beforeAll(async () => {
      server = serve(['tcp']);
      port = await portOf(server);
      bystander = await peerOf(port);
    });
    afterEach(async () => expect(await bystander.ask('subtract', [5, 3])).toEqual(two('subtract')));
    afterAll(() => stop(server));

    test('reads frames that are cut at any byte, or joined together', async () => {
      const { socket, inbox } = await peerOf(port);
      const whole = request('é', 'subtract', [5, 3]);
      for (let cut = 1; cut < whole.length; cut++) {
        // The reply to the first frame shows that the server has read the start of the second.
        socket.write(Buffer.concat([subtract(cut), whole.subarray(0, cut)]));
        expect(await inbox.take()).toEqual(two(cut));
        socket.write(whole.subarray(cut));
        expect(await inbox.take()).toEqual(two('é'));
      }
      const ids = Array.from({ length: 2000 }, (_, id) => id);
      socket.end(Buffer.concat(ids.map(subtract)));
      await inbox.take(() => false);
      expect(inbox.items).toEqual(ids.map(two));
    });

    test.each([
      ['negative', 'Content-Length: -5', -32700],
      ['missing', 'Content-Type: text/plain', -32700],
      ['huge', 'Content-Length: 9999999999999', -32052],
      ['overflowing', `Content-Length: ${'9'.repeat(40)}`, -32052],
    ])('answers what came before a %s Content-Length, says why, and closes', async (_, header, code) => {
      const { socket, inbox } = await peerOf(port);
      socket.write(Buffer.concat([subtract(1), Buffer.from(`${header}\r\n\r\n`), subtract(2)]));
      await inbox.take(() => false);
      expect(inbox.items).toEqual([two(1), error(null, code)]);
    });

    test.each([
      ['invalid JSON', frame('{"jsonrpc":"2.0",'), error(null, -32700)],
      ['invalid UTF-8', frame(Buffer.from('{"jsonrpc":"2.0","id":1,"method":"\xff"}', 'latin1')), error(null, -32700)],
      ['UTF-16', frame(Buffer.from('{"jsonrpc":"2.0","id":1,"method":"reset"}', 'utf16le')), error(null, -32700)],
      ['an empty message', frame(''), error(null, -32700)],
      ['a handler that throws', request(1, 'throw'), error(1, -32603)],
      ['a handler that drops its responder', request(1, 'drop'), error(1, -32603)],
    ])('gives one error for %s, and goes on', async (_, bytes, reply) => {
      const { socket, inbox } = await peerOf(port);
      socket.end(Buffer.concat([bytes, subtract(2)]));
      await inbox.take(() => false);
      expect(inbox.items).toEqual([reply, two(2)]);
    });

    test('reports a reply to an unknown id, and never answers one', async () => {
      const { socket, inbox } = await peerOf(port);
      const replies = [two(77), { jsonrpc: '2.0', id: null, error: { code: 1, message: 'x' } }];
      socket.end(Buffer.concat([...replies.map(frame), subtract(2)]));
      await inbox.take(() => false);
      expect(inbox.items).toEqual([two(2)]);
      for (const _ of replies) expect(await server.log.take((line) => line === 'failure -32054')).toBeDefined();
    });

    test('serves others while a peer stalls inside a message, and then that peer', async () => {
      const { socket, inbox } = await peerOf(port);
      socket.write(subtract(1).subarray(0, 30));
      expect(await bystander.ask('reset')).toHaveProperty('result', null);
      socket.end(subtract(1).subarray(30));
      expect(await inbox.take()).toEqual(two(1));
    });

    test.each(['end', 'resetAndDestroy'])('outlives a peer that vanishes inside a message by %s()', async (vanish) => {
      const { socket, address, ask } = await peerOf(port);
      await ask('reset');
      socket.write(Buffer.concat([request(1, 'fill', [500_000]), subtract(2).subarray(0, 30)]), () => socket[vanish]());
      expect(await closeOf(server, address)).toMatch(/ends inside a message|Cannot (read|write)/);
    });

    test('lets handlers outlive their connection', async () => {
      const { socket, inbox, address } = await peerOf(port);
      socket.write(Buffer.concat([request(1, 'hold'), request(2, 'spin')]));
      expect(await inbox.take()).toMatchObject({ method: '$/progress', params: { token: 2, value: 'spinning' } });
      socket.resetAndDestroy();
      expect(await closeOf(server, address)).toMatch(/Cannot read/);
      expect(await bystander.ask('release')).toHaveProperty('result', 0);
    });

    test('stops reading from a peer that does not read, and loses none of its replies', async () => {
      await bystander.ask('served');
      const socket = await dial(port);
      const count = 2000;
      socket.end(Buffer.concat(Array.from({ length: count }, (_, id) => request(id, 'fill', [20_000]))));
      let served = 0;
      for (let more = 1; more > 0 || served === 0; served += more) {
        await setTimeout(300);
        more = (await bystander.ask('served')).result;
      }
      // All of the replies would be 40 MB. The limit is 4 MB, and the system's buffers hold some more.
      expect(served).toBeLessThan(count / 2);
      const inbox = messagesIn(socket);
      for (let id = 0; id < count; id++) expect((await inbox.take()).id).toBe(id);
      expect(await inbox.take()).toBeUndefined();
    });

    test('closes a connection whose queue a handler overfills', async () => {
      const socket = await dial(port);
      socket.write(request(1, 'flood'));
      expect(await closeOf(server, `127.0.0.1:${socket.localPort}`)).toMatch(/does not read/);
      socket.destroy();
    });
  });

  test('gives up on a peer that never reads, and on calls whose peer has left', async () => {
    const server = serve(['tcp'], 300);
    const port = await portOf(server);
    const deaf = await dial(port);
    deaf.write(Buffer.concat(Array.from({ length: 2000 }, (_, id) => request(id, 'fill', [20_000]))));
    expect(await closeOf(server, `127.0.0.1:${deaf.localPort}`)).toMatch(/stopped reading/);
    deaf.destroy();
    const { socket, address } = await peerOf(port);
    socket.end(request(1, 'hold'));
    expect(await closeOf(server, address)).toMatch(/unanswered/);
    await stop(server);
  });

  test('answers every call in flight once when it shuts down', async () => {
    const server = serve(['tcp']);
    const { socket, inbox, ask } = await peerOf(await portOf(server));
    socket.write(Buffer.concat([request(1, 'hold'), ...[2, 3, 4].map((id) => request(id, 'spin'))]));
    await ask('reset');
    for (const _ of [2, 3]) await inbox.take(({ method }) => method === '$/progress');
    await stop(server);
    await inbox.take(() => false);
    const replies = inbox.items.filter(({ id }) => id).sort((a, b) => a.id - b.id);
    const finished = (id) => ({ jsonrpc: '2.0', id, result: true });
    expect(replies).toEqual([error(1, -32050), finished(2), finished(3), error(4, -32050)]);
  });

  test('on standard I/O answers all that came before the end of its input', async () => {
    const server = serve(['stdio']);
    const inbox = messagesIn(server.child.stdout);
    const ids = Array.from({ length: 500 }, (_, id) => `\r\n\x1a${id}`);
    server.child.stdin.write(Buffer.concat(ids.map(subtract)));
    await stop(server);
    expect(inbox.items).toEqual(ids.map(two));
  });

  test('on standard I/O gets an error, not SIGPIPE, when its reader has gone', async () => {
    const { child, log, exited } = serve(['stdio']);
    await new Promise((resolve) => child.stdout.destroy().on('close', resolve));
    child.stdin.write(subtract(1));
    expect(await exited).toBe(1);
    expect(log.items).toEqual(['closed stdio Cannot write: Broken pipe']);
  });

  test('on standard I/O cancels the requests of a peer that closes both pipes', async () => {
    const { child, log, exited } = serve(['stdio']);
    child.stdin.write(Buffer.concat([request(1, 'hold'), subtract(2)]));
    expect(await messagesIn(child.stdout).take()).toEqual(two(2));
    child.stdin.end();
    child.stdout.destroy();
    expect(await exited).toBe(0);
    expect(log.items).toEqual(['failure -32050', 'closed stdio in order']);
  });

  test('serves a @service on a Unix socket with the command envelope', async () => {
    const file = path.join(tempFolder(), 's');
    const server = serve(['commands', file]);
    await portOf(server);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    const socket = await dial(file);
    const inbox = new Inbox();
    readline.createInterface({ input: socket }).on('line', (line) => inbox.add(JSON.parse(line)));
    const ask = (message) => {
      socket.write(`${JSON.stringify({ version: 1, id: 'a', ...message })}\n`);
      return inbox.take();
    };
    expect(await ask({ command: 'subtract', params: { minuend: 5, subtrahend: 3 } })).toEqual({
      version: 1,
      id: 'a',
      result: 2,
    });
    expect(await ask({ command: 'shapes/area', params: { kind: 'box', width: 2, height: 4 } })).toHaveProperty(
      'result',
      8,
    );
    expect(await ask({ command: 'reset' })).toHaveProperty('result', null);
    expect(await ask({ command: 'log', params: { message: 'é' }, id: undefined })).toEqual({
      version: 1,
      command: 'log',
      params: { message: 'heard é' },
    });
    expect(await ask({ command: 'reset', version: 2 })).toHaveProperty('error.code', -32600);
    expect(await ask({ command: 'fly' })).toHaveProperty('error.data.known', [
      'log',
      'reset',
      'shapes/area',
      'subtract',
    ]);
    await stop(server);
    expect(fs.existsSync(file)).toBe(false);
  });
});
