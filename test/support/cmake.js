import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { root } from '../../scripts/project.js';
import { readText, tempFolder, writeFiles } from './folders.js';
import { run, tryRun } from './process.js';

export const cmakeNeeds = ['gcc', 'cmake', 'make', 'ninja'];
export const buildSystems = ['Unix Makefiles', 'Ninja', 'Ninja Multi-Config'];

/** The argument that lets find_package() find this checkout. */
export const useCheckout = `-Dts2cpp_DIR=${path.join(root, 'cmake')}`;

/** The built package, as npm would lay it out, in a folder that a test may change. */
export function copyOfPackage() {
  const folder = path.join(tempFolder(), 'ts2cpp é');
  for (const name of ['package.json', 'LICENSE', 'CMakeLists.txt', 'cmake', 'dist', 'gdb', 'include']) {
    fs.cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
  }
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'));
  return folder;
}

/** A CMakeLists.txt: the usual first lines, then `body`. */
export const listsFile = (body, languages = 'CXX') =>
  `cmake_minimum_required(VERSION 3.21)\nproject(demo LANGUAGES ${languages})\n${body}\n`;

/** A program that prints the JSON of a default `type`, and so shows the members that it was compiled with. */
export const printer = (header, type) =>
  `#include "${header}"\n#include <cstdio>\nint main() { std::puts(ts2cpp::json::serialize(${type}{}).c_str()); }\n`;

/** A CMake project in a temporary folder with an awkward name. It records each start of Node.js and of the compiler. */
export class Project {
  constructor(files, buildSystem = 'Ninja', cmake = 'cmake') {
    this.cmake = cmake;
    this.folder = path.join(tempFolder(), 'Zoë 的 project');
    this.source = path.join(this.folder, 'source');
    this.binary = path.join(this.folder, 'build tree');
    this.buildSystem = buildSystem;
    writeFiles(this.source, files);
  }

  /** A script that notes `words` in the log, and then runs `command` with its own arguments. */
  #recorder(name, words, command) {
    const script = path.join(this.folder, name);
    fs.writeFileSync(script, `#!/bin/sh\nprintf '%s\\n' "${words}" >> '${this.folder}/log'\nexec ${command} "$@"\n`);
    fs.chmodSync(script, 0o755);
    return script;
  }

  /** Resolves with the outcome, whatever it is. */
  tryConfigure(...args) {
    const settings = [
      `-DTS2CPP_NODE=${this.#recorder('node-recorder', 'node $*', `'${process.execPath}'`)}`,
      `-DCMAKE_CXX_COMPILER_LAUNCHER=${this.#recorder('compiler-recorder', 'compile $*', '')}`,
    ];
    const folders = ['-S', this.source, '-B', this.binary];
    return tryRun(this.cmake, [...folders, '-G', this.buildSystem, '--no-warn-unused-cli', ...settings, ...args]);
  }

  async configure(...args) {
    const { exitCode, all } = await this.tryConfigure(...args);
    if (exitCode !== 0 || all.includes('CMake Warning')) throw new Error(all);
  }

  /** Builds once. Resolves with the outcome, the `compiled` files, and `nodeStarts` and `generatorRuns`. */
  async tryBuild(...args) {
    writeFiles(this.folder, { log: '' });
    const { exitCode, all } = await tryRun(this.cmake, ['--build', this.binary, ...args]);
    const log = readText(this.folder, 'log').split('\n');
    const compilations = log.filter((line) => line.startsWith('compile '));
    // File times are as coarse as the kernel's tick, and the next edit must be newer than all that was just built.
    await setTimeout(30);
    return {
      exitCode,
      output: all,
      nodeStarts: log.filter((line) => line.startsWith('node ')).length,
      generatorRuns: log.filter((line) => line.includes(' --stamp ')).length,
      compiled: compilations.map((line) => path.basename(line)).sort(),
    };
  }

  async build(...args) {
    const outcome = await this.tryBuild(...args);
    if (outcome.exitCode !== 0) throw new Error(outcome.output);
    return outcome;
  }

  async expectNothingToDo(...args) {
    expect(await this.build(...args)).toMatchObject({ nodeStarts: 0, compiled: [] });
  }

  write(files) {
    writeFiles(this.source, files);
  }

  replace(name, oldText, newText) {
    expect(readText(this.source, name)).toContain(oldText);
    this.write({ [name]: readText(this.source, name).replace(oldText, newText) });
  }

  /** The path of a built program. */
  program(name) {
    const configuration = this.buildSystem === 'Ninja Multi-Config' ? 'Debug' : '';
    return path.join(this.binary, path.dirname(name), configuration, path.basename(name));
  }

  /** What a built program prints. */
  async output(name) {
    return (await run(this.program(name))).stdout.trim();
  }
}
