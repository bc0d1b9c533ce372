// Long jobs that run side by side, and report in a line each.
import { execFile } from 'node:child_process';
import os from 'node:os';
import { root } from './project.js';

/** Runs a program. Resolves with all that it printed, or rejects with that. */
export function output(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd: root, maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}${stdout}`));
      else resolve(stdout + stderr);
    });
  });
}

/** The `wanted` ones of `names`, or all of them if none is. Ends this script at an unknown one. */
export function chosen(names, wanted) {
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return wanted.length > 0 ? wanted : names;
  console.error(`"${unknown}" is none of: ${names.join(' ')}`);
  process.exit(2);
}

/** Awaits `work(name)` for every name, as many at once as there are processors. A failure sets the exit code. */
export async function runJobs(names, work) {
  const waiting = [...names];
  const worker = async () => {
    for (let name = waiting.shift(); name !== undefined; name = waiting.shift()) {
      const start = Date.now();
      try {
        const summary = await work(name);
        console.log(`passed ${name}: ${summary}, ${Math.round((Date.now() - start) / 1000)} s`);
      } catch (error) {
        console.log(`FAILED ${name}: ${error.message}`);
        process.exitCode = 1;
      }
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, worker));
}
