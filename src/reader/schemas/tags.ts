/** What a schema states, as the annotations and doc comments that the plan knows. */
import { LINE_BREAK } from '../../model/position.js';
import type { Comment, Tag, Type } from '../../model/schema.js';
import { positionOf, type Reader } from '../program/context.js';
import { noteOmissions } from './omissions.js';
import type { Check, Source } from './schema.js';

type BoundCheck = Exclude<Check, { demand: 'format' }>;

export const tagOf = (reader: Reader, name: string, text: string, { node }: Pick<Source, 'node'>): Tag => ({
  name,
  text,
  position: positionOf(reader, node),
});

const isLower = ({ demand }: BoundCheck): boolean => /min/i.test(demand);
const isLength = ({ demand }: Check): boolean => demand.endsWith('Length');

/** The bounds that no other one makes needless, such as those of a safe integer beside `min(0)`. */
function tightest(bounds: readonly BoundCheck[], countsText: boolean): BoundCheck[] {
  const tightness = (check: BoundCheck): number => (isLower(check) ? check.bound : -check.bound);
  const sorted = bounds.toSorted(
    (a, b) =>
      tightness(b) - tightness(a) ||
      Number(b.demand.startsWith('exclusive')) - Number(a.demand.startsWith('exclusive')),
  );
  const isRival = (a: BoundCheck, b: BoundCheck): boolean =>
    isLower(a) === isLower(b) && (!countsText || a.measure === b.measure);
  const kept = sorted.filter((check) => sorted.find((other) => isRival(check, other)) === check);
  return [...kept.filter(isLower), ...kept.filter((check) => !isLower(check))];
}

function tagOfBound(reader: Reader, check: BoundCheck, leaf: Type): Tag {
  if (!isLength(check)) return tagOf(reader, check.demand, String(check.bound), check);
  const count = isLower(check) ? Math.max(0, Math.ceil(check.bound)) : Math.floor(check.bound);
  if (leaf.kind !== 'string') return tagOf(reader, check.demand.replace('Length', 'Items'), String(count), check);
  // To be empty is the same in every unit.
  const isEmptiness = count === Number(isLower(check)) && !check.measure?.startsWith('trimmed');
  const measure = isEmptiness || check.measure === 'code_points' ? undefined : check.measure;
  return { ...tagOf(reader, check.demand, [count, measure].join(' ').trim(), check), measure };
}

function rangeOf({ name, node, format }: Check & { demand: 'format' }): Check[] {
  if (format === 'integer') return [];
  const count = 2 ** (format.endsWith('32') ? 32 : 64);
  const least = format.startsWith('u') ? 0 : -count / 2;
  return [
    { name, node, demand: 'minimum', bound: least },
    { name, node, demand: 'exclusiveMaximum', bound: least + count },
  ];
}

/** The tags for the checks of one alternative. A check that cannot be made of its type is noted. */
export function tagsOfChecks(reader: Reader, stated: readonly Check[], leaf: Type): Tag[] {
  const hasLength = ['string', 'array', 'tuple'].includes(leaf.kind);
  const [format] = stated
    .flatMap((check) => (check.demand === 'format' ? [check] : []))
    .toSorted((a, b) => Number(a.format === 'integer') - Number(b.format === 'integer'));
  // A value must also be in the range of the formats that it is not kept in.
  const checks = stated.flatMap((check) =>
    check.demand === 'format' && check.format !== format?.format ? rangeOf(check) : [check],
  );
  const canBeMade = (check: Check): boolean => {
    if (check.demand === 'format') return leaf.kind === 'number';
    if (!isLength(check)) return leaf.kind === 'number' && Number.isFinite(check.bound);
    return hasLength && Number.isSafeInteger(Math.floor(check.bound)) && (isLower(check) || check.bound >= 0);
  };
  noteOmissions(
    reader,
    checks.filter((check) => !canBeMade(check)),
  );
  const bounds = checks.filter(canBeMade).flatMap((check) => (check.demand === 'format' ? [] : [check]));
  const tags = tightest(bounds, leaf.kind === 'string').map((check) => tagOfBound(reader, check, leaf));
  return format && canBeMade(format) ? [tagOf(reader, 'format', format.format, format), ...tags] : tags;
}

/** A description is text and nothing more: an `@` in it starts no tag. It follows what a doc comment says. */
export function withDescription(comment: Comment, description: string | undefined): Comment {
  const lines =
    description
      ?.trim()
      .split(LINE_BREAK)
      .map((line) => line.trimEnd()) ?? [];
  if (!lines[0] || comment.lines.join('\n').includes(lines.join('\n'))) return comment;
  // A template literal over several lines has the indentation of the code.
  const margin = Math.min(
    ...lines
      .slice(1)
      .filter(Boolean)
      .map((line) => line.search(/\S/)),
  );
  const text = lines.map((line, index) => (index > 0 ? line.slice(margin) : line));
  return { ...comment, lines: comment.lines.length > 0 ? [...comment.lines, '', ...text] : text };
}
