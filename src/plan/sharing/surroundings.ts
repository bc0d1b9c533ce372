/** The unnamed types that are not generated, but that those which are must not be named like. */
import type { Definition } from '../../model/layout.js';
import type { Schema } from '../../model/schema.js';
import { findFormless } from '../json-forms.js';
import { nestingError } from '../nesting.js';
import type { Naming, Planner } from '../planner.js';
import { definitionOf } from '../types.js';

/** Lowers the rest of each declaration that was reached in part, and the aliases that may name something. */
export function lowerQuietly(planner: Planner, { declarations, surroundings }: Schema): void {
  const all = [...declarations, ...surroundings.declarations];
  if (surroundings.declarations.length === 0 || nestingError(all)) return;
  const quiet: Planner = { ...planner, diagnostics: [], structsToFill: [], formless: findFormless(all, []) };
  for (const each of [...surroundings.owners, ...surroundings.namers])
    if (!quiet.formless.has(each)) definitionOf(quiet, each);
  for (const fill of quiet.structsToFill) fill();
}

/** Takes definitions out of the planner, and returns the namings of the unnamed ones. */
export function setAside(planner: Planner, definitions: readonly Definition[]): Map<Definition, Naming> {
  const namings = definitions.map((each): [Definition, Naming] => [each, planner.namings.get(each) as Naming]);
  for (const definition of definitions) planner.namings.delete(definition);
  return new Map(namings.filter(([, { origin }]) => origin === 'inline'));
}

/** Lowers the surroundings, of which the planner keeps only the suffixes that this gives. */
export function lowerSurroundings(planner: Planner, schema: Schema): Map<Definition, Naming> {
  const generated = planner.namings.size;
  lowerQuietly(planner, schema);
  return setAside(planner, [...planner.namings.keys()].slice(generated));
}
