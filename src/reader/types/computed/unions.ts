/** Puts the checker's flat, sorted unions back into the words and the order of the source. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import type { Type } from '../../../model/schema.js';
import { leftoversIn } from '../../checker/brands.js';
import { isArray } from '../../checker/builtins.js';
import { isClosed } from '../../checker/symbols.js';
import { type Alternative, alternativesOf, isSame, swallowedKeyOf } from '../../marks/alternatives.js';
import { type Checked, partOf, type Selector } from '../../marks/checked.js';
import { primitiveOf, swallowerOf } from '../../marks/pairing.js';
import { type Bindings, givenTypeOf } from '../../names/hints.js';
import { orderAlternatives } from '../../names/order.js';
import { isFoldedAway, spellingsIn } from '../../names/spellings.js';
import {
  argumentsOf,
  checkedTypeOf,
  constituentsOf,
  declarationsOf,
  type Reader,
  symbolAt,
} from '../../program/context.js';
import { referencedName, typeArgumentsOf, writtenAlternatives } from '../../program/nodes.js';
import { isUnionTooWide } from './limits.js';
import type { Place } from './place.js';
import { productsOfItself } from './products.js';
import { warnOfOpenLiterals } from './refinements.js';
import { readChecked, readUnspelled } from './types.js';

/** The alternatives that are yet to be read, by key. */
type Left = Map<string, Alternative>;

/** The keys under which a union has the alternatives of a type. Undefined unless it has them all. */
function keysIn(reader: Reader, union: Left, checked: Checked): string[] | undefined {
  const keys = alternativesOf(reader, checked).map(({ type, key }) =>
    union.has(key) ? key : swallowedKeyOf(reader, type),
  );
  return keys.every((key): key is string => key !== undefined && union.has(key) && !key.endsWith('?'))
    ? keys
    : undefined;
}

/** Whether a type has the outer form of a node that names type parameters. */
function hasFormOf(reader: Reader, type: ts.Type, node: ast.Node): boolean {
  if (ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.ReadonlyKeyword)
    return hasFormOf(reader, type, node.type);
  if (ast.isArrayTypeNode(node)) return isArray(reader, type);
  if (ast.isTupleTypeNode(node)) return type.isTupleType();
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  const name = referencedName(node);
  if (!name) return symbol !== undefined && declarationsOf(symbol).includes(node);
  const named = symbolAt(reader, name);
  return named !== undefined && (named === symbol || named === type.getAliasSymbol());
}

/** The alternative that a node is likely to have made. Of several with its form, as in `T[] | U[]`, the arguments decide. */
function madeBy(reader: Reader, node: ast.Node, left: Left, bindings: Bindings): Alternative | undefined {
  const candidates = [...left.values()].filter(
    ({ type, isSwallowed }) => !isSwallowed && hasFormOf(reader, type, node),
  );
  if (candidates.length < 2) return candidates[0];
  const written = ast.isArrayTypeNode(node) ? [node.elementType] : typeArgumentsOf(node);
  const given = written.map((each) => givenTypeOf(reader, each, bindings));
  const fitting = candidates.filter((candidate) =>
    given.every((each, index) => {
      const select: Selector = (type, view) =>
        (type.isTypeReference() ? argumentsOf(view, type) : type.getAliasTypeArguments())[index];
      const argument = each && partOf(reader, candidate, select);
      return !each || (argument !== undefined && isSame(reader, each, argument));
    }),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Where the hints are a generic's union, such as `T[] | U`, reads what each of its alternatives has become, if that shows. */
function readAsWritten(reader: Reader, whole: Checked, left: Left, place: Place): (Type | undefined)[] {
  const { nodes, bindings } = place.hints;
  const isOpen = (union: ast.Node[]): boolean => union.length > 1 && !union.every((node) => isClosed(reader, node));
  const written = nodes.map(writtenAlternatives).find(isOpen) ?? [];
  const all = new Map(left);
  const take = (checked: Checked | undefined): Checked | undefined => {
    const covered = checked && !isSame(reader, checked, whole) ? keysIn(reader, all, checked) : undefined;
    return covered?.filter((key) => left.delete(key)).length ? checked : undefined;
  };
  // Those whose types are given go first, so that `T[]` does not take the array that is `U`.
  const given = written.map((node) => givenTypeOf(reader, node, bindings));
  const taken = given.map(take);
  return written
    .map((node, index) => ({ node, checked: given[index] ? taken[index] : take(madeBy(reader, node, left, bindings)) }))
    .map(
      ({ node, checked }) => checked && readChecked(reader, checked, { ...place, hints: { nodes: [node], bindings } }),
    );
}

/** Takes each spelling that covers only alternatives not yet covered. */
function cover(
  reader: Reader,
  all: Left,
  place: Place,
  unfolds: boolean,
): { taken: (() => Type[])[]; rest: Alternative[] } {
  const left = new Map(all);
  const plain = new Set([...all.values()].map(({ type }) => type));
  const taken: (() => Type[])[] = [];
  for (const { checked, read } of spellingsIn(reader, place.hints, unfolds, [...plain])) {
    if (left.size <= 1 && [...left.values()].every(({ type }) => type.flags & ts.TypeFlags.Undefined)) break;
    // This spares most spellings a look at the marked programs.
    if (!constituentsOf(checked.type).every((type) => plain.has(type) || swallowerOf(type))) continue;
    const keys = read && keysIn(reader, left, checked);
    // A `number` that an annotation around it has marked still stands where it was written.
    const isPart = ({ type, isSwallowed, marks }: Alternative): boolean =>
      isSwallowed
        ? !read && swallowerOf(type) === primitiveOf(reader, checked.type)
        : type === checked.type &&
          !(
            read &&
            marks.every(({ host, node }) => ast.isTypeAliasDeclaration(host) && checkedTypeOf(reader, node) === type)
          );
    const family = new Map(keys ? [] : [...left].filter(([, each]) => isPart(each)));
    if (!keys && (family.size === 0 || family.size === all.size)) continue;
    for (const key of keys ?? family.keys()) left.delete(key);
    taken.push(() => (read && keys ? [read()] : readAlternatives(reader, family, place)));
  }
  return { taken, rest: [...left.values()] };
}

/** Reads the alternatives that the hints spell as they do, and the rest one by one. */
function readAlternatives(reader: Reader, left: Left, place: Place): Type[] {
  const { hints } = place;
  const typesOf = (rest: readonly Alternative[]): ts.Type[] => rest.map(({ type }) => type);
  const first = cover(reader, left, place, false);
  const { taken, rest } = isFoldedAway(reader, hints, typesOf(first.rest)) ? cover(reader, left, place, true) : first;
  if (isUnionTooWide(reader, typesOf(rest), place)) return [];
  warnOfOpenLiterals(reader, typesOf(rest), place);
  const others = orderAlternatives(reader, rest, hints);
  return [...taken.flatMap((read) => read()), ...others.map((each) => readUnspelled(reader, each, place))];
}

/** What cannot be traced to an alternative as it was written stands in the place of the first that led nowhere. */
export function readUnion(reader: Reader, checked: Checked, place: Place): Type {
  const types = constituentsOf(checked.type);
  const brands = leftoversIn(reader, types);
  const products = reader.edition.hasChosenNames
    ? productsOfItself(
        reader,
        types.filter((each) => !brands.includes(each)),
        place.hints,
      )
    : [];
  const leftovers = [...brands, ...products];
  const left: Left = new Map(
    alternativesOf(reader, checked).flatMap((each) => (leftovers.includes(each.type) ? [] : [[each.key, each]])),
  );
  const written = readAsWritten(reader, checked, left, place);
  const gap = [...written, undefined].indexOf(undefined);
  written.splice(gap, 0, ...readAlternatives(reader, left, place));
  return { kind: 'union', alternatives: written.filter((each) => each !== undefined), site: place.site };
}
