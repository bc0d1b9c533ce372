// npm run bench: see docs/performance.md.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chosen } from '../scripts/jobs.js';
import { requirePackages } from '../scripts/packages.js';
import { buildGenerator, installDependencies, root } from '../scripts/project.js';
import { extraFolder } from './declarations.js';

const usage = `Usage: npm run bench -- [what] [options]
What is measured:
  folder            twitter.json, citm_catalog.json and canada.json in it; with no argument, look-alikes of them
  --protocols       reading and writing real protocols
  --build-times     the compiler's time and memory
  --libraries       the generator against tsc, on the types of six schema libraries
  --quicktype FILE  the generator against this quicktype program
  --rpc             RPC
  --compile-only    nothing; only checks that the programs compile
Options:
  --rounds N        how many turns each entrant gets (15; 3 for the generator, 1 with --build-times)
  --details         for the standard documents, further tables
  --chart FILE      where the chart goes (build/bench/chart.svg); it shows the last run of each of the first two
Options of --protocols and --build-times:
  --only A,B        only these rows, or columns of --build-times; a wrong name lists the right ones
  --edition-1       edition 1 too
  --against FOLDER  another checkout of ts2cpp too, which has been built; repeatable
CXX and CXXFLAGS choose the compiler.`;

function refuse(problem) {
  console.error(`${problem}\n${usage}`);
  process.exit(2);
}

function readArguments() {
  const typed = (type, names) => names.map((name) => [name, { type }]);
  const options = Object.fromEntries([
    ...typed('string', ['rounds', 'chart', 'quicktype', 'only']),
    ...typed('boolean', [
      'protocols',
      'build-times',
      'libraries',
      'rpc',
      'compile-only',
      'help',
      'details',
      'edition-1',
    ]),
    ['against', { type: 'string', multiple: true, default: [] }],
  ]);
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(usage);
  process.exit(0);
}
const given = (file) => file && path.resolve(process.env.INIT_CWD ?? '.', file);
const isGenerator = values.libraries || values.quicktype;
const rounds = Number(values.rounds ?? (values['build-times'] ? 1 : isGenerator ? 3 : 15));
if (!Number.isInteger(rounds) || rounds < 1) refuse('--rounds needs a whole number from 1');
for (const checkout of values.against.map(given))
  if (!fs.existsSync(path.join(checkout, 'dist/cli/main.js'))) refuse(`${checkout} is no built checkout of ts2cpp`);

if (isGenerator || values['build-times']) requirePackages(['time']);
if (values.protocols) requirePackages(['clangd']);
if (!isGenerator) requirePackages(['gcc', 'nlohmann', 'asio', 'beast', 'ps', 'rapidjson', 'boost-json', 'simdjson']);
if (values.protocols || values['build-times']) installDependencies(extraFolder);
buildGenerator();
// These import packages that the line above installs.
const { compileTimes, libraryTimes, quicktypeTimes, roots, uses } = await import('./build-times.js');
const { chart } = await import('./chart.js');
const { standardNames } = await import('./documents.js');
const { protocols } = await import('./protocols/list.js');
const { buildProtocols, measureProtocols } = await import('./protocols/run.js');
const { detailTables, protocolTables, standardTables } = await import('./report.js');
const { buildRpc, measureRpc } = await import('./rpc/run.js');
const { buildStandard, measureStandard } = await import('./standard.js');
const { edition1, other, ours } = await import('./subjects.js');

const folder = path.join(root, 'build/bench');
const protocolFolder = path.join(folder, 'protocols');
const compiler = [process.env.CXX ?? 'g++', '-std=c++17', ...(process.env.CXXFLAGS?.match(/\S+/g) ?? [])];
const subjects = [ours, ...(values['edition-1'] ? [edition1] : []), ...values.against.map(given).map(other)];

/** Of each list, those that --only names, or all if it names none of them. */
function narrowed(...lists) {
  const wanted = chosen(
    lists.flat().map(({ name }) => name),
    values.only?.split(',') ?? [],
  );
  const isWanted = ({ name }) => wanted.includes(name);
  return lists.map((list) => (list.some(isWanted) ? list.filter(isWanted) : list));
}

/** Keeps the results of one benchmark, and draws them beside the last ones of the other. */
function drawChart(results) {
  const kept = path.join(folder, 'results.json');
  const all = { ...(fs.existsSync(kept) && JSON.parse(fs.readFileSync(kept, 'utf8'))), ...results };
  fs.writeFileSync(kept, JSON.stringify(all));
  const file = given(values.chart) ?? path.join(folder, 'chart.svg');
  fs.writeFileSync(file, chart(all));
  console.log(`The chart is ${path.relative(root, file)}.`);
}

function runStandard(data) {
  const missing = data && standardNames.find((name) => !fs.existsSync(path.join(data, `${name}.json`)));
  if (missing) refuse(`${data} has no ${missing}.json`);
  if (!data) console.log('No folder was given, so the three standard documents are replaced by made-up ones.\n');
  const results = measureStandard(data, folder, compiler, rounds);
  console.log(standardTables(results));
  if (values.details) console.log(detailTables(results));
  drawChart({ standard: results });
}

async function runProtocols([list]) {
  const results = await measureProtocols(list, subjects, protocolFolder, compiler, rounds);
  for (const { name } of subjects) console.log(protocolTables(results, list, name));
  drawChart({ protocols: results });
}

fs.mkdirSync(folder, { recursive: true });
if (values['compile-only']) {
  const checker = [...compiler, '-fsyntax-only', '-Wall', '-Wextra', '-Wpedantic', '-Werror'];
  buildStandard(folder, checker);
  buildProtocols([], [], protocolFolder, checker); // Its main.cpp reads json::value as it does a generated type.
  buildRpc(folder, checker);
} else if (values.rpc) console.log(await measureRpc(folder, compiler, rounds));
else if (values.libraries) console.log(libraryTimes(folder, rounds));
else if (values.quicktype) console.log(quicktypeTimes(folder, given(values.quicktype), rounds));
else if (values['build-times']) console.log(compileTimes(...narrowed(roots, uses), subjects, folder, compiler, rounds));
else if (values.protocols) await runProtocols(narrowed(protocols));
else runStandard(given(positionals[0]));
