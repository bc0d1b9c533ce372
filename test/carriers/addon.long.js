// @duration 15
// Each case is a script in a process of its own, which must end by itself.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, describeWith, root, tempFolder, tryRun } from '../support/index.js';
import { nodeApiFlags } from '../support/node-api.js';

describeWith(['clang'], 'an addon', () => {
  let prelude;
  beforeAll(async () => {
    const folder = tempFolder();
    const addon = path.join(folder, 'addon.node');
    const flags = [...nodeApiFlags, '-shared', '-fPIC', '-fvisibility=hidden'];
    const built = await compile(path.join(root, 'test/carriers/addon.cpp'), { toolchain: 'clang', flags });
    fs.copyFileSync(built, addon);
    prelude = `import { once } from 'node:events';
      import { createRequire } from 'node:module';
      import { parentPort, Worker } from 'node:worker_threads';
      import { peerOn, request } from '${pathToFileURL(path.join(root, 'test/carriers/peer.js'))}';
      const open = () => peerOn(createRequire(import.meta.url)(${JSON.stringify(addon)}).connect());
      const worker = () => new Worker(new URL('worker.mjs', import.meta.url));
      const show = (...values) => console.log(JSON.stringify(values));\n`;
  });

  /** Resolves with all that the script gave to `show()`, and the lines that C++ printed. */
  async function script(main, worker = '', exitCode = 0) {
    const cwd = tempFolder({ 'main.mjs': prelude + main, 'worker.mjs': prelude + worker });
    const ended = await tryRun(process.execPath, ['main.mjs'], { cwd, timeout: 120_000 });
    if (ended.exitCode !== exitCode) throw new Error(`ended with ${ended.exitCode ?? ended.signal}:\n${ended.all}`);
    const lines = (text) => text.split('\n').filter(Boolean);
    return { shown: lines(ended.stdout).flatMap((line) => JSON.parse(line)), printed: lines(ended.stderr) };
  }

  test('serves off the JavaScript thread, and calls back', async () => {
    const { shown } = await script(`const peer = open();
      const greeting = peer.call('greet');
      peer.socket.send(JSON.stringify({ jsonrpc: '2.0', id: (await peer.next()).id, result: 'Ada' }));
      show(await greeting, await peer.call('isMainThread'));`);
    expect(shown).toEqual(['Hello, Ada', false]);
  });

  test('passes texts of every length unchanged, and in order when they outrun the handlers', async () => {
    const { shown } = await script(`const peer = open();
      const texts = Array.from({ length: 1100 }, (_, size) => 'x'.repeat(size) + '😀é😀').concat('ü'.repeat(400_000));
      texts.forEach((text, id) => peer.socket.send(request(id, 'echo', text)));
      let right = 0;
      for (const text of texts) right += (await peer.next()).result === text;
      show(right);`);
    expect(shown).toEqual([1101]);
  });

  test('keeps the process for a pending call or notification, and for no other reason', async () => {
    const { shown, printed } = await script(`open();
      const peer = open();
      peer.call('sleep', 200).then(show).then(() => peer.notify('sleep', 200)).then(() => peer.notify('print', 'last'));`);
    expect(shown).toEqual([null]);
    expect(printed.slice(0, 3)).toEqual(['slept', 'slept', 'last']);
    await script(`await open().call('tick', 1e9);`);
  });

  test('keeps it for events between ref() and unref()', async () => {
    const { shown } = await script(`const peer = open();
      peer.socket.ref();
      await peer.call('tick', 1e9);
      show((await peer.next(({ params }) => params[0] === 50)).method);
      peer.socket.unref();`);
    expect(shown).toEqual(['tick']);
  });

  test('cancels requests at close(), and still hears notifications', async () => {
    const { shown, printed } = await script(`const peer = open();
      const spinning = peer.call('spin');
      await peer.next();
      for (let count = 0; count < 100; count++) peer.notify('print', 'heard');
      peer.socket.close();
      peer.notify('print', 'too late');
      show(peer.socket.readyState, await spinning, await peer.closed, peer.socket.readyState);`);
    expect(shown).toEqual([2, null, { code: 1000, reason: '' }, 3]);
    expect(printed.sort()).toEqual(['cancelled', 'closed: in order', ...Array(100).fill('heard')]);
  });

  test('tells when C++ closes, and why', async () => {
    const { shown } = await script(`const [polite, large, slow] = [open(), open(), open()];
      show(await polite.call('bye'), await polite.closed);
      large.notify('echo', 'x'.repeat(1 << 20));
      show((await large.next()).error.code, (await large.closed).code);
      slow.notify('flood');
      // The loop takes nothing while this thread is busy.
      slow.socket.addEventListener('message', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20));
      show((await slow.closed).reason);`);
    expect(shown).toEqual([
      ...['bye', { code: 1000, reason: '' }, -32052, 1008],
      'The peer does not read what is sent to it',
    ]);
  });

  test("refuses what is no text, and survives a listener's exception", async () => {
    const { shown } = await script(`const peer = open();
      try { peer.socket.send({}); } catch (error) { show(error.name); }
      const uncaught = once(process, 'uncaughtException');
      peer.socket.addEventListener('message', () => { throw new Error('listener'); }, { once: true });
      show(await Promise.all([peer.call('echo', 'a'), peer.call('echo', 'b')]), (await uncaught)[0].message);`);
    expect(shown).toEqual(['TypeError', ['a', 'b'], 'listener']);
  });

  test('lets process.exit() end the process in mid-call', () =>
    script(`const peer = open(); peer.call('spin'); await peer.next(); process.exit(7);`, '', 7));

  test('works in workers, which end by themselves', async () => {
    const { shown } = await script(
      `const run = async (each) => (await Promise.all([once(each, 'message'), once(each, 'exit')])).flat();
       show(...(await Promise.all([worker(), worker()].map(run))), await run(worker()));`,
      `parentPort.postMessage(await open().call('echo', 'worker'));`,
    );
    expect(shown).toEqual(Array(3).fill(['worker', 0]));
  });

  test('works on after a worker is terminated in mid-call', async () => {
    const rounds = Number(process.env.TS2CPP_WORKERS ?? 6);
    const { shown, printed } = await script(
      `for (let round = 0; round < ${rounds}; round++) {
         const busy = worker();
         await once(busy, 'message');
         await busy.terminate();
       }
       show(await open().call('echo', 'alive'));`,
      `const [peer, busy] = [open(), open()];
       for (const method of ['hold', 'greet', 'spin']) peer.call(method);
       await peer.next(({ method }) => method === '$/progress');
       for (let round = 0; ; round++) {
         await Promise.all(Array.from({ length: 50 }, () => busy.call('echo', 'x')));
         if (round === 2) parentPort.postMessage('busy');
       }`,
    );
    expect(shown).toEqual(['alive']);
    expect(printed.filter((line) => line !== 'closed: in order')).toEqual(Array(rounds).fill('cancelled'));
  });
});
