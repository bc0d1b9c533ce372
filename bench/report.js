// The measurements as Markdown tables, and as the README's chart.
import { standardNames } from './documents.js';

const libraries = ['ts2cpp', 'simdjson', 'RapidJSON', 'Boost.JSON', 'nlohmann/json'];
const titles = {
  new: 'Read into new structs',
  reused: 'Read into reused structs',
  write: 'Write',
  tree: 'Read into a tree (json::value for ts2cpp)',
};

const speedOf = ({ bytes, seconds }) => bytes / seconds / 1e6;
const whole = (number) => Math.round(number).toLocaleString('en-US');
const find = (results, document, task, library = 'ts2cpp') =>
  results.find((result) => result.document === document && result.task === task && result.library === library);
const documentsWith = (results, task) => [...new Set(results.filter((r) => r.task === task).map((r) => r.document))];

export function table(title, head, rows) {
  const lines = [head, head.map((_, column) => (column === 0 ? '---' : '---:')), ...rows];
  return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;
}

/** A table with a column for each library that took part in `task`. */
function libraryTable(results, task, title, documents, cell, extra = {}) {
  const present = libraries.filter((library) => results.some((r) => r.task === task && r.library === library));
  const rows = documents.map((document) => [
    document.replace('.', ', '),
    ...present.map((library) => {
      const result = find(results, document, task, library);
      return result ? cell(result, find(results, document, task)) : '';
    }),
    ...Object.values(extra).map((value) => value(document)),
  ]);
  return table(title, ['document', ...present, ...Object.keys(extra)], rows);
}

function speedTable(results, task) {
  const cell = (result, ours) =>
    whole(speedOf(result)) + (result === ours ? '' : ` (${(result.seconds / ours.seconds).toFixed(1)}×)`);
  const limit = { memcpy: (document) => whole(speedOf(find(results, document, 'limit', 'memcpy'))) };
  const title = `${titles[task]}: MB/s (and how many times faster ts2cpp is)`;
  return libraryTable(results, task, title, documentsWith(results, task), cell, task === 'new' ? limit : {});
}

function ratioTable(results) {
  const ratio = (a, b) => (speedOf(find(results, ...a)) / speedOf(find(results, ...b))).toFixed(2);
  const rows = [
    ...standardNames.map((name) => [
      `${name}: new structs against nlohmann/json's tree`,
      ratio([`${name}.minified`, 'new'], [`${name}.minified`, 'tree', 'nlohmann/json']),
    ]),
    ...documentsWith(results, 'new')
      .filter((document) => /reordered|shuffled|tag-last/.test(document))
      .map((document) => [
        `${document.replace('.', ', ')}: against the ordered document`,
        ratio(
          [document, 'new'],
          [document.replace('tag-last', 'tag-first').replace(/reordered|shuffled/, 'minified'), 'new'],
        ),
      ]),
  ];
  return table('Ratios of speed', ['reading', 'ratio'], rows);
}

function scaleTable(results) {
  const rows = documentsWith(results, 'scale').map((shape) => {
    const [small, large] = ['1', '10'].map((factor) => find(results, shape, 'scale', factor));
    return [shape, ...['seconds', 'peak'].map((cost) => `${(large[cost] / small[cost]).toFixed(1)}×`)];
  });
  return table('Ten times the input', ['shape', 'time', 'peak memory'], rows);
}

export function tables(results) {
  const memory = ({ allocations, peak }) => `${whole(allocations)}; ${whole(peak / 1024)}`;
  const memoryTitle = `${titles.new}: allocations; peak KiB`;
  return [
    ...Object.keys(titles).map((task) => speedTable(results, task)),
    libraryTable(results, 'new', memoryTitle, documentsWith(results, 'write'), memory),
    ratioTable(results),
    scaleTable(results),
  ].join('\n');
}

/** Bars for reading and writing the three standard documents, as SVG. */
export function chart(results) {
  const [left, barWidth, panelWidth, rowHeight] = [110, 240, 410, 17];
  const groupHeight = (libraries.length + 2) * rowHeight;
  const text = (x, y, words, style = '') => `<text x="${x}" y="${y}" ${style}>${words}</text>`;
  const panel = (task, column) => {
    const groups = standardNames.map((name) =>
      libraries.flatMap((l) => find(results, `${name}.minified`, task, l) ?? []),
    );
    const fastest = Math.max(...groups.flat().map(speedOf));
    const x = column * panelWidth + left;
    const bar = (result, y) => {
      const width = Math.round((speedOf(result) / fastest) * barWidth);
      const fill = result.library === 'ts2cpp' ? '#0969da' : '#afb8c1';
      return [
        text(x - 8, y, result.library, 'text-anchor="end"'),
        `<rect x="${x}" y="${y - 11}" width="${width}" height="13" fill="${fill}"/>`,
        text(x + width + 6, y, whole(speedOf(result))),
      ];
    };
    return [
      text(x, 24, `${titles[task]}, MB/s`, 'font-size="15" font-weight="bold"'),
      ...groups.flatMap((group, row) => [
        text(x, 50 + row * groupHeight, `${standardNames[row]}.json`, 'font-weight="bold"'),
        ...group.flatMap((result, line) => bar(result, 50 + row * groupHeight + (line + 1) * rowHeight)),
      ]),
    ];
  };
  const size = `width="${2 * panelWidth}" height="${36 + standardNames.length * groupHeight}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328">`,
    '<title>Speed of ts2cpp and other JSON libraries</title>',
    `<rect ${size} fill="#ffffff"/>`,
    ...['new', 'write'].flatMap(panel),
    '</svg>\n',
  ].join('\n');
}
