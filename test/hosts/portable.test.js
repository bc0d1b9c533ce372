// @duration 6
// MSVC's limits on literals, and compilers that do not take a header for UTF-8.
import { compileAndRun, describeWith, generateHeaders, readText } from '../support/index.js';

const UNIT = 'é"\\?\'😀\n\0 0';
const [long, longer] = [20_000, 70_000].map((bytes) => UNIT.repeat(bytes / Buffer.byteLength(UNIT) + 1));
const plain = 'x'.repeat(65_535);

let folder;
let header;
beforeAll(async () => {
  const source = `/** 長さ */
    export namespace maße { export interface Länge { /** 単位 */ größe: 'ü' | '名前' } }
    export const LONG = ${JSON.stringify(long)}, LONGER = ${JSON.stringify(longer)}, PLAIN = '${plain}';
    export interface Texts {
      tag: typeof LONGER;
      /** @cppName key */ ${plain}: 1;
      /** @default "${plain}" */ text?: string;
    }`;
  folder = await generateHeaders({ 'main.ts': source });
  header = readText(folder, 'main.hpp');
});

const literalsOf = (line) => line.match(/"[^"\\]*(?:\\.[^"\\]*)*"(?: "[^"\\]*(?:\\.[^"\\]*)*")*/g) ?? [];
const bytesOf = (piece) =>
  Buffer.from(
    piece.slice(1, -1).replace(/\\([0-7]{3})|\\(.)/g, (_, octal, other) => other ?? String.fromCharCode(`0o${octal}`)),
    'latin1',
  );

test("literals are within MSVC's limits, and each piece has whole characters", () => {
  const lines = header.split('\n').filter((line) => !/^ *(\/\/|')/.test(line));
  const literals = lines.flatMap(literalsOf).map((literal) => literal.match(/"[^"\\]*(?:\\.[^"\\]*)*"/g).map(bytesOf));
  expect(literals.some((pieces) => pieces.length > 1)).toBe(true);
  expect(literals.flat().filter((piece) => piece.length > 16_380 || `${piece}`.includes('\ufffd'))).toHaveLength(0);
  expect(literals.filter((pieces) => Buffer.concat(pieces).length >= 65_535)).toHaveLength(0);
});

test('only comments have other characters than ASCII, and none can swallow the end of its line', () => {
  expect(header.replace(/\/\/.*/g, '')).not.toMatch(/\P{ASCII}/u);
  expect(header).toContain('/// 単位');
  expect(header).toContain('struct L\\u00e4nge // Länge\n');
  expect(header).not.toMatch(/\P{ASCII}$/mu);
});

describeWith(['gcc'], 'in a legacy character set', () => {
  test('names and literals mean the same', async () => {
    const text = `#include "main.hpp"
      #include <iostream>
      int main()
      {
          using Info = json::detail::reflect<Texts>;
          ma\\u00dfe::L\\u00e4nge length;
          length.gr\\u00f6\\u00dfe = decltype(length.gr\\u00f6\\u00dfe)::\\u540d\\u524d;
          std::cout << json::detail::literal_of(length.gr\\u00f6\\u00dfe)->text << LONG << LONGER << PLAIN << Texts::tag
                    << Info::members[0].constant.text << Info::members[1].name << Texts().text;
      }`;
    const flags = ['-finput-charset=latin1', '-fexec-charset=latin1'];
    const output = await compileAndRun({ text }, { includes: [folder], flags });
    expect(output === `名前${long}${longer}${plain}${longer}${longer}${plain}${plain}`).toBe(true);
  });
});
