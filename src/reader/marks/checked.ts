/** A type of the checker's together with its counterparts in the marked programs, which are walked in step. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { isTypeTag } from '../../model/annotations.js';
import { cached, groupBy, once } from '../../model/cached.js';
import type { Tag } from '../../model/schema.js';
import { argumentsOf, checkedTypeOf, constituentsOf, intersectedIn, type Reader } from '../program/context.js';
import { hasInfer } from '../program/mapped-types.js';
import { isClosed, symbolDeclaredBy } from '../program/symbols.js';
import { pairUp, primitiveOf, shapeOf, swallowerOf, type Unmarked, unmark } from './pairing.js';
import { counterpartOf, type Mark, markingOf, unwrapped } from './programs.js';

export interface Checked {
  /** What the type is. */
  type: ts.Type;
  /** The same type in each marked program, or undefined where marks have led the checker elsewhere. */
  marked: () => readonly (ts.Type | undefined)[];
}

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

/** Gets from a type to one of its parts, in the program of `view`. */
export type Selector = (type: ts.Type, view: Reader) => ts.Type | undefined;

/** The type of a node. With `isAnnotated`, that includes the annotations which its host puts on it. */
export function checkedAt(reader: Reader, node: ast.Node, isAnnotated = false): Checked {
  const checked = checkedBy(reader, node, (each, view) => checkedTypeOf(view, isAnnotated ? each : unwrapped(each)));
  if (!ast.isConditionalTypeNode(node) || isAnnotated || hasInfer(node.extendsType) || !isClosed(reader, node))
    return checked;
  // Marks could sway the condition, so the program as written chooses the branch.
  const [given, wanted] = [checkedTypeOf(reader, node.checkType), checkedTypeOf(reader, node.extendsType)];
  const branch = checkedAt(reader, reader.checker.isTypeAssignableTo(given, wanted) ? node.trueType : node.falseType);
  return branch.type === checked.type && !(given.flags & ts.TypeFlags.Any) ? branch : checked;
}

/** The type that `find` gets from a node, in each program. */
export function checkedBy(reader: Reader, node: ast.Node, find: (node: ast.Node, view: Reader) => ts.Type): Checked {
  const marked = (): ts.Type[] =>
    markingOf(reader)
      .views()
      .map((view) => find(counterpartOf(reader, node), view));
  return { type: find(node, reader), marked: once(marked) };
}

/** A part of a type, if it has that part. */
export function partOf(reader: Reader, whole: Checked, select: Selector): Checked | undefined {
  const type = select(whole.type, reader);
  const marked = (): (ts.Type | undefined)[] =>
    whole.marked().map((each, at) => each && select(each, markingOf(reader).views()[at] as Reader));
  return type && { type, marked: once(marked) };
}

const settledTypes = new WeakMap<ts.Type, boolean>();

const markedObjects = new WeakMap<Reader, ReadonlySet<ts.Type> | undefined>();

/** Whether an object may have a mark of its own: it is annotated somewhere, or is an array, which may be built anew. */
function mayHaveMark(reader: Reader, type: ts.Type): boolean {
  const known = cached(markedObjects, reader, () => {
    const nodes = markingOf(reader).marks.flatMap(({ node, families }) => (families.includes('object') ? [node] : []));
    const areClosed = nodes.every((node) => isClosed(reader, node));
    return areClosed ? new Set(nodes.flatMap((node) => constituentsOf(checkedTypeOf(reader, node)))) : undefined;
  });
  return !known || known.has(type) || (type.isTypeReference() && !type.isClassOrInterface());
}

/** Whether a type is the same wherever it is met, so that the marked programs have nothing to add. */
function isSettled(reader: Reader, type: ts.Type): boolean {
  const { families } = markingOf(reader);
  if (families.size === 0 || type.isLiteralType()) return true;
  if (type.flags & (ts.TypeFlags.Number | ts.TypeFlags.BigInt)) return !families.has('number');
  if (type.flags & ts.TypeFlags.StringLike) return !families.has('string');
  if (!(type.flags & ts.TypeFlags.StructuredType)) return true;
  if (settledTypes.has(type)) return settledTypes.get(type) as boolean;
  // This stands while the parts are looked at, which may lead back here.
  settledTypes.set(type, false);
  const areSettled = (parts: readonly ts.Type[]): boolean => parts.every((part) => isSettled(reader, part));
  let answer = false;
  if (families.has('object') && !type.isUnionType() && mayHaveMark(reader, type)) answer = false;
  else if (type.isUnionType() || type.isIntersectionType()) answer = areSettled(type.getTypes());
  else if (!type.isObjectType()) answer = false;
  else if (type.objectFlags & ts.ObjectFlags.ClassOrInterface) answer = true;
  else if (type.isTypeReference()) answer = areSettled(argumentsOf(reader, type));
  else
    answer = !(type.objectFlags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped | ts.ObjectFlags.ObjectLiteral));
  settledTypes.set(type, answer);
  return answer;
}

function keyOfMarks(marks: readonly Mark[]): string {
  return marks.map(({ id }) => `+${id}`).join('');
}

/** The key that a literal or template has where a primitive beside it has swallowed it. */
export function swallowedKeyOf(reader: Reader, type: ts.Type, view = reader): string | undefined {
  return swallowerOf(type) && `=${shapeOf(reader, view, type)}`;
}

const marksInHand = new WeakSet<Mark>();

/** A primitive mark replaces the one that it is put on: `Port` in `@maximum 9` `port: Port`. Undefined if in doubt. */
export function marksUnder(reader: Reader, mark: Mark, primitive: string): readonly Mark[] | undefined {
  // A type that contains itself has its own mark under it.
  if (marksInHand.has(mark)) return [];
  const found = new Map<string, readonly Mark[] | undefined>();
  const visit = (checked: Checked | undefined, depth: number): void => {
    if (checked && (depth > 3 || checked.type.flags & ts.TypeFlags.Instantiable)) found.set('?', undefined);
    else
      for (const each of checked ? alternativesOf(reader, checked) : []) {
        if (each.isInDoubt) found.set('?', undefined);
        if (primitiveOf(reader, each.type) === primitive)
          found.set(keyOfMarks(each.marks.filter((other) => other !== mark)), each.marks);
        for (const at of argumentsOf(reader, each.type).keys())
          visit(
            partOf(reader, each, (type, view) => argumentsOf(view, type)[at]),
            depth + 1,
          );
        const isMap = each.type.isObjectType() && !each.type.isTypeReference();
        if (isMap)
          visit(
            partOf(reader, each, (type) => type.getIndexInfos()[0]?.valueType),
            depth + 1,
          );
      }
  };
  marksInHand.add(mark);
  visit(checkedAt(reader, mark.node), 0);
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

/** Unlike its key, this is the same for an intersection whichever alias it was reached by. */
export function identityOf(reader: Reader, checked: Checked): string {
  const types = isSettled(reader, checked.type) ? [checked.type] : [checked.type, checked.marked()[0]];
  return types
    .map(
      (type) =>
        type &&
        intersectedIn(type)
          .map(({ id }) => id)
          .join('&'),
    )
    .join(' ');
}

/** The type that an interface, class or alias declares. */
export function checkedDeclaration(reader: Reader, node: ast.Node): Checked {
  return checkedBy(reader, node, (each, view) => view.checker.getDeclaredTypeOfSymbol(symbolDeclaredBy(view, each)));
}
