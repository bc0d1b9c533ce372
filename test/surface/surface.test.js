// @duration 25
// What programs may rely on. A line may be added to a list here, but never changed or removed.
// TS2CPP_UPDATE=1 writes the lists anew, for the diff to be reviewed.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { LIBC_GLOBALS } from '../../dist/plan/libc/globals.js';
import { LIBC_MACROS } from '../../dist/plan/libc/macros.js';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import { describeWith, generateHeaders, includeDir, listFiles, readText, root, ts2cpp } from '../support/index.js';
import { cppNames } from './cpp-names.js';

const fixture = (name) => path.join(root, 'test/surface/fixtures', name);

function expectPinned(name, lines) {
  if (process.env.TS2CPP_UPDATE) fs.writeFileSync(fixture(name), `${lines.join('\n')}\n`);
  expect(lines).toEqual(readText(fixture(name)).trimEnd().split('\n'));
}

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const textBelow = (folder) =>
  listFiles(folder)
    .map((file) => readText(folder, file))
    .join('\n');
const sortedSet = (items) => [...new Set(items)].sort();

const publicHeaders = listFiles(includeDir).filter((file) => !file.includes('/detail/'));
const libraries = ['asio', 'beast', 'nlohmann', 'boost-json', 'pugixml'];

test('the public headers', () => expectPinned('headers.txt', publicHeaders));

test('the macros that the runtime leaves for users to define', () => {
  const text = textBelow(includeDir);
  const own = matches(text, /^# *define (\w+)/gm);
  const tested = matches(text, /^# *((?:el)?if.*)/gm).flatMap((line) => line.match(/TS2CPP_\w+/g) ?? []);
  expectPinned('macros.txt', sortedSet(tested.filter((name) => !own.includes(name))));
});

describeWith(['clang', ...libraries], 'C++', () => {
  test('the names of the runtime', async () => {
    expectPinned('cpp.txt', await cppNames('ts2cpp', publicHeaders.map((file) => `#include <${file}>\n`).join('')));
  });

  test.each([
    [1, 'generated.txt'],
    [2, 'generated-2.txt'],
  ])('generated names of edition %i', async (edition, list) => {
    const folder = await generateHeaders([fixture('names.ts')], ['--namespace', 'pinned', '--edition', `${edition}`]);
    expectPinned(list, await cppNames('pinned', '#include "names.hpp"\n', [folder]));
  });

  test('each kind of public declaration has a line to lose, and nothing else has', async () => {
    const text = `namespace demo {
      namespace detail { struct base { void lent(); }; }
      enum class mode { on };
      template <class T> using same = T;
      template <class T> inline constexpr bool flag = true;
      template <class T> T make(int);
      template <class T> T make(char);
      class thing : detail::base {
        int hidden;
      public:
        explicit thing(int);
        thing(const thing&) = delete;
        using detail::base::lent;
        int field = make<int>(0);
        explicit operator bool() const;
        friend bool operator==(const thing&, int) { return true; }
      };
    }`;
    expect(await cppNames('demo', text)).toEqual([
      'demo::flag',
      'demo::make: T (char)',
      'demo::make: T (int)',
      'demo::mode',
      'demo::mode::on',
      'demo::same',
      'demo::thing',
      'demo::thing::field: int',
      'demo::thing::lent',
      'demo::thing::operator bool: bool () const',
      'demo::thing::operator==: bool (const thing &, int)',
      'demo::thing::thing: void (int)',
    ]);
  });
});

// Any change to these lists would rename something.
test('the names that generated code avoids', () => {
  const digest = (list) => createHash('sha256').update(list.trim().split(/\s+/).join(' ')).digest('hex');
  expectPinned('reserved.txt', [LIBC_MACROS, LIBC_GLOBALS].map(digest));
});

test('the flags, and what each takes', async () => {
  const { stdout } = await ts2cpp(['--help']);
  const flags = [...stdout.matchAll(/^ +((?:-\w, )?--[\w-]+).*?(\[\w+\])$/gms)];
  expectPinned('flags.txt', flags.map(([, name, type]) => `${name} ${type}`).sort());
});

test('the CMake functions, arguments and cache variables', () => {
  const text = `${readText(root, 'CMakeLists.txt')}\n${textBelow(path.join(root, 'cmake'))}`;
  const [lists] = matches(text, /^function\(add_ts2cpp_headers .*\s*cmake_parse_arguments\(([^)]*)/gm);
  const keywords = matches(lists, /"(.*?)"/g).flatMap((list, index) =>
    list.split(';').map((keyword) => keyword + ['', ' <value>', ' <value>...'][index]),
  );
  expectPinned('cmake.txt', [
    ...matches(text, /^(?:function|macro)\(([a-z]\w*)/gim),
    ...keywords.sort(),
    ...sortedSet(matches(text, /(?:option|set|find_program|find_path)\((TS2CPP_\w+)/g)),
  ]);
});

describeWith([...cmakeNeeds, ...libraries], 'CMake', () => {
  test('the targets', async () => {
    const body = `find_package(ts2cpp CONFIG REQUIRED COMPONENTS net websocket nlohmann boost_json pugixml)
add_library(api INTERFACE)
add_ts2cpp_headers(api SOURCES a.ts COMPILED)
add_ts2cpp_headers(api SOURCES b.ts COMPILED)
get_directory_property(imported IMPORTED_TARGETS)
get_directory_property(built BUILDSYSTEM_TARGETS)
list(FILTER imported INCLUDE REGEX ts2cpp)
file(WRITE \${CMAKE_BINARY_DIR}/targets "\${imported};\${built}")`;
    const project = new Project({ 'CMakeLists.txt': listsFile(body), 'a.ts': '', 'b.ts': '' });
    await project.configure(useCheckout);
    expectPinned('targets.txt', readText(project.binary, 'targets').split(';').sort());
  });
});

test("the package's exports and their types", async () => {
  const { exports, bin } = JSON.parse(readText(root, 'package.json'));
  const index = readText(root, 'dist/index.d.ts');
  const types = matches(index, /export type \{([^}]*)\}/g).flatMap((list) => list.match(/\w+/g));
  const members = readText(root, 'dist/model/api.d.ts')
    .split('export interface ')
    .slice(1)
    .flatMap((body) => matches(body, /^ {4}(\w+\??:.*);/gm).map((member) => `${/\w+/.exec(body)}.${member}`));
  const values = [...Object.keys(await import('../../dist/index.js')), ...matches(index, /^export declare (.*);/gm)];
  expectPinned('node.txt', [...Object.keys(exports), ...Object.keys(bin), ...values, ...types, ...members]);
});
