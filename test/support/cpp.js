import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/project.js';
import { tempFolder } from './folders.js';
import { run, tryRun } from './process.js';
import { toolchains } from './toolchains.js';

export { toolchains };

export const includeDir = path.join(root, 'include');

const strictFlags = ['-Wall', '-Wextra', '-Wpedantic', '-Werror'];

/** A folder with links to doctest and Asio alone, for compilers that must not see the rest of /usr/include. */
function libraryHeaders() {
  const folder = path.join(root, 'build/libraries');
  fs.mkdirSync(folder, { recursive: true });
  for (const name of ['doctest', 'asio', 'asio.hpp']) {
    try {
      fs.symlinkSync(path.join('/usr/include', name), path.join(folder, name));
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
  }
  return folder;
}

/**
 * Compiles under the strict flags, and resolves with `{ exitCode, stderr, program }` whatever the outcome.
 * `source` is an absolute path, a list of them, or `{ text }`. The options are `toolchain` ('gcc'), `std` (17),
 * `includes`, `flags` and `libs` (lists), and `syntaxOnly`, which makes no program and takes less time.
 */
export async function tryCompile(source, options = {}) {
  const { toolchain = 'gcc', std = 17, includes = [], flags = [], libs = [], syntaxOnly = false } = options;
  const folder = tempFolder(source.text === undefined ? {} : { 'main.cpp': source.text });
  const files = source.text === undefined ? [source].flat() : [path.join(folder, 'main.cpp')];
  const { threads = ['-pthread'], linking = [], extension = '', ownHeaders = false } = toolchains[toolchain];
  const links = !syntaxOnly && !flags.includes('-c');
  const program = path.join(folder, links ? `program${extension}` : 'program');
  const [compiler, ...compilerFlags] = toolchains[toolchain].compiler;
  const { exitCode, stderr, shortMessage } = await tryRun(compiler, [
    ...compilerFlags,
    `-std=c++${std}`,
    ...strictFlags,
    ...threads,
    ...(ownHeaders ? ['-isystem', libraryHeaders()] : []),
    ...[includeDir, ...includes].map((include) => `-I${include}`),
    ...flags,
    ...files,
    ...(syntaxOnly ? ['-fsyntax-only'] : ['-o', program]),
    ...(links ? [...libs.map((name) => `-l${name}`), ...linking] : []),
  ]);
  return { exitCode, stderr: stderr || (shortMessage ?? ''), program };
}

/** Like tryCompile(), but resolves with the program's path and rejects with the compiler's first messages. */
export async function compile(source, options) {
  const { exitCode, stderr, program } = await tryCompile(source, options);
  if (exitCode !== 0) throw new Error(`does not compile:\n${stderr.slice(0, 8000)}`);
  return program;
}

/** Runs a program of `toolchain`, with the options `args`, `input`, `env` and `cwd`. Resolves with its standard output. */
export async function launch(program, { toolchain = 'gcc', args = [], input = '', env, cwd = tempFolder() }) {
  const [command, ...words] = [...(toolchains[toolchain].launcher ?? []), program, ...args];
  return (await run(command, words, { input, env, cwd })).stdout;
}

/** Compiles and runs, with the options of both tryCompile() and launch(). Resolves with the standard output. */
export async function compileAndRun(source, options = {}) {
  return launch(await compile(source, options), options);
}

/** An object file with doctest's main(). It is slow to compile, so it is kept for each set of flags that matter. */
async function doctestMain(toolchain, allFlags) {
  const flags = allFlags.filter((flag) => /^-(fsanitize=|f(no-)?exceptions|pthread|D_GLIBCXX|DDOCTEST)/.test(flag));
  const key = createHash('sha256')
    .update([...toolchains[toolchain].compiler, ...flags].join(' '))
    .digest('hex')
    .slice(0, 12);
  const object = path.join(root, 'build/doctest', `${toolchain}-${key}.o`);
  if (!fs.existsSync(object)) {
    const text = '#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN\n#include <doctest/doctest.h>\n';
    const built = await compile({ text }, { toolchain, flags: ['-c', ...flags] });
    fs.mkdirSync(path.dirname(object), { recursive: true });
    fs.copyFileSync(built, `${object}.${process.pid}`);
    fs.renameSync(`${object}.${process.pid}`, object);
  }
  return object;
}

/** Builds doctest files, which define no main(), into one program and runs it. Rejects if a case fails or none runs. */
export async function runDoctest(files, options = {}) {
  return (await compileDoctest(files, options))();
}

/** Like runDoctest(), but resolves with a function that does a run, given any further options. */
export async function compileDoctest(files, options = {}) {
  const flags = [...(options.flags ?? [])];
  if (flags.includes('-fno-exceptions')) flags.push('-DDOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS');
  const main = await doctestMain(options.toolchain ?? 'gcc', flags);
  const program = await compile([files, main].flat(), { ...options, flags });
  return async (further) => {
    const output = await launch(program, { ...options, ...further });
    if (!/assertions: +[1-9]/.test(output)) throw new Error(`no assertion ran:\n${output}`);
    return output;
  };
}
