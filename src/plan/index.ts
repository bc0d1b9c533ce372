/** Schema in, layout out: C++ types, names, boxes, order and files. */

import type { Diagnostic } from '../model/api.js';
import type { Edition } from '../model/edition.js';
import { type Layout, withSynonyms } from '../model/layout.js';
import { headerPath } from '../model/paths.js';
import type { Schema } from '../model/schema.js';
import { noteOnWrittenDefaults } from './defaults/members.js';
import { lowerExports } from './exports.js';
import { warnOfForeignTags } from './foreign-tags.js';
import { postOrder } from './graph.js';
import { planHeaders } from './headers.js';
import { findFormless } from './json-forms.js';
import { assignNames } from './names.js';
import { nestingError } from './nesting.js';
import { createPlanner } from './planner.js';
import { namedBy } from './references.js';
import { shareTypes } from './sharing/index.js';
import { lowerSurroundings } from './sharing/surroundings.js';
import { placeOnHeap } from './storage/heap.js';
import { markIncomplete, placeBoxes, wrapRecursiveAliases } from './storage/recursion.js';
import { boxHeavyMembers, markTrivialStructs } from './storage/weight.js';
import { wrapConstrainedAliases } from './wire/constrained.js';

export interface PlanOptions {
  edition: Edition;
  baseDir: string;
  namespace: readonly string[];
  /** The dotted names that were asked for one by one. */
  types: readonly string[];
  openEnums: boolean;
}

/** Decides all that the printer needs. The layout is of no use if there is an error among the diagnostics. */
export function planLayout(schema: Schema, options: PlanOptions): { layout?: Layout; diagnostics: Diagnostic[] } {
  const tooDeep = nestingError(schema.declarations);
  if (tooDeep) return { diagnostics: [tooDeep] };
  const diagnostics: Diagnostic[] = [];
  const planner = createPlanner(options, findFormless(schema.declarations, diagnostics), diagnostics);
  const roots = lowerExports(planner, schema.units, options.types);
  warnOfForeignTags(planner);
  const rivals = options.edition.hasChosenNames
    ? shareTypes(planner, schema, roots)
    : lowerSurroundings(planner, schema);
  wrapRecursiveAliases(planner);
  if (options.edition.wrapsConstrainedAliases) wrapConstrainedAliases([...planner.namings.keys()]);
  const namespaceDocs = assignNames(
    { ...planner, namings: new Map([...planner.namings, ...rivals]) },
    schema,
    options.namespace,
  );
  const definitions = [...planner.namings.keys()];
  if (options.edition.hasCompactLayout) placeOnHeap(definitions);
  placeBoxes(definitions);
  boxHeavyMembers(definitions);
  // A default spells out its type, boxes included, and that of a struct is made of those of its members.
  for (const definition of postOrder(definitions, namedBy))
    for (const apply of planner.defaultsToApply.get(definition) ?? []) apply();
  diagnostics.push(...noteOnWrittenDefaults(planner));
  const headers = planHeaders(
    schema.units.map((unit, index) => ({
      unit,
      path: headerPath(unit.listedPath, options.baseDir),
      roots: roots[index] ?? [],
    })),
  );
  markTrivialStructs(definitions);
  for (const header of headers) markIncomplete(header.definitions);
  const { edition, namespace } = options;
  const all = [...new Set(definitions.flatMap(withSynonyms))];
  return { layout: { edition, namespace, headers, definitions: all, namespaceDocs }, diagnostics };
}
