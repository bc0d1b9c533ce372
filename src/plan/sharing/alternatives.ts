/** An alternative whose tag or key would give it the name of a declaration says `With`: `BodyWithText` beside `BodyText`. */
import { type CppType, type Definition, partsOfCppType, typesOf } from '../../model/layout.js';
import type { Schema } from '../../model/schema.js';
import type { Planner } from '../planner.js';
import { isDeclared, pathOf } from './places.js';

function alternativesIn(type: CppType): Definition[] {
  const own = type.kind === 'variant' ? type.alternatives : [];
  const structs = own.flatMap((each) =>
    each.kind === 'named' && each.definition.shape.kind === 'struct' ? each.definition : [],
  );
  return [...structs, ...partsOfCppType(type).flatMap(alternativesIn)];
}

/** The declaration may also be one of the `namers` that stands for that very alternative. */
export function avoidDeclaredNames(planner: Planner, schema: Schema, namers: readonly Definition[]): void {
  const picked = new Set(namers.flatMap(typesOf).map((type) => type.kind === 'named' && type.definition));
  for (const definition of new Set([...planner.namings.keys()].flatMap(typesOf).flatMap(alternativesIn))) {
    const naming = planner.namings.get(definition);
    if (naming?.origin !== 'inline' || !/^\D/.test(naming.suffix ?? '') || picked.has(definition)) continue;
    if (isDeclared(schema, pathOf(planner, naming))) naming.suffix = `With${naming.suffix}`;
  }
}
