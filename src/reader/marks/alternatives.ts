/** Splits a type into the alternatives that the marked programs have for it, each with its marks. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { isTypeTag } from '../../model/annotations.js';
import { cached, groupBy, once } from '../../model/cached.js';
import type { Tag } from '../../model/schema.js';
import { argumentsOf, constituentsOf, intersectedIn, type Reader } from '../program/context.js';
import { type Checked, checkedAt, isSettled, partOf } from './checked.js';
import { pairUp, primitiveOf, shapeOf, swallowerOf, type Unmarked, unmark } from './pairing.js';
import { type Mark, markingOf } from './programs.js';

/** A type that is no union in any of the programs. Its counterparts have no marks of their own. */
export interface Alternative extends Checked {
  marks: readonly Mark[];
  /** Equal for alternatives that are one type, with the same refinements at every depth. */
  key: string;
  /** Set where it may have a refinement that the marked programs do not tell. */
  isInDoubt?: boolean;
  /** Set for the `-1` of `uinteger | -1`, which only the marked programs have. `type` is then one of theirs. */
  isSwallowed?: boolean;
}

function keyOfMarks(marks: readonly Mark[]): string {
  return marks.map(({ id }) => `+${id}`).join('');
}

/** The key that a literal or template has where a primitive beside it has swallowed it. */
export function swallowedKeyOf(reader: Reader, type: ts.Type, view = reader): string | undefined {
  return swallowerOf(type) && `=${shapeOf(reader, view, type)}`;
}

/** The types that an array, tuple or map holds, which a mark on it reaches. */
function itemsOf(type: ts.Type, view: Reader): readonly ts.Type[] {
  if (type.isTypeReference()) return argumentsOf(view, type);
  return type.isObjectType() ? type.getIndexInfos().map(({ valueType }) => valueType) : [];
}

const marksInHand = new WeakSet<Mark>();

/** A primitive mark replaces the one that it is put on: `Port` in `@maximum 9` `port: Port`. Undefined if in doubt. */
export function marksUnder(reader: Reader, mark: Mark, primitive: string): readonly Mark[] | undefined {
  // A type that contains itself has its own mark under it.
  if (marksInHand.has(mark)) return [];
  const found = new Map<string, readonly Mark[] | undefined>();
  const visit = (each: Alternative, depth: number): void => {
    if (depth > 3 || each.isInDoubt || each.type.flags & ts.TypeFlags.Instantiable)
      return void found.set('?', undefined);
    const others = each.marks.filter((other) => other !== mark);
    if (primitiveOf(reader, each.type) === primitive) found.set(keyOfMarks(others), others);
    for (const at of itemsOf(each.type, reader).keys()) {
      const item = partOf(reader, each, (type, view) => itemsOf(type, view)[at]) as Checked;
      for (const inner of alternativesOf(reader, item)) visit(inner, depth + 1);
    }
  };
  marksInHand.add(mark);
  for (const each of alternativesOf(reader, checkedAt(reader, mark.node))) visit(each, 0);
  marksInHand.delete(mark);
  return found.size === 1 ? [...found.values()][0] : undefined;
}

/** The alternatives of a `number` or `string` that one marked program has, by key. Undefined if it cannot tell. */
function refinementsIn(reader: Reader, plain: ts.Type, found: readonly ts.Type[], at: number) {
  const view = markingOf(reader).views()[at] as Reader;
  const primitive = primitiveOf(reader, unmark(reader, reader, plain).type) as string;
  const alternatives = new Map<string, Alternative>();
  for (const each of found) {
    const { type, marks: own } = unmark(reader, view, each);
    const isReplaced = (mark: Mark): boolean =>
      at === 0 &&
      intersectedIn(type).some((part) => !part.isObjectType() && unmark(reader, view, part).marks[0] === mark);
    const under = own.filter(isReplaced).map((mark) => marksUnder(reader, mark, primitive));
    if (under.includes(undefined)) return undefined;
    const marks = [...new Set([...own, ...(under.flat() as Mark[])])].sort((a, b) => a.id - b.id);
    const isSwallowed = primitiveOf(reader, type) === undefined;
    const key = (isSwallowed ? swallowedKeyOf(reader, type, view) : plain.id) + keyOfMarks(marks);
    alternatives.set(key, { type: isSwallowed ? type : plain, marked: () => [], marks, key, isSwallowed });
  }
  const isComplete = [...alternatives.values()].some(({ isSwallowed }) => !isSwallowed);
  // Beside any string, nothing else counts. An `int64` beside any number still keeps its digits.
  const unrefined = primitive === 'string' ? alternatives.get(`${plain.id}`) : undefined;
  return unrefined ? new Map([[unrefined.key, unrefined]]) : isComplete ? alternatives : undefined;
}

/** Marks can make alternatives vanish, but no others appear: one program's answer must include the other's. */
function splitPrimitive(reader: Reader, type: ts.Type, found: readonly (readonly ts.Type[])[]): Alternative[] {
  const answers = found.flatMap((each, at) => refinementsIn(reader, type, each, at) ?? []);
  const fullest = answers.find((one) => answers.every((other) => [...other.keys()].every((key) => one.has(key))));
  // The first alternative that accepts a number gets it, and a double would round an `int64`.
  const isPlain = ({ marks, isSwallowed }: Alternative): number => Number(marks.length === 0 && !isSwallowed);
  // Many members may have the same annotation.
  const textOf = ({ host, id, tags }: Mark) =>
    ast.isTypeAliasDeclaration(host) ? id : tags.map(({ name, text }) => [name, text]);
  const alike = groupBy(fullest?.values() ?? [inDoubt(type)], (each) =>
    each.isSwallowed ? each.key : JSON.stringify(each.marks.map(textOf)),
  );
  return [...alike.values()].map(([first]) => first as Alternative).sort((a, b) => isPlain(a) - isPlain(b));
}

function inDoubt(type: ts.Type): Alternative {
  return { type, marked: () => [], marks: [], key: `${type.id}?`, isInDoubt: true };
}

function splitObject(reader: Reader, type: ts.Type, found: readonly (readonly ts.Type[])[]): Alternative[] {
  const views = markingOf(reader).views();
  const all = found.map((each, at) => each.map((part) => unmark(reader, views[at] as Reader, part)));
  const count = Math.max(0, ...all.map(({ length }) => length));
  const best = all.findIndex(({ length }) => length === count);
  if (count === 0) return [{ type, marked: () => [], marks: [], key: `${type.id}?` }];
  return (all[best] as Unmarked[]).map((own, index) => {
    const counterparts = all.map((each, at) => (at === best || count === 1 ? each[index] : undefined));
    // An array that was mapped has lost its alias, but not its brand.
    const marks = [...new Set(counterparts.flatMap((each) => each?.marks ?? []))].sort((a, b) => a.id - b.id);
    const key = `${type.id}${isSettled(reader, type) ? '' : `:${best}:${own.type.id}`}${keyOfMarks(marks)}`;
    return { type, marked: () => counterparts.map((each) => (each?.isStandIn ? undefined : each?.type)), marks, key };
  });
}

const knownAlternatives = new WeakMap<Checked, readonly Alternative[]>();

/** The alternatives of a type. `Either<uint8, int64>` is `number` to the checker, and has two. */
export function alternativesOf(reader: Reader, checked: Checked): readonly Alternative[] {
  if ('key' in checked) return [checked as Alternative];
  return cached(knownAlternatives, checked, () => {
    const plain = constituentsOf(checked.type);
    const pairs = once(() =>
      checked.marked().map((each, at) => each && pairUp(reader, markingOf(reader).views()[at] as Reader, plain, each)),
    );
    const counterpartsOf = (type: ts.Type): ts.Type[][] => pairs().map((each) => each?.get(type) ?? []);
    return plain.flatMap((type): Alternative[] => {
      const marked = () => counterpartsOf(type).map((each) => (each.length === 1 ? each[0] : undefined));
      if (isSettled(reader, type)) return [{ type, marked, marks: [], key: `${type.id}` }];
      const core = unmark(reader, reader, type).type;
      if (primitiveOf(reader, core)) return splitPrimitive(reader, core, counterpartsOf(type));
      return splitObject(reader, type, counterpartsOf(type));
    });
  });
}

/** An alternative with only some of its marks. */
export function withMarks(alternative: Alternative, marks: readonly Mark[]): Alternative {
  return { ...alternative, marks, key: alternative.key.replace(/(\+\d+)*$/, keyOfMarks(marks)) };
}

/** A type less the marks on its alternatives that stand for some tags. */
export function withoutTags(reader: Reader, checked: Checked, tags: readonly Tag[]): Checked {
  if (!tags.some(isTypeTag)) return checked;
  const isOther = (mark: Mark): boolean => !tags.includes(mark.tags[0] as Tag);
  const alternatives = alternativesOf(reader, checked).map((each) => withMarks(each, each.marks.filter(isOther)));
  return withAlternatives(checked, alternatives);
}

function withAlternatives({ type, marked }: Checked, alternatives: readonly Alternative[]): Checked {
  const result = { type, marked };
  knownAlternatives.set(result, [...new Map(alternatives.map((each) => [each.key, each])).values()]);
  return result;
}

/** A type whose refined numbers and strings are put in doubt. */
export function distrusted(reader: Reader, checked: Checked): Checked {
  const all = alternativesOf(reader, checked).filter(({ isSwallowed }) => !isSwallowed);
  const refined = all.flatMap(({ type, marks }) => (marks.length > 0 && primitiveOf(reader, type) ? [type] : []));
  return refined.length === 0
    ? checked
    : withAlternatives(
        checked,
        all.map((each) => (refined.includes(each.type) ? inDoubt(each.type) : each)),
      );
}

const settledKeys = [new WeakMap<ts.Type, string>(), new WeakMap<ts.Type, string>()] as const;

/** Equal for types that have the same alternatives. It has a `?` if one of them is in doubt. */
export function keyOf(reader: Reader, checked: Checked, withoutUndefined = false): string {
  const compose = (): string =>
    alternativesOf(reader, checked)
      .flatMap(({ type, key }) => (withoutUndefined && type.flags & ts.TypeFlags.Undefined ? [] : key))
      .sort()
      .join('|');
  const isShared = checked.type.isUnionType() && isSettled(reader, checked.type);
  return isShared ? cached(settledKeys[withoutUndefined ? 1 : 0], checked.type, compose) : compose();
}

/** Whether two types are one, refinements included. */
export function isSame(reader: Reader, a: Checked, b: Checked): boolean {
  return a.type.id === b.type.id && keyOf(reader, a) === keyOf(reader, b) && !keyOf(reader, a).includes('?');
}
