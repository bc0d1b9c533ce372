/** Which definitions a definition names, and which of them it holds by value. */
import { type CppType, type Definition, mapParts, type NamedType, partsOfCppType, typesOf } from '../model/layout.js';

/** Every definition that a type names. */
export function namedIn(type: CppType): Definition[] {
  return type.kind === 'named' ? [type.definition] : partsOfCppType(type).flatMap(namedIn);
}

/** Whether a type is a json::union_t, or stands for one. Within another, it lies in place. */
function isOwnUnion(type: CppType | undefined): boolean {
  if (type?.kind !== 'named') return type?.kind === 'variant' && type.isOnHeap === true;
  const { shape } = type.definition;
  return (shape.kind === 'alias' || shape.kind === 'wrapper') && isOwnUnion(shape.type);
}

/** Whether a part is behind one of our heap optionals or unions. */
export function isOnHeap(type: CppType, index: number): boolean {
  if (type.kind === 'variant' && isOwnUnion(type.alternatives[index])) return false;
  return (type.kind === 'tuple' ? type.elements[index]?.isOnHeap : 'isOnHeap' in type && type.isOnHeap) === true;
}

/** What is on the heap, as the items of vectors and maps are, may be of a type that is not yet complete. */
function holdsByValue(type: CppType, index: number): boolean {
  if (isOnHeap(type, index)) return false;
  return type.kind === 'tuple' ? type.elements[index]?.use !== 'rest' : type.kind !== 'array' && type.kind !== 'map';
}

/** The types that a definition is made of, less those of its heap optionals. */
export function typesInPlace(definition: Definition): readonly CppType[] {
  const { shape } = definition;
  return typesOf(definition).filter((_, index) => shape.kind !== 'struct' || !shape.fields[index]?.isOnHeap);
}

/** The definitions that a type holds by value. */
export function heldIn(type: CppType): Definition[] {
  if (type.kind === 'named') return type.boxed ? [] : [type.definition];
  return partsOfCppType(type).flatMap((part, index) => (holdsByValue(type, index) ? heldIn(part) : []));
}

/** A type with each name that it holds by value replaced. */
export function mapHeld(type: CppType, replace: (named: NamedType) => CppType): CppType {
  if (type.kind === 'named') return replace(type);
  return mapParts(type, (part, index) => (holdsByValue(type, index) ? mapHeld(part, replace) : part));
}

export function namedBy(definition: Definition): Definition[] {
  return typesOf(definition).flatMap(namedIn);
}

export function heldBy(definition: Definition): Definition[] {
  return typesInPlace(definition).flatMap(heldIn);
}

/** Whether a definition can be declared ahead of its body. */
export function isClass({ shape }: Definition): boolean {
  return shape.kind === 'struct' || shape.kind === 'wrapper';
}

export function qualifiedName({ scope, name }: Definition): string {
  return [...scope, name].join('::');
}
