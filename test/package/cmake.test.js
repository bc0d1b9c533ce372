// @duration 45
// Getting ts2cpp through CMake alone, from a clone in which nothing is installed or built.
import fs from 'node:fs';
import path from 'node:path';
import { cmakeNeeds } from '../support/cmake.js';
import { describeWith, listFiles, readText, root, run, tempFolder } from '../support/index.js';
import { expectWorking, freshClone, userProject } from './checkout.js';

const changesIn = async (cwd) => (await run('git', ['status', '--porcelain', '--ignored'], { cwd })).stdout;

describeWith([...cmakeNeeds, 'git'], 'cmake --install', () => {
  let prefix;

  beforeAll(async () => {
    const clone = await freshClone();
    const folder = tempFolder();
    await run('cmake', ['-S', clone, '-B', `${folder}/build`]);
    await run('cmake', ['--build', `${folder}/build`]);
    await run('cmake', ['--install', `${folder}/build`, '--prefix', `${folder}/first`]);
    expect(await changesIn(clone)).toBe('');
    prefix = `${folder}/moved préfix`;
    fs.renameSync(`${folder}/first`, prefix);
    for (const gone of [clone, `${folder}/build`]) fs.rmSync(gone, { recursive: true });
  });

  test('serves a project after the prefix is moved and the checkout deleted', async () => {
    const project = userProject('find_package(ts2cpp 0.1 CONFIG REQUIRED)');
    await project.configure(`-DCMAKE_PREFIX_PATH=${prefix}`);
    await expectWorking(project);
  });

  test('installs the command line', async () => {
    const answer = async (option) => (await run(`${prefix}/bin/ts2cpp`, [option])).stdout.trim();
    expect(await answer('--version')).toBe(JSON.parse(readText(root, 'package.json')).version);
    expect(await answer('--cmake-dir')).toBe(`${prefix}/lib/ts2cpp/cmake`);
    expect(await answer('--include-dir')).toBe(`${prefix}/include`);
    expect(listFiles(`${prefix}/include`)).toEqual(listFiles(path.join(root, 'include')));
    expect(listFiles(`${prefix}/lib/ts2cpp/gdb`)).toEqual(['printers.py']);
  });
});

describeWith([...cmakeNeeds, 'git'], 'add_subdirectory', () => {
  let clone;
  let project;

  beforeAll(async () => {
    clone = await freshClone();
    project = userProject(
      `enable_testing()\nadd_subdirectory("${clone}" ts2cpp)\nadd_library(bystander OBJECT main.cpp)
set_target_properties(bystander PROPERTIES EXCLUDE_FROM_ALL ON)`,
      'Unix Makefiles',
    );
    await project.configure('-DCMAKE_EXPORT_COMPILE_COMMANDS=ON');
  });

  test('builds a project, and writes nothing in the source tree', async () => {
    await expectWorking(project);
    expect(await changesIn(clone)).toBe('');
  });

  test("adds no programs, tests, flags or installed files to the parent's", async () => {
    const commands = JSON.parse(readText(project.binary, 'compile_commands.json')).map(({ command }) => command);
    expect(commands).toHaveLength(2);
    expect(commands.find((command) => command.includes('bystander'))).toMatch(/^\S+ +-o /);
    expect(readText(project.binary, 'CMakeCache.txt')).toMatch(/^CMAKE_BUILD_TYPE:STRING=$/m);
    expect((await run('ctest', ['--test-dir', project.binary, '-N'])).stdout).toContain('Total Tests: 0');
    const prefix = tempFolder();
    await run('cmake', ['--install', project.binary, '--prefix', prefix]);
    expect(listFiles(prefix)).toEqual([]);
  });

  test('configures again without building the generator again', async () => {
    await project.configure();
    await project.expectNothingToDo();
  });

  test("follows a change to the generator's sources in one build", async () => {
    fs.appendFileSync(path.join(clone, 'src/cli/main.ts'), "console.log('a new release');\n");
    const outcome = await project.build();
    expect(outcome).toMatchObject({ generatorRuns: 1, compiled: [], output: expect.stringContaining('a new release') });
    expect(outcome.output).not.toContain('installing');
    await project.expectNothingToDo();
  });
});

describeWith([...cmakeNeeds, 'git'], 'FetchContent', () => {
  test('builds a project', async () => {
    const project = userProject(`include(FetchContent)
FetchContent_Declare(ts2cpp GIT_REPOSITORY "${await freshClone()}" GIT_TAG main)
FetchContent_MakeAvailable(ts2cpp)`);
    await project.configure();
    await expectWorking(project);
    expect(await changesIn(path.join(project.binary, '_deps/ts2cpp-src'))).toBe('');
  });
});
