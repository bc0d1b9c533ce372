// @duration 25
// The names of edition 2. Each case is generated into a namespace of its own, and all are compiled into one program.
import fs from 'node:fs';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { declarationsIn, generateFrom } from '../generator/support.js';
import { compileAndRun, describeWith, root, tempFolder, toolchains, writeFiles } from '../support/index.js';
import cases from './cases.js';

const PRELUDE = `
#include <ts2cpp/json.hpp>
#include <cstdio>
template <class T> void round_trip(std::string_view text)
{
    const auto parsed = ts2cpp::json::try_parse<T>(text);
    std::puts((parsed ? ts2cpp::json::serialize(*parsed) : "error at " + parsed.error().path).c_str());
}`;

const entries = Object.entries(cases).map(([title, spec], index) => ({ ...spec, title, namespace: `case${index}` }));
const pairsIn = (lists = []) =>
  lists.flatMap((list) => list.flatMap((a, at) => list.slice(0, at).map((b) => `${a}, ${b}`)));
const results = new Map();

beforeAll(() => {
  for (const { source, options, namespace } of entries) {
    const cwd = tempFolder(typeof source === 'string' ? { 'main.ts': source } : source);
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(cwd, 'node_modules'));
    results.set(namespace, generate({ files: ['main.ts'], cwd, edition: 2, namespace, ...options }));
  }
});

test.each(entries)('$title', ({ namespace, declares = [], lacks = [], comments = [] }) => {
  const { files, diagnostics } = results.get(namespace);
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  const text = declarationsIn(files[0].text);
  for (const piece of declares) expect(text).toContain(piece);
  for (const piece of lacks) expect(text).not.toContain(piece);
  for (const piece of comments) expect(files[0].text).toContain(piece);
});

describeWith(toolchains.clang.needs, 'compiled', () => {
  test('the types are the same or differ as stated, and read their documents', async () => {
    const folder = tempFolder();
    const parts = entries.flatMap(({ namespace, same, differ, documents = [] }) => {
      writeFiles(folder, { [`${namespace}.hpp`]: results.get(namespace).files[0].text });
      return [
        `#include "${namespace}.hpp"`,
        `namespace ${namespace} {`,
        ...pairsIn(same).map((pair) => `static_assert(std::is_same_v<${pair}>);`),
        ...pairsIn(differ).map((pair) => `static_assert(!std::is_same_v<${pair}>);`),
        `static void run() { ${documents.map(([type, text]) => `round_trip<${type}>(R"(${text})");`).join('\n')} } }`,
      ];
    });
    const main = `int main() { ${entries.map(({ namespace }) => `${namespace}::run();`).join(' ')} }`;
    const output = await compileAndRun(
      { text: [PRELUDE, ...parts, main].join('\n') },
      { toolchain: 'clang', includes: [folder] },
    );
    expect(output.trimEnd().split('\n')).toEqual(
      entries.flatMap(({ documents = [] }) => documents.map(([, text, expected = text]) => expected)),
    );
  });
});

test('--type says where a path goes wrong, and which names clash', () => {
  const source = `
    export interface api { a: { state: 1 | 2; boat: { n: 1 }; call: { (): void } }; b: { state: 3 | 4 } }
    export interface Boat { n: 2 }`;
  const types = ['api.A', 'api.b.state.x', 'api.a.state', 'api.b.state', 'api.a.boat', 'api.a.call'];
  const { diagnostics } = generateFrom(source, { edition: 2, types });
  expect(diagnostics.map(({ severity, message, hint }) => [severity, message, hint])).toEqual([
    ['error', "--type: 'api' has no member 'A'", "did you mean 'a'?"],
    [
      'error',
      "--type api.a.boat would be named 'Boat', as an exported type is",
      'export an alias of it under another name',
    ],
    [
      'error',
      "--type api.b.state would be named 'State', as --type api.a.state is",
      'export an alias of it under another name',
    ],
    ['error', "--type: 'api.b.state' has no member 'x'", undefined],
    ['error', "'Call' is passed over: it has no JSON form", undefined],
  ]);
});
