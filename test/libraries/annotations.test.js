// Annotations on the members of schemas, which have no written type for the checker to carry.
import { generate } from '../../dist/index.js';
import { declarationsIn } from '../generator/support.js';
import { tempFolder } from '../support/index.js';
import { withPackages } from './support.js';

function generated(source) {
  const cwd = withPackages(tempFolder({ 'main.ts': source }));
  const { files, diagnostics } = generate({ files: ['main.ts'], cwd });
  const problems = diagnostics.filter(({ severity }) => severity !== 'note');
  return {
    text: declarationsIn(files[0].text),
    warnings: problems.map(({ location, message }) => `${location.line}: ${message}`),
  };
}

const members = (a, b, c, key = 'b') => `{ /** @integer */ a: ${a}, /** @format uint8 */ ${key}: ${b}, c: ${c} }`;

test.each([
  [
    'Zod',
    `import { z } from 'zod';
    const s = z.object(${members('z.number()', 'z.number().optional()', 'z.number()')}).extend({});
    export type T = z.infer<typeof s>;`,
  ],
  [
    'Valibot',
    `import * as v from 'valibot';
    const s = v.object(${members('v.number()', 'v.optional(v.number())', 'v.number()')});
    export type T = v.InferOutput<typeof s>;`,
  ],
  [
    'TypeBox',
    `import { type Static, Type } from '@sinclair/typebox';
    const s = Type.Object(${members('Type.Number()', 'Type.Optional(Type.Number())', 'Type.Number()')});
    export type T = Static<typeof s>;`,
  ],
  [
    'ArkType',
    `import { type } from 'arktype';
    const s = type(${members("'number'", "'number'", "'number'", "'b?'")});
    export type T = typeof s.infer;`,
  ],
])('an annotation on a member of a schema applies in %s', (_, source) => {
  const { text, warnings } = generated(source);
  expect(warnings).toEqual([]);
  expect(text).toContain('struct T { integer_t a; optional_t<std::uint8_t> b; number_t c; };');
});

test('an annotation that cannot reach its member is a warning', () => {
  const { text, warnings } = generated(`import type { FromSchema } from 'json-schema-to-ts'; import { z } from 'zod';
    /** @integer */ const count = z.number();
    const user = z.object({ /** @integer */ age: z.number(), count,
      /** @default 3 */ tries: z.number().optional() });
    export type User = z.infer<typeof user>;
    export type Age = User['age'];
    export type Known = NonNullable<User['age']>;
    export type Counts = { [K in keyof User]: number };
    const box = { type: 'object', properties: { /** @integer */ width: { type: 'number' } } } as const;
    export type Box = FromSchema<typeof box>;
    interface Aged<T extends User> { years: T['age'] }
    export type Years = Aged<User>;
    export type Auto = { [K in keyof User]: User[K] | 'auto' };`);
  expect(text).toContain('using Age = integer_t;');
  expect(text).toContain('struct Counts { number_t age;');
  expect(warnings).toEqual([
    '2: @integer changes nothing here: put it on a member or a type alias',
    '3: @integer is ignored where a mapped type adds values to this member',
    '4: @default changes nothing in a schema',
    "7: the annotation of 'age' cannot be told through this computed type, and is ignored",
    '9: @integer changes nothing: the member that is inferred from this one cannot be told',
    "11: the annotation of 'age' in 'years' cannot be told through this computed type, and is ignored",
  ]);
});
