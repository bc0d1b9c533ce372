// @duration 120
// Each case is generated into a namespace of its own, and all of a group are compiled into one program.
import { compile, compileAndRun, describeWith, tempFolder, toolchains, writeFiles } from '../support/index.js';
import annotations from './cases/annotations.js';
import computed from './cases/computed.js';
import enums from './cases/enums.js';
import marks from './cases/marks.js';
import modules from './cases/modules.js';
import names from './cases/names.js';
import objects from './cases/objects.js';
import recursion from './cases/recursion.js';
import refinements from './cases/refinements.js';
import unions from './cases/unions.js';
import { declarationsIn, generateFrom } from './support.js';

const PRELUDE = `
#include <ts2cpp/json.hpp>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <iostream>
template <class A, class B> constexpr bool same = std::is_same_v<A, B>;
template <class T> std::string round_trip(std::string_view text)
{
    const auto parsed = ts2cpp::json::try_parse<T>(text);
    if (!parsed) return "error at " + parsed.error().path;
    const T copy = *parsed;
    return copy == *parsed ? ts2cpp::json::serialize(copy) : "a copy differs";
}`;

/**
 * A case has `source` and perhaps `options`, and expects any of:
 * `declares` and `lacks` (pieces of the header), `warns` (every warning), `holds` (C++ conditions), and
 * `documents` ([type, JSON, what is written back or 'error at <path>', by default the same JSON]).
 */
function stepsOf({ holds = [], documents = [] }) {
  return [
    ...holds.map((condition) => ({ code: `((${condition}) ? "holds" : "fails")`, expected: 'holds' })),
    ...documents.map(([type, text, expected = text]) => ({
      code: `round_trip<${type}>(R"json(${text})json")`,
      expected,
    })),
  ];
}

describe.each([
  ['data types', { ...objects, ...enums, ...unions, ...annotations }],
  ['computed types and modules', { ...computed, ...recursion, ...names, ...modules }],
  ['aliases in computed types', { ...refinements, ...marks }],
])('%s', (_, cases) => {
  const entries = Object.entries(cases).map(([title, spec], index) => ({ ...spec, title, namespace: `case${index}` }));
  const results = new Map();
  let folder;
  let program;

  beforeAll(() => {
    folder = tempFolder();
    const parts = entries.map(({ source, options, namespace, before = '', ...spec }) => {
      const result = generateFrom(source, { namespace, ...options });
      results.set(namespace, result);
      writeFiles(folder, Object.fromEntries(result.files.map(({ path, text }) => [`${namespace}/${path}`, text])));
      const includes = result.files.map(({ path }) => `#include "${namespace}/${path}"`);
      const lines = stepsOf(spec).map(({ code }) => `std::cout << "${namespace} " << ${code} << '\\n';`);
      return [before, ...includes, `namespace ${namespace} { void run() {`, ...lines, '} }'].join('\n');
    });
    program = [
      PRELUDE,
      ...parts,
      `int main() { ${entries.map(({ namespace }) => `${namespace}::run();`).join(' ')} }`,
    ].join('\n');
  });

  test.each(entries)('declares: $title', ({ namespace, declares = [], lacks = [], warns = [] }) => {
    const { files, problems } = results.get(namespace);
    expect(problems).toEqual(warns);
    const text = files.map((file) => declarationsIn(file.text)).join('');
    for (const piece of declares) expect(text).toContain(piece);
    for (const piece of lacks) expect(text).not.toContain(piece);
  });

  describeWith(toolchains.gcc.needs, 'compiled by GCC', () => {
    let output;

    test.each(entries.filter((entry) => stepsOf(entry).length > 0))('behaves: $title', async (entry) => {
      output ??= compileAndRun({ text: program }, { includes: [folder] });
      const printed = (await output)
        .split('\n')
        .filter((line) => line.startsWith(`${entry.namespace} `))
        .map((line) => line.slice(entry.namespace.length + 1));
      const steps = stepsOf(entry);
      expect(steps.map(({ code }, index) => `${code}: ${printed[index]}`)).toEqual(
        steps.map(({ code, expected }) => `${code}: ${expected}`),
      );
    });
  });

  describeWith(toolchains['libc++'].needs, 'compiled by Clang', () => {
    test('has no warning as C++23 with libc++', async () => {
      await expect(
        compile({ text: program }, { toolchain: 'libc++', std: 23, includes: [folder], syntaxOnly: true }),
      ).resolves.toBeDefined();
    });
  });
});
