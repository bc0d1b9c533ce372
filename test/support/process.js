import { execa } from 'execa';

/** Runs a program with execa's options and by default no input. Rejects with its output unless it succeeds. */
export function run(command, args = [], options = {}) {
  const input = 'input' in options || 'inputFile' in options ? {} : { stdin: 'ignore' };
  return execa(command, args, { all: true, stripFinalNewline: false, timeout: 15 * 60 * 1000, ...input, ...options });
}

/** Like run(), but resolves whatever the outcome: see `exitCode`, `stdout`, `stderr` and `all`. */
export const tryRun = (command, args, options) => run(command, args, { reject: false, ...options });
