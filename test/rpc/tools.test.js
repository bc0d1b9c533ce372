// @duration 10
// A protocol that is JSON-RPC with other customs than LSP's, against its own client library.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { compile, describeWith, generateHeaders } from '../support/index.js';
import { inRpcTests } from './peers.js';

describeWith(['clang'], 'a @service with envelope traits of its own', () => {
  test("serves the Model Context Protocol's client", async () => {
    const includes = [await generateHeaders([inRpcTests('fixtures/tools.ts')], ['--werror'])];
    const command = await compile(inRpcTests('cpp/tool-server.cpp'), { includes, toolchain: 'clang' });
    const client = new Client({ name: 'é', version: '1' }, { capabilities: { roots: {} } });
    const complaints = [];
    client.onerror = (error) => complaints.push(error.message);
    client.setRequestHandler(ListRootsRequestSchema, () => ({ roots: [{ uri: 'file:///a\nb' }] }));
    const timeout = 300_000;
    await client.connect(new StdioClientTransport({ command }), { timeout });
    try {
      const call = (name, options) => client.callTool({ name }, undefined, { timeout, ...options });
      expect(client.getServerVersion().name).toBe('tools for é');
      expect(await call('roots')).toEqual({ content: [{ type: 'text', text: 'file:///a\nb' }] });
      await expect(call('absent')).rejects.toMatchObject({ code: -32602, data: [{ path: '/params/name' }] });
      const patience = new AbortController();
      const onprogress = ({ progress }) => patience.abort(`stopped at ${progress}`);
      await expect(call('wait', { signal: patience.signal, onprogress })).rejects.toThrow('stopped at 1');
      // Handlers take turns, so this is answered only once that one has seen its cancellation.
      expect(await client.ping({ timeout })).toEqual({});
      expect(complaints).toEqual([]);
    } finally {
      await client.close();
    }
  });
});
