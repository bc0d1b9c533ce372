/**
 * The checker computes a type anew wherever it occurs, so `User['home']` is read as a copy of `Address`. A copy is
 * identical to its original, and its members or literals were written at the same places.
 */
import { cached, groupBy } from '../../model/cached.js';
import { type CppType, type Definition, mapParts } from '../../model/layout.js';
import { postOrder } from '../graph.js';
import type { Planner } from '../planner.js';
import { namedBy, namedIn } from '../references.js';
import { partsOfAlias } from './adopt.js';
import { type Classes, classify, textOf } from './classes.js';
import { named, redirected, retire, rewriteTypes } from './rewrite.js';
import type { Traits } from './traits.js';

const isAlias = ({ shape }: Definition): boolean => shape.kind === 'alias' || shape.kind === 'wrapper';

const bodyOf = ({ shape }: Definition): CppType => (shape as { type: CppType }).type;

const partsIn = (definition: Definition): Definition[] => [...namedBy(definition), ...definition.companions];

const fileOf = ({ position }: Definition): string => position.source.path;

/** Whether a definition may be a copy. `Page<User>` is never one, since its aliases stand for the instance itself. */
function isUnnamed(planner: Planner, definition: Definition): boolean {
  const naming = planner.namings.get(definition);
  return (
    naming !== undefined && ('name' in naming ? naming.origin === 'instance' && !!naming.instance?.isUtility : true)
  );
}

function classifyByOrigin(planner: Planner, traits: Traits, namers: readonly Definition[]): Classes {
  const unnamed = [...planner.namings.keys()].filter((each) => isUnnamed(planner, each));
  const aliases = new Set(namers.filter(isAlias));
  return classify(
    [...unnamed, ...namers.filter((each) => !aliases.has(each))],
    (each) => `${traits.originOf(each)} ${traits.defaultsOf(each)}`,
    (each) => aliases.has(each),
  );
}

/** Gives each type that is written inside `copies` its counterpart inside `originals`. */
function pairParts(
  planner: Planner,
  classOf: Classes,
  [copies, originals]: [readonly Definition[], readonly Definition[]],
  paired: Map<Definition, Definition>,
): void {
  const isOpen = (each: Definition): boolean => isUnnamed(planner, each) && !paired.has(each);
  const inside = (roots: readonly Definition[]): Definition[] =>
    postOrder(roots.filter(isOpen), (each) => partsIn(each).filter(isOpen));
  const own = new Set(inside(originals));
  const counterparts = groupBy(own, classOf);
  for (const part of inside(copies)) {
    const [counterpart] = counterparts.get(classOf(part)) ?? [];
    const naming = planner.namings.get(part);
    if (own.has(part) || naming?.origin === 'instance') continue;
    if (counterpart && part.shape.kind !== 'alias') paired.set(part, counterpart);
    // `UserKind` would be a poor name for `Address['kind']`.
    if (naming?.origin === 'inline' && naming.path) naming.path = { ...naming.path, short: naming.path.full };
  }
}

/** Of several aliases for one type, a copy takes the first in its own file, or else the first. */
function nearest(namers: readonly Definition[], file: string | undefined): Definition | undefined {
  return namers.find((each) => fileOf(each) === file) ?? namers[0];
}

/** The file in which a place is written. That of a computed type's definition may be the file of a schema. */
function homeOf(planner: Planner, definition: Definition): string {
  return planner.places.get(definition)?.path?.owner.position.source.path ?? fileOf(definition);
}

/** Lets each definition say `replace` of its types, and go on offering the names of the places that it no longer says. */
function respell(planner: Planner, replace: (type: CppType, user: Definition) => CppType): void {
  for (const user of planner.namings.keys())
    rewriteTypes(user, (type) => {
      const changed = replace(type, user);
      const kept = new Set(changed === type ? [] : namedIn(changed));
      if (changed !== type) user.companions.push(...namedIn(type).filter((each) => !kept.has(each)));
      return changed;
    });
}

/** Copies of the aliases that are structs and enums. */
function captureDefinitions(planner: Planner, traits: Traits, namers: readonly Definition[]): void {
  const originals = namers.filter((each) => !isAlias(each) && traits.originOf(each) !== '');
  if (originals.length === 0) return;
  const classOf = classifyByOrigin(planner, traits, namers);
  const byClass = groupBy(originals, classOf);
  const captured = new Map<Definition, Definition>();
  for (const copy of planner.namings.keys()) {
    const original = nearest(byClass.get(classOf(copy)) ?? [], homeOf(planner, copy));
    if (original && original !== copy) captured.set(copy, original);
  }
  const paired = new Map(captured);
  for (const [copy, original] of captured) pairParts(planner, classOf, [partsIn(copy), partsIn(original)], paired);
  retire(planner, paired);
  const successorOf = (each: Definition) => (isUnnamed(planner, each) ? captured.get(each) : undefined);
  respell(planner, (type) => redirected(type, successorOf));
}

/** Copies of the aliases that are unions, arrays and the like, of structs or enums of their own. */
function captureCompounds(planner: Planner, traits: Traits, namers: readonly Definition[]): void {
  const originals = namers.filter((namer) => {
    const parts = isAlias(namer) && bodyOf(namer).kind !== 'named' ? partsOfAlias(planner, bodyOf(namer)) : [];
    const isOwn = (part: Definition): boolean => {
      const naming = planner.namings.get(part);
      const owner = naming?.origin === 'inline' && naming.path?.owner;
      return !!owner && planner.definitions.get(owner) === namer && traits.originOf(part) !== '';
    };
    return parts.some(isOwn);
  });
  if (originals.length === 0) return;
  const classOf = classifyByOrigin(planner, traits, namers);
  const texts = new Map<CppType, string>();
  const keyOf = (type: CppType): string => cached(texts, type, () => textOf(type, (each) => `#${classOf(each)}`));
  const byKey = groupBy(originals, (each) => keyOf(bodyOf(each)));
  const bodies = new Map(originals.map((each) => [each, bodyOf(each)]));
  const found: [Definition[], Definition[]][] = [];
  const replace = (type: CppType, user: Definition): CppType => {
    if (type.kind === 'named' || namedIn(type).length === 0) return type;
    const original = nearest(byKey.get(keyOf(type)) ?? [], homeOf(planner, user));
    if (!original || original === user) return mapParts(type, (part) => replace(part, user));
    found.push([namedIn(type), namedIn(bodies.get(original) as CppType)]);
    return named(original);
  };
  respell(planner, replace);
  const paired = new Map<Definition, Definition>();
  for (const pair of found) pairParts(planner, classOf, pair, paired);
  retire(planner, paired);
}

/** Replaces the copies of what the aliases name by those aliases. */
export function captureCopies(planner: Planner, traits: Traits, namers: readonly Definition[]): void {
  captureDefinitions(planner, traits, namers);
  captureCompounds(planner, traits, namers);
}
