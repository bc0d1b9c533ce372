/** Puts the members and alternatives that the checker has sorted back into the order of the source. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import type { LiteralType } from '../../model/schema.js';
import type { Alternative } from '../marks/alternatives.js';
import {
  checkedTypeOf,
  declarationsOf,
  intersectedIn,
  propertyOf,
  type Reader,
  typeOfSymbol,
} from '../program/context.js';
import { literalValueOf, membersOf, nameOf, textOfName } from '../program/nodes.js';
import type { Hints } from './hints.js';
import { hintedLiteral } from './origins.js';
import { isFoldedAway, spellingsIn } from './spellings.js';
import { type Findings, findingsOf } from './walk.js';

const ranksOfWords = new WeakMap<Findings, Map<string, number>>();

function wordsOfMember(reader: Reader, member: ast.Node): unknown[] {
  const name = nameOf(member);
  const computed = name && ast.isComputedPropertyName(name) ? checkedTypeOf(reader, name.expression) : undefined;
  const value = ast.isEnumMember(member) && member.initializer ? literalValueOf(member.initializer) : undefined;
  return [computed?.isLiteralType() ? computed.value : textOfName(name), value];
}

/** The literals and keys that hints lead to, each with its rank in source order. */
export function wordsOf(reader: Reader, hints: Hints, unfolds = false): Map<string, number> {
  const found = findingsOf(reader, hints, unfolds);
  return cached(ranksOfWords, found, () => {
    const all = found.words.flatMap((each) =>
      typeof each === 'string' ? [each] : membersOf(each).flatMap((member) => wordsOfMember(reader, member)),
    );
    return new Map([...new Set(all.filter((word) => word !== undefined).map(String))].map((word, at) => [word, at]));
  });
}

/** Where a literal or key comes in source order. One that a template made is ranked by the words in it. */
function rankOf(text: string, words: ReadonlyMap<string, number>): number[] {
  const exact = words.get(text);
  if (exact !== undefined) return [exact];
  const rank: number[] = [];
  const lowered = [...words].map(([word, index]) => [word.toLowerCase(), index] as const).filter(([word]) => word);
  for (let rest = text.toLowerCase(); rest !== ''; ) {
    const matches = lowered.filter(([word]) => rest.startsWith(word));
    const [longest] = matches.sort(([a], [b]) => b.length - a.length);
    if (longest) rank.push(longest[1]);
    rest = rest.slice(longest?.[0].length ?? 1);
  }
  return rank;
}

/** Items without a rank keep their order, at the end. */
function byRank<Item>(items: readonly Item[], rankOfItem: (item: Item) => readonly number[]): Item[] {
  const compare = (a: readonly number[], b: readonly number[]): number => {
    if (a.length === 0 || b.length === 0) return b.length - a.length;
    const at = a.findIndex((value, index) => value !== b[index]);
    return at < 0 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? -1);
  };
  return items
    .map((item) => ({ item, rank: rankOfItem(item) }))
    .sort((a, b) => compare(a.rank, b.rank))
    .map(({ item }) => item);
}

/** Sorts items by where the source has their words. */
export function inSourceOrder<Item>(
  reader: Reader,
  items: readonly Item[],
  hints: Hints,
  wordOf: (item: Item) => string | undefined,
): readonly Item[] {
  if (items.length < 2 || items.every((item) => wordOf(item) === undefined)) return items;
  const unfolds = items.map(wordOf).some((word) => word !== undefined && !wordsOf(reader, hints).has(word));
  const words = wordsOf(reader, hints, unfolds);
  return byRank(items, (item) => (wordOf(item) === undefined ? [] : rankOf(wordOf(item) as string, words)));
}

function wordOfLiteral(type: ts.Type): string | undefined {
  if (type.flags & ts.TypeFlags.EnumLike) return type.getSymbol()?.name;
  return type.isLiteralType() ? String(type.value) : undefined;
}

/** The words that tell apart the objects which one piece of syntax made, one for each of some keys or literals. */
function tagsOf(reader: Reader, types: readonly ts.Type[], hints: Hints): Map<ts.Type, string> {
  const objects = types.filter((type) => type.isObjectType());
  const [first] = objects;
  const isFamily = objects.length > 1 && objects.every((each) => each.getSymbol() === first?.getSymbol());
  for (const { name } of first && isFamily && wordsOf(reader, hints).size > 1 ? first.getProperties() : []) {
    const tags = new Map<string, ts.Type>();
    for (const object of objects) {
      const property = propertyOf(object, name);
      const word = property && wordOfLiteral(typeOfSymbol(reader, property));
      if (word === undefined || !wordsOf(reader, hints).has(word) || tags.has(word)) break;
      tags.set(word, object);
    }
    if (tags.size === objects.length) return new Map([...tags].map(([word, object]) => [object, word]));
  }
  return new Map();
}

/** Sorts the intersections that distributing made by where their parts were spelled. */
function byParts(reader: Reader, alternatives: readonly Alternative[], hints: Hints): readonly Alternative[] {
  const parts = alternatives.flatMap(({ type }) => (type.isIntersectionType() ? type.getTypes() : []));
  if (parts.length === 0 || alternatives.length < 2) return alternatives;
  const spelled = [...spellingsIn(reader, hints, isFoldedAway(reader, hints, parts))].map(
    ({ checked }) => checked.type,
  );
  const rankOfPart = (part: ts.Type): number => {
    const index = spelled.indexOf(part);
    const symbol = index < 0 ? part.getSymbol() : undefined;
    return index >= 0 ? index : spelled.length + ((symbol && declarationsOf(symbol)[0]?.pos) ?? 0);
  };
  return byRank(alternatives, ({ type }) => intersectedIn(type).map(rankOfPart));
}

/** Sorts the alternatives of a union that no hint spells. */
export function orderAlternatives(reader: Reader, all: readonly Alternative[], hints: Hints): readonly Alternative[] {
  const tags = tagsOf(reader, [...new Set(all.map(({ type }) => type))], hints);
  const wordOf = ({ type }: Alternative): string | undefined => {
    const word = tags.get(type) ?? wordOfLiteral(type);
    // The values of `z.enum({ Low: 'l', High: 'h' })` are in the order of their keys.
    const isValue = word !== undefined && reader.edition.hasChosenNames && !wordsOf(reader, hints).has(word);
    const literal = isValue ? ({ kind: 'literal', value: (type as ts.LiteralType).value } as LiteralType) : undefined;
    return (literal && hintedLiteral(reader, literal, hints).naming?.keys[0]?.name) ?? word;
  };
  return inSourceOrder(reader, byParts(reader, all, hints), hints, wordOf);
}
