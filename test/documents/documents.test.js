// @duration 80
import path from 'node:path';
import { compileAndRun, describeWith, generateHeaders, root, runDoctest, toolchains } from '../support/index.js';

const here = (name) => path.join(root, 'test/documents', name);
const sources = ['value.cpp', 'pointer.cpp', 'streams.cpp', 'files.cpp'].map(here);

let includes;
beforeAll(async () => {
  includes = [await generateHeaders([here('fixtures/fleet.ts')])];
});

describeWith(['doctest', 'gcc'], 'values, pointers, patches, streams and files', () => {
  test('with GCC', () => runDoctest(sources, { includes }));
});

describeWith(['doctest', 'clang-sanitizers', ...toolchains['libc++'].needs], 'the same under sanitizers', () => {
  const flags = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
  test('with Clang, libc++ and C++20', () => runDoctest(sources, { includes, flags, toolchain: 'libc++', std: 20 }));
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
