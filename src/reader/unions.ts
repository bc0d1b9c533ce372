/** Puts the checker's flat, sorted unions back into the words and the order of the source. */

import * as ts from 'typescript/sync';
import type { Type } from '../model/schema.js';
import { type Place, readChecked, readUnspelled } from './checked-types.js';
import { declarationsOf, propertyOf, type Reader, typeOfSymbol } from './context.js';
import type { Guide } from './guide.js';
import { isUnionTooWide } from './limits.js';
import { isFoldedAway, type Spelling, spellingsIn } from './spellings.js';
import { type Survey, surveyOf } from './survey.js';
import { traceAlternatives } from './written-unions.js';

/** The alternatives of a union, or else the type alone. */
export function constituentsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

/** Where a literal or key comes in source order. One that a template made is ranked by the words in it. */
function rankOf(text: string, { words }: Survey): number[] {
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

function compareRanks(a: readonly number[], b: readonly number[]): number {
  if (a.length === 0 || b.length === 0) return b.length - a.length;
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? a.length - b.length : (a[at] ?? 0) - (b[at] ?? -1);
}

/** Sorts items by where the source has their words. Those that it does not have keep their order, at the end. */
export function inSourceOrder<Item>(
  reader: Reader,
  items: readonly Item[],
  guide: Guide,
  wordOf: (item: Item) => string | undefined,
): Item[] {
  const { words } = surveyOf(reader, guide);
  const unfolds = items.length > 1 && items.map(wordOf).some((word) => word !== undefined && !words.has(word));
  const survey = surveyOf(reader, guide, unfolds);
  return items
    .map((item) => {
      const word = wordOf(item);
      return { item, rank: word === undefined ? [] : rankOf(word, survey) };
    })
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ item }) => item);
}

function wordOfLiteral(type: ts.Type): string | undefined {
  if (type.flags & ts.TypeFlags.EnumLike) return type.getSymbol()?.name;
  return type.isLiteralType() ? String(type.value) : undefined;
}

/** The words that tell apart the objects which one piece of syntax made, one for each of some keys or literals. */
function tagsOf(reader: Reader, types: readonly ts.Type[], { words }: Survey): Map<ts.Type, string | undefined> {
  const objects = words.size > 1 ? types.filter((type) => type.isObjectType()) : [];
  const [first] = objects;
  const isFamily = objects.length > 1 && objects.every((each) => each.getSymbol() === first?.getSymbol());
  for (const { name } of first && isFamily ? first.getProperties() : []) {
    const tags = new Map<ts.Type, string | undefined>();
    const seen = new Set<string>();
    for (const object of objects) {
      const property = propertyOf(reader, object, name);
      const word = property && wordOfLiteral(typeOfSymbol(reader, property));
      if (word === undefined || !words.has(word) || seen.has(word)) break;
      seen.add(word);
      tags.set(object, word);
    }
    if (tags.size === objects.length) return tags;
  }
  return new Map();
}

/** Sorts the intersections that distributing made by where their parts were spelled. */
function byParts(reader: Reader, types: readonly ts.Type[], place: Place): readonly ts.Type[] {
  const parts = types.flatMap((type) => (type.isIntersectionType() ? type.getTypes() : []));
  if (parts.length === 0) return types;
  const survey = surveyOf(reader, place.guide, isFoldedAway(surveyOf(reader, place.guide), parts));
  const spelled = [...spellingsIn(reader, survey, place)].map(({ checked }) => checked.id);
  const rankOfPart = (part: ts.Type): number => {
    const index = spelled.indexOf(part.id);
    const symbol = index < 0 ? part.getSymbol() : undefined;
    return index >= 0 ? index : spelled.length + ((symbol && declarationsOf(symbol)[0]?.pos) ?? 0);
  };
  return types
    .map((type) => ({ type, rank: (type.isIntersectionType() ? type.getTypes() : [type]).map(rankOfPart) }))
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ type }) => type);
}

/** Takes each spelling that covers only alternatives not yet covered. */
function cover(
  reader: Reader,
  types: readonly ts.Type[],
  survey: Survey,
  place: Place,
): { taken: Spelling[]; rest: ts.Type[] } {
  const left = new Set(types);
  const taken: Spelling[] = [];
  for (const spelling of spellingsIn(reader, survey, place)) {
    if (left.size <= 1 && [...left].every((part) => part.flags & ts.TypeFlags.Undefined)) break;
    const parts = constituentsOf(spelling.checked);
    if (!parts.every((part) => left.has(part))) continue;
    for (const part of parts) left.delete(part);
    taken.push(spelling);
  }
  return { taken, rest: [...left] };
}

/** Reads the alternatives that the guide spells as it does, and the rest one by one. */
function readAlternatives(reader: Reader, types: readonly ts.Type[], place: Place): Type[] {
  const survey = surveyOf(reader, place.guide);
  const first = cover(reader, types, survey, place);
  const { taken, rest } = isFoldedAway(survey, first.rest)
    ? cover(reader, types, surveyOf(reader, place.guide, true), place)
    : first;
  if (isUnionTooWide(reader, rest, place)) return [];
  const tags = tagsOf(reader, rest, survey);
  const wordOf = (type: ts.Type): string | undefined => tags.get(type) ?? wordOfLiteral(type);
  const others = inSourceOrder(reader, byParts(reader, rest, place), place.guide, wordOf);
  return [...taken.map(({ read }) => read()), ...others.map((part) => readUnspelled(reader, part, place))];
}

/** What cannot be traced to an alternative as it was written stands in the place of the first that led nowhere. */
export function readUnion(reader: Reader, type: ts.UnionType, place: Place): Type {
  const { traced, gap, rest } = traceAlternatives(reader, type, place.guide);
  const alternatives = traced.map(({ type: each, guide }) => readChecked(reader, each, { ...place, guide }));
  alternatives.splice(gap, 0, ...readAlternatives(reader, rest, place));
  return { kind: 'union', alternatives, site: place.site };
}
