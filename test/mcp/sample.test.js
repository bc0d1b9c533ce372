// @duration 10
import path from 'node:path';
import { compile, describeWith, generateHeaders, root } from '../support/index.js';
import { connectTo } from './client.js';

const inSample = (name) => path.join(root, 'sample-project/mcp-server', name);

describeWith(['clang'], 'the sample server, with the official client', () => {
  let server;
  beforeAll(async () => {
    const includes = [await generateHeaders([inSample('primes.ts')], ['--edition', '2', '--json-schema', '--werror'])];
    server = await connectTo(await compile(inSample('main.cpp'), { includes, toolchain: 'clang' }));
  });
  afterAll(() => server?.client.close());

  test('introduces itself, and lists its tools', () => {
    expect(server.client.getServerVersion()).toEqual({ name: 'primes', version: '1.0.0' });
    expect(server.client.getInstructions()).toBe('Exact answers about prime numbers.');
    expect(Object.keys(server.tools)).toEqual(['factor', 'count']);
    expect(server.tools.factor.description).toBe('Splits a number into its prime factors.');
    expect(server.tools.count.inputSchema).toMatchObject({
      properties: { from: { description: 'The first number to try.', type: 'integer', default: 2 } },
      required: ['to'],
    });
  });

  test('answers calls', async () => {
    const { structuredContent } = await server.call('factor', { n: '9007199254740993' });
    expect(structuredContent.factors.map(({ prime }) => prime)).toEqual(['3', '107', '28059810762433']);
    expect((await server.call('count', { to: 1000 })).structuredContent).toEqual({ primes: 168, largest: 997 });
    expect(await server.call('count', { from: 5, to: 4 })).toMatchObject({ isError: true });
  });

  test('reports progress, answers a ping meanwhile, and stops when told to', async () => {
    const patience = new AbortController();
    const reports = [];
    const onprogress = async (report) => {
      if (reports.push(report) === 2) patience.abort(`pinged: ${JSON.stringify(await server.ping())}`);
    };
    const endless = server.call('count', { to: 4e9 }, { signal: patience.signal, onprogress });
    await expect(endless).rejects.toThrow('pinged: {}');
    expect(reports.slice(0, 2)).toEqual([0, 65536].map((progress) => ({ progress, total: 4e9 - 1 })));
    // Tools take turns, so this is answered only once that one has given up.
    expect((await server.call('factor', { n: 7 })).structuredContent.isPrime).toBe(true);
    // A report may cross the cancellation.
    expect(server.complaints.filter((text) => !text.includes('progress notification for an unknown token'))).toEqual(
      [],
    );
  });
});
