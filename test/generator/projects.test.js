// What a tsconfig brings: augmentations, scripts and references.
import fs from 'node:fs';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { tempFolder } from '../support/index.js';
import { declarationsIn, generateFrom } from './support.js';

const config = (fields, options) => JSON.stringify({ ...fields, compilerOptions: { module: 'preserve', ...options } });
const refersTo = (...paths) => JSON.stringify({ files: [], references: paths.map((each) => ({ path: each })) });

function inProject(sources, files = ['main.ts']) {
  const result = generateFrom({ 'tsconfig.json': config(), ...sources }, { tsconfig: 'tsconfig.json', files });
  const read = result.dependencies.map((file) => path.relative(result.cwd, file));
  return { ...result, read, code: result.files.map(({ text }) => declarationsIn(text)).join('') };
}

const main = 'export interface Settings { theme: string }';
const adding = (members, to = './main') => `export {};\ndeclare module '${to}' { interface Settings { ${members} } }`;
const withVolume = 'struct Settings { string_t theme; number_t volume; };';

describe('a file that nothing imports', () => {
  const usesGlobal = 'export interface Uses { settings: Settings }';
  const globalSettings = 'interface Settings { theme: string; volume: number }';

  test.each([
    ['an augmentation', { 'audio.ts': adding('volume: number') }],
    ['an augmentation in a .tsx file', { 'audio.tsx': `${adding('volume: number')}\nconst b = <b />;` }],
    ['an augmentation in UTF-16', { 'audio.ts': Buffer.from(adding('volume: number'), 'utf16le') }],
    ['`declare global`', { 'main.ts': usesGlobal, 'a.ts': `export {};\ndeclare global { ${globalSettings} }` }],
    ['a script', { 'main.ts': usesGlobal, 'a.ts': globalSettings }],
    [
      'a script whose namespace is not indented',
      {
        'main.ts': 'export interface Settings extends N.S {}',
        'a.ts': `namespace N {\nexport ${globalSettings.replace('Settings', 'S')}\n}`,
      },
    ],
    [
      'a script that only another addition needs',
      { 'audio.ts': adding('volume: Level["n"]'), 'level.ts': 'interface Level { n: number }' },
    ],
  ])('counts if it is %s', (_, sources) => {
    const { problems, code } = inProject({ 'main.ts': main, ...sources });
    expect([problems, code]).toEqual([[], expect.stringContaining(withVolume)]);
  });

  test('may add an export to a listed file', () => {
    const extra = "export {};\ndeclare module './main' { interface Extra { n: number } }";
    expect(inProject({ 'main.ts': main, 'extra.ts': extra }).code).toContain('struct Extra {');
  });

  test('does not count if the project excludes it', () => {
    const sources = {
      'main.ts': main,
      'a.ts': adding('volume: number'),
      'tsconfig.json': config({ exclude: ['a.ts'] }),
    };
    const { code, read } = inProject(sources);
    expect([code.includes('volume'), read]).toEqual([false, ['main.ts', 'tsconfig.json']]);
  });

  test('is a dependency, but is not loaded if it adds to nothing in use', () => {
    const { problems, read } = inProject({
      'main.ts': main,
      'app.ts':
        "import 'big';\ndeclare global { interface Window { app: 1 } }\ndeclare module 'big' { interface Big {} }",
      'plain.ts': "import 'big';",
      'node_modules/big/index.d.ts': 'export interface Big {}',
    });
    expect([problems, read]).toEqual([[], ['app.ts', 'main.ts', 'plain.ts', 'tsconfig.json']]);
  });

  test('may have a syntax error, even if an augmentation imports it', () => {
    const { problems, code } = inProject({
      'main.ts': main,
      'audio.ts': `import './imported';\n${adding('volume: number')}`,
      'imported.ts': 'export const = ;',
      'module.ts': 'export const = ;',
      'script.ts': 'const theme = ;',
    });
    expect([problems, code]).toEqual([[], expect.stringContaining(withVolume)]);
  });

  test.each([
    ['the augmentation', { 'a.ts': adding('volume: number').replace('interface', 'interfac') }, /^a\.ts:2:\d+: error/],
    [
      'a file that a type is read from',
      { 'a.ts': adding("volume: import('./b').B"), 'b.ts': 'export interface B { n: number }\nconst = ;' },
      /^b\.ts:2:\d+: error/,
    ],
  ])('stops the run with a syntax error in %s', (_, sources, error) => {
    expect(inProject({ 'main.ts': main, ...sources }).problems[0]).toMatch(error);
  });
});

describe('references', () => {
  const app = {
    'app/main.ts': "export type { Settings } from '@/settings';",
    'app/lib/settings.ts': main,
    'app/audio.ts': adding('volume: number', '@/settings'),
    'app/tsconfig.json': config({}, { paths: { '@/*': ['./lib/*'] } }),
  };
  const server = { 'server/api.ts': 'export interface Api { n: number }', 'server/tsconfig.json': config() };
  const warning = (text) => `tsconfig.json:1:13: warning: ${text}`;

  test.each([
    ['to a file', { 'tsconfig.json': refersTo('./server', './app/tsconfig.json') }],
    ['to a folder', { 'tsconfig.json': refersTo('./server', './app') }],
    ['through others, and in a circle', { 'tsconfig.json': refersTo('./a.json'), 'a.json': refersTo('.', './app') }],
  ])('are followed %s', (_, configs) => {
    const { problems, code, read } = inProject({ ...app, ...server, ...configs }, ['app/main.ts']);
    expect([problems, code]).toEqual([[], expect.stringContaining(withVolume)]);
    expect(read).toEqual(expect.arrayContaining([...Object.keys(configs), ...Object.keys(app)]));
    expect(read).not.toContain('server/api.ts');
  });

  test('are followed through a link', () => {
    const cwd = tempFolder({ ...app, 'tsconfig.json': refersTo('./link') });
    fs.symlinkSync('app', path.join(cwd, 'link'));
    expect(generate({ cwd, files: ['link/main.ts'], tsconfig: 'tsconfig.json' }).diagnostics).toEqual([]);
  });

  test('are left alone if the tsconfig holds the files itself', () => {
    expect(
      inProject({ 'main.ts': main, 'tsconfig.json': config({ references: [{ path: './gone' }] }) }).problems,
    ).toEqual([]);
  });

  test("give a package's file the project of the others", () => {
    const sources = { ...app, 'node_modules/p/p.d.ts': 'export type P = 1 | 2;', 'tsconfig.json': refersTo('./app') };
    expect(inProject(sources, ['app/main.ts', 'node_modules/p/p.d.ts']).problems).toEqual([]);
  });

  test.each([
    [
      'files of different projects',
      { 'tsconfig.json': refersTo('./app', './server') },
      ['app/lib/settings.ts', 'server/api.ts'],
      'the listed files lie in different projects (app/lib/settings.ts in app/tsconfig.json, server/api.ts in server/tsconfig.json), so the settings of tsconfig.json apply',
    ],
    [
      'a file of two projects',
      { 'tsconfig.json': refersTo('./app', './all.json'), 'all.json': config() },
      ['app/main.ts'],
      'app/tsconfig.json and all.json each hold the listed files, so the settings of app/tsconfig.json apply',
    ],
    [
      'a file of no project',
      { 'tsconfig.json': refersTo('./app') },
      ['app/main.ts', 'server/api.ts'],
      'no project holds server/api.ts, so the settings of app/tsconfig.json apply',
    ],
    [
      'a project that is missing',
      { 'tsconfig.json': refersTo('./gone', './app') },
      ['app/main.ts'],
      'cannot read the project gone/tsconfig.json',
    ],
    [
      'a folder in the place of a tsconfig',
      { 'tsconfig.json': refersTo('./odd.json', './app'), 'odd.json/file': '' },
      ['app/main.ts'],
      'cannot read the project odd.json',
    ],
  ])('warn of %s', (_, configs, files, message) => {
    expect(inProject({ ...app, ...server, ...configs }, files).problems).toEqual([warning(message)]);
  });

  test('report a mistake in the project that applies', () => {
    const sources = {
      ...server,
      'server/tsconfig.json': config({}, { strict: 1 }),
      'tsconfig.json': refersTo('./server'),
    };
    expect(inProject(sources, ['server/api.ts']).problems).toEqual([
      expect.stringMatching(/^server\/tsconfig.json:1:.*TS5024/),
    ]);
  });
});

test('a .tsx file can be listed', () => {
  const card =
    'export interface Card<T = string> { title: T }\nexport const View = (card: Card) => <b>{card.title}</b>;';
  const { problems, files } = generateFrom({ 'card.tsx': card }, { files: ['card.tsx'] });
  expect([problems, files[0].path]).toEqual([[], 'card.hpp']);
  expect(declarationsIn(files[0].text)).toContain('struct Card { string_t title; };');
});
