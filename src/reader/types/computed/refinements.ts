/** Turns the marks on a type back into the aliases and annotations that they stand for. */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { annotated } from '../../../model/annotations.js';
import type { Reference, Tag, Type } from '../../../model/schema.js';
import { isClosed, symbolDeclaredBy } from '../../checker/symbols.js';
import { type Alternative, alternativesOf, marksUnder, withMarks } from '../../marks/alternatives.js';
import { checkedAt } from '../../marks/checked.js';
import { type Mark, markingOf } from '../../marks/programs.js';
import { wordsOf } from '../../names/order.js';
import { findingsOf } from '../../names/walk.js';
import { checkedTypeOf, constituentsOf, positionOf, type Reader, report } from '../../program/context.js';
import { declared, siteOf } from '../written/declarations.js';
import type { Place } from './place.js';

/** By their largest values. */
const FORMATS_BY_SIZE = 'int8 uint8 int16 uint16 int32 uint32 int64 integer uint64 uinteger float double'.split(' ');

const isFormatTag = ({ name }: Tag): boolean => name === 'format';

function aliasOf(reader: Reader, { host }: Mark): Reference | undefined {
  const isAlias = ast.isTypeAliasDeclaration(host) && !host.typeParameters && isClosed(reader, host);
  return isAlias ? declared(reader, symbolDeclaredBy(reader, host)) : undefined;
}

function formatOf({ tags, named }: Mark): string | undefined {
  const stated = tags.findLast(isFormatTag)?.text.split(/\s/)[0];
  return FORMATS_BY_SIZE.find((format) => format === stated) ?? named;
}

/** A format replaces that of the type which it is put on. Of those that an intersection leaves, a value must fit all. */
function narrowestOf(reader: Reader, marks: readonly Mark[]): { mark?: Mark; needsZero: boolean } {
  const formatted = marks.filter(formatOf);
  const replaced = formatted.length > 1 ? formatted.flatMap((mark) => marksUnder(reader, mark, 'number') ?? []) : [];
  const sizeOf = (mark: Mark): number => FORMATS_BY_SIZE.indexOf(formatOf(mark) as string);
  const [mark, ...wider] = formatted.filter((each) => !replaced.includes(each)).sort((a, b) => sizeOf(a) - sizeOf(b));
  const isUnsigned = (each: Mark): boolean => formatOf(each)?.startsWith('u') ?? false;
  return { mark, needsZero: mark !== undefined && !isUnsigned(mark) && wider.some(isUnsigned) };
}

/** The type of an alternative that has marks. `readInner` reads it without them. */
export function readRefined(reader: Reader, alternative: Alternative, place: Place, readInner: () => Type): Type {
  const marks = alternative.marks.filter(
    ({ tags }) => tags.length === 0 || tags.some((tag) => !place.applied.includes(tag)),
  );
  const { mark: format, needsZero } = narrowestOf(reader, marks);
  // An alias that has some of the marks and no others names that much of the type.
  const named = marks
    .filter((mark) => aliasOf(reader, mark) && !reader.reading.has(mark.node))
    .map((mark) => ({ mark, own: alternativesOf(reader, checkedAt(reader, mark.node, true)) }))
    .flatMap(({ mark, own: [only, other] }) => (only && !other ? [{ mark, only }] : []))
    .filter(({ only }) => only.marks.every((each) => marks.includes(each)) && (!format || only.marks.includes(format)))
    .filter(({ only }) => withMarks(only, []).key === withMarks(alternative, []).key)
    .sort((a, b) => b.only.marks.length - a.only.marks.length)[0];
  const rest = marks.filter((mark) => !named?.only.marks.includes(mark));
  const tags = rest.flatMap((mark) => mark.tags.filter((tag) => !isFormatTag(tag) || !formatOf(mark)));
  const position = positionOf(reader, place.node);
  if (format && rest.includes(format)) tags.unshift({ name: 'format', text: formatOf(format) as string, position });
  if (needsZero) tags.push({ name: 'minimum', text: '0', position });
  const inner = (named && aliasOf(reader, named.mark)) || readInner();
  // The tags were written for a whole union or array, and need not all fit this part of it.
  const comment = { lines: [], tags: tags.map((tag) => ({ ...tag, mayBeIdle: true })) };
  return annotated(inner, comment, () => siteOf(reader, (rest.at(-1) ?? (format as Mark)).node));
}

/** Reports a number or string whose refinement is unknown, and which is read as the plain one. */
export function warnOfDoubt(reader: Reader, place: Place, subject: string): void {
  const where = place.site.member === undefined ? '' : ` in '${place.site.member}'`;
  const message = `${subject}${where} cannot be told through this computed type, and is ignored`;
  report(reader, 'warning', place.node, message, 'write the type of the member out, or annotate it there');
}

/** No mark is on a literal. Where hints have not led to an `@open` union either, its literals may have come from it. */
export function warnOfOpenLiterals(reader: Reader, unspelled: readonly ts.Type[], place: Place): void {
  const isOpen = (tag: Tag): boolean => tag.name === 'open';
  if (unspelled.length < 2 || place.applied.some(isOpen)) return;
  // Literals that are written nearby, or in the member that was inferred from, have their source there.
  const { open } = markingOf(reader);
  const isNear = (type: ts.Type): boolean => wordsOf(reader, place.hints).has(String((type as ts.LiteralType).value));
  for (const node of open.length > 0 && findingsOf(reader, place.hints).lookedUp.length === 0 ? open : []) {
    const literals = constituentsOf(checkedTypeOf(reader, node)).filter((type) => type.isLiteralType());
    const isLost =
      literals.length > 1 && !reader.reading.has(node) && literals.every((type) => unspelled.includes(type));
    if (isLost && !literals.every(isNear)) warnOfDoubt(reader, place, 'an @open');
  }
}
