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
  // A deep mapping keeps the length of an array, and so its bounds.
  `/** @maxItems 2 */ type Few = number[];
   type Deep<U> = U extends object ? { readonly [K in keyof U]: Deep<U[K]> } : U;
   type T = Deep<{ b: Few }>`,
  // An array with further members is that array.
  'type T = { a: (boolean[] & { c: string }) | number }',
  // A literal is never refined.
  'type T = { b: int64 & (1.5 | 2) }',
  'type T = { b: int64 } & { b: true | 1.5 | 2 }',
  // An alternative without values loosens no other.
  `/** @minimum 2 */ type Two = number | uint8;
   type T = { a: (integer | number | { a: string }) & ({ b: number } | Two) }`,
  'type T = { a: (2 | -1 | integer | { k: string }) & (number | uint8 | null) }',
  // A literal does not displace the refined numbers beside it.
  `/** @minimum 1.5 @maximum 3 */ type Mid = number;
   interface Of<U> { /** @integer @minimum -1 */ a: Mid | (-1 | uint8 | U) }
   type T = Of<{ k: string }>`,
  // A condition takes each refined number on its own.
  `/** @maximum 0 */ type Low = number;
   type Lists<U> = U extends number ? U[] : never;
   type T = { a: Lists<uint8 | Low> }`,
  // `any` in one index signature does not loosen the other.
  'type T = { a: Record<string, 1 | "+"> & { [key: string]: any } }',
  'type T = { a: Record<string, { b?: 1 }> & { [key: string]: any } }',
  // A boolean is data, so its object is no brand.
  'type T = { a: (number & { b: boolean }) | string }',
  // The tag of an alternative that another tag has ruled out is an unknown key.
  'type T = { kind: "a" | "b"; a: 0 } | { kind: boolean }',
  'type T = { a: "a"; b: "a" } | { a: number[] }',
  // A tag that matches is not dropped, whatever else the alternative keeps and however deep it is nested.
  'type T = { kind: "a"; b: 1; c: number } | { kind: string }',
  'type Inner = { kind: string; a: number } | { b?: number }; type T = Inner | { kind: "a"; c: number }',
  // Where the tags of two alternatives match, the keys of both are checked.
  'type T = { a: "c" } | { kind: 1 | null; b: "b"; c: string }',
  // Each index signature of an alternative holds for a key that another drops.
  'type T = { c?: number } | { [key: string]: unknown; [key: number]: boolean; x: null }',
  // An optional literal is no tag that rules out a map.
  'type T = { [key: string]: number } | { m?: "a" | "b" }',
  // `@integer` adds to the bounds of an alias.
  '/** @minimum 1 @maximum 2.5 */ type Few = uint8; type T = { /** @integer */ a: Few }',
  // No array is a number.
  'type T = { a: (number[] | null) & ({ kind: string } | number) }',
];

describeWith(toolchains.clang.needs, 'faults that random declarations showed', () => {
  test('stay mended', async () => {
    const { counts, disagreements } = await compareGiven(sources, 'clang');
    expect(disagreements).toEqual([]);
    expect(counts.untold).toBe(0);
    expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(sources.length);
  });
});
