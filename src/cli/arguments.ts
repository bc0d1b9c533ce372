// Only the parser of yargs is loaded here: the rest of it would take longer to load than a small run takes to generate.
import path from 'node:path';
import parse from 'yargs-parser';
import type { GenerateOptions, Limits } from '../model/api.js';
import { editionNumbered, noSuchEdition } from '../model/edition.js';
import { limitMistakes } from '../model/limits.js';
import { isSourceName } from '../model/paths.js';
import { readArgsFile } from './args-file.js';
import { type OptionName, type OptionValues, options } from './options.js';
import { UsageError } from './usage-error.js';

export interface CommandLine extends OptionValues {
  files: string[];
}

const names = Object.keys(options) as OptionName[];
const namesOfType = (...types: string[]): OptionName[] => names.filter((name) => types.includes(options[name].type));
const aliases: Record<string, string> = Object.fromEntries(
  Object.entries(options).flatMap(([name, option]) => ('alias' in option ? [[option.alias, name]] : [])),
);

/** The parser takes any spelling for an option, and `--check=no` for false. */
function checkSpelling(word: string): void {
  const [, spelled = '', value] = /^([^=]*)(=.*)?$/s.exec(word) ?? [];
  const name = spelled.startsWith('--') ? spelled.slice(2) : aliases[spelled.slice(1)];
  if (!names.includes(name as OptionName)) throw new UsageError(`unknown option '${spelled}'`);
  if (value !== undefined && options[name as OptionName].type === 'boolean') {
    throw new UsageError(`${spelled} takes no value`);
  }
}

function parseWords(words: string[]): parse.Arguments {
  for (const word of words) {
    if (word === '--') break;
    if (word.startsWith('-')) checkSpelling(word);
  }
  return parse(words, {
    alias: aliases,
    string: ['_', ...namesOfType('string', 'array')],
    boolean: namesOfType('boolean'),
    narg: Object.fromEntries(namesOfType('boolean').map((name) => [name, 0])), // Or `--check false` would not check.
    configuration: { 'camel-case-expansion': false },
  });
}

/** Adds what `--args-file` names. It is parsed apart, so that neither list's `--` or last option reaches into the other. */
function withArgsFile(parsed: parse.Arguments): parse.Arguments {
  const file: unknown = parsed['args-file'];
  if (typeof file !== 'string' || file === '') return parsed;
  const merged = { ...parsed };
  for (const [name, value] of Object.entries(parseWords(readArgsFile(file)))) {
    merged[name] = name in parsed && typeof value !== 'boolean' ? [parsed[name], value].flat() : value;
  }
  return merged;
}

/** Reads the words after the program's name. Throws a UsageError for an unknown, empty or repeated option. */
export function parseArguments(words: string[]): CommandLine {
  const parsed = withArgsFile(parseWords(words));
  const values: Record<string, unknown> = {};
  for (const name of names.filter((candidate) => candidate in parsed)) {
    const given: unknown[] = [parsed[name]].flat();
    if (given.includes('')) throw new UsageError(`--${name} needs a value`);
    if (given.length > 1 && options[name].type === 'string') throw new UsageError(`--${name} is given more than once`);
    values[name] = options[name].type === 'array' ? given : given[0];
  }
  // Where the value was forgotten, the next word is an input.
  for (const name of ['depfile', 'stamp']) {
    if (isSourceName(parsed[name] ?? '')) throw new UsageError(`--${name} would overwrite ${parsed[name]}`);
  }
  if (parsed.stamp && parsed.depfile && path.resolve(parsed.stamp) === path.resolve(parsed.depfile)) {
    throw new UsageError('--depfile and --stamp name the same file');
  }
  return { ...values, files: parsed._.map(String) };
}

/** Reads the value of `--edition`. Throws a UsageError if there is no such edition. */
export function parseEdition(word = '1'): GenerateOptions['edition'] {
  const number = /^\d+$/.test(word) ? Number(word) : word;
  if (!editionNumbered(number)) throw new UsageError(noSuchEdition(number));
  return number as GenerateOptions['edition'];
}

/** Reads the values of `--limit`, such as `types=200000`. Throws a UsageError for a wrong or repeated one. */
export function parseLimits(words: readonly string[]): Partial<Limits> {
  const given = new Map<string, number>();
  for (const word of words) {
    const [name = ''] = word.split('=');
    if (given.has(name)) throw new UsageError(`--limit ${name} is given more than once`);
    given.set(name, Number(/^\d+$/.exec(word.slice(name.length + 1))?.[0]));
  }
  const limits = Object.fromEntries(given);
  const [mistake] = limitMistakes(limits);
  if (mistake) throw new UsageError(mistake);
  return limits;
}
