/** Integers that JSON holds as decimal strings. */
import { type CppType, type Demand, mapParts } from '../../model/layout.js';
import type { NumberFormat } from '../../model/schema.js';
import { spelledOut } from './constrained.js';

type CppNumber = Extract<CppType, { kind: 'number' }>;

const SAME_IN_CPP: Partial<Record<NumberFormat, NumberFormat>> = { integer: 'int64', uinteger: 'uint64' };

const inCpp = ({ format }: CppNumber): NumberFormat => SAME_IN_CPP[format] ?? format;

function numberIn(declared: CppType): CppNumber | undefined {
  const type = spelledOut(declared);
  return type.kind === 'number' ? type : undefined;
}

/** The least and the greatest value, if the constraints are no more than those. */
function rangeOf({ constraints = [] }: CppNumber): [number, number] | undefined {
  const boundsOf = (wanted: Demand): number[] =>
    constraints.flatMap((each) => ('demand' in each && each.demand === wanted ? each.bound : []));
  const [least, most] = [boundsOf('minimum'), boundsOf('maximum')];
  return least.length + most.length === constraints.length ? [Math.max(...least), Math.min(...most)] : undefined;
}

/** Constraints that allow just what either number does, if there are such. */
function joinedConstraints(a: CppNumber, b: CppNumber): Pick<CppType, 'constraints'> | undefined {
  if (JSON.stringify(a.constraints) === JSON.stringify(b.constraints)) return { constraints: a.constraints };
  const [left, right] = a.wire === b.wire ? [rangeOf(a), rangeOf(b)] : [];
  if (!left || !right || Math.ceil(Math.max(left[0], right[0])) > Math.min(left[1], right[1]) + 1) return undefined;
  const bounds = [
    { demand: 'minimum', bound: Math.min(left[0], right[0]) },
    { demand: 'maximum', bound: Math.max(left[1], right[1]) },
  ] as const;
  const constraints = bounds.filter(({ bound }) => Number.isFinite(bound));
  return { constraints: constraints.length > 0 ? constraints : undefined };
}

/** The one integer that two alternatives amount to, where one of them is written as a string. */
function joined(left: CppType, right: CppType): CppType | undefined {
  const [a, b] = [numberIn(left), numberIn(right)];
  if (!a || !b || !(a.wire || b.wire) || inCpp(a) !== inCpp(b)) return undefined;
  const constraints = joinedConstraints(a, b);
  const wire = a.wire === b.wire ? a.wire : a.wire === 'bigint' || b.wire === 'bigint' ? 'bigint' : 'stringOrNumber';
  return constraints && { ...a, ...constraints, wire };
}

/**
 * Alternatives that are one C++ integer become one, as those of `1n | 2n` do, or of `string | number` with
 * `@format int64`. A union could not tell which of them it was assigned.
 */
export function mergeIntegers(alternatives: readonly CppType[]): CppType[] {
  const kept: CppType[] = [];
  for (const type of alternatives) {
    const at = numberIn(type) ? kept.findIndex((other) => joined(other, type)) : -1;
    if (at < 0) kept.push(type);
    else kept[at] = joined(kept[at] as CppType, type) as CppType;
  }
  return kept.length < alternatives.length ? mergeIntegers(kept) : kept;
}

/** The same for each union that is written out in a type. */
export function withMergedIntegers(whole: CppType): CppType {
  const type = mapParts(whole, withMergedIntegers);
  if (type.kind !== 'variant') return type;
  const alternatives = mergeIntegers(type.alternatives);
  if (alternatives.length === type.alternatives.length) return type;
  return alternatives.length > 1 ? { ...type, alternatives } : (alternatives[0] as CppType);
}

/** The integer that a string spells as the runtime reads it. */
export function decimalIn(json: unknown): bigint | undefined {
  return typeof json === 'string' && /^(0|-?[1-9]\d*)$/.test(json) ? BigInt(json) : undefined;
}
