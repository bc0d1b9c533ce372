import { generateFrom } from './support.js';

const product = Array.from({ length: 10 }, (_, n) => `({ a${n}: 1 } | { b${n}: 2 })`).join(' & ');

/** Each mistake: its sources, its exact messages, and perhaps options. */
const MISTAKES = {
  'a syntax error': ['export interface A {\n  x: ;\n}', ['main.ts:2:6: error: Type expected. (TS1110)']],
  'a syntax error in an import': [
    { 'main.ts': "export * from './b';", 'b.ts': 'export type = 1;' },
    [expect.stringMatching(/^b\.ts:1:\d+: error: /)],
  ],
  'all unresolved names in one run': [
    "import { Gone } from './nowhere';\nexport interface A { m: Gone }\nexport type B = { n: Nmber[] };",
    [
      "main.ts:1:22: error: Cannot find module './nowhere' or its corresponding type declarations. (TS2307)",
      "main.ts:3:22: error: Cannot find name 'Nmber'. Did you mean 'Number'? (TS2552)",
    ],
  ],
  'a place after wide characters': [
    "export interface A { '😀é': Missing }",
    ["main.ts:1:29: error: Cannot find name 'Missing'. (TS2304)"],
  ],
  'a missing export behind a re-export': [
    {
      'main.ts': "import type { X } from './a';\nexport type A = X[];",
      'a.ts': "export { X } from './b';",
      'b.ts': 'export {};',
    },
    ["a.ts:1:10: error: Module '\"./b\"' has no exported member 'X'. (TS2305)"],
  ],
  'a missing namespace import': [
    "import * as lib from 'absent';\nexport interface A { x: lib.X }",
    ["main.ts:1:22: error: Cannot find module 'absent' or its corresponding type declarations. (TS2307)"],
  ],
  'a missing re-export': [
    "export * from './nowhere';",
    ["main.ts:1:15: error: Cannot find module './nowhere' or its corresponding type declarations. (TS2307)"],
  ],
  'a missing base': [
    'export interface A extends Missing { n: 1 }',
    ["main.ts:1:28: error: Cannot find name 'Missing'. (TS2304)"],
  ],
  'an error that only a computed type meets': [
    "interface Broken extends Missing { n: 1 }\ntype Bad = 'a' | Absent;\nexport type A = Partial<Broken>;\nexport type B = Exclude<Bad, 'a'>;",
    [
      "main.ts:1:26: error: Cannot find name 'Missing'. (TS2304)",
      "main.ts:2:18: error: Cannot find name 'Absent'. (TS2304)",
    ],
  ],
  'an error in a generic': [
    'interface Page<T> { items: Lst<T> }\nexport type A = Page<string>;',
    ["main.ts:1:28: error: Cannot find name 'Lst'. (TS2304)"],
  ],
  'an unresolved name that TypeScript was told to ignore': [
    'export interface A {\n  // @ts-ignore\n  x: Missing;\n}',
    ["main.ts:3:6: error: the type of 'Missing' cannot be resolved"],
  ],
  'a module without declarations': [
    { 'main.ts': "import type { X } from './plain.js';\nexport interface A { x: X }", 'plain.js': 'export class X {}' },
    ["main.ts:2:25: error: the type of 'X' cannot be resolved"],
  ],
  'a member whose initialiser has no type': [
    "import { make } from 'absent';\nexport class A { value = make(); }",
    ["main.ts:2:18: error: the type of 'value' cannot be resolved"],
  ],
  'a narrowing that is none': [
    'interface A { x: number }\nexport interface B extends A { x: string }',
    [
      "main.ts:2:18: error: Interface 'B' incorrectly extends interface 'A'. Types of property 'x' are incompatible. Type 'string' is not assignable to type 'number'. (TS2430)",
    ],
  ],
  'a generic without its arguments': [
    'interface Page<T> { t: T }\nexport type A = Page;',
    ["main.ts:2:17: error: Generic type 'Page<T>' requires 1 type argument(s). (TS2314)"],
  ],
  'an alias of itself': [
    'export type A = B | string;\ntype B = A;',
    [
      "main.ts:1:13: error: Type alias 'A' circularly references itself. (TS2456)",
      "main.ts:2:6: error: Type alias 'B' circularly references itself. (TS2456)",
    ],
  ],
  'an interface that extends itself': [
    'export interface A extends A { n: 1 }',
    ["main.ts:1:18: error: Type 'A' recursively references itself as a base type. (TS2310)"],
  ],
  'a type with no finite value': [
    'export interface Holder { a: A }\ninterface A { n: 1; b: B | [A] }\ninterface B { a: A }',
    ["main.ts:2:21: error: 'A' has no finite JSON value: it must contain itself, through 'b'"],
  ],
  'a generic that expands without end': [
    'interface Grow<T> { value: T; a?: Grow<[T, T]>; b?: Grow<{ t: T }> }\nexport type Start = Grow<number>;',
    [
      expect.stringMatching(
        /^main\.ts:1:\d+: error: 'Grow' expands without end: it nests more than 300 computed types$/,
      ),
    ],
  ],
  'an alias that expands without end': [
    'type Grow<T> = T | { more: Grow<{ t: T }> };\nexport type Start = Grow<number>;',
    [
      expect.stringMatching(
        /^main\.ts:1:\d+: error: 'Grow' expands without end: it nests more than 300 computed types$/,
      ),
    ],
  ],
  'a product of unions': [
    `export type Wide = ${product};`,
    ['main.ts:1:20: error: this type multiplies out to 1024 alternatives, and the limit is 256'],
  ],
  'a product of literals': [
    'type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\nexport type Pin = `${D}${D}${D}${D}${0 | 1}`;',
    ['main.ts:2:19: error: this type multiplies out to 20000 alternatives, and the limit is 10000'],
  ],
  'an enum member with no constant value': [
    "export enum E { A = 'abc'.length }",
    ["main.ts:1:17: error: enum member 'A' has no constant JSON value"],
  ],
  'two types under one name': [
    { 'main.ts': 'export interface Item { a: 1 }', 'other.ts': '\nexport type Item = string;' },
    [
      "main.ts:1:18: error: 'Item' is also exported from other.ts, as something else",
      "other.ts:2:13: error: 'Item' is also exported from main.ts, as something else",
    ],
    { files: ['main.ts', 'other.ts'] },
  ],
  'annotations that are not C++': [
    '/** @cppName 2nd */\nexport interface A {\n/** @cppType int; int */ a: 1;\n/** @cppType X\n@cppInclude x.h */ b: 1 }',
    [
      "main.ts:1:5: error: @cppName needs a C++ identifier, not '2nd'",
      "main.ts:3:5: error: @cppType needs the name of a C++ type, not 'int; int'",
      'main.ts:5:1: error: @cppInclude needs a header in <> or "", not \'x.h\'',
    ],
  ],
  'a warning under werror': [
    'export interface A { /** @pattern ^a */ s: string }',
    ['main.ts:1:26: error: @pattern is not enforced'],
    { werror: true },
  ],
  'types that cannot be asked for': [
    'export interface Page<T> { t: T }\nexport interface Service { run(): void }',
    [
      "error: no listed file exports a type named 'Absent'",
      "main.ts:1:18: error: 'Page' is passed over: it is a generic without defaults",
      "main.ts:2:18: error: 'Service' is passed over: it has no JSON form",
    ],
    { types: ['Absent', 'Page', 'Service'] },
  ],
  'bad options': [
    { 'a.ts': '', 'a.d.ts': '', 'notes.txt': '' },
    [
      'error: cannot read gone.ts: no such file',
      'error: cannot read notes.txt: its name does not end in .ts, .tsx, .mts or .cts',
      'error: a.d.ts and a.ts would both be written to a.hpp',
      "error: 'a::class' cannot be the name of a C++ namespace",
    ],
    { files: ['a.ts', 'a.d.ts', 'gone.ts', 'notes.txt'], namespace: 'a::class' },
  ],
  'a tsconfig that ends too early': [
    { 'main.ts': '', 'tsconfig.json': '{"files":[' },
    ["tsconfig.json:1:11: error: ']' expected. (TS1005)"],
    { tsconfig: 'tsconfig.json' },
  ],
  'a mistake in the tsconfig': [
    { 'main.ts': '', 'tsconfig.json': '{\n  "compilerOptions": { "strict": 1 }\n}' },
    ["tsconfig.json:2:34: error: Compiler option 'strict' requires a value of type boolean. (TS5024)"],
    { tsconfig: 'tsconfig.json' },
  ],
};

test.each(Object.entries(MISTAKES))('%s', (_, [sources, expected, options]) => {
  const { files, problems } = generateFrom(sources, options);
  expect(problems).toEqual(expected);
  expect(files).toEqual([]);
});

test('what is passed over is noted', () => {
  const { messages } = generateFrom(
    'export function run(): void {}\nexport interface Page<T> { t: T }\nexport type Callback = () => void;\nexport interface A { n: 1; done: Callback }',
  );
  expect(messages).toEqual([
    "main.ts:1:17: note: 'run' is passed over: it is neither a type nor a literal constant",
    "main.ts:2:18: note: 'Page' is passed over: it is a generic without defaults",
    "main.ts:3:13: note: 'Callback' is passed over: it has no JSON form",
    "main.ts:4:28: note: member 'done' is left out: it has no JSON form",
  ]);
});

test('a re-export from a package that is not installed may be a value, and is a warning', () => {
  const { files, problems } = generateFrom("export { helper } from 'absent';\nexport type A = string;");
  expect(problems).toEqual(["main.ts:1:10: warning: this is left out, because the package 'absent' cannot be found"]);
  expect(files).toHaveLength(1);
});

test('what is wrong with an alternative that is not generated stops nothing', () => {
  const { problems, files } = generateFrom(`interface Loop { next: Loop }
    type All = { t: 'a' } | { t: 'b'; r: RegExp } | { t: 'c'; loop: Loop };
    export type A = Extract<All, { t: 'a' }>;`);
  expect(problems).toEqual([]);
  expect(files[0].text).toContain('struct AllA');
});

test('an endless generic beside what is generated changes no name', () => {
  const { problems, files } = generateFrom(`type Tree<T> = { l: Tree<[T, 1]>; r: Tree<[T, 2]> };
    interface Api { tree: Tree<0>; get: { m: 1 | 2 }; put: { m: 3 | 4 } }
    export type A = Api['get'];`);
  expect(problems).toEqual([]);
  expect(files[0].text).toContain('enum class ApiGetM');
});

describe('the limits on computed types', () => {
  const nest =
    'type Nest<N extends 0[]> = N extends [0, ...infer M extends 0[]] ? Nest<M>[] : string;\nexport type A = Nest<[0, 0, 0, 0, 0]>;';

  test.each([
    ['depth', nest, 'it nests more than 2 computed types'],
    ['types', nest, 'expands into more than 2 computed types'],
    ['members', 'export type A = Partial<{ a: 1; b: 2; c: 3 }>[];', 'expands into more than 2 computed members'],
    ['alternatives', 'export type A = ({ a: 1 } | { b: 2 }) & ({ c: 3 } | { d: 4 });', 'and the limit is 2'],
    ['literals', 'export type A = `${0 | 1}${0 | 1}`;', 'and the limit is 2'],
  ])('%s can be lowered', (name, source, cause) => {
    expect(generateFrom(source, { limits: { [name]: undefined } }).problems).toEqual([]);
    expect(generateFrom(source, { limits: { [name]: 2 } }).problems).toEqual([expect.stringContaining(cause)]);
  });

  test('a raised limit lets through what the default refuses', () => {
    const { files } = generateFrom(MISTAKES['a product of literals'][0], { limits: { literals: 20000 } });
    expect(files[0].text).toContain('"99991"');
  });

  test('a depth that the stack cannot reach is still a located error', () => {
    const source = MISTAKES['an alias that expands without end'][0];
    expect(generateFrom(source, { limits: { depth: 1e9, types: 3000 } }).problems).toEqual([
      expect.stringMatching(/^main\.ts:\d+:\d+: error: /),
    ]);
  });

  test('a wrong limit is refused', () => {
    expect(generateFrom(nest, { limits: { depth: 0 } }).problems).toEqual([expect.stringContaining('whole number')]);
  });
});

describe('large input', () => {
  const chain = (line) => Array.from({ length: 5000 }, (_, n) => line(n)).join('\n');

  test('a ring of thousands of types needs one box and no deep stack', () => {
    const { files, problems } = generateFrom(chain((n) => `export interface T${n} { next?: T${(n + 1) % 5000} }`));
    expect(problems).toEqual([]);
    expect(files[0].text.match(/box_t/g)).toHaveLength(1);
  });

  test.each([
    ['nesting', `export type A = ${'{ a: '.repeat(5000)}1${' }'.repeat(5000)};`],
    ['aliases', `${chain((n) => `export type T${n} = T${n + 1}[];`)}\ntype T5000 = string;`],
  ])('%s too deep for the stack is a located error', (_, source) => {
    expect(generateFrom(source).problems).toEqual([
      expect.stringMatching(/^main\.ts:\d+:\d+: error: this type is nested too deeply/),
    ]);
  });
});
