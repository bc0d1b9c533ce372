/** The way from a named declaration to a type that is written inside it. */
import { cached } from '../../model/cached.js';
import { lentName } from '../../model/instances.js';
import type { Definition } from '../../model/layout.js';
import { type Declaration, type Member, partsOf, type Schema, type Site, type Type } from '../../model/schema.js';
import { ownerOf, toPascalCase } from '../../model/words.js';
import { define, type InlineNaming, isSameSite, type Path, type Planner } from '../planner.js';
import { named } from './rewrite.js';

const wordOf = ({ member }: Site): string => (member === undefined ? '' : toPascalCase(member));

/** The path of a place. It starts anew at each unnamed object for which `aliasOf` gives an alias. */
export function pathOf(
  planner: Planner,
  { site, suffix = '' }: InlineNaming,
  aliasOf?: (object: Declaration) => Declaration | undefined,
): Path {
  let full = wordOf(site) + suffix;
  let short = site.member === undefined ? undefined : full;
  let depth = 0;
  let owner = site.parent;
  for (; owner.site; depth++) {
    const alias = aliasOf?.(owner);
    if (alias) return { owner: alias, short: short ?? full, full, depth };
    const naming = planner.namings.get(planner.definitions.get(owner) as Definition);
    const outer = naming?.origin === 'inline' ? naming : { site: owner.site, suffix: '' };
    full = wordOf(outer.site) + (outer.suffix ?? '') + full;
    if (outer.site.member !== undefined) short ??= full;
    owner = outer.site.parent;
  }
  return { owner, short: short ?? full, full, depth };
}

/** Whether a declaration has the full name of a path. */
export function isDeclared({ declaredNames }: Schema, { owner, full }: Path): boolean {
  return declaredNames.has([...owner.scope, lentName(owner) + full].join('.'));
}

const referencesIn = (type: Type): Declaration[] =>
  type.kind === 'reference' ? [type.target] : partsOf(type).flatMap(referencesIn);

/**
 * Gives a name to each member of a schema for which the reader has declared no type, since it is that of another member
 * or of one of the `namers`. So `UserHome` stays when an `Address` is exported.
 */
export function nameRepeatedPlaces(planner: Planner, namers: readonly Declaration[]): void {
  const aliases = new Set(namers);
  const isElsewhere = (target: Declaration, site: Site): boolean =>
    target.site
      ? !isSameSite(target.site, site) && ownerOf(target.site) === ownerOf(site)
      : aliases.has(target) && target !== ownerOf(site);
  for (const [{ body }, user] of planner.definitions)
    for (const { site, type, position, isInferred } of body.kind === 'object' ? body.members : []) {
      const [only, ...others] = isInferred && site.parent.body === body ? referencesIn(type) : [];
      const definition = only && others.length === 0 && isElsewhere(only, site) && planner.definitions.get(only);
      if (!definition || definition.shape.kind === 'alias') continue;
      user.companions.push(
        define(planner, { origin: 'inline', site }, position, [], { kind: 'alias', type: named(definition) }),
      );
    }
}

const membersByKey = new WeakMap<Declaration, Map<string | undefined, Member>>();

/** The member that a site is, if it is one. */
export function memberAt({ parent, member }: Site): Member | undefined {
  const members = parent.body.kind === 'object' ? parent.body.members : [];
  return cached(membersByKey, parent, () => new Map(members.map((each) => [each.key, each]))).get(member);
}
