// @duration 30
// Headers of separate runs never take different types of one name for each other.
import fs from 'node:fs';
import path from 'node:path';
import { describeWith, listFiles, tempFolder, toolchains, tryCompile, writeFiles } from '../support/index.js';
import { generateFrom } from './support.js';

/** What the compiler says of a file that includes the api.hpp of each run. */
async function messagesFor(...runs) {
  const folder = tempFolder();
  for (const [index, run] of runs.entries()) {
    const sources = typeof run === 'string' ? { 'api.ts': run } : run;
    const { files, problems } = generateFrom(sources, { files: Object.keys(sources) });
    expect(problems).toEqual([]);
    writeFiles(folder, Object.fromEntries(files.map((file) => [`${index}/${file.path}`, file.text])));
  }
  // GCC takes files for one only if their times agree too.
  for (const file of listFiles(folder)) fs.utimesSync(path.join(folder, file), 1, 1);
  const includes = runs.map((_, index) => `#include "${index}/api.hpp"\n`).join('');
  const text = `namespace metric { struct Own {}; } namespace imperial { struct Own {}; }\n${includes}`;
  return (await tryCompile({ text }, { includes: [folder], syntaxOnly: true })).stderr;
}

const UNITS = ['metric', 'imperial']
  .map((name) => `export namespace ${name} { export interface Length { n: number } export enum Unit { one, two } }`)
  .join('\n');

describeWith(toolchains.gcc.needs, 'types of one name', () => {
  test.each([
    ['a member', 'export interface Order { length: #.Length }', 'a different Order'],
    ['an item', 'export interface Order { lengths: Record<string, (#.Unit | null)[]> }', 'a different Order'],
    ['a base', 'export type Order = #.Length | Order[];', 'a different Order'],
    ['a C++ type', 'export interface Order { /** @cppType #::Own */ own: string }', 'a different Order'],
    ['a default', 'export interface Order { /** @default "#::m" */ unit?: string }', 'a different Order'],
    ['a constant', "export const UNIT = '#::m';", 'a different UNIT'],
    ['a parameter', '/** @service */ export interface Shop { cut(a: #.Length, b: number): void }', 'a different Shop'],
    ['a method', '/** @service */ export interface Shop { /** @method #::cut */ cut(): void }', 'a different Shop'],
    ['an alias', 'type Size = #.Length; export interface Order { size: Size }', 'conflicting declaration'],
    ["an alias's rule", 'type Id = `#${string}`; export interface Order { id: Id }', 'redefinition of'],
  ])('do not compile together if they differ in %s', async (_, source, message) => {
    const runs = ['metric', 'imperial'].map((name) => `${UNITS}\n${source.replace('#', name)}`);
    expect(await messagesFor(...runs)).toContain(message);
  });

  test('do not compile together if only what their headers include differs', async () => {
    const api = "import type { Length } from './units'; export interface Order { length: Length }";
    const runs = ['number', 'string'].map((type) => ({
      'api.ts': api,
      'units.ts': `export interface Length { n: ${type} }`,
    }));
    expect(await messagesFor(...runs)).toMatch(/redefinition of .struct Length/);
  });

  test('do not hide each other', async () => {
    const nearer = 'export namespace shop { export interface Length { inches: number } }';
    const user =
      'export interface Length { mm: number } export namespace shop { export interface Order { of: Length } }';
    expect(await messagesFor(nearer, user)).toContain('another Length hides this one');
  });

  test('are one type if they agree, however each header qualifies a name', async () => {
    const run = (more) => `export interface Id { n: number }
      export namespace shop { export interface Order { id: Id } ${more} }`;
    expect(await messagesFor(run(''), run('/** @cppName Id */ export interface Nearer { s: string }'))).toBe('');
  });
});
