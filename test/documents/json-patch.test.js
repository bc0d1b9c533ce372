import path from 'node:path';
import { compileAndRun, describeWithData, readText, root } from '../support/index.js';

describeWithData('json-patch-tests', 'json-patch-tests', (folder) => {
  test('every enabled case passes, without exceptions or RTTI', async () => {
    const cases = ['tests.json', 'spec_tests.json']
      .flatMap((name) => JSON.parse(readText(folder, name)))
      .filter((each) => 'patch' in each && !each.disabled);
    const output = await compileAndRun(path.join(root, 'test/documents/apply_patches.cpp'), {
      flags: ['-fno-exceptions', '-fno-rtti'],
      input: cases.map(({ doc, patch }) => JSON.stringify([doc, patch])).join('\n'),
    });
    const outcomes = output.trim().split('\n');

    expect(cases.length).toBeGreaterThan(90);
    expect(outcomes.map((line, index) => ({ patch: cases[index].patch, ...JSON.parse(line) }))).toEqual(
      cases.map((each) => ({
        patch: each.patch,
        failed: 'error' in each,
        document: 'expected' in each ? each.expected : each.doc,
      })),
    );
  });
});
