// @duration 40
import fs from 'node:fs';
import path from 'node:path';
import { compileAndRun, describeWith, root, tempFolder, toolchains, tryCompile, writeFiles } from '../support/index.js';
import { declarationsIn, generateFrom } from './support.js';

const goldenFolder = path.join(root, 'test/generator/fixtures');

// TS2CPP_UPDATE=1 writes the expected headers anew, for the diff to be reviewed.
test.each(fs.readdirSync(goldenFolder))('the golden header of %s', (name) => {
  const [input, expected] = ['main.ts', 'main.hpp'].map((file) => path.join(goldenFolder, name, file));
  const { files, problems } = generateFrom(fs.readFileSync(input, 'utf8'));
  expect(problems).toEqual([]);
  if (process.env.TS2CPP_UPDATE) fs.writeFileSync(expected, files[0].text);
  expect(files).toEqual([{ path: 'main.hpp', text: fs.readFileSync(expected, 'utf8') }]);
});

const PROJECT = {
  'common.ts': `
    export interface Id { value: string }
    export interface Node { id: Id; next?: Edge }
    export interface Edge { to?: Node; kind: 'hard' | 'soft' }
    export interface Page<T> { items: T[] }
    export interface Unshared { n: number }
    export const LIMIT = 3;`,
  'a.ts': "import type { Id, Node, Page } from './common'; export interface A { node: Node; ids: Page<Id> }",
  'b.ts': "import type { Edge, Id, Page } from './common'; export interface B { edge: Edge; ids: Page<Id> }",
};

describe('the same output', () => {
  test('in another folder, with the files in another order', () => {
    const first = generateFrom(PROJECT, { files: ['a.ts', 'b.ts', 'common.ts'] });
    expect(first.files).toHaveLength(3);
    expect(generateFrom(PROJECT, { files: ['common.ts', 'b.ts', 'a.ts', 'b.ts'] }).files).toEqual(first.files);
  });

  test('for a header, when a file that it does not need changes', () => {
    const headerOfA = (sources) => generateFrom(sources, { files: ['a.ts', 'b.ts'] }).files[0];
    expect(headerOfA({ ...PROJECT, 'b.ts': 'export type B = string;' })).toEqual(headerOfA(PROJECT));
  });

  const text = "/** Größe\n * in cm. */\nexport interface A {\n  größe: 'é';\n}\n";
  const utf16 = (source) => Buffer.from(source, 'utf16le');
  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE without a mark', utf16(text)],
    ['UTF-16BE without a mark', utf16(text).swap16()],
  ])('from a source with %s', (_, bytes) => {
    const { files } = generateFrom({ 'main.ts': bytes });
    expect(files[0].text).toContain('/// Größe\n/// in cm.\n');
    expect(files).toEqual(generateFrom(text).files);
  });
});

test('U+FEFF is kept at the start of a key or a literal, however it is written', () => {
  const { files } = generateFrom("export interface A { '\ufeffid': '\\uFEFFa' | '\\u{feff}\ufeffb' | 'c\ufeff' }");
  const mark = '\\357\\273\\277';
  for (const text of [`${mark}id`, `${mark}a`, `${mark}${mark}b`, `c${mark}`])
    expect(files[0].text).toContain(`{"${text}"}`);
});

describe('a legacy code page', () => {
  const fromLatin1 = (text) => generateFrom({ 'main.ts': Buffer.from(text, 'latin1') });
  const message = 'error: these bytes are not UTF-8: the file seems to be in a legacy encoding, such as Windows-1252';

  test('passes in a comment', () => {
    const { files, problems } = fromLatin1("// é\nexport type A = /* é */ 'a' | 'b';");
    expect(problems).toEqual([]);
    expect(declarationsIn(files[0].text)).toContain('enum class A { a, b };');
  });

  test.each([
    ['a literal', "export type A = 'café';", 'main.ts:1:21'],
    ['a template', 'export type A = `${string}é`;', 'main.ts:1:27'],
    ['a name', '\nexport interface A { größe: 1 }', 'main.ts:2:24'],
  ])('is an error in %s', (_, text, place) => {
    expect(fromLatin1(text).problems).toEqual([`${place}: ${message}`]);
  });
});

test("the dependencies are the project's sources, the tsconfig chain and what steered resolution", () => {
  const { cwd, dependencies } = generateFrom(
    {
      'main.ts': "export type { A } from './a';",
      'a.ts': "import type { P } from 'p'; export type A = P[];",
      'unused.ts': '',
      'node_modules/p/package.json': '{"types":"p.d.ts"}',
      'node_modules/p/p.d.ts': 'export type P = string;',
      'tsconfig.json': '{"extends":"./base.json"}',
      'base.json': '{"compilerOptions":{"module":"preserve"}}',
    },
    { tsconfig: 'tsconfig.json' },
  );
  expect(dependencies.map((file) => path.relative(cwd, file))).toEqual([
    'a.ts',
    'base.json',
    'main.ts',
    'node_modules/p/p.d.ts',
    'node_modules/p/package.json',
    'tsconfig.json',
    'unused.ts',
  ]);
});

test('a global name of libc is escaped only in the global namespace', () => {
  const source = 'export interface time { n: number }';
  expect(declarationsIn(generateFrom(source).files[0].text)).toContain('struct time_ {');
  expect(declarationsIn(generateFrom(source, { namespace: 'api' }).files[0].text)).toContain('struct time {');
});

describeWith(toolchains.gcc.needs, 'headers of separate runs', () => {
  const generateApart = (runs) => {
    const folder = tempFolder();
    for (const [sources, file] of runs) {
      const [{ path: header, text }] = generateFrom(sources, { files: [file] }).files;
      writeFiles(folder, { [header]: text });
    }
    return { includes: [folder] };
  };
  const including = (names) => names.map((name) => `#include "${name}.hpp"\n`).join('');

  test.each([[['a', 'b', 'common']], [['common', 'b', 'a']]])(
    'share their types when included as %s',
    async (order) => {
      const text = `${including(order)}#include <cstdio>
      int main()
      {
          A a;
          B b;
          b.ids = a.ids;
          b.edge.to = a.node;
          std::puts((json::serialize(b) + json::serialize(Unshared{LIMIT})).c_str());
      }`;
      const output = await compileAndRun({ text }, generateApart(order.map((name) => [PROJECT, `${name}.ts`])));
      expect(output.trim()).toBe('{"edge":{"to":{"id":{"value":""}},"kind":"hard"},"ids":{"items":[]}}{"n":3}');
    },
  );

  test('agree on names when each reaches another part of a declaration', async () => {
    const uses = (name, method, member, tag) => `import type { Api, Car, Shape } from './whole';
      export interface ${name} {
        call: Api['${method}']; car: Pick<Car, '${member}'>; shape: Extract<Shape, { kind: '${tag}' }>;
      }`;
    const sources = {
      'whole.ts': `export interface Api { get: { params: { id: string } }; put: { params: { n: number }[] } }
        export interface Car { info: { make: 'a' | 'b' }; spec: { make?: 'c' | 'd' | null } }
        export type Shape = { kind: 'dot'; r: number } | { kind: 'box'; w: number } | { kind: 'nil' };`,
      'a.ts': uses('A', 'get', 'info', 'dot'),
      'b.ts': uses('B', 'put', 'spec', 'box'),
    };
    const text = `${including(['a', 'b', 'whole'])}#include <cstdio>
      int main()
      {
          const A a{{ApiGetParams{"x"}}, {{CarInfoMake::b}}, ShapeDot{1}};
          std::puts((json::serialize(a) + json::serialize(Shape(B{}.shape))).c_str());
      }`;
    const output = await compileAndRun({ text }, generateApart(Object.keys(sources).map((file) => [sources, file])));
    expect(output.trim()).toBe(
      '{"call":{"params":{"id":"x"}},"car":{"info":{"make":"b"}},"shape":{"kind":"dot","r":1}}{"kind":"box","w":0}',
    );
    expect(declarationsIn(generateFrom(sources, { files: ['a.ts'] }).files[0].text)).not.toContain('ShapeBox');
  });

  test('agree however the types in that declaration are written', async () => {
    const forms = ['Array<#>', 'readonly #[]', 'Record<string, #>', 'Base & #', '# | { other: 1 }'];
    const half = (key) =>
      `{ ${forms.map((form, n) => `m${n}: ${form.replace('#', `{ ${key}: string }`)}`)}; k?: '${key}' }`;
    const uses = (key) => `import type { Api, Plain, Based, Built, Page, settings } from './whole';
      export interface Uses_${key} {
        api: Api['${key}']; plain: Extract<Plain, { t: '${key}' }>['d'];
        page: Page<string>['${key}']; setting: (typeof settings)['${key}'];
        based: Extract<Based, { t: '${key}' }>; built: Extract<Built, { t: '${key}' }>;
      }`;
    const sources = {
      'whole.ts': `interface Base { id: string }
        type Message<T, D> = { t: T; d: D };
        export interface Api { a: ${half('a')}; b: ${half('b')}; run(options: { k: 'x' | 'y' }): void }
        export interface Page<T> { a: { m: 1 | 2 }; b: { m: 3 | 4 }; t: T }
        export declare const settings: { a: { m: 1 | 2 }; b: { m: 3 | 4 } };
        export type Plain = { t: 'a'; d: { x: string } } | { t: 'b'; d: { y: string } };
        export type Based = Base & ({ t: 'a'; d: { x: string } } | { t: 'b'; d: { y: string } });
        export type Built = Message<'a', { x: string }> | Message<'b', { y: string }>;`,
      'a.ts': uses('a'),
      'b.ts': uses('b'),
    };
    const text = `${including(['a', 'b', 'whole'])}int main() { return Api{Uses_a{}.api, Uses_b{}.api} != Api{}; }`;
    expect(await compileAndRun({ text }, generateApart(Object.keys(sources).map((file) => [sources, file])))).toBe('');
  });

  test('do not compile together if they disagree about a type', async () => {
    const changed = { ...PROJECT, 'common.ts': PROJECT['common.ts'].replace('value: string', 'value: number') };
    const options = generateApart([
      [PROJECT, 'a.ts'],
      [changed, 'b.ts'],
    ]);
    const { stderr } = await tryCompile({ text: including(['a', 'b']) }, { ...options, syntaxOnly: true });
    expect(stderr).toMatch(/redefinition of .struct Id/);
  });
});
