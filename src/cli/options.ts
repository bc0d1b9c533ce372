import type { Options } from 'yargs';

/** Every option of the command line. Both the parser and the help are made from this table. */
export const options = {
  'out-dir': { type: 'string', alias: 'o', describe: 'Where headers go' },
  edition: { type: 'string', describe: 'The rules by which types are generated: 2 for new programs (default: 1)' },
  'base-dir': {
    type: 'string',
    describe: "Headers mirror the paths below this folder (default: the inputs' common folder)",
  },
  namespace: { type: 'string', describe: 'Wrap everything in this C++ namespace, such as acme::api' },
  type: { type: 'array', describe: 'Generate only this type and what it reaches (repeatable; may be dotted)' },
  tsconfig: { type: 'string', describe: 'Use the paths, libs and module resolution of this file' },
  'open-enums': { type: 'boolean', describe: 'Let every enum keep values that it does not list' },
  compiled: { type: 'boolean', describe: 'Put the codecs in a .cpp file beside each header' },
  'json-schema': { type: 'boolean', describe: 'Write a JSON Schema beside each header, and enable json::schema<T>()' },
  client: { type: 'boolean', describe: "Write a TypeScript client of each file's services beside its header" },
  'client-dir': { type: 'string', describe: 'Write the TypeScript clients to this folder instead' },
  limit: { type: 'array', describe: 'Change how far generics may expand, such as types=200000 (repeatable)' },
  'args-file': { type: 'string', describe: 'Take further arguments from this file, a JSON array of strings' },
  depfile: { type: 'string', describe: 'Write a Make rule that lists every file the output depends on' },
  'depfile-for-cmake': { type: 'boolean', describe: "Write the depfile for CMake's DEPFILE, which drops some escapes" },
  stamp: { type: 'string', describe: "Write this empty file after each successful run, as the depfile's target" },
  prune: { type: 'boolean', describe: 'Remove the generated files in the output folder that this run does not make' },
  check: { type: 'boolean', describe: 'Write nothing, and exit 1 if the output is out of date' },
  werror: { type: 'boolean', describe: 'Treat warnings as errors' },
  verbose: { type: 'boolean', describe: 'Also list the declarations passed over and the files changed' },
  'include-dir': { type: 'boolean', describe: "Print the folder of the runtime's headers" },
  'cmake-dir': { type: 'boolean', describe: 'Print the folder of the CMake package' },
  version: { type: 'boolean', describe: 'Print the version' },
  help: { type: 'boolean', alias: 'h', describe: 'Print this text' },
} as const satisfies Record<string, Options>;

export type OptionName = keyof typeof options;

interface ValueTypes {
  string: string;
  array: string[];
  boolean: boolean;
}

export type OptionValues = { [Name in OptionName]?: ValueTypes[(typeof options)[Name]['type']] };
