/**
 * What a union demands beyond `anyOf`, which would let `{ "a": 1, "b": "wrong" }` pass for `{ a: 1 } | { b: 2 }`.
 * docs/types.md has the reader's rule. A check is made only where the reader is sure to object, so that no document
 * that it accepts is refused. A union whose alternatives all have their own tag needs none.
 */
import { createHash } from 'node:crypto';
import { cached } from '../../model/cached.js';
import { type CppMap, type CppType, isSameType } from '../../model/layout.js';
import { type Claim, claimOn, itemsIn, leavesOf, type ObjectType, objectsIn } from './claims.js';
import { allOf, anyOf, implies, keyOf, keywordsOf, NOTHING, referenceTo, type Schema } from './json.js';

/** How far down the keys of `{ p: A } | { p: B }` are checked. The types may be recursive. */
const DEEPEST = 3;

/** How many keys may be looked at below the top of one union. Their number multiplies with each level. */
const MOST_KEYS = 300;

/** In characters. */
const LONGEST_IN_PLACE = 1000;

/** The schemas of the parts. They must have no such checks written in place, or a recursive union would never end. */
export interface Parts {
  ofType(type: CppType): Schema;
  ofRest(map: CppMap, value: Schema, named: readonly string[]): Schema;
}

/** One try at a union's checks. It is of no use once `keysLeft` is below zero. */
interface Search {
  parts: Parts;
  deepest: number;
  keysLeft: number;
}

const isConstant = ({ isRequired, values = [] }: Claim): boolean =>
  isRequired && values.length === 1 && values[0] !== null;

const SAFE_IF_NUMBER = implies(
  { type: 'number' },
  { type: 'number', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER },
);

function isPlainScalar(leaf: CppType): boolean {
  if (leaf.kind === 'named') return leaf.definition.shape.kind === 'enum';
  return leaf.kind === 'number' ? !leaf.wire : ['null', 'boolean', 'true', 'false', 'string'].includes(leaf.kind);
}

const spellingOf = ({ values }: Claim): string => JSON.stringify(values?.map((each) => JSON.stringify(each)).sort());

function namers(objects: readonly ObjectType[]): Map<string, Claim[]> {
  const claims = new Map<string, Claim[]>();
  for (const { named } of objects) for (const [key, claim] of named) cached(claims, key, () => []).push(claim);
  return claims;
}

/** Whether the value of a key may rule alternatives out. */
function isTag(claims: readonly Claim[]): boolean {
  const [first] = claims as [Claim];
  const differs = (each: Claim): boolean =>
    each.isRequired !== first.isRequired ||
    (each.values ? spellingOf(each) !== spellingOf(first) : !isSameType(each.type, first.type));
  return claims.some(isConstant) || (claims.some(({ isListed }) => isListed) && claims.some(differs));
}

/** Whether a member is made of literals. To the reader's plan, `boolean` is not. */
function listsLiterals({ type, constant, values = [] }: Claim): boolean {
  const isLiteral = ({ kind }: CppType): boolean => kind !== 'boolean' && kind !== 'null';
  return constant !== undefined || (values.length > 0 && leavesOf(type).every(isLiteral));
}

/** To TypeScript, no key is in excess of these. Nothing is known of the keys that a program's own type reads. */
function allowsAnyKey(types: readonly CppType[]): boolean {
  return (
    types.flatMap(leavesOf).some(({ kind }) => kind === 'value' || kind === 'object' || kind === 'custom') ||
    objectsIn(types).some(({ named, rest }) => named.size === 0 && !rest)
  );
}

const withProperties = (entries: Iterable<readonly [string, Schema]>): Schema => {
  const properties = Object.fromEntries(entries);
  return { type: 'object', properties: Object.keys(properties).length > 0 ? properties : undefined };
};

/** The objects that one value may be, and the checks that they come to. */
class Rivals {
  readonly #claims: Map<string, Claim[]>;
  readonly #tags: string[];
  /** By the text of the condition. */
  readonly #demands = new Map<string, { condition: Schema; keys: Map<string, Schema[]> }>();
  readonly #others: Schema[] = [];

  constructor(
    readonly search: Search,
    readonly objects: readonly ObjectType[],
    readonly depth: number,
  ) {
    this.#claims = namers(objects);
    this.#tags = [...this.#claims].flatMap(([key, claims]) => (isTag(claims) ? key : []));
  }

  checks(): Schema[] {
    const demands = [...this.#demands.values()].map(({ condition, keys }) =>
      implies(condition, withProperties([...keys].map(([key, schemas]) => [key, allOf(schemas)]))),
    );
    return [...demands, ...this.#others];
  }

  /** Adds what `own` demands of a value that another alternative reads. */
  hear(own: ObjectType): void {
    const readers = this.objects.filter((each) => !this.#tags.some((tag) => this.#excludes(own, each, tag)));
    if (readers.length < 2 || this.search.keysLeft < 0) return;
    const certain = this.#tags.filter((tag) => readers.every(({ named }) => named.get(tag)?.isRequired));
    const remaining = this.objects.filter(
      (each) => !certain.some((tag) => each.named.has(tag) && this.#excludes(own, each, tag)),
    );
    for (const key of own.rest ? this.#claims.keys() : own.named.keys()) this.#checkKey(own, key, readers, remaining);
    if (own.rest && readers.some(({ rest }) => !rest || rest.keys)) this.#checkRest(own, own.rest);
    if (this.depth === 0) for (const tag of this.#tags) this.#bind(own, tag, readers);
  }

  /** Whether `other` requires a tag that `own` cannot agree to. */
  #excludes(own: ObjectType, other: ObjectType, tag: string): boolean {
    const theirs = other.named.get(tag);
    if (own === other || !theirs?.isRequired) return false;
    const mine = claimOn(own, tag);
    return !mine || (!!mine.values && theirs.values?.some((each) => mine.values?.includes(each)) === false);
  }

  #schemaOf({ type, constant }: Claim): Schema {
    return constant === undefined ? this.search.parts.ofType(type) : { const: constant };
  }

  /** Values that the reader is sure to take. The schemas of some types accept more than it does. */
  #surely(claim: Claim): Schema {
    if (claim.values) return this.#schemaOf(claim);
    const leaves = leavesOf(claim.type);
    if (!leaves.every(isPlainScalar)) return NOTHING;
    const isUnsized = leaves.some((leaf) => leaf.kind === 'number' && leaf.format.endsWith('integer'));
    return isUnsized ? { allOf: [this.#schemaOf(claim), SAFE_IF_NUMBER] } : this.#schemaOf(claim);
  }

  /** An object in which no tag, but perhaps `apart`, rules `own` out or is unknown to it. */
  #leaving(own: ObjectType, apart?: string): Schema {
    const taken = (tag: string): Schema => {
      const claim = own.rest?.signatures ? own.named.get(tag) : claimOn(own, tag);
      return claim ? this.#surely(claim) : NOTHING;
    };
    return withProperties(this.#tags.filter((tag) => tag !== apart).map((tag) => [tag, taken(tag)]));
  }

  #checkKey(own: ObjectType, key: string, readers: readonly ObjectType[], remaining: readonly ObjectType[]): void {
    const mine = claimOn(own, key);
    if (this.depth > 0) this.search.keysLeft--;
    if (!mine || this.search.keysLeft < 0) return;
    const claims = (this.#tags.includes(key) ? this.objects : remaining).flatMap((each) => claimOn(each, key) ?? []);
    const isDropped = readers.some((each) => !claimOn(each, key));
    const types = claims.map(({ type }) => type);
    const isDisputed = readers.some((each) => !isSameType(claimOn(each, key)?.type ?? mine.type, mine.type));
    const schemas = [
      ...(isDropped ? [anyOf(claims.map((each) => this.#schemaOf(each)))] : []),
      ...(isDisputed ? checksOf(this.search, [mine.type], types, this.depth + 1) : []),
    ].filter((each) => keywordsOf(each).length > 0);
    if (schemas.length === 0) return;
    const condition = this.#leaving(own, key);
    const { keys } = cached(this.#demands, keyOf(condition), () => ({ condition, keys: new Map<string, Schema[]>() }));
    cached(keys, key, () => []).push(...schemas);
  }

  /** The keys that no alternative names must fit some index signature. */
  #checkRest(own: ObjectType, map: CppMap): void {
    const named = [...this.#claims.keys()];
    const value = anyOf(this.objects.flatMap(({ rest }) => (rest ? [this.search.parts.ofType(rest.value)] : [])));
    const rest = this.search.parts.ofRest(map, value, named);
    this.#others.push(implies(this.#leaving(own), { ...withProperties(named.map((key) => [key, {}])), ...rest }));
  }

  /** A tag that matches commits to an alternative that keeps it. */
  #bind(own: ObjectType, tag: string, readers: readonly ObjectType[]): void {
    const mine = own.named.get(tag);
    if (!mine || !listsLiterals(mine)) return;
    // A list of values binds only beside a different list, which another tag might rule out.
    const lists = (this.#claims.get(tag) ?? []).filter(listsLiterals);
    if (!isConstant(mine) && (this.#tags.length > 1 || new Set(lists.map(spellingOf)).size < 2)) return;
    const keepers = readers.filter((each) => claimOn(each, tag));
    if (keepers.length === readers.length) return;
    const condition = { ...this.#leaving(own), required: [tag] };
    this.#others.push(implies(condition, anyOf(keepers.map(({ type }) => this.search.parts.ofType(type)))));
  }
}

/** What the `objectors` demand of a value that is read as one of `all`, which includes them. */
function checksOf(search: Search, objectors: readonly CppType[], all: readonly CppType[], depth: number): Schema[] {
  if (depth > search.deepest || all.flatMap(leavesOf).some(({ kind }) => kind === 'value' || kind === 'custom'))
    return [];
  const rivals = new Rivals(search, objectsIn(all), depth);
  if (!allowsAnyKey(all)) for (const own of objectsIn(objectors)) rivals.hear(own);
  const [own, items] = [itemsIn(objectors, ['array']), itemsIn(all, ['array', 'tuple'])];
  const isDisputed = own.some((mine) => items.some((each) => !isSameType(each, mine)));
  const within = isDisputed ? checksOf(search, own, items, depth + 1) : [];
  const ofItems = within.length > 0 ? [implies({ type: 'array' }, { type: 'array', items: allOf(within) })] : [];
  return [...new Map([...rivals.checks(), ...ofItems].map((each) => [keyOf(each), each])).values()];
}

function deepestChecks(parts: Parts, alternatives: readonly CppType[]): Schema[] {
  for (let deepest = DEEPEST; ; deepest--) {
    const search = { parts, deepest, keysLeft: MOST_KEYS };
    const checks = checksOf(search, alternatives, alternatives, 0);
    if (search.keysLeft >= 0) return checks;
  }
}

/** A union may be written in place many times over. */
function sharedIfLong(checks: Schema[]): Schema[] {
  const text = keyOf(checks);
  if (text.length <= LONGEST_IN_PLACE) return checks;
  const name = `union-keys-${createHash('sha256').update(text).digest('hex').slice(0, 8)}`;
  return [referenceTo({ name, scope: [], schema: { allOf: checks } })];
}

/** By the first object of a union, which lives as long as its layout, and then by the text of the alternatives. */
const known = new WeakMap<object, Map<string, Schema[]>>();

/** Schemas that a value of the union must meet beside that of one alternative. */
export function unionChecks(parts: Parts, alternatives: readonly CppType[]): Schema[] {
  const alike = cached(known, objectsIn(alternatives)[0] ?? alternatives, () => new Map<string, Schema[]>());
  const key = keyOf(alternatives.map((each) => parts.ofType(each)));
  return cached(alike, key, () => sharedIfLong(deepestChecks(parts, alternatives)));
}
