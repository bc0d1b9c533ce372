// How each library spells a schema, and how it validates. Every function takes and gives source text.

const list = (items) => `[${items.join(', ')}]`;
const shape = (members) => `{ ${members.join(', ')} }`;
const mask = (keys) => shape(keys.map((key) => `${key}: true`));
const quoted = (keys) => list(keys.map((key) => `'${key}'`));
const chain = (start, checks, names) =>
  start + checks.map(([name, bound = '']) => `.${names[name]}(${bound})`).join('');

const ZOD_NUMBER = { int: 'int', safe: 'safe', min: 'min', max: 'lte', above: 'gt', below: 'lt', positive: 'positive' };
const ZOD_LENGTH = { min: 'min', max: 'max', length: 'length', filled: 'nonempty', trim: 'trim' };

const zod = {
  library: 'Zod',
  name: 'Zod',
  prelude: "import { z } from 'zod';",
  validate: '(schema, value) => { const { success, data } = schema.safeParse(value); return [success, data]; }',
  types: ['z.infer', 'z.output', 'z.input'],
  numberChecks: Object.keys(ZOD_NUMBER),
  stringChecks: Object.keys(ZOD_LENGTH),
  arrayChecks: ['min', 'max', 'length', 'filled'],
  numbers: ['z.int()', 'z.int32()', 'z.uint32()', 'z.float32()'],
  number: (checks, start = 'z.number()') => chain(start, checks, ZOD_NUMBER),
  string: (checks) => chain('z.string()', checks, ZOD_LENGTH),
  array: (item, checks) => chain(`z.array(${item})`, checks, ZOD_LENGTH),
  boolean: () => 'z.boolean()',
  literal: (value) => `z.literal(${value})`,
  enum: (values) => `z.enum(${list(values)})`,
  tuple: (items, rest) => `z.tuple(${list(items)})${rest ? `.rest(${rest})` : ''}`,
  record: (value) => `z.record(z.string(), ${value})`,
  listedRecord: (keys, value) => `z.record(z.enum(${quoted(keys)}), ${value})`,
  object: (members, mode) =>
    `z.${{ plain: 'object', strict: 'strictObject', loose: 'looseObject' }[mode]}(${shape(members)})`,
  withRest: (members, rest) => `z.object(${shape(members)}).catchall(${rest})`,
  strict: (object) => `${object}.strict()`,
  spread: (object) => `...${object}.shape`,
  extend: (object, members) => `${object}.extend(${shape(members)})`,
  merge: (a, b) => `${a}.merge(${b})`,
  pick: (object, keys) => `${object}.pick(${mask(keys)})`,
  omit: (object, keys) => `${object}.omit(${mask(keys)})`,
  partial: (object) => `${object}.partial()`,
  required: (object) => `${object}.required()`,
  intersect: (a, b) => `${a}.and(${b})`,
  union: (options) => `z.union(${list(options)})`,
  tagged: (options) => `z.discriminatedUnion('kind', ${list(options)})`,
  optional: (inner) => `${inner}.optional()`,
  nullable: (inner) => `${inner}.nullable()`,
  nullish: (inner) => `${inner}.nullish()`,
  default: (inner, value) => `${inner}.default(${value})`,
  describe: (inner) => `${inner}.describe('Some words')`,
  brand: (inner) => `${inner}.brand<'Brand'>()`,
  pipe: (a, b) => `${a}.pipe(${b})`,
  lazy: (inner) => `z.lazy(() => ${inner})`,
  recursive: (name, members) => `z.object(${shape([...members, `get kids() { return z.array(${name}).max(2); }`])})`,
  schemaType: 'z.ZodType',
};

const zod3 = {
  ...zod,
  name: 'Zod 3',
  prelude: "import * as z from 'zod/v3';",
  numbers: [],
  listedRecord: (keys, value) => `z.record(z.enum(${quoted(keys)}), ${value})`,
  object: (members, mode) =>
    `z.object(${shape(members)})${{ plain: '', strict: '.strict()', loose: '.passthrough()' }[mode]}`,
  recursive: undefined,
};

const MINI_NUMBER = { min: 'minimum', max: 'lte', above: 'gt', below: 'lt', positive: 'positive' };
const MINI_LENGTH = { min: 'minLength', max: 'maxLength', length: 'length', trim: 'trim' };
const checked = (start, checks, names) =>
  checks.length > 0
    ? `${start}.check(${checks.map(([name, bound = '']) => `z.${names[name]}(${bound})`).join(', ')})`
    : start;

const mini = {
  ...zod,
  name: 'Zod Mini',
  prelude: "import * as z from 'zod/mini';",
  numberChecks: Object.keys(MINI_NUMBER),
  stringChecks: Object.keys(MINI_LENGTH),
  arrayChecks: ['min', 'max', 'length'],
  number: (checks, start = 'z.number()') => checked(start, checks, MINI_NUMBER),
  string: (checks) => checked('z.string()', checks, MINI_LENGTH),
  array: (item, checks) => checked(`z.array(${item})`, checks, MINI_LENGTH),
  tuple: (items, rest) => `z.tuple(${list(items)}${rest ? `, ${rest}` : ''})`,
  withRest: (members, rest) => `z.catchall(z.object(${shape(members)}), ${rest})`,
  strict: (object) => `z.strictObject(${object}.shape)`,
  extend: (object, members) => `z.extend(${object}, ${shape(members)})`,
  merge: undefined,
  pick: (object, keys) => `z.pick(${object}, ${mask(keys)})`,
  omit: (object, keys) => `z.omit(${object}, ${mask(keys)})`,
  partial: (object) => `z.partial(${object})`,
  required: (object) => `z.required(${object})`,
  intersect: (a, b) => `z.intersection(${a}, ${b})`,
  optional: (inner) => `z.optional(${inner})`,
  nullable: (inner) => `z.nullable(${inner})`,
  nullish: (inner) => `z.nullish(${inner})`,
  default: (inner, value) => `z._default(${inner}, ${value})`,
  describe: (inner) => `${inner}.check(z.describe('Some words'))`,
  pipe: (a, b) => `z.pipe(${a}, ${b})`,
  recursive: (name, members) => `z.object(${shape([...members, `get kids() { return z.array(${name}); }`])})`,
  schemaType: 'z.ZodMiniType',
};

const VALIBOT_NUMBER = {
  int: 'integer',
  safe: 'safeInteger',
  min: 'minValue',
  max: 'maxValue',
  above: 'gtValue',
  below: 'ltValue',
};
const VALIBOT_LENGTH = {
  min: 'minLength',
  max: 'maxLength',
  length: 'length',
  filled: 'nonEmpty',
  trim: 'trim',
  minPoints: 'minCodePoints',
  maxBytes: 'maxBytes',
};
const piped = (start, checks, names) =>
  checks.length > 0
    ? `v.pipe(${start}, ${checks.map(([name, bound = '']) => `v.${names[name]}(${bound})`).join(', ')})`
    : start;

const valibot = {
  library: 'Valibot',
  name: 'Valibot',
  prelude: "import * as v from 'valibot';",
  validate: '(schema, value) => { const { success, output } = v.safeParse(schema, value); return [success, output]; }',
  types: ['v.InferOutput', 'v.InferInput'],
  numberChecks: Object.keys(VALIBOT_NUMBER),
  stringChecks: Object.keys(VALIBOT_LENGTH),
  arrayChecks: ['min', 'max', 'length', 'filled'],
  numbers: [],
  number: (checks) => piped('v.number()', checks, VALIBOT_NUMBER),
  string: (checks) => piped('v.string()', checks, VALIBOT_LENGTH),
  array: (item, checks) => piped(`v.array(${item})`, checks, VALIBOT_LENGTH),
  boolean: () => 'v.boolean()',
  literal: (value) => `v.literal(${value})`,
  enum: (values) => `v.picklist(${list(values)})`,
  tuple: (items, rest) => (rest ? `v.tupleWithRest(${list(items)}, ${rest})` : `v.strictTuple(${list(items)})`),
  record: (value) => `v.record(v.string(), ${value})`,
  listedRecord: (keys, value) => `v.record(v.picklist(${quoted(keys)}), ${value})`,
  object: (members, mode) =>
    `v.${{ plain: 'object', strict: 'strictObject', loose: 'looseObject' }[mode]}(${shape(members)})`,
  withRest: (members, rest) => `v.objectWithRest(${shape(members)}, ${rest})`,
  strict: (object) => `v.strictObject(${object}.entries)`,
  spread: (object) => `...${object}.entries`,
  merge: (a, b) => `v.object(v.entriesFromObjects([${a}, ${b}]))`,
  pick: (object, keys) => `v.pick(${object}, ${quoted(keys)})`,
  omit: (object, keys) => `v.omit(${object}, ${quoted(keys)})`,
  partial: (object) => `v.partial(${object})`,
  required: (object) => `v.required(${object})`,
  intersect: (a, b) => `v.intersect([${a}, ${b}])`,
  union: (options) => `v.union(${list(options)})`,
  tagged: (options) => `v.variant('kind', ${list(options)})`,
  optional: (inner) => `v.optional(${inner})`,
  nullable: (inner) => `v.nullable(${inner})`,
  nullish: (inner) => `v.nullish(${inner})`,
  default: (inner, value) => `v.optional(${inner}, ${value})`,
  describe: (inner) => `v.pipe(${inner}, v.description('Some words'))`,
  brand: (inner) => `v.pipe(${inner}, v.brand('Brand'))`,
  pipe: (a, b) => `v.pipe(${a}, ${b})`,
  lazy: (inner) => `v.lazy(() => ${inner})`,
  schemaType: 'v.GenericSchema',
};

const BOX_NUMBER = { min: 'minimum', max: 'maximum', above: 'exclusiveMinimum', below: 'exclusiveMaximum' };
const options = (checks, nameOf) => shape(checks.map(([name, bound]) => `${nameOf(name)}: ${bound}`));

const typebox = {
  library: 'TypeBox',
  name: 'TypeBox',
  prelude: "import { type Static, type TSchema, Type as T } from '@sinclair/typebox';",
  imports: "import { Value } from '@sinclair/typebox/value';",
  validate: '(schema, value) => [Value.Check(schema, value)]',
  types: ['Static'],
  numberChecks: Object.keys(BOX_NUMBER),
  stringChecks: ['min', 'max'],
  arrayChecks: ['min', 'max'],
  numbers: ['Integer'],
  number: (checks, start = 'Number') => `T.${start}(${options(checks, (name) => BOX_NUMBER[name])})`,
  string: (checks) => `T.String(${options(checks, (name) => `${name}Length`)})`,
  array: (item, checks) => `T.Array(${item}, ${options(checks, (name) => `${name}Items`)})`,
  boolean: () => 'T.Boolean()',
  literal: (value) => `T.Literal(${value})`,
  enum: (values) => `T.Union(${list(values.map((value) => `T.Literal(${value})`))})`,
  tuple: (items) => `T.Tuple(${list(items)})`,
  record: (value) => `T.Record(T.String(), ${value})`,
  listedRecord: (keys, value) => `T.Record(T.Union(${list(keys.map((key) => `T.Literal('${key}')`))}), ${value})`,
  object: (members, mode) =>
    `T.Object(${shape(members)}${mode === 'plain' ? '' : `, { additionalProperties: ${mode === 'loose'} }`})`,
  strict: (object) => `T.Composite([${object}], { additionalProperties: false })`,
  spread: (object) => `...${object}.properties`,
  merge: (a, b) => `T.Composite([${a}, ${b}])`,
  pick: (object, keys) => `T.Pick(${object}, ${quoted(keys)})`,
  omit: (object, keys) => `T.Omit(${object}, ${quoted(keys)})`,
  partial: (object) => `T.Partial(${object})`,
  required: (object) => `T.Required(${object})`,
  intersect: (a, b) => `T.Intersect([${a}, ${b}])`,
  union: (items) => `T.Union(${list(items)})`,
  tagged: (items) => `T.Union(${list(items)})`,
  optional: (inner) => `T.Optional(${inner})`,
  nullable: (inner) => `T.Union([${inner}, T.Null()])`,
  default: (inner, value) => `T.Optional(T.Union([${inner}], { default: ${value} }))`,
  describe: (inner) => `T.Union([${inner}], { description: 'Some words' })`,
  pipe: (a, b) => `T.Intersect([${a}, ${b}])`,
  recursive: (_, members) =>
    `T.Recursive((Self) => T.Object(${shape([...members, 'kids: T.Array(Self, { maxItems: 2 })'])}))`,
  schemaType: 'TSchema',
};

const typebox1 = {
  ...typebox,
  name: 'TypeBox 1',
  prelude: "import T, { type Static, type TSchema } from 'typebox';",
  imports: "import Value from 'typebox/value';",
  strict: (object) => `T.Interface([${object}], {}, { additionalProperties: false })`,
  merge: (a, b) => `T.Evaluate(T.Intersect([${a}, ${b}]))`,
  recursive: (name, members) =>
    `T.Cyclic({ ${name}: T.Object(${shape([...members, `kids: T.Array(T.Ref('${name}'), { maxItems: 2 })`])}) }, '${name}')`,
};

export const dialects = [zod, zod3, mini, valibot, typebox, typebox1];
