// @duration 70
// What one build does after each kind of event. The events follow each other in one project for each build system.
import fs from 'node:fs';
import path from 'node:path';
import { buildSystems, cmakeNeeds, copyOfPackage, listsFile, Project } from '../support/cmake.js';
import { describeWith, listFiles, readText } from '../support/index.js';

// Ninja 1.11 cannot read these characters in a depfile, and CMake loses the escapes of the last two.
const farAway = "far away's & #$";

const files = {
  'CMakeLists.txt': listsFile(`find_package(ts2cpp CONFIG REQUIRED)
add_executable(app main.cpp user.cpp shop.cpp "api/üser name.ts" api/shop.ts api/spare.d.ts)
add_ts2cpp_headers(app TSCONFIG tsconfig.json)
add_library(extra INTERFACE)
add_ts2cpp_headers(extra SOURCES api/extra.mts)
target_link_libraries(app extra)`),
  // Every source that the project includes is watched, as it may gain an augmentation. Those of lib/ are only imported.
  'tsconfig.json': '{ "include": ["api"], "compilerOptions": { "paths": { "settings": ["./lib/first.ts"] } } }',
  'api/üser name.ts': "import type { Home } from '../lib/home';\nexport interface User { home: Home }\n",
  'api/shop.ts': 'export interface Shop { open: boolean }\n',
  'api/spare.d.ts': "import type { Settings } from 'settings';\nexport interface Spare { settings: Settings }\n",
  'api/extra.mts': 'export interface Extra { id: number }\n',
  'lib/home.ts': `import type { Place } from "./${farAway}/place";\nexport interface Home { place: Place }\n`,
  [`lib/${farAway}/place.ts`]: 'export interface Place { x: number }\n',
  'lib/first.ts': 'export interface Settings { fromFirst: number }\n',
  'lib/second.ts': 'export interface Settings { fromSecond: number }\n',
  'user.cpp': '#include "api/üser name.hpp"\nint user_size() { return sizeof(User); }\n',
  'shop.cpp': '#include "api/shop.hpp"\n',
  'main.cpp': '#include <cstdio>\nint user_size();\nint main() { std::printf("%d", user_size()); }\n',
};

for (const buildSystem of buildSystems) {
  describeWith(cmakeNeeds, buildSystem, () => {
    let project;
    let tool;
    const generated = (name) => path.join(project.binary, 'ts2cpp-generated', name);

    /** One build does exactly this, and the next one nothing. */
    async function expectBuild(generatorRuns, compiled) {
      const outcome = await project.build();
      expect(outcome).toMatchObject({ generatorRuns, compiled });
      await project.expectNothingToDo();
      return outcome;
    }

    beforeAll(async () => {
      tool = copyOfPackage();
      project = new Project(files, buildSystem);
      await project.configure(`-Dts2cpp_DIR=${tool}/cmake`);
    });

    test('the first build runs the generator once for each call, in one line, and the next does nothing', async () => {
      expect(listFiles(generated(''))).toEqual([]);
      const { output } = await expectBuild(2, ['main.cpp', 'shop.cpp', 'user.cpp']);
      const otherLines = output.split('\n').filter((line) => !/Building CXX|Linking CXX|Built target|^$/.test(line));
      expect(otherLines.map((line) => line.replace(/^\[.*?\] /, '')).sort()).toEqual([
        'Generating C++ from TypeScript for app',
        'Generating C++ from TypeScript for extra',
      ]);
      const headers = ['app/api/shop.hpp', 'app/api/spare.hpp', 'app/api/üser name.hpp', 'extra/api/extra.hpp'];
      expect(listFiles(generated(''))).toEqual(headers);
      expect(listFiles(project.source)).toEqual(Object.keys(files).sort());
      expect(await project.output('app')).toBe('8');
    });

    test('configuring again causes no work', async () => {
      await project.configure();
      await project.expectNothingToDo();
    });

    test('a touched file runs the generator once and compiles nothing', async () => {
      project.write({ 'api/shop.ts': files['api/shop.ts'] });
      await expectBuild(1, []);
    });

    test('so does a change that leaves the output alone', async () => {
      project.replace('api/shop.ts', 'export', '// A remark.\n\nexport');
      await expectBuild(1, []);
    });

    test('a changed file recompiles only what includes its header', async () => {
      project.replace('api/shop.ts', 'open', 'closed');
      await expectBuild(1, ['shop.cpp']);
    });

    test('a change two imports away reaches the program in one build', async () => {
      project.replace(`lib/${farAway}/place.ts`, 'x: number', 'x: number; y: number');
      await expectBuild(1, ['user.cpp']);
      expect(await project.output('app')).toBe('16');
    });

    test('a changed tsconfig regenerates', async () => {
      project.replace('tsconfig.json', 'first', 'second');
      await expectBuild(1, []);
      expect(readText(generated('app/api/spare.hpp'))).toContain('fromSecond');
    });

    test('an import that is no longer used can be deleted, and a new one is watched', async () => {
      fs.rmSync(path.join(project.source, 'lib/first.ts'));
      await project.expectNothingToDo();
      project.replace('lib/second.ts', 'fromSecond', 'edited');
      await expectBuild(1, []);
      expect(readText(generated('app/api/spare.hpp'))).toContain('edited');
    });

    test('a changed option regenerates', async () => {
      project.replace('CMakeLists.txt', 'extra.mts', 'extra.mts NAMESPACE acme');
      await expectBuild(1, []);
      expect(readText(generated('extra/api/extra.hpp'))).toContain('namespace acme');
    });

    test('a change to ts2cpp itself regenerates', async () => {
      fs.appendFileSync(path.join(tool, 'dist/model/paths.js'), '// A new release.\n');
      await expectBuild(2, []);
    });

    test('a deleted header is restored', async () => {
      const text = readText(generated('app/api/shop.hpp'));
      fs.rmSync(generated('app/api/shop.hpp'));
      await expectBuild(1, ['shop.cpp']);
      expect(readText(generated('app/api/shop.hpp'))).toBe(text);
    });

    test('an error fails every build, with its place, until it is mended', async () => {
      project.replace('lib/home.ts', 'place: Place', 'place: Missing');
      for (let build = 0; build < 2; build += 1) {
        const { exitCode, output, compiled } = await project.tryBuild();
        expect(exitCode).not.toBe(0);
        expect(`\n${output}`).toContain(`\n${project.source}/lib/home.ts:2:32: error: `);
        expect(compiled).toEqual([]);
      }
      project.replace('lib/home.ts', 'Missing', 'Place');
      await expectBuild(1, []);
    });

    test('a deleted import that is still needed fails the build', async () => {
      fs.rmSync(path.join(project.source, 'lib/home.ts'));
      const { exitCode, output } = await project.tryBuild();
      expect(exitCode).not.toBe(0);
      expect(output).toMatch(/üser name\.ts:\d+:\d+: error: /);
      project.write({ 'lib/home.ts': files['lib/home.ts'] });
      await expectBuild(1, []);
    });

    test('a file that leaves the list loses its header, and so does a call that is removed', async () => {
      project.replace('CMakeLists.txt', ' api/spare.d.ts', '');
      project.replace('CMakeLists.txt', 'add_ts2cpp_headers(extra', '# (');
      fs.rmSync(path.join(project.source, 'api/spare.d.ts'));
      expect(await project.build()).toMatchObject({ generatorRuns: 1 });
      expect(listFiles(generated(''))).toEqual(['app/api/shop.hpp', 'app/api/üser name.hpp']);
      await project.expectNothingToDo();
    });

    if (buildSystem === 'Ninja Multi-Config') {
      test('another configuration shares the headers', async () => {
        const release = await project.build('--config', 'Release');
        expect(release).toMatchObject({ generatorRuns: 0, compiled: ['main.cpp', 'shop.cpp', 'user.cpp'] });
        await project.expectNothingToDo('--config', 'Debug');
        await project.expectNothingToDo('--config', 'Release');
      });
    }
  });
}
