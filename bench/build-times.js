// What ts2cpp costs at build time: the compiler's time for generated code, and the generator's own.
import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { root } from '../scripts/project.js';
import { table } from './report.js';

const published = (file) => path.join(root, 'node_modules', file);
const protocols = {
  'Debug Adapter Protocol': published('@vscode/debugprotocol/lib/debugProtocol.d.ts'),
  'devtools-protocol': published('devtools-protocol/types/protocol.d.ts'),
};

export const generate = (...args) => execaSync(process.execPath, [path.join(root, 'dist/cli/main.js'), ...args]);

/** The least wall-clock seconds that each job takes, when they take turns. */
function bestTimes(jobs, rounds) {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      job();
      best[index] = Math.min(best[index], (performance.now() - start) / 1000);
    }
  }
  return best;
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
          execaSync(compiler, args, { input, cwd: folder }),
    );
    return bestTimes(jobs, rounds).map(
      (seconds, _, [base]) => `${seconds.toFixed(2)} (${(seconds / base).toFixed(2)}×)`,
    );
  });
  const rows = files.map(([name], row) => [name, ...columns.map((column) => column[row])]);
  return table('Compiling one file: seconds (and against the first)', ['a file that', '-O0', '-O2'], rows);
}

/** `quicktype` is the path of its program, if it is to be compared. */
export function generatorTimes(folder, quicktype, rounds) {
  const rows = Object.entries(protocols).map(([name, file]) => {
    const renamed = path.join(folder, 'renamed.ts'); // quicktype does not take a .d.ts file.
    fs.copyFileSync(file, renamed);
    const output = path.join(folder, 'timed');
    const jobs = [() => generate(file, '-o', output)];
    if (quicktype) jobs.push(() => execaSync(quicktype, [renamed, '--lang', 'c++', '-o', `${output}.hpp`]));
    const [ours, theirs] = bestTimes(jobs, rounds);
    return [name, ours.toFixed(2), ...(theirs ? [theirs.toFixed(2), (ours / theirs).toFixed(2)] : [])];
  });
  return table(
    'Generating, whole process: seconds',
    ['schema', 'ts2cpp', ...(quicktype ? ['quicktype', 'ratio'] : [])],
    rows,
  );
}
