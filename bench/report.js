// The measurements of reading and writing, as tables.
import { table, whole } from './table.js';

export const peers = ['simdjson', 'RapidJSON', 'Boost.JSON', 'nlohmann/json'];

export const speedOf = ({ bytes, seconds }) => bytes / seconds / 1e6;

export const find = (results, document, task, library = 'ts2cpp') =>
  results.find((result) => result.document === document && result.task === task && result.library === library);

const documentsWith = (results, task) => [...new Set(results.filter((r) => r.task === task).map((r) => r.document))];
const speedCell = (result) => whole(speedOf(result));

/** A row for each document, and a column for each library that took part in `task`. */
function libraryTable(results, task, title, cell = speedCell, documents = documentsWith(results, task)) {
  const present = ['ts2cpp', 'edition 1', ...peers].filter((library) => find(results, documents[0], task, library));
  const rows = documents.map((document) => [
    document.replace('.minified', '').replace('.', ', '),
    ...present.map((library) => cell(find(results, document, task, library))),
  ]);
  return table(title, [title.replace(/^./, (first) => first.toLowerCase()), ...present], rows);
}

function scaleTable(results) {
  const rows = documentsWith(results, 'scale').map((shape) => {
    const [small, large] = ['1', '10'].map((factor) => find(results, shape, 'scale', factor));
    return [shape, ...['seconds', 'peak'].map((cost) => `${(large[cost] / small[cost]).toFixed(1)}×`)];
  });
  return table('Ten times the input', ['shape', 'time', 'peak memory'], rows);
}

export function standardTables(results) {
  const plain = documentsWith(results, 'write');
  const forms = ['indented', 'shuffled', 'unknown-keys'].map((form) => `twitter.${form}`);
  return [
    libraryTable(results, 'new', 'Read, MB/s', speedCell, [...plain, ...forms]),
    libraryTable(results, 'write', 'Write, MB/s'),
  ].join('\n');
}

/** What the manual leaves out. */
export function detailTables(results) {
  const memory = ({ allocations, peak }) => `${whole(allocations)}; ${whole(peak / 1024)}`;
  return [
    libraryTable(results, 'new', 'Read into new structs, MB/s'),
    libraryTable(results, 'reused', 'Read into reused structs, MB/s'),
    libraryTable(results, 'tree', 'Read into a tree, MB/s'),
    libraryTable(results, 'new', 'Read, allocations; peak KiB', memory, documentsWith(results, 'write')),
    scaleTable(results),
  ].join('\n');
}

const geometricMean = (figures) => Math.exp(figures.reduce((sum, each) => sum + Math.log(each), 0) / figures.length);

/** A row for each protocol, and that of the mean after those that count in it. */
function withMean(protocols, rowOf, meanRow) {
  const counted = protocols.filter((each) => !each.isAside);
  const mean = (ratioOf) => geometricMean(counted.map(ratioOf)).toFixed(2);
  return [
    ...counted.map(rowOf),
    ...(counted.length > 1 ? [meanRow(mean)] : []),
    ...protocols.filter((each) => each.isAside).map(rowOf),
  ];
}

/** The tables of `library`. Those of another one than ts2cpp also say how many times as fast ts2cpp is. */
export function protocolTables(results, protocols, library) {
  const of = ({ name }, task, reader = library) => find(results, name, task, reader);
  const against = (task, reader) => (protocol) => of(protocol, task, reader).seconds / of(protocol, task).seconds;
  const ratios = [against('new', 'json::value'), against('new', 'simdjson')];
  const speed = (protocol, task) =>
    speedCell(of(protocol, task)) +
    (library === 'ts2cpp' ? '' : ` (${(1 / against(task, 'ts2cpp')(protocol)).toFixed(2)}×)`);
  const speeds = withMean(
    protocols,
    (each) => [each.title, speed(each, 'new'), ...ratios.map((ratio) => ratio(each).toFixed(2)), speed(each, 'write')],
    (mean) => ['geometric mean', '', ...ratios.map(mean), ''],
  );
  const heap = ({ peak, bytes }) => (peak / bytes).toFixed(1);
  const memory = protocols
    .filter((each) => !each.isAside)
    .map((each) => {
      const [typed, tree] = [of(each, 'new'), of(each, 'new', 'json::value')];
      return [
        each.title,
        whole(typed.bytes / 1000),
        heap(typed),
        heap(tree),
        whole(typed.allocations),
        whole(tree.allocations),
      ];
    });
  return [
    table(
      `Speed of ${library}`,
      ['documents', 'read, MB/s', 'against `json::value`', "against simdjson's tree", 'write, MB/s'],
      speeds,
    ),
    table(
      `Memory of ${library}`,
      ['documents', 'text, KB', 'heap, in texts', 'of `json::value`', 'allocations', 'of `json::value`'],
      memory,
    ),
  ].join('\n');
}
