// Installations in which the generator cannot work, laid out as npm and Yarn leave them.
import fs from 'node:fs';
import path from 'node:path';
import { root, tempFolder, tryRun, ts2cpp, writeFiles } from '../support/index.js';

const source = { 'a.ts': 'export interface A { n: number }' };
const nativePackage = `@typescript/typescript-${process.platform}-${process.arch}`;

/** Copies the generator and some packages to `folder`, and returns a function that runs it on a.ts. */
function install(cwd, folder, packages) {
  for (const name of ['dist', 'package.json', ...packages.map((each) => `node_modules/${each}`)])
    fs.cpSync(path.join(root, name), path.join(cwd, folder, name), { recursive: true, dereference: true });
  return () => tryRun(process.execPath, [path.join(folder, 'dist/cli/main.js'), 'a.ts', '-o', 'out'], { cwd });
}

test('a missing native compiler is named', async () => {
  const cwd = tempFolder(source);
  const generate = install(cwd, '.', ['typescript', 'yargs-parser']);
  const message = new RegExp(
    `^ts2cpp: error: TypeScript's native compiler is missing: .*${nativePackage}.*\n.*optional`,
  );
  expect(await generate()).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(message) });
  writeFiles(cwd, { [`node_modules/${nativePackage}/package.json`]: '{}' });
  expect(await generate()).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(message) });
});

describe("under Yarn Plug'n'Play", () => {
  const namesTheCause = /Plug'n'Play.*nodeLinker: node-modules/s;
  const errorsOf = async (files, ...args) =>
    (await ts2cpp([...args, '-o', 'out'], { cwd: tempFolder({ '.pnp.cjs': '', ...files }) })).stderr;

  test('a package that cannot be found names it', async () => {
    expect(await errorsOf({ 'src/a.ts': "export type { P } from 'p';" }, 'src/a.ts')).toMatch(namesTheCause);
    expect(await errorsOf({ 'a.ts': 'export type P = NodeJS.Platform;' }, 'a.ts')).toMatch(namesTheCause);
    const project = { ...source, 'tsconfig.json': '{"extends":"@tsconfig/node20"}' };
    expect(await errorsOf(project, 'a.ts', '--tsconfig', 'tsconfig.json')).toMatch(namesTheCause);
  });

  test('a wrong relative path does not', async () => {
    expect(await errorsOf({ 'a.ts': "export type { P } from './p';" }, 'a.ts')).toContain('correct the path');
  });

  test('a listed file in an archive names it', async () => {
    expect(await errorsOf({}, '.yarn/cache/p-npm-1.0.0.zip/node_modules/p/index.d.ts')).toMatch(namesTheCause);
  });

  test('a run without Yarn names it', async () => {
    const generate = install(tempFolder(source), '.yarn/unplugged/ts2cpp-npm-0.1.0/node_modules/ts2cpp', []);
    expect(await generate()).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(namesTheCause) });
  });
});
