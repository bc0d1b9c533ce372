import path from 'node:path';
import { generate } from '../index.js';
import type { Diagnostic, GenerateResult } from '../model/api.js';
import { depfileText } from '../output/depfile.js';
import { FileError } from '../output/file-error.js';
import { staleFiles } from '../output/stale.js';
import { isCurrent, type OutputFile, removeFile, writeAll } from '../output/write.js';
import { namespaceMistake } from '../request.js';
import { type CommandLine, UsageError } from './arguments.js';
import { programFiles } from './installation.js';

/** The depfile and the stamp, as far as they are asked for. The stamp comes last, so that it is the newest. */
function buildRecords({ depfile, stamp }: CommandLine, outputs: OutputFile[], dependencies: string[]): OutputFile[] {
  const records: OutputFile[] = [];
  if (depfile !== undefined) {
    const targets = stamp === undefined ? outputs.map((output) => output.path) : [stamp];
    records.push({ path: depfile, text: depfileText(targets, [...dependencies, ...programFiles()]) });
  }
  return [
    ...records.filter((record) => !isCurrent(record)),
    ...(stamp === undefined ? [] : [{ path: stamp, text: '' }]),
  ];
}

/** Brings the output folder up to date, or with `--check` tells how it differs. */
function deliver(command: CommandLine, outDir: string, { files, dependencies }: GenerateResult): Diagnostic[] {
  const outputs = files.map((file) => ({ path: path.join(outDir, file.path), text: file.text }));
  const changed = outputs.filter((output) => !isCurrent(output));
  const stale = command.prune ? staleFiles(outDir, outputs) : [];
  if (command.check) {
    const hint = 'run the same command without --check';
    return [
      ...changed.map((output) => `${output.path} is out of date`),
      ...stale.map((file) => `${file} is no longer generated`),
    ].map((message) => ({ severity: 'error', message, hint }));
  }
  writeAll([...changed, ...buildRecords(command, outputs, dependencies)]);
  for (const file of stale) removeFile(file);
  const messages = [...changed.map((output) => `wrote ${output.path}`), ...stale.map((file) => `removed ${file}`)];
  return messages.map((message) => ({ severity: 'note', message }));
}

/** Generates what the command line asks for, and returns all there is to tell. After an error nothing is written. */
export function run(command: CommandLine, outDir: string): Diagnostic[] {
  const badNamespace = namespaceMistake(command.namespace);
  if (badNamespace) throw new UsageError(badNamespace);
  const result: GenerateResult = generate({
    files: command.files,
    baseDir: command['base-dir'],
    namespace: command.namespace,
    types: command.type,
    tsconfig: command.tsconfig,
    openEnums: command['open-enums'],
    compiled: command.compiled,
    werror: command.werror,
  });
  if (result.diagnostics.some(({ severity }) => severity === 'error')) return result.diagnostics;
  try {
    return [...result.diagnostics, ...deliver(command, outDir, result)];
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    return [...result.diagnostics, { severity: 'error', message: thrown.message }];
  }
}
