// @duration 70
// The layout and the operators of edition 2, and what gdb shows of them.
import path from 'node:path';
import {
  compile,
  compileAndRun,
  describeWith,
  generateHeaders,
  readText,
  root,
  run,
  runDoctest,
  tempFolder,
} from '../support/index.js';

const here = (name) => path.join(root, 'test/layout', name);
const EDITION = ['--edition', '2'];

let includes;
beforeAll(async () => {
  includes = [
    await generateHeaders(
      [here('fixtures/holders.ts'), here('fixtures/values.ts'), here('fixtures/routes.ts')],
      EDITION,
    ),
    await generateHeaders([here('fixtures/older.ts')]),
    here('.'),
  ];
});

describeWith(['doctest', 'gcc'], 'holders and operators', () => {
  test('behave as values', () => {
    const folder = tempFolder({ 'all.cpp': '#include "holders.cpp"\n#include "values.cpp"\n#include "routes.cpp"\n' });
    const flags = ['-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wold-style-cast'];
    return runDoctest(path.join(folder, 'all.cpp'), { includes, flags });
  });
});

describeWith(['doctest', 'clang-sanitizers'], 'tables', () => {
  test.each([
    ['the known layouts', []],
    ['functions for each type', ['-DTS2CPP_PORTABLE']],
  ])('manage values through %s', async (_, defines) => {
    const headers = await generateHeaders([here('fixtures/tables.ts')], EDITION);
    const flags = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', ...defines];
    await runDoctest(here('tables.cpp'), { toolchain: 'clang', includes: [headers], flags });
  });
});

describeWith(['gcc', 'clang'], 'a file that uses the types of --compiled', () => {
  test('has none of their tables and no reader, and a type need not be copyable', async () => {
    const files = tempFolder({
      'owned.hpp': `#include <memory>
        #include <ts2cpp/json.hpp>
        using Owned = std::unique_ptr<int>;
        template <> struct ts2cpp::json::codec<Owned> {
          using wire_type = int;
          static int encode(const Owned& held) { return *held; }
          static result<Owned> decode(int number) { return std::make_unique<int>(number); }
        };`,
    });
    const source = `export interface Inner { name: string }
      export interface Big { a: string; b: string; inner: Inner }
      export interface Other { big?: Big; c: string }
      export interface List { items: Inner[] }
      export type Either = Big | Other;
      /** @cppType ::Owned
        * @cppInclude "owned.hpp" */
      export type Handle = number;
      export interface Owner { handle: Handle }
      export interface Outer { owner: Owner; more?: Outer[] }`;
    const headers = await generateHeaders({ 'main.ts': source }, [...EDITION, '--compiled']);
    const text = `#include "main.hpp"
      int main() {
        const char* const text = R"({"big":{"a":"","b":"","inner":{"name":"n"}},"c":""})";
        const Either either = json::parse<Either>(text);
        const Either copy = either;
        List list{{Inner{"n"}}};
        const List other = list;
        list = other;
        return json::serialize(copy) == text && *json::parse<Outer>(R"({"owner":{"handle":3}})").owner.handle == 3 ? 0 : 1;
      }`;
    const options = { includes: [headers, files] };
    const user = await compile({ text }, { ...options, flags: ['-c'] });
    const { stdout } = await run('nm', ['--demangle', '--defined-only', user]);
    expect(stdout).toContain('lazy_table_of');
    expect(stdout).not.toMatch(
      /::table_of<[^,]*, (Big|Other|Inner|Outer),|union_reader|text_parser|vector<Inner.*::operator=/,
    );
    // The two may differ in their compiler, and in the kind of their tables.
    const flags = ['-fPIC', '-shared', '-DTS2CPP_PORTABLE'];
    const library = await compile(path.join(headers, 'main.cpp'), { ...options, toolchain: 'clang', flags });
    await compileAndRun([user, library], options);
  });
});

describeWith(['doctest', 'clang', 'nlohmann', 'boost-json', 'pugixml'], 'holders with --compiled', () => {
  test('pass through the adapters and RPC', async () => {
    const headers = await generateHeaders([here('fixtures/trees.ts')], [...EDITION, '--compiled']);
    await runDoctest([here('elsewhere.cpp'), path.join(headers, 'trees.cpp')], {
      ...{ toolchain: 'clang', std: 20, libs: ['boost_json', 'pugixml'] },
      includes: [headers, ...includes],
    });
  });
});

describeWith(['clang'], 'a union of 300 alternatives', () => {
  test("stays within the compiler's limits", async () => {
    const names = Array.from({ length: 300 }, (_, index) => `Case${index}`);
    const cases = names.map((name) => `export interface ${name} { kind: '${name}'; size: number }\n`);
    const headers = await generateHeaders(
      { 'wide.ts': `${cases.join('')}export type Wide = ${names.join('|')}` },
      EDITION,
    );
    const text = `#include "wide.hpp"
      int main() { const Wide wide = Case299{1}; return json::tag(wide) == "Case299" ? 0 : 1; }`;
    await compileAndRun({ text }, { toolchain: 'clang', includes: [headers] });
  });
});

describeWith(['clang'], 'a nullable union whose alternatives contain it', () => {
  test('can be an item of a vector', async () => {
    const source = 'export type Path = { of: Path; left: number } | { of: Path; right: number } | null';
    const headers = await generateHeaders({ 'path.ts': source }, EDITION);
    const text = `#include "path.hpp"
      int main() {
        const std::string text = R"([{"of":{"of":null,"left":1},"right":2},null])";
        return json::serialize(json::parse<std::vector<Path>>(text)) == text ? 0 : 1;
      }`;
    await compileAndRun({ text }, { toolchain: 'clang', includes: [headers] });
  });
});

test('a type has the same layout whichever file a run starts from', async () => {
  const files = tempFolder({
    'a.ts': "import type { B } from './b'; export interface A { b?: B; either: B | string }",
    'b.ts': "import type { A } from './a'; export interface B { a: A }",
  });
  const guards = async (name) => {
    const text = readText(await generateHeaders([path.join(files, `${name}.ts`)], EDITION), `${name}.hpp`);
    expect(text).toContain('json::heap_optional_t<B> b');
    expect(text).not.toContain('box_t');
    return text.match(/^#define TS2CPP_HAS_.* 0x.*/gm).sort();
  };
  expect(await guards('a')).toEqual(await guards('b'));
});

describeWith(['gcc', 'gdb'], 'the printers for gdb', () => {
  const shown = {
    document:
      '{["short"] = "é", ["a key that is too long to be inline"] = "a text that is too long as well", ' +
      '["items"] = {1, -2, 0.1, true, null, 18446744073709551615}, ["none"] = [], ["empty"] = {}}',
    reference: '{1, -2, 0.1, true, null, 18446744073709551615}',
    counts: '{["b"] = 1, ["a"] = 2}',
    no_counts: '{}',
    box: '{x = 1, side = PointSide::right}',
    new_box: 'Point{} (not yet allocated)',
    link: '{name = "a", next = {name = "b", next = absent}}',
    ring: '{next = {next = null, back = absent}, back = null}',
    nullables: '{1, null}',
    outers: '{"text", 2.5, Large = {a = "a", b = "b", n = 3}, null}',
    query: 'Not = {not_ = Term = {term = "x"}}',
    new_union: 'Add{} (not yet allocated)',
    actions: '{ActionKnown::fix, "other"}',
    sizes: '{unset, 4}',
    'holder.preset': 'unset',
    bytes: '3 bytes: 00ff10',
  };

  test('show what each holder holds', async () => {
    const program = await compile(here('debugged.cpp'), { includes, flags: ['-g', '-Wno-unused'] });
    const names = Object.keys(shown);
    const commands = [
      `source ${path.join(root, 'gdb/printers.py')}`,
      ...['break stop', 'run', 'up'],
      ...names.map((name) => `print ${name}`),
    ];
    const args = ['-batch', '-nx', ...commands.flatMap((command) => ['-ex', command]), program];
    const { stdout } = await run('gdb', args, { env: { LC_ALL: 'C.UTF-8', DEBUGINFOD_URLS: '' } });
    const printed = [...stdout.matchAll(/^\$\d+ = (.*)/gm)].map(([, text]) => text);
    expect(Object.fromEntries(names.map((name, index) => [name, printed[index]]))).toEqual(shown);
  });
});
