// What the generator says of defaults and formats, and the types that it chooses.
import path from 'node:path';
import { declarationsIn, generateFrom } from '../generator/support.js';
import { root, tempFolder, ts2cpp } from '../support/index.js';

const second = (sources, options) => generateFrom(sources, { edition: 2, ...options });
const codeOf = ({ files }) => declarationsIn(files[0].text);

const bodyOf = (members) =>
  `export interface Body {\n${members.join('\n')}\n}\n/** @maxItems 8 */ type Key = Uint8Array;`;

const installed = (members) => ({
  'main.ts': `export type { Body } from '@acme/api';`,
  'node_modules/@acme/api/index.d.ts': bodyOf(members),
});

describe('a @default that gives no value', () => {
  const members = [
    '/** @default the current folder */ a?: string;',
    '/** @default 300 */ b?: string;',
    '/** @default "2026-02-30" */ c?: Date;',
    '/** @format int64 @default [1] */ d?: string[];',
    '/** @minItems 4 @default "AAAA" */ k?: Key;',
    '/** @default `os.cpus().length` */ e?: number;',
  ];

  test("is a warning in a project's own file, unless it is code", () => {
    const result = second(bodyOf(members));
    expect(result.problems).toEqual([
      "main.ts:2:5: warning: @default is not a literal, so 'a' has no default",
      "main.ts:3:5: warning: @default does not fit the type, so 'b' has no default",
      "main.ts:4:5: warning: @default does not fit the type, so 'c' has no default",
      "main.ts:5:19: warning: @default does not fit the type, so 'd' has no default",
      "main.ts:6:17: warning: @default does not fit the type, so 'k' has no default",
    ]);
    expect(codeOf(result)).not.toContain('defaulted_t');
  });

  test('is a note in an installed package', () => {
    const { problems, messages } = second(installed(members), { werror: true });
    expect([problems.length, messages.length]).toEqual([0, members.length]);
  });
});

test('a @default on an optional parameter is a warning in edition 2', () => {
  const source = '/** @service */ export interface S { f(/** @default 7 */ n?: number): number }';
  expect(second(source).problems).toEqual([
    expect.stringMatching(/:1:44: warning: @default changes nothing: .* 'n' of 'f'/),
  ]);
  expect(generateFrom(source).problems).toEqual([]);
});

test('a format can make alternatives one type, and edition 1 keeps all apart', () => {
  const source = `/** @maximum 1 */ type Low = number; /** @integer @minimum 5 */ type High = number;
    export interface Row { /** @format uint8 */ a: Low | High; b: High | 0; /** @open */ c: High | 0; d: High | 0.5 }`;
  expect(codeOf(second(source))).toContain(
    'std::uint8_t a; integer_t b; std::variant<High, RowC2> c; std::variant<High, RowD2> d;',
  );
  expect(codeOf(generateFrom(source))).toContain(
    'std::variant<std::uint8_t, std::uint8_t> a; std::variant<High, RowB2> b;',
  );
});

describe('the note on defaults that are always written', () => {
  const members = ['/** @default false */ a?: boolean;', '/** @default 1 */ b?: number;'];

  test('is printed once in edition 1, and does not fail --werror', async () => {
    const { exitCode, stderr } = await ts2cpp(['main.ts', '-o', 'out', '--werror'], {
      cwd: tempFolder(installed(members)),
    });
    expect(exitCode).toBe(0);
    expect(stderr.match(/note: .*/g)).toEqual([
      'note: 2 members of @acme/api have a @default, which is written even where nobody has set it',
    ]);
  });

  test("is not given in edition 2, nor for a project's own defaults", () => {
    expect(second(installed(members)).messages).toEqual([]);
    expect(generateFrom(bodyOf(members)).messages).toEqual([]);
  });
});

test("Node's Buffer is bytes, also through computed types, and so is what extends a Uint8Array", () => {
  const result = second(
    `/// <reference path=${JSON.stringify(path.join(root, 'node_modules/@types/node/index.d.ts'))} />
    interface Digest extends Uint8Array {}
    interface Raw { a: Buffer; b: Buffer<ArrayBuffer> | Uint8Array; c: Readonly<Uint8Array>; d: Uint8Array & { __brand: 1 } }
    export interface Data extends Required<Raw> { e: Digest }`,
  );
  expect(result.problems).toEqual([]);
  expect(codeOf(result)).toContain('struct Data { bytes_t a; bytes_t b; bytes_t c; bytes_t d; Digest e; };');
  expect(codeOf(result)).toContain('using Digest = bytes_t;');
});

describe('formats', () => {
  const source = `type Int32 = number;
    export interface Row {
      /** Format: int64 */ a: number;
      /** Format: int32 */ b: { c: boolean };
      /** Format: date-time */ d: string;
      /** The Format: int8 of it. */ e: number;
      /**
       * Format: int64
       * @format uint8
       */
      f: number;
      g: Int32;
    }`;

  test('count as a line of a comment and in any letter case, with never a warning', () => {
    const result = second(source);
    expect(result.messages).toEqual([]);
    expect(codeOf(result)).toContain('std::int64_t a; RowB b; string_t d; number_t e; std::uint8_t f; Int32 g;');
    expect(codeOf(result)).toContain('using Int32 = std::int32_t;');
  });

  test('do not in edition 1', () => {
    const code = codeOf(generateFrom(source));
    expect(code).toContain('number_t a; RowB b; string_t d; number_t e; std::uint8_t f; Int32 g;');
    expect(code).toContain('using Int32 = number_t;');
  });

  test('that cannot apply to a wire type are warnings', () => {
    const { problems } = second(`export interface Row {
      /** @minLength 1 */ a: Date;
      /** @format int64 */ b: \`id-\${number}\`;
      /** @format float */ c: bigint;
    }`);
    expect(problems.map((each) => /@\w+ changes nothing/.exec(each)?.[0])).toEqual([
      '@minLength changes nothing',
      '@format changes nothing',
      '@format changes nothing',
    ]);
  });
});

test('only a header with bytes or dates includes what they need', () => {
  const includesOf = (source) => second(source).files[0].text.match(/(?<=^#include ).*/gm);
  expect(includesOf('export interface A { n: bigint }')).toEqual(['<ts2cpp/json.hpp>']);
  expect(includesOf('export type A = Record<string, Date[]>;')).toEqual([
    '<ts2cpp/json.hpp>',
    '<ts2cpp/json/date.hpp>',
  ]);
});
