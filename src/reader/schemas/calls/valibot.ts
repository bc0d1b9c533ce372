/** The calls of Valibot. */
import type * as ast from 'typescript/ast';
import type { Measure } from '../../../model/measures.js';
import {
  changed,
  converted,
  filterMembers,
  intersection,
  mapMembers,
  nonNullable,
  nullable,
  omitting,
  optional,
  piped,
  restated,
  unionOf,
  withUnknownKeys,
} from '../operations.js';
import { type Bound, type Schema, schemaOf } from '../schema.js';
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

type Action = (schema: Schema, call: Call) => Schema;
type Maker = (call: Call) => Schema;

const bounded =
  (demands: Bound[], measure?: Measure): Action =>
  (schema, call) =>
    withBounds(schema, demands, call.args[0], call, measure);

const lengths = (least: string, most: string, exact: string, measure: Measure): [string, Action][] => [
  [least, bounded(['minLength'], measure)],
  [most, bounded(['maxLength'], measure)],
  [exact, bounded(['minLength', 'maxLength'], measure)],
];

const each = <Entry>(names: string, entry: Entry): [string, Entry][] => names.split(/\s+/).map((name) => [name, entry]);

/** Any other function is taken for a check that is not carried over. */
const ACTIONS = new Map<string, Action>([
  ['integer', (schema, call) => withFormat(schema, 'integer', call)],
  ['safeInteger', (schema, call) => withinRange(withFormat(schema, 'integer', call), Number.MAX_SAFE_INTEGER, call)],
  ['minValue', bounded(['minimum'])],
  ['maxValue', bounded(['maximum'])],
  ['gtValue', bounded(['exclusiveMinimum'])],
  ['ltValue', bounded(['exclusiveMaximum'])],
  ['value', bounded(['minimum', 'maximum'])],
  ...lengths('minLength', 'maxLength', 'length', 'utf16'),
  ...lengths('minSize', 'maxSize', 'size', 'utf16'),
  ...lengths('minCodePoints', 'maxCodePoints', 'codePoints', 'code_points'),
  ...lengths('minBytes', 'maxBytes', 'bytes', 'utf8'),
  ['nonEmpty', (schema, call) => withBounds(schema, ['minLength'], constant(1), call, 'utf16')],
  ['empty', (schema, call) => withBounds(schema, ['maxLength'], constant(0), call, 'utf16')],
  ['description', (schema, call) => withDescription(schema, call.args[0], call)],
  ['metadata', (schema, call) => withDescription(schema, entryOf(call.args[0], 'description'), call)],
  ['trim', (schema, call) => changed(schema, call, 'trimmed')],
  ...each<Action>('brand flavor readonly title examples finite', (schema) => restated(schema, {})),
  ...each<Action>(
    'trimStart trimEnd toLowerCase toUpperCase normalize toMinValue toMaxValue filterItems sortItems',
    (schema, call) => changed(schema, call, 'unknown'),
  ),
  ...each<Action>(
    `transform rawTransform mapItems reduceItems findItem parseJson stringifyJson parseBoolean toBigint toBoolean toDate
    toNumber toString toCamelCase toKebabCase toPascalCase toSnakeCase`,
    (schema, call) => converted(schema, call),
  ),
]);

/** Only the outermost schema of a member says whether its key may be absent, and what stands in for it. */
const required = (schema: Schema): Schema => restated(schema, { isOptional: false, default: undefined });

function optionalOr(schema: Schema, call: Call): Schema {
  // The conversion that `nullish` itself makes of `null` leaves the default as it is.
  const isOutput = schema.form.kind === 'conversion' && schemaAt(call, 0).form.kind !== 'conversion';
  return (isOutput ? withDefault : withInputDefault)(required(schema), call.args[1], { ...call, name: 'default' });
}

/** With a default, `null` is read and never comes out. */
function nullableOr(call: Call): Schema {
  const inner = required(schemaAt(call, 0));
  const given = call.args[1]?.kind === 'function' ? call.args[1].call([], call.node) : call.args[1];
  const staysNull = isAbsent(given) || (given?.kind === 'constant' && given.value === null);
  return staysNull
    ? nullable(inner)
    : converted(nullable(inner), { ...call, name: `the default of ${call.name}` }, inner);
}

const withKeys =
  (change: (schema: Schema, keys: string[] | undefined) => Schema): Maker =>
  (call) => {
    // `required()` takes a message in the place of the keys.
    const given = call.args[1]?.kind === 'list' || call.args[1]?.kind === 'unknown' ? call.args[1] : undefined;
    const keys = literalsOf(given)?.map(String);
    return given && !keys ? toSchema(given, call.node) : change(schemaAt(call, 0), keys);
  };

const withList =
  (index: number, make: (schemas: Schema[], call: Call) => Schema): Maker =>
  (call) => {
    const schemas = schemasAt(call, index);
    return schemas ? make(schemas, call) : toSchema(call.args[index], call.node);
  };

function pipe(call: Call): Schema {
  return call.args.slice(1).reduce(
    (schema, step) => {
      if (step.kind === 'action') return step.apply(schema);
      if (step.kind === 'schema') return piped(schema, step.schema, call);
      const node = step.kind === 'unknown' ? step.node : call.node;
      return converted(schema, { name: 'a step that cannot be followed', node });
    },
    schemaAt(call, 0),
  );
}

const MAKERS = new Map<string, Maker>([
  ['string', () => schemaOf({ kind: 'string' })],
  ['boolean', () => schemaOf({ kind: 'boolean' })],
  ['null', () => schemaOf({ kind: 'null' })],
  ['never', () => unionOf([])],
  ['custom', (call) => omitting(schemaOf({ kind: 'other' }), call)],
  ['number', () => schemaOf({ kind: 'number' })],
  ['bigint', () => schemaOf({ kind: 'bigint' })],
  ...each<Maker>('any unknown', () => schemaOf({ kind: 'any' })),
  ...each<Maker>('undefined void', () => optional(unionOf([]))),
  ...each<Maker>('date blob file function instance nan promise symbol', () => schemaOf({ kind: 'other' })),
  ...each<Maker>('literal picklist enum', ({ args }) => literalOf(args[0])),
  ['keyof', (call) => keysOf(schemaAt(call, 0))],
  ['array', (call) => schemaOf({ kind: 'array', item: schemaAt(call, 0) })],
  [
    'set',
    (call) =>
      omitting(schemaOf({ kind: 'array', item: schemaAt(call, 0) }), { ...call, name: 'the distinct items of a set' }),
  ],
  ...each<Maker>('record map', (call) => recordSchema(schemaAt(call, 0), schemaAt(call, 1), call, true)),
  ['object', ({ args, node }) => shapeOf(args[0], node)],
  ['strictObject', ({ args, node }) => withUnknownKeys(shapeOf(args[0], node), true)],
  ['looseObject', ({ args, node }) => withUnknownKeys(shapeOf(args[0], node), false, schemaOf({ kind: 'any' }))],
  ['objectWithRest', (call) => withUnknownKeys(shapeOf(call.args[0], call.node), false, schemaAt(call, 1))],
  ['strictTuple', withList(0, (items) => schemaOf({ kind: 'tuple', items }))],
  ['tupleWithRest', withList(0, (items, call) => schemaOf({ kind: 'tuple', items, rest: schemaAt(call, 1) }))],
  ['looseTuple', withList(0, (items) => schemaOf({ kind: 'tuple', items, rest: schemaOf({ kind: 'any' }) }))],
  [
    'tuple',
    withList(0, (items, call) =>
      omitting(schemaOf({ kind: 'tuple', items }), { ...call, name: 'the dropping of further items by tuple' }),
    ),
  ],
  ['union', withList(0, unionOf)],
  ['variant', withList(1, unionOf)],
  [
    'intersect',
    withList(0, ([first = unionOf([]), ...others], call) =>
      others.reduce((all, next) => intersection(all, next, call, 'either'), first),
    ),
  ],
  ['lazy', ({ args, node }) => lazyOf(args[0], node, [{ kind: 'unknown', node }])],
  ...each<Maker>('optional exactOptional', (call) => optionalOr(schemaAt(call, 0), call)),
  ['undefinedable', (call) => required(schemaAt(call, 0))],
  ['nullable', nullableOr],
  ['nullish', (call) => optionalOr(nullableOr(call), call)],
  ['nonOptional', (call) => required(schemaAt(call, 0))],
  ...each<Maker>('nonNullable nonNullish', (call) => required(nonNullable(schemaAt(call, 0)))),
  ['unwrap', (call) => schemaAt(call, 0).wrapped ?? toSchema(undefined, call.node)],
  [
    'fallback',
    (call) =>
      omitting(
        schemaAt(call, 0).default ? schemaAt(call, 0) : withDefault(schemaAt(call, 0), call.args[1], call),
        call,
      ),
  ],
  ['pick', withKeys((schema, keys) => filterMembers(schema, (key) => keys?.includes(key) ?? false))],
  ['omit', withKeys((schema, keys) => filterMembers(schema, (key) => !keys?.includes(key)))],
  ['partial', withKeys((schema, keys) => mapMembers(schema, (member) => optional(required(member)), keys))],
  ['required', withKeys((schema, keys) => mapMembers(schema, required, keys))],
  ...each<Maker>('config message cache', (call) => restated(schemaAt(call, 0), {})),
  ['pipe', pipe],
]);

function entriesFrom(call: Call): Value {
  const { name, library, args, node } = call;
  const keys = name === 'entriesFromList' ? literalsOf(args[0]) : undefined;
  if (keys) return recordOf(keys.map((key) => [String(key), args[1] as Value]));
  const parts =
    name === 'entriesFromObjects' ? schemasAt(call, 0)?.map((schema) => membersOf(schema, library, node)) : undefined;
  const records = parts?.flatMap((part) => (part.kind === 'record' && !part.gap ? [part] : []));
  if (!records || records.length !== parts?.length) return { kind: 'unknown', node };
  return { kind: 'record', entries: new Map(records.flatMap(({ entries }) => [...entries])) };
}

export function callValibot(given: Call): Value {
  const call = { ...given, name: given.name.replace(/Async$/, '') };
  if (call.name.startsWith('entriesFrom')) return entriesFrom(call);
  const maker = MAKERS.get(call.name);
  if (maker) return { kind: 'schema', schema: maker(call), library: call.library };
  return { kind: 'action', apply: (schema) => (ACTIONS.get(call.name) ?? omitting)(schema, call) };
}

/** A part of a schema, such as `entries`. */
export function propertyOfValibot(schema: Schema, name: string, library: Library, node: ast.Node): Value {
  const { form } = schema;
  const toValue = (part: Schema): Value => ({ kind: 'schema', schema: part, library });
  if (name === 'entries') return membersOf(schema, library, node);
  if (name === 'wrapped' && schema.wrapped) return toValue(schema.wrapped);
  if (name === 'item' && form.kind === 'array') return toValue(form.item);
  if (name === 'value' && form.kind === 'record') return toValue(form.value);
  if (name === 'items' && form.kind === 'tuple') return { kind: 'list', items: form.items.map(toValue) };
  if (name === 'options' && form.kind === 'union') return { kind: 'list', items: form.options.map(toValue) };
  if (name === 'options' && form.kind === 'literal' && form.values)
    return { kind: 'list', items: form.values.map(constant) };
  return { kind: 'unknown', node };
}
