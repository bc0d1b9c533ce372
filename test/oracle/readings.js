// What a document must look like once it has been read as a shape and written back: itself, less the unknown keys.
import { alternativesOf, coversKey, declaredFor, isLiteral, isObject, memberOf, unionOf } from './shapes.js';

const NO_LOSS = { least: 0, most: 0 };

const mayBeUndefined = (shape) => alternativesOf(shape).some(({ kind }) => kind === 'undefined');

/** The element of a tuple or array that stands for each of `length` items; undefined if the length is wrong. */
export function elementsFor({ elements }, length) {
  if (length < elements.filter(({ optional }) => !optional).length) return undefined;
  const restAt = elements.findIndex(({ rest }) => rest);
  if (restAt < 0) return length <= elements.length ? elements.slice(0, length) : undefined;
  const tail = elements.slice(restAt + 1);
  return [...Array.from({ length: length - tail.length }, (_, index) => elements[Math.min(index, restAt)]), ...tail];
}

/** Reads values as shapes, and notes each rule it meets on which ts2cpp means to differ from TypeScript. */
export class Reading {
  departures = new Set();
  #losses = new Map();

  /** `turns` picks the alternatives of a union that get a turn. Without it all do, as for a value that is no literal. */
  constructor(turns) {
    this.turns = turns;
  }

  fits = (shape, value) => this.loss(shape, value) !== undefined;

  /** How many unknown keys the value has, as `{ least, most }` over the choices allowed; undefined if it does not fit. */
  loss(shape, value) {
    if (value === null || typeof value !== 'object') return this.#measure(shape, value);
    if (!this.#losses.has(value)) this.#losses.set(value, new Map());
    const known = this.#losses.get(value);
    if (!known.has(shape)) known.set(shape, this.#measure(shape, value));
    return known.get(shape);
  }

  /** The first place where `written` is not what the fitting `value` comes to; undefined if there is none. */
  difference(shape, value, written, path = '') {
    const place = () => `${path} became ${JSON.stringify(written)?.slice(0, 200)}`;
    if (written === `${value}` && alternativesOf(shape).some(({ isQuoted }) => isQuoted)) return undefined;
    if (value === null || typeof value !== 'object') return value === written ? undefined : place();
    if (shape.kind === 'union' || shape.kind === 'all') {
      const choices = shape.kind === 'all' ? shape.parts : this.#choices(shape, value).map(({ part }) => part);
      const differences = choices.map((part) => this.difference(part, value, written, path));
      return differences.includes(undefined) ? undefined : differences[0];
    }
    if (Array.isArray(value) ? !Array.isArray(written) : !isObject(written)) return place();
    const kept = this.#children(shape, value).filter(({ shapes }) => shapes.length > 0);
    for (const { key, shapes } of kept) {
      // Beside a signature of `any`, the map holds JSON values, which are kept whole.
      const isWhole =
        !memberOf({ members: [], ...shape }, key) &&
        shape.indexes?.some((index) => index.isBesideAny && coversKey(index, key));
      const differences = (isWhole ? [{ kind: 'any' }] : shapes).map((each) =>
        this.difference(each, value[key], written[key], `${path}/${key}`),
      );
      if (!differences.includes(undefined)) return differences[0];
    }
    return Object.keys(written).length === kept.length ? undefined : place();
  }

  /** Each key or index of the value, with every shape that is declared for it. */
  #children(shape, value) {
    if (shape.kind === 'any') return Object.keys(value).map((key) => ({ key, shapes: [shape] }));
    if (shape.kind === 'list')
      return elementsFor(shape, value.length)?.map((element, key) => ({ key, shapes: [element.shape] }));
    return Object.keys(value).map((key) => {
      const indexed = shape.indexes.filter((index) => coversKey(index, key));
      if (memberOf(shape, key) && indexed.some((index) => !this.loss(index.shape, value[key])))
        this.departures.add('an index signature is only about the keys that are no members');
      return { key, shapes: declaredFor(shape, key) };
    });
  }

  /** Each item of an `A[] | B[]` is an `A | B`, whose keys are checked as such. */
  #itemsHold({ parts }, items) {
    const lists = parts.map((part) => part.kind === 'list' && elementsFor(part, items.length)).filter(Boolean);
    const shapeAt = (index) => unionOf(lists.map((elements) => elements[index].shape));
    return lists.length < 2 || items.every((item, index) => this.loss(shapeAt(index), item));
  }

  /** The alternatives that may be chosen: one with a literal tag, or one that drops the fewest keys. */
  #choices(shape, value) {
    if (this.turns && Array.isArray(value) && !this.#itemsHold(shape, value)) return [];
    const turns = this.turns?.(shape.parts, value, this.fits) ?? shape.parts;
    const fitting = turns.map((part) => ({ part, loss: this.loss(part, value) })).filter(({ loss }) => loss);
    // One that drops a literal which matches may have had no turn, so it displaces none that keeps it.
    const matching = shape.parts
      .flatMap(({ members = [] }) => members)
      .filter(
        ({ key, shape: own }) =>
          isObject(value) && Object.hasOwn(value, key) && isLiteral(own) && this.fits(own, value[key]),
      );
    const keeps = (part, key) => part.kind !== 'object' || declaredFor(part, key).length > 0;
    const displaces = (rival, part) => matching.every(({ key }) => keeps(rival, key) || !keeps(part, key));
    const fewestBeside = (part) =>
      Math.min(...fitting.filter((rival) => displaces(rival.part, part)).map(({ loss }) => loss.most));
    const isTagged = ({ members = [] }) => members.some((member) => member.key in value && isLiteral(member.shape));
    return fitting.filter(({ part, loss }) => loss.least <= fewestBeside(part) || isTagged(part));
  }

  #measure(shape, value) {
    const loss = this.#measureKind(shape, value);
    return loss && shape.limit?.(value) !== false ? loss : undefined;
  }

  #measureKind(shape, value) {
    switch (shape.kind) {
      case 'any':
        return NO_LOSS;
      case 'string':
      case 'number':
      case 'boolean':
        return typeof value === shape.kind ? NO_LOSS : undefined;
      case 'literal':
      case 'template':
        return shape.values.includes(value) ? NO_LOSS : undefined;
      case 'union':
        return rangeOf(this.#choices(shape, value).map(({ loss }) => loss));
      case 'all': {
        if (shape.brands.length > 0) this.departures.add('a brand is not checked');
        const losses = shape.parts.map((part) => this.loss(part, value));
        return losses.includes(undefined) ? undefined : rangeOf(losses);
      }
      case 'list':
        return Array.isArray(value) ? this.#total(shape, value) : undefined;
      case 'object':
        return this.#measureObject(shape, value);
      default:
        return undefined;
    }
  }

  #measureObject(shape, value) {
    const required = shape.members.filter(({ optional }) => !optional);
    if (!isObject(value)) {
      const isBuiltIn = ({ key }) => key in Object(value);
      if (value !== null && required.every(isBuiltIn)) this.departures.add('an object type takes only objects');
      return undefined;
    }
    const absent = required.filter(({ key }) => !Object.hasOwn(value, key));
    if (!absent.every((member) => mayBeUndefined(member.shape))) return undefined;
    const loss = this.#total(shape, value);
    if (loss && absent.length > 0) this.departures.add('a member that may be undefined may be absent');
    const isWeak = required.length === 0 && shape.members.length > 0 && shape.indexes.length === 0;
    if (isWeak && Object.keys(value).length > 0 && !shape.members.some(({ key }) => Object.hasOwn(value, key)))
      this.departures.add('an object may have only unknown keys');
    return loss;
  }

  #total(shape, value) {
    const children = this.#children(shape, value);
    const total = { least: 0, most: 0 };
    for (const { key, shapes } of children ?? []) {
      const losses = shapes.map((each) => this.loss(each, value[key]));
      if (losses.includes(undefined)) return undefined;
      const { least, most } = rangeOf(losses) ?? lossOfMember(value[key]);
      total.least += least;
      total.most += most;
    }
    return children && total;
  }
}

function keysIn(value) {
  const items = value !== null && typeof value === 'object' ? Object.values(value) : [];
  return items.reduce((count, item) => count + keysIn(item), isObject(value) ? items.length : 0);
}

/** An unknown key takes the keys in its value with it. */
function lossOfMember(value) {
  const count = 1 + keysIn(value);
  return { least: count, most: count };
}

function rangeOf(losses) {
  if (losses.length < 2) return losses[0];
  return { least: Math.min(...losses.map(({ least }) => least)), most: Math.max(...losses.map(({ most }) => most)) };
}
