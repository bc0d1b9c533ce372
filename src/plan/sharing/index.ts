/** Makes one C++ type of what TypeScript has several times, and lets the aliases near a type name it. */
import { groupBy } from '../../model/cached.js';
import { comparePositions } from '../../model/compare.js';
import type { Definition } from '../../model/layout.js';
import type { Declaration, Schema } from '../../model/schema.js';
import { postOrder } from '../graph.js';
import type { Naming, Planner } from '../planner.js';
import { namedBy } from '../references.js';
import { adoptPickedTypes } from './adopt.js';
import { avoidDeclaredNames } from './alternatives.js';
import { captureCopies } from './capture.js';
import { numbering } from './classes.js';
import { dropRepeatedAlternatives, mergeIdentical } from './merge.js';
import { isDeclared, nameRepeatedPlaces } from './places.js';
import { lowerQuietly, setAside } from './surroundings.js';
import { traitsOf } from './traits.js';
import { nameTaggedTuples } from './tuples.js';

/**
 * The name of a place that nothing says is not worth a number: if a declaration has it, as `UserRole` for `User['role']`,
 * or if another place has the same path.
 */
function dropTakenNames({ namings }: Planner, schema: Schema, roots: readonly Definition[]): void {
  const said = new Set([...roots, ...[...namings.keys()].flatMap(namedBy)]);
  const isSpare = (each: Definition): boolean => each.shape.kind === 'alias' && !said.has(each);
  const places = [...namings].flatMap(([definition, naming]) =>
    naming.origin === 'inline' && naming.path ? [{ definition, path: naming.path }] : [],
  );
  places.sort((a, b) => comparePositions(a.definition.position, b.definition.position));
  const id = numbering<Declaration>();
  const dropped = new Set<Definition>();
  for (const namesakes of groupBy(places, ({ path }) => `${id(path.owner)} ${path.full}`).values()) {
    const holder = namesakes.find(({ definition }) => !isSpare(definition)) ?? namesakes[0];
    for (const place of namesakes)
      if (isSpare(place.definition) && (place !== holder || isDeclared(schema, place.path)))
        dropped.add(place.definition);
  }
  const heirsOf = (each: Definition): Definition[] =>
    dropped.has(each) ? [...each.companions, ...(each.synonyms ?? [])] : [];
  const kept = (list: readonly Definition[]): Definition[] =>
    postOrder(list, heirsOf).filter((each) => !dropped.has(each));
  for (const definition of dropped) namings.delete(definition);
  for (const definition of dropped.size > 0 ? namings.keys() : []) {
    definition.companions = kept(definition.companions);
    definition.synonyms &&= kept(definition.synonyms);
  }
}

/**
 * Works on whole declarations, however little of them the `roots` reach, so that separate runs agree. The roots are
 * changed in place. Returns the unnamed types that are not generated.
 */
export function shareTypes(planner: Planner, schema: Schema, roots: Definition[][]): Map<Definition, Naming> {
  lowerQuietly(planner, schema);
  for (const naming of planner.namings.values()) if (naming.origin === 'inline') naming.suffix ??= naming.spareSuffix;
  const namers = schema.surroundings.namers
    .filter((each) => planner.definitions.has(each))
    .sort((a, b) => comparePositions(a.position, b.position));
  const definitionsOfNamers = (): Definition[] => namers.map((each) => planner.definitions.get(each) as Definition);
  avoidDeclaredNames(planner, schema, definitionsOfNamers());
  nameTaggedTuples(planner);
  nameRepeatedPlaces(planner, namers);
  const successors = adoptPickedTypes(planner, namers);
  for (const [index, list] of roots.entries()) roots[index] = list.map((each) => successors.get(each) ?? each);
  const traits = traitsOf(planner);
  captureCopies(planner, traits, definitionsOfNamers());
  mergeIdentical(planner, traits);
  dropRepeatedAlternatives(planner);
  dropTakenNames(planner, schema, roots.flat());
  const needsOf = (each: Definition): Definition[] => [...namedBy(each), ...each.companions, ...(each.synonyms ?? [])];
  const generated = new Set(postOrder(roots.flat(), needsOf));
  return setAside(
    planner,
    [...planner.namings.keys()].filter((each) => !generated.has(each)),
  );
}
