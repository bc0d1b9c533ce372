// @duration 50
import path from 'node:path';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import { compile, compileAndRun, describeWith, generateHeaders, readText, root, toolchains } from '../support/index.js';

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

describeWith([...libraries, ...toolchains.clang.needs], 'the adapters', () => {
  const options = { toolchain: 'clang', std: 23, syntaxOnly: true };
  test('compile with Clang as C++23', () =>
    compile(path.join(here, 'adapters.cpp'), { ...options, includes: [headers, codecs] }));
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
