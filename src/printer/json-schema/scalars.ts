/** Numbers, strings and bytes, and the bounds of arrays. Each function takes conditions that must all hold. */
import type { Condition, CppType, Demand } from '../../model/layout.js';
import type { NumberFormat } from '../../model/schema.js';
import { allOf, anyOf, implies, NOTHING, type Schema, Verbatim } from './json.js';
import { ANY, BASE64, DATE, integerPattern, templatePattern } from './patterns.js';

type Bound = Extract<Condition, { demand: Demand }>;

/** The least number that is rounded to an infinite float. */
const BEYOND_FLOAT = 2 ** 128 - 2 ** 103;

export const DATE_SCHEMA: Schema = { type: 'string', pattern: DATE, examples: ['2026-01-31T23:59:59Z'] };

const boundsIn = (conditions: readonly Condition[], demand: Demand): Bound[] =>
  conditions.filter((each): each is Bound => 'demand' in each && each.demand === demand);

/** The bound that demands most. Without any, it is infinite. */
function tightest(conditions: readonly Condition[], demand: Demand, ...more: number[]): number {
  const bounds = [...boundsIn(conditions, demand).map(({ bound }) => bound), ...more];
  return demand.includes('min') ? Math.max(...bounds) : Math.min(...bounds);
}

const finite = (bound: number): number | undefined => (Number.isFinite(bound) ? bound : undefined);

function rangeOf(format: NumberFormat): [bigint, bigint] {
  const bits = BigInt(/\d+/.exec(format)?.[0] ?? 64);
  return format.startsWith('u') ? [0n, 2n ** bits - 1n] : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
}

export function numberSchema(format: NumberFormat, conditions: readonly Condition[]): Schema {
  const isInteger = format !== 'double' && format !== 'float';
  // `integer` names no size, so the limits of 64 bits are left unsaid.
  const [least, most] = /\d/.test(format) ? rangeOf(format) : [format === 'uinteger' ? 0n : undefined];
  const limit = (demand: Demand, own: bigint | undefined): number | Verbatim | undefined => {
    const bound = tightest(conditions, demand, ...(own === undefined ? [] : [Number(own)]));
    return own !== undefined && bound === Number(own) ? new Verbatim(String(own)) : finite(bound);
  };
  const beyond = (sign: number): number[] => (format === 'float' ? [sign * BEYOND_FLOAT] : []);
  return {
    type: isInteger ? 'integer' : 'number',
    minimum: limit('minimum', least),
    maximum: limit('maximum', most),
    exclusiveMinimum: finite(tightest(conditions, 'exclusive_minimum', ...beyond(-1))),
    exclusiveMaximum: finite(tightest(conditions, 'exclusive_maximum', ...beyond(1))),
  };
}

/** An integer that is written as a string. A pattern for the very limits of 64 bits would take 400 characters. */
export function decimalSchema(
  { format, wire }: Extract<CppType, { kind: 'number' }>,
  conditions: readonly Condition[],
): Schema {
  const loosened = (limit: bigint): bigint =>
    limit < -(2n ** 32n) ? -loosened(-limit) : limit > 2n ** 32n ? 10n ** BigInt(String(limit).length) - 1n : limit;
  let [least, most] = rangeOf(format).map(loosened) as [bigint, bigint];
  for (const each of conditions) {
    if (!('demand' in each) || !each.demand.endsWith('imum') || !Number.isFinite(each.bound)) continue;
    const [below, above] = [BigInt(Math.floor(each.bound)), BigInt(Math.ceil(each.bound))];
    const from = each.demand === 'minimum' ? above : each.demand === 'exclusive_minimum' ? below + 1n : least;
    const to = each.demand === 'maximum' ? below : each.demand === 'exclusive_maximum' ? above - 1n : most;
    [least, most] = [from > least ? from : least, to < most ? to : most];
  }
  const pattern = integerPattern(least, most);
  const text = pattern === undefined ? NOTHING : { type: 'string', pattern };
  return wire === 'string' ? text : anyOf([text, numberSchema(format, conditions)]);
}

function codePoints(isLeast: boolean, count: number, isTrimmed: boolean): Schema {
  if (!isTrimmed) return { [isLeast ? 'minLength' : 'maxLength']: count };
  if (!isLeast) return { pattern: `^\\s*${ANY}{0,${count}}\\s*$` };
  return { pattern: count < 2 ? '\\S'.repeat(count) : `\\S${ANY}{${count - 2},}\\S` };
}

/** JSON Schema counts code points. One that takes several units of another measure gets the benefit of the doubt. */
function lengthSchema({ demand, bound, measure = 'code_points' }: Bound): Schema {
  const isLeast = demand === 'min_length';
  const count = Math.max(0, isLeast ? Math.ceil(bound) : Math.floor(bound));
  const counted = (amount: number): Schema => codePoints(isLeast, amount, measure.startsWith('trimmed'));
  if (!isLeast || count < 2 || measure.endsWith('code_points')) return counted(count);
  const [wide, units] = measure.endsWith('utf16') ? ['[^\\u0000-\\uFFFF]', 2] : ['[^\\u0000-\\u007F]', 4];
  return anyOf([counted(count), allOf([{ pattern: wide }, counted(Math.ceil(count / units))])]);
}

export function stringSchema(conditions: readonly Condition[]): Schema {
  const patterns = conditions.flatMap((each) => ('pattern' in each ? { pattern: templatePattern(each.pattern) } : []));
  const lengths = [...boundsIn(conditions, 'min_length'), ...boundsIn(conditions, 'max_length')].map(lengthSchema);
  return allOf([{ type: 'string' }, ...lengths, ...(patterns.length > 0 ? [anyOf(patterns)] : [])]);
}

/** How many items an array may have that holds from `least` to `most` by itself. */
export function itemCounts(conditions: readonly Condition[], least = 0, most = Infinity): [number, number] {
  return [Math.ceil(tightest(conditions, 'min_items', least)), Math.floor(tightest(conditions, 'max_items', most))];
}

export function arraySchema([least, most]: [number, number], items: Schema = {}): Schema {
  return least > most ? NOTHING : { type: 'array', ...items, minItems: least || undefined, maxItems: finite(most) };
}

export function bytesSchema(conditions: readonly Condition[]): Schema {
  const [least, most] = itemCounts(conditions);
  if (least > most) return NOTHING;
  const letters = (bytes: number): string => `${finite(Math.ceil((bytes * 4) / 3)) ?? ''}`;
  const size = least > 0 || most < Infinity ? [{ pattern: `^[^=]{${letters(least)},${letters(most)}}=*$` }] : [];
  return anyOf([
    allOf([{ type: 'string', contentEncoding: 'base64', pattern: BASE64 }, ...size]),
    arraySchema([least, most], { items: numberSchema('uint8', []) }),
  ]);
}

/** The conditions on a value of any kind. Each holds only for the kind that it is about. */
export function conditionsSchema(conditions: readonly Condition[]): Schema {
  const kinds = [numberSchema('double', conditions), stringSchema(conditions), arraySchema(itemCounts(conditions))];
  const types = ['number', 'string', 'array'];
  return allOf(
    kinds.flatMap((schema, at) => {
      const demandsNothing = Object.entries(schema).every(([key, value]) => key === 'type' || value === undefined);
      return demandsNothing ? [] : [implies({ type: types[at] }, schema)];
    }),
  );
}
