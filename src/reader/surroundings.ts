/**
 * `Api['get']` reaches only a part of `Api`. Its unnamed types must still be named as they are beside all the others,
 * or the headers of separate runs would give one name to different types. So the rest of `Api` is read too.
 */
import * as ast from 'typescript/ast';
import { type Declaration, type Member, partsOf, type Site, type Surroundings, type Type } from '../model/schema.js';
import { ownerOf } from '../model/words.js';
import { typeDeclarationsOf, typeParametersOf } from './checker/symbols.js';
import { findNamers } from './namers.js';
import type { Reader } from './program/context.js';
import { applySchemas } from './schemas/index.js';
import type { FileExports } from './syntax/exports.js';
import { readWithinStack, typesIn } from './types/registry.js';
import { isPlainMember, plainMember } from './types/written/interfaces.js';

/** A name may depend on the tag of a named alternative, and that on the alias which the tag is. */
const FARTHEST_NAMED = 2;

/** Past this many computed types, only what syntax can tell is read. */
const MOST_COMPUTED = 1000;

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

/** The members, at any depth, that mean the same in every instance of a generic. */
function closedMembersIn(reader: Reader, node: ast.Node): Member[] {
  if (ast.isPropertySignatureDeclaration(node) && isPlainMember(reader, node)) return [plainMember(reader, node)];
  const members: Member[] = [];
  const isCode =
    ast.isMethodSignatureDeclaration(node) || ast.isFunctionTypeNode(node) || ast.isFunctionDeclaration(node);
  if (!isCode) node.forEachChild((child) => void members.push(...closedMembersIn(reader, child)));
  return members;
}

/** The declarations that lend their names but are not reached. A generic or a constant stands for its closed members. */
function partlyReached(reader: Reader, reached: readonly Declaration[]): Declaration[] {
  const lenders = ownersOf(reached);
  for (const declaration of reached) lenders.delete(declaration);
  return [...reader.references].flatMap(([key, { target }]) => {
    if (typeof key === 'string' || !lenders.has(target)) return [];
    const nodes =
      'kind' in key ? [key] : typeParametersOf(reader, key).length > 0 ? typeDeclarationsOf(reader, key) : [];
    const members = (): Member[] => nodes.flatMap((node) => closedMembersIn(reader, node));
    if (nodes.length > 0) reader.pending.set(target, () => ({ kind: 'object', members: members(), bases: [] }));
    return [target];
  });
}

/** Adds to what is `known` some declarations, the unnamed types in them, and the named ones up to some distance. */
function readAround(reader: Reader, start: readonly Declaration[], known: Set<Declaration>): void {
  let named = start;
  for (let distance = 0; distance <= FARTHEST_NAMED; distance++) {
    const types = new Set(named.map((target): Type => ({ kind: 'reference', target })));
    const near = new Set(named);
    const next: Declaration[] = [];
    for (const type of types) {
      for (const part of partsOf(type)) types.add(part);
      if (type.kind !== 'reference' || known.has(type.target)) continue;
      if (type.target.site || near.has(type.target)) {
        known.add(type.target);
        applySchemas(reader, type.target);
        for (const part of typesIn(readWithinStack(reader, type.target))) types.add(part);
      } else next.push(type.target);
    }
    named = next;
  }
}

/**
 * Call it last: whatever goes wrong here concerns nothing that is generated, and must not be reported. `picked` are the
 * aliases that `--type` stands for.
 */
export function readSurroundings(
  reader: Reader,
  reached: readonly Declaration[],
  listed: readonly FileExports[],
  picked: readonly Declaration[],
): Surroundings {
  const { limits } = reader;
  reader.limits = { ...limits, types: reader.computedTypes + MOST_COMPUTED };
  const known = new Set(reached);
  const owners = partlyReached(reader, reached);
  readAround(reader, owners, known);
  const namers = reader.edition.hasChosenNames ? [...findNamers(reader, listed, [...known]), ...picked] : [];
  // One alias that is too large must not cost the others their say.
  for (const namer of namers.filter((each) => !known.has(each))) {
    Object.assign(reader, { gaveUp: false, limits: { ...limits, types: reader.computedTypes + MOST_COMPUTED } });
    readAround(reader, [namer], known);
  }
  return { owners, namers, declarations: [...known].slice(reached.length) };
}
