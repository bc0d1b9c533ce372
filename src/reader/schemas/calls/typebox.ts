/** The calls of TypeBox, whose checks are keywords of JSON Schema among the options. */
import type * as ast from 'typescript/ast';
import {
  converted,
  filterMembers,
  intersection,
  mapMembers,
  omitting,
  optional,
  restated,
  unionOf,
  withUnknownKeys,
} from '../operations.js';
import { type Bound, opaque, resolved, type Schema, type Source, schemaOf } from '../schema.js';
import {
  type Call,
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
  if (value.kind === 'constant' && form.kind === 'record')
    return { ...schema, form: { ...form, isStrict: !value.value } };
  if (value.kind === 'constant' && (form.kind === 'object' || source.name === 'unevaluatedProperties'))
    return withUnknownKeys(schema, !value.value);
  // The static type has no place for the other keys.
  return value.kind === 'constant' && value.value ? schema : omitting(schema, source);
}

function withOption(schema: Schema, value: Value, source: Source, { measure }: Library): Schema {
  const { name } = source;
  const [demand, kind] = BOUNDS.get(name) ?? [];
  if (demand && kind === resolved(schema).form.kind) return withBounds(schema, [demand], value, source, measure);
  if (name === 'description') return withDescription(schema, value, source);
  if (name === 'additionalProperties' || name === 'unevaluatedProperties') return withOtherKeys(schema, value, source);
  if (name === 'default') {
    const given = withDefault(schema, value, source).default;
    return restated(schema, { default: given && { ...given, needsOptional: true } });
  }
  const isOff = name === 'uniqueItems' && value.kind === 'constant' && !value.value;
  return demand || (OTHER_CHECKS.test(name) && !isOff) ? omitting(schema, source) : schema;
}

function withOptions(schema: Schema, options: Value | undefined, { library, node }: Call): Schema {
  if (isAbsent(options)) return schema;
  const gap = options?.kind === 'record' ? options.gap : node;
  const start = gap ? omitting(schema, { name: 'options that are no constant', node: gap }) : schema;
  return [...(options?.kind === 'record' ? options.entries : [])]
    .filter(([, entry]) => !isAbsent(entry()))
    .reduce((result, [name, entry]) => withOption(result, entry(), { name, node }, library), start);
}

/** How many arguments come before the options, and what they make. */
type Maker = [count: number, make: (call: Call) => Schema];

const plain = (kind: 'number' | 'string' | 'boolean' | 'null' | 'any' | 'other'): Maker => [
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
    return keys ? make(schemaAt(call, 0), keys, call) : opaque(call);
  },
];

const allOf = ([first = unionOf([]), ...others]: Schema[], call: Call): Schema =>
  others.reduce((all, next) => intersection(all, next, call, 'either'), first);

const optionalIf = (call: Call): Schema => {
  const isOff = call.args[1]?.kind === 'constant' && call.args[1].value === false;
  return isOff ? restated(schemaAt(call, 0), { isOptional: false }) : optional(schemaAt(call, 0));
};

function recursive({ args, library, node }: Call): Schema {
  const self = schemaOf({ kind: 'lazy', target: () => whole });
  const whole = resolved(lazyOf(args[0], node, [{ kind: 'schema', schema: self, library }]));
  return whole;
}

function indexed(schema: Schema, keys: readonly string[], call: Call): Schema {
  const { form } = resolved(schema);
  const found = keys.map((key) => (form.kind === 'object' ? form.members.get(key)?.() : undefined) ?? opaque(call));
  return found.length === 1 ? (found[0] as Schema) : unionOf(found);
}

/** These leave alternatives out, which shows in the static type. */
const narrowed: Maker = [2, (call) => ({ ...schemaAt(call, 0), base: undefined })];

const MAKERS = new Map<string, Maker>([
  ['String', plain('string')],
  ['Number', plain('number')],
  ['BigInt', plain('number')],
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
  // It takes the members of its parts, and none of their options.
  [
    'Composite',
    ofList((parts, call) =>
      allOf(
        parts.map((part) => withUnknownKeys(part, false)),
        call,
      ),
    ),
  ],
  ['Optional', [2, optionalIf]],
  ['ReadonlyOptional', [1, optionalIf]],
  ['Readonly', [2, (call) => restated(schemaAt(call, 0), {})]],
  ['Strict', [1, (call) => restated(schemaAt(call, 0), {})]],
  ['CloneType', [1, (call) => restated(schemaAt(call, 0), {})]],
  ['Ref', [1, (call) => restated(schemaAt(call, 0), {})]],
  ['Partial', [1, (call) => mapMembers(schemaAt(call, 0), optional)]],
  ['Required', [1, (call) => mapMembers(schemaAt(call, 0), (member) => restated(member, { isOptional: false }))]],
  ['Pick', ofKeys((schema, keys) => filterMembers(schema, (key) => keys.includes(key)))],
  ['Omit', ofKeys((schema, keys) => filterMembers(schema, (key) => !keys.includes(key)))],
  ['Index', ofKeys(indexed)],
  ['Extract', narrowed],
  ['Exclude', narrowed],
  ['Recursive', [1, recursive]],
  ['Unsafe', [1, (call) => (call.args[0]?.kind === 'schema' ? restated(call.args[0].schema, {}) : opaque(call))]],
]);

export function callTypeBox(call: Call): Value {
  const { library } = call;
  if (call.name === 'Transform') {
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
