// @duration 30
// Programs use the names and member types that a release gave the published packages. Each line of a list is a name and
// a digest of its definition. A line may change only where the release was wrong, and then by hand.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { readText, root } from '../support/index.js';
import { definitionsIn } from './definitions.js';

const ENTRIES = {
  webhooks: '@octokit/webhooks-types/schema.d.ts',
  lsp: 'vscode-languageserver-protocol/lib/common/api.d.ts',
  devtools: 'devtools-protocol/types/protocol.d.ts',
  dap: '@vscode/debugprotocol/lib/debugProtocol.d.ts',
  mcp: '@modelcontextprotocol/sdk/dist/esm/spec.types.d.ts',
  estree: '@types/estree/index.d.ts',
  geojson: '@types/geojson/index.d.ts',
  har: '@types/har-format/index.d.ts',
  openapi: 'openapi-types/dist/index.d.ts',
};

const digestOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 8);

const lists = Object.entries(ENTRIES).flatMap(([name, entry]) => [
  [name, entry, 1],
  [`edition-2/${name}`, entry, 2],
]);

test.each(lists)('%s keeps its released definitions', (list, entry, edition) => {
  const { files } = generate({ files: [path.join(root, 'node_modules', entry)], edition });
  const definitions = definitionsIn(files[0].text);
  const fixture = path.join(root, 'test/surface/fixtures/packages', `${list}.txt`);
  if (process.env.TS2CPP_UPDATE && !fs.existsSync(fixture))
    fs.writeFileSync(fixture, [...definitions].map(([name, text]) => `${name} ${digestOf(text)}\n`).join(''));
  const changed = readText(fixture)
    .trimEnd()
    .split('\n')
    .map((line) => line.split(' '))
    .filter(([name, digest]) => digestOf(definitions.get(name) ?? '') !== digest)
    .map(([name]) => definitions.get(name) ?? `${name} is gone`);
  expect(changed).toEqual([]);
});
