// What ts2cpp costs at build time: the compiler's time for generated code, and the generator's own.
import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { root, tool } from '../scripts/project.js';
import { libraries } from '../test/libraries/schemas.js';
import { table } from './report.js';

const published = (file) => path.join(root, 'node_modules', file);
const protocols = {
  'Debug Adapter Protocol': published('@vscode/debugprotocol/lib/debugProtocol.d.ts'),
  'devtools-protocol': published('devtools-protocol/types/protocol.d.ts'),
};

const cli = path.join(root, 'dist/cli/main.js');

export const generate = (...args) => execaSync(process.execPath, [cli, ...args]);

/** Runs a command, and gives its seconds on the clock and on the processor, those of its children included. */
function time(command, args, options) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@" >/dev/null';
  const { stderr } = execaSync('bash', ['-c', script, 'bash', command, ...args], { ...options, env: { LC_ALL: 'C' } });
  const [clock, user, system] = stderr.split('\n').at(-1).split(' ').map(Number);
  return { clock, processor: user + system };
}

/** The least that each job returns, when they take turns. */
function bestOf(jobs, rounds) {
  const results = Array.from({ length: rounds }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => Math.min(...results.map((round) => round[index])));
}

/** `compiler` is a command and its first arguments. */
export function compileTimes(folder, [compiler, ...flags], rounds) {
  const lsp = published('vscode-languageserver-protocol/lib/common/api.d.ts');
  generate(path.join(root, 'bench/schemas/cases.ts'), '-o', folder, '--type', 'Order');
  generate(protocols['devtools-protocol'], '-o', folder);
  generate(lsp, '-o', path.join(folder, 'inline'), '--namespace', 'lsp');
  generate(lsp, '-o', path.join(folder, 'compiled'), '--namespace', 'lsp', '--compiled');
  const roundTrip = (header, type) =>
    `#include "${header}"\nstd::string f(std::string_view text) { return ts2cpp::json::serialize(ts2cpp::json::parse<${type}>(text)); }`;
  const files = [
    ['includes nlohmann/json.hpp', '#include <nlohmann/json.hpp>'],
    ['parses and writes one small type', roundTrip('cases.hpp', 'Order')],
    ['includes the devtools-protocol header', '#include "protocol.hpp"'],
    ["parses and writes LSP's InitializeParams", roundTrip('inline/api.hpp', 'lsp::InitializeParams')],
    ['the same with `--compiled`', roundTrip('compiled/api.hpp', 'lsp::InitializeParams')],
  ];
  const columns = ['-O0', '-O2'].map((level) => {
    const args = [...flags, level, `-I${path.join(root, 'include')}`, '-c', '-o', 'timed.o', '-xc++', '-'];
    const jobs = files.map(
      ([, input]) =>
        () =>
          time(compiler, args, { input, cwd: folder }).processor,
    );
    return bestOf(jobs, rounds).map((seconds, _, [base]) => `${seconds.toFixed(2)} (${(seconds / base).toFixed(2)}×)`);
  });
  const rows = files.map(([name], row) => [name, ...columns.map((column) => column[row])]);
  return table('Compiling one file: processor seconds (and against the first)', ['a file that', '-O0', '-O2'], rows);
}

/** `quicktype` is the path of its program, if it is to be compared. */
export function generatorTimes(folder, quicktype, rounds) {
  const rows = Object.entries(protocols).map(([name, file]) => {
    const renamed = path.join(folder, 'renamed.ts'); // quicktype does not take a .d.ts file.
    fs.copyFileSync(file, renamed);
    const output = path.join(folder, 'timed');
    const jobs = [() => time(process.execPath, [cli, file, '-o', output]).clock];
    if (quicktype) jobs.push(() => time(quicktype, [renamed, '--lang', 'c++', '-o', `${output}.hpp`]).clock);
    const [ours, theirs] = bestOf(jobs, rounds);
    return [name, ours.toFixed(2), ...(theirs ? [theirs.toFixed(2), (ours / theirs).toFixed(2)] : [])];
  });
  return table(
    'Generating, whole process: seconds',
    ['schema', 'ts2cpp', ...(quicktype ? ['quicktype', 'ratio'] : [])],
    rows,
  );
}

/** Generating the types that each schema library infers, against checking them. */
export function libraryTimes(folder, rounds) {
  const rows = libraries.map(({ name, file }) => {
    const commands = [
      [cli, file, '-o', path.join(folder, 'timed')],
      tool('typescript/bin/tsc', '--ignoreConfig', '--noEmit', '--skipLibCheck', file),
    ];
    const [ours, theirs] = bestOf(
      commands.map((args) => () => time(process.execPath, args).clock),
      rounds,
    );
    return [name, ...[ours, theirs, ours / theirs].map((figure) => figure.toFixed(2))];
  });
  return table('Generating 30 inferred types, whole process: seconds', ['library', 'ts2cpp', 'tsc', 'ratio'], rows);
}
