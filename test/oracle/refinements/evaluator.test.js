// What refinements mean, in examples. No generated code takes part.
import { Reading } from '../readings.js';
import { inQuery } from '../shapes.js';
import { refine } from './index.js';

const prelude = `
  type uint8 = number; type int64 = number;
  /** @minimum 1 */
  type Count = number;
  interface User {
    /** @minimum 18 */ age: number;
    /** @maxLength 1 @minItems 1 */ tags: ('long' | Initial)[];
    /** @integer */ spot: number[] | { x: number } | 0.5;
  }
  /** @maxLength 3 */
  type Initial = string;
  interface Span<T> { low: T }
  type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
  type Payload<T> = T extends { result: infer R } ? R : never;
  type Lists<T> = T extends unknown ? T[] : never;
  declare function rate(level: uint8, score: number): int64;`;

/** A type, a value that it takes, and one that only a refinement keeps from it. */
const examples = [
  ['DeepPartial<{ a: Span<uint8>; b: Span<number> }>', { b: { low: 0.5 } }, { a: { low: 256 } }],
  ['Payload<{ code: number; result: int64 }>', 256, 0.5],
  ['Parameters<typeof rate>', [1, 0.5], [0.5, 1]],
  ['number extends uint8 ? Count : uint8', 1.5, 0],
  ['uint8 | Count | -1', -1, 0.5],
  ['uint8 & Count', 1, 0],
  ['Lists<uint8 | Count>', [1.5, 256], [0, 1.5]],
  ['[User["age"], { [K in keyof User]: number }["age"]]', [18, 1], [1, 18]],
  ['DeepPartial<User>', { tags: ['long', 'é'] }, { tags: [] }],
  ['User["tags"]', ['😀'], ['ab']],
  ['User["spot"][]', [0.5, { x: 0.5 }], [[0.5]]],
  ['Record<string, uint8> & { [key: number]: Count }', { a: 0, 1: 1 }, { 1: 0 }],
];

const refinedAs = (types) =>
  inQuery({ prelude, types }, (query) => ({ shapes: query.shapes, ...refine(query, query.nodes, query.shapes) }));

test.each(examples)('%s takes %j, and not %j', (type, good, bad) => {
  const { shapes, refined } = refinedAs([type]);
  const { fits } = new Reading();
  expect([fits(refined[0], good), fits(refined[0], bad), fits(shapes[0], bad)]).toEqual([true, false, true]);
});

test('the evaluator is not believed where the checker has another type', () => {
  const types = ['{ a: uint8[] }', '{ a: string[] }'];
  const { doubt } = inQuery({ prelude, types }, (query) => refine(query, [query.nodes[0]], [query.shapes[1]]));
  expect(doubt).toBe('the checker comes to another type');
});
