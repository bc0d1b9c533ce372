/** The calls of Zod 3, Zod 4 and Zod Mini. `z.optional(a)` and `a.optional()` are one call here. */
import type * as ast from 'typescript/ast';
import {
  changed,
  converted,
  filterMembers,
  intersection,
  mapMembers,
  mapObjects,
  nullable,
  omitting,
  optional,
  piped,
  reshaped,
  restated,
  unionOf,
  withUnknownKeys,
} from '../operations.js';
import { type Bound, type Form, opaque, resolved, type Schema, schemaOf } from '../schema.js';
import {
  type Call,
  constant,
  entryOf,
  isAbsent,
  keysOf,
  type Library,
  lazyOf,
  literalOf,
  literalsOf,
  membersOf,
  recordOf,
  recordSchema,
  schemaAt,
  schemasAt,
  shapeOf,
  toSchema,
  type Value,
  withBounds,
  withDefault,
  withDescription,
  withFormat,
  withInputDefault,
  withinRange,
} from './values.js';

type Method = (schema: Schema, call: Call) => Schema;

const LARGEST_FLOAT = 3.4028234663852886e38;

const STRING_FORMATS = `base64 base64url cidrv4 cidrv6 creditCard cuid cuid2 currencyCode e164 email emoji guid hash hex
  hostname httpUrl iban ipv4 ipv6 jwt ksuid mac nanoid stringFormat ulid url uuid uuidv4 uuidv6 uuidv7 xid`.split(
  /\s+/,
);

const plain = (kind: 'number' | 'bigint' | 'string' | 'boolean' | 'null' | 'any' | 'other'): Schema =>
  schemaOf({ kind });

const isThird = ({ library }: Call): boolean => library.name === 'zod3';

const bounded =
  (...demands: Bound[]): Method =>
  (schema, call) =>
    withBounds(schema, demands, call.args[1], call, call.library.measure);

const signed =
  (demand: Bound): Method =>
  (schema, call) =>
    withBounds(schema, [demand], constant(0), call);

/** `min` is a bound of a number, and a length of anything else. */
const sized =
  (ofNumber: Bound, ofOther: Bound): Method =>
  (schema, call) =>
    bounded(['number', 'bigint'].includes(schema.form.kind) ? ofNumber : ofOther)(schema, call);

const safeInteger: Method = (schema, call) =>
  withinRange(withFormat(schema, 'integer', call), Number.MAX_SAFE_INTEGER, call);

/** Zod 4 gives the default of `a.default(1).optional()`, and Zod 3 does not. */
const optionalIn =
  (call: Call) =>
  (schema: Schema): Schema =>
    isThird(call) ? { ...optional(schema), default: undefined } : optional(schema);

const requiredIn =
  (call: Call) =>
  (schema: Schema): Schema => {
    const isWrapper = schema.isOptional && schema.wrapped?.form === schema.form;
    if (isThird(call) && isWrapper) return requiredIn(call)(schema.wrapped as Schema);
    return restated(schema, { isOptional: false, default: isThird(call) ? schema.default : undefined });
  };

/** Calls `change` with the keys that a mask such as `{ id: true }` selects, which are undefined if there is no mask. */
const masked =
  (change: (schema: Schema, keys: string[] | undefined, call: Call) => Schema): Method =>
  (schema, call) => {
    const mask = call.args[1];
    if (isAbsent(mask)) return change(schema, undefined, call);
    if (mask?.kind !== 'record' || mask.gap) return toSchema(undefined, call.node);
    const isOn = (value: Value): boolean => value.kind !== 'constant' || Boolean(value.value);
    return change(
      schema,
      [...mask.entries].flatMap(([key, entry]) => (isOn(entry()) ? [key] : [])),
      call,
    );
  };

function extended(schema: Schema, addition: Schema, takesUnknownKeys: boolean): Schema {
  const added = addition.form;
  if (added.kind !== 'object') return addition;
  const object =
    schema.form.kind === 'object'
      ? schema
      : reshaped(schema, { kind: 'object', members: new Map(), isStrict: false, isIncomplete: true });
  const result = mapObjects(object, (form) => ({
    ...(takesUnknownKeys ? added : form),
    members: new Map([...(added.isIncomplete ? [] : form.members), ...added.members]),
    isIncomplete: form.isIncomplete || added.isIncomplete,
  }));
  return { ...result, omissions: [...result.omissions, ...addition.omissions] };
}

const extend: Method = (schema, call) => {
  const [, shape] = call.args;
  return extended(schema, shape?.kind === 'schema' ? shape.schema : shapeOf(shape, call.node), false);
};

const withChecks: Method = (schema, call) =>
  call.args
    .slice(1)
    .reduce((result, each) => (each.kind === 'action' ? each.apply(result) : omitting(result, call)), schema);

function unionIn(call: Call, options: readonly Schema[] | undefined): Schema {
  if (!options) return toSchema(undefined, call.node);
  // The first option that takes an absent value decides what comes of it.
  const first = options.find((each) => each.isOptional || each.default);
  return { ...unionOf(options), isOptional: first?.isOptional, default: first?.default };
}

const narrowed =
  (keeps: boolean): Method =>
  (schema, call) => {
    const [all, given] = [literalsOf({ kind: 'schema', schema }), literalsOf(call.args[1])];
    const names = schema.form.kind === 'literal' ? schema.form.names : undefined;
    const named = given?.map((each) => names?.get(String(each)) ?? each);
    const values = named && all?.filter((each) => named.includes(each) === keeps);
    return literalOf(values && { kind: 'list', items: values.map(constant) });
  };

const unwrap: Method = (schema, { node }) => {
  const { form } = schema;
  const inner = form.kind === 'array' ? form.item : form.kind === 'lazy' ? form.target() : undefined;
  return schema.wrapped ?? inner ?? toSchema(undefined, node);
};

const same: Method = (schema) => restated(schema, {});

/** What adds to a schema. Zod Mini has these as functions whose result is given to `check()`. */
const CHECKS: Readonly<Record<string, Method>> = {
  gt: bounded('exclusiveMinimum'),
  gte: bounded('minimum'),
  lt: bounded('exclusiveMaximum'),
  lte: bounded('maximum'),
  positive: signed('exclusiveMinimum'),
  nonnegative: signed('minimum'),
  negative: signed('exclusiveMaximum'),
  nonpositive: signed('maximum'),
  minLength: bounded('minLength'),
  maxLength: bounded('maxLength'),
  length: bounded('minLength', 'maxLength'),
  minSize: bounded('minLength'),
  maxSize: bounded('maxLength'),
  size: bounded('minLength', 'maxLength'),
  trim: (schema, call) => changed(schema, call, 'trimmed'),
  describe: (schema, call) => withDescription(schema, call.args[1], call),
  meta: (schema, call) => withDescription(schema, entryOf(call.args[1], 'description'), call),
  ...Object.fromEntries(
    ['toLowerCase', 'toUpperCase', 'normalize', 'slugify', 'overwrite'].map((name): [string, Method] => [
      name,
      (schema, call) => changed(schema, call, 'unknown'),
    ]),
  ),
  ...Object.fromEntries(
    'refine superRefine regex multipleOf includes startsWith endsWith lowercase uppercase property properties mime'
      .split(' ')
      .map((name): [string, Method] => [name, omitting]),
  ),
};

/** What takes a schema, as its receiver or its first argument. */
const METHODS: Readonly<Record<string, Method>> = {
  min: sized('minimum', 'minLength'),
  max: sized('maximum', 'maxLength'),
  nonempty: (schema, call) => withBounds(schema, ['minLength'], constant(1), call, call.library.measure),
  int: (schema, call) => (isThird(call) ? withFormat(schema, 'integer', call) : safeInteger(schema, call)),
  safe: (schema, call) =>
    isThird(call) ? withinRange(schema, Number.MAX_SAFE_INTEGER, call) : safeInteger(schema, call),
  check: withChecks,
  with: withChecks,
  finite: same,
  brand: same,
  clone: same,
  compile: same,
  readonly: (schema) => restated(schema, { wrapped: schema }),
  register: (schema, call) => withDescription(schema, entryOf(call.args[2], 'description'), call),
  // What zod-to-openapi and @hono/zod-openapi add to every schema.
  openapi: (schema, call) => withDescription(schema, entryOf(call.args.at(-1), 'description'), call),
  apply: (_, { args: [self, helper, ...others], node }) =>
    toSchema(helper?.kind === 'function' && self ? helper.call([self, ...others], node) : undefined, node),
  optional: (schema, call) => optionalIn(call)(schema),
  exactOptional: optional,
  nonoptional: (schema, call) => requiredIn(call)(schema),
  nullable,
  nullish: (schema, call) => optionalIn(call)(nullable(schema)),
  default: (schema, call) => (isThird(call) ? withInputDefault : withDefault)(schema, call.args[1], call),
  prefault: (schema, call) => withInputDefault(schema, call.args[1], call),
  catch: (schema, call) =>
    omitting(schema.isOptional || schema.default ? schema : withDefault(schema, call.args[1], call), call),
  unwrap,
  removeDefault: unwrap,
  removeCatch: unwrap,
  innerType: (schema) => (schema.form.kind === 'conversion' ? schema.form.input : (schema.base ?? schema)),
  array: (item) => schemaOf({ kind: 'array', item }),
  set: (item, call) => omitting(schemaOf({ kind: 'array', item }), { ...call, name: 'the distinct items of a set' }),
  or: (schema, call) => unionIn(call, [schema, schemaAt(call, 1)]),
  and: (schema, call) => intersection(schema, schemaAt(call, 1), call, isThird(call) ? 'either' : 'both'),
  intersection: (schema, call) => (METHODS.and as Method)(schema, call),
  pipe: (schema, call) => piped(schema, schemaAt(call, 1), call),
  pipeline: (schema, call) => piped(schema, schemaAt(call, 1), call),
  codec: (schema, call) => converted(schema, call, schemaAt(call, 1)),
  success: (schema, call) => converted(schema, call),
  extend,
  safeExtend: extend,
  augment: extend,
  setKey: (schema, call) =>
    extended(schema, shapeOf(recordOf([[String(literalsOf(call.args[1])), call.args[2] as Value]]), call.node), false),
  merge: (schema, call) => extended(schema, resolved(schemaAt(call, 1)), true),
  pick: masked((schema, keys) => filterMembers(schema, (key) => keys?.includes(key) ?? false)),
  omit: masked((schema, keys) => filterMembers(schema, (key) => !keys?.includes(key))),
  partial: masked((schema, keys, call) => mapMembers(schema, optionalIn(call), keys)),
  exactPartial: masked((schema, keys) => mapMembers(schema, optional, keys)),
  required: masked((schema, keys, call) => mapMembers(schema, requiredIn(call), keys)),
  strict: (schema) => withUnknownKeys(schema, true),
  strip: (schema) => withUnknownKeys(schema, false),
  loose: (schema) => withUnknownKeys(schema, false, plain('any')),
  passthrough: (schema) => withUnknownKeys(schema, false, plain('any')),
  catchall: (schema, call) => withUnknownKeys(schema, false, schemaAt(call, 1)),
  keyof: keysOf,
  extract: narrowed(true),
  exclude: narrowed(false),
  rest: (schema, call) =>
    schema.form.kind === 'tuple' ? reshaped(schema, { ...schema.form, rest: schemaAt(call, 1) }) : schema,
};

function record(call: Call): Schema {
  const hasKey = call.args[1]?.kind === 'schema' || !isThird(call);
  const key = hasKey ? schemaAt(call, 0) : plain('string');
  return recordSchema(key, schemaAt(call, hasKey ? 1 : 0), call, call.name !== 'looseRecord');
}

const MAKERS: Readonly<Record<string, (call: Call) => Schema>> = {
  string: () => plain('string'),
  number: () => plain('number'),
  bigint: () => plain('bigint'),
  bigInt: () => plain('bigint'),
  boolean: () => plain('boolean'),
  null: () => plain('null'),
  any: () => plain('any'),
  unknown: () => plain('any'),
  json: () => plain('other'),
  never: () => unionOf([]),
  undefined: () => optional(unionOf([])),
  void: () => optional(unionOf([])),
  int: (call) => safeInteger(plain('number'), call),
  int32: (call) => withFormat(plain('number'), 'int32', call),
  uint32: (call) => withFormat(plain('number'), 'uint32', call),
  int64: (call) => withFormat(plain('bigint'), 'int64', call),
  uint64: (call) => withFormat(plain('bigint'), 'uint64', call),
  // Zod checks only the range, and keeps every digit.
  float32: (call) => withinRange(plain('number'), LARGEST_FLOAT, call),
  float64: () => plain('number'),
  templateLiteral: (call) => {
    const parts = call.args[0]?.kind === 'list' ? call.args[0].items : [];
    const isChecked = (part: Value): boolean =>
      part.kind === 'schema' && part.schema.checks.length + part.schema.omissions.length > 0;
    return parts.some(isChecked)
      ? omitting(plain('string'), { ...call, name: 'checks in a templateLiteral' })
      : plain('string');
  },
  literal: ({ args }) => literalOf(args[0]),
  enum: ({ args }) => literalOf(args[0]),
  nativeEnum: ({ args }) => literalOf(args[0]),
  object: ({ args, node }) => shapeOf(args[0], node),
  strictObject: ({ args, node }) => withUnknownKeys(shapeOf(args[0], node), true),
  looseObject: ({ args, node }) => withUnknownKeys(shapeOf(args[0], node), false, plain('any')),
  record,
  partialRecord: record,
  looseRecord: record,
  map: record,
  tuple: (call) => {
    const [items, rest] = [schemasAt(call, 0), call.args[1]];
    if (!items) return toSchema(undefined, call.node);
    return schemaOf({ kind: 'tuple', items, rest: rest?.kind === 'schema' ? rest.schema : undefined });
  },
  union: (call) => unionIn(call, schemasAt(call, 0)),
  xor: (call) => omitting(unionIn(call, schemasAt(call, 0)), call),
  discriminatedUnion: (call) => unionIn(call, schemasAt(call, 1)),
  lazy: ({ args, node }) => lazyOf(args[0], node),
  preprocess: (call) => omitting(schemaAt(call, 1), call),
  transform: (call) => converted(plain('any'), call),
  stringbool: (call) => converted(plain('string'), call, plain('boolean')),
  custom: (call) => (isAbsent(call.args[0]) ? plain('other') : omitting(plain('other'), call)),
  ...Object.fromEntries(
    'date file function instanceof instanceOf nan promise symbol'
      .split(' ')
      .map((name) => [name, () => plain('other')]),
  ),
  ...Object.fromEntries(STRING_FORMATS.map((name) => [name, (call: Call) => omitting(plain('string'), call)])),
};

const lookUp = <Entry>(table: Readonly<Record<string, Entry>>, name: string): Entry | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

/** An array of Zod 3 has one bound of each sort, so `max(2).max(5)` allows five items. */
function withoutReplaced(schema: Schema, call: Call): Schema {
  const sortOf = ({ name }: { name: string }): string => (name === 'nonempty' ? 'min' : name);
  const checks = schema.checks.filter((check) => sortOf(check) !== sortOf(call));
  const isReplacing = isThird(call) && schema.form.kind === 'array' && checks.length < schema.checks.length;
  return isReplacing ? { ...schema, checks, base: undefined } : schema;
}

function callMethod(schema: Schema, call: Call): Schema {
  if (call.name === 'transform') return converted(schema, call);
  const method = lookUp(CHECKS, call.name) ?? lookUp(METHODS, call.name);
  if (method) return method(withoutReplaced(schema, call), call);
  // The other methods of strings and numbers are formats, such as `email()`.
  return ['string', 'number', 'bigint'].includes(schema.form.kind) ? omitting(schema, call) : opaque(call);
}

/** A function of Zod. `group` is `iso` or `coerce` for those of these namespaces. */
export function callZod(call: Call, group?: string): Value {
  const { name, library, args } = call;
  const check = group ? undefined : (lookUp(CHECKS, name) ?? (name === 'check' ? omitting : undefined));
  if (check)
    return {
      kind: 'action',
      apply: (schema) => check(schema, { ...call, args: [{ kind: 'schema', schema }, ...args] }),
    };
  const [maker, method] = [lookUp(MAKERS, name), lookUp(METHODS, name)];
  const made = maker?.(call) ?? method?.(schemaAt(call, 0), call) ?? opaque(call);
  const source = { ...call, name: `${group}.${name}` };
  const schema = group ? omitting(group === 'iso' ? plain('string') : made, source) : made;
  // Zod 3 takes a description among the options of any schema.
  const isOptions = isThird(call) && args.length > (maker?.length === 0 || /^(string|number)$/.test(name) ? 0 : 1);
  const description = isOptions ? entryOf(args.at(-1), 'description') : undefined;
  return {
    kind: 'schema',
    library,
    schema: description?.kind === 'constant' ? withDescription(schema, description, call) : schema,
  };
}

function partNamed(form: Form, name: string): Schema | readonly Schema[] | undefined {
  if (form.kind === 'array' && name === 'element') return form.item;
  if (form.kind === 'record' && ['valueType', 'valueSchema', 'element'].includes(name)) return form.value;
  if (form.kind === 'conversion' && (name === 'in' || name === 'out')) return name === 'in' ? form.input : form.output;
  if (form.kind === 'tuple' && name === 'items') return form.items;
  return form.kind === 'union' && name === 'options' ? form.options : undefined;
}

/** A method of a schema, or a part of it such as `shape`. */
export function propertyOfZod(schema: Schema, name: string, library: Library, node: ast.Node): Value {
  const { form } = schema;
  const toValue = (part: Schema): Value => ({ kind: 'schema', schema: part, library });
  if (name === 'shape') return membersOf(schema, library, node);
  if (name === 'description' && schema.description !== undefined) return constant(schema.description);
  if (form.kind === 'literal' && form.values && form.names) {
    if (name === 'options') return { kind: 'list', items: form.values.map(constant) };
    if (name === 'value') return constant(form.values[0]);
    if (['enum', 'Enum', 'Values'].includes(name))
      return recordOf([...form.names].map(([key, each]) => [key, constant(each)]));
  }
  const part = partNamed(form, name);
  if (part) return 'form' in part ? toValue(part) : { kind: 'list', items: part.map(toValue) };
  if (/^(safeParse|parse|encode|decode)/.test(name)) return { kind: 'unknown', node };
  return {
    kind: 'function',
    call: (args, at) => toValue(callMethod(schema, { name, node: at, library, args: [toValue(schema), ...args] })),
  };
}
