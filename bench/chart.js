// The chart of the README and of docs/performance.md, as SVG.
import { standardNames } from './documents.js';
import { protocols } from './protocols/list.js';
import { find, peers, speedOf } from './report.js';
import { whole } from './table.js';

const [left, barWidth, panelWidth, rowHeight] = [110, 240, 410, 17];

const text = (x, y, words, style = '') => `<text x="${x}" y="${y}" ${style}>${words}</text>`;

/** Draws groups of bars below each other. A group is a title and its results. */
function panel({ title, groups }, x) {
  const fastest = Math.max(...groups.flatMap(([, results]) => results.map(speedOf)));
  const shapes = [text(x, 24, title, 'font-size="15" font-weight="bold"')];
  let y = 50;
  for (const [name, results] of groups) {
    shapes.push(text(x, y, name, 'font-weight="bold"'));
    for (const result of results) {
      y += rowHeight;
      const width = Math.round((speedOf(result) / fastest) * barWidth);
      const fill = result.library === 'ts2cpp' ? '#0969da' : '#afb8c1';
      shapes.push(
        text(x - 8, y, result.label ?? result.library, 'text-anchor="end"'),
        `<rect x="${x}" y="${y - 11}" width="${width}" height="13" fill="${fill}"/>`,
        text(x + width + 6, y, whole(speedOf(result))),
      );
    }
    y += 1.5 * rowHeight;
  }
  return { shapes, bottom: y - rowHeight };
}

function standardPanel(results) {
  const bars = (name) => ['ts2cpp', ...peers].map((library) => find(results, `${name}.minified`, 'new', library));
  return { title: 'Standard documents into structs, MB/s', groups: standardNames.map((n) => [`${n}.json`, bars(n)]) };
}

function protocolPanel(results) {
  const labels = { ts2cpp: 'ts2cpp, structs', 'json::value': 'json::value, tree', simdjson: 'simdjson, tree' };
  const bars = (name) => Object.entries(labels).map(([key, label]) => ({ ...find(results, name, 'new', key), label }));
  const shown = protocols.filter(({ name, isCharted }) => isCharted && find(results, name, 'new'));
  return {
    title: 'Real protocols, MB/s',
    groups: shown.map(({ name, title }) => [title.replaceAll('`', ''), bars(name)]),
  };
}

/** A panel for the results of each of the two benchmarks, if it has any. */
export function chart({ standard, protocols: real }) {
  const panels = [standard && standardPanel(standard), real && protocolPanel(real)]
    .filter(Boolean)
    .map((each, column) => panel(each, column * panelWidth + left));
  const size = `width="${panels.length * panelWidth}" height="${Math.ceil(Math.max(...panels.map((each) => each.bottom)))}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328">`,
    '<title>Reading speed of ts2cpp and other JSON libraries</title>',
    `<rect ${size} fill="#ffffff"/>`,
    ...panels.flatMap((each) => each.shapes),
    '</svg>\n',
  ].join('\n');
}
