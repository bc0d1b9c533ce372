// The tags of other tools, and defaults that are written as code.
import { declarationsIn, generateFrom } from './support.js';

const prelude = `type int32 = number;
/** @integer */ type Count = number;
type Tagged = { kind: 'a' } | { kind: 'b' | 'c' };
export interface A {`;

/** Each `[comment, type]` is a member on a line of its own. Gives the members that are warned of, and how. */
function warningsOf(members) {
  const lines = members.map(([comment, type], index) => `/** ${comment} */ m${index}: ${type};`);
  const { diagnostics } = generateFrom([prelude, ...lines, '}'].join('\n'));
  return diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map(({ location, severity, message }) => [members[location.line - 5], location.column, severity, message]);
}

function expectWarnings(members) {
  const expected = members.map((member) => [member, 5, 'warning', `${member[0].split(' ')[0]} is ignored`]);
  expect(warningsOf(members)).toEqual(expected);
}

test('a tag that would change what is accepted is a warning', () => {
  expectWarnings([
    ['@nullable', 'string'],
    ['@nullable false', 'string | null'],
    ['@additionalProperties false', '{ a: 1 }'],
    ['@additionalProperties {"type": "string"}', '{ a: 1 }'],
    ['@asType string', 'number'],
    ['@asType Other', 'number'],
    ['@TJS-type string', 'number'],
    ['@TJS-format email', 'string'],
    ['@TJS-minimum 1', 'number'],
    ['@TJS-ignore', 'number'],
    ['@type integer', 'number'],
    ['@type uint32', 'int32'],
    ['@type {int}', 'number'],
    ['@const 5', 'number'],
    ['@enum ["a"]', "'a' | 'b'"],
    ['@discriminator kind', '{ kind: string } | { n: number }'],
    ['@items {"type": "integer"}', 'number[]'],
    ['@items 3', 'number[]'],
    ['@length 3', 'string'],
    ['@contains {"const": 1}', 'number[]'],
    ['@propertyNames {"pattern": "^a"}', 'Record<string, 1>'],
    ['@required ["a"]', '{ a?: 1 }'],
    ['@if {"required": ["a"]}', '{ a?: 1 }'],
    ['@ref other.json#/definitions/A', 'unknown'],
    ['@isInt must be whole', 'number'],
    ['@isLong', 'number'],
    ['@isDateTime', 'string'],
    ['@minDate 2020-01-01', 'Date'],
    ['@elementMinLength 1', 'string[]'],
    ['@schema .email()', 'string'],
  ]);
});

test('so is one with a dot or a dollar sign in its name', () => {
  expectWarnings([
    ['@items.minimum 0', 'number[]'],
    ['@additionalProperties.type integer', 'Record<string, number>'],
    ['@$ref other.json', 'unknown'],
  ]);
});

test('a tag that repeats the type is none', () => {
  const members = [
    ['@nullable', 'string | null'],
    ['@nullable', 'unknown'],
    ['@nullable false', 'string'],
    ['@additionalProperties true', '{ a: 1 }'],
    ['@additionalProperties false @strict', '{ a: 1 }'],
    ['@asType string', 'Date'],
    ['@asType integer', 'number'],
    ['@TJS-type integer', 'number'],
    ['@TJS-type number', 'number | null'],
    ['@type int32', 'int32'],
    ['@type uint8 @format uint8', 'number'],
    ['@isInt', 'Count'],
    ['@isInt @integer', 'number'],
    ['@isString must be text', 'string'],
    ['@const "a"', "'a'"],
    ['@enum ["a", "b", null]', "'a' | 'b' | null"],
    ['@discriminator kind', 'Tagged'],
    ['@nullable @cppType Mine', 'string'],
  ];
  expect(warningsOf(members)).toEqual([]);
});

test('nor is documentation', () => {
  const comments = [
    ...['@enum {string}', '@constant', '@const', '@const {number}', '@type {string}', '@type {?Object}', '@type Thing'],
    ...[
      '@required',
      '@ignore',
      '@internal',
      '@hidden',
      '@readonly',
      '@deprecated',
      '@see {@link A}',
      '@defaultValue 1',
    ],
    ...['@ref https://example.com/page', '@schema Name', '@length of the side', '@element div', '@TJS-title Name'],
    ...['Like @if and @else in Sass.', 'Not `@nullable`.', '@constructor', '@toString'],
  ];
  expect(warningsOf([...comments.map((comment) => [comment, 'string']), ['@nullable', '() => void']])).toEqual([]);
});

test('a declaration and a parameter are warned of too, with the way out', () => {
  const { diagnostics } = generateFrom(`/** @additionalProperties false */ export interface A { n: number }
/** @nullable */ export type B = string;
/** @service */ export interface C { run(/** @isInt */ n: number): void }
/** @nullable */ interface Unreached {}`);
  expect(diagnostics.map(({ location, hint }) => [location.line, hint])).toEqual([
    [1, 'write @strict'],
    [2, 'add `| null` to the type'],
    [3, 'write @integer'],
  ]);
});

test('a copy of a member with another type is no cause for a warning', () => {
  const source = `export interface A { /** @nullable */ a: string | null }
export type Set = { [K in keyof A]: boolean };`;
  expect(generateFrom(source).problems).toEqual([]);
});

test.each(['`60`', '`60`, or less at night', '\n * ```json\n * 60\n * ```\n'])(
  'the default %j is a comment',
  (text) => {
    const { problems, files } = generateFrom(`export interface A {\n/** @default ${text} */ watts?: number }`);
    expect([problems, declarationsIn(files[0].text)]).toEqual([
      [],
      expect.stringContaining('optional_t<number_t> watts;'),
    ]);
  },
);
