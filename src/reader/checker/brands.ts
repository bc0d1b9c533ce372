/** Tells the parts of an intersection that make its JSON from the brands on them. */
import * as ts from 'typescript/sync';
import { declarationsOf, intersectedIn, type Reader, typeOfSymbol } from '../program/context.js';
import { isNonPublic } from '../program/nodes.js';
import { builtinOf, isArray } from './builtins.js';

const { TypeFlags } = ts;

const BRAND_KEY = /^[^\p{L}\p{N}]|_$|brand|flavou?r|nominal|opaque|phantom|^tag$|^length$/iu;
const NO_DATA =
  TypeFlags.Unit | TypeFlags.Void | TypeFlags.Never | TypeFlags.Any | TypeFlags.Unknown | TypeFlags.ESSymbolLike;

/** The primitives of an intersection, or else its tuples and built-ins. */
export function carriersIn(reader: Reader, type: ts.Type): ts.Type[] {
  const parts = intersectedIn(type);
  const primitives = parts.filter((part) => !(part.flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  const isBuiltin = (symbol?: ts.Symbol): boolean => !!symbol && symbol.name !== 'Error' && !!builtinOf(reader, symbol);
  return primitives.length > 0 ? primitives : parts.filter((part) => part.isTupleType() || isBuiltin(part.getSymbol()));
}

/** The one of them that says most. */
export function mainCarrierOf(reader: Reader, type: ts.Type): ts.Type | undefined {
  const carriers = carriersIn(reader, type);
  return carriers.find((part) => part.isTupleType()) ?? carriers.at(-1);
}

/**
 * Whether an object beside a primitive is real, as `{ login: string }` is: it requires a member that holds data and has an
 * ordinary name. A brand has only members such as `__brand: T`, `[symbol]: true`, `kind: 'id'` or `unit?: string`.
 */
export function isData(reader: Reader, type: ts.Type): boolean {
  if (!type.isObjectType()) return false;
  if (type.isTupleType() || isArray(reader, type)) return true;
  return type.getProperties().some((property) => {
    if (property.flags & (ts.SymbolFlags.Optional | ts.SymbolFlags.Method) || BRAND_KEY.test(property.name))
      return false;
    const held = typeOfSymbol(reader, property);
    return (
      !declarationsOf(property).some(isNonPublic) && !(held.flags & NO_DATA) && held.getCallSignatures().length === 0
    );
  });
}

/** `(Account | string) & Account` leaves a `string & Account` beside the Account, which thus is real whatever its members. */
export function leftoversIn(reader: Reader, alternatives: readonly ts.Type[]): ts.Type[] {
  if (!alternatives.some((type) => type.isIntersectionType())) return [];
  const isCarrier = (part: ts.Type): boolean => (part.flags & TypeFlags.Primitive) !== 0 || isArray(reader, part);
  const hasCarrier = (type: ts.Type): boolean => intersectedIn(type).some(isCarrier);
  const objects = new Set(alternatives.filter((type) => !hasCarrier(type)).flatMap(intersectedIn));
  const isReal = (part: ts.Type): boolean =>
    objects.has(part) && part.getProperties().some(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  const isValueless = (type: ts.Type): boolean =>
    intersectedIn(type).some((part) => part.flags & TypeFlags.Primitive) &&
    intersectedIn(type).some((part) => isData(reader, part));
  // Alone, one that has no value is a mistake to be reported.
  const isProduct = alternatives.filter(({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.Undefined))).length > 1;
  return alternatives.filter(
    (type) => hasCarrier(type) && (intersectedIn(type).some(isReal) || (isProduct && isValueless(type))),
  );
}
