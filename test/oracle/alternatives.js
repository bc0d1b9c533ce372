// Which object alternatives of a union get a turn at an object. `fits(shape, value)` is the caller's reading.
import { alternativesOf, declaredFor, isLiteral, memberOf } from './shapes.js';

const listsValues = ({ shape }) => isLiteral(shape);

/** Nobody doubts that `kind: 'dot'` is a tag. Whether `mode?: 'a' | 'b'` or `on: boolean` is one is left open. */
const isPlainTag = ({ shape, optional }) =>
  !optional && shape.kind === 'literal' && typeof shape.values[0] === 'string';

const declares = (object, key) => declaredFor(object, key).length > 0;

/** TypeScript tells alternatives apart by a key that has several types among them, of which one lists its values. */
function isDiscriminant(objects, key) {
  const members = objects.flatMap((object) => memberOf(object, key) ?? []);
  const spelling = ({ shape, optional }) => {
    const parts = alternativesOf(shape).map(({ kind, values = '' }) => kind + JSON.stringify(values));
    return [...new Set([...parts, ...(optional ? ['undefined""'] : [])])].sort().join();
  };
  return (
    members.some((member) => listsValues(member) || (member.shape.kind === 'template' && !member.optional)) &&
    new Set(members.map(spelling)).size > 1
  );
}

export class Alternatives {
  constructor(objects, value, fits) {
    this.value = value;
    this.keys = Object.keys(value);
    this.accepts = (object, key) =>
      declares(object, key) && declaredFor(object, key).every((shape) => fits(shape, value[key]));
    /** What the tags leave, as in TypeScript: an alternative that does not declare a tag's key is not ruled out. */
    this.remaining = this.keys
      .filter((key) => isDiscriminant(objects, key))
      .reduce((left, key) => this.#narrow(left, key), objects);
  }

  #narrow(objects, key) {
    if (!objects.some((object) => this.accepts(object, key))) return objects;
    return objects.filter((object) => this.accepts(object, key) || !declares(object, key));
  }

  unknownKeys(objects = this.remaining) {
    return this.keys.filter((key) => !objects.some((object) => declares(object, key)));
  }

  /** Whether each key that one of these declares has a value that one of them accepts. */
  keysHold(objects = this.remaining) {
    const unknown = this.unknownKeys(objects);
    return this.keys.every((key) => unknown.includes(key) || objects.some((object) => this.accepts(object, key)));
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

  /** Those that get a turn however the rule is read. */
  sureTurns() {
    const turns = this.#keepingTags(listsValues);
    return [this.remaining, turns, this.#keepingTags(isPlainTag)].every((each) => this.keysHold(each)) ? turns : [];
  }

  /** Those that get one in some reading. It is open whether one without a turn still declares keys. */
  possibleTurns() {
    const keeping = this.#keepingTags(isPlainTag);
    const turns = this.remaining.filter(
      (object) => keeping.includes(object) || this.#matchingTags(object, listsValues).length > 0,
    );
    if (this.keysHold()) return turns;
    return [turns, keeping, this.#keepingTags(listsValues)].filter((each) => this.keysHold(each)).flat();
  }
}
