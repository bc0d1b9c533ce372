import fc from 'fast-check';

/** The words of declarations and documents are few, so that they often meet. */
export const KEYS = ['a', 'b', 'c', 'kind', 'x-y', 'class', 'additional', '1'];
export const LITERAL_STRINGS = ['a', 'b', 'c', 'kind', 'A', '', '1', 'x-y', 'id-1', '+', 'é😀', '"\\\n'];
export const LITERAL_NUMBERS = [0, 1, 2, -1, 1.5];
export const STRINGS = [
  ...LITERAL_STRINGS,
  'id-',
  'id-x',
  'id-1.5',
  'x-',
  'x-1',
  '2',
  '01',
  '1px',
  '-1e3px',
  'px',
  'zz',
];
export const NUMBERS = [...LITERAL_NUMBERS, 3, 4, 255, 256, -2, 2.5, -0.25, 1e21];

/** Random choices, all drawn from one of fast-check's generators. */
class Dice {
  constructor(draw) {
    this.between = (min, max) => min + draw(fc.nat, max - min);
  }

  chance(percent) {
    return this.between(0, 99) < percent;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  /** Between `min` and `max` of the items, as far as there are enough, in random order. */
  some(items, min, max) {
    const left = [...items];
    const count = Math.min(this.between(min, max), left.length);
    return Array.from({ length: count }, () => left.splice(this.between(0, left.length - 1), 1)[0]);
  }

  times(min, max, make) {
    return Array.from({ length: this.between(min, max) }, (_, index) => make(index));
  }

  /** Calls one of the `[weight, make]` options. */
  oneOf(...options) {
    return this.pick(options.flatMap(([weight, make]) => Array(Number(weight)).fill(make)))();
  }
}

/** What `make(dice)` gives for this seed. */
export function seeded(seed, make) {
  const arbitrary = fc.gen().map((draw) => make(new Dice(draw)));
  return fc.sample(arbitrary, { seed, numRuns: 1, unbiased: true })[0];
}
