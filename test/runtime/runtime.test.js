// @duration 110
import path from 'node:path';
import {
  describeWith,
  describeWithData,
  generateHeaders,
  root,
  runDoctest,
  sharedData,
  tempFolder,
  toolchains,
} from '../support/index.js';
import { editedTexts, suiteTexts } from './verdicts.js';

const here = (name) => path.join(root, 'test/runtime', name);
const suite = sharedData('json-test-suite');

let common;
let folder;
beforeAll(async () => {
  // One translation unit instantiates each codec once.
  const unit = (...names) => names.map((name) => `#include "${name}.cpp"\n`).join('');
  folder = tempFolder({
    'all.cpp': unit('reading', 'writing', 'unions', 'text'),
    'bytes.cpp': unit('text', 'numbers'),
    verdicts: editedTexts() + (suite ? suiteTexts(suite).join('') : ''),
  });
  const headers = await generateHeaders([here('fixtures/wire.ts'), here('fixtures/unions.ts')]);
  common = {
    includes: [headers, here('.'), here('fixtures')],
    env: { TS2CPP_VERDICTS: path.join(folder, 'verdicts') },
  };
});

const check = (name, options) => runDoctest(path.resolve(folder, name), { ...common, ...options });

describeWith(['doctest', 'gcc'], 'the runtime with GCC', () => {
  test('converts numbers as <charconv> does', () => check(here('numbers.cpp'), { flags: ['-O1'] }));
  test('gives the same results with the vector paths off', () =>
    check('bytes.cpp', {
      std: 20,
      flags: ['-DTS2CPP_PORTABLE'],
      env: { ...common.env, TS2CPP_NUMBER_SAMPLES: '30000' },
    }));
  test('holds its limits in a release build', () => check(here('limits.cpp'), { flags: ['-O2'] }));
});

describeWith(
  ['doctest', 'clang-sanitizers', ...toolchains['libc++'].needs],
  'the runtime with Clang and libc++',
  () => {
    const flags = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
    test('keeps the wire rules as C++23 under sanitizers', () =>
      check('all.cpp', { toolchain: 'libc++', std: 23, flags }));
  },
);

describeWithData('json-test-suite', 'JSONTestSuite', (data) => {
  test('is among the texts of every run above', () => {
    const count = (verdict) => suiteTexts(data).filter((line) => line.startsWith(verdict)).length;
    expect(['yes', 'no', 'either'].map(count)).toEqual([95, 188, 35]);
  });
});
