/** The ways to make one schema of others, which all the libraries have under some name. */
import { once } from '../../model/cached.js';
import type { Measure } from '../../model/measures.js';
import { type Check, type Form, type ObjectForm, resolved, type Schema, type Source, schemaOf } from './schema.js';

/** The same type, with more said about it. */
export const restated = (schema: Schema, changes: Partial<Schema>): Schema => ({ ...schema, ...changes, base: schema });

/** Another type, of which all else that was said still holds. */
export const reshaped = (schema: Schema, form: Form): Schema => ({ ...schema, form, base: undefined });

export const omitting = (schema: Schema, { name, node }: Source): Schema =>
  restated(schema, { omissions: [...schema.omissions, { name, node }] });

export const optional = (schema: Schema): Schema => restated(schema, { isOptional: true, wrapped: schema });

export const unionOf = (options: readonly Schema[]): Schema => schemaOf({ kind: 'union', options });

export function nullable(schema: Schema): Schema {
  const { description, isOptional } = schema;
  const union = unionOf([schema, schemaOf({ kind: 'null' })]);
  return { ...union, description, isOptional, default: schema.default, wrapped: schema };
}

export function nonNullable(schema: Schema): Schema {
  const { form } = schema;
  if (form.kind !== 'union') return schema;
  const options = form.options.filter((each) => each.form.kind !== 'null').map(nonNullable);
  return reshaped(schema, { kind: 'union', options });
}

/** After a step that keeps the type and changes the value, such as `trim()`. */
export function changed(schema: Schema, source: Source, change: 'trimmed' | 'unknown'): Schema {
  return { ...omitting(schema, source), change: schema.change === 'unknown' ? 'unknown' : change };
}

/** A check that follows `trim()` counts without the outer space. One that follows another change cannot be made. */
export function withCheck(schema: Schema, check: Check): Schema {
  const { form, change } = schema;
  if (form.kind === 'conversion') return reshaped(schema, { ...form, output: withCheck(form.output, check) });
  if (change === 'unknown') return omitting(schema, { ...check, name: `${check.name} after a change of the value` });
  const measure = check.demand === 'format' ? undefined : check.measure?.replace('trimmed_', '');
  const seen = change && measure ? { ...check, measure: `trimmed_${measure}` as Measure } : check;
  if (form.kind !== 'union') return { ...schema, checks: [...schema.checks, seen], base: undefined };
  const options = form.options.map((each) => (each.form.kind === 'null' ? each : withCheck(each, seen)));
  return reshaped(schema, { kind: 'union', options });
}

/** A schema whose value code then turns into one of `output`. */
export function converted(input: Schema, source: Source, output: Schema = schemaOf({ kind: 'any' })): Schema {
  const first = input.form.kind === 'conversion' ? input.form.input : input;
  const between =
    input.form.kind === 'conversion' ? [...input.omissions, ...input.form.output.checks, input.form.source] : [];
  const { description, isOptional } = input;
  return {
    ...schemaOf({ kind: 'conversion', input: first, output, source }),
    omissions: between,
    description,
    isOptional,
  };
}

export function objectOf(members: ObjectForm['members'], traits: Partial<ObjectForm> = {}): Schema {
  return schemaOf({ isStrict: false, ...traits, kind: 'object', members });
}

/** Changes an object, or each object of a union. Any other schema stays as it is. */
export function mapObjects(schema: Schema, change: (form: ObjectForm) => ObjectForm): Schema {
  const { form } = schema;
  if (form.kind === 'lazy')
    return reshaped(schema, { kind: 'lazy', target: once(() => mapObjects(form.target(), change)) });
  if (form.kind === 'union')
    return reshaped(schema, { kind: 'union', options: form.options.map((each) => mapObjects(each, change)) });
  return form.kind === 'object' ? { ...reshaped(schema, change(form)), description: undefined } : schema;
}

export function filterMembers(schema: Schema, keeps: (key: string) => boolean): Schema {
  return mapObjects(schema, (form) => ({ ...form, members: new Map([...form.members].filter(([key]) => keeps(key))) }));
}

/** Changes the members with these keys, or else all. */
export function mapMembers(schema: Schema, change: (member: Schema) => Schema, keys?: readonly string[]): Schema {
  const changedMember = (key: string, member: () => Schema): (() => Schema) =>
    !keys || keys.includes(key) ? once(() => change(member())) : member;
  return mapObjects(schema, (form) => ({
    ...form,
    members: new Map([...form.members].map(([key, member]) => [key, changedMember(key, member)])),
  }));
}

export const withUnknownKeys = (schema: Schema, isStrict: boolean, rest?: Schema): Schema => ({
  ...mapObjects(schema, (form) => ({ ...form, isStrict, rest })),
  description: schema.description,
});

/** How an intersection treats unknown keys: each side refuses them alone, or only both together do. */
export type Strictness = 'either' | 'both';

function intersectObjects(left: ObjectForm, right: ObjectForm, source: Source, strictness: Strictness): Schema {
  const members = new Map([...left.members, ...right.members]);
  for (const [key, member] of left.members) {
    const other = right.members.get(key);
    if (other)
      members.set(
        key,
        once(() => intersection(member(), other(), source, strictness)),
      );
  }
  const sides = [left, right];
  const strict = sides.filter(({ isStrict }) => isStrict);
  const isIncomplete = left.isIncomplete || right.isIncomplete;
  const isStrict = strict.length >= (strictness === 'both' ? 2 : 1) && !isIncomplete;
  const rest =
    left.rest && right.rest ? intersection(left.rest, right.rest, source, strictness) : (left.rest ?? right.rest);
  // A side that refuses or checks the members of the other is beyond one struct.
  const judgesOthers = (side: ObjectForm): boolean =>
    side.members.size < members.size &&
    ((side.isStrict && strictness === 'either') || (side.rest !== undefined && side.rest.form.kind !== 'any'));
  const object = objectOf(members, { isStrict, isIncomplete, rest });
  return sides.some(judgesOthers) ? omitting(object, { ...source, name: `other keys in ${source.name}` }) : object;
}

function intersectForms(left: Schema, right: Schema, source: Source, strictness: Strictness): Schema {
  const both = (a: Schema, b: Schema): Schema => intersection(a, b, source, strictness);
  const [a, b] = [left.form, right.form];
  if (a.kind === 'union') return unionOf(a.options.map((each) => both(each, { ...right, omissions: [] })));
  if (b.kind === 'union') return unionOf(b.options.map((each) => both({ ...left, omissions: [] }, each)));
  if (a.kind === 'object' && b.kind === 'object') return intersectObjects(a, b, source, strictness);
  if (a.kind === 'array' && b.kind === 'array') return schemaOf({ kind: 'array', item: both(a.item, b.item) });
  if (a.kind === 'record' && b.kind === 'record') return schemaOf({ ...a, value: both(a.value, b.value) });
  if (a.kind === 'literal' && b.kind === 'literal')
    return schemaOf({
      kind: 'literal',
      values: a.values?.filter((each) => b.values?.includes(each) ?? true) ?? b.values,
    });
  const asObject = (form: Form): ObjectForm | undefined => {
    const none = { kind: 'object', members: new Map(), isStrict: false } as const;
    if (form.kind === 'record') return { ...none, rest: form.value, isIncomplete: true };
    return form.kind === 'object' ? form : form.kind === 'opaque' ? { ...none, isIncomplete: true } : undefined;
  };
  const [first, second] = [asObject(a), asObject(b)];
  if (first && second && [a.kind, b.kind].includes('object'))
    return intersectObjects(first, second, source, strictness);
  const isVague = ({ kind }: Form): boolean => kind === 'any' || kind === 'opaque' || kind === 'other';
  if (isVague(a) || b.kind === 'literal') return schemaOf(b);
  if (isVague(b) || a.kind === 'literal') return schemaOf(a);
  const isSimple = ['number', 'bigint', 'string', 'boolean', 'null'].includes(a.kind) && b.kind !== 'conversion';
  // Primitives of two kinds have no value in common.
  if (isSimple) return a.kind === b.kind ? schemaOf(a) : unionOf([]);
  return b.kind === 'null' ? unionOf([]) : omitting(schemaOf(a), source);
}

/** What a value must meet to pass both schemas. */
export function intersection(first: Schema, second: Schema, source: Source, strictness: Strictness): Schema {
  if (first === second) return first;
  const isOptional = first.isOptional && second.isOptional;
  const mayBeAbsent = [first, second].every((each) => each.isOptional || each.default);
  const said = {
    description: second.description ?? first.description,
    default: mayBeAbsent ? (first.default ?? second.default) : undefined,
    isOptional,
  };
  // A schema may be intersected while it is still being made, as in Type.Recursive.
  const target = once((): Schema => {
    const [left, right] = [resolved(first), resolved(second)];
    const result = intersectForms(left, right, source, strictness);
    const checks = result.form.kind === 'union' ? [] : [...left.checks, ...right.checks];
    return { ...result, checks, omissions: [...left.omissions, ...right.omissions, ...result.omissions] };
  });
  const isLazy = first.form.kind === 'lazy' || second.form.kind === 'lazy';
  return { ...(isLazy ? schemaOf({ kind: 'lazy', target }) : target()), ...said };
}

/** A value passes `first`, and what comes of that passes `second`. */
export function piped(first: Schema, second: Schema, source: Source): Schema {
  const { form } = first;
  const description = second.description ?? first.description;
  if (form.kind === 'conversion')
    return { ...reshaped(first, { ...form, output: piped(form.output, second, source) }), description };
  if (second.form.kind === 'conversion')
    return {
      ...converted(piped(first, second.form.input, source), second.form.source, second.form.output),
      description,
      omissions: second.omissions,
    };
  const isChecked = ['number', 'bigint', 'string'].includes(second.form.kind);
  if (first.change === 'unknown' && !isChecked) return omitting(first, source);
  // The second object sees only the keys that the first has kept.
  const plain = first.form.kind === 'object' ? withUnknownKeys(second, false) : second;
  const both = intersection(first, isChecked ? { ...plain, checks: [] } : plain, source, 'either');
  const start: Schema = { ...both, default: first.default, isOptional: first.isOptional, change: first.change };
  const result = isChecked ? second.checks.reduce(withCheck, start) : start;
  return { ...result, change: first.change === 'unknown' ? 'unknown' : (second.change ?? first.change) };
}

/** What `T['key']` selects in each alternative, or `T[number]` if there is no key. `fallback` stands for what is unknown. */
export function partAt(whole: Schema, keys: readonly (string | undefined)[], fallback: Schema): Schema {
  const alternatives = new Set([whole]);
  const select = (form: Form, key: string | undefined): (Schema | undefined)[] => {
    if (form.kind === 'union') for (const option of form.options) alternatives.add(option);
    if (form.kind === 'union' || form.kind === 'null') return [];
    if (form.kind === 'array') return [key === 'length' ? undefined : form.item];
    if (form.kind === 'record') return [form.value];
    if (form.kind !== 'tuple')
      return [form.kind === 'object' ? (form.members.get(key ?? '')?.() ?? form.rest) : undefined];
    return key === undefined ? [...form.items, ...(form.rest ? [form.rest] : [])] : [form.items[Number(key)]];
  };
  const parts: Schema[] = [];
  for (const each of alternatives)
    for (const key of keys) parts.push(...select(resolved(each).form, key).map((part) => part ?? fallback));
  return parts.length === 1 ? (parts[0] as Schema) : unionOf(parts);
}
