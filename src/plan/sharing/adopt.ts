/** An alias that picks a type out of another declaration gives it its name: `type Boat = Schemas['Boat']`. */
import type { CppType, Definition } from '../../model/layout.js';
import type { Declaration } from '../../model/schema.js';
import { postOrder } from '../graph.js';
import { docOf, type InlineNaming, isSameSite, type Naming, type Planner } from '../planner.js';
import { namedBy, namedIn } from '../references.js';
import { numbering, textOf } from './classes.js';
import { memberAt, pathOf } from './places.js';
import { isInline, redirected, rewriteTypes, synonymOf } from './rewrite.js';

const withoutNull = (type: CppType): CppType => (type.kind === 'nullable' ? type.inner : type);

/** The unnamed types that an alias is directly made of, and those in its named tuples. */
export function partsOfAlias(planner: Planner, type: CppType): Definition[] {
  const within = (each: Definition): Definition[] =>
    each.shape.kind === 'alias' ? namedBy(each).filter((part) => isInline(planner, part)) : [];
  return postOrder(
    namedIn(type).filter((each) => isInline(planner, each)),
    within,
  );
}

/** The types written in the member whose whole type, such as a union or an array, an alias stands for. */
function partsOfWholeMember(planner: Planner, type: CppType): Definition[] {
  const id = numbering<Definition>();
  const spelled = (each: CppType): string => textOf(withoutNull(each), (definition) => `#${id(definition)}`);
  const wanted = spelled(type);
  return partsOfAlias(planner, type).filter((part) => {
    const { parent, member } = (planner.namings.get(part) as InlineNaming).site;
    const shape = planner.definitions.get(parent)?.shape;
    const field = shape?.kind === 'struct' ? shape.fields.find(({ key }) => key === member) : undefined;
    return field !== undefined && spelled(field.type) === wanted;
  });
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
  const bodies = namers.flatMap((declaration) => {
    const alias = definitions.get(declaration) as Definition;
    return alias.shape.kind === 'alias' ? [{ declaration, alias, type: alias.shape.type }] : [];
  });
  for (const { declaration, alias, type } of bodies) {
    if (type.kind !== 'named' || type.constraints || !isInline(planner, type.definition)) continue;
    const { definition } = type;
    const member = memberAt((places.get(definition) as InlineNaming).site);
    definition.doc = alias.doc.length > 0 || !member ? alias.doc : docOf(member.comment);
    namings.set(definition, namings.get(alias) as Naming);
    namings.delete(alias);
    definitions.set(declaration, definition);
    successors.set(alias, definition);
    aliases.set(definition, declaration);
  }
  for (const { declaration, type } of bodies)
    for (const part of type.kind === 'named' ? [] : partsOfWholeMember(planner, type)) {
      const { site, suffix } = namings.get(part) as InlineNaming;
      const word = suffix ?? (type.kind === 'array' || type.kind === 'tuple' ? 'Item' : 'Value');
      if (isSameSite(site, (places.get(part) as InlineNaming).site))
        namings.set(part, { origin: 'inline', site: { parent: declaration }, suffix: word });
    }

  for (const [definition, place] of places) {
    const naming = namings.get(definition) as Naming;
    if (naming.origin === 'inline') naming.path = pathOf(planner, naming, aliases);
    // The name of the place stays.
    if (naming.origin !== 'inline' || naming.path?.owner !== place.path?.owner)
      namings.set(synonymOf(definition), place);
    planner.places.set(definition, place);
  }
  if (successors.size > 0)
    for (const definition of namings.keys()) {
      rewriteTypes(definition, (type) => redirected(type, (each) => successors.get(each)));
      definition.companions = definition.companions.map((each) => successors.get(each) ?? each);
    }
  return successors;
}
