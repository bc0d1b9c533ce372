/** Integers that JSON holds as decimal strings. */
import type { CppType, Demand } from '../../model/layout.js';
import type { NumberFormat } from '../../model/schema.js';

type CppNumber = Extract<CppType, { kind: 'number' }>;

const SAME_IN_CPP: Partial<Record<NumberFormat, NumberFormat>> = { integer: 'int64', uinteger: 'uint64' };

export const inCpp = ({ format }: CppNumber): NumberFormat => SAME_IN_CPP[format] ?? format;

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

/** The one integer with plain bounds that two of a size amount to, where one of them is written as a string. */
export function joinedIntegers(a: CppNumber, b: CppNumber): CppType | undefined {
  const constraints = a.wire || b.wire ? joinedConstraints(a, b) : undefined;
  const wire = a.wire === b.wire ? a.wire : a.wire === 'bigint' || b.wire === 'bigint' ? 'bigint' : 'stringOrNumber';
  return constraints && { ...a, ...constraints, wire };
}

/** The integer that a string spells as the runtime reads it. */
export function decimalIn(json: unknown): bigint | undefined {
  return typeof json === 'string' && /^(0|-?[1-9]\d*)$/.test(json) ? BigInt(json) : undefined;
}
