// @duration 15
import fs from 'node:fs';
import path from 'node:path';
import {
  cliPath,
  describeWith,
  listFiles,
  readText,
  tempFolder,
  tryRun,
  ts2cpp,
  writeFiles,
} from '../support/index.js';

const sources = {
  'api/user.ts': "import type { Id } from '../id';\nexport interface User { id: Id }\n",
  'api/shop/cart.d.ts': 'export interface Cart { size: number }\n',
  'id.ts': 'export type Id = string;\n',
};
const both = ['api/user.ts', 'api/shop/cart.d.ts', '-o', 'out'];

/** Each file with what tells whether it was written again. */
function snapshot(folder) {
  const mark = ({ ino, mtimeMs }) => `${ino} ${mtimeMs}`;
  return Object.fromEntries(listFiles(folder).map((name) => [name, mark(fs.statSync(path.join(folder, name)))]));
}

async function generated(args = both) {
  const cwd = tempFolder(sources);
  expect(await ts2cpp(args, { cwd })).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
  return cwd;
}

test('headers mirror the common folder, or --base-dir, and are the same in every folder', async () => {
  const [first, second, based] = [await generated(), await generated(), await generated([...both, '--base-dir', '.'])];
  expect(listFiles(`${first}/out`)).toEqual(['shop/cart.hpp', 'user.hpp']);
  expect(listFiles(`${based}/out`)).toEqual(['api/shop/cart.hpp', 'api/user.hpp']);
  expect(readText(first, 'out/user.hpp')).toBe(readText(second, 'out/user.hpp'));
});

test('only a changed header is written, and a reader of the old one sees it whole', async () => {
  const cwd = await generated();
  const [before, oldText] = [snapshot(`${cwd}/out`), readText(cwd, 'out/user.hpp')];
  const reader = fs.openSync(`${cwd}/out/user.hpp`);
  writeFiles(cwd, { 'id.ts': 'export type Id = number;\n' });
  expect((await ts2cpp([...both, '--verbose'], { cwd })).stderr).toBe('ts2cpp: note: wrote out/user.hpp\n');
  expect(snapshot(`${cwd}/out`)).toEqual({ ...before, 'user.hpp': expect.any(String) });
  expect(readText(cwd, 'out/user.hpp')).not.toBe(oldText);
  expect(fs.readFileSync(reader, 'utf8')).toBe(oldText);
  fs.closeSync(reader);
});

test('a run with errors reports them all and writes nothing', async () => {
  const cwd = tempFolder({
    ...sources,
    'bad.ts': 'export interface A { x: Missing }\nexport interface B { y: Absent }\n',
  });
  const before = snapshot(cwd);
  const { exitCode, stderr } = await ts2cpp(['bad.ts', ...both, '--depfile', 'd', '--stamp', 's'], { cwd });
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/^bad\.ts:1:25: error: .*Missing.*\n {4}1 \| export interface A .*\n {6}\| {25}\^\n/);
  expect(stderr).toMatch(/^bad\.ts:2:25: error: .*Absent/m);
  expect(snapshot(cwd)).toEqual(before);
});

test.each([
  ['a missing input', {}, ['nowhere.ts'], /^ts2cpp: error: .*nowhere\.ts/],
  [
    'a file in the place of a folder',
    { 'out/shop': '' },
    [],
    /^ts2cpp: error: cannot write out\/shop\/cart\.hpp: not a directory\n$/,
  ],
  [
    'a folder in the place of a header',
    { 'out/user.hpp/x': '' },
    [],
    /^ts2cpp: error: cannot write out\/user\.hpp: it exists and is not a file\n$/,
  ],
  ['a depfile that cannot be written', {}, ['--depfile', 'id.ts/d'], /^ts2cpp: error: cannot write id\.ts\/d: .*\n$/],
])('%s is an error that leaves nothing behind', async (_title, obstacles, args, message) => {
  const cwd = tempFolder({ ...sources, ...obstacles });
  const everything = () => fs.readdirSync(cwd, { recursive: true }).sort();
  const before = everything();
  expect(await ts2cpp([...both, ...args], { cwd })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(message),
  });
  expect(everything()).toEqual(before);
});

test('notes need --verbose, and warnings fail only with --werror', async () => {
  const cwd = tempFolder({ 'a.ts': 'export function helper() {}\nexport interface A { r: RegExp }\n' });
  const kinds = async (...args) => {
    const { exitCode, stderr } = await ts2cpp(['a.ts', '-o', 'out', ...args], { cwd });
    return [exitCode, ...stderr.match(/(?<=^a\.ts:\d+:\d+: )\w+/gm).sort()];
  };
  expect(await kinds('--werror')).toEqual([1, 'error']);
  expect(listFiles(cwd)).toEqual(['a.ts']);
  expect(await kinds()).toEqual([0, 'warning']);
  expect(await kinds('--verbose')).toEqual([0, 'note', 'warning']);
});

test('--check names each header that differs or is missing, and writes nothing', async () => {
  const cwd = await generated();
  const check = () => ts2cpp([...both, '--check', '--depfile', 'd', '--stamp', 's'], { cwd });
  expect(await check()).toMatchObject({ exitCode: 0, stderr: '' });
  fs.appendFileSync(`${cwd}/out/user.hpp`, '\n');
  fs.rmSync(`${cwd}/out/shop`, { recursive: true });
  const before = snapshot(cwd);
  const { exitCode, stderr } = await check();
  expect([exitCode, ...stderr.match(/\S+(?= is out of date)/g).sort()]).toEqual([
    1,
    'out/shop/cart.hpp',
    'out/user.hpp',
  ]);
  expect(snapshot(cwd)).toEqual(before);
  expect(listFiles(cwd)).toEqual([...Object.keys(sources), 'out/user.hpp'].sort());
});

test('--prune removes the generated files that are no longer made, and no others', async () => {
  const cwd = await generated();
  writeFiles(cwd, { 'out/mine.hpp': '// Written by hand.\n', 'elsewhere/kept.hpp': readText(cwd, 'out/user.hpp') });
  fs.symlinkSync('../elsewhere', `${cwd}/out/link`);
  const one = (...args) => ts2cpp(['api/user.ts', '-o', 'out', ...args], { cwd });
  expect(await one()).toMatchObject({ exitCode: 0 });
  const stale = expect.stringContaining('out/shop/cart.hpp is no longer generated');
  expect(await one('--prune', '--check')).toMatchObject({ exitCode: 1, stderr: stale });
  expect(await one('--prune')).toMatchObject({ exitCode: 0, stderr: '' });
  expect(listFiles(`${cwd}/out`)).toEqual(['link', 'mine.hpp', 'user.hpp']);
  expect(listFiles(`${cwd}/elsewhere`)).toEqual(['kept.hpp']);
});

test("a depfile's targets are the headers", async () => {
  const cwd = await generated([...both, '--depfile', 'deps/api.d']);
  const [targets, ...dependencies] = readText(cwd, 'deps/api.d').split(/ \\\n {2}|\n/);
  expect(targets.slice(0, -1).split(' ').sort()).toEqual(['out/shop/cart.hpp', 'out/user.hpp']);
  expect(dependencies).toEqual(
    expect.arrayContaining([...Object.keys(sources).map((name) => `${cwd}/${name}`), cliPath]),
  );
  // CMake 3.21 and 3.22 cannot read a rule whose colon ends its line.
  expect(dependencies).toContain(`${cliPath}: `);
});

describeWith(['make'], 'plain Make, with --depfile and --stamp', () => {
  test('runs the generator exactly when an import changes, whatever its name', async () => {
    const odd = 'odd $a #1: é.ts';
    const cwd = tempFolder({
      Makefile: `api.stamp:\n\t"${process.execPath}" "${cliPath}" a.ts -o out --stamp $@ --depfile api.d\n-include api.d\n`,
      'a.ts': `export type { Id } from './${odd.slice(0, -3)}';`,
      [odd]: sources['id.ts'],
    });
    const make = async (...args) => (await tryRun('make', args, { cwd })).exitCode;
    const runsOnce = async () => expect([await make('-q'), await make(), await make('-q')]).toEqual([1, 0, 0]);
    await runsOnce();
    writeFiles(cwd, { [odd]: `// A remark.\n${sources['id.ts']}` });
    await runsOnce();
    fs.rmSync(path.join(cwd, odd));
    writeFiles(cwd, { 'a.ts': sources['id.ts'] });
    await runsOnce();
  });
});
