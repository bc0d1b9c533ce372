// The build step with many sources or odd names, and as part of CMake's codegen target.
import path from 'node:path';
import { condaPath } from '../../scripts/conda.js';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import { describeWith, listFiles, readText } from '../support/index.js';

const start = 'find_package(ts2cpp CONFIG REQUIRED)\n';
const typesIn = (names) => Object.fromEntries(names.map((name, index) => [name, `export type T${index} = number;`]));
const generated = (project) => listFiles(path.join(project.binary, 'ts2cpp-generated'));

function projectOf(names, buildSystem, options = '') {
  const sources = names.map((name) => `[=[${name}]=]`).join('\n');
  const body = `${start}add_library(api INTERFACE)\nadd_ts2cpp_headers(api ${options} SOURCES ${sources})`;
  return new Project({ 'CMakeLists.txt': listsFile(body, 'NONE'), ...typesIn(names) }, buildSystem);
}

describeWith(cmakeNeeds, 'the arguments of the step', () => {
  test('may be longer than a command line', async () => {
    const folder = `${'long'.repeat(50)}/`.repeat(4);
    const names = Array.from({ length: 200 }, (_, index) => `${folder}${index}.ts`);
    const project = projectOf(names, 'Unix Makefiles');
    await project.configure(useCheckout);
    await project.build();
    expect(generated(project)).toHaveLength(names.length);
    expect(readText(project.folder, 'log').length).toBeLessThan(2000);
  });

  test.each(['Unix Makefiles', 'Ninja'])('stay text with %s', async (buildSystem) => {
    const names = ['@scope/x.ts', "it's ü.ts", 'a "b".ts', 'cost $5.ts', '$(x).ts', '-o.ts'];
    const project = projectOf(names, buildSystem, 'NAMESPACE $<1:acme>');
    await project.configure(useCheckout);
    await project.build();
    expect(generated(project)).toEqual(names.map((name) => `api/${name.replace('.ts', '.hpp')}`).sort());
    expect(readText(project.binary, 'ts2cpp-generated/api/-o.hpp')).toContain('namespace acme');
    await project.configure();
    await project.expectNothingToDo();
  });
});

describeWith([...cmakeNeeds, 'cmake-newest'], "CMake's codegen target", () => {
  const newest = condaPath('cmake-newest', 'bin/cmake');
  const targets = `${start}add_library(api INTERFACE)
add_ts2cpp_headers(api SOURCES a.ts)
add_executable(app main.cpp b.ts)
add_ts2cpp_headers(app)
add_executable(spare main.cpp c.ts)
add_ts2cpp_headers(spare)
set_target_properties(spare PROPERTIES EXCLUDE_FROM_ALL ON)
add_subdirectory(aside EXCLUDE_FROM_ALL)`;
  const files = {
    ...typesIn(['a.ts', 'b.ts', 'c.ts', 'aside/d.ts']),
    'main.cpp': 'int main() {}',
    'aside/CMakeLists.txt': 'add_executable(aside ../main.cpp d.ts)\nadd_ts2cpp_headers(aside)',
  };

  test.each(['Ninja', 'Ninja Multi-Config', 'Unix Makefiles'])(
    'generates and compiles nothing with %s',
    async (name) => {
      const lists = listsFile(targets).replace('3.21', '3.31');
      const project = new Project({ 'CMakeLists.txt': lists, ...files }, name, newest);
      await project.configure(useCheckout);
      expect(await project.build('--target', 'codegen')).toMatchObject({ compiled: [] });
      expect(generated(project)).toEqual(['api/a.hpp', 'app/b.hpp']);
      expect(await project.build()).toMatchObject({ generatorRuns: 0, compiled: ['main.cpp'] });
    },
  );

  test("leaves an older project's own target of that name alone", async () => {
    const lists = listsFile(`${targets}\nadd_custom_target(codegen)`);
    const project = new Project({ 'CMakeLists.txt': lists, ...files }, 'Ninja', newest);
    await project.configure(useCheckout, '-DCMAKE_POLICY_DEFAULT_CMP0171=OLD', '-Wno-deprecated');
    expect(await project.build('--target', 'codegen')).toMatchObject({ generatorRuns: 0 });
  });
});
