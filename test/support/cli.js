import path from 'node:path';
import { root } from '../../scripts/project.js';
import { tempFolder } from './folders.js';
import { run, tryRun } from './process.js';

export const cliPath = path.join(root, 'dist/cli/main.js');

/** Runs the command line, and resolves with `{ exitCode, stdout, stderr }` whatever the outcome. */
export const ts2cpp = (args, options) => tryRun(process.execPath, [cliPath, ...args], options);

/**
 * Generates headers, or rejects, and returns their folder.
 * `sources` is a list of absolute paths, or `{ 'name.ts': text }` for files that do not exist yet.
 */
export async function generateHeaders(sources, args = []) {
  const [files, texts] = Array.isArray(sources) ? [sources, {}] : [Object.keys(sources), sources];
  const cwd = tempFolder(texts);
  await run(process.execPath, [cliPath, ...files, '-o', 'generated', ...args], { cwd });
  return path.join(cwd, 'generated');
}
