/**
 * Finds, in a marked union, the counterparts of each alternative as written. There may be several: the `number` of
 * `number | { n: number }` may be `uint8` and `int64` there. Types of different programs can only be compared by shape.
 */
import * as ts from 'typescript/sync';
import { cached, groupBy } from '../../model/cached.js';
import { carriersIn } from '../checker/brands.js';
import { isArray } from '../checker/builtins.js';
import { opaqueOperandOf } from '../checker/mapped-types.js';
import {
  argumentsOf,
  checkedTypeOf,
  constituentsOf,
  intersectedIn,
  lookUpTypes,
  type Reader,
  typeOfSymbol,
} from '../program/context.js';
import { isMarker, type Mark, markOf } from './programs.js';

/** A type of a marked program, and the marks that were taken off it. */
export interface Unmarked {
  type: ts.Type;
  marks: readonly Mark[];
  /** Set where the type only has the form of the real one. */
  isStandIn?: boolean;
}

const { TypeFlags } = ts;

/** Alternatives that look alike this far down are paired in their order, which the checker derives from their shapes. */
const DEEPEST_COMPARED = 5;

const WIDE = TypeFlags.Number | TypeFlags.BigInt | TypeFlags.String;

const unmarkedTypes = new WeakMap<ts.Type, Unmarked>();
const shapes = new WeakMap<ts.Type, string[]>();

/** The brand in `${string & Brand}`, the mark of a string that stays a primitive. */
function markOfTemplate(reader: Reader, type: ts.Type): Mark | undefined {
  const [hole, other] = type.isTemplateLiteralType() && type.texts.join('') === '' ? type.getTypes() : [];
  const brand =
    hole && !other ? intersectedIn(hole).find((part) => part.getSymbol()?.name.endsWith('Text')) : undefined;
  return brand && markOf(reader, brand);
}

/** `number`, `bigint` or `string` for all values of that kind, perhaps marked or branded. */
export function primitiveOf(reader: Reader, type: ts.Type): 'number' | 'bigint' | 'string' | undefined {
  if (type.isIntersectionType()) {
    const kinds = type.getTypes().flatMap((part) => (part.isObjectType() ? [] : [primitiveOf(reader, part)]));
    return kinds.includes(undefined) ? undefined : kinds[0];
  }
  if (type.flags & TypeFlags.Number || (type.flags & TypeFlags.Enum && isMarker(type.getSymbol()))) return 'number';
  if (type.flags & TypeFlags.String || markOfTemplate(reader, type)) return 'string';
  return type.flags & TypeFlags.BigInt ? 'bigint' : undefined;
}

function takeMarksOff(reader: Reader, view: Reader, type: ts.Type): Unmarked {
  // A deep helper has taken a brand for an object.
  const operand = opaqueOperandOf(view, type);
  if (operand && intersectedIn(operand).some((part) => !part.isObjectType() && !(part.flags & TypeFlags.Unknown)))
    return unmark(reader, view, operand);
  const list = operand?.isIntersectionType() ? unmark(reader, view, operand) : undefined;
  if (list && list.marks.length > 0 && isArray(view, list.type)) return { ...list, isStandIn: true };
  if (type.isIntersectionType()) {
    const rest = type.getTypes().filter((part) => !(part.isObjectType() && isMarker(part.getSymbol())));
    // The `@cppType` of P is not that of `P & { z: number }`.
    const isOnAll = ({ node }: Mark): boolean =>
      carriersIn(view, type).length > 0 ||
      rest.length <= Math.max(...constituentsOf(checkedTypeOf(reader, node)).map((each) => intersectedIn(each).length));
    const marks = type
      .getTypes()
      .flatMap((part) => unmark(reader, view, part).marks)
      .filter(isOnAll);
    return { type: rest.length === 1 ? (rest[0] as ts.Type) : type, marks };
  }
  if (type.isTypeReference() && isMarker(type.getAliasSymbol())) {
    const [replaced, , whole] = type.getAliasTypeArguments() as [ts.Type, ts.Type, ts.Type];
    return { type, marks: [...unmark(reader, view, replaced).marks, ...unmark(reader, view, whole).marks] };
  }
  const mark = type.isTemplateLiteralType() ? markOfTemplate(reader, type) : markOf(reader, type);
  return { type, marks: mark ? [mark] : [] };
}

/** Takes the marks off a type of `view`. */
export function unmark(reader: Reader, view: Reader, type: ts.Type): Unmarked {
  const mayHaveMarks = TypeFlags.Object | TypeFlags.Intersection | TypeFlags.Enum | TypeFlags.TemplateLiteral;
  return cached(unmarkedTypes, type, () =>
    type.flags & mayHaveMarks ? takeMarksOff(reader, view, type) : { type, marks: [] },
  );
}

/** The primitive that a literal or template is a part of, and that swallows it in a union. */
export function swallowerOf({ flags }: ts.Type): string | undefined {
  if (flags & WIDE) return undefined;
  if (flags & TypeFlags.BigIntLike) return 'bigint';
  return flags & TypeFlags.NumberLike ? 'number' : flags & TypeFlags.StringLike ? 'string' : undefined;
}

function describe(reader: Reader, view: Reader, type: ts.Type, depth: number): string {
  const inner = (part: ts.Type): string => shapeOf(reader, view, part, depth - 1);
  const primitive = primitiveOf(reader, type);
  if (primitive) {
    const brands = intersectedIn(type).filter((part) => part.isObjectType() && !isMarker(part.getSymbol()));
    // The name of a symbol ends in an id, which differs between programs.
    const keys = brands.flatMap((part) => part.getProperties().map(({ name }) => name.replace(/@\d+$/, '')));
    return [primitive, ...keys.sort()].join('&');
  }
  if (type.isLiteralType()) return `${typeof type.value} ${type.value}`;
  if (type.isTemplateLiteralType()) return type.texts.join('${}');
  if (type.isUnionType()) {
    const all = type.getTypes().map((part) => shapeOf(reader, view, part, depth));
    const isSwallowed = (part: ts.Type, at: number): boolean =>
      all[at] !== swallowerOf(part) && all.includes(swallowerOf(part) as string);
    return [...new Set(all.filter((_, at) => !isSwallowed(type.getTypes()[at] as ts.Type, at)))].sort().join('|');
  }
  const parts = intersectedIn(type);
  const carrier = parts.find((part) => !(part.flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  if (carrier) return parts.length > 1 ? shapeOf(reader, view, carrier, depth) : `#${type.flags}`;
  // The parts of intersections are few and shared, where their members are many.
  if (parts.length > 1) {
    const objects = parts.filter((part) => !isMarker(part.getSymbol()));
    return [...new Set(objects.map((part) => shapeOf(reader, view, part, depth)))].sort().join('&');
  }
  const isNamed =
    type.isObjectType() && type.objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
  const name = isNamed ? (type.getSymbol()?.name.replace(/^Readonly/, '') ?? '[]') : '{}';
  if (depth === 0) return name;
  if (isNamed) return `${name}<${argumentsOf(view, type).map(inner)}>`;
  lookUpTypes(view, type.getProperties());
  const members = type.getProperties().map((each) => `${each.name}:${inner(typeOfSymbol(view, each))}`);
  return `{${members.sort()};${type.getIndexInfos().map(({ valueType }) => inner(valueType))}}`;
}

/** A text for a type down to some depth, which is the same with and without marks. */
export function shapeOf(reader: Reader, view: Reader, type: ts.Type, depth = 0): string {
  const byDepth = cached(shapes, type, () => []);
  byDepth[depth] ??= describe(reader, view, unmark(reader, view, type).type, depth);
  return byDepth[depth];
}

/** The counterparts of each of `plain` among the alternatives of `marked`. Undefined if marks have changed the type. */
export function pairUp(
  reader: Reader,
  view: Reader,
  plain: readonly ts.Type[],
  marked: ts.Type,
): Map<ts.Type, ts.Type[]> | undefined {
  const pairs = new Map(plain.map((type): [ts.Type, ts.Type[]] => [type, []]));
  const pair = (left: readonly ts.Type[], right: readonly ts.Type[], depth: number): boolean => {
    const groups = groupBy(left, (type) => shapeOf(reader, reader, type, depth));
    const homeOf = (type: ts.Type): ts.Type[] | undefined =>
      groups.get(shapeOf(reader, view, type, depth)) ?? groups.get(swallowerOf(type) as string);
    return [...groupBy(right, homeOf)].every(([group, found]) => {
      if (!group) return false;
      const isPrimitive = primitiveOf(reader, unmark(reader, reader, group[0] as ts.Type).type) !== undefined;
      if (group.length > 1 && !isPrimitive && depth < DEEPEST_COMPARED) return pair(group, found, depth + 1);
      const isOneEach = !isPrimitive && group.length === found.length;
      for (const [at, type] of group.entries()) pairs.set(type, isOneEach ? found.slice(at, at + 1) : found);
      return true;
    });
  };
  const intersections = [...plain, ...constituentsOf(marked)].filter((type) => type.isIntersectionType());
  if (intersections.length > 2) reader.compiler.api.batch(...intersections.map((type) => type.getTypes.gen()));
  const alternatives = constituentsOf(marked).filter(({ flags }) => !(flags & TypeFlags.Never));
  return pair(plain, alternatives, 0) ? pairs : undefined;
}
