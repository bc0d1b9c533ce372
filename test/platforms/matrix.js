// The jest file of scripts/platforms.js. It takes too long to be part of `npm test`.
import path from 'node:path';
import { WINDOWS_MACROS } from '../../dist/plan/identifiers.js';
import { editedTexts, suiteTexts } from '../runtime/verdicts.js';
import {
  compile,
  compileAndRun,
  compileDoctest,
  generateHeaders,
  root,
  run,
  sharedData,
  tempFolder,
} from '../support/index.js';
import { platforms } from './platforms.js';

const inTests = (name) => path.join(root, 'test', name);
const headersOf = (...names) => generateHeaders(names.map(inTests));
const decimalComma = 'de_DE.UTF-8';

let folder;
beforeAll(async () => {
  const suite = sharedData('json-test-suite');
  folder = tempFolder({ verdicts: editedTexts() + (suite ? suiteTexts(suite).join('') : '') });
  await run('localedef', ['-i', 'de_DE', '-f', 'UTF-8', path.join(folder, decimalComma)]);
});

/** Builds the files of one folder as one translation unit, and runs that in the C locale and with a decimal comma. */
async function checkUnit(area, names, includes, options) {
  const files = [...names.map((name) => `${area}/${name}.cpp`), 'platforms/locale.cpp'];
  const unit = tempFolder({ 'all.cpp': files.map((file) => `#include "${file}"\n`).join('') });
  const check = await compileDoctest(path.join(unit, 'all.cpp'), { ...options, includes: [inTests('.'), ...includes] });
  const env = { TS2CPP_VERDICTS: path.join(folder, 'verdicts'), TS2CPP_NUMBER_SAMPLES: '10000' };
  await check({ env });
  // LANGUAGE keeps the system's error messages in English.
  await check({ env: { ...env, LOCPATH: folder, TS2CPP_LOCALE: decimalComma, LANGUAGE: 'en' } });
}

function macroSchema() {
  const names = [...WINDOWS_MACROS.trim().split(/\s+/), 'min', 'max', 'Yield', 'TEXT', 'FAILED', 'GetObject'];
  return `export interface Members { ${names.map((name) => `${name}: number;`).join(' ')} }
    export enum Enumerators { ${names.join(', ')} }
    export type Literals = ${names.map((name) => `'${name}'`).join(' | ')};
    /** @open */
    export type OpenLiterals = Literals | 'other';`;
}

const suites = {
  async json(options) {
    const includes = [await headersOf('runtime/fixtures/wire.ts', 'runtime/fixtures/unions.ts')];
    const names = ['reading', 'writing', 'unions', 'text', 'numbers'];
    await checkUnit('runtime', names, [...includes, inTests('runtime/fixtures')], options);
  },
  async documents(options) {
    const includes = [await headersOf('documents/fixtures/fleet.ts')];
    await checkUnit('documents', ['value', 'pointer', 'streams', 'files'], includes, options);
  },
  async rpc(options) {
    const names = ['specification', 'dispatch', 'envelopes', 'framing', 'connections', 'threads', 'sockets'];
    await checkUnit('rpc/cpp', names, [await headersOf('rpc/calculator.ts')], options);
  },
  async 'rpc without exceptions'(options) {
    const includes = [await headersOf('rpc/calculator.ts')];
    expect(await compileAndRun(inTests('rpc/cpp/no-exceptions.cpp'), { ...options, includes })).toBe('12 negative\n');
  },
  async windows(options) {
    const includes = [
      await headersOf('rpc/calculator.ts'),
      await generateHeaders([inTests('fuzz/fixtures/schema.ts')], ['--namespace', 'all']),
      await generateHeaders({ 'macros.ts': macroSchema() }),
    ];
    const flags = ['-c', '-Wa,-mbig-obj'];
    await compile(inTests('platforms/windows.cpp'), { ...options, includes, flags });
    // Asio is only headers, which lie among those of the host.
    flags.push('-idirafter', '/usr/include');
    await compile(inTests('platforms/windows-sockets.cpp'), { ...options, flags });
  },
};

for (const name of process.env.TS2CPP_PLATFORMS.split(' '))
  for (const suite of platforms[name].suites)
    test.concurrent(`${name}: ${suite}`, async () => {
      // Jest reports only at the end, which is far off.
      const tell = (verdict) => process.stderr.write(`${verdict} ${name}: ${suite}\n`);
      await suites[suite](platforms[name]).catch((error) => {
        tell('FAILED');
        throw error;
      });
      tell('passed');
    });
