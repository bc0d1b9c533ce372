// @duration 45
// Projects of more than one folder, call or machine.
import fs from 'node:fs';
import path from 'node:path';
import { buildSystems, cmakeNeeds, copyOfPackage, listsFile, Project, printer, useCheckout } from '../support/cmake.js';
import { describeWith, listFiles, readText, root, run, tempFolder, toolchains } from '../support/index.js';

const manyFolders = {
  // Old policies, and consumers that come before what they consume.
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.10)
project(demo LANGUAGES CXX)
add_subdirectory(first)
add_subdirectory(second)
add_subdirectory(protocol)`,
  'first/CMakeLists.txt': `add_executable(first main.cpp)
target_link_libraries(first PRIVATE cycle office ts2cpp::rpc)`,
  'first/main.cpp': `#include "team.hpp"
#include "member.hpp"
#include "office.hpp"
#include <cstdio>
int main()
{
    Team team;
    team.members.emplace_back().address.city = "Oslo";
    const Office office{team.members[0].address};
    std::puts(ts2cpp::json::serialize(office).c_str());
}`,
  'second/CMakeLists.txt': `add_executable(second main.cpp)
target_link_libraries(second PRIVATE cycle)`,
  'second/main.cpp': '#include "member.hpp"\nint main() { return Member{}.team.has_value(); }',
  'protocol/CMakeLists.txt': `find_package(ts2cpp CONFIG REQUIRED)
add_library(cycle INTERFACE)
add_ts2cpp_headers(cycle SOURCES team.ts member.ts)
add_custom_command(OUTPUT office.ts DEPENDS office.in
    COMMAND \${CMAKE_COMMAND} -E copy \${CMAKE_CURRENT_SOURCE_DIR}/office.in office.ts)
add_library(office INTERFACE)
add_ts2cpp_headers(office SOURCES office.ts BASE_DIR \${CMAKE_CURRENT_BINARY_DIR} COMPILED)`,
  'protocol/address.ts': 'export interface Address { city: string }',
  'protocol/team.ts': "import type { Member } from './member';\nexport interface Team { members: Member[] }",
  'protocol/member.ts': `import type { Address } from './address';
import type { Team } from './team';
export interface Member { address: Address; team?: Team }`,
  'protocol/office.in': `import type { Address } from '../../source/protocol/address';
export interface Office { address: Address }`,
};

for (const buildSystem of buildSystems) {
  describeWith(cmakeNeeds, `a project of many folders, with ${buildSystem}`, () => {
    let project;
    let firstBuild;

    beforeAll(async () => {
      project = new Project(manyFolders, buildSystem);
      await project.configure(useCheckout);
      firstBuild = await project.build('--parallel', '8');
    });

    test('consumers in other folders wait for one run of each call under -j', async () => {
      expect(firstBuild.generatorRuns).toBe(2);
      await project.expectNothingToDo('--parallel', '8');
    });

    test('files may import each other in a cycle', async () => {
      expect(await project.output('second/second')).toBe('');
    });

    test('headers of separate calls that share an import are included together', async () => {
      expect(await project.output('first/first')).toBe('{"address":{"city":"Oslo"}}');
    });

    test('COMPILED codecs are compiled once, here from a source that the build makes', () => {
      expect(firstBuild.compiled).toEqual(['main.cpp', 'main.cpp', 'office.cpp']);
    });
  });
}

const pointSource = 'export interface Point { x: number }';

describeWith(cmakeNeeds, 'a shared library that hides its symbols', () => {
  test('still serves its COMPILED codecs', async () => {
    const project = new Project({
      'CMakeLists.txt': listsFile(`find_package(ts2cpp CONFIG REQUIRED)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_library(shapes SHARED point.ts)
add_ts2cpp_headers(shapes COMPILED)
add_executable(app main.cpp)
target_link_libraries(app shapes)`),
      'point.ts': pointSource,
      'main.cpp': printer('point.hpp', 'Point'),
    });
    await project.configure(useCheckout);
    await project.build();
    expect(await project.output('app')).toBe('{"x":0}');
  });
});

for (const buildSystem of buildSystems.slice(0, 2)) {
  describeWith([...cmakeNeeds, ...toolchains.aarch64.needs], `cross-compiling with ${buildSystem}`, () => {
    test('runs the generator on the host', async () => {
      const body =
        'find_package(ts2cpp CONFIG REQUIRED)\nadd_executable(app main.cpp point.ts)\nadd_ts2cpp_headers(app)';
      const files = {
        'CMakeLists.txt': listsFile(body),
        'point.ts': pointSource,
        'main.cpp': printer('point.hpp', 'Point'),
      };
      const project = new Project(files, buildSystem);
      await project.configure(useCheckout, '--toolchain', path.join(root, 'test/cmake/aarch64.cmake'), '-UTS2CPP_NODE');
      await project.build();
      const [qemu, ...args] = toolchains.aarch64.launcher;
      expect((await run(qemu, [...args, project.program('app')])).stdout).toBe('{"x":0}\n');
    });
  });

  describeWith(cmakeNeeds, `an exported library, with ${buildSystem}`, () => {
    test('serves a project without Node.js, after its prefix is moved and its sources are gone', async () => {
      const library = new Project(
        {
          'CMakeLists.txt': listsFile(`set(TS2CPP_INSTALL ON)
set(TS2CPP_INSTALL_GENERATOR OFF)
add_subdirectory(\${TS2CPP_FOLDER} ts2cpp)
add_library(shapes STATIC shapes.cpp api/point.ts)
add_ts2cpp_headers(shapes OUTPUT_DIR generated PUBLIC)
install(TARGETS shapes EXPORT shapes INCLUDES DESTINATION include)
install(DIRECTORY \${CMAKE_CURRENT_BINARY_DIR}/generated/ DESTINATION include)
install(EXPORT shapes NAMESPACE shapes:: DESTINATION lib/cmake/shapes)
install(FILES shapesConfig.cmake DESTINATION lib/cmake/shapes)`),
          'shapesConfig.cmake': `include(CMakeFindDependencyMacro)
find_dependency(ts2cpp 0.1 CONFIG)
include("\${CMAKE_CURRENT_LIST_DIR}/shapes.cmake")`,
          'api/point.ts': pointSource,
          'shapes.cpp': 'int shape_count() { return 1; }',
        },
        buildSystem,
      );
      await library.configure(`-DTS2CPP_FOLDER=${copyOfPackage()}`);
      await library.build();
      const prefixes = tempFolder();
      await run('cmake', ['--install', library.binary, '--prefix', `${prefixes}/old`]);
      fs.renameSync(`${prefixes}/old`, `${prefixes}/new`);
      fs.rmSync(library.folder, { recursive: true });
      expect(listFiles(`${prefixes}/new`).filter((name) => /\.(js|ts|d|stamp)$/.test(name))).toEqual([]);

      const body =
        'find_package(shapes REQUIRED)\nadd_executable(app main.cpp)\ntarget_link_libraries(app shapes::shapes)';
      const user = new Project(
        { 'CMakeLists.txt': listsFile(body), 'main.cpp': printer('api/point.hpp', 'Point') },
        buildSystem,
      );
      await user.configure(`-DCMAKE_PREFIX_PATH=${prefixes}/new`, '-DTS2CPP_NODE=/no/node/here');
      await user.build();
      expect(await user.output('app')).toBe('{"x":0}');
      expect(readText(user.binary, 'CMakeCache.txt')).toContain(`ts2cpp_DIR:PATH=${prefixes}/new/lib/ts2cpp/cmake`);
    });
  });
}
