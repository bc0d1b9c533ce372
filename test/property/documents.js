// Random documents for a shape. They only aim to fit it or to just miss it: the checker says which they do.
import { elementsFor } from '../oracle/readings.js';
import { coversKey, isObject } from '../oracle/shapes.js';
import { KEYS, NUMBERS, STRINGS } from './dice.js';

export const SPARE_KEYS = [...KEYS, 'zz', 'x-1', '2', '01', '-1.5', '1e+21', '1.0', '-0'];

/** Past this depth a document has only what its type requires, and past the second it gives up. */
const FULL_DEPTH = 3;
const MAX_DEPTH = 7;

const LISTS = [0, 1, 2, 3].map((length) => Array(length));

function anyValue(dice, depth = 1) {
  const inner = () => anyValue(dice, depth - 1);
  return dice.oneOf(
    [3, () => dice.pick(STRINGS)],
    [3, () => dice.pick(NUMBERS)],
    [3, () => dice.pick([true, false, null])],
    [1, () => dice.times(0, 2 * depth, inner)],
    [1, () => Object.fromEntries(dice.some(SPARE_KEYS, 0, 2 * depth).map((key) => [key, inner()]))],
  );
}

const hasValue = (shape) =>
  shape.kind === 'union' ? shape.parts.some(hasValue) : !/never|undefined|function/.test(shape.kind);

function objectFor(dice, { members, indexes }, depth) {
  const isFull = depth < FULL_DEPTH;
  const present = members.filter(
    ({ optional, shape }) => hasValue(shape) && (!optional || (isFull && dice.chance(60))),
  );
  const free = SPARE_KEYS.filter((key) => !members.some((member) => member.key === key));
  const indexed = (isFull ? indexes : []).flatMap((index) => {
    const keys = free.filter((key) => coversKey(index, key));
    return dice.some(keys, 0, 2).map((key) => ({ key, shape: index.shape }));
  });
  const entries = [...present, ...indexed].map(({ key, shape }) => [key, valueFor(dice, shape, depth + 1)]);
  return Object.fromEntries(dice.some(entries, entries.length, entries.length));
}

/** Mostly one of the values that a refined leaf allows, and now and then one that only its refinement refuses. */
function within(dice, { limit }, values) {
  if (!limit) return dice.pick(values);
  const isKept = dice.chance(85);
  const chosen = values.filter((value) => limit(value) === isKept);
  return dice.pick(chosen.length > 0 ? chosen : values);
}

function listFor(dice, shape, depth) {
  const least = shape.elements.filter(({ optional }) => !optional).length;
  const most = shape.elements.length + (shape.elements.some(({ rest }) => rest) ? 1 : 0);
  const free = () => (depth < FULL_DEPTH ? dice.between(least, most) : least);
  const length = shape.limit ? within(dice, shape, LISTS).length : free();
  return elementsFor(shape, length).map((element) => valueFor(dice, element.shape, depth + 1));
}

function unionValue(dice, { parts }, depth) {
  const possible = parts.filter(hasValue);
  const flat = depth < FULL_DEPTH ? [] : possible.filter(({ kind }) => kind !== 'object' && kind !== 'list');
  const [first = null, second] = dice
    .some(flat.length > 0 ? flat : possible, 1, depth < FULL_DEPTH ? 2 : 1)
    .map((part) => valueFor(dice, part, depth));
  // A blend of two alternatives puts the rule of choice to work.
  return isObject(first) && isObject(second) && dice.chance(50) ? { ...second, ...first } : first;
}

function valueFor(dice, shape, depth) {
  if (depth > MAX_DEPTH) return null;
  const makers = {
    string: () => within(dice, shape, shape.isDate ? [...STRINGS, '2026-01-02T03:04:05.006Z'] : STRINGS),
    number: () => within(dice, shape, NUMBERS),
    boolean: () => dice.chance(50),
    literal: () => shape.values[0],
    template: () => within(dice, shape, shape.values.length > 0 ? shape.values : STRINGS),
    all: () => valueFor(dice, dice.pick(shape.parts), depth),
    union: () => unionValue(dice, shape, depth),
    list: () => listFor(dice, shape, depth),
    object: () => objectFor(dice, shape, depth),
  };
  return shape.kind in makers ? makers[shape.kind]() : anyValue(dice);
}

export const fittingDocument = (dice, shape) => valueFor(dice, shape, 0);

/** A copy with one change somewhere. */
function mutate(dice, value) {
  if (value === null || typeof value !== 'object') {
    const similar = { string: STRINGS, number: NUMBERS, boolean: [!value] }[typeof value];
    return similar && dice.chance(50) ? dice.pick(similar) : anyValue(dice);
  }
  const entries = Object.entries(value);
  const at = dice.between(0, Math.max(entries.length - 1, 0));
  const [key, item] = entries[at] ?? [];
  const changed = dice.oneOf(
    [entries.length && 8, () => entries.with(at, [key, mutate(dice, item)])],
    [entries.length && 3, () => entries.toSpliced(at, 1)],
    [entries.length && 1, () => [...entries, [dice.pick(SPARE_KEYS), item]]],
    [3, () => entries.toSpliced(at, 0, [dice.pick(SPARE_KEYS), anyValue(dice)])],
    [1, () => undefined],
  );
  if (!changed) return anyValue(dice);
  return Array.isArray(value) ? changed.map(([, each]) => each) : Object.fromEntries(changed);
}

/** Up to `count` different documents, of which about half are mutated. */
export function randomDocuments(dice, shape, count) {
  const documents = new Map();
  for (let attempt = 0; attempt < 4 * count && documents.size < count; attempt++) {
    const fitting = fittingDocument(dice, shape);
    const value = attempt % 2 === 0 ? fitting : mutate(dice, fitting);
    documents.set(JSON.stringify(value), value);
  }
  return [...documents.values()];
}
