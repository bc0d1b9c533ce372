/**
 * `Api['get']` reaches only a part of `Api`. Its unnamed types must still be named as they are beside all the others,
 * or the headers of separate runs would give one name to different types. So the rest of `Api` is read too.
 */
import type { Declaration, Site, Surroundings, Type } from '../model/schema.js';
import { partsOf } from '../model/schema.js';
import { ownerOf } from '../model/words.js';
import type { Reader } from './context.js';
import { typeParametersOf } from './declarations.js';
import { readWithinStack, typesIn } from './registry.js';

/** A name may depend on the tag of a named alternative, and that on the alias which the tag is. */
const FARTHEST_NAMED = 2;

/** The named declarations in which the unnamed types of `reached` are written. */
function ownersOf(reached: readonly Declaration[]): Set<Declaration> {
  const sites: Site[] = reached.flatMap(({ site }) => site ?? []);
  const types = new Set(reached.flatMap(({ body }) => typesIn(body)));
  for (const type of types) {
    if (type.kind === 'union') sites.push(type.site);
    for (const part of partsOf(type)) types.add(part);
  }
  return new Set(sites.map(ownerOf));
}

/** Call it last: whatever goes wrong here concerns nothing that is generated, and must not be reported. */
export function readSurroundings(reader: Reader, reached: readonly Declaration[]): Surroundings {
  const known = new Set(reached);
  const lenders = ownersOf(reached);
  const owners = [...reader.references].flatMap(([key, { target }]) => {
    const isSymbol = typeof key !== 'string' && !('kind' in key);
    const isPartial = isSymbol && lenders.has(target) && !known.has(target);
    return isPartial && typeParametersOf(reader, key).length === 0 ? [target] : [];
  });
  let named = owners;
  for (let distance = 0; distance <= FARTHEST_NAMED; distance++) {
    const types = new Set(named.map((target): Type => ({ kind: 'reference', target })));
    const near = new Set(named);
    named = [];
    for (const type of types) {
      for (const part of partsOf(type)) types.add(part);
      if (type.kind !== 'reference' || known.has(type.target)) continue;
      if (type.target.site || near.has(type.target)) {
        known.add(type.target);
        for (const part of typesIn(readWithinStack(reader, type.target))) types.add(part);
      } else named.push(type.target);
    }
  }
  return reader.gaveUp ? { owners: [], declarations: [] } : { owners, declarations: [...known].slice(reached.length) };
}
