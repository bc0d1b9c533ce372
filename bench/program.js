// Runs the compiler, and the programs that it builds.
import { execaSync } from 'execa';
import { step } from '../scripts/project.js';

/** `compiler` is a command and its flags, which prevail over `args`. */
export const compile = ([command, ...flags], ...args) => step(command, ['-DNDEBUG', ...args, ...flags]);

/** The lines of JSON that a program prints. Ends this script if it fails. */
export function linesOf(program, ...args) {
  const { stdout, failed } = execaSync(program, args.map(String), { stderr: 'inherit', reject: false });
  if (failed) process.exit(1);
  return stdout.split('\n').map((line) => JSON.parse(line));
}
