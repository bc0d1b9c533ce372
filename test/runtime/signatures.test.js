// @duration 30
import path from 'node:path';
import { describeWith, generateHeaders, root, runDoctest } from '../support/index.js';

const here = path.join(root, 'test/runtime');

describeWith(['doctest', 'clang', 'clang-sanitizers'], 'several index signatures', () => {
  test('hold on every way in and out', async () => {
    const headers = await generateHeaders([path.join(here, 'fixtures/signatures.ts')]);
    const flags = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
    await runDoctest(path.join(here, 'signatures.cpp'), { toolchain: 'clang', includes: [headers, here], flags });
  });
});
