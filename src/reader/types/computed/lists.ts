/** Tuples, and arrays that are more than an instance of Array. */
import * as ts from 'typescript/sync';
import { annotated } from '../../../model/annotations.js';
import type { TupleElement, Type } from '../../../model/schema.js';
import { type Checked, partOf } from '../../marks/checked.js';
import { argumentsOf, type Reader, report, typeOfSymbol } from '../../program/context.js';
import { commentOf } from '../../syntax/comments.js';
import { readMember } from './members.js';
import { type Place, placeOfItem } from './place.js';
import { readChecked, readPart } from './types.js';

const MOST_REQUIRED_ITEMS = 256;

export function readTuple(reader: Reader, checked: Checked, outer: Place): Type {
  const { elementFlags, labeledElementDeclarations } = (checked.type as ts.TupleTypeReference).getTarget();
  const isAsLong = (type: ts.Type): boolean =>
    type.isTupleType() && type.getTarget().elementFlags.length === elementFlags.length;
  const elements = elementFlags.map((flags, index): TupleElement<Type> => {
    const place = placeOfItem(reader, outer, index, elementFlags.length);
    const item = partOf(reader, checked, (type, view) => (isAsLong(type) ? argumentsOf(view, type)[index] : undefined));
    const label = labeledElementDeclarations?.[index]?.resolve();
    // The marks bring the other annotations of a label.
    const tags = label ? commentOf(reader, label).tags.filter(({ name }) => name === 'open') : [];
    const type = readChecked(reader, item as Checked, place);
    return {
      type: annotated(type, { lines: [], tags }, () => place.site),
      use: flags & ts.ElementFlags.Variable ? 'rest' : flags & ts.ElementFlags.Optional ? 'optional' : 'required',
    };
  });
  return { kind: 'tuple', elements };
}

/** A subtype of an array, an intersection of arrays, or what a mapped type makes of those. */
export function readArrayLike(reader: Reader, checked: Checked, place: Place): Type {
  const item = readPart(reader, checked, (type) => type.getNumberIndexType(), place) ?? { kind: 'never' };
  return withRequiredItems(reader, checked, { kind: 'array', item }, place);
}

/** An array that also declares some indices or its length, as `T[] & { 0: T }` does, is a tuple. */
export function withRequiredItems(reader: Reader, checked: Checked, array: Type, place: Place): Type {
  if (array.kind !== 'array') return array;
  const properties = new Map(checked.type.getProperties().map((property) => [property.name, property]));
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
    const item = property ? readMember(reader, checked, property, place).type : array.item;
    return { type: item, use: index < required ? 'required' : 'optional' };
  });
  return { kind: 'tuple', elements: exact === undefined ? [...elements, { type: array.item, use: 'rest' }] : elements };
}
