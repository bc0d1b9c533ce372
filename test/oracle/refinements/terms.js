// The evaluator's types. Each has a `key`, which is equal for equal types. What lies inside an object or a list is a
// function that gives the type, so that types may be recursive.
import { createHash } from 'node:crypto';
import { either, isUnlimited, UNLIMITED } from './limits.js';

/** Thrown where the evaluator does not know TypeScript's answer, or where the manual leaves the meaning open. */
export class Unsure extends Error {}

export function unsure(why) {
  throw new Unsure(why);
}

export function lazy(make) {
  let state = 'new';
  let made;
  return () => {
    if (state === 'busy') unsure('a type needs itself');
    if (state === 'new') {
      state = 'busy';
      made = make();
      state = 'done';
    }
    return made;
  };
}

/** `origin` tells the type from all others of its kind, as strings, numbers and other types. */
export function term(kind, origin = [], fields = {}) {
  const identity = JSON.stringify([kind, origin.map((each) => each?.key ?? each), fields.limits]);
  return { ...fields, kind, key: createHash('sha1').update(identity).digest('base64') };
}

export const [ANY, UNKNOWN, NEVER, UNDEFINED, NON_PRIMITIVE] = 'any unknown never undefined nonPrimitive'
  .split(' ')
  .map((kind) => term(kind));

export const primitive = (kind, limits = UNLIMITED) => term(kind, [], { limits });
export const literal = (value, limits = UNLIMITED) => term('literal', [value], { value, limits });
export const template = (values, limits = UNLIMITED) => term('template', values, { values, limits });

/** `members` are `{ name, optional, type() }`, and `indexes` are `{ keys, type() }`. */
export const object = (origin, members, indexes = []) => term('object', origin, { members, indexes });

/** `elements` are `{ optional, rest, type() }`. */
export const list = (origin, elements, { limits = UNLIMITED, isReadonly = false } = {}) =>
  term('list', [...origin, isReadonly], { elements, limits, isReadonly });

export const array = (origin, type, traits) => list(origin, [{ optional: true, rest: true, type }], traits);

/** A type whose JSON `form` is not what TypeScript sees. `sort` is the name of one of the aliases in `STAND_INS`. */
export const standIn = (sort, form) => term('standIn', [sort, form], { sort, form });

export const withLimits = (type, limits) => {
  if (type.kind === 'literal') return literal(type.value, limits);
  if (type.kind === 'template') return template(type.values, limits);
  return type.kind === 'list' ? list([type], type.elements, { ...type, limits }) : primitive(type.kind, limits);
};

export const isArray = ({ elements }) => elements?.length === 1 && elements[0].rest;
export const partsOf = (type) => (type.kind === 'union' ? type.parts : type.kind === 'never' ? [] : [type]);
export const memberNamed = ({ members }, name) => members.find((member) => member.name === name);

/** 'number' or 'string' for all that such a type absorbs in a union. */
export const familyOf = ({ kind, value }) =>
  kind === 'literal' ? typeof value : kind === 'template' ? 'string' : kind;

function limitsInFamily({ kind, value, values, limits }) {
  const rule = { literal: ['is', value], template: ['matches', values] }[kind];
  return rule ? limits.map((rules) => [...rules, rule]) : limits;
}

/** To TypeScript `uint8 | int64 | -1` is one `number`. */
export function union(types) {
  let parts = [...new Map(types.flatMap(partsOf).map((part) => [part.key, part])).values()];
  const top = [ANY, UNKNOWN].find((each) => parts.includes(each));
  if (top) return top;
  for (const family of ['number', 'string'].filter((kind) => parts.some((part) => part.kind === kind))) {
    const absorbed = parts.filter((part) => familyOf(part) === family);
    const merged = primitive(family, either(absorbed.map(limitsInFamily)));
    parts = [...parts.filter((part) => !absorbed.includes(part)), merged];
  }
  return parts.length < 2 ? (parts[0] ?? NEVER) : term('union', parts.map(({ key }) => key).sort(), { parts });
}

export const BOOLEAN = union([literal(false), literal(true)]);
export const mapParts = (type, change) => union(partsOf(type).map(change));
export const defined = (type) => union(partsOf(type).filter((part) => part !== UNDEFINED));

/** What reading a member or an element gives. */
export const typeOf = ({ type, optional, rest }) => (optional && !rest ? union([type(), UNDEFINED]) : type());

/** The alternatives over which a condition distributes: also each refinement of one `number` or `string`. */
export function casesOf(type) {
  const isSplit = ({ kind, limits }) => kind === 'number' || (kind === 'string' && !isUnlimited(limits));
  return partsOf(type).flatMap((part) =>
    isSplit(part) ? part.limits.map((rules) => withLimits(part, [rules])) : part,
  );
}
