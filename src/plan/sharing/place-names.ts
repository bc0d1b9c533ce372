/** The names of the types that are written in place, where each may have several. */
import { groupBy } from '../../model/cached.js';
import { type Definition, withoutAliases } from '../../model/layout.js';
import type { Path } from '../planner.js';
import { named, synonymOf } from './rewrite.js';

/** A definition with the names that its path gives it. */
export interface Place {
  definition: Definition;
  path: Path;
  short: string;
  full: string;
}

/** Gives a definition the first free one of some names, or else numbers the last. */
type Claim = (definition: Definition, candidates: readonly string[]) => void;

/** The definition that an alias comes to. */
function targetOf(definition: Definition): Definition {
  const plain = withoutAliases(named(definition));
  return plain.kind === 'named' ? plain.definition : definition;
}

/**
 * A declaration names all its types in one way: by the short names, unless two places share one. The other name of each
 * is a synonym if it is free, so that a new member takes away only a short name that it makes ambiguous.
 */
export function namePlaces(all: readonly Place[], claim: Claim, isTaken: (name: string) => boolean): void {
  // What starts in lower case is a table of types, as `components` is, and `componentsState` would say nothing.
  const places = all.map((each) => (/^\p{Ll}/u.test(each.full) ? { ...each, short: each.full } : each));
  const wishes = places.flatMap((place) => [...new Set([place.short, place.full])].map((name) => ({ name, place })));
  const claimants = groupBy(wishes, ({ name }) => name);
  const isAmbiguous = (place: Place): boolean =>
    place.short !== place.full &&
    !!claimants.get(place.short)?.some((each) => each.place !== place && each.place.path.owner === place.path.owner);
  const long = new Set(places.filter(isAmbiguous).map(({ path }) => path.owner));

  for (const place of places) {
    const isShort = !long.has(place.path.owner) && claimants.get(place.short)?.length === 1;
    claim(place.definition, isShort ? [place.short, place.full] : [place.full]);
  }
  for (const place of places) {
    const { definition, short, full } = place;
    const target = targetOf(definition);
    for (const name of short === full ? [] : [short, full]) {
      if (isTaken(name) || claimants.get(name)?.some((rival) => targetOf(rival.place.definition) !== target)) continue;
      claim(synonymOf(definition), [name]);
    }
  }
}
