/** Enums, whether declared as such or as a union of literals. */
import { cached, groupBy } from '../model/cached.js';
import { type CppEnumerator, type CppType, type Definition, withoutAliases } from '../model/layout.js';
import { type Enumerator, findTag, type LiteralType, NO_COMMENT, type Type } from '../model/schema.js';
import { ownerOf, wordForLiteral } from '../model/words.js';
import { cppNameOf } from './annotations.js';
import { distinctIdentifiers, keywordsOfHosts } from './identifiers.js';
import { define, docOf, isSameSite, type Planner } from './planner.js';
import { definitionOf, lowerSingle, type Use } from './types.js';

/** Makes a definition an enum. An open one gets an enum class of its own inside it. */
export function fillEnum(
  planner: Planner,
  definition: Definition,
  members: readonly Enumerator[],
  open: boolean,
): void {
  if (members.length === 0) {
    definition.shape = { kind: 'alias', type: { kind: 'never' } };
    return;
  }
  const names = distinctIdentifiers(
    members.map(({ name, comment }) => cppNameOf(planner, comment) ?? name),
    keywordsOfHosts(planner.edition),
  );
  const enumerators = members.map(
    ({ name, value, comment }, index): CppEnumerator => ({
      name: names[index] as string,
      label: name,
      value,
      doc: docOf(comment),
    }),
  );
  const shape = { kind: 'enum', enumerators } as const;
  definition.shape = open
    ? {
        kind: 'openEnum',
        known: define(planner, { origin: 'known', owner: definition }, definition.position, [], shape),
      }
    : shape;
}

/** One enumerator for each value, and for each further name that a companion constant gives it. */
function enumeratorsOf(literals: readonly LiteralType[], companions: readonly Enumerator[]): Enumerator[] {
  const byValue = new Map<string | number, LiteralType>();
  for (const literal of literals) cached(byValue, literal.value as string | number, () => literal);
  return [...byValue].flatMap(([value, literal]) => {
    const named = companions.filter((companion) => companion.value === value);
    const body = literal.enumerator?.owner.body;
    const original =
      body?.kind === 'enum' ? body.enumerators.find(({ name }) => name === literal.enumerator?.name) : undefined;
    return named.length > 0 ? named : [original ?? { name: wordForLiteral(literal), value, comment: NO_COMMENT }];
  });
}

/** The keys of the `as const` objects that the literals are the values of. One value of a larger object is no such list. */
function keysOf(literals: readonly LiteralType[]): Enumerator[] {
  const byObject = groupBy(
    new Map(literals.toReversed().map(({ value, naming }) => [value, naming])).values(),
    (naming) => naming?.object,
  );
  return [...byObject.values()].flatMap((namings) =>
    namings.flatMap((naming) => (naming && (namings.length > 1 || naming.isAlone) ? naming.keys : [])),
  );
}

/** Notes where the literals of an enum are written. */
function noteOrigins(planner: Planner, definition: Definition, literals: readonly LiteralType[]): void {
  const origins = literals.flatMap(({ origin }) => origin ?? []);
  if (origins.length === literals.length) planner.enumOrigins.set(definition, [...new Set(origins)]);
}

/** The constants that name the enumerators of the aliases among the parts. */
function companionsIn(parts: readonly Type[]): Enumerator[] {
  return parts.flatMap((part) => {
    if (part.kind === 'union') return companionsIn(part.alternatives);
    const body = part.kind === 'reference' ? part.target.body : undefined;
    return body?.kind === 'alias' ? [...(body.companions ?? []), ...companionsIn([body.type])] : [];
  });
}

function isOpen(type: CppType): boolean {
  const plain = withoutAliases(type);
  return plain.kind === 'named' && plain.definition.shape.kind === 'openEnum';
}

/** The declared enum or alias that the literals are exactly, if there is one. */
function existingEnum(
  planner: Planner,
  parts: readonly Type[],
  literals: readonly LiteralType[],
  use: Use,
): CppType | undefined {
  const [first] = parts;
  if (parts.length === 1 && first && first.kind !== 'literal') return lowerSingle(planner, first, use);
  const owner = literals[0]?.enumerator?.owner;
  if (owner?.body.kind !== 'enum' || literals.some((literal) => literal.enumerator?.owner !== owner)) return undefined;
  const values = new Set(literals.map(({ value }) => value));
  const isWhole = owner.body.enumerators.every(({ value }) => values.has(value));
  return isWhole ? { kind: 'named', definition: definitionOf(planner, owner) } : undefined;
}

/** A lone literal is a constant rather than an enum that may grow. What includes an open enum is open. */
export function makesOpenEnum(
  planner: Planner,
  parts: readonly Type[],
  literals: readonly LiteralType[],
  use: Use,
): boolean {
  const hasOpenPart = parts.some((part) => {
    const comment = part.kind === 'reference' ? part.target.comment : part.kind === 'union' && part.comment;
    return comment && findTag(comment, 'open');
  });
  return use.open || hasOpenPart || (planner.openEnums && new Set(literals.map(({ value }) => value)).size > 1);
}

/** The enum for the string and number `literals` that the `parts` of a union come to. */
export function lowerLiterals(
  planner: Planner,
  parts: readonly Type[],
  literals: readonly LiteralType[],
  use: Use,
): CppType {
  const existing = existingEnum(planner, parts, literals, use);
  if (existing && (!use.open || isOpen(existing))) return existing;

  const { site, alias } = use;
  const naming = alias && planner.namings.get(alias);
  const isDeclared = planner.definitions.get(site.parent) === alias && site.member === undefined;
  const isAlias = alias !== undefined && (isDeclared || (naming?.origin === 'inline' && isSameSite(naming.site, site)));
  const own = isAlias && isDeclared && site.parent.body.kind === 'alias' ? (site.parent.body.companions ?? []) : [];
  const inherited = companionsIn(parts).filter(({ value }) => !own.some((each) => each.value === value));
  const constants = [...new Set([...own, ...inherited])];
  const keys = keysOf(literals).filter(({ value }) => !constants.some((each) => each.value === value));
  const members = enumeratorsOf(literals, [...constants, ...keys]);
  const open = makesOpenEnum(planner, parts, literals, use);
  if (isAlias) {
    fillEnum(planner, alias, members, open);
    noteOrigins(planner, alias, literals);
    return { kind: 'named', definition: alias };
  }
  const atSite = cached(planner.inlineEnums, site.parent, () => new Map());
  const definition = cached(
    atSite,
    JSON.stringify([site.member, open, members.map(({ name, value }) => [name, value])]),
    () => {
      const position = ownerOf(site).position.source === use.position.source ? use.position : site.parent.position;
      const made = define(planner, { origin: 'inline', site }, position, [], { kind: 'enum', enumerators: [] });
      fillEnum(planner, made, members, open);
      noteOrigins(planner, made, literals);
      return made;
    },
  );
  return { kind: 'named', definition };
}
