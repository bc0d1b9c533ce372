import yargs from 'yargs';
import { options } from './options.js';

/** The text of `--help`. */
export function helpText(): Promise<string> {
  return yargs([])
    .scriptName('ts2cpp')
    .locale('en')
    .usage('Usage: $0 <file>... -o <dir> [options]\n\nGenerates a C++ header from each TypeScript file.')
    .help(false)
    .version(false)
    .options(options)
    .example('$0 api/user.ts -o generated', 'Writes generated/user.hpp')
    .epilogue('Exit status: 0 on success, 1 for bad input or outdated output, 2 for bad usage.')
    .wrap(Math.min(process.stdout.columns || 120, 120))
    .getHelp();
}
