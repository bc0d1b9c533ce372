// @duration 20
// What is read from the calls of schemas, beyond what random schemas try: constants, helpers, derived types and notes.
import fs from 'node:fs';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { declarationsIn } from '../generator/support.js';
import { roundTrip } from '../oracle/round-trip.js';
import { describeWith, tempFolder, toolchains } from '../support/index.js';
import { withPackages } from './support.js';

function generated(sources, options = {}) {
  const cwd = withPackages(tempFolder(typeof sources === 'string' ? { 'main.ts': sources } : sources));
  const { files, diagnostics } = generate({ files: ['main.ts'], cwd, edition: 2, ...options });
  const located = (each) => `${each.location.line}: ${each.message}`;
  return {
    cwd,
    text: files[0]?.text,
    problems: diagnostics.filter(({ severity }) => severity !== 'note').map(located),
    summaries: diagnostics.filter(({ isSummary }) => isSummary).map(({ message }) => message.replace(/.*C\+\+: /, '')),
  };
}

const PARTS = `import * as zod from 'zod';
  export const LIMITS = { items: 3 } as const;
  export const address = zod.object({ street: zod.string().min(1) });
  export type Address = zod.infer<typeof address>;
  export default zod.int().max(7);`;

const MAIN = `import { object as shape, z } from 'zod';
  import { type Static, Type } from '@sinclair/typebox';
  import * as v from 'valibot';
  import * as old from 'zod/v3';
  import seven, * as parts from './parts.js';

  const { number } = z;
  enum Level { High = 5 }
  const range = (low: number, { high = 9 }: { high?: number } = {}) => number().min(low).max(high);
  function page<T extends z.ZodType>(item: T) {
    const size = parts.LIMITS.items - 1;
    return z.array(item).max(size);
  }
  const port = z.int().min(1).max(65535);
  const ports = page(port);
  const followed = shape({
    seven, port, ports, low: port.max(1023), wide: range(1), narrow: range(2, { high: Level.High }),
    home: parts.address.describe('Home'), closed: parts.address.strict(), empty: z.object({}), id: z.bigint().min(1n),
    unset: port.or(z.literal(-1)), given: z.custom<Small>(),
  }).partial();
  export type Port = z.infer<typeof port>;
  export type Ports = z.infer<typeof ports>;
  export type Followed = z.infer<typeof followed>;

  const small = z.strictObject({ n: z.int().min(1).default(2), deep: z.object({ text: z.string().max(2) }).optional() });
  export type Small = z.infer<typeof small>;
  type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
  type Flat<T> = { [K in keyof T]: T[K] };
  type Infer<S extends z.ZodType> = Flat<z.infer<S>>;
  interface Box<T> { item: T }
  export interface Larger extends Small { more?: string }
  export interface Redeclared extends z.infer<typeof small> { n: number }
  export interface Derived {
    patch?: Partial<Small>; replaced?: Omit<Small, 'n'> & { n: number }; n?: Small['n']; deep?: DeepPartial<Small>;
    own?: Infer<typeof small>; retyped?: { [K in keyof Small]?: number }; boxed?: Box<z.infer<typeof seven>>; plain?: Box<number>;
  }

  type Nested = number | Nested[];
  const nested: z.ZodType<Nested> = z.lazy(() => z.union([z.int().min(0), z.array(nested).max(2)]));
  interface Written { name: string; kids: Written[] }
  const tree: v.GenericSchema<Written> = v.object({ name: v.pipe(v.string(), v.nonEmpty()), kids: v.array(v.lazy(() => tree)) });
  const holder = z.object({ nested });
  const lists = v.object({
    words: v.union([v.array(v.picklist(['x', 'y'])), v.array(v.pipe(v.string(), v.minLength(2)))]),
    key: v.nullable(v.optional(v.number(), 1)),
  });
  export type Lists = v.InferInput<typeof lists>;
  const either = z.union([z.strictObject({ on: z.boolean().optional() }), z.object({ n: z.int() })]);
  export type Either = z.infer<typeof either>;
  const widened = old.object({ list: old.array(old.number()).nonempty().max(1).max(2) });
  export type Widened = old.infer<typeof widened>;
  const loose = z.object({
    site: z.string().min(3).or(z.literal('')), list: z.union([z.array(z.string()).max(1), z.array(z.string()).min(3)]),
    cents: z.union([z.int().max(-1), z.int().min(1)]),
  }).partial();
  export type Loose = z.infer<typeof loose>;
  const needed = small.required({ n: true });
  export type Needed = z.infer<typeof needed>;
  export type Holder = z.infer<typeof holder>;
  export type Tree = v.InferOutput<typeof tree>;

  const files = Type.Module({ File: Type.Object({ size: Type.Integer({ minimum: 0 }) }), Folder: Type.Object({ files: Type.Array(Type.Ref('File')) }) });
  const folder = files.Import('Folder');
  export type Folder = Static<typeof folder>;
  const both = Type.Composite([Type.Object({ a: Type.Number({ minimum: 1 }) }), Type.Object({ b: Type.Unsafe<string>({ type: 'string', maxLength: 1 }) })]);
  export type Picked = Pick<Static<typeof both>, 'b'>;`;

/** A type, a document that it accepts, and some that it refuses. */
const DOCUMENTS = [
  [
    'Followed',
    { seven: 7, port: 1, ports: [1, 2], low: 1023 },
    { seven: 8 },
    { port: 0 },
    { ports: [1, 2, 3] },
    { ports: [0] },
    { low: 1024 },
  ],
  ['Followed', { wide: 9, narrow: 5, id: '1' }, { wide: 0 }, { wide: 10 }, { narrow: 1 }, { narrow: 6 }, { id: '0' }],
  [
    'Followed',
    { home: { street: 'a', flat: 1 }, empty: { any: 1 } },
    { home: { street: '' } },
    { closed: { street: 'a', flat: 1 } },
  ],
  ['Followed', { unset: -1, given: {} }, { unset: 0 }, { given: { n: 0 } }],
  ['Ports', [1, 2], [0], [1, 2, 3]],
  ['Small', {}, { n: 0 }, { more: '' }],
  ['Larger', { other: 1 }, { n: 0 }, { deep: { text: 'abc' } }],
  ['Redeclared', { n: 0.5 }, {}, { n: 1, deep: { text: 'abc' } }],
  [
    'Derived',
    {
      patch: { other: 1 },
      replaced: { n: 0.5 },
      retyped: { n: 0.5 },
      plain: { item: 8.5 },
      deep: { deep: {} },
      own: {},
    },
  ],
  [
    'Derived',
    { n: 1 },
    { n: 0 },
    { patch: { n: 0 } },
    { deep: { deep: { text: 'abc' } } },
    { own: { other: 1 } },
    { boxed: { item: 8 } },
  ],
  ['Lists', { words: ['x'], key: null }, { words: ['z'], key: null }, { words: [] }],
  ['Either', { on: true }, { on: true, other: 1 }],
  ['Widened', { list: [1, 2] }, { list: [] }, { list: [1, 2, 3] }],
  ['Loose', { site: '', list: ['a'], cents: -1 }, { site: 'ab' }, { list: ['a', 'b'] }, { cents: 0 }],
  ['Loose', { site: 'abc', list: ['a', 'b', 'c'], cents: 1 }],
  ['Needed', { n: 1 }, {}],
  ['Holder', { nested: [1, [2]] }, { nested: [[-1]] }, { nested: [[1, 2, 3]] }],
  ['Tree', { name: 'a', kids: [{ name: 'b', kids: [] }] }, { name: 'a', kids: [{ name: '', kids: [] }] }],
  ['Folder', { files: [{ size: 0 }] }, { files: [{ size: -1 }] }],
  ['Picked', { b: 'a' }, { b: 'ab' }],
];

describeWith(toolchains.clang.needs, 'checks', () => {
  test('follow constants, helpers, recursion and the types that are made of an inferred one', async () => {
    const { cwd, text, problems, summaries } = generated({ 'main.ts': MAIN, 'parts.ts': PARTS });
    expect([...problems, ...summaries]).toEqual([]);
    for (const member of ['<Address> home;', '<Port> port;', '<Ports> ports;', '<Small> own;', 'array_t<Tree> kids;'])
      expect(declarationsIn(text)).toContain(member);
    expect(declarationsIn(text)).toContain('optional_t<string_t> site; optional_t<array_t<string_t>> list;');
    fs.writeFileSync(path.join(cwd, 'main.hpp'), text);
    const cases = DOCUMENTS.flatMap(([type, ...values]) =>
      values.map((value, index) => ({ type, value, isValid: index === 0 })),
    );
    const answers = await roundTrip(path.join(cwd, 'main.hpp'), cases, { toolchain: 'clang' });
    expect(cases.filter(({ isValid }, index) => isValid === 'refusal' in answers[index])).toEqual([]);
  });
});

test('each library says which defaults hold, and descriptions are comments', () => {
  const { text, problems } =
    generated(`import { z } from 'zod'; import * as old from 'zod/v3'; import * as v from 'valibot';
    import { type Static, Type } from '@sinclair/typebox';
    const FIRST = 1;
    const four = z.object({ a: z.number().default(FIRST), b: z.number().default(() => 2).optional() }).partial();
    const three = old.object({ a: old.number().default(1), b: old.number({ description: 'In Zod 3' }).default(2).optional() });
    const valibot = v.object({ a: v.optional(v.number(), 1), b: v.optional(v.optional(v.pipe(v.number(), v.description('In Valibot')), 2)) });
    const box = Type.Object({ a: Type.Optional(Type.Number({ default: 1 })), b: Type.Number({ default: 2 }) }, { description: 'In TypeBox' });
    const noted = z.object({ /** @default 3 */ a: z.number().optional() });
    export type Noted = z.infer<typeof noted>; export type NotedPatch = Partial<Noted>;
    const text = z.object({
      /** Written. */
      a: z.number().describe(\`Stated,
        @minimum 5 */\`),
    });
    export type Four = z.infer<typeof four>; export type Three = old.infer<typeof three>;
    export type Valibot = v.InferOutput<typeof valibot>; export type Box = Static<typeof box>;
    export type Patch = Partial<Four>; export type Text = z.infer<typeof text>;`);
  expect(problems).toEqual([]);
  for (const struct of [
    'Four { defaulted_t<number_t, 1> a; defaulted_t<number_t, 2> b; }',
    'Three { defaulted_t<number_t, 1> a; optional_t<number_t> b; }',
    'Valibot { defaulted_t<number_t, 1> a; optional_t<number_t> b; }',
    'Box { defaulted_t<number_t, 1> a; number_t b; }',
    'Noted { defaulted_t<number_t, 3> a; }',
    'NotedPatch { optional_t<number_t> a; }',
    'struct Patch { optional_t<number_t> a; optional_t<number_t> b; }',
  ])
    expect(declarationsIn(text)).toContain(struct);
  for (const library of ['Zod 3', 'Valibot', 'TypeBox']) expect(text).toContain(`/// In ${library}\n`);
  expect(text).toMatch(/\/\/\/ Written.\s+\/\/\/\s+\/\/\/ Stated,\s+\/\/\/ @minimum 5 \*\/\n/);
  expect(text).not.toContain('demand::minimum');
});

const LOSSY = `import { z } from 'zod';
  let late = 4;
  function looped() { let schema = z.number(); for (const n of [1]) schema = schema.min(n); return schema; }
  const endless = (n: number): z.ZodNumber => endless(n + 1);
  declare const compiled: z.ZodNumber;
  const mine = { string: () => z.string(), email: () => z.string() };
  const user = z.object({
    a: z.email(), b: z.string().email().max(late), c: looped(), d: endless(0), e: compiled.default(1), f: mine.email(),
    g: z.string().toLowerCase().max(3), h: z.string().default(() => String(Math.random())), n: z.int(),
    same: z.string().transform((text) => text.trim()),
  }).refine(() => true);
  const unused = z.string().regex(/a/);
  type Field<T> = T extends { n: infer N } ? N : never;
  export type User = z.infer<typeof user>;
  export type N = Field<User>;`;

test('one note lists what is not carried over, and is no warning', () => {
  const { text, problems, summaries } = generated(LOSSY, { werror: true });
  expect(problems).toEqual([]);
  expect(summaries).toEqual([
    'a schema that cannot be followed (3), email (2), a default that is no constant, checks behind a computed type, ' +
      'max after a change of the value, max with a bound that is no constant, refine, toLowerCase, transform',
  ]);
  expect(declarationsIn(text)).toContain('defaulted_t<number_t, 1> e; string_t f; string_t g; optional_t<string_t> h;');
});

test('edition 1 reads no calls', () => {
  const { text, summaries } = generated(LOSSY, { edition: 1 });
  expect(summaries).toEqual([]);
  expect(declarationsIn(text)).toContain('number_t e; string_t f; string_t g; string_t h; number_t n;');
});

test('a member whose input and output differ in JSON form is a warning, unless the input is asked for', () => {
  const source = `import { z } from 'zod'; import * as v from 'valibot';
    const query = z.object({ page: z.string().min(1).transform(Number).pipe(z.int()),
      sort: z.string().optional().transform((key) => key ?? 'id'),
      since: z.string().transform((text) => new Date(text)), after: z.string().nullable().transform((key) => key ?? '') });
    const form = v.object({ size: v.nullish(v.number(), 0) });
    export type Query = z.output<typeof query>; export type Form = v.InferOutput<typeof form>;
    export type QueryInput = z.input<typeof query>; export type FormInput = v.InferInput<typeof form>;`;
  const output = generated(source);
  const differ = (name) => `the input and output of '${name}' differ in JSON form, and C++ reads and writes the output`;
  expect(output.problems).toEqual([
    `2: ${differ('page')}`,
    `3: ${differ('sort')}`,
    `4: ${differ('after')}`,
    `5: ${differ('size')}`,
  ]);
  expect(declarationsIn(output.text)).toContain(
    'struct Query { integer_t page; string_t sort; date_t since; string_t after; };',
  );
  const input = generated(source, { types: ['QueryInput', 'FormInput'] });
  expect(input.problems).toEqual([]);
  expect(declarationsIn(input.text)).toContain(
    'struct QueryInput { string_t page; optional_t<string_t> sort; string_t since; nullable_t<string_t> after; };',
  );
});

test('each side of a transform has its own checks and default, and an object that is handed on keeps its own', () => {
  const source = `import { z } from 'zod'; import * as old from 'zod/v3'; import * as v from 'valibot';
    import { type Static, type StaticDecode, Type } from '@sinclair/typebox';
    const half = (n: number) => n / 2;
    const item = z.object({ n: z.int() });
    const four = z.object({ a: z.int().transform(half), b: z.int().default(4).transform(half), c: z.int().transform(half).default(2),
      d: z.number().transform(Math.round).pipe(z.int()), e: z.array(z.int()).transform((all) => all.map(half)),
      f: z.array(item).transform((all) => all.slice(1)) });
    const spread = z.object({ a: z.int(), b: z.int() }).transform((each) => ({ ...each, b: half(each.b) }));
    const three = old.object({ a: old.number().int().transform(half).default(4) });
    const valibot = v.object({ a: v.optional(v.pipe(v.number(), v.integer(), v.transform(half)), 4) });
    const box = Type.Object({ a: Type.Transform(Type.Integer()).Decode(half).Encode((n) => n * 2) });
    export type Item = z.infer<typeof item>; export type Spread = z.infer<typeof spread>;
    export type Four = z.infer<typeof four>; export type FourIn = z.input<typeof four>;
    export type Three = old.infer<typeof three>; export type ThreeIn = old.input<typeof three>;
    export type Valibot = v.InferOutput<typeof valibot>; export type ValibotIn = v.InferInput<typeof valibot>;
    export type Box = StaticDecode<typeof box>; export type BoxIn = Static<typeof box>;`;
  const { text, problems } = generated(source);
  expect(problems).toEqual([]);
  for (const struct of [
    'Four { number_t a; optional_t<number_t> b; defaulted_t<number_t, 2> c; integer_t d; array_t<number_t> e; array_t<Item> f; }',
    'FourIn { integer_t a; defaulted_t<integer_t, 4> b; optional_t<integer_t> c; number_t d; array_t<integer_t> e; array_t<Item> f; }',
    'Spread { integer_t a; number_t b; }',
    'Three { optional_t<number_t> a; }',
    'ThreeIn { defaulted_t<integer_t, 4> a; }',
    'Valibot { optional_t<number_t> a; }',
    'ValibotIn { defaulted_t<integer_t, 4> a; }',
    'Box { number_t a; }',
    'BoxIn { integer_t a; }',
  ])
    expect(declarationsIn(text)).toContain(struct);
});

test('a default that the library would refuse, or that C++ cannot hold, is a warning', () => {
  const { problems } = generated(`import { z } from 'zod';
    const form = z.object({ a: z.string().min(1).default(''), b: z.string().min(1).prefault(''), c: z.int().default(1.5) });
    export type Form = z.infer<typeof form>;`);
  expect(problems).toEqual([
    "2: the default of 'b' breaks its bounds, so the schema refuses an absent key, which C++ accepts",
    "2: the default of 'c' is no value of its C++ type, so the member is a plain optional",
  ]);
});

test('a schema leaves no spare or numbered names', () => {
  const { text } = generated(`import { z } from 'zod';
    const pair = z.union([z.object({ a: z.int().max(1) }), z.object({ a: z.int().min(100) })]);
    export type Pair = z.infer<typeof pair>;
    declare function hidden<T extends z.ZodType>(schema: T): T;
    const info = z.object({ name: z.string() });
    const block = z.union([z.object({ type: z.literal('text') }), z.object({ type: z.literal('image') })]);
    const request = z.object({ info: hidden(info.nullish()), first: block, rest: hidden(z.array(block)) });
    export type Request = z.infer<typeof request>;`);
  expect(new Set(declarationsIn(text).match(/\b[A-Z]\w*\d\b/g))).toEqual(new Set(['Pair1', 'Pair2']));
});
