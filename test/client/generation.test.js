// @duration 20
import fs from 'node:fs';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import { describeWith, listFiles, readText, root, tempFolder, tryRun, ts2cpp, writeFiles } from '../support/index.js';
import { here } from './support.js';

const service = (name, methods = 'now(): Date') => `/** @service */\n${name} { ${methods} }\n`;
const clock = service('export interface Clock');
const options = ['--edition', '2', '-o', 'out'];

describe('a client passes', () => {
  const strict = `strict exactOptionalPropertyTypes noUncheckedIndexedAccess noUnusedLocals noUnusedParameters
    noImplicitOverride noImplicitReturns noPropertyAccessFromIndexSignature verbatimModuleSyntax declaration noEmit`;
  const sources = {
    'api/default.mts': service(
      'export default interface lower',
      '/** A star and a slash: *\\/ */ "it\'s"(a: 1n): void',
    ),
    'api/nested.d.ts': `export namespace Admin {\n${service('interface Users', '__proto__(): void')}}`,
    'api/script.d.ts': service('interface Transport'),
    'api/ambient.d.ts': `declare module 'acme' {\n${service('interface Type', 'f(a: `\\n/${number}$`): void')}}`,
    'api/assigned.d.cts': `${service('interface Host')}export = Host;`,
    'api/renamed.tsx': "export type { Clock as Watch } from '../clock.js';",
    'api/data.ts': 'export interface Point { x: number }',
    'clock.ts': clock,
  };
  let cwd;

  beforeAll(async () => {
    const fixtures = ['lab.ts', 'forms.ts', 'usage.ts'].map((name) => [name, readText(here('fixtures'), name)]);
    cwd = tempFolder({ ...sources, ...Object.fromEntries(fixtures), 'package.json': '{"type": "module"}' });
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(cwd, 'node_modules'));
    for (const args of [
      [...Object.keys(sources), '--client-dir', 'web/src'],
      ['lab.ts', 'forms.ts', '--client-dir', '.'],
    ])
      expect(await ts2cpp([...args, ...options], { cwd })).toMatchObject({ exitCode: 0 });
  });

  async function check(compiler, files, settings) {
    const compilerOptions = { ...Object.fromEntries(strict.split(/\s+/).map((flag) => [flag, true])), ...settings };
    writeFiles(cwd, { 'tsconfig.json': JSON.stringify({ compilerOptions, include: files }) });
    const tsc = path.join(root, 'node_modules', compiler, 'bin/tsc');
    expect(await tryRun(process.execPath, [tsc], { cwd })).toMatchObject({ all: '', exitCode: 0 });
  }

  test.each([
    ['typescript', 'nodenext', 'nodenext'],
    ['typescript-5', 'esnext', 'bundler'],
  ])('%s with %s, and no types but those of ES2020', (compiler, module, moduleResolution) => {
    const bare = { target: 'es2020', lib: ['es2020'], types: [], jsx: 'react-jsx', isolatedDeclarations: true };
    return check(compiler, ['web'], { ...bare, erasableSyntaxOnly: true, module, moduleResolution });
  });

  test('for the types of browsers and of Node.js, and refuses wrong calls', () =>
    check('typescript', ['usage.ts'], { module: 'nodenext', types: ['node'], skipLibCheck: true }));

  test('its names on from the exports', () => {
    const text = listFiles(path.join(cwd, 'web')).map((name) => readText(cwd, 'web', name));
    const names = text.join().match(/(?<=^export function create)\w+/gm);
    expect(names.join(' ')).toBe(
      'TypeClient HostClient LowerClient AdminUsersClient WatchClient TransportClient ClockClient',
    );
  });
});

describe('generate()', () => {
  const run = (text, more) =>
    generate({ files: ['api.ts'], cwd: tempFolder({ 'api.ts': text }), edition: 2, client: true, ...more });
  const messagesOf = ({ diagnostics }) =>
    diagnostics.flatMap(({ severity, location, message }) =>
      severity === 'note' ? [] : `${location?.line} ${severity}: ${message}`,
    );

  test('gives a client that imports from beside it, or from clientDir', () => {
    const imports = (more) =>
      run(clock, more).files.map((file) => [file.path, ...(file.text.match(/^import .*/gm) ?? [])]);
    expect(imports()).toEqual([['api.hpp'], ['api.client.ts', "import type * as api from './api.js';"]]);
    expect(imports({ client: undefined, clientDir: 'a/b' })[1][1]).toContain("'../../api.js'");
  });

  test('refuses edition 1, a clash of names, and no service', () => {
    expect(messagesOf(run(clock, { edition: undefined }))).toEqual([
      expect.stringContaining('error: a client needs edition 2'),
    ]);
    const twins = `export namespace A {\n${service('export interface B')}}\n${service('export interface AB')}`;
    expect(messagesOf(run(twins))).toEqual([expect.stringMatching(/^6 error: .* createABClient/)]);
    expect(messagesOf(run('export type A = 1;'))).toEqual([expect.stringContaining('warning: the clients are empty')]);
  });

  test('warns at each place where a value may arrive as another', () => {
    const cases = [
      ['Date | string', 'Date and string'],
      ['string | bigint', 'string and bigint'],
      ['bigint | Uint8Array', 'bigint and Uint8Array'],
      ["'auto' | Uint8Array", 'string and Uint8Array'],
      ['`${number}` | bigint', 'string and bigint'],
      ['Uint8Array | ArrayBuffer', 'Uint8Array and ArrayBuffer'],
      ['Set<string> | number[]', 'Set and Array'],
      ['Float32Array | [number]', 'Float32Array and Array'],
      ['Map<string, 1> | Record<string, 1>', 'Map and object'],
      ['{ a: Date[] } | { a: string[]; b?: 1 }', 'Date and string'],
      ['Map<string | number, 1>', 'keys string and number'],
      ['Date | null | undefined', 'results undefined and null'],
      ['Map<1, 1> | Map<string, 1>', 'string and number'],
      ['{ price: 1; total(): number }', "without 'total'"],
      ['{ toJSON(): string }', 'this object .* its toJSON'],
      ['{ a: { cents: number; toJSON(): { text: string } }[] }', 'this object .* its toJSON'],
      ['Record<string, { toJSON(): 1 } | null>', 'this object .* its toJSON'],
      ['{ toJSON(): unknown }', 'this object .* its toJSON'],
      ['Partial<{ a: { toJSON(): Date } }>', 'this object .* its toJSON'],
      ["{ a: { toJSON(): string }[] }['a'][number]", 'this object .* its toJSON'],
      ["Pick<{ a: { toJSON(): string }; b: 1 }, 'b'>"],
      ['URL', "'URL' arrives in TypeScript as plain JSON"],
      ["Date | bigint | number | 'never' | null"],
      ['Date | Uint8Array | number[] | { a: 1 }'],
      ['`${number}px` | bigint'],
      ["{ k: 'a'; v: Date } | { k: 'b'; v: string }"],
      ['{ a: Date; b: 1 } | { a: string; c: 1 }'],
      ['[Date] | [string, string] | [1, Date]'],
      ['Map<string, 1> | { a: 2 }'],
      ['Map<number | "a", 1>'],
      ['{ price: 1; total?(): number }'],
    ];
    const methods = cases.map(([type], index) => `\nm${index}(): ${type};`).join('');
    const money = '\nclass Money { toJSON(): string { return ""; } }';
    const text = service('export interface All', `${methods}\nlast(): Money`) + money;
    expect(messagesOf(run(text)).filter((message) => !message.includes('has no JSON form'))).toEqual([
      ...cases.flatMap(([, words], index) => (words ? expect.stringMatching(`^${index + 3} warning: .*${words}`) : [])),
      expect.stringContaining("'Money' arrives in TypeScript as what its toJSON() gives"),
    ]);
  });
});

test('the command line checks, prunes and guards clients as it does headers', async () => {
  const banner = '// Generated by ts2cpp\n';
  const others = { 'web/mine.client.ts': '// Mine\n', 'web/node_modules/x/a.client.ts': banner, 'web/a.hpp': banner };
  const cwd = tempFolder({ 'api.ts': clock, 'mine.ts': '', 'web/old.client.ts': banner, ...others });
  const run = (...args) => ts2cpp(['api.ts', ...options, ...args], { cwd });
  const inWeb = (...args) => run('--client-dir', 'web', ...args);
  await run('--client');
  expect(readText(cwd, 'out/api.client.ts')).toContain("from '../api.js'");
  expect((await inWeb('--check')).stderr).toContain('web/api.client.ts is out of date');
  expect((await inWeb('mine.ts')).stderr).toContain('web/mine.client.ts is in the way');
  expect(await inWeb('--prune')).toMatchObject({ exitCode: 0 });
  expect(listFiles(cwd)).toEqual(
    ['api.ts', 'mine.ts', 'out/api.hpp', 'web/api.client.ts', ...Object.keys(others)].sort(),
  );
  expect((await inWeb('web/api.client.ts')).stderr).toContain('is an input, and also the client of api.ts');
});

describeWith(cmakeNeeds, 'CLIENT_DIR', () => {
  test('is kept up to date, also where the tsconfig holds it', async () => {
    const lists = (words) =>
      listsFile(`find_package(ts2cpp CONFIG REQUIRED)
add_library(api INTERFACE)
add_ts2cpp_headers(api SOURCES api/clock.ts EDITION 2 TSCONFIG tsconfig.json ${words})`);
    const project = new Project({
      'CMakeLists.txt': lists('CLIENT_DIR web'),
      'api/clock.ts': clock,
      'tsconfig.json': '{}',
    });
    const client = path.join(project.source, 'web/api/clock.client.ts');
    await project.configure(useCheckout);
    await project.build();
    project.replace('api/clock.ts', 'now', 'later');
    await project.build();
    expect(readText(client)).toMatch(/from '\.\.\/\.\.\/api\/clock\.js'.*later: Remote/s);
    await project.expectNothingToDo();
    fs.rmSync(client);
    await project.build();
    expect(fs.existsSync(client)).toBe(true);
    project.write({ 'CMakeLists.txt': lists('') });
    await project.build();
    expect(fs.existsSync(client)).toBe(false);
  });
});
