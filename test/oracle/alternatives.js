// Which alternatives of a union get a turn at a value. `fits(shape, value)` is the caller's reading.
import { alternativesOf, declaredFor, isLiteral, isObject, memberOf, unionOf } from './shapes.js';

const listsValues = ({ shape }) => isLiteral(shape);

/** Nobody doubts that `kind: 'dot'` is a tag. Whether `mode?: 'a' | 'b'` or `on: boolean` is one is left open. */
const isPlainTag = ({ shape, optional }) => !optional && shape.kind === 'literal' && shape.values[0] !== null;

const isEmpty = ({ members, indexes }) => members.length === 0 && indexes.length === 0;
const declares = (object, key) => declaredFor(object, key).length > 0;

function spellingOf({ shape, optional }) {
  const parts = alternativesOf(shape).map(({ kind, values = '' }) => kind + JSON.stringify(values));
  return [...new Set([...parts, ...(optional ? ['undefined""'] : [])])].sort().join();
}

const differ = (members) => new Set(members.map(spellingOf)).size > 1;
const isTemplate = ({ shape, optional }) => shape.kind === 'template' && !optional;

/** Remembers the answers for each list of shapes and key. A syntax tree asks the same of every node. */
function remembered(answer) {
  const lists = new WeakMap();
  return (shapes, key) => {
    const answers = lists.get(shapes) ?? lists.set(shapes, new Map()).get(shapes);
    return answers.get(key) ?? answers.set(key, answer(shapes, key)).get(key);
  };
}

/** TypeScript narrows by a key that has several types among the alternatives, of which one lists its values. */
const isDiscriminant = remembered((objects, key) => {
  const members = objects.flatMap((object) => memberOf(object, key) ?? []);
  return differ(members) && members.some((each) => listsValues(each) || isTemplate(each));
});

/** What the manual calls a tag. */
const isPromisedTag = remembered((objects, key) => {
  const members = objects.flatMap((object) => memberOf(object, key) ?? []);
  return differ(members.filter(listsValues)) || members.some(isPlainTag);
});

const isEitherTag = (objects, key) => isDiscriminant(objects, key) || isPromisedTag(objects, key);

function hasNoValue({ kind, parts }) {
  if (kind === 'union') return parts.every(hasNoValue);
  const sortOf = (part) => (part.values ? typeof part.values[0] : part.kind);
  return kind === 'never' || (kind === 'all' && new Set(parts.map(sortOf)).size > 1);
}

/** The object alternatives of a union, as the tags of an object narrow them. */
export class Alternatives {
  constructor(objects, value, fits, narrowsBy = isDiscriminant, order = Object.keys(value)) {
    this.objects = objects;
    this.value = value;
    this.fits = fits;
    // TypeScript checks no key of a literal if `{}` is among the alternatives.
    this.checksKeys = !objects.some(isEmpty);
    this.keys = Object.keys(value);
    this.accepts = (object, key) =>
      declares(object, key) && declaredFor(object, key).every((shape) => fits(shape, value[key]));
    this.tags = order.filter((key) => narrowsBy(objects, key));
    /** What the tags leave, as in TypeScript: an alternative that does not declare a tag's key is not ruled out. */
    this.remaining = this.tags.reduce((left, key) => this.#narrow(left, key), objects);
  }

  /** TypeScript takes the tags as they are written, but JSON keys have no order. These are the orders that may differ. */
  orders(objects = this.objects) {
    const narrowing = this.tags.filter((key) => this.#narrow(objects, key).length < objects.length);
    const orders = narrowing.flatMap((key) => this.orders(this.#narrow(objects, key)).map((rest) => [key, ...rest]));
    return orders.length > 0 ? orders : [this.tags];
  }

  #narrow(objects, key) {
    if (!objects.some((object) => this.accepts(object, key))) return objects;
    return objects.filter((object) => this.accepts(object, key) || !declares(object, key));
  }

  unknownKeys() {
    return this.keys.filter((key) => !this.remaining.some((object) => declares(object, key)));
  }

  /** For `{ p: A } | { p: B }`, the value of `p` is read as `A | B`, so that the keys within it are checked too. */
  #holds(objects, key) {
    const declared = objects.flatMap((object) => declaredFor(object, key));
    if (declared.length === 0) return true;
    return objects.some((object) => this.accepts(object, key)) && this.fits(unionOf(declared), this.value[key]);
  }

  /** Whether each key that one of these declares has a value that one of them accepts. */
  keysHold(objects = this.remaining) {
    return !this.checksKeys || this.keys.every((key) => this.#holds(objects, key));
  }

  #matchingTags(object, isTag) {
    return object.members
      .filter((member) => isTag(member) && Object.hasOwn(this.value, member.key) && this.accepts(object, member.key))
      .map(({ key }) => key);
  }

  /** The remaining alternatives that drop no tag which matches. */
  #keepingTags(isTag) {
    const tags = this.remaining.flatMap((object) => this.#matchingTags(object, isTag));
    return this.remaining.filter((object) => tags.every((key) => declares(object, key)));
  }

  /** Whether `object` drops a matching tag only of alternatives that refuse a tag which it takes itself. */
  #overrulesWhatItDrops(object) {
    const overrules = (other) =>
      this.tags.some((key) => this.accepts(object, key) && declares(other, key) && !this.accepts(other, key));
    const dropsTagOf = (other) => this.#matchingTags(other, listsValues).some((key) => !declares(object, key));
    return this.objects.filter(dropsTagOf).every(overrules);
  }

  /** Those that get a turn whatever counts as a tag. */
  sureTurns() {
    const turns = this.#keepingTags(listsValues);
    const holds = [this.remaining, turns, this.#keepingTags(isPlainTag)].every((each) => this.keysHold(each));
    return holds ? turns.filter((object) => this.#overrulesWhatItDrops(object)) : [];
  }

  /** Those that get one in some reading. It is open whether one without a turn still declares keys. */
  possibleTurns() {
    const keeping = this.#keepingTags(isPlainTag);
    const turns = this.remaining.filter(
      (object) => keeping.includes(object) || this.#matchingTags(object, listsValues).length > 0,
    );
    if (this.keysHold()) return turns;
    const narrows = (member) => listsValues(member) && this.tags.includes(member.key);
    return [turns, keeping, this.#keepingTags(listsValues), this.#keepingTags(narrows)]
      .filter((each) => this.keysHold(each))
      .flat();
  }
}

/** The object alternatives, and if some have no value, also the others alone. */
const objectLists = remembered((parts) => {
  const objects = parts.filter(({ kind }) => kind === 'object');
  const inhabited = objects.filter(({ members }) => members.every((each) => each.optional || !hasNoValue(each.shape)));
  return inhabited.length < objects.length ? [objects, inhabited] : [objects];
});

/** As TypeScript narrows; by the manual's tags; by both; and each in any order. */
function narrowings(parts, value, fits) {
  return objectLists(parts).flatMap((objects) => {
    const tagsBy = (narrowsBy) => JSON.stringify(Object.keys(value).filter((key) => narrowsBy(objects, key)));
    const differing = new Map([isDiscriminant, isPromisedTag, isEitherTag].map((rule) => [tagsBy(rule), rule]));
    return [...differing.values()].flatMap((narrowsBy) =>
      new Alternatives(objects, value, fits, narrowsBy)
        .orders()
        .map((order) => new Alternatives(objects, value, fits, narrowsBy, order)),
    );
  });
}

/** `(Id | string) & Id` comes to `Id | (string & Id)`, in which nobody means a brand. */
function isChanceBrand({ brands = [] }, parts) {
  const isLike = (brand, part) => part.members && brand.members?.every(({ key }) => memberOf(part, key));
  return brands.some((brand) => brand.members?.length > 0 && parts.some((part) => isLike(brand, part)));
}

/** The alternatives that get a turn however the rule is read. */
export function sureTurns(parts, value, fits) {
  if (!isObject(value)) return parts.filter((part) => !isChanceBrand(part, parts));
  const turns = narrowings(parts, value, fits).map((each) => each.sureTurns());
  return parts.filter((part) => turns.every((each) => each.includes(part)));
}

/** Those that get one in some reading of it. */
export function possibleTurns(parts, value, fits) {
  if (!isObject(value)) return parts;
  return [...new Set(narrowings(parts, value, fits).flatMap((each) => each.possibleTurns()))];
}
