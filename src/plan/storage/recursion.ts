/** Makes recursive types definable: an alias that names itself becomes a struct, and each cycle of values gets a box. */

import { compareText } from '../../model/compare.js';
import { type CppType, type Definition, partsOfCppType, withoutAliases } from '../../model/layout.js';
import { diagnosticAt } from '../../model/position.js';
import { components, cycles } from '../graph.js';
import type { Planner } from '../planner.js';
import { heldBy, heldIn, isOnHeap, mapHeld, namedBy, qualifiedName, typesInPlace } from '../references.js';
import { cheapestCut, type Edge } from './cut.js';

function wrap(definition: Definition): void {
  const { shape } = definition;
  if (shape.kind === 'alias' && shape.type.kind !== 'named') definition.shape = { kind: 'wrapper', type: shape.type };
}

/** An alias stays one where every cycle passes through a declared struct and a vector or map. */
export function wrapRecursiveAliases(planner: Planner): void {
  const definitions = [...planner.namings.keys()];
  const isWrittenInPlace = (each: Definition): boolean =>
    each.shape.kind === 'alias' || planner.namings.get(each)?.origin === 'inline';
  const textual = cycles(definitions.filter(isWrittenInPlace), (each) => namedBy(each).filter(isWrittenInPlace));
  for (const cycle of [...textual, ...cycles(definitions, heldBy)]) {
    for (const each of cycle) wrap(each);
    const [first] = cycle;
    if (first && cycle.every(({ shape }) => shape.kind === 'alias')) {
      planner.diagnostics.push(diagnosticAt('error', first.position, 'this alias is defined by nothing but itself'));
      first.shape = { kind: 'alias', type: { kind: 'never' } };
    }
  }
}

function targetOf(definition: Definition): Definition {
  const plain = withoutAliases({ kind: 'named', definition });
  return plain.kind === 'named' ? plain.definition : definition;
}

const BOX_COST = 1000;

/** Every box costs the same. Ties go to optional members, then to required ones, then to the alternatives of a union. */
function edgesFrom(owner: Definition): Edge<Definition>[] {
  const { shape } = owner;
  const edges = (type: CppType, preference: number): Edge<Definition>[] =>
    heldIn(type).map((held) => ({ from: owner, to: targetOf(held), cost: BOX_COST + preference }));
  if (shape.kind === 'wrapper') return edges(shape.type, 2);
  if (shape.kind !== 'struct') return [];
  return shape.fields.flatMap(({ type, presence }) =>
    edges(type, presence === 'optional' || partsOfCppType(type).length > 0 ? 0 : 1),
  );
}

function box(owner: Definition, target: Definition): void {
  const boxed = (type: CppType): CppType =>
    mapHeld(type, (named) => (targetOf(named.definition) === target ? { ...named, boxed: true } : named));
  const { shape } = owner;
  if (shape.kind === 'wrapper') shape.type = boxed(shape.type);
  if (shape.kind === 'struct') for (const field of shape.fields) field.type = boxed(field.type);
}

/** Breaks every cycle of values. The choice depends on the cycle alone, so that separate runs agree on it. */
export function placeBoxes(definitions: readonly Definition[]): void {
  for (const cycle of cycles(definitions, heldBy)) {
    const members = new Set(cycle.sort((a, b) => compareText(qualifiedName(a), qualifiedName(b))));
    const edges = cycle.flatMap(edgesFrom).filter(({ to }) => members.has(to));
    for (const { from, to } of cheapestCut(edges)) box(from, to);
  }
}

/** What making or destroying a value of a type makes or destroys at once. Our own holders do so in functions of theirs. */
function unboxedIn(type: CppType): Definition[] {
  if (type.kind === 'named') return type.boxed ? [] : [type.definition];
  return partsOfCppType(type).flatMap((part, index) => (isOnHeap(type, index) ? [] : unboxedIn(part)));
}

/** Finds the members that need a type defined below them. Every header has a cycle in one order, so they agree. */
export function markIncomplete(definitions: readonly Definition[]): void {
  const places = new Map(definitions.map((each, index) => [each, index]));
  const needsOf = (each: Definition): Definition[] => typesInPlace(each).flatMap(unboxedIn);
  const lastNeeded = new Map<Definition, number>();
  for (const component of components(definitions, needsOf)) {
    const last = [...component, ...component.flatMap(needsOf)].reduce(
      (most, each) =>
        Math.max(most, lastNeeded.get(each) ?? (each.shape.kind === 'alias' ? -1 : (places.get(each) ?? -1))),
      -1,
    );
    for (const each of component) lastNeeded.set(each, last);
  }
  for (const [definition, place] of places) {
    const isBelow = (each: Definition): boolean => (lastNeeded.get(each) ?? -1) > place;
    if (definition.shape.kind === 'struct')
      definition.shape.incomplete = new Set(typesInPlace(definition).filter((type) => unboxedIn(type).some(isBelow)));
  }
}
