// The official client, connected to a program.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';

const patient = { timeout: 300_000 };

/** Having listed the `tools`, the client holds each result to its schema. `complaints` are what it found amiss. */
export async function connectTo(command) {
  const client = new Client({ name: 'tests', version: '1' }, { capabilities: { roots: {} } });
  const complaints = [];
  client.onerror = (error) => complaints.push(error.message);
  client.setRequestHandler(ListRootsRequestSchema, () => ({ roots: [{ uri: 'file:///a\nb' }] }));
  await client.connect(new StdioClientTransport({ command }), patient);
  const { tools } = await client.listTools(undefined, patient);
  return {
    client,
    complaints,
    tools: Object.fromEntries(tools.map((tool) => [tool.name, tool])),
    call: (name, given, options) => client.callTool({ name, arguments: given }, undefined, { ...patient, ...options }),
    ping: () => client.ping(patient),
  };
}
