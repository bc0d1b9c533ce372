/** What annotations demand of a number, a string or a list. The layout's passes have reported the faulty ones. */
import type { Bounds } from '../../model/client.js';
import { INTEGER_FORMATS, type NumberFormat, type Tag } from '../../model/schema.js';

const firstWord = (tag: Tag): string => tag.text.split(/\s/)[0] ?? '';

function boundsIn(tags: readonly Tag[], keys: Readonly<Record<string, keyof Bounds>>): Bounds[] {
  return tags.flatMap((tag) => {
    const bound = Number(firstWord(tag) || Number.NaN);
    if (!Object.hasOwn(keys, tag.name) || !Number.isFinite(bound)) return [];
    return [{ [keys[tag.name] as string]: bound, ...(tag.measure && { measure: tag.measure }) }];
  });
}

export const lengthBounds = (tags: readonly Tag[]): Bounds[] =>
  boundsIn(tags, { minLength: 'minimum', maxLength: 'maximum' });

export const itemBounds = (tags: readonly Tag[]): Bounds[] =>
  boundsIn(tags, { minItems: 'minimum', maxItems: 'maximum' });

/** The tags that go on to the items of a list. */
export const withoutItemBounds = (tags: readonly Tag[]): Tag[] => tags.filter(({ name }) => !name.endsWith('Items'));

function formatAfter(format: string, tag: Tag): string {
  const word = tag.name === 'integer' ? tag.name : firstWord(tag);
  if (!['integer', 'format', 'asType', 'TJS-type'].includes(tag.name)) return format;
  if (word === 'integer') return format === 'double' || format === 'float' ? word : format;
  return tag.name === 'format' && ['double', 'float', 'uinteger', ...INTEGER_FORMATS].includes(word) ? word : format;
}

function rangeOf(format: string, isBigint: boolean): Bounds[] {
  if (!isBigint && (format === 'double' || format === 'float')) return [];
  const bits = BigInt(/\d+/.exec(format)?.[0] ?? 64);
  const least = format.startsWith('u') ? 0n : -(2n ** (bits - 1n));
  const spell = (bound: bigint): number | string => (isBigint ? String(bound) : Number(bound));
  return [{ ...(!isBigint && { isInteger: true }), minimum: spell(least), maximum: spell(least + 2n ** bits - 1n) }];
}

/** The innermost of `tags` comes first. */
export function numberBounds(format: NumberFormat, isBigint: boolean, tags: readonly Tag[]): Bounds[] {
  const names = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'] as const;
  return [
    ...rangeOf(tags.reduce(formatAfter, format), isBigint),
    ...boundsIn(tags, Object.fromEntries(names.map((name) => [name, name]))),
  ];
}
