// The generator's source stays in small folders, with few files that need each other.
import path from 'node:path';
import { listFiles, readText, root } from '../support/index.js';

const source = path.join(root, 'src');
const files = listFiles(source);

/** Imports of types count too. */
const imports = new Map(
  files.map((file) => [
    file,
    [...readText(source, file).matchAll(/from '(\.[^']*)\.js'/g)].map(([, name]) =>
      path.posix.join(path.posix.dirname(file), `${name}.ts`),
    ),
  ]),
);

function reachedFrom(file) {
  const reached = new Set([file]);
  for (const each of reached) for (const next of imports.get(each)) reached.add(next);
  return reached;
}

test('no cycle of imports spans more than 7 files', () => {
  const reached = new Map(files.map((file) => [file, reachedFrom(file)]));
  const cycles = files.map((file) => [...reached.get(file)].filter((other) => reached.get(other).has(file)).sort());
  expect([...new Set(cycles.filter((cycle) => cycle.length > 7).map(String))]).toEqual([]);
});

test('no folder holds more than 25 files', () => {
  const folders = files.map((file) => path.posix.dirname(file));
  expect(folders.filter((folder, at) => folders.slice(0, at).filter((each) => each === folder).length >= 25)).toEqual(
    [],
  );
});
