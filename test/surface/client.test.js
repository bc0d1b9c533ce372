// What programs may rely on in a generated client. As in surface.test.js, a line may be added, but never changed.
import fs from 'node:fs';
import path from 'node:path';
import { generateHeaders, readText, root } from '../support/index.js';

test('the exports of a client, and their members', async () => {
  const source = '/** @service */ export interface Library { find(id: bigint): string }';
  const text = readText(await generateHeaders({ 'api.ts': source }, ['--edition', '2', '--client']), 'api.client.ts');
  const exported = [...text.matchAll(/^export (\w+ \w+)(.*?)^\}/gms)];
  const lines = exported.flatMap(([, head, body]) => {
    const members = head.startsWith('function') ? [] : (body.match(/(?<=^ {2}(readonly )?)\w+\??(?=[(:])/gm) ?? []);
    return [head, ...new Set(members.map((member) => `${head}.${member}`))];
  });
  expect(exported).toHaveLength(text.match(/^export /gm).length);
  const list = path.join(root, 'test/surface/fixtures/client.txt');
  if (process.env.TS2CPP_UPDATE) fs.writeFileSync(list, `${lines.join('\n')}\n`);
  expect(lines).toEqual(readText(list).trimEnd().split('\n'));
});
