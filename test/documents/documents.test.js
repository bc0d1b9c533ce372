// @duration 50
import path from 'node:path';
import {
  compileAndRun,
  describeWith,
  generateHeaders,
  root,
  runDoctest,
  tempFolder,
  toolchains,
  tryCompile,
} from '../support/index.js';

const here = (name) => path.join(root, 'test/documents', name);
const names = ['value', 'pointer', 'streams', 'files', 'access', 'lenient', 'update'];

let includes;
let sources;
beforeAll(async () => {
  includes = [await generateHeaders([here('fixtures/fleet.ts')]), here('.')];
  // One translation unit instantiates each codec once.
  sources = path.join(tempFolder({ 'all.cpp': names.map((name) => `#include "${name}.cpp"\n`).join('') }), 'all.cpp');
});

describeWith(
  ['doctest', 'clang-sanitizers', ...toolchains['libc++'].needs],
  'values, pointers, streams and files',
  () => {
    const flags = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
    test('under sanitizers, with Clang and libc++', () =>
      runDoctest(sources, { includes, flags, toolchain: 'libc++', std: 20 }));
  },
);

describeWith(['gcc'], 'json::match', () => {
  test('says in one short message which alternative has no case', async () => {
    const text = `#include "fleet.hpp"
      int size(const Term& term) { return json::match(term, [](const Leaf&) { return 1; }); }`;
    const { stderr } = await tryCompile({ text }, { includes, syntaxOnly: true });
    expect(stderr).toContain('match_has_no_case_for<Flip>');
    expect(stderr.match(/error:/g)).toHaveLength(1);
    expect(stderr.split('\n').length).toBeLessThan(15);
  });
});

describeWith(['gcc'], 'streams of items', () => {
  const megabytes = process.env.TS2CPP_STREAM_MEGABYTES ?? '96';

  test(`stay under 32 MB for files of ${megabytes} MB`, async () => {
    const output = await compileAndRun(here('bounded_memory.cpp'), { includes, flags: ['-O1'], args: [megabytes] });
    const { written, lines, items, peakKilobytes } = JSON.parse(output);
    expect(written).toBeGreaterThan(100_000);
    expect([lines, items]).toEqual([written, written]);
    expect(peakKilobytes).toBeLessThan(32 * 1024);
  });
});
