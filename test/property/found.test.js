// Declarations that the differential test once got a wrong answer for, reduced.
import { describeWith, toolchains } from '../support/index.js';
import { compareGiven } from './batch.js';

const sources = [
  // An array is no brand.
  'type T = { a: string } & { a?: string[] } | number',
  // `any` in one part does not loosen the other.
  'type T = { a: { b: number }; c?: any } & { a?: any; c: string }',
  // libstdc++ tries a box as the first member of each alternative.
  'type T = { a: T | null } | { b: T | null } | { c: number; d: T[] } | [T, T]',
  // A key is numeric only in the spelling that JavaScript gives a number.
  'type T = { [key: number]: boolean }',
];

describeWith(toolchains.clang.needs, 'faults that random declarations showed', () => {
  test('stay mended', async () => {
    const { counts, disagreements } = await compareGiven(sources, 'clang');
    expect(disagreements).toEqual([]);
    expect(counts.untold).toBe(0);
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(sources.length);
  });
});
