// The oracle's rule for unions, held to what the checker demands of an object literal. No generated code takes part.
import { seeded } from '../property/dice.js';
import { randomDocuments } from '../property/documents.js';
import { Alternatives } from './alternatives.js';
import { complaintsAbout } from './checker.js';
import { Reading } from './readings.js';
import { isObject, shapesOf } from './shapes.js';
import { judge } from './verdict.js';

const MEMBER_TYPES = `'a'; 'a'; 'b'; 'c'; 1; true; null; 'a' | 'b'; 1 | null; boolean; string; string; number; number;
  string | null; number[]; unknown; \`id-\${number}\``.split(';');

function randomUnion(dice) {
  const member = (key) => `${key}${dice.chance(25) ? '?' : ''}: ${dice.pick(MEMBER_TYPES)}`;
  const object = () =>
    dice.chance(8)
      ? `Record<string, ${dice.pick(MEMBER_TYPES)}>`
      : `{ ${dice.some(['kind', 'a', 'b', 'c'], 1, 3).map(member)} }`;
  return dice.times(2, 4, object).join(' | ');
}

test('an object literal is refused for the keys and the values that the checker refuses it for', () => {
  const cases = seeded(1, (dice) => {
    const types = dice.times(200, 200, () => randomUnion(dice));
    return shapesOf('', types, ['id-1', 'id-1.5']).flatMap((shape, index) =>
      randomDocuments(dice, shape, 30).map((value) => ({ type: types[index], shape, value })),
    );
  })
    .filter(({ shape, value }) => shape.kind === 'union' && isObject(value))
    .map(({ type, shape, value }) => {
      const reading = new Reading();
      const alternatives = new Alternatives(shape.parts, value, reading.fits);
      const fits = reading.fits(shape, value);
      const outcome =
        alternatives.unknownKeys().length > 0 ? 'unknown key' : alternatives.keysHold() ? 'fine' : 'value';
      return (
        fits && reading.departures.size === 0 && { code: `(${JSON.stringify(value)}) satisfies ${type};`, outcome }
      );
    })
    .filter(Boolean);
  const complaints = complaintsAbout(
    '',
    cases.map(({ code }) => code),
  );
  expect(cases.filter(({ outcome }, index) => (outcome === 'fine') !== (complaints[index] === undefined))).toEqual([]);
  for (const outcome of ['unknown key', 'value', 'fine'])
    expect(cases.filter((each) => each.outcome === outcome).length).toBeGreaterThan(30);
});

const HOOK = `{ action: 'renamed'; title: string; sender: string } | { sender: string }`;
const AXIS = `{ column: string; reduce?: 'sum' | 'mean' } | { constant?: number }`;
const NESTED = `{ p: { x: number } } | { p: { y: number } }`;
const SHAPE = `{ kind: 'dot'; r: number } | { kind: 'box'; w: number }`;

// The checker takes each of these for a variable that holds it, so a refusal departs from it.
test.each([
  [HOOK, { sender: 'a', other: 1 }, 'accepted'],
  [HOOK, { action: 'renamed', title: null, sender: 'a' }, 'departing'],
  [HOOK, { action: 'renamed', sender: 'a' }, 'departing'],
  [HOOK, { action: 'other', sender: 'a' }, 'departing'],
  [HOOK, { title: 'a', sender: 'a' }, 'accepted'],
  [AXIS, { column: 'price', reduce: 'maen', constant: 1 }, 'departing'],
  [AXIS, { reduce: 'sum', constant: 1 }, 'open'],
  [NESTED, { p: { x: 1, y: 'one' } }, 'departing'],
  [`{ x: number }[] | { y: number }[]`, [{ x: 1, y: 'one' }], 'departing'],
  [`{ x: number } | {}`, { x: 'one' }, 'accepted'],
  [SHAPE, { kind: 'dot', r: 1, w: 'wide' }, 'accepted'],
  [`{ kind: 'a' | 'b'; a: 0 } | { kind: boolean }`, { a: 0, kind: true }, 'accepted'],
  [`{ kind: 'a'; a: 0 } | { kind: string; b: number } | { c?: number }`, { a: 0, kind: 'b' }, 'open'],
  [`{ kind: 1; c: 'c' } | { kind?: true; c: number } | { c?: number }`, { kind: 1, c: 2 }, 'open'],
])('%s with %j is %s', (type, value, verdict) => {
  const [shape] = shapesOf('', [type]);
  expect(judge({ shape, value }, undefined, { refusal: 'no' }).verdict).toBe(verdict);
});
