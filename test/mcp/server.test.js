// @duration 15
// rpc::mcp_envelope() and rpc::serve_mcp_tools(), against the official client and the specification's rules.
import path from 'node:path';
import { strictAjv } from '../oracle/json-schema.js';
import { compile, describeWith, generateHeaders, launch, root } from '../support/index.js';
import { connectTo } from './client.js';

const here = (name) => path.join(root, 'test/mcp', name);
const text = (words) => [{ type: 'text', text: words }];

describeWith(['clang'], 'a service as tools', () => {
  let program;
  let server;
  beforeAll(async () => {
    const generated = await generateHeaders([here('fixtures/workshop.ts')], ['--edition', '2', '--json-schema']);
    const flags = ['-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wold-style-cast'];
    program = await compile(here('workshop.cpp'), { includes: [generated], toolchain: 'clang', flags });
    server = await connectTo(program);
  });
  afterAll(() => server?.client.close());
  afterEach(() => expect(server.complaints).toEqual([]));

  test('describes a tool by its comments', () => {
    expect(server.tools.greet).toEqual({
      name: 'greet',
      title: 'Greeting',
      description: 'Says "hello".',
      inputSchema: {
        type: 'object',
        properties: {
          name: { description: 'Whom to greet.', type: 'string' },
          times: { description: 'How often.', type: 'integer', maximum: 3 },
        },
        required: ['name'],
      },
      outputSchema: {
        description: 'The greeting.',
        type: 'object',
        properties: { result: { type: 'string' } },
        required: ['result'],
      },
    });
  });

  const part = { name: 'a', parts: [{ name: 'b', parts: [] }] };
  test.each([
    ['greet', { name: 'é', times: 2 }, { result: 'hello\né!!' }, 'hello\né!!'],
    ['parts.count', part, part],
    ['sum', { params: [1, 2] }, { result: 3 }],
    ['join', { separator: '-', words: ['a', 'b'] }, { result: ['a-b', 1, 2] }],
    ['pick', { kind: 'a', a: 1 }, { result: { name: 'a' } }],
    ['pick', { kind: 'b' }, {}],
    ['stamp', { at: '2026-01-02', data: 'AAH/' }, { at: '2026-01-02T00:00:00.000Z', size: '3' }],
    ['roots', undefined, { result: ['file:///a\nb'] }],
  ])('calls %s with %j', async (name, given, structuredContent, words = JSON.stringify(structuredContent)) => {
    const { inputSchema, outputSchema } = server.tools[name];
    const result = await server.call(name, given);
    expect([result.content, result.structuredContent, result.isError]).toEqual([
      text(words),
      structuredContent,
      undefined,
    ]);
    expect(strictAjv().validate(inputSchema, given ?? {})).toBe(true);
    expect(strictAjv().validate(outputSchema, structuredContent)).toBe(true);
  });

  test.each(['forget', 'wait'])(
    'gives no content for %s, which has no result and was asked for no progress',
    async (name) => {
      expect(server.tools[name].outputSchema).toBeUndefined();
      expect((await server.call(name)).content).toEqual([]);
    },
  );

  test.each([
    ['greet', { times: 4 }, /^Invalid arguments:\n\/name: missing.*\n\/times: expected at most 3/],
    ['sum', { params: [1, 'x'] }, /\n\/params\/1: expected number/],
    ['sum', {}, /\n\/params: missing/],
    ['parts.count', undefined, /name/],
    ['fail', { how: 'exception' }, /^out of glue$/],
    ['fail', { how: 'own' }, /^no such part\n{"part":"cog"}$/],
    ['fail', { how: 'context' }, /^refused$/],
  ])('tells the model what is wrong with %s of %j', async (name, given, words) => {
    expect(await server.call(name, given)).toMatchObject({
      isError: true,
      content: text(expect.stringMatching(words)),
    });
  });

  test.each([
    ['absent', {}, -32602],
    ['fail', { how: 'protocol' }, -32603],
    ['fail', { how: 'unwritable' }, -32603],
  ])('answers %s of %j with an error of the protocol', async (name, given, code) => {
    await expect(server.call(name, given)).rejects.toMatchObject({ code });
  });

  test('a C++ client gets progress, and cancels', async () => {
    expect(await launch(program, { args: ['client'] })).toBe('{"progressToken":1,"progress":1}\n-32800\n[]\n');
  });

  const request = (method, params, id = 1) => ({ jsonrpc: '2.0', id, method, params });
  const failure = (code, id) => ({ jsonrpc: '2.0', id, error: expect.objectContaining({ code }) });
  const success = (result, id = 1) => ({ jsonrpc: '2.0', id, result });
  const having = (members) => success(expect.objectContaining(members));
  const named = (version, capabilities) => ({
    _meta: {
      'io.modelcontextprotocol/protocolVersion': version,
      'io.modelcontextprotocol/clientCapabilities': capabilities,
    },
  });
  const supported = ['2026-07-28', '2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05'];

  test.each([
    [request('ping', undefined, 'a'), success({}, 'a')],
    [request('ping', undefined, null), failure(-32600)],
    [request('ping', undefined, 1.5), failure(-32600)],
    [[request('ping')], failure(-32600)],
    ['{"jsonrpc":', failure(-32700)],
    [{ id: 1, method: 'ping' }, failure(-32600, 1)],
    [request('ping', []), failure(-32600, 1)],
    [request('resources/list'), failure(-32601, 1)],
    [request('echo', { result: { a: 1 } }), success({ a: 1 })],
    [request('echo', { result: [] }), failure(-32603, 1)],
    [{ jsonrpc: '2.0', method: 'notifications/initialized' }, undefined],
    [{ jsonrpc: '2.0', method: 'notifications/cancelled', params: [1] }, undefined],
    [{ jsonrpc: '2.0', method: 'notifications/cancelled', params: { requestId: 9 } }, undefined],
    [request('initialize', { protocolVersion: '2024-11-05' }), having({ protocolVersion: '2024-11-05' })],
    [request('initialize', { protocolVersion: '1999-01-01' }), having({ protocolVersion: '2025-11-25' })],
    [request('initialize', {}), failure(-32602, 1)],
    [request('tools/list', { cursor: 'x' }), failure(-32602, 1)],
    [request('tools/call', { name: 1 }), failure(-32602, 1)],
    [request('tools/call', { name: 'sum', arguments: [1, 2] }), failure(-32602, 1)],
    [
      request('server/discover', named('2026-07-28', {})),
      having({ supportedVersions: supported, capabilities: { tools: {} } }),
    ],
    [
      request('tools/list', named('2026-07-28', {})),
      having({ resultType: 'complete', ttlMs: 0, cacheScope: 'private' }),
    ],
    [request('tools/list', named('2026-07-28')), failure(-32602, 1)],
    [
      request('tools/list', named('1900-01-01', {})),
      {
        ...failure(0, 1),
        error: expect.objectContaining({ code: -32022, data: { supported, requested: '1900-01-01' } }),
      },
    ],
  ])('answers the line %j', async (message, reply) => {
    const output = await launch(program, {
      input: `${typeof message === 'string' ? message : JSON.stringify(message)}\n`,
    });
    expect(output.split('\n').filter(Boolean).map(JSON.parse)).toEqual(reply ? [reply] : []);
  });

  test('sends no reply to a call that is cancelled', async () => {
    const messages = [
      request('tools/call', { name: 'wait', _meta: { progressToken: 't' } }),
      { jsonrpc: '2.0', method: 'notifications/cancelled', params: { requestId: 1, reason: 'enough' } },
      request('ping', undefined, 2),
    ];
    const output = await launch(program, { input: messages.map((each) => `${JSON.stringify(each)}\n`).join('') });
    expect(
      output
        .trim()
        .split('\n')
        .map(JSON.parse)
        .filter(({ method }) => !method),
    ).toEqual([success({}, 2)]);
  });
});
