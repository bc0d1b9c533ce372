// The jest file of scripts/platforms.js. It takes too long to be part of `npm test`.
import fs from 'node:fs';
import path from 'node:path';
import { WINDOWS_MACROS } from '../../dist/plan/identifiers.js';
import { checkNamesakes } from '../plugins/namesakes.js';
import { editedTexts, suiteTexts } from '../runtime/verdicts.js';
import { examplesOf } from '../support/examples.js';
import {
  compile,
  compileAndRun,
  compileDoctest,
  generateHeaders,
  readText,
  root,
  run,
  sharedData,
  tempFolder,
} from '../support/index.js';
import { digitsTable } from './digits.js';
import { checkDlls, checkLibcxxLibraries } from './dll.js';
import { hostSuites } from './hosts.js';
import { platforms } from './platforms.js';
import { checkPnpm } from './pnpm.js';

const inTests = (name) => path.join(root, 'test', name);
const glibcComma = 'de_DE.UTF-8';

const generated = new Map();
/** Every platform compiles the same headers. */
function headersOf(...names) {
  if (!generated.has(`${names}`)) generated.set(`${names}`, generateHeaders(names.map(inTests)));
  return generated.get(`${names}`);
}

let data;
let locales;
beforeAll(async () => {
  const suite = sharedData('json-test-suite');
  data = tempFolder({ verdicts: editedTexts() + (suite ? suiteTexts(suite).join('') : ''), digits: digitsTable() });
  locales = tempFolder();
  await run('localedef', ['-i', 'de_DE', '-f', 'UTF-8', path.join(locales, glibcComma)]);
});

const withFlags = (options, ...flags) => ({ ...options, flags: [...(options.flags ?? []), ...flags] });

/** A program of Emscripten has a small stack and heap, and sees neither the host's files nor its environment. */
const roomForEmscripten = () => [
  ...['-sPROXY_TO_PTHREAD', '-sEXIT_RUNTIME', '-sSTACK_SIZE=8MB', '-sINITIAL_MEMORY=1GB'],
  ...['--embed-file', data, '--pre-js', inTests('platforms/environment.js')],
];

/** GNU ld takes minutes over a large unoptimised object for Windows. The smaller programs keep it. */
function lldForMingw() {
  // Debian's MinGW ignores -fuse-ld.
  const folder = tempFolder();
  fs.writeFileSync(path.join(folder, 'collect2'), '#!/bin/sh\nexec ld.lld-19 "$@"\n', { mode: 0o755 });
  return [`-B${folder}`, '-fno-use-linker-plugin', '-Wl,--stack,0x200000'];
}

/** Builds files as one translation unit, and runs that in the C locale and with a decimal comma. */
async function checkUnit(names, includes, platform) {
  const text = [...names, 'platforms/locale'].map((name) => `#include "${name}.cpp"\n`).join('');
  const unit = path.join(tempFolder({ 'all.cpp': text }), 'all.cpp');
  const { compileOnly, comma = glibcComma, toolchain } = platform;
  const options = {
    ...withFlags(platform, '-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS'),
    includes: [inTests('.'), ...includes],
  };
  if (compileOnly) return compile(unit, withFlags(options, '-c'));
  const linking = { emscripten: roomForEmscripten, mingw: lldForMingw }[toolchain]?.() ?? [];
  const check = await compileDoctest(unit, withFlags(options, ...linking));
  const env = {
    TS2CPP_VERDICTS: path.join(data, 'verdicts'),
    TS2CPP_DIGITS: path.join(data, 'digits'),
    TS2CPP_NUMBER_SAMPLES: '10000',
  };
  await check({ env });
  // LANGUAGE keeps the system's error messages in English.
  if (comma) await check({ env: { ...env, LOCPATH: locales, TS2CPP_LOCALE: comma, LANGUAGE: 'en' } });
}

const within = (area, names) => names.map((name) => `${area}/${name}`);

function macroSchema() {
  const names = [...WINDOWS_MACROS.trim().split(/\s+/), 'min', 'max', 'Yield', 'TEXT', 'FAILED', 'GetObject'];
  return `export interface Members { ${names.map((name) => `${name}: number;`).join(' ')} }
    export enum Enumerators { ${names.join(', ')} }
    export type Literals = ${names.map((name) => `'${name}'`).join(' | ')};
    /** @open */
    export type OpenLiterals = Literals | 'other';`;
}

const suites = {
  ...hostSuites,
  async 'quick-start'(platform) {
    const { files } = examplesOf(readText(root, 'README.md'));
    const example = (name) => files.find((file) => file.name === name).text;
    const source = { text: example('main.cpp') };
    const includes = [await generateHeaders({ 'user.ts': example('user.ts') }, ['--edition', '2'])];
    const options = { ...platform, includes };
    if (platform.compileOnly) await compile(source, withFlags(options, '-c'));
    else expect((await compileAndRun(source, options)).trimEnd()).toBe(example('main.out').trimEnd());
  },
  async json(options) {
    const includes = [await headersOf('runtime/fixtures/wire.ts', 'runtime/fixtures/unions.ts')];
    const names = [...within('runtime', ['reading', 'writing', 'unions', 'text', 'numbers']), 'platforms/digits'];
    await checkUnit(names, [...includes, inTests('runtime/fixtures')], options);
  },
  async documents(options) {
    const includes = [await headersOf('documents/fixtures/fleet.ts')];
    await checkUnit(
      within('documents', ['value', 'pointer', 'streams', 'files', 'access', 'lenient', 'update']),
      includes,
      options,
    );
  },
  async 'edition-2'(options) {
    const second = (...names) => generateHeaders(names.map(inTests), ['--edition', '2']);
    const wire = [await second('wire/fixtures/defaults.ts', 'wire/fixtures/uploads.ts')];
    await checkUnit(within('wire', ['defaults', 'uploads']), wire, options);
    const layout = [await second('layout/fixtures/holders.ts', 'layout/fixtures/values.ts'), inTests('runtime')];
    await checkUnit(
      within('layout', ['holders', 'values']),
      [...layout, await headersOf('layout/fixtures/older.ts')],
      options,
    );
  },
  async rpc(options) {
    const names = ['specification', 'dispatch', 'envelopes', 'framing', 'connections', 'threads', 'carriers'];
    // Asio has no sockets to work with there.
    if (options.toolchain !== 'emscripten') names.push('sockets', 'socket-files', 'inheritance');
    await checkUnit(within('rpc/cpp', names), [await headersOf('rpc/calculator.ts')], options);
  },
  // An optimiser keeps numbers in registers, which on the x87 are wider than a double.
  'optimised-digits': (options) => checkUnit(['platforms/digits'], [], withFlags(options, '-O2')),
  async 'small-stack'(options) {
    const includes = [await generateHeaders([inTests('platforms/fixtures/nested.ts')])];
    expect(await compileAndRun(inTests('platforms/small-stack.cpp'), { ...options, includes })).toBe('48 96 ok\n');
  },
  // Some warnings come only from the optimiser.
  async warnings(options) {
    const includes = [
      await headersOf('rpc/calculator.ts'),
      await generateHeaders([inTests('fuzz/fixtures/schema.ts')], ['--namespace', 'all']),
    ];
    const strict = ['-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wdouble-promotion', '-Wold-style-cast'];
    await compile(inTests('platforms/warnings.cpp'), { ...withFlags(options, ...strict, '-O2', '-c'), includes });
  },
  async 'windows-files'(options) {
    await compileAndRun(inTests('documents/files_windows.cpp'), options);
  },
  async stdio(options) {
    const framed = (body) => `Content-Length: ${body.length}\r\n\r\n${body}`;
    const input = framed('{"jsonrpc":"2.0",\r\n"id":1,"method":"subtract","params":[5,1.5]}');
    const includes = [await headersOf('rpc/calculator.ts')];
    const output = await compileAndRun(inTests('platforms/stdio.cpp'), { ...options, includes, input });
    expect(output).toBe(framed('{"jsonrpc":"2.0","id":1,"result":3.5}'));
  },
  async 'rpc-without-exceptions'(options) {
    const includes = [await headersOf('rpc/calculator.ts')];
    expect(await compileAndRun(inTests('rpc/cpp/no-exceptions.cpp'), { ...options, includes })).toBe('12 negative\n');
  },
  async 'rpc-without-threads'(options) {
    const page = ['--pre-js', inTests('platforms/no-threads.js'), '-sEXPORTED_RUNTIME_METHODS=ccall'];
    const output = await compileAndRun(inTests('platforms/no-threads.cpp'), withFlags(options, ...page));
    expect(output.trimEnd().split('\n')).toEqual([
      ...['5050', 'Ada', 'The peer did not answer in time'],
      ...['This thread cannot wait for the peer: use future::then()', 'goodbye', 'closed'],
    ]);
  },
  dlls: checkDlls,
  install: checkPnpm,
  namesakes: checkNamesakes,
  'shared-libraries': checkLibcxxLibraries,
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

for (const [name, suite] of JSON.parse(process.env.TS2CPP_PLATFORMS))
  test.concurrent(`${name}:${suite}`, async () => {
    const start = Date.now();
    // Jest reports only at the end, which is far off.
    const tell = (verdict) =>
      process.stderr.write(`${verdict} ${name}:${suite}, ${Math.round((Date.now() - start) / 1000)} s\n`);
    await suites[suite](platforms[name]).catch((error) => {
      tell('FAILED');
      process.stderr.write(`${error.message}\n`);
      throw error;
    });
    tell('passed');
  });
