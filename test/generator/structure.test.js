// The source stays in small folders, with few files that need each other.
import path from 'node:path';
import { listFiles, readText, root } from '../support/index.js';

const { dirname, join } = path.posix;

/** Each file under `folder`, with the files that `pattern` finds it to name. */
function graphOf(folder, pattern, suffix = '') {
  const base = path.join(root, folder);
  const named = (file) =>
    [...readText(base, file).matchAll(pattern)].map(([, name]) => join(dirname(file), name + suffix));
  return new Map(listFiles(base).map((file) => [file, named(file)]));
}

function reachedFrom(graph, file) {
  const reached = new Set([file]);
  for (const each of reached) for (const next of graph.get(each)) reached.add(next);
  return reached;
}

const imports = graphOf('src', /from '(\.[^']*)\.js'/g, '.ts'); // Imports of types count too.
const includes = graphOf('include/ts2cpp', /^#include "(.*)"/gm);

test('no cycle of imports spans more than 7 files', () => {
  const files = [...imports.keys()];
  const reached = new Map(files.map((file) => [file, reachedFrom(imports, file)]));
  const cycles = files.map((file) => [...reached.get(file)].filter((other) => reached.get(other).has(file)).sort());
  expect([...new Set(cycles.filter((cycle) => cycle.length > 7).map(String))]).toEqual([]);
});

test('no folder holds more than 25 files', () => {
  // The paths of public headers are a promise, so those cannot be regrouped.
  const folders = [...imports.keys(), ...[...includes.keys()].filter((file) => file.includes('/detail/'))].map(dirname);
  expect(folders.filter((folder, at) => folders.slice(0, at).filter((each) => each === folder).length >= 25)).toEqual(
    [],
  );
});

test('each layer of the runtime includes only those that docs/architecture.md lists before it', () => {
  const manual = readText(root, 'docs/architecture.md');
  const layers = [...manual.matchAll(/^\| `((?:json|rpc)\/detail\/\w+)\/` \|/gm)].map(([, folder]) => folder);
  const layered = [...includes.keys()].filter((file) => /^(json|rpc)\/detail\/\w+\//.test(file));
  expect([...new Set(layered.map(dirname))].sort()).toEqual([...layers].sort());
  // What a layer reaches by way of a public header counts too.
  const upwards = layered.flatMap((file) =>
    [...reachedFrom(includes, file)]
      .filter((other) => layers.indexOf(dirname(other)) > layers.indexOf(dirname(file)))
      .map((other) => `${file} -> ${other}`),
  );
  expect(upwards).toEqual([]);
});
