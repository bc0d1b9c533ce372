// `A & B` takes what both take.
import { both } from './limits.js';
import {
  ANY,
  familyOf,
  lazy,
  mapParts,
  NEVER,
  NON_PRIMITIVE,
  object,
  partsOf,
  term,
  typeOf,
  UNDEFINED,
  UNKNOWN,
  unsure,
  withLimits,
} from './terms.js';

const isScalar = ({ kind }) => /number|string|template|literal|undefined/.test(kind);
const isNullish = (type) => type === UNDEFINED || type.value === null;
const isEmpty = ({ members, indexes }) => members?.length === 0 && indexes.length === 0;
const isUnit = ({ kind }) => kind === 'literal' || kind === 'undefined';

function intersectScalars(left, right) {
  const rank = ({ kind }) => ['template', 'literal'].indexOf(kind);
  const [wide, narrow] = [left, right].sort((a, b) => rank(a) - rank(b));
  if (familyOf(wide) !== familyOf(narrow)) return NEVER;
  if (wide.kind === 'literal' && wide.value !== narrow.value) return NEVER;
  if (wide.kind === 'template') {
    if (narrow.kind === 'literal' && !wide.values.includes(narrow.value)) return NEVER;
    if (narrow.kind === 'template' && `${wide.values}` !== `${narrow.values}`) unsure('two templates');
  }
  // A literal is never refined.
  return narrow.kind === 'literal' ? narrow : withLimits(narrow, both(wide.limits, narrow.limits));
}

/** One slot for each name. A value must fit each part, so `any` in one of them loosens nothing. */
function mergeSlots(slots, nameOf) {
  return [...new Set(slots.map(nameOf))].map((name) => {
    const namesakes = slots.filter((slot) => nameOf(slot) === name);
    if (namesakes.length === 1) return namesakes[0];
    const type = lazy(() => {
      const types = namesakes.map(typeOf);
      return types.every((each) => each === ANY) ? ANY : intersect(types.filter((each) => each !== ANY));
    });
    return { ...namesakes[0], optional: namesakes.every(({ optional }) => optional), type, namesakes };
  });
}

export function mergeObjects(objects) {
  const members = objects.flatMap((each) => each.members);
  const indexes = objects.flatMap((each) => each.indexes);
  return { members: mergeSlots(members, ({ name }) => name), indexes: mergeSlots(indexes, ({ keys }) => keys.key) };
}

function intersectObjects(left, right) {
  const operands = [...new Map([left, right].flatMap((each) => each.operands ?? each).map((each) => [each.key, each]))];
  const objects = operands.map(([, each]) => each);
  const { members, indexes } = mergeObjects(objects);
  // Tags that exclude each other make the whole `never`.
  const isClash = ({ namesakes, optional, type }) => {
    const parts = optional ? [] : (namesakes ?? []).map((each) => partsOf(typeOf(each)));
    const isTag = (each) => each.every(isUnit) || (each.length === 1 && each[0].kind === 'template');
    return parts.some(isTag) && parts.every((each) => each.length > 0) && type() === NEVER;
  };
  if (members.some(isClash)) return NEVER;
  return { ...object(operands.map(([key]) => key).sort(), members, indexes), operands: objects };
}

function intersectPair(left, right) {
  if (left.key === right.key) return left;
  const pair = [left, right];
  if (pair.every(isScalar)) return intersectScalars(left, right);
  for (const [one, other] of [pair, pair.toReversed()]) {
    if (isNullish(one) && other.kind !== 'standIn') return NEVER;
    if (isEmpty(one) && !isNullish(other)) return other;
    if (one === NON_PRIMITIVE && isScalar(other)) return NEVER;
    if (one === NON_PRIMITIVE && /object|list/.test(other.kind)) return other;
  }
  if (pair.some(({ kind }) => kind === 'standIn')) unsure('an intersection with a class or a brand');
  if (pair.every(({ kind }) => kind === 'object')) return intersectObjects(left, right);
  return term('all', pair, { parts: pair.flatMap((each) => (each.kind === 'all' ? each.parts : each)) });
}

export function intersect(types) {
  if (types.includes(NEVER)) return NEVER;
  if (types.includes(ANY)) return ANY;
  const [first = UNKNOWN, ...others] = types.filter((type) => type !== UNKNOWN);
  return others.reduce(
    (left, right) => mapParts(left, (one) => mapParts(right, (other) => intersectPair(one, other))),
    first,
  );
}
