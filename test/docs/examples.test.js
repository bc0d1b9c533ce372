// @duration 150
import fs from 'node:fs';
import path from 'node:path';
import { checkExamples, examplesOf } from '../support/examples.js';
import { describeWith, listFiles, readText, root } from '../support/index.js';

const pages = ['README.md', ...listFiles(path.join(root, 'docs')).map((name) => `docs/${name}`)];

for (const page of pages.filter((name) => name.endsWith('.md') && fs.existsSync(path.join(root, name)))) {
  const examples = examplesOf(readText(root, page));
  if (examples.files.length + examples.statements.length === 0) continue;
  describeWith(examples.needs, page, () => {
    test('its examples work', () => checkExamples(examples));
  });
}

describeWith(['gcc'], 'the check of examples', () => {
  const check = (...blocks) => checkExamples(examplesOf(blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join('\n')));

  test('refuses code that does not compile', async () => {
    await expect(check('cpp a.cpp\nint number = "text";')).rejects.toThrow('does not compile');
  });

  test('refuses a program that prints something else', async () => {
    const program = 'cpp a.cpp\n#include <cstdio>\nint main() { std::puts("one"); }';
    await expect(check(program, 'text a.out\ntwo')).rejects.toThrow(/two.*one/s);
  });

  test('runs statements in order, and passes over excerpts', async () => {
    const blocks = ['cpp\nint count = 1;', 'cpp excerpt\nnot C++', 'cpp\nassert(count == 2);'];
    await expect(check(...blocks)).rejects.toThrow("`count == 2' failed");
  });
});
