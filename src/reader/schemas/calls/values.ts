/** What an expression comes to, as far as that is known without running it. */
import type * as ast from 'typescript/ast';
import { once } from '../../../model/cached.js';
import type { Measure } from '../../../model/measures.js';
import type { LiteralValue } from '../../../model/schema.js';
import { objectOf, omitting, restated, withCheck } from '../operations.js';
import { type Bound, type Check, opaque, resolved, type Schema, type Source, schemaOf } from '../schema.js';

export interface Library {
  name: 'zod3' | 'zod4' | 'valibot' | 'typebox' | 'typebox1';
  /** What its lengths of strings count. */
  measure: Measure;
  /** Set if they count what a reader sees as one character instead, which the runtime cannot. */
  countsGraphemes?: boolean;
}

export type Value =
  | { kind: 'constant'; value: LiteralValue | bigint | null | undefined }
  | { kind: 'list'; items: readonly Value[] }
  /** `gap` is a spread or a key that cannot be followed. The entries before it are left out, since it may replace them. */
  | { kind: 'record'; entries: ReadonlyMap<string, () => Value>; gap?: ast.Node }
  | { kind: 'function'; call: (args: readonly Value[], node: ast.Node) => Value }
  | { kind: 'schema'; schema: Schema; library?: Library }
  /** A step of a Valibot pipe, or a check of Zod Mini. */
  | { kind: 'action'; apply: (schema: Schema) => Schema }
  | { kind: 'unknown'; node: ast.Node };

/** A call of a library's function or method. A method has its receiver as the first argument. */
export interface Call extends Source {
  library: Library;
  args: readonly Value[];
}

export const constant = (value: LiteralValue | bigint | null | undefined): Value => ({ kind: 'constant', value });

export const recordOf = (entries: Iterable<readonly [string, Value]>): Value => ({
  kind: 'record',
  entries: new Map([...entries].map(([key, value]) => [key, () => value])),
});

export const isAbsent = (value: Value | undefined): boolean =>
  !value || (value.kind === 'constant' && value.value === undefined);

export const entryOf = (value: Value | undefined, key: string): Value | undefined =>
  value?.kind === 'record' ? value.entries.get(key)?.() : undefined;

export const textOf = (value: Value | undefined): string | undefined =>
  value?.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;

const unfollowed = (node: ast.Node): Source => ({ name: 'a schema that cannot be followed', node });

/** The schema that a value is, which is opaque if it is anything else. `node` is what has the value. */
export function toSchema(value: Value | undefined, node: ast.Node): Schema {
  if (value?.kind === 'schema') return value.schema;
  return opaque(unfollowed(value?.kind === 'unknown' ? value.node : node));
}

export const schemaAt = ({ args, node }: Call, index: number): Schema => toSchema(args[index], node);

/** The schemas of a list, or undefined if it is not known how many there are. */
export function schemasAt({ args, node }: Call, index: number): Schema[] | undefined {
  const list = args[index];
  return list?.kind === 'list' ? list.items.map((item) => toSchema(item, node)) : undefined;
}

/** The schema that a function gives, once it is asked for. */
export function lazyOf(maker: Value | undefined, node: ast.Node, args: readonly Value[] = []): Schema {
  const target = once(() => toSchema(maker?.kind === 'function' ? maker.call(args, node) : maker, node));
  return schemaOf({ kind: 'lazy', target });
}

/** The object schema with these members. */
export function shapeOf(value: Value | undefined, node: ast.Node): Schema {
  if (isAbsent(value)) return objectOf(new Map());
  const entries = value?.kind === 'record' ? [...value.entries] : [];
  const gap = value?.kind === 'record' ? value.gap : value?.kind === 'unknown' ? value.node : node;
  const members = new Map(entries.map(([key, entry]) => [key, once(() => toSchema(entry(), node))]));
  const object = objectOf(members, { isIncomplete: gap !== undefined });
  return gap ? omitting(object, unfollowed(gap)) : object;
}

/** The members of an object schema as a value, as `.shape` gives them. */
export function membersOf(schema: Schema, library: Library, node: ast.Node): Value {
  const { form } = resolved(schema);
  if (form.kind !== 'object') return { kind: 'unknown', node };
  const entries = new Map(
    [...form.members].map(([key, member]) => [key, (): Value => ({ kind: 'schema', schema: member(), library })]),
  );
  return { kind: 'record', entries, gap: form.isIncomplete ? node : undefined };
}

/** The literals of a constant, a list, an enum or a schema of literals. */
export function literalsOf(value: Value | undefined): LiteralValue[] | undefined {
  const all = (parts: readonly Value[]): LiteralValue[] | undefined => {
    const each = parts.map(literalsOf);
    return each.includes(undefined) ? undefined : (each as LiteralValue[][]).flat();
  };
  if (value?.kind === 'constant')
    return ['string', 'number', 'boolean'].includes(typeof value.value) ? [value.value as LiteralValue] : undefined;
  if (value?.kind === 'list') return all(value.items);
  if (value?.kind === 'record') return value.gap ? undefined : all([...value.entries.values()].map((entry) => entry()));
  const form = value?.kind === 'schema' ? value.schema.form : undefined;
  if (form?.kind === 'union') return all(form.options.map((schema) => ({ kind: 'schema', schema })));
  return form?.kind === 'literal' && form.values ? [...form.values] : undefined;
}

export function literalOf(value: Value | undefined): Schema {
  if (value?.kind === 'constant' && value.value === null) return schemaOf({ kind: 'null' });
  const values = literalsOf(value);
  const keys = value?.kind === 'record' ? [...value.entries.keys()] : values?.map(String);
  return schemaOf({
    kind: 'literal',
    values,
    names: values && new Map(values.map((each, at) => [keys?.[at] ?? '', each])),
  });
}

export function keysOf(schema: Schema): Schema {
  const { form } = resolved(schema);
  const isKnown = form.kind === 'object' && !form.isIncomplete;
  return literalOf(isKnown ? { kind: 'list', items: [...form.members.keys()].map(constant) } : undefined);
}

/** A value as JSON, if it is made of constants alone. */
function jsonOf(value: Value, outer: readonly Value[] = []): string | undefined {
  if (outer.includes(value)) return undefined;
  const joined = (open: string, parts: readonly (string | undefined)[], close: string): string | undefined =>
    parts.includes(undefined) ? undefined : `${open}${parts.join(',')}${close}`;
  const inner = (part: Value): string | undefined => jsonOf(part, [...outer, value]);
  if (value.kind === 'list') return joined('[', value.items.map(inner), ']');
  if (value.kind === 'record' && !value.gap) {
    const present = [...value.entries].filter(([, entry]) => !isAbsent(entry()));
    return joined(
      '{',
      present.map(([key, entry]) => joined(`${JSON.stringify(key)}:`, [inner(entry())], '')),
      '}',
    );
  }
  if (value.kind !== 'constant' || (typeof value.value === 'number' && !Number.isFinite(value.value))) return undefined;
  return typeof value.value === 'bigint' ? String(value.value) : JSON.stringify(value.value);
}

/** Every library also takes a function that gives the default. */
export function withDefault(schema: Schema, given: Value | undefined, { name, node }: Source): Schema {
  const value = given?.kind === 'function' ? given.call([], node) : given;
  if (!value || isAbsent(value)) return restated(schema, { isOptional: true, wrapped: schema });
  return restated(schema, { default: { name, node, json: jsonOf(value) }, isOptional: false, wrapped: schema });
}

/** A default that stands in for the input, and so is checked and converted as that would be. */
export function withInputDefault(schema: Schema, given: Value | undefined, source: Source): Schema {
  const defaulted = withDefault(schema, given, source);
  return defaulted.isOptional
    ? defaulted
    : { ...defaulted, default: { ...(defaulted.default as Source), isChecked: true } };
}

export function withDescription(schema: Schema, value: Value | undefined, source: Source): Schema {
  const description = textOf(value);
  if (description !== undefined) return restated(schema, { description });
  return isAbsent(value) ? schema : omitting(schema, { ...source, name: 'a description that is no constant' });
}

/** Adds the bounds that a call states, all of one amount. */
export function withBounds(
  schema: Schema,
  demands: readonly Bound[],
  amount: Value | undefined,
  { name, node }: Source,
  measure?: Measure,
): Schema {
  const given = amount?.kind === 'constant' ? amount.value : undefined;
  if (typeof given !== 'number' && typeof given !== 'bigint')
    return omitting(schema, { name: `${name} with a bound that is no constant`, node });
  const bound = Number(given);
  // Bounds are doubles.
  if (typeof given === 'bigint' && BigInt(bound) !== given)
    return omitting(schema, { name: `${name} beyond 2^53`, node });
  const isIdle = (demand: Bound): boolean => bound === (/min/i.test(demand) ? -Infinity : Infinity);
  return demands
    .filter((demand) => !isIdle(demand))
    .reduce((result, demand) => withCheck(result, { name, node, demand, bound, measure }), schema);
}

export function withFormat(
  schema: Schema,
  format: (Check & { demand: 'format' })['format'],
  { name, node }: Source,
): Schema {
  return withCheck(schema, { name, node, demand: 'format', format });
}

export function withinRange(schema: Schema, limit: number, source: Source): Schema {
  return withBounds(withBounds(schema, ['minimum'], constant(-limit), source), ['maximum'], constant(limit), source);
}

/** A map, or an object if the keys are literals. What else the keys must meet is not checked. */
export function recordSchema(key: Schema, value: Schema, source: Source, refusesOthers: boolean): Schema {
  const { form, checks, omissions } = resolved(key);
  const isListed = form.kind === 'literal' || literalsOf({ kind: 'schema', schema: key }) !== undefined;
  const record = schemaOf({ kind: 'record', value, isStrict: isListed && refusesOthers });
  const isFree = form.kind === 'string' && checks.length + omissions.length === 0;
  return isListed || isFree ? record : omitting(record, { ...source, name: `the keys of a ${source.name}` });
}
