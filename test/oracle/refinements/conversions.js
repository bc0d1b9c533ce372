// Between the evaluator's types and the shapes that documents are read as.
import { intersectionOf, settleBrand } from '../shapes.js';
import { allows, hasRule, isUnlimited } from './limits.js';
import {
  ANY,
  BOOLEAN,
  list,
  literal,
  NEVER,
  object,
  partsOf,
  primitive,
  template,
  typeOf,
  UNDEFINED,
  union,
  unsure,
} from './terms.js';

const MAX_SHAPES = 2000;

/** For what holds no refinement: an enum, a template or the type of a constant. */
export function fromShape(shape, origin) {
  const slot = ({ shape: inner, key, ...traits }, index) => ({
    ...traits,
    name: key,
    type: () => fromShape(inner, [...origin, index]),
  });
  const makers = {
    number: () => primitive('number'),
    string: () => primitive('string'),
    boolean: () => BOOLEAN,
    undefined: () => UNDEFINED,
    never: () => NEVER,
    literal: () => literal(shape.values[0]),
    template: () => template(shape.values),
    union: () => union(shape.parts.map((part, index) => fromShape(part, [...origin, index]))),
    list: () => list(origin, shape.elements.map(slot)),
    object: () => object(origin, shape.members.map(slot)),
  };
  return makers[shape.kind]?.() ?? unsure(`${shape.kind} from the checker`);
}

const formOf = (type) => union(partsOf(type).map((part) => (part.kind === 'standIn' ? formOf(part.form) : part)));

function describe(type, shapeOf) {
  const slot = (each) => ({ key: each.name, optional: each.optional, rest: each.rest, shape: shapeOf(typeOf(each)) });
  const index = (each) => ({
    keys: shapeOf(each.keys),
    shape: shapeOf(each.type()),
    isBesideAny: each.namesakes?.some((other) => other.type() === ANY),
  });
  const makers = {
    unknown: () => ({ kind: 'any' }),
    literal: () => ({ values: [type.value] }),
    template: () => ({ values: type.values }),
    union: () => ({ parts: type.parts.map(shapeOf) }),
    all: () => intersectionOf(type.parts, ({ kind }) => kind !== 'object', shapeOf),
    list: () => ({ elements: type.elements.map(slot) }),
    object: () => ({ members: type.members.map(slot), indexes: type.indexes.map(index) }),
    nonPrimitive: () => ({
      kind: 'object',
      members: [],
      indexes: [index({ keys: primitive('string'), type: () => ANY })],
    }),
  };
  const limit = type.limits && !isUnlimited(type.limits) ? (value) => allows(type.limits, value) : undefined;
  const [isDate, isQuoted] = ['date', 'quoted'].map((rule) => hasRule(type.limits ?? [], rule));
  return { kind: type.kind, limit, isDate, isQuoted, ...makers[type.kind]?.() };
}

/** A shape, in which a refined leaf has a `limit(value)` that must hold too. A number that `isQuoted` may be written as a string. */
export function toShape(root) {
  const entries = new Map();
  const shapeOf = (whole) => {
    const type = formOf(whole);
    if (!entries.has(type.key)) entries.set(type.key, { type, shape: {} });
    return entries.size > MAX_SHAPES ? unsure('a type without end') : entries.get(type.key).shape;
  };
  const found = shapeOf(root);
  // The loop also visits the entries that it adds.
  for (const { type, shape } of entries.values()) Object.assign(shape, describe(type, shapeOf));
  for (const { shape } of entries.values()) settleBrand(shape);
  return found;
}
