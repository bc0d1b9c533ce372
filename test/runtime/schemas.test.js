// @duration 45
import path from 'node:path';
import {
  compile,
  compileAndRun,
  describeWith,
  generateHeaders,
  root,
  run,
  tempFolder,
  toolchains,
  tryCompile,
  tryRun,
} from '../support/index.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A program that prints each line of its input as a `type` writes it back, or the path of its error. */
const echo = (type) => `#include "main.hpp"
#include <iostream>
int main()
{
    for (std::string line; std::getline(std::cin, line);)
    {
        const auto parsed = json::try_parse<${type}>(line);
        std::cout << (parsed ? json::serialize(*parsed) : parsed.error().path) << '\\n';
    }
}
`;

describeWith(toolchains.clang.needs, 'a schema as wide as published ones', () => {
  test('has 250 alternatives, 300 members and 1000 enumerators', async () => {
    const schema = `export type Code = ${times(1000, (i) => `'code${i}'`).join(' | ')};
      export interface Wide { kind: 'wide'; ${times(300, (i) => `member${i}${i % 2 ? '?' : ''}: Code;`).join(' ')} }
      export type Event = Wide | ${times(249, (i) => `{ kind: 'k${i}'; n: number }`).join(' | ')};`;
    const members = times(300, (i) => [`member${i}`, `code${999 - i}`]);
    const wide = (entries) => JSON.stringify({ kind: 'wide', ...Object.fromEntries(entries) });
    const cases = [
      [wide(members), wide(members)],
      [wide(members.toReversed()), wide(members)],
      [wide(members.toSpliced(199, 1)), wide(members.toSpliced(199, 1))],
      ...[0, 64, 128, 298].map((index) => [wide(members.toSpliced(index, 1)), `/member${index}`]),
      ...times(249, (i) => [`{"n":1,"kind":"k${i}"}`, `{"kind":"k${i}","n":1}`]),
    ];
    const output = await compileAndRun(
      { text: echo('Event') },
      {
        toolchain: 'clang',
        includes: [await generateHeaders({ 'main.ts': schema })],
        input: cases.map(([text]) => text).join('\n'),
      },
    );
    expect(output.trimEnd().split('\n')).toEqual(cases.map(([, expected]) => expected));
  });
});

describeWith(['gcc'], 'template literal types', () => {
  const hole = (name) => `\${${name}}`;
  const [text, number, bigint] = ['string', 'number', 'bigint'].map(hole);
  const patterns = [
    number,
    bigint,
    `${number}px`,
    `a${text}a`,
    `${text}-${number}`,
    `${number}${number}`,
    `$${text}.${number}.${text}`,
  ];
  const samples = [
    '',
    ' ',
    '1',
    '-1',
    '+1',
    '01',
    '1.',
    '.5',
    '.',
    '1e3',
    '1e',
    '1e999',
    '0x1F',
    '-0x1',
    '0b2',
    '1_0',
    ' 1\n',
    '\u00a01',
    'Infinity',
  ];
  samples.push(
    '12',
    '1px',
    'px',
    '1pxpx',
    'a',
    'aa',
    'aéa',
    'a-1',
    'a-b-1',
    'a--1',
    '-1-',
    '$a.1.b',
    '$.1.',
    '$a.b.1.c',
    'a.1.b',
  );

  test('accept the strings that the TypeScript checker accepts', async () => {
    const schema = `export interface Patterns { ${patterns.map((pattern, i) => `p${i}?: \`${pattern}\`;`).join(' ')} }\n`;
    const documents = patterns.flatMap((_, i) => samples.map((sample) => JSON.stringify({ [`p${i}`]: sample })));
    const folder = tempFolder({
      'check.ts': schema + documents.map((json, i) => `const c${i}: Patterns = ${json};\n`).join(''),
    });
    const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
    const { stdout } = await tryRun(process.execPath, [tsc, '--noEmit', '--strict', 'check.ts'], { cwd: folder });
    const refused = new Set([...stdout.matchAll(/^check\.ts\((\d+),/gm)].map(([, line]) => line - 2));
    const includes = [await generateHeaders({ 'main.ts': schema })];
    const output = (await compileAndRun({ text: echo('Patterns') }, { includes, input: documents.join('\n') })).split(
      '\n',
    );
    expect(documents.filter((_, i) => output[i].startsWith('{'))).toEqual(documents.filter((_, i) => !refused.has(i)));
    expect(refused.size).toBeLessThan(documents.length - 20);
  });
});

describeWith(['gcc'], '--compiled', () => {
  test('leaves the codecs to the source file, which alone defines them', async () => {
    const schema = 'export type Tree = string | Tree[];\nexport namespace n { export interface Leaf { tree: Tree } }';
    const folder = await generateHeaders({ 'main.ts': schema }, ['--compiled']);
    const user = await compile({ text: echo('n::Leaf') }, { includes: [folder], flags: ['-c'] });
    const alone = await tryCompile(user);
    expect(alone.stderr).toMatch(/undefined reference to .*reading.*Leaf/);
    expect(alone.stderr).toMatch(/undefined reference to .*writing.*Leaf/);
    const program = await compile([user, path.join(folder, 'main.cpp')]);
    expect((await run(program, [], { input: '{"tree":["a",[]]}\n{"tree":[1]}' })).stdout).toBe(
      '{"tree":["a",[]]}\n/tree/0\n',
    );
  });
});
