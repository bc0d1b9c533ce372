// npm run bench: see docs/performance.md.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { requirePackages } from '../scripts/packages.js';
import { buildGenerator, root, step } from '../scripts/project.js';

const usage = `Usage: npm run bench -- [folder] [options]
  folder            holds twitter.json, citm_catalog.json and canada.json; without it, look-alikes are made
  --rounds N        how many turns each entrant gets (15, or 3 with --build-times or --libraries)
  --chart FILE      where the chart goes (build/bench/chart.svg)
  --build-times     time the compiler and the generator instead
  --quicktype FILE  with --build-times, the quicktype program to compare with
  --libraries       only time the generator against tsc, on the types of six schema libraries
  --rpc             measure RPC instead
  --compile-only    only check that the programs compile
CXX and CXXFLAGS choose the compiler.`;

function refuse(problem) {
  console.error(`${problem}\n${usage}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: 'string' };
  const options = {
    rounds: text,
    chart: text,
    quicktype: text,
    'build-times': { type: 'boolean' },
    libraries: { type: 'boolean' },
    rpc: { type: 'boolean' },
    'compile-only': { type: 'boolean' },
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
const given = (file) => file && path.resolve(process.env.INIT_CWD ?? '.', file);
const rounds = Number(values.rounds ?? (values['build-times'] || values.libraries ? 3 : 15));
if (!Number.isInteger(rounds) || rounds < 1) refuse('--rounds needs a whole number from 1');

if (!values.libraries) requirePackages(['gcc', 'nlohmann', 'asio', 'ps', 'rapidjson', 'boost-json', 'simdjson']);
buildGenerator();
// These import packages that the line above installs.
const { execaSync } = await import('execa');
const { compileTimes, generate, generatorTimes, libraryTimes } = await import('./build-times.js');
const { standardNames, writeDocuments } = await import('./documents.js');
const { chart, tables } = await import('./report.js');
const { buildRpc, measureRpc } = await import('./rpc/run.js');

const folder = path.join(root, 'build/bench');
const compiler = [process.env.CXX ?? 'g++', '-std=c++17', ...(process.env.CXXFLAGS?.match(/\S+/g) ?? [])];
if (values['compile-only']) compiler.push('-fsyntax-only', '-Wall', '-Wextra', '-Wpedantic', '-Werror');

function buildProgram() {
  const headers = path.join(folder, 'headers');
  for (const name of [...standardNames, 'cases'])
    generate(path.join(root, 'bench/schemas', `${name}.ts`), '-o', headers, '--namespace', name);
  generate(path.join(root, 'node_modules/@types/estree/index.d.ts'), '-o', headers, '--namespace', 'estree');
  fs.renameSync(path.join(headers, 'index.hpp'), path.join(headers, 'estree.hpp'));
  const program = path.join(folder, 'program');
  const sources = ['bench/main.cpp', 'bench/heap.cpp'];
  console.error('Compiling the benchmark, which takes a minute or two.');
  step(compiler[0], [
    ...compiler.slice(1),
    '-O3',
    '-DNDEBUG',
    '-Iinclude',
    `-I${headers}`,
    ...sources,
    '-o',
    program,
    '-lsimdjson',
  ]);
  return program;
}

function measureCodecs(data) {
  const missing = data && standardNames.find((name) => !fs.existsSync(path.join(data, `${name}.json`)));
  if (missing) refuse(`${data} has no ${missing}.json`);
  if (!data) console.log('No folder was given, so the three standard documents are replaced by made-up ones.\n');
  const documents = path.join(folder, 'documents');
  writeDocuments(documents, data);
  const { stdout, failed } = execaSync(buildProgram(), [documents, String(rounds)], {
    stderr: 'inherit',
    reject: false,
  });
  if (failed) process.exit(1);
  const results = stdout.split('\n').map((line) => JSON.parse(line));
  const chartFile = given(values.chart) ?? path.join(folder, 'chart.svg');
  fs.writeFileSync(chartFile, chart(results));
  console.log(`${tables(results)}\nThe chart is ${path.relative(root, chartFile)}.`);
}

fs.mkdirSync(folder, { recursive: true });
if (values['compile-only']) {
  buildProgram();
  buildRpc(folder, compiler);
} else if (values.rpc) console.log(await measureRpc(folder, compiler, rounds));
else if (values.libraries) console.log(libraryTimes(folder, rounds));
else if (values['build-times']) {
  console.log(compileTimes(folder, compiler, rounds));
  console.log(generatorTimes(folder, given(values.quicktype), rounds));
  console.log(libraryTimes(folder, rounds));
} else measureCodecs(given(positionals[0]));
