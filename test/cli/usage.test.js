import fs from 'node:fs';
import path from 'node:path';
import { parseArguments } from '../../dist/cli/arguments.js';
import { formatDiagnostic } from '../../dist/cli/diagnostics.js';
import { options } from '../../dist/cli/options.js';
import { commonFolder, headerPath } from '../../dist/model/paths.js';
import { listFiles, readText, root, tempFolder, ts2cpp } from '../support/index.js';

describe('arguments', () => {
  test('are read as they are written', () => {
    const words = ['--type', 'A.B', '1e3', '--type=C', '-o', '010', '--check', 'false', '--', '--odd.ts'];
    const files = ['1e3', 'false', '--odd.ts'];
    expect(parseArguments(words)).toEqual({ files, type: ['A.B', 'C'], 'out-dir': '010', check: true });
  });

  test.each([
    ['', 'no input file'],
    ['a.ts', 'no output folder'],
    ['a.ts -o', '--out-dir needs a value'],
    ['a.ts -o out --type --check', '--type needs a value'],
    ['a.ts -o out --out-dir other', '--out-dir is given more than once'],
    ['a.ts -o out --open-enum', "unknown option '--open-enum'"],
    ['--depfile a.ts b.ts -o out', '--depfile would overwrite a.ts'],
    ['a.ts -o out --depfile d --stamp ./d', '--depfile and --stamp name the same file'],
    ['a.ts -o out --edition 3', 'there is no edition 3: the editions are 1 and 2'],
    ['a.ts -o out -x', "unknown option '-x'"],
    ['a.ts -o out --namespace time', "'time' cannot be the name of a C++ namespace"],
    ['a.ts -o out --limit size=1', "'size' is no limit: the limits are depth, types, members, alternatives, literals"],
    ['a.ts -o out --limit types', "the limit 'types' needs a whole number from 1"],
    ['a.ts -o out --limit types=1e3', "the limit 'types' needs a whole number from 1"],
    ['a.ts -o out --limit types=1 --limit types=2', '--limit types is given more than once'],
    ['a.ts -o out --check=no', '--check takes no value'],
  ])('"%s" is bad usage', async (line, message) => {
    const cwd = tempFolder({ 'a.ts': 'export interface A {}' });
    const outcome = await ts2cpp(line.split(' ').filter(Boolean), { cwd });
    expect(outcome).toMatchObject({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringContaining(`ts2cpp: error: ${message}`),
    });
    expect(listFiles(cwd)).toEqual(['a.ts']);
  });
});

describe('questions', () => {
  async function answer(option) {
    const { exitCode, stdout, stderr } = await ts2cpp([option], { cwd: tempFolder() });
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
    return stdout.trimEnd();
  }

  test('--version is that of package.json', async () => {
    expect(await answer('--version')).toBe(JSON.parse(readText(root, 'package.json')).version);
  });

  test.each([
    ['--include-dir', 'ts2cpp/json.hpp'],
    ['--cmake-dir', 'ts2cppConfig.cmake'],
  ])('%s holds %s', async (option, file) => {
    expect(fs.existsSync(path.join(await answer(option), file))).toBe(true);
  });

  test('--help and the manual list every option', async () => {
    for (const text of [await answer('--help'), readText(root, 'docs/cli.md')]) {
      for (const name of Object.keys(options)) expect(text).toMatch(new RegExp(`--${name}[ \`]`));
    }
  });
});

describe('a diagnostic', () => {
  const format = (sourceLine, column, file = '/project/api/a.ts') =>
    formatDiagnostic(
      { severity: 'error', message: 'bad', hint: 'mend it', location: { file, line: 7, column, sourceLine } },
      '/project',
    );

  test('has its place, source line, caret and hint', () => {
    expect(format('let x = 1;', 5)).toBe(
      'api/a.ts:7:5: error: bad\n    7 | let x = 1;\n      |     ^\n  hint: mend it\n',
    );
  });

  test('names a file outside the working folder in full', () => {
    expect(format('x', 1, '/projectshop/a.ts')).toMatch(/^\/projectshop\/a\.ts:7:1: /);
  });

  test('keeps its caret in place after tabs and wide or combining characters', () => {
    expect(format('\t名😀e\u0301 x', 8)).toContain(`\n      | \t${' '.repeat(6)}^\n`);
  });

  test('shows only the near part of a long line, and no control characters', () => {
    const [, source, caret] = format(`${'a'.repeat(5000)}\u001bX${'b'.repeat(5000)}`, 5002).split('\n');
    expect(source).toMatch(/^ {4}7 \| \.\.\.a{99}\uFFFDXb{99}\.\.\.$/);
    expect(caret.indexOf('^')).toBe(source.indexOf('X'));
  });
});

describe('paths', () => {
  test.each([
    ['/base/api/user.ts', 'api/user.hpp'],
    ['/base/user.d.ts', 'user.hpp'],
    ['/base/..user.v2.d.mts', '..user.v2.hpp'],
    ['/base/node_modules/p/user.cts', 'node_modules/p/user.hpp'],
    ['/basement/api/user.ts', 'user.hpp'],
    ['/node_modules/a/node_modules/@b/c/user.ts', '@b/c/user.hpp'],
  ])('%s from /base gives %s', (source, header) => {
    expect(headerPath(source, '/base')).toBe(header);
  });

  test.each([
    [['/a/b/c.ts'], '/a/b'],
    [['/a/b/c/d.ts', '/a/b/e.ts'], '/a/b'],
    [['/a/api/x.ts', '/a/api2/y.ts'], '/a'],
    [['/a/x.ts', '/b/y.ts'], '/'],
  ])('%j have the common folder %s', (files, folder) => {
    expect(commonFolder(files)).toBe(folder);
  });
});
