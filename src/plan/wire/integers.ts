/** Integers that JSON holds as decimal strings. */
import { type CppType, mapParts } from '../../model/layout.js';
import type { NumberFormat } from '../../model/schema.js';
import { spelledOut } from './constrained.js';

type CppNumber = Extract<CppType, { kind: 'number' }>;

const SAME_IN_CPP: Partial<Record<NumberFormat, NumberFormat>> = { integer: 'int64', uinteger: 'uint64' };

function numberIn(declared: CppType): CppNumber | undefined {
  const type = spelledOut(declared);
  return type.kind === 'number' ? type : undefined;
}

const valuesOf = ({ format, constraints }: CppNumber): string =>
  JSON.stringify([SAME_IN_CPP[format] ?? format, constraints ?? []]);

/**
 * Alternatives that are one C++ integer in two JSON forms, as in `string | number` with `@format int64`, become one that
 * reads both. A union could not tell which of the two it was assigned.
 */
export function mergeIntegers(alternatives: readonly CppType[]): CppType[] {
  const kept: CppType[] = [];
  for (const type of alternatives) {
    const own = numberIn(type);
    const isTwin = (other?: CppNumber): boolean =>
      !!own && !!other && other.wire !== own.wire && valuesOf(other) === valuesOf(own);
    const at = own ? kept.map(numberIn).findIndex(isTwin) : -1;
    if (!own || at < 0) kept.push(type);
    else {
      const isBigint = [own, numberIn(kept[at] as CppType)].some((each) => each?.wire === 'bigint');
      kept[at] = { ...own, wire: isBigint ? 'bigint' : 'stringOrNumber' };
    }
  }
  return kept;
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
