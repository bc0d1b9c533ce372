// What the targets ask of other compilers than the host's.
import path from 'node:path';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import { describeWith, readText, toolchains } from '../support/index.js';

/** Configures for Windows, and resolves with those options of each source's command that match `pattern`. */
async function optionsOf(pattern, body, compilers) {
  const names = body.match(/\w+\.(cpp|c)\b/g);
  const files = Object.fromEntries(names.map((name) => [name, '']));
  const start = 'find_package(ts2cpp CONFIG REQUIRED)\nenable_language(C CXX)\nlink_libraries(ts2cpp::json)\n';
  const project = new Project({ 'CMakeLists.txt': listsFile(start + body, 'NONE'), ...files });
  await project.configure(
    ...[useCheckout, '-DCMAKE_SYSTEM_NAME=Windows', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'],
    ...Object.entries(compilers).flatMap(([language, compiler]) => [
      `-DCMAKE_${language}_COMPILER=${compiler}`,
      `-DCMAKE_${language}_COMPILER_FORCED=ON`,
    ]),
    // Nothing is compiled, so CMake is told what it would find out.
    ...['-DCMAKE_DISABLE_FIND_PACKAGE_Threads=ON', '-DCMAKE_CXX_COMPILE_FEATURES=cxx_std_17'],
  );
  const commands = JSON.parse(readText(project.binary, 'compile_commands.json'));
  return Object.fromEntries(
    commands.map(({ file, command }) => [path.basename(file), (command.match(pattern) ?? []).join(' ')]),
  );
}

describeWith([...cmakeNeeds, 'clang-cl'], 'with clang-cl, the targets', () => {
  const optionsWith = (body) => optionsOf(/\/(utf-8|bigobj)\b/g, body, { C: 'clang-cl-19', CXX: 'clang-cl-19' });

  test('give C++ sources /bigobj, and /utf-8 unless they have a character set of their own', async () => {
    const body = `add_library(plain OBJECT plain.cpp other.c)
add_library(own OBJECT own.cpp)
target_compile_options(own PRIVATE /source-charset:.1252)
add_library(file OBJECT file.cpp)
set_source_files_properties(file.cpp PROPERTIES COMPILE_FLAGS -execution-charset:gbk)
add_library(declining OBJECT declining.cpp)
set_target_properties(declining PROPERTIES TS2CPP_NO_UTF8 ON)`;
    expect(await optionsWith(body)).toEqual({
      'plain.cpp': '/bigobj /utf-8',
      'other.c': '',
      ...{ 'own.cpp': '/bigobj', 'file.cpp': '/bigobj', 'declining.cpp': '/bigobj' },
    });
  });

  test.each([
    'string(APPEND CMAKE_CXX_FLAGS " /source-charset:.1252")',
    'add_definitions(/execution-charset:gbk)',
    'add_library(flags INTERFACE)\ntarget_compile_options(flags INTERFACE /source-charset:.1252)',
    'set(TS2CPP_NO_UTF8 ON)',
  ])('leave out /utf-8 after %s', async (line) => {
    expect(await optionsWith(`add_library(app OBJECT app.cpp)\n${line}`)).toEqual({ 'app.cpp': '/bigobj' });
  });
});

describeWith([...cmakeNeeds, 'mingw'], 'with MinGW, the targets', () => {
  test('ask for big objects', async () => {
    const compilers = { C: 'x86_64-w64-mingw32-gcc-posix', CXX: 'x86_64-w64-mingw32-g++-posix' };
    const options = await optionsOf(/-Wa,\S+|\/bigobj/g, 'add_library(app OBJECT app.cpp other.c)', compilers);
    expect(options).toEqual({ 'app.cpp': '-Wa,-mbig-obj', 'other.c': '' });
  });
});

describeWith([...cmakeNeeds, ...toolchains['gcc-9'].needs], 'with GCC 9 and glibc 2.28, ts2cpp::rpc', () => {
  test.each([
    ['in another folder', 'CXX', 'add_subdirectory(third-party)'],
    ['before C++ is enabled', 'NONE', 'find_package(ts2cpp CONFIG REQUIRED)\nenable_language(CXX)'],
  ])('links threads when it is found %s', async (_when, languages, lines) => {
    const body = `${lines}\nadd_executable(app main.cpp)\ntarget_link_libraries(app ts2cpp::rpc)`;
    const project = new Project({
      'CMakeLists.txt': listsFile(body, languages),
      'third-party/CMakeLists.txt': 'find_package(ts2cpp CONFIG REQUIRED)',
      'main.cpp': '#include <cstdio>\n#include <thread>\nint main() { std::thread(std::puts, "ran").join(); }',
    });
    const { compiler, linking } = toolchains['gcc-9'];
    await project.configure(useCheckout, `-DCMAKE_CXX_COMPILER=${compiler[0]}`, `-DCMAKE_EXE_LINKER_FLAGS=${linking}`);
    await project.build();
    expect(await project.output('app')).toBe('ran');
  });
});
