#!/usr/bin/env node
import type { Diagnostic } from '../model/api.js';
import { setupError } from '../setup.js';
import type { CommandLine } from './arguments.js';
import { cmakeDir, includeDir, version } from './installation.js';
import { UsageError } from './usage-error.js';

const exitStatus = { success: 0, failure: 1, badUsage: 2 };

/** The answer to an option that only asks something. */
async function answerTo(command: CommandLine): Promise<string | undefined> {
  if (command.help) return (await import('./help.js')).helpText();
  if (command.version) return version();
  if (command['include-dir']) return includeDir();
  if (command['cmake-dir']) return cmakeDir();
  return undefined;
}

async function report(diagnostics: Diagnostic[]): Promise<void> {
  if (diagnostics.length === 0) return;
  const { formatDiagnostic } = await import('./diagnostics.js');
  process.stderr.write(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, process.cwd())).join(''));
}

async function main(words: string[]): Promise<number> {
  // Loaded late, so that a package which cannot be found is reported like any other failure.
  const { parseArguments } = await import('./arguments.js');
  const command = parseArguments(words);
  const answer = await answerTo(command);
  if (answer !== undefined) {
    console.log(answer);
    return exitStatus.success;
  }
  const outDir = command['out-dir'];
  if (command.files.length === 0) throw new UsageError('no input file');
  if (outDir === undefined) throw new UsageError('no output folder: name one with -o');

  const { run } = await import('./run.js');
  const diagnostics = run(command, outDir);
  await report(diagnostics.filter(({ severity, isSummary }) => command.verbose || isSummary || severity !== 'note'));
  return diagnostics.some(({ severity }) => severity === 'error') ? exitStatus.failure : exitStatus.success;
}

async function reportThrown(thrown: unknown, words: string[]): Promise<number> {
  if (thrown instanceof UsageError) {
    const hint = 'the usage is `ts2cpp <file>... -o <dir> [options]`, and --help lists the options';
    await report([{ severity: 'error', message: thrown.message, hint }]);
    return exitStatus.badUsage;
  }
  const cause = words.includes('--verbose') && thrown instanceof Error ? thrown.stack : String(thrown);
  const hint = 'this is a fault of ts2cpp: please report it, with the input and the output of --verbose';
  await report([setupError(thrown) ?? { severity: 'error', message: `internal error: ${cause}`, hint }]);
  return exitStatus.failure;
}

// A reader that has seen enough, as `head` does, must not turn the outcome into a crash.
process.stderr.on('error', () => {});
const words = process.argv.slice(2);
process.exitCode = await main(words).catch((thrown: unknown) => reportThrown(thrown, words));
