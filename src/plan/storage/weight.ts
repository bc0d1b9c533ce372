/**
 * Keeps structs small enough for the stack. Where each type may hold several others by value, as the expandable members
 * of a web API do, sizes multiply into megabytes.
 */
import { type CppType, type Definition, type Field, partsOfCppType, withoutAliases } from '../../model/layout.js';
import { postOrder } from '../graph.js';
import { heldBy, isOnHeap, mapHeld, typesInPlace } from '../references.js';

// Released programs depend on where the boxes are, so none of these numbers may change.
const HEAVIEST_STRUCT = 64 * 1024;
const HEAVIEST_UNBOXED_PART = 2 * 1024;
const WORD = 8;
const CONTAINER = 32;

type Weights = ReadonlyMap<Definition, number>;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Roughly `sizeof`, but the same for every compiler. */
function weightOf(type: CppType, weights: Weights): number {
  const parts = (): number[] =>
    partsOfCppType(type).map((part, index) => (isOnHeap(type, index) ? WORD : weightOf(part, weights)));
  switch (type.kind) {
    case 'named':
      return (!type.boxed && weights.get(type.definition)) || WORD;
    case 'nullable':
    case 'variant':
      return WORD + parts().reduce((most, each) => Math.max(most, each));
    case 'tuple':
      return sum(parts().map((weight, index) => (type.elements[index]?.use === 'rest' ? CONTAINER : weight)));
    default:
      return ['string', 'bytes', 'array', 'map', 'object', 'value'].includes(type.kind) ? CONTAINER : WORD;
  }
}

/** Boxes the heavy members of each struct that is too heavy. The cycles must have been broken. */
export function boxHeavyMembers(definitions: readonly Definition[]): void {
  const weights = new Map<Definition, number>();
  for (const definition of postOrder(definitions, heldBy)) {
    const weigh = (): number => sum(typesInPlace(definition).map((type) => weightOf(type, weights)));
    const { shape } = definition;
    if (shape.kind === 'struct' && weigh() > HEAVIEST_STRUCT)
      for (const field of shape.fields.filter((each) => !each.isOnHeap))
        field.type = mapHeld(field.type, (named) =>
          weightOf(named, weights) > HEAVIEST_UNBOXED_PART ? { ...named, boxed: true } : named,
        );
    weights.set(definition, weigh());
  }
}

function isWeightless(declared: CppType): boolean {
  const type = withoutAliases(declared);
  if (type.kind === 'tuple') return type.elements.length === 0;
  if (type.kind !== 'named') return ['true', 'false', 'never'].includes(type.kind);
  return !type.boxed && type.definition.shape.kind === 'struct' && type.definition.shape.isTrivial === true;
}

/** Finds the structs that hold no data, and so are made by doing nothing. */
export function markTrivialStructs(definitions: readonly Definition[]): void {
  const isStateless = ({ type, presence, constant, initial }: Field): boolean =>
    constant !== undefined || (presence !== 'optional' && (initial?.kind ?? 'empty') === 'empty' && isWeightless(type));
  for (const { shape } of postOrder(definitions, heldBy))
    if (shape.kind === 'struct') shape.isTrivial = !shape.additional && shape.fields.every(isStateless);
}
