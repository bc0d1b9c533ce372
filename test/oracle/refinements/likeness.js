// Whether two shapes are the same type, limits aside.

const alternativesIn = (shape) =>
  shape.kind === 'union' || (shape.kind === 'all' && shape.parts.length === 1)
    ? shape.parts.flatMap(alternativesIn)
    : [shape];

const isCompound = ({ kind }) => /object|list|all/.test(kind);

/** The scalars among alternatives, spelled so that it does not matter which of them have absorbed others. */
function scalarsIn(alternatives) {
  const kinds = alternatives.map(({ kind }) => kind);
  const words = alternatives.flatMap(({ kind, values }) => {
    if (kind === 'boolean') return ['true', 'false'];
    if (!values) return kind === 'never' || isCompound({ kind }) ? [] : kind;
    return values.filter((value) => !kinds.includes(typeof value)).map((value) => JSON.stringify(value));
  });
  return [...new Set(words)].sort().join();
}

function compare(left, right, inner) {
  const pairUp = (ones, others, isMatch) =>
    ones.every((one) => others.some((other) => isMatch(one, other))) &&
    others.every((other) => ones.some((one) => isMatch(one, other)));
  const isSameSlot = (one, other) =>
    one.key === other.key &&
    !one.optional === !other.optional &&
    !one.rest === !other.rest &&
    inner(one.shape, other.shape);
  const isSameCompound = (one, other) => {
    // The checker knows that two `number[]` are one type, so it has a list where the evaluator has an intersection.
    if (one.parts || other.parts) return pairUp(one.parts ?? [one], other.parts ?? [other], inner);
    if (one.kind !== other.kind) return false;
    if (one.kind === 'list')
      return (
        one.elements.length === other.elements.length &&
        one.elements.every((element, index) => isSameSlot(element, other.elements[index]))
      );
    return (
      pairUp(one.members, other.members, isSameSlot) &&
      pairUp(one.indexes, other.indexes, (a, b) => inner(a.keys, b.keys) && inner(a.shape, b.shape))
    );
  };
  const [ones, others] = [left, right].map(alternativesIn);
  return (
    scalarsIn(ones) === scalarsIn(others) && pairUp(ones.filter(isCompound), others.filter(isCompound), isSameCompound)
  );
}

/** A pair that is still being compared counts as alike, so that a cycle is no difference. */
export function areAlike(left, right, known = new Map()) {
  if (!known.has(left)) known.set(left, new Map());
  const verdicts = known.get(left);
  if (!verdicts.has(right)) {
    verdicts.set(right, true);
    verdicts.set(
      right,
      compare(left, right, (one, other) => areAlike(one, other, known)),
    );
  }
  return verdicts.get(right);
}
