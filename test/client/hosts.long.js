// @duration 60
// One service through a child process, a Node addon, and a WebSocket from headless Chromium.
// TS2CPP_CLIENT_RUNS says how many random values each takes, and TS2CPP_CLIENT_SEED which.
import fs from 'node:fs';
import path from 'node:path';
import { compile, describeWith, generateHeaders, tempFolder } from '../support/index.js';
import { nodeApiFlags } from '../support/node-api.js';
import { start, startChromium, startSide } from './sides.js';
import { bundle, here } from './support.js';

const numRuns = Number(process.env.TS2CPP_CLIENT_RUNS ?? 100);
const random = { numRuns, seed: Number(process.env.TS2CPP_CLIENT_SEED ?? 1) };
const closed = -32050;

describeWith(['clang', 'beast', 'chromium'], 'a generated client', () => {
  const built = {};

  beforeAll(async () => {
    const generated = await generateHeaders([here('fixtures/lab.ts')], ['--edition', '2', '--client']);
    const build = (sources, ...flags) =>
      compile(sources, { toolchain: 'clang', includes: [generated], flags: ['-fPIC', ...flags] });
    const service = await build(here('service.cpp'), '-c');
    const alias = { 'lab.client': path.join(generated, 'lab.client.ts') };
    const folder = tempFolder({ 'in-node.mjs': bundle(here('in-node.js'), { alias, platform: 'node' }) });
    built.script = path.join(folder, 'in-node.mjs');
    built.page = bundle(here('in-browser.js'), { alias });
    built.child = await build([here('child.cpp'), service]);
    built.server = await build([here('server.cpp'), service]);
    built.addon = path.join(folder, 'lab.node');
    fs.copyFileSync(await build([here('addon.cpp'), service], '-shared', ...nodeApiFlags), built.addon);
  });

  /** The TypeScript `side`, and the process `cpp` on whose standard error C++ logs. */
  async function startHost(kind) {
    const isBrowser = kind === 'browser';
    const launch = isBrowser ? startChromium : (url) => start(process.execPath, [built.script, `${url}/next`, kind]);
    const host = {
      side: await startSide(built.page, launch),
      async startCpp() {
        host.cpp = isBrowser ? start(built.server) : host.side;
        if (isBrowser) host.address = (await host.cpp.logged('listening ')).split(' ')[1];
        else host.address = kind === 'child' || kind === 'lines' ? built.child : built.addon;
      },
      run(name, argument) {
        host.cpp.lines.length = 0;
        return host.side.order({ name, argument, address: host.address });
      },
      stop: () => Promise.all([host.side.stop(), host.cpp.killGroup()]),
    };
    await host.startCpp();
    return host;
  }

  describe.each([
    ['a child process', 'child'],
    ['an addon', 'addon'],
    ['a WebSocket in Chromium', 'browser'],
  ])('through %s', (_, kind) => {
    let host;
    beforeAll(async () => {
      host = await startHost(kind);
    });
    afterEach(() => expect(host.side.faults).toEqual([]));
    afterAll(() => host?.stop());

    test('gets random values back as they were', async () => expect(await host.run('echo', random)).toBe(numRuns));

    test('serves random values to C++', async () => expect(await host.run('relay', random)).toBe(numRuns));

    test('takes the alternative that C++ takes', async () => {
      expect(await host.run('choose', { ...random, numRuns: numRuns * 5 })).toBe(numRuns * 5);
    });

    test('is reached through a MessagePort', async () => {
      expect(await host.run('port', { ...random, numRuns: 10 })).toBe(10);
    });

    test('carries long messages', async () => expect(await host.run('large')).toBe(true));

    test('passes optional and rest parameters', async () => {
      const seen = ['9223372036854775807 - -', '1 -1000 -', '1 - c', '1 2000 c 4 5', '1 - - 4'];
      expect(await host.run('list')).toEqual(seen);
    });

    test('rejects with code, message and data', async () => {
      const violations = [{ path: '/params/0', message: expect.any(String) }];
      expect(await host.run('errors')).toEqual([
        { isRpcError: true, code: 7, message: 'no', data: { why: [1] } },
        { isRpcError: true, code: 8, message: 'bare' },
        { isRpcError: true, code: -32602, message: expect.stringContaining('/params/0'), data: violations },
      ]);
    });

    test("gives C++ a handler's errors", async () => expect(await host.run('handlerErrors')).toEqual([12, -32603]));

    test('reports progress before the result', async () => {
      expect(await host.run('progress')).toEqual([[1, 2, 3], 'Date 3000', 'undefined undefined']);
    });

    test('sends notifications, and gets events', async () => {
      expect(await host.run('event')).toBe('Array(Date 5, Set(bigint 1152921504606846976, bigint 1))');
    });

    test('cancels the handler with an AbortSignal', async () => {
      expect(await host.run('abort')).toEqual([-32800, '1 - -']);
      await host.cpp.logged('cancelled');
    });

    // An addon dies only with its process.
    test.each([
      ['hangUp', [-32800, 'answered', 'answered', closed]],
      ...(kind === 'addon' ? [] : [['die', [closed, closed, closed, closed]]]),
    ])('settles all calls when C++ does %s', async (method, codes) => {
      expect(await host.run('end', method)).toEqual(codes);
      if (method === 'die') await host.startCpp();
      expect(await host.run('list')).toHaveLength(5);
    });

    test('leaves C++ unharmed when TypeScript is killed in mid-call', async () => {
      if (kind === 'addon') {
        expect(await host.side.order({})).toBe(0);
        await host.stop();
        host = await startHost('worker');
      }
      const { side, cpp } = host;
      expect(await host.run('linger')).toBe(2);
      cpp.lines.length = 0;
      if (kind === 'browser') await side.killGroup();
      else side.child.kill(kind === 'addon' ? 'SIGTERM' : 'SIGKILL');
      await cpp.logged('cancelled');
      await cpp.logged(`asked ${closed}`);
      cpp.child.stdin.end();
      expect(await (kind === 'child' ? cpp.logged('ended') : cpp.ended)).toBe(kind === 'child' ? 'ended' : 0);
    });
  });

  test('talks to a child process in lines, and then lets Node.js exit', async () => {
    const host = await startHost('lines');
    try {
      expect(await host.run('echo', random)).toBe(numRuns);
      expect(await host.run('large')).toBe(true);
      expect(await host.side.order({})).toBe(0);
    } finally {
      await host.stop();
    }
  });
});
