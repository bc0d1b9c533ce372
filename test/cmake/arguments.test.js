// @duration 20
// The arguments of add_ts2cpp_headers() and find_package(). Most of these projects have no language, to be quick.
import fs from 'node:fs';
import path from 'node:path';
import { cmakeNeeds, copyOfPackage, listsFile, Project, useCheckout } from '../support/cmake.js';
import { describeWith, listFiles, readText, tempFolder } from '../support/index.js';

const start = 'find_package(ts2cpp CONFIG REQUIRED)\nadd_library(api INTERFACE)\n';
const projectOf = (body, files) => new Project({ 'CMakeLists.txt': listsFile(body, 'NONE'), ...files });
const typeNamed = (name) => `export interface ${name} { id: number }\n`;

/** The message with which configuring fails, without CMake's line breaks. */
async function refusal(body, ...args) {
  const { exitCode, stderr } = await projectOf(body).tryConfigure(useCheckout, ...args);
  expect(exitCode).toBe(1);
  return stderr.replace(/\s+/g, ' ');
}

async function built(body, files) {
  const project = projectOf(start + body, files);
  await project.configure(useCheckout);
  await project.build();
  return project;
}

describeWith(cmakeNeeds, 'add_ts2cpp_headers', () => {
  test.each([
    ['api a.ts', "unknown argument 'a.ts'"],
    ['api NAMESPACE n OPEN_ENUM SOURCES a.ts', "unknown argument 'OPEN_ENUM'"],
    ['api SOURCES a.ts NAMESPAC n', "'NAMESPAC' is neither a known argument nor a .ts, .mts or .cts file"],
    ['api SOURCES a.ts NAMESPACE', 'NAMESPACE needs a value'],
    ['nothing SOURCES a.ts', "'nothing' is not a target"],
    ['api', "'api' has no TypeScript source"],
    ['api SOURCES a.ts PUBLIC INTERFACE', 'only one of PUBLIC, PRIVATE and INTERFACE'],
    ['api SOURCES a.ts PRIVATE', 'has nothing PRIVATE'],
    ['api SOURCES $<$<CONFIG:Debug>:a.ts>', 'has a generator expression'],
    ['api SOURCES a.ts a.d.ts', /two sources give one file.*a\.ts.*a\.d\.ts.*a\.hpp/],
    ['api SOURCES ../x/a.ts ../y/a.ts', /two sources give one file.*x\/a\.ts.*y\/a\.ts.*a\.hpp/],
    ['api SOURCES a.ts)\nadd_ts2cpp_headers(api SOURCES b/a.ts BASE_DIR b', 'two sources give one file'],
  ])('refuses (%s)', async (args, message) => {
    expect(await refusal(`${start}add_ts2cpp_headers(${args})`)).toMatch(message);
  });

  test('says what is wrong with Node.js', async () => {
    const body = `${start}add_ts2cpp_headers(api SOURCES a.ts)`;
    const old = path.join(tempFolder({ node: '#!/bin/sh\necho v18.1.0\n' }), 'node');
    fs.chmodSync(old, 0o755);
    expect(await refusal(body, `-DTS2CPP_NODE=${old}`)).toMatch(
      /is version 18\.1\.0\. .*needs Node\.js 20\.19 or later/,
    );
    expect(await refusal(body, '-DTS2CPP_NODE=/no/node/here')).toContain('/no/node/here does not run as Node.js');
    const hidden = 'set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH OFF)\nset(CMAKE_FIND_USE_CMAKE_SYSTEM_PATH OFF)\n';
    expect(await refusal(hidden + body, '-UTS2CPP_NODE')).toContain('Node.js was not found');
  });

  test('predicts each header that the generator writes', async () => {
    const sources = {
      'base/in/a.d.ts': 'in/a.hpp',
      'base/b.c.cts': 'b.c.hpp',
      'base/d.d.mts': 'd.hpp',
      'base/node_modules/e/e.ts': 'node_modules/e/e.hpp',
      'basement/f.ts': 'f.hpp',
      'node_modules/x/node_modules/@scope/g/index.d.ts': '@scope/g/index.hpp',
    };
    const files = Object.fromEntries(Object.keys(sources).map((name, index) => [name, typeNamed(`Type${index}`)]));
    const call = `add_ts2cpp_headers(api BASE_DIR base/ OUTPUT_DIR out SOURCES ${Object.keys(sources).join(' ')})`;
    const project = await built(call, files);
    expect(listFiles(path.join(project.binary, 'out'))).toEqual(Object.values(sources).sort());
    await project.expectNothingToDo(); // Ninja would run the step again for a predicted header that is absent.
  });

  test('passes on its options, and leaves a later call the sources that an earlier one did not take', async () => {
    const calls = `target_sources(api PRIVATE a.ts b.ts)
add_ts2cpp_headers(api SOURCES a.ts NAMESPACE acme::api TYPES Kept Color OPEN_ENUMS)
add_ts2cpp_headers(api NAMESPACE "" OUTPUT_DIR "" BASE_DIR "" TSCONFIG "")`;
    const a = `${typeNamed('Kept')}${typeNamed('Dropped')}export type Color = 'red' | 'blue';`;
    const project = await built(calls, { 'a.ts': a, 'b.ts': typeNamed('Other') });
    const header = (name) => readText(project.binary, 'ts2cpp-generated/api', name);
    for (const word of ['acme', 'struct Kept', 'open_enum']) expect(header('a.hpp')).toContain(word);
    expect(header('a.hpp')).not.toContain('Dropped');
    expect(header('b.hpp')).toContain('struct Other');
    expect(header('b.hpp')).not.toContain('acme');
  });

  test('shows a warning, which WERROR makes an error', async () => {
    const project = projectOf(`${start}add_ts2cpp_headers(api SOURCES a.ts)`, {
      'a.ts': 'export interface A { r: RegExp }',
    });
    await project.configure(useCheckout);
    expect((await project.build()).output).toMatch(/a\.ts:1:\d+: warning: /);
    project.replace('CMakeLists.txt', 'a.ts', 'a.ts WERROR');
    expect(await project.tryBuild()).toMatchObject({
      exitCode: 1,
      output: expect.stringMatching(/a\.ts:1:\d+: error: /),
    });
  });

  test('keeps a header that moves to another call, and a file that someone put in the place of a header', async () => {
    const calls = 'add_ts2cpp_headers(api SOURCES a.ts b.ts c.ts)\n#';
    const project = await built(calls, { 'a.ts': typeNamed('A'), 'b.ts': typeNamed('B'), 'c.ts': typeNamed('C') });
    const folder = path.join(project.binary, 'ts2cpp-generated/api');
    fs.writeFileSync(path.join(folder, 'c.hpp'), '// Written by hand.\n');
    project.replace('CMakeLists.txt', ' b.ts c.ts)\n#', ')\nadd_ts2cpp_headers(api SOURCES b.ts)');
    await project.build('--parallel', '4');
    expect(listFiles(folder)).toEqual(['a.hpp', 'b.hpp', 'c.hpp']);
  });
});

describeWith(cmakeNeeds, 'find_package', () => {
  test('checks the version in package.json', async () => {
    const tool = copyOfPackage();
    const manifest = JSON.parse(readText(tool, 'package.json'));
    const accepted = async (version, requests) => {
      fs.writeFileSync(path.join(tool, 'package.json'), JSON.stringify({ ...manifest, version }));
      const tries = requests.map(
        (request) => `find_package(ts2cpp ${request} CONFIG QUIET PATHS "${tool}/cmake" NO_DEFAULT_PATH)
if(ts2cpp_FOUND)\n  message("${request} finds \${ts2cpp_VERSION}")\nendif()`,
      );
      const { stderr } = await projectOf(tries.join('\n')).tryConfigure();
      return requests.filter((request) => stderr.split('\n').includes(`${request} finds ${version}`));
    };
    const good = ['0', '0.3', '0.3.1', '0.3.2 EXACT', '0.1...0.3.2', '0.2...<0.4'];
    const bad = ['0.2', '0.4', '0.3.3', '0.3.1 EXACT', '1.0', '0.1...<0.3.2', '0.4...1'];
    expect(await accepted('0.3.2', [...good, ...bad])).toEqual(good);
    expect(await accepted('1.2.0', ['0.9', '1', '1.1', '1.3', '2'])).toEqual(['1', '1.1']);
  });

  test('names a component that is unknown or lacks its library, unless it is optional', async () => {
    const find = (words) => `find_package(ts2cpp CONFIG REQUIRED ${words})`;
    const hide = '-DCMAKE_DISABLE_FIND_PACKAGE_pugixml=ON';
    expect(await refusal(find('COMPONENTS yaml'))).toContain("ts2cpp has no component 'yaml'");
    expect(await refusal(find('COMPONENTS pugixml'), hide)).toContain('ts2cpp::pugixml needs pugixml');
    await projectOf(find('OPTIONAL_COMPONENTS pugixml')).configure(useCheckout, hide);
  });
});

describeWith([...cmakeNeeds, 'asio', 'nlohmann', 'boost-json', 'pugixml'], 'the components', () => {
  const components = 'net nlohmann boost_json pugixml';

  test.each([
    ['find_package', `find_package(ts2cpp CONFIG REQUIRED COMPONENTS json rpc ${components})`],
    ['add_subdirectory', `set(TS2CPP_COMPONENTS ${components})\nadd_subdirectory(\${ts2cpp_DIR}/.. ts2cpp)`],
  ])('bring their libraries to other folders, through %s', async (_way, lines) => {
    const project = new Project({
      'CMakeLists.txt': listsFile(`add_subdirectory(third-party)
add_executable(app main.cpp)
target_link_libraries(app ts2cpp::net ts2cpp::nlohmann ts2cpp::boost_json ts2cpp::pugixml)`),
      'third-party/CMakeLists.txt': lines,
      // The smallest header of each, and a symbol of those that are compiled.
      'main.cpp': `#include <asio/version.hpp>
#include <boost/json/detail/except.hpp>
#include <nlohmann/json_fwd.hpp>
#include <pugixml.hpp>
#include <ts2cpp/json/options.hpp>
int main(int argc, char**)
{
    if (argc > 1) boost::json::detail::throw_bad_alloc(BOOST_CURRENT_LOCATION);
    return pugi::xml_document().load_string("<a/>") ? 0 : 1;
}`,
    });
    await project.configure(useCheckout);
    await project.build();
    expect(await project.output('app')).toBe('');
  });
});
