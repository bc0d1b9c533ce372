/** An alias that picks a type out of another declaration gives it its name: `type Boat = Schemas['Boat']`. */
import { cached } from '../../model/cached.js';
import type { CppType, Definition } from '../../model/layout.js';
import type { Declaration, Site } from '../../model/schema.js';
import { postOrder } from '../graph.js';
import { docOf, type InlineNaming, isSameSite, type Naming, type Planner } from '../planner.js';
import { namedBy, namedIn } from '../references.js';
import { numbering, textOf } from './classes.js';
import { memberAt, pathOf } from './places.js';
import { isInline, supersede, synonymOf } from './rewrite.js';

const withinAlias = (definition: Definition): Definition[] =>
  definition.shape.kind === 'alias' ? namedBy(definition) : [];

const withoutNull = (type: CppType): CppType => (type.kind === 'nullable' ? type.inner : type);

/** The unnamed types that an alias is directly made of, and those in its named tuples. */
export function partsOfAlias(planner: Planner, type: CppType): Definition[] {
  const within = (each: Definition): Definition[] => withinAlias(each).filter((part) => isInline(planner, part));
  return postOrder(
    namedIn(type).filter((each) => isInline(planner, each)),
    within,
  );
}

/** The type that is written at a site. */
function typeAt(planner: Planner, { parent, member }: Site): CppType | undefined {
  const shape = planner.definitions.get(parent)?.shape;
  if (shape?.kind === 'struct') return shape.fields.find(({ key }) => key === member)?.type;
  return shape?.kind === 'alias' && member === undefined ? shape.type : undefined;
}

/** The site that an alias stands for as a whole, with the types that are written there. */
function wholeSiteOf(planner: Planner, type: CppType): { site: Site; parts: Definition[] } | undefined {
  const id = numbering<Definition>();
  const spelled = (each: CppType): string => textOf(withoutNull(each), (definition) => `#${id(definition)}`);
  const siteOf = (part: Definition): Site => (planner.namings.get(part) as InlineNaming).site;
  const parts = partsOfAlias(planner, type);
  const site = parts.map(siteOf).find((each) => {
    const written = typeAt(planner, each);
    if (!written || (written === type && each.member === undefined)) return false;
    // A struct is also the whole of `{ … }[]`, as far as names go.
    const isOnlyPart = type.kind === 'named' && new Set(namedIn(written)).size === 1;
    return isOnlyPart || spelled(written) === spelled(type);
  });
  return site && { site, parts: parts.filter((part) => isSameSite(siteOf(part), site)) };
}

/**
 * Lets the aliases name what they pick, the first one first, and gives every unnamed type its path. Returns the
 * definitions that take the place of aliases.
 */
export function adoptPickedTypes(planner: Planner, namers: readonly Declaration[]): Map<Definition, Definition> {
  const { namings, definitions } = planner;
  const places = new Map<Definition, InlineNaming>();
  for (const [definition, naming] of namings)
    if (naming.origin === 'inline') places.set(definition, { ...naming, path: pathOf(planner, naming) });

  const successors = new Map<Definition, Definition>();
  const aliases = new Map<Definition, Declaration>();
  const placeless = new Set<Definition>();
  const bodies = namers.flatMap((declaration) => {
    const alias = definitions.get(declaration) as Definition;
    return alias.shape.kind === 'alias'
      ? [{ declaration, alias, type: alias.shape.type, whole: wholeSiteOf(planner, alias.shape.type) }]
      : [];
  });
  for (const { declaration, alias, type } of bodies) {
    if (type.kind !== 'named' || type.constraints || !isInline(planner, type.definition)) continue;
    const { definition } = type;
    const { site } = places.get(definition) as InlineNaming;
    const member = memberAt(site);
    definition.doc = alias.doc.length > 0 || !member ? alias.doc : docOf(member.comment);
    namings.set(definition, namings.get(alias) as Naming);
    definitions.set(declaration, definition);
    successors.set(alias, definition);
    aliases.set(definition, declaration);
    // With `@open`, an alias has an enum of its own beside that of the place.
    const written = typeAt(planner, site);
    if (written && !postOrder(namedIn(written), withinAlias).includes(definition)) placeless.add(definition);
  }
  const sites = new Map<Declaration, Map<string | undefined, Declaration>>();
  for (const { declaration, type, whole } of bodies) {
    if (!whole) continue;
    const { site, parts } = whole;
    if (
      cached(
        cached(sites, site.parent, () => new Map()),
        site.member,
        () => declaration,
      ) !== declaration
    )
      continue;
    for (const part of parts.filter((each) => isInline(planner, each))) {
      const word = type.kind === 'array' || type.kind === 'tuple' ? 'Item' : 'Value';
      namings.set(part, { origin: 'inline', site: { parent: declaration }, suffix: places.get(part)?.suffix ?? word });
    }
  }
  // The `{ … }` of `Base & { … }` is no type of its own, and what is written in it belongs to the whole.
  const aliasOf = (object: Declaration): Declaration | undefined => {
    const definition = definitions.get(object);
    const { parent, member } = object.site as Site;
    return definition ? aliases.get(definition) : sites.get(parent)?.get(member);
  };

  for (const [definition, place] of places) {
    const naming = namings.get(definition) as Naming;
    if (naming.origin === 'inline') naming.path = pathOf(planner, naming, aliasOf);
    // The name of the place stays.
    if (naming.origin === 'inline' ? naming.path?.owner !== place.path?.owner : !placeless.has(definition))
      namings.set(synonymOf(definition), place);
    planner.places.set(definition, place);
  }
  supersede(planner, successors);
  return successors;
}
