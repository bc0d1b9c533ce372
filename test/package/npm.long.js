// @duration 50
// Getting ts2cpp through npm.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { cmakeNeeds } from '../support/cmake.js';
import { describeWith, listFiles, readText, root, run, tempFolder } from '../support/index.js';
import { codeBlocks } from '../support/markdown.js';
import { expectWorking, freshClone, npmEnv, userProject } from './checkout.js';

const npm = (cwd, ...args) => run('npm', args, { cwd, env: npmEnv });
const npxTs2cpp = async (cwd, ...args) => (await run('npx', ['--no', '--', 'ts2cpp', ...args], { cwd })).stdout.trim();

async function installedProject(specifier) {
  const project = userProject('find_package(ts2cpp 0.1 CONFIG REQUIRED)');
  await npm(project.source, 'install', '--save-dev', specifier);
  await project.configure(`-Dts2cpp_DIR=${await npxTs2cpp(project.source, '--cmake-dir')}`);
  return project;
}

describeWith([...cmakeNeeds, 'git'], 'the tarball of npm pack', () => {
  let project;
  let installed;
  let tarball;

  beforeAll(async () => {
    const clone = await freshClone();
    const folder = tempFolder();
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(clone, 'node_modules'));
    await npm(clone, 'pack', '--pack-destination', folder);
    fs.rmSync(clone, { recursive: true });
    tarball = path.join(folder, listFiles(folder)[0]);
    project = await installedProject(tarball);
    installed = path.join(project.source, 'node_modules/ts2cpp');
  });

  test('builds a project', () => expectWorking(project));

  test('holds the whole runtime and CMake package, and no sources or tests', async () => {
    for (const folder of ['include', 'cmake', 'gdb']) {
      expect(listFiles(path.join(installed, folder))).toEqual(listFiles(path.join(root, folder)));
    }
    const names = ['CMakeLists.txt', 'LICENSE', 'cmake', 'dist', 'docs', 'gdb', 'include', 'package.json'];
    expect(fs.readdirSync(installed).filter((name) => name !== 'README.md')).toEqual(names);
    expect(await npxTs2cpp(project.source, '--include-dir')).toBe(path.join(installed, 'include'));
  });

  test("takes a reader of the README's quick start from an empty folder to a running program", async () => {
    const blocks = codeBlocks(/^## Quick start\n(.*?)^## /ms.exec(readText(root, 'README.md'))[1]);
    const named = blocks.filter(({ words }) => words.length > 0).map(({ words, text }) => [words[0], text]);
    const { 'main.out': expected, ...files } = Object.fromEntries(named);
    expect(files['CMakeLists.txt'].trim().split('\n').length).toBeLessThan(10);

    const script = blocks.flatMap(({ language, text }) => (language === 'sh' ? text : [])).join('');
    const settings = { cwd: tempFolder(files), env: { ...npmEnv, TARBALL: tarball } };
    const { stdout } = await run('sh', ['-ec', script.replace('<ts2cpp>', '"$TARBALL"')], settings);
    expect(stdout.slice(-expected.length)).toBe(expected);
  });

  test('exports generate()', async () => {
    const script = "import { generate } from 'ts2cpp'; console.log(generate({ files: ['api/user.ts'] }).files[0].path)";
    const { stdout } = await run(process.execPath, ['--input-type=module', '-e', script], { cwd: project.source });
    expect(stdout).toBe('user.hpp\n');
  });
});

describeWith([...cmakeNeeds, 'git'], 'a git URL', () => {
  test('builds a project', async () => {
    await expectWorking(await installedProject(`git+${pathToFileURL(await freshClone())}`));
  });
});

test('the lock file is tied to no registry', () => {
  expect(readText(root, 'package-lock.json')).not.toContain('"resolved"');
});
