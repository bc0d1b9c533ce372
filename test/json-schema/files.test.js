// The .schema.json files: what they are the schema of, and how they are kept up to date.
import fs from 'node:fs';
import path from 'node:path';
import { generate } from '../../dist/index.js';
import { strictAjv } from '../oracle/json-schema.js';
import { cmakeNeeds, listsFile, Project, useCheckout } from '../support/cmake.js';
import { describeWith, listFiles, readText, root, tempFolder, ts2cpp } from '../support/index.js';

function schemasOf(sources, options = {}) {
  const cwd = tempFolder(sources);
  const { files, diagnostics } = generate({
    files: Object.keys(sources),
    cwd,
    edition: 2,
    jsonSchema: true,
    ...options,
  });
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  const schemas = files.filter((file) => file.path.endsWith('.schema.json'));
  return Object.fromEntries(schemas.map((file) => [file.path.replace('.schema.json', ''), JSON.parse(file.text)]));
}

const rootsOf = (schema) => (schema.anyOf ?? [schema]).map(({ $ref }) => $ref.replace('#/$defs/', ''));

test('a file is the schema of the types that no other exported one contains or extends', () => {
  const all = `export interface Base { id: string } export interface Log { on: boolean } export const limit = 3;
    export namespace App { export interface Settings extends Base { log?: Log; parent?: Settings } }
    export interface Keys { keys: string[] }`;
  const sources = { 'all.ts': all, 'sub/keys.ts': "export type { Keys } from '../all.js';" };
  const schemas = schemasOf(sources, { namespace: 'acme' });
  expect(rootsOf(schemas.all)).toEqual(['App.Settings', 'Keys']);
  expect(rootsOf(schemasOf({ 'all.ts': all }, { types: ['Log'] }).all)).toEqual(['Log']);
  const validate = strictAjv().compile(schemas['sub/keys']);
  expect([{ $schema: './keys.schema.json', keys: [] }, { id: '' }].map((each) => validate(each))).toEqual([
    true,
    false,
  ]);
});

test("a schema library's lengths refuse no string that the library takes", () => {
  const source = `import * as v from 'valibot';
    const names = v.object({ wide: v.pipe(v.string(), v.minLength(4)), bytes: v.pipe(v.string(), v.minBytes(4)),
      trimmed: v.pipe(v.string(), v.trim(), v.minLength(2), v.maxLength(3)) });
    export type Names = v.InferInput<typeof names>;`;
  const cwd = tempFolder({ 'a.ts': source });
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(cwd, 'node_modules'));
  const { files } = generate({ files: ['a.ts'], cwd, edition: 2, jsonSchema: true });
  const { properties } = JSON.parse(files.at(-1).text).$defs.Names;
  const taken = (key, texts) => texts.filter((text) => strictAjv().validate(properties[key], text));
  expect(taken('wide', ['abc', 'abcd', '😀', '😀😀'])).toEqual(['abcd', '😀😀']);
  expect(taken('bytes', ['abc', 'abcd', 'éé'])).toEqual(['abcd', 'éé']);
  expect(taken('trimmed', [' a ', ' a b  ', 'abcd'])).toEqual([' a b  ']);
});

test('the command line checks and prunes its own schemas, and leaves those of a user alone', async () => {
  const mine = '{ "$comment": "By hand" }';
  const cwd = tempFolder({
    'a.ts': 'export interface A { n: number }',
    'b.ts': 'export type B = 1 | 2;',
    'out/b.schema.json': mine,
  });
  const run = (...words) => ts2cpp(['-o', 'out', ...words], { cwd });
  expect((await run('a.ts', '--json-schema')).exitCode).toBe(0);
  fs.appendFileSync(path.join(cwd, 'out/a.schema.json'), '\n');
  expect((await run('a.ts', '--json-schema', '--check')).stderr).toContain('a.schema.json is out of date');
  expect((await run('b.ts', '--json-schema')).stderr).toContain('b.schema.json is in the way');
  await run('a.ts', '--prune');
  expect(listFiles(path.join(cwd, 'out'))).toEqual(['a.hpp', 'b.schema.json']);
  expect(readText(cwd, 'out/b.schema.json')).toBe(mine);
});

describeWith(cmakeNeeds, 'JSON_SCHEMA in CMake', () => {
  test('makes a schema again when it is missing, and removes it when it is no longer asked for', async () => {
    const body = `find_package(ts2cpp CONFIG REQUIRED)
add_library(api INTERFACE)
add_ts2cpp_headers(api SOURCES a.ts OUTPUT_DIR out JSON_SCHEMA)`;
    const project = new Project({ 'CMakeLists.txt': listsFile(body), 'a.ts': 'export interface A { n: number }' });
    const out = path.join(project.binary, 'out');
    await project.configure(useCheckout);
    await project.build();
    fs.rmSync(path.join(out, 'a.schema.json'));
    await project.build();
    await project.configure();
    expect(listFiles(out)).toEqual(['a.hpp', 'a.schema.json']);
    project.replace('CMakeLists.txt', ' JSON_SCHEMA', '');
    await project.configure();
    expect(listFiles(out)).toEqual(['a.hpp']);
  });
});
