// What ts2cpp costs at build time: the compiler's time and memory for generated code, and the generator's own time.
import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { tool } from '../scripts/project.js';
import { libraries } from '../test/libraries/schemas.js';
import { cases, extra, lsp, published, webhooks } from './declarations.js';
import { headerOf, ours } from './subjects.js';
import { table, whole } from './table.js';

const devtools = published('devtools-protocol/types/protocol.d.ts');
const mcp = published('@modelcontextprotocol/sdk/dist/esm/spec.types.d.ts');
const maplibre = extra('@maplibre/maplibre-gl-style-spec/dist/index.d.ts');
const vegaLite = extra('vega-lite/build/index.d.ts');

/** Without a `type`, the whole header is generated, and only included. One that `isLarge` is not optimised. */
export const roots = [
  { name: 'small', title: 'one small struct', file: cases, type: 'Order' },
  { name: 'har', title: 'HAR, `Har`', file: published('@types/har-format/index.d.ts'), type: 'Har' },
  { name: 'mcp', title: 'MCP, `ServerResult`', file: mcp, type: 'ServerResult' },
  { name: 'lsp', title: 'LSP, `InitializeParams`', file: lsp, type: 'InitializeParams' },
  { name: 'webhooks', title: 'GitHub, `WebhookEvent`', file: webhooks, type: 'WebhookEvent', isLarge: true },
  { name: 'fhir', title: 'FHIR R4, `Bundle`', file: extra('@types/fhir/r4.d.ts'), type: 'Bundle', isLarge: true },
  {
    name: 'maplibre',
    title: 'MapLibre, `StyleSpecification`',
    file: maplibre,
    type: 'StyleSpecification',
    isLarge: true,
  },
  { name: 'vega-lite', title: 'Vega-Lite, `TopLevelSpec`', file: vegaLite, type: 'TopLevelSpec', isLarge: true },
  { name: 'devtools', title: 'all of devtools-protocol', file: devtools },
  { name: 'csstype', title: 'all of csstype', file: extra('csstype/index.d.ts') },
  { name: 'stripe', title: 'all of Stripe', file: extra('stripe/esm/stripe.esm.node.d.ts') },
];

const copying = 'T copy(const T& from) { T a = from; T b = std::move(a); a = b; b = std::move(a); return b; }';
const coding = 'std::string f(std::string_view text) { return ts2cpp::json::serialize(ts2cpp::json::parse<T>(text)); }';

/** The files that are compiled for a root. `code` follows the header; without it, the generated source is compiled. */
export const uses = [
  { name: 'include', title: 'include', code: '' },
  { name: 'copy', title: 'copy and move', code: copying },
  { name: 'codecs', title: 'read and write', code: coding },
  { name: 'optimised', title: 'the same, `-O2`', code: coding, level: '-O2' },
  { name: 'user', title: '`--compiled`: each file', code: `${copying}\n${coding}`, isCompiled: true },
  { name: 'source', title: '`--compiled`: once', isCompiled: true },
];

/** Runs a command. Gives its seconds on the clock and on the processor, and the most memory of one of its processes. */
function time(command, args, options) {
  const { stderr } = execaSync('time', ['-f', '%e %U %S %M', command, ...args], { ...options, stdout: 'ignore' });
  const [clock, user, system, kibibytes] = stderr.split('\n').at(-1).split(' ').map(Number);
  return { clock, processor: user + system, megabytes: (kibibytes * 1024) / 1e6 };
}

/** The least of each cost that each job has, when they take turns. */
function bestOf(jobs, rounds) {
  const results = Array.from({ length: rounds }, () => jobs.map((job) => job()));
  const least = (index, cost) => [cost, Math.min(...results.map((round) => round[index][cost]))];
  return results[0].map((costs, index) => Object.fromEntries(Object.keys(costs).map((cost) => least(index, cost))));
}

function compileCost([compiler, ...flags], folder, input, ...args) {
  return time(compiler, [...flags, ...args, '-c', '-o', 'timed.o', '-xc++', '-'], { input, cwd: folder });
}

const applies = (use, { type, isLarge }) => (type ? !(isLarge && use.level) : use.name === 'include');

/** The costs of one root with one build of ts2cpp: that of `generate`, and that of each use that applies. */
function costsOf(root, chosenUses, subject, folder, compiler) {
  const args = ['--namespace', 'api', ...(root.type ? ['--type', root.type] : [])];
  const [inline, compiled] = ['inline', 'compiled'].map((name) => path.join(folder, name));
  const costs = { generate: time(process.execPath, subject.command(root.file, '-o', inline, ...args)) };
  const applying = chosenUses.filter((use) => applies(use, root));
  if (applying.some((use) => use.isCompiled)) subject.generate(root.file, compiled, '--compiled', ...args);
  for (const { name, code, level = '-O0', isCompiled } of applying) {
    const header = headerOf(root.file, isCompiled ? compiled : inline);
    const included = `#include "${code === undefined ? header.replace(/hpp$/, 'cpp') : header}"\n`;
    const input = included + (code ? `using T = api::${root.type};\n${code}` : '');
    costs[name] = compileCost(compiler, folder, input, level, subject.include);
    console.error(`${root.name}, ${name}, ${subject.name}: ${costCell(costs[name])}`);
  }
  return costs;
}

const seconds = (figure) => figure.toFixed(figure < 10 ? 1 : 0);
const costCell = ({ processor, megabytes }) => `${seconds(processor)} s, ${whole(megabytes)} MB`;

/** A table for each of `subjects`. Those after the first also say what part of their time the first takes. */
export function compileTimes(chosenRoots, chosenUses, subjects, folder, compiler, rounds) {
  const measured = chosenRoots.map((root) => {
    const turns = Array.from({ length: rounds }, () =>
      subjects.map((subject) => costsOf(root, chosenUses, subject, folder, compiler)),
    );
    const best = (index, name) => turns.map((turn) => turn[index][name]).sort((a, b) => a.processor - b.processor)[0];
    return turns[0].map((costs, index) => Object.fromEntries(Object.keys(costs).map((key) => [key, best(index, key)])));
  });
  const [yardstick] = bestOf([() => compileCost(compiler, folder, '#include <nlohmann/json.hpp>', '-O0')], rounds);
  const head = ['types', 'generate', ...chosenUses.map((use) => use.title)];
  const tableOf = (subject, index) => {
    const rows = chosenRoots.map(({ title }, row) => {
      const [first, costs] = [measured[row][0], measured[row][index]];
      const part = (name, cost) => (index === 0 ? '' : ` (${(first[name][cost] / costs[name][cost]).toFixed(2)})`);
      const cells = chosenUses.map(({ name }) => (costs[name] ? costCell(costs[name]) + part(name, 'processor') : ''));
      return [title, `${seconds(costs.generate.clock)} s${part('generate', 'clock')}`, ...cells];
    });
    if (index > 0) return table(`Compiling with ${subject.name} (and the part of its time that we take)`, head, rows);
    const cells = chosenUses.map(({ name }) => (name === 'include' ? costCell(yardstick) : ''));
    return table('Compiling', head, [['nlohmann/json.hpp, for scale', '', ...cells], ...rows]);
  };
  return subjects.map(tableOf).join('\n');
}

const clockCells = (jobs, rounds) => {
  const [ourTime, theirTime] = bestOf(jobs, rounds).map(({ clock }) => clock);
  return [ourTime.toFixed(2), theirTime.toFixed(2)];
};

const generating = (file, folder) => () => time(process.execPath, ours.command(file, '-o', path.join(folder, 'timed')));

/** `quicktype` is the path of its program. */
export function quicktypeTimes(folder, quicktype, rounds) {
  const files = {
    'Debug Adapter Protocol': published('@vscode/debugprotocol/lib/debugProtocol.d.ts'),
    'devtools-protocol': devtools,
  };
  const rows = Object.entries(files).map(([name, file]) => {
    const renamed = path.join(folder, 'renamed.ts'); // quicktype does not take a .d.ts file.
    fs.copyFileSync(file, renamed);
    const theirs = () => time(quicktype, [renamed, '--lang', 'c++', '-o', path.join(folder, 'timed.hpp')]);
    return [name, ...clockCells([generating(file, folder), theirs], rounds)];
  });
  return table('Generating, seconds', ['declarations', 'ts2cpp', 'quicktype'], rows);
}

/** Generating the types that each schema library infers, against checking them. */
export function libraryTimes(folder, rounds) {
  const rows = libraries.map(({ name, file }) => {
    const tsc = () =>
      time(process.execPath, tool('typescript/bin/tsc', '--ignoreConfig', '--noEmit', '--skipLibCheck', file));
    return [name, ...clockCells([generating(file, folder), tsc], rounds)];
  });
  return table('Generating 30 inferred types, seconds', ['library', 'ts2cpp', 'tsc'], rows);
}
