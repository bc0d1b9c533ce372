// @duration 50
import path from 'node:path';
import { condaPath } from '../../scripts/conda.js';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import {
  compileAndRun,
  describeWith,
  generateHeaders,
  readText,
  root,
  toolchains,
  tryCompile,
} from '../support/index.js';

const here = path.join(root, 'test/documents');
const codecs = path.join(root, 'test/runtime/fixtures');
const libraries = ['doctest', 'nlohmann', 'boost-json', 'pugixml'];

let headers;
beforeAll(async () => {
  headers = await generateHeaders([path.join(here, 'fixtures/mapping.ts')], ['--namespace', 'api']);
});

describeWith([...libraries, ...cmakeNeeds], 'the adapters, as CMake components', () => {
  test('carry every row of the mapping, and refuse what parse() refuses', async () => {
    const project = new Project({
      'CMakeLists.txt': listsFile(`
        find_package(ts2cpp CONFIG REQUIRED COMPONENTS nlohmann boost_json pugixml)
        add_executable(adapters adapters.cpp)
        target_include_directories(adapters PRIVATE .)
        target_compile_options(adapters PRIVATE -Wall -Wextra -Wpedantic -Werror)
        target_link_libraries(adapters PRIVATE ts2cpp::nlohmann ts2cpp::boost_json ts2cpp::pugixml)`),
      'adapters.cpp': readText(here, 'adapters.cpp'),
      'checks.hpp': readText(here, 'checks.hpp'),
      'even.hpp': readText(codecs, 'even.hpp'),
      'mapping.hpp': readText(headers, 'mapping.hpp'),
    });
    await project.configure(useCheckout);
    await project.build();
    expect(await project.output('adapters')).toMatch(/assertions: +[1-9]\d* .* 0 failed/);
  });
});

describeWith([...libraries, 'nlohmann-newest', ...toolchains.clang.needs], 'the adapters', () => {
  test('compile with Clang as C++23 and the newest nlohmann/json, without a warning under strict flags', async () => {
    const strict = ['shadow', 'conversion', 'sign-conversion', 'old-style-cast', 'double-promotion'];
    const newest = ['-isystem', condaPath('nlohmann-newest', 'include')];
    const { exitCode, stderr } = await tryCompile(path.join(here, 'adapters.cpp'), {
      ...{ toolchain: 'clang', std: 23, syntaxOnly: true, includes: [headers, codecs] },
      flags: [...newest, ...strict.flatMap((name) => [`-W${name}`, `-Wno-error=${name}`])],
    });
    expect(stderr.match(/^.*(: error:|ts2cpp\/adapters\/[\w/]+\.hpp:\d+:\d+: warning:).*/gm)).toBeNull();
    expect(exitCode).toBe(0);
  });
});

describeWith(['gcc', 'nlohmann', 'boost-json'], "a program's own conversions of standard wrappers", () => {
  test('come first, before or after the adapters', async () => {
    const includes = [await generateHeaders([path.join(here, 'fixtures/pet.ts')])];
    expect(await compileAndRun(path.join(here, 'adapters_beside.cpp'), { includes, libs: ['boost_json'] })).toBe('');
  });
});

describeWith(['nlohmann', ...toolchains['libc++'].needs], 'the nlohmann/json adapter with libc++', () => {
  test('reads binary formats from a vector of bytes', async () => {
    const text = `#include <ts2cpp/adapters/nlohmann.hpp>
      #include <iostream>
      int main()
      {
          const nlohmann::json tree = {255, -1, "\\xc3\\xbf"};
          std::cout << nlohmann::json::from_cbor(nlohmann::json::to_cbor(tree))
                    << nlohmann::json::from_msgpack(nlohmann::json::to_msgpack(tree));
      }`;
    expect(await compileAndRun({ text }, { toolchain: 'libc++' })).toBe('[255,-1,"ÿ"][255,-1,"ÿ"]');
  });
});
