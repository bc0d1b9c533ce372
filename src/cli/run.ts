import path from 'node:path';
import { generate } from '../index.js';
import type { Diagnostic, GenerateResult } from '../model/api.js';
import { isClientName } from '../model/paths.js';
import { isDepfile, planDepfile, updateLinks } from '../output/depfile.js';
import { FileError } from '../output/file-error.js';
import { isForeign, isGenerated } from '../output/ownership.js';
import { staleFiles } from '../output/stale.js';
import { isCurrent, type OutputFile, removeFile, writeAll } from '../output/write.js';
import { namespaceMistake } from '../request.js';
import { type CommandLine, parseEdition, parseLimits } from './arguments.js';
import { programFiles } from './installation.js';
import { UsageError } from './usage-error.js';

/** An error for each file of a user's that stands where this run would write. */
function obstacles({ depfile, stamp, check }: CommandLine, changed: OutputFile[]): Diagnostic[] {
  const foreign = changed.map((output) => output.path).filter((file) => isForeign(file, isGenerated));
  if (!check && depfile !== undefined && isForeign(depfile, isDepfile)) foreign.push(depfile);
  if (!check && stamp !== undefined && isForeign(stamp, () => false)) foreign.push(stamp);
  return foreign.map((file) => ({
    severity: 'error',
    message: `${file} is in the way, and ts2cpp did not write it`,
    hint: 'move or delete that file, or send the output elsewhere',
  }));
}

/** Writes the `changed` ones of `outputs`, the depfile, and last the stamp, so that it is the newest. */
function write(command: CommandLine, outputs: OutputFile[], changed: OutputFile[], inputs: string[]): void {
  const { depfile, stamp, 'depfile-for-cmake': isForCmake = false } = command;
  const stamps = stamp === undefined ? [] : [{ path: stamp, text: '' }];
  if (depfile === undefined) {
    writeAll([...changed, ...stamps]);
    return;
  }
  const targets = (stamp === undefined ? outputs : stamps).map((target) => target.path);
  const argsFiles = command['args-file'] === undefined ? [] : [path.resolve(command['args-file'])];
  const planned = planDepfile(depfile, targets, [...inputs, ...argsFiles, ...programFiles()], isForCmake);
  const record = { path: depfile, text: planned.text };
  writeAll([...changed, ...(isCurrent(record) ? [] : [record]), ...stamps]);
  updateLinks(planned);
}

/** Brings the output folder up to date, or with `--check` tells how it differs. */
function deliver(command: CommandLine, outDir: string, { files, dependencies }: GenerateResult): Diagnostic[] {
  const folderOf = (file: string): string => (isClientName(file) ? (command['client-dir'] ?? outDir) : outDir);
  const outputs = files.map((file) => ({ path: path.join(folderOf(file.path), file.path), text: file.text }));
  const changed = outputs.filter((output) => !isCurrent(output));
  const refusals = obstacles(command, changed);
  if (refusals.length > 0) return refusals;
  const stale = command.prune ? staleFiles(outDir, command['client-dir'], outputs) : [];
  if (command.check) {
    const hint = 'run the same command without --check';
    return [
      ...changed.map((output) => `${output.path} is out of date`),
      ...stale.map((file) => `${file} is no longer generated`),
    ].map((message) => ({ severity: 'error', message, hint }));
  }
  // A project's tsconfig may well hold the clients, and no build step can depend on its own output.
  const inputs = dependencies.filter((file) => !isClientName(file) || isForeign(file, isGenerated));
  write(command, outputs, changed, inputs);
  for (const file of stale) removeFile(file);
  const messages = [...changed.map((output) => `wrote ${output.path}`), ...stale.map((file) => `removed ${file}`)];
  return messages.map((message) => ({ severity: 'note', message }));
}

/** Generates what the command line asks for, and returns all there is to tell. After an error nothing is written. */
export function run(command: CommandLine, outDir: string): Diagnostic[] {
  const badNamespace = namespaceMistake(command.namespace);
  if (badNamespace) throw new UsageError(badNamespace);
  const result = generate({
    files: command.files,
    edition: parseEdition(command.edition),
    baseDir: command['base-dir'],
    namespace: command.namespace,
    types: command.type,
    tsconfig: command.tsconfig,
    openEnums: command['open-enums'],
    compiled: command.compiled,
    jsonSchema: command['json-schema'],
    clientDir: command['client-dir'] ?? (command.client ? outDir : undefined),
    werror: command.werror,
    limits: parseLimits(command.limit ?? []),
  });
  if (result.diagnostics.some(({ severity }) => severity === 'error')) return result.diagnostics;
  try {
    return [...result.diagnostics, ...deliver(command, outDir, result)];
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    return [...result.diagnostics, { severity: 'error', message: thrown.message }];
  }
}
