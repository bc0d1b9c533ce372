// Documents that other programs make while the test runs, as `{ type, value }`.
import path from 'node:path';
import { types } from 'node:util';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { McpServer, ResourceTemplate } from '@modelcontextprotocol/sdk/server/mcp.js';
import { parse } from 'acorn';
import { z } from 'zod';
import { listFiles, readText, root, run } from '../support/index.js';

const asJson = (value, replacer) => JSON.parse(JSON.stringify(value, replacer));

export async function inspectorReplies() {
  const { stdout } = await run(process.execPath, [path.join(root, 'test/protocols/inspect.js')]);
  return JSON.parse(stdout.split('\n').at(-1));
}

/** The trees of the start of acorn's own source, and of this project's scripts and oracle. */
export function syntaxTrees() {
  const own = ['scripts', 'test/oracle/refinements'].flatMap((folder) =>
    listFiles(path.join(root, folder)).map((name) => `${folder}/${name}`),
  );
  // ESTree has null for a value that JSON cannot hold.
  const replacer = (_, value) => (typeof value === 'bigint' || types.isRegExp(value) ? null : value);
  const options = { ecmaVersion: 'latest', sourceType: 'module' };
  return ['node_modules/acorn/dist/acorn.mjs', 'test/protocols/inspect.js', 'test/oracle/readings.js', ...own]
    .filter((file) => /\.m?js$/.test(file))
    .map((file) => parse(readText(root, file), { ...options, locations: file.endsWith('inspect.js') }))
    .map((tree) => ({ type: 'Program', value: asJson({ ...tree, body: tree.body.slice(0, 200) }, replacer) }));
}

function weatherServer() {
  const server = new McpServer({ name: 'weather', version: '1.0.0' }, { capabilities: { logging: {} } });
  const forecast = {
    description: 'Tomorrow in °C',
    inputSchema: { city: z.string(), days: z.number().int().optional() },
    outputSchema: { celsius: z.number() },
    annotations: { readOnlyHint: true },
  };
  server.registerTool('forecast', forecast, async ({ city }, { _meta, sendNotification }) => {
    const progress = { progressToken: _meta.progressToken, progress: 1, total: 2 };
    await sendNotification({ method: 'notifications/progress', params: progress });
    await server.sendLoggingMessage({ level: 'info', data: { city } });
    const content = [
      { type: 'text', text: `Mild in ${city}`, annotations: { audience: ['user'], priority: 0.5 } },
      { type: 'image', data: 'AAAA', mimeType: 'image/png' },
      { type: 'resource_link', uri: 'weather://oslo', name: 'Oslo' },
      { type: 'resource', resource: { uri: 'weather://radar', blob: 'AAAA' } },
    ];
    return { content, structuredContent: { celsius: 11.5 } };
  });
  const read = (uri) => ({ contents: [{ uri: uri.href, text: 'Rain' }] });
  server.registerResource('today', 'weather://today', { mimeType: 'text/plain' }, read);
  server.registerResource('city', new ResourceTemplate('weather://city/{name}', { list: undefined }), {}, read);
  server.registerPrompt('pack', { argsSchema: { city: z.string() } }, ({ city }) => ({
    messages: [{ role: 'user', content: { type: 'text', text: `What do I pack for ${city}?` } }],
  }));
  return server;
}

async function talkTo(client) {
  await client.listTools();
  await client.callTool({ name: 'forecast', arguments: { city: 'Zürich' } }, undefined, { onprogress() {} });
  await client.callTool({ name: 'forecast', arguments: { city: 7 } });
  await client.listResources();
  await client.listResourceTemplates();
  await client.readResource({ uri: 'weather://city/oslo' });
  await client.listPrompts();
  await client.getPrompt({ name: 'pack', arguments: { city: 'Oslo' } });
  await expect(client.getPrompt({ name: 'missing' })).rejects.toThrow('not found');
}

const resultTypes = {
  initialize: 'InitializeResult',
  'tools/list': 'ListToolsResult',
  'tools/call': 'CallToolResult',
  'resources/list': 'ListResourcesResult',
  'resources/templates/list': 'ListResourceTemplatesResult',
  'resources/read': 'ReadResourceResult',
  'prompts/list': 'ListPromptsResult',
  'prompts/get': 'GetPromptResult',
};

/** Each message between the SDK's client and its server, as an envelope and as what it is in particular. */
export async function modelContextTraffic() {
  const documents = [];
  const methods = new Map();
  const tapped = (transport, side) => {
    const send = transport.send.bind(transport);
    transport.send = (message, options) => {
      const value = asJson(message);
      documents.push({ type: 'JSONRPCMessage', value });
      if (value.method) documents.push({ type: `${side}${'id' in value ? 'Request' : 'Notification'}`, value });
      if (value.method) methods.set(value.id, value.method);
      if (value.result) documents.push({ type: resultTypes[methods.get(value.id)], value: value.result });
      return send(message, options);
    };
    return transport;
  };
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'traveller', version: '1.0.0' });
  await weatherServer().connect(tapped(far, 'Server'));
  await client.connect(tapped(near, 'Client'));
  try {
    await talkTo(client);
  } finally {
    await client.close();
  }
  return documents;
}
