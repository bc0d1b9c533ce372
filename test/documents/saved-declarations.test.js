import fs from 'node:fs';
import path from 'node:path';
import { readText, tempFolder, ts2cpp } from '../support/index.js';

const source = '/** Café */\nexport interface Menu {\n  drink: "café" | "thé";\n  note: `a\nb`;\n}\n';

async function generateFrom(bytes) {
  const cwd = tempFolder();
  fs.writeFileSync(path.join(cwd, 'menu.ts'), bytes);
  const { exitCode, stderr } = await ts2cpp(['menu.ts', '-o', 'out'], { cwd });
  return exitCode === 0 ? readText(cwd, 'out/menu.hpp') : stderr;
}

describe('declarations as editors save them', () => {
  let clean;
  beforeAll(async () => {
    clean = await generateFrom(source);
    expect(clean).toContain('struct Menu');
  });

  test.each([
    ['UTF-8 with a byte-order mark', `\uFEFF${source}`],
    ['CRLF', source.replaceAll('\n', '\r\n')],
    ['UTF-16LE', Buffer.from(`\uFEFF${source}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${source}`, 'utf16le').swap16()],
  ])('%s gives the same header', async (_, bytes) => {
    expect(await generateFrom(bytes)).toBe(clean);
  });

  test('a legacy code page is an error that names the place and the cause', async () => {
    expect(await generateFrom(Buffer.from(source, 'latin1'))).toMatch(/menu\.ts:3:.*UTF-8/);
  });
});
