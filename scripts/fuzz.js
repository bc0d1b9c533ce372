// node scripts/fuzz.js [--seconds <n>] [<target>...]
// With a time, each target is fuzzed for that long, guided by coverage. Without, each gets a fixed series of inputs.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { targets, words } from '../test/fuzz/targets.js';
import { chosen, output, runJobs } from './jobs.js';
import { requirePackages } from './packages.js';
import { buildGenerator, root, step } from './project.js';

const { values, positionals } = parseArgs({ options: { seconds: { type: 'string' } }, allowPositionals: true });
const isGuided = values.seconds !== undefined;
if (isGuided && !/^[1-9]\d*$/.test(values.seconds)) throw new Error('--seconds takes a whole number above 0');
const names = chosen(Object.keys(targets), positionals);
const folder = path.join(root, 'build/fuzz', isGuided ? 'guided' : 'fixed');
const headers = path.join(folder, 'generated');

// Coverage varies with addresses, which seed the hash tables, so the fixed series is made without it.
const guidance = isGuided
  ? ['-O1', '-fsanitize=fuzzer-no-link', '-fsanitize-coverage-ignorelist=test/fuzz/uninstrumented.txt']
  : [];

const sanitizers = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all', '-pthread'];

async function compile(name, flags) {
  const object = path.join(folder, `${name}.o`);
  const strict = ['-std=c++17', '-Wall', '-Wextra', '-Wpedantic', '-Werror', '-gline-tables-only'];
  const files = ['-Iinclude', `-I${headers}`, '-c', `test/fuzz/${name}.cpp`, '-o', object];
  await output('clang++-19', [...strict, ...sanitizers, ...flags, ...files]);
  return object;
}

let driver;
async function build(name) {
  const program = path.join(folder, name, 'fuzzer');
  driver ??= compile('driver', []);
  const objects = await Promise.all([driver, compile(name, guidance)]);
  await output('clang++-19', [...sanitizers, '-fsanitize=fuzzer', ...objects, '-o', program]);
  return program;
}

/** Writes the seeds, each after several bytes of choices, and the dictionary. Gives the arguments that name them. */
function writeInputs(name) {
  const { seeds } = targets[name];
  const inputs = seeds.flatMap((seed) =>
    [0, 0x43, 0x9c].map((choices) => Buffer.from([choices, ...Buffer.from(seed)])),
  );
  const files = inputs.map((input, index) => {
    fs.writeFileSync(path.join(folder, name, `seed-${index}`), input);
    return `seed-${index}`;
  });
  const entries = new Set([...words, ...seeds.flatMap((seed) => String(seed).match(/"[ -~]{1,20}?":?/g) ?? [])]);
  const escaped = (word) => Buffer.from(word).toString('hex').replace(/../g, '\\x$&');
  fs.writeFileSync(path.join(folder, name, 'words'), [...entries].map((word) => `"${escaped(word)}"\n`).join(''));
  return [`-seed_inputs=${files.join(',')}`, '-dict=words'];
}

async function fuzz(name) {
  const cwd = path.join(folder, name);
  fs.mkdirSync(path.join(cwd, 'corpus'), { recursive: true });
  const plan = isGuided
    ? [`-max_total_time=${values.seconds}`, '-timeout=60', 'corpus']
    : [`-runs=${targets[name].runs}`, '-seed=1', '-keep_seed=1', '-entropic=0', '-use_memmem=0', '-use_cmp=0'];
  const args = [
    ...writeInputs(name),
    '-max_len=2048',
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
    `-artifact_prefix=${cwd}/`,
  ];
  const log = await output(await build(name), [...args, ...plan], {
    cwd,
    env: { ...process.env, ASAN_OPTIONS: 'allow_addr2line=1' },
  });
  return `${log.match(/number_of_executed_units: (\d+)/)[1]} inputs`;
}

buildGenerator();
requirePackages(['clang', 'clang-sanitizers', 'nlohmann']);
const schemas = ['test/fuzz/fixtures/schema.ts', 'test/fuzz/fixtures/sheet.ts', 'test/fuzz/fixtures/service.ts'];
step(process.execPath, ['dist/cli/main.js', ...schemas, '-o', headers]);
await runJobs(names, fuzz);
