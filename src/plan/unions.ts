/** A union as an enum, a nullable, a variant, or a mixture of those. Any other type is a union of one. */
import { groupBy } from '../model/cached.js';
import { type CppType, type Definition, isSameType, partsOfCppType, withoutAliases } from '../model/layout.js';
import {
  type Declaration,
  isNullish,
  type LiteralType,
  literalPattern,
  type Member,
  type ObjectBody,
  type Site,
  type Type,
} from '../model/schema.js';
import { toPascalCase, wordForLiteral } from '../model/words.js';
import { lowerLiterals, makesOpenEnum } from './enums.js';
import { isBehaviour } from './json-forms.js';
import { isLiteral, leavesOf, onlyLiteralOf } from './leaves.js';
import { isSameSite, type Planner } from './planner.js';
import { mergeScalars, withLiterals } from './scalars.js';
import { addSuffix, lowerSingle, type Use } from './types.js';
import { valueFor } from './values.js';

const isEnumerable = (type: Type): boolean => isLiteral(type) && typeof type.value !== 'boolean';

function flatten(type: Type): Type[] {
  return type.kind === 'union' && !type.comment ? type.alternatives.flatMap(flatten) : [type];
}

/** In `Partial<Car>`, the union that is `Car['make']` keeps its own site inside the one that adds `undefined`. */
function siteOfUnion(type: Type, outer: Site): Site {
  if (type.kind !== 'union') return outer;
  const [only, ...others] = type.alternatives.filter((each) => !isNullish(each));
  return only && others.length === 0 ? siteOfUnion(only, type.site) : type.site;
}

/** The alternatives that a type offers directly or through names. */
function optionsIn(type: CppType): CppType[] {
  const plain = withoutAliases(type);
  if (type.constraints) return [type];
  return plain.kind === 'variant' || plain.kind === 'nullable' ? partsOfCppType(plain).flatMap(optionsIn) : [plain];
}

/** A wider string or number makes a literal beside it needless. */
function isAbsorbed({ value }: LiteralType, wider: readonly CppType[]): boolean {
  return wider.some(
    (type) =>
      ['string', 'number', 'boolean'].includes(type.kind) && !('wire' in type) && valueFor(type, value) !== undefined,
  );
}

/** The part that tells each object alternative from the others, where there is a member that does. */
function tagsOf(planner: Planner, parts: readonly Type[]): Map<Definition | undefined, string> {
  const objects = parts.flatMap((part) =>
    part.kind === 'reference' && part.target.body.kind === 'object' ? [part.target] : [],
  );
  const literalsByKey = new Map<string, Map<Definition | undefined, LiteralType>>();
  for (const object of objects.some(({ origin }) => origin === 'inline') ? objects : [])
    for (const { key, type, optional } of (object.body as ObjectBody).members) {
      const literal = optional ? undefined : onlyLiteralOf(type);
      if (literal)
        literalsByKey.set(key, (literalsByKey.get(key) ?? new Map()).set(planner.definitions.get(object), literal));
    }
  let best = new Map<Definition | undefined, string>();
  for (const literals of literalsByKey.values()) {
    const values = [...literals.values()].map(({ value }) => value);
    const unique = [...literals].filter(([, { value }]) => values.indexOf(value) === values.lastIndexOf(value));
    const isTag = literals.size > 1 || (objects.length === 1 && typeof values[0] === 'string');
    if (unique.length > best.size && isTag)
      best = new Map(unique.map(([definition, literal]) => [definition, toPascalCase(wordForLiteral(literal))]));
  }
  return best;
}

/** Adds to the tags a word for each object that has none: the first required key that no other alternative has. */
function addOwnKeys(planner: Planner, parts: readonly Type[], words: Map<Definition | undefined, string>): void {
  const objects = new Set(parts.flatMap(leavesOf).flatMap((leaf) => (leaf.kind === 'reference' ? [leaf.target] : [])));
  const holdsData = (type: Type): boolean =>
    leavesOf(type).some(({ kind }) => kind !== 'undefined' && kind !== 'behaviour');
  const membersOf = ({ body }: Declaration): Member[] =>
    body.kind === 'object' ? body.members.filter(({ type }) => holdsData(type)) : [];
  const unnamed = [...objects].filter((each) => each.origin === 'inline' && !words.has(planner.definitions.get(each)));
  if (unnamed.length === 0) return;
  const byWord = groupBy([...objects].flatMap(membersOf), ({ key }) => toPascalCase(key));
  const taken = new Set(words.values());
  const isTelling = ({ key, type, optional }: Member): boolean => {
    const word = toPascalCase(key);
    const isRequired = !optional && leavesOf(type).every(({ kind }) => kind !== 'undefined');
    return isRequired && /^\D/.test(word) && byWord.get(word)?.length === 1 && !taken.has(word);
  };
  for (const object of unnamed) {
    const member = membersOf(object).find(isTelling);
    if (member) words.set(planner.definitions.get(object), toPascalCase(member.key));
  }
}

/** Objects that share a site need telling apart even if no union there is lowered, as when a schema has copied that. */
function offerSuffixes(
  planner: Planner,
  alternatives: readonly CppType[],
  tags: Map<Definition | undefined, string>,
): void {
  const unnamed = alternatives.flatMap((each, index) => {
    const naming = each.kind === 'named' ? planner.namings.get(each.definition) : undefined;
    if (each.kind !== 'named' || naming?.origin !== 'inline' || naming.suffix !== undefined) return [];
    return [{ naming, suffix: tags.get(each.definition) ?? `${index + 1}` }];
  });
  for (const { naming, suffix } of unnamed)
    if (unnamed.some((other) => other.naming !== naming && isSameSite(other.naming.site, naming.site)))
      naming.spareSuffix ??= suffix;
}

/** Strings with patterns, and the string literals beside them, make one string. */
function mergePatterns(parts: readonly Type[], lowered: Map<Type, CppType>): readonly Type[] {
  const patterned = parts.filter((part) => part.kind === 'string' && part.pattern !== undefined);
  const [first] = patterned;
  if (!first || patterned.some((part) => !lowered.get(part)?.constraints)) return parts;
  const patternOf = (part: Type): string | undefined =>
    part.kind === 'string'
      ? part.pattern
      : isLiteral(part) && typeof part.value === 'string'
        ? literalPattern(part.value)
        : undefined;
  const patterns = parts.flatMap((part) => patternOf(part) ?? []);
  lowered.set(first, { kind: 'string', constraints: patterns.map((pattern) => ({ pattern })) });
  return parts.filter((part) => part === first || patternOf(part) === undefined);
}

/** Lets the strings and numbers with constraints take the literals beside them, unless those are an open enum. */
function widenToLiterals(planner: Planner, parts: readonly Type[], lowered: Map<Type, CppType>, use: Use): void {
  const listing = parts.filter((part) => !lowered.has(part));
  const literals = listing.flatMap(leavesOf).filter(isLiteral).filter(isEnumerable);
  if (literals.length === 0 || makesOpenEnum(planner, listing, literals, use)) return;
  let values = literals.map(({ value }) => value);
  for (const part of parts) {
    const type = lowered.get(part);
    if (!type) continue;
    const wider = withLiterals(type, values);
    lowered.set(part, wider);
    values = values.filter((value) => wider === type || !valueFor(wider, value));
  }
}

function alternativesOf(planner: Planner, all: readonly Type[], use: Use): CppType[] {
  const isLiterals = (part: Type): boolean => {
    const leaves = leavesOf(part).filter((leaf) => leaf.kind !== 'undefined');
    return leaves.every(isEnumerable) || (leaves.every(isLiteral) && isLiteral(part));
  };
  // Most unions are one type, or that and `null`.
  const [only] = all;
  if (only && all.length === 1 && !isLiterals(only)) return [lowerSingle(planner, only, use)];
  const inner = all.length > 1 ? { ...use, alias: undefined } : use;
  const lowered = new Map(
    all.filter((part) => !isLiterals(part)).map((part) => [part, lowerSingle(planner, part, inner)]),
  );
  const anything = [...lowered.values()].find((type) => withoutAliases(type).kind === 'value');
  if (anything) return [anything];

  const hasString = [...lowered.values()]
    .flatMap(optionsIn)
    .some((type) => type.kind === 'string' && !type.constraints);
  const parts = mergePatterns(
    all.filter((part) => !(hasString && part.kind === 'string' && lowered.get(part)?.constraints)),
    lowered,
  );
  if (planner.edition.mergesScalars) widenToLiterals(planner, parts, lowered, use);
  const booleans = new Set(
    parts
      .filter(isLiteral)
      .map(({ value }) => value)
      .filter((value) => typeof value === 'boolean'),
  );
  const wider = parts.flatMap((part) => lowered.get(part) ?? []).flatMap(optionsIn);
  const literalsIn = (part: Type): LiteralType[] =>
    leavesOf(part)
      .filter(isLiteral)
      .filter((leaf) => !isAbsorbed(leaf, wider));
  const kept = parts.filter((part) => lowered.has(part) || literalsIn(part).length > 0);
  const enumerable = kept.filter((part) => !lowered.has(part) && literalsIn(part).some(isEnumerable));

  const alternatives: CppType[] = [];
  for (const part of kept) {
    let type = lowered.get(part);
    if (part === enumerable[0])
      type = lowerLiterals(
        planner,
        enumerable,
        enumerable.flatMap(literalsIn),
        enumerable.length === kept.length ? use : inner,
      );
    else if (isLiteral(part) && typeof part.value === 'boolean')
      type = { kind: booleans.size > 1 ? 'boolean' : `${part.value}` };
    if (type && !alternatives.some((each) => isSameType(each, type))) alternatives.push(type);
  }
  return planner.edition.mergesScalars ? mergeScalars(alternatives) : alternatives;
}

/** The C++ type of the JSON values of a type. `undefined` is none of those, and is the caller's to deal with. */
export function lowerType(planner: Planner, type: Type, outer: Use): CppType {
  // Most types are of this sort.
  if (type.kind === 'string' || type.kind === 'number' || type.kind === 'boolean')
    return lowerSingle(planner, type, outer);
  const isData = (part: Type): boolean =>
    !isBehaviour(part, planner.formless) && leavesOf(part).some((leaf) => leaf.kind !== 'undefined');
  const all = [...new Set(flatten(type))].filter(isData);
  const parts = all.filter((part) => part.kind !== 'null');
  const hasNull = parts.length < all.length;
  const site = siteOfUnion(type, outer.site);
  const alternatives = alternativesOf(planner, parts, { ...outer, site, alias: hasNull ? undefined : outer.alias });

  const [first] = alternatives;
  if (!first) return { kind: hasNull ? 'null' : 'never' };
  if (alternatives.length > 1) {
    const tags = tagsOf(planner, parts);
    if (planner.edition.hasChosenNames) addOwnKeys(planner, parts, tags);
    for (const [index, each] of alternatives.entries())
      addSuffix(planner, each, site, (definition) => tags.get(definition) ?? `${index + 1}`);
    if (planner.edition.hasChosenNames) offerSuffixes(planner, alternatives, tags);
  }
  const inner: CppType = alternatives.length > 1 ? { kind: 'variant', alternatives } : first;
  const isNullAlready = parts
    .flatMap(leavesOf)
    .some(({ kind }) => kind === 'null' || kind === 'any' || kind === 'foreign');
  return hasNull && !isNullAlready ? { kind: 'nullable', inner } : inner;
}
