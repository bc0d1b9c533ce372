/**
 * Decides which optionals, nullables and unions keep their content on the heap. docs/layout.md states the rule. It asks
 * only what a type is made of, never where it is used, so that headers of separate runs agree.
 */
import { cached } from '../../model/cached.js';
import {
  type CppType,
  type Definition,
  type Field,
  partsOfCppType,
  typesOf,
  withoutAliases,
} from '../../model/layout.js';
import { cycles, postOrder } from '../graph.js';
import { heldBy, heldIn } from '../references.js';

// Released programs depend on which members are std::optional and std::variant, so none of these numbers may change.
const MOST_BYTES_IN_PLACE = 64;
const MOST_ALTERNATIVES_IN_PLACE = 8;
const MOST_COMPOUND_OPTIONALS_IN_PLACE = 8;
const WORD = 8;
const CONTAINER = 32;

interface Size {
  /** Roughly `sizeof`, but the same for every compiler. */
  bytes: number;
  /** Whether an optional, nullable or union of it keeps it on the heap. A nullable is as large as its content. */
  isLarge?: boolean;
  /** Whether it is a json::union_t, or a nullable of one. */
  isOwnUnion?: boolean;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
const sizeOfRecord = (bytes: number): Size => ({ bytes, isLarge: bytes > MOST_BYTES_IN_PLACE });
const bytesOfOptional = ({ bytes, isLarge }: Size): number => WORD + (isLarge ? 0 : bytes);

/** Whether a type is a struct or a union, with or without `| null`. */
function isCompound(type: CppType): boolean {
  const plain = withoutAliases(type);
  if (plain.kind === 'nullable') return isCompound(plain.inner);
  if (plain.kind !== 'named') return plain.kind === 'variant';
  const { shape } = plain.definition;
  return shape.kind === 'wrapper' ? isCompound(shape.type) : shape.kind === 'struct';
}

/** A function that measures types. Every cycle passes through a struct or a tuple, which counts as endless. */
function createScale(definitions: readonly Definition[]): (type: CppType) => Size {
  const recursive = new Set(cycles(definitions, heldBy).flat());
  const throughAliases = (each: Definition): Definition[] => (each.shape.kind === 'alias' ? heldBy(each) : []);
  const sizes = new Map<CppType | Definition, Size>();
  const sizeOf = (type: CppType): Size => cached(sizes, type, () => measure(type));
  const sizeOfNamed = (named: Definition): Size => cached(sizes, named, () => measureNamed(named));

  function measureNamed(definition: Definition): Size {
    const { shape } = definition;
    if (shape.kind === 'alias' || shape.kind === 'wrapper') return sizeOf(shape.type);
    if (shape.kind !== 'struct') return { bytes: shape.kind === 'enum' ? WORD : CONTAINER };
    if (recursive.has(definition)) return sizeOfRecord(Infinity);
    const members = shape.fields
      .filter(({ constant }) => constant === undefined)
      .map(({ type, presence }) => (presence === 'required' ? sizeOf(type).bytes : bytesOfOptional(sizeOf(type))));
    return sizeOfRecord(sum(members) + (shape.additional ? CONTAINER : 0));
  }

  function measure(type: CppType): Size {
    switch (type.kind) {
      case 'named':
        return sizeOfNamed(type.definition);
      case 'nullable':
        return { ...sizeOf(type.inner), bytes: bytesOfOptional(sizeOf(type.inner)) };
      case 'variant': {
        const parts = type.alternatives.map(sizeOf);
        return parts.length > MOST_ALTERNATIVES_IN_PLACE || parts.some((each) => each.isLarge || each.isOwnUnion)
          ? { bytes: CONTAINER, isOwnUnion: true }
          : { bytes: WORD + Math.max(...parts.map(({ bytes }) => bytes)) };
      }
      case 'tuple': {
        if (postOrder(heldIn(type), throughAliases).some((each) => recursive.has(each))) return sizeOfRecord(Infinity);
        const elements = type.elements.map(({ type: element, use }) =>
          use === 'rest' ? CONTAINER : use === 'optional' ? bytesOfOptional(sizeOf(element)) : sizeOf(element).bytes,
        );
        return sizeOfRecord(sum(elements));
      }
      default:
        return {
          bytes: ['null', 'boolean', 'true', 'false', 'never', 'number', 'date'].includes(type.kind) ? WORD : CONTAINER,
        };
    }
  }

  // From the leaves up, so that a long chain of types takes no deep recursion.
  for (const definition of postOrder(definitions, heldBy)) sizeOfNamed(definition);
  return sizeOf;
}

/** Marks what is on the heap, which breaks every cycle of a type that has a finite value. */
export function placeOnHeap(definitions: readonly Definition[]): void {
  const sizeOf = createScale(definitions);
  // A mark changes what a type holds by value, so all are decided before the first is set.
  const marked: { isOnHeap?: boolean }[] = [];
  for (const type of postOrder(definitions.flatMap(typesOf), partsOfCppType)) {
    if (type.kind === 'nullable' && sizeOf(type).isLarge) marked.push(type);
    if (type.kind === 'variant' && sizeOf(type).isOwnUnion) marked.push(type);
    if (type.kind === 'tuple')
      marked.push(...type.elements.filter((each) => each.use === 'optional' && sizeOf(each.type).isLarge));
  }
  // A std::optional of each such array would be most of what a header like FHIR's costs to compile.
  const isListOfLarge = (type: CppType): boolean =>
    type.kind === 'array' && (sizeOf(type.item).isLarge === true || sizeOf(type.item).isOwnUnion === true);
  const isPointer = ({ type, presence }: Field): boolean =>
    presence === 'optional' && (sizeOf(type).isLarge === true || isListOfLarge(withoutAliases(type)));
  for (const { shape } of definitions) {
    if (shape.kind !== 'struct') continue;
    // So would one of each struct or union, in a struct of dozens of settings of which a document has few.
    const compound = shape.fields.filter(({ type, presence }) => presence === 'optional' && isCompound(type));
    marked.push(
      ...shape.fields.filter(isPointer),
      ...(compound.length > MOST_COMPOUND_OPTIONALS_IN_PLACE ? compound : []),
    );
  }
  for (const each of marked) each.isOnHeap = true;
}
