// @duration 40
import path from 'node:path';
import fc from 'fast-check';
import {
  compileAndRun,
  describeWith,
  generateHeaders,
  root,
  runDoctest,
  tempFolder,
  toolchains,
} from '../support/index.js';
import { randomCases } from './oracle.js';

const here = (name) => path.join(root, 'test/wire', name);
const flags = ['-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wold-style-cast'];

let includes;
beforeAll(async () => {
  includes = [
    await generateHeaders(
      ['defaults', 'uploads'].map((name) => here(`fixtures/${name}.ts`)),
      ['--edition', '2', '--werror'],
    ),
    await generateHeaders([here('fixtures/earlier.ts')]),
    here('.'),
  ];
});

describeWith(['doctest', ...toolchains['libc++'].needs], 'defaults, wire types and aliases with constraints', () => {
  test('with Clang, libc++ and C++20', () => {
    const folder = tempFolder({ 'all.cpp': '#include "defaults.cpp"\n#include "uploads.cpp"\n' });
    return runDoctest(path.join(folder, 'all.cpp'), { includes, flags, toolchain: 'libc++', std: 20 });
  });
});

describeWith(['doctest', 'gcc', 'pugixml'], 'wire types beside other code', () => {
  test('with GCC', () => runDoctest(here('beside.cpp'), { includes, flags, libs: ['pugixml'] }));
});

describeWith(['clang', 'clang-sanitizers'], 'random dates, bytes and ids', () => {
  const count = Number(process.env.TS2CPP_WIRE_CASES ?? 2000);

  test(`are what Node.js takes them for, ${count} of each`, async () => {
    const [numbers] = fc.sample(fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))), { seed: count, numRuns: 1 });
    const below = (limit) => numbers.next().value % limit;
    const cases = randomCases({ below, pick: (items) => items[below(items.length)] }, count);
    const output = await compileAndRun(here('echo.cpp'), {
      includes,
      toolchain: 'clang',
      flags: ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
      input: cases.map(([document]) => `${document}\n`).join(''),
    });
    const lines = output.split('\n');
    const wrong = cases.flatMap(([document, due], at) => (lines[at] === due ? [] : { document, due, got: lines[at] }));
    expect(wrong.slice(0, 10)).toEqual([]);
    const refused = cases.filter(([, due]) => due === 'refused').length / cases.length;
    expect(refused).toBeGreaterThan(0.1);
    expect(refused).toBeLessThan(0.5);
  });
});
