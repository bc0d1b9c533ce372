/** Alternatives that are one C++ string or number become one, since a union could not tell which it was assigned. */
import { type Condition, type CppType, groupsOf, mapParts } from '../model/layout.js';
import { type LiteralValue, literalPattern } from '../model/schema.js';
import { valueFor } from './values.js';
import { spelledOut } from './wire/constrained.js';
import { inCpp, joinedIntegers } from './wire/integers.js';

/** The first of some types that differ only in their constraints, widened to all that any of them allows. */
export function eitherOf(types: readonly CppType[]): CppType {
  const all = types.flatMap(({ constraints = [] }) => groupsOf(constraints));
  // Of the patterns in one group only one must match, so those that stand alone can share a group.
  const isPatterns = (group: Condition[]): boolean => group.length > 0 && group.every((each) => 'pattern' in each);
  const patterns = all.filter(isPatterns).flat();
  const groups = [...all.filter((group) => !isPatterns(group)), ...(patterns.length > 0 ? [patterns] : [])];
  const anyOf = [...new Map(groups.map((group) => [JSON.stringify(group), group])).values()];
  const constraints = anyOf.length > 1 ? [{ anyOf }] : anyOf[0];
  return { ...(types[0] as CppType), constraints: all.some((group) => group.length === 0) ? undefined : constraints };
}

function joined(left: CppType, right: CppType): CppType | undefined {
  const [a, b] = [spelledOut(left), spelledOut(right)];
  if (a.kind === 'number' && b.kind === 'number') {
    if (inCpp(a) !== inCpp(b)) return undefined;
    const integer = joinedIntegers(a, b);
    if (integer || a.wire !== b.wire) return integer;
  } else if (a.kind !== 'string' || b.kind !== 'string') return undefined;
  // One that covers the other keeps its name.
  return !a.constraints ? left : !b.constraints ? right : eitherOf([a, b]);
}

/** Merges `Low | High`, `1n | 5n`, or `string | number` with `@format int64`. */
export function mergeScalars(alternatives: readonly CppType[]): CppType[] {
  const kept: CppType[] = [];
  for (const type of alternatives) {
    const isScalar = ['number', 'string'].includes(spelledOut(type).kind);
    const at = isScalar ? kept.findIndex((other) => joined(other, type)) : -1;
    if (at < 0) kept.push(type);
    else kept[at] = joined(kept[at] as CppType, type) as CppType;
  }
  return kept.length < alternatives.length ? mergeScalars(kept) : kept;
}

/** The same for each union that is written out in a type. */
export function withMergedScalars(whole: CppType): CppType {
  const type = mapParts(whole, withMergedScalars);
  if (type.kind !== 'variant') return type;
  const alternatives = mergeScalars(type.alternatives);
  if (alternatives.length === type.alternatives.length) return type;
  return alternatives.length > 1 ? { ...type, alternatives } : (alternatives[0] as CppType);
}

function constraintsOf(value: LiteralValue): Condition[] {
  if (typeof value === 'string') return [{ pattern: literalPattern(value) }];
  return (['minimum', 'maximum'] as const).map((demand) => ({ demand, bound: Number(value) }));
}

/** A string or number that also allows those of the literals which only its constraints keep out: `Port | 0`. */
export function withLiterals(declared: CppType, values: readonly LiteralValue[]): CppType {
  const type = spelledOut(declared);
  if (type.kind !== 'string' && (type.kind !== 'number' || type.wire)) return declared;
  const held = values.filter((value) => valueFor(type, value, { isUnchecked: true }));
  const added = held.filter((value) => !valueFor(type, value));
  if (added.length === 0) return held.length > 0 && declared.constraints ? type : declared;
  return eitherOf([type, ...added.map((value) => ({ ...type, constraints: constraintsOf(value) }))]);
}
