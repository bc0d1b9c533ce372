/** The unnamed types that are not generated, but that those which are must not be named like. */
import type { Definition } from '../model/layout.js';
import type { Schema } from '../model/schema.js';
import { findFormless } from './json-forms.js';
import { nestingError } from './nesting.js';
import type { Naming, Planner } from './planner.js';
import { definitionOf } from './types.js';

/** Lowers the rest of each declaration that was reached in part. The planner keeps only the suffixes that this gives. */
export function lowerSurroundings(planner: Planner, { declarations, surroundings }: Schema): Map<Definition, Naming> {
  const all = [...declarations, ...surroundings.declarations];
  if (surroundings.owners.length === 0 || nestingError(all)) return new Map();
  const generated = planner.namings.size;
  const quiet: Planner = { ...planner, diagnostics: [], structsToFill: [], formless: findFormless(all, []) };
  for (const owner of surroundings.owners) if (!quiet.formless.has(owner)) definitionOf(quiet, owner);
  for (const fill of quiet.structsToFill) fill();
  const added = [...planner.namings].slice(generated);
  for (const [definition] of added) planner.namings.delete(definition);
  return new Map(added.filter(([, { origin }]) => origin === 'inline'));
}
