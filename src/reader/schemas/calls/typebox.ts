/** The calls of TypeBox, whose checks are keywords of JSON Schema among the options. */
import type * as ast from 'typescript/ast';
import { once } from '../../../model/cached.js';
import {
  converted,
  filterMembers,
  intersection,
  mapMembers,
  omitting,
  optional,
  partAt,
  reshaped,
  restated,
  unionOf,
  withUnknownKeys,
} from '../operations.js';
import { type Bound, opaque, resolved, type Schema, type Source, schemaOf } from '../schema.js';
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
  textOf,
  toSchema,
  type Value,
  withBounds,
  withDefault,
  withDescription,
  withFormat,
} from './values.js';

/** By keyword: the bound, and the schemas that heed it. */
const BOUNDS = new Map<string, [Bound, string]>([
  ['minimum', ['minimum', 'number']],
  ['maximum', ['maximum', 'number']],
  ['exclusiveMinimum', ['exclusiveMinimum', 'number']],
  ['exclusiveMaximum', ['exclusiveMaximum', 'number']],
  ['minLength', ['minLength', 'string']],
  ['maxLength', ['maxLength', 'string']],
  ['minItems', ['minLength', 'array']],
  ['maxItems', ['maxLength', 'array']],
]);

/** Any other keyword, such as `title`, checks nothing. */
const OTHER_CHECKS =
  /^(pattern|format|multipleOf|uniqueItems|(min|max)?[cC]ontains|(min|max)(Properties|ByteLength)|\w+Timestamp|enum|const|not|if|(all|any|one)Of|required|dependen\w+|propertyNames|patternProperties)$/;

function withOtherKeys(schema: Schema, value: Value, source: Source): Schema {
  const { form } = resolved(schema);
  if (value.kind === 'constant' && form.kind === 'record') return reshaped(schema, { ...form, isStrict: !value.value });
  if (value.kind === 'constant' && (form.kind === 'object' || source.name === 'unevaluatedProperties'))
    return withUnknownKeys(schema, !value.value);
  // The static type has no place for the other keys.
  return value.kind === 'constant' && value.value ? schema : omitting(schema, source);
}

function withOption(schema: Schema, name: string, value: Value, call: Call): Schema {
  const source = { name, node: call.node };
  const { measure, countsGraphemes } = call.library;
  const [demand, kind] = BOUNDS.get(name) ?? [];
  const { form } = resolved(schema);
  const isHeeded = kind === (form.kind === 'bigint' ? 'number' : form.kind) && (kind !== 'string' || !countsGraphemes);
  if (demand && isHeeded) return withBounds(schema, [demand], value, source, measure);
  if (name === 'description') return withDescription(schema, value, source);
  // It is about the properties that stand beside it, and an intersection has none.
  if (name === 'additionalProperties' && call.name === 'Intersect') return omitting(schema, source);
  if (name === 'additionalProperties' || name === 'unevaluatedProperties') return withOtherKeys(schema, value, source);
  if (name === 'default') {
    const given = withDefault(schema, value, source).default;
    return restated(schema, { default: given && { ...given, needsOptional: true } });
  }
  const isOff = name === 'uniqueItems' && value.kind === 'constant' && !value.value;
  return demand || (OTHER_CHECKS.test(name) && !isOff) ? omitting(schema, source) : schema;
}

function withOptions(schema: Schema, options: Value | undefined, call: Call): Schema {
  if (isAbsent(options)) return schema;
  const gap = options?.kind === 'record' ? options.gap : call.node;
  const start = gap ? omitting(schema, { name: 'options that are no constant', node: gap }) : schema;
  return [...(options?.kind === 'record' ? options.entries : [])]
    .filter(([, entry]) => !isAbsent(entry()))
    .reduce((result, [name, entry]) => withOption(result, name, entry(), call), start);
}

/** How many arguments come before the options, and what they make. */
type Maker = [count: number, make: (call: Call) => Schema];

const plain = (kind: 'number' | 'bigint' | 'string' | 'boolean' | 'null' | 'any' | 'other'): Maker => [
  0,
  () => schemaOf({ kind }),
];

const ofList = (make: (schemas: Schema[], call: Call) => Schema): Maker => [
  1,
  (call) => {
    const schemas = schemasAt(call, 0);
    return schemas ? make(schemas, call) : toSchema(call.args[0], call.node);
  },
];

const ofKeys = (make: (schema: Schema, keys: string[], call: Call) => Schema): Maker => [
  2,
  (call) => {
    const keys = literalsOf(call.args[1])?.map(String);
    return keys ? make(objectAt(call), keys, call) : opaque(call);
  },
];

const allOf = ([first = unionOf([]), ...others]: Schema[], call: Call): Schema =>
  others.reduce((all, next) => intersection(all, next, call, 'either'), first);

const optionalIf = (call: Call): Schema => {
  const isOff = call.args[1]?.kind === 'constant' && call.args[1].value === false;
  return isOff ? restated(schemaAt(call, 0), { isOptional: false }) : optional(schemaAt(call, 0));
};

function recursive(call: Call): Schema {
  const { args, library, node } = call;
  const self = schemaOf({ kind: 'lazy', target: () => whole });
  const whole = withOptions(
    resolved(lazyOf(args[0], node, [{ kind: 'schema', schema: self, library }])),
    args[1],
    call,
  );
  return whole;
}

/** The definitions that each call of `Module` or `Cyclic` was given. */
const modules = new WeakMap<ast.Node, Value | undefined>();

/** `Type.Ref('Node')` names a definition of the module that it is written in. */
function referenced(call: Call): Schema {
  const name = textOf(call.args[0]);
  if (name === undefined) return restated(schemaAt(call, 0), {});
  let outer: ast.Node | undefined = call.node;
  const target = (): Schema => {
    while (outer && !modules.has(outer)) outer = outer.parent;
    return toSchema(outer && entryOf(modules.get(outer), name), call.node);
  };
  return schemaOf({ kind: 'lazy', target: once(target) });
}

function cyclic({ args, node }: Call): Schema {
  modules.set(node.parent, args[0]);
  return toSchema(entryOf(args[0], textOf(args[1]) ?? ''), node);
}

/** Its argument is a schema, or JSON Schema itself, of which those of one primitive are read. */
function unsafe(call: Call): Schema {
  const [given] = call.args;
  if (given?.kind !== 'record') return restated(schemaAt(call, 0), {});
  const values = entryOf(given, 'enum');
  const make = MAKERS.get(
    textOf(entryOf(given, 'type'))?.replace(/^(s|n|i|b)/, (first) => first.toUpperCase()) ?? '',
  )?.[1];
  const start = values ? literalOf(values) : make ? make(call) : opaque(call);
  return withOptions(start, { ...given, entries: new Map(given.entries).set('enum', () => constant(undefined)) }, call);
}

/** It takes the members of its parts, and none of their options. */
const composite = (parts: readonly Schema[], call: Call): Schema =>
  allOf(
    parts.map((part) => withUnknownKeys(part, false)),
    call,
  );

function evaluated(call: Call): Schema {
  const object = composite([schemaAt(call, 0)], call);
  // No part is left that could refuse the keys of another.
  return { ...object, omissions: object.omissions.filter(({ name }) => !name.startsWith('other keys')) };
}

/** The object that `Partial`, `Pick` and the like start from. In TypeBox 1 they drop its options. */
const objectAt = (call: Call): Schema =>
  call.library.name === 'typebox1' ? withUnknownKeys(schemaAt(call, 0), false) : schemaAt(call, 0);

/** These leave alternatives out, which shows in the static type. */
const narrowed: Maker = [2, (call) => ({ ...schemaAt(call, 0), base: undefined })];

const MAKERS = new Map<string, Maker>([
  ['String', plain('string')],
  ['Number', plain('number')],
  ['BigInt', plain('bigint')],
  ['Boolean', plain('boolean')],
  ['Null', plain('null')],
  ['Any', plain('any')],
  ['Unknown', plain('any')],
  ['Date', plain('other')],
  ['Uint8Array', plain('other')],
  ['Symbol', plain('other')],
  ['Never', [0, () => unionOf([])]],
  ['Undefined', [0, () => unionOf([])]],
  ['Void', [0, () => unionOf([])]],
  ['Integer', [0, (call) => withFormat(schemaOf({ kind: 'number' }), 'integer', call)]],
  ['RegExp', [1, (call) => omitting(schemaOf({ kind: 'string' }), call)]],
  ['TemplateLiteral', [1, () => schemaOf({ kind: 'string' })]],
  ['Literal', [1, ({ args }) => literalOf(args[0])]],
  ['Enum', [1, ({ args }) => literalOf(args[0])]],
  ['Const', [1, () => schemaOf({ kind: 'other' })]],
  ['KeyOf', [1, (call) => keysOf(schemaAt(call, 0))]],
  ['Array', [1, (call) => schemaOf({ kind: 'array', item: schemaAt(call, 0) })]],
  ['Object', [1, ({ args, node }) => shapeOf(args[0], node)]],
  ['Record', [2, (call) => recordSchema(schemaAt(call, 0), schemaAt(call, 1), call, false)]],
  ['Tuple', ofList((items) => schemaOf({ kind: 'tuple', items }))],
  ['Union', ofList(unionOf)],
  ['Intersect', ofList(allOf)],
  ['Composite', ofList(composite)],
  [
    'Interface',
    [2, (call) => composite([...(schemasAt(call, 0) ?? [opaque(call)]), shapeOf(call.args[1], call.node)], call)],
  ],
  ['Evaluate', [1, evaluated]],
  ['Refine', [Infinity, (call) => omitting(schemaAt(call, 0), call)]],
  ['Decode', [Infinity, (call) => converted(schemaAt(call, 0), call)]],
  ['Cyclic', [2, cyclic]],
  ['Optional', [2, optionalIf]],
  ['ReadonlyOptional', [1, optionalIf]],
  ['Readonly', [2, (call) => restated(schemaAt(call, 0), {})]],
  ...['Strict', 'CloneType', 'With', 'Options', 'Immutable'].map((name): [string, Maker] => [
    name,
    [1, (call) => restated(schemaAt(call, 0), {})],
  ]),
  ['Ref', [1, referenced]],
  ['Partial', [1, (call) => mapMembers(objectAt(call), optional)]],
  ['Required', [1, (call) => mapMembers(objectAt(call), (member) => restated(member, { isOptional: false }))]],
  ['Pick', ofKeys((schema, keys) => filterMembers(schema, (key) => keys.includes(key)))],
  ['Omit', ofKeys((schema, keys) => filterMembers(schema, (key) => !keys.includes(key)))],
  ['Index', ofKeys((schema, keys, call) => partAt(schema, keys, opaque(call)))],
  ['Extract', narrowed],
  ['Exclude', narrowed],
  ['Recursive', [Infinity, recursive]],
  ['Unsafe', [1, unsafe]],
]);

export function callTypeBox(call: Call): Value {
  const { library } = call;
  if (call.name === 'Module') {
    const [definitions = constant(undefined)] = call.args;
    modules.set(call.node.parent, definitions);
    const imported = (args: readonly Value[]): Value =>
      entryOf(definitions, textOf(args[0]) ?? '') ?? { kind: 'unknown', node: call.node };
    return library.name === 'typebox1' ? definitions : recordOf([['Import', { kind: 'function', call: imported }]]);
  }
  if (call.name === 'Transform' || call.name === 'Codec') {
    const returning = (value: Value): Value => ({ kind: 'function', call: () => value });
    const encode = returning({ kind: 'schema', library, schema: converted(schemaAt(call, 0), call) });
    return recordOf([['Decode', returning(recordOf([['Encode', encode]]))]]);
  }
  const [count, make] = MAKERS.get(call.name) ?? [Infinity, opaque];
  return { kind: 'schema', library, schema: withOptions(make(call), call.args[count], call) };
}

/** A part of a schema, such as `properties`. */
export function propertyOfTypeBox(schema: Schema, name: string, library: Library, node: ast.Node): Value {
  const { form } = resolved(schema);
  const toValue = (part: Schema): Value => ({ kind: 'schema', schema: part, library });
  if (name === 'properties') return membersOf(schema, library, node);
  if (name === 'items' && form.kind === 'array') return toValue(form.item);
  if (name === 'items' && form.kind === 'tuple') return { kind: 'list', items: form.items.map(toValue) };
  if (name === 'anyOf' && form.kind === 'union') return { kind: 'list', items: form.options.map(toValue) };
  return { kind: 'unknown', node };
}
