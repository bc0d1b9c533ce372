/** Tuples and containers that the checker computed, with each part guided by its own syntax. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { annotated } from '../model/annotations.js';
import type { TupleElement, Type } from '../model/schema.js';
import { builtinOf } from './builtins.js';
import { readMember } from './checked-members.js';
import { type Place, readChecked } from './checked-types.js';
import { commentOf } from './comments.js';
import { type Reader, report, symbolAt, typeOfSymbol } from './context.js';
import { type Guide, knownTypeOf, seenThrough } from './guide.js';
import { type Siblings, surveyOf } from './survey.js';
import { tupleElementOf, typeArgumentsOf } from './syntax-types.js';
import { constituentsOf } from './unions.js';

const DEEPEST_SPREAD = 8;
const MOST_REQUIRED_ITEMS = 256;

/** The place of one of the `count` arguments of a container, guided by that argument's syntax if it can be. */
export function placeOfArgument(reader: Reader, place: Place, index: number, count: number): Place {
  const { node, guide } = seenThrough(reader, place.guide);
  const symbol = node && ast.isTypeReferenceNode(node) ? symbolAt(reader, node.typeName) : undefined;
  const items = node && ast.isArrayTypeNode(node) ? [node.elementType] : [];
  const parts = node && symbol && builtinOf(reader, symbol) ? typeArgumentsOf(node) : items;
  const part = parts.length === count ? parts[index] : undefined;
  return part ? { ...place, guide: { nodes: [part, ...guide.nodes], bindings: guide.bindings } } : place;
}

/** A guide for each element of a list, with the tuples that are spread in it taken apart. */
function flattened(reader: Reader, { nodes, bindings }: Siblings, depth = 0): Guide[] {
  return nodes.map(tupleElementOf).flatMap(({ type, use }) => {
    const guide = { nodes: [type], bindings };
    const isSpread = use === 'rest' && depth < DEEPEST_SPREAD && knownTypeOf(reader, type, bindings)?.isTupleType();
    const [inner] = isSpread ? surveyOf(reader, guide).lists : [];
    return inner ? flattened(reader, inner, depth + 1) : [guide];
  });
}

/** The guides of a tuple's items: those of the first list in its guide that has their number and may have their types. */
function guidesOfItems(reader: Reader, guide: Guide, items: readonly ts.Type[]): Guide[] | undefined {
  const fits = ({ nodes: [node], bindings }: Guide, index: number): boolean => {
    const known = node && knownTypeOf(reader, node, bindings);
    const isPrimitive = known && known.flags & (ts.TypeFlags.Number | ts.TypeFlags.String);
    return !isPrimitive || constituentsOf(items[index] as ts.Type).includes(known);
  };
  const lists = surveyOf(reader, guide).lists.map((list) => flattened(reader, list));
  const alike = lists.filter((guides) => guides.length === items.length);
  return alike.find((guides) => guides.every(fits)) ?? alike[0];
}

export function readTuple(reader: Reader, type: ts.TupleTypeReference, place: Place): Type {
  const items = reader.checker.getTypeArguments(type);
  const { elementFlags, labeledElementDeclarations } = type.getTarget();
  const guides = guidesOfItems(reader, place.guide, items.slice(0, elementFlags.length));
  const elements = elementFlags.map((flags, index): TupleElement<Type> => {
    const own = guides?.[index];
    const guide = own ? { ...own, nodes: [...own.nodes, ...place.guide.nodes] } : place.guide;
    const item = readChecked(reader, items[index] as ts.Type, { ...place, guide });
    const label = labeledElementDeclarations?.[index]?.resolve();
    return {
      type: label ? annotated(item, commentOf(reader, label), () => place.site) : item,
      use: flags & ts.ElementFlags.Variable ? 'rest' : flags & ts.ElementFlags.Optional ? 'optional' : 'required',
    };
  });
  return { kind: 'tuple', elements };
}

/** An array that also declares some indices or its length, as `T[] & { 0: T }` does, is a tuple. */
export function withRequiredItems(reader: Reader, type: ts.Type, array: Type, place: Place): Type {
  if (array.kind !== 'array') return array;
  const properties = new Map(type.getProperties().map((property) => [property.name, property]));
  const lengthMember = properties.get('length');
  const length = lengthMember && typeOfSymbol(reader, lengthMember).getNonNullableType();
  const indices = [...properties.keys()].filter((name) => /^(0|[1-9]\d*)$/.test(name)).map(Number);
  const isRequired = (index: number): boolean =>
    !((properties.get(String(index))?.flags ?? 0) & ts.SymbolFlags.Optional);
  const exact = length?.isNumberLiteralType() ? length.value : undefined;
  const count = exact ?? Math.max(-1, ...indices) + 1;
  const required = exact ?? Math.max(-1, ...indices.filter(isRequired)) + 1;
  if (count > MOST_REQUIRED_ITEMS || length?.isUnionType()) {
    report(reader, 'warning', place.node, 'the length of this array is not enforced', 'use @minItems and @maxItems');
    return array;
  }
  if (count === 0 && exact === undefined) return array;
  const elements = Array.from({ length: count }, (_, index): TupleElement<Type> => {
    const property = properties.get(String(index));
    const item = property ? readMember(reader, property, type, place).type : array.item;
    return { type: item, use: index < required ? 'required' : 'optional' };
  });
  return { kind: 'tuple', elements: exact === undefined ? [...elements, { type: array.item, use: 'rest' }] : elements };
}
