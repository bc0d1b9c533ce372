/** The checker multiplies `(A | B) & (A | B | undefined)` out to `A | B | (A & B) | (B & A)`, which is to be `A | B`. */
import * as ts from 'typescript/sync';
import { groupBy } from '../../../model/cached.js';
import type { Hints } from '../../names/hints.js';
import { spellingsIn } from '../../names/spellings.js';
import { constituentsOf, intersectedIn, type Reader } from '../../program/context.js';

const isNullish = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;

const partsOf = (type: ts.Type): number[] => intersectedIn(type).map(({ id }) => id);

const isWithin = (part: ts.Type, whole: ts.Type): boolean => partsOf(part).every((id) => partsOf(whole).includes(id));

/** Whether a type is an intersection of some of the factors. */
function isProductOf(type: ts.Type, factors: readonly ts.Type[]): boolean {
  return new Set(factors.filter((each) => isWithin(each, type)).flatMap(partsOf)).size === partsOf(type).length;
}

/** The alternatives that intersecting a union with itself has added. Nobody writes a product in both orders. */
export function productsOfItself(reader: Reader, all: readonly ts.Type[], hints: Hints): ts.Type[] {
  const types = all.filter((type) => !isNullish(type));
  if (types.filter((type) => type.isIntersectionType()).length < 2) return [];
  const groups = [...groupBy(types, (type) => partsOf(type).sort().join()).values()];
  if (groups.length === types.length) return [];
  const besides = (factors: readonly ts.Type[]): ts.Type[] | undefined => {
    const products = types.filter((type) => !factors.includes(type));
    const isWhole = products.length + factors.length === types.length;
    return isWhole && products.every((each) => isProductOf(each, factors)) ? products : undefined;
  };
  // A union that has `A & B` of its own keeps it, so the widest that is spelled counts.
  const spelled = [...spellingsIn(reader, hints, true)]
    .map(({ checked }) => constituentsOf(checked.type).filter((type) => !isNullish(type)))
    .filter((factors) => factors.length > 1)
    .sort((a, b) => b.length - a.length);
  const single = groups.filter((group) => group.length === 1).flat();
  const arePlain = single.every((type) => single.every((other) => other === type || !isWithin(other, type)));
  return [...spelled, ...(arePlain ? [single] : [])].map(besides).find((products) => products?.length) ?? [];
}
