import path from 'node:path';
import { FileError } from './file-error.js';

/** A path as one word of a Make rule, in the spelling that Ninja and CMake also read. */
function escaped(file: string): string {
  if (/[\r\n]/.test(file)) throw new FileError(`a depfile cannot name ${JSON.stringify(file)}, which has a line break`);
  return file
    .replaceAll(path.sep, '/')
    .replace(/(\\*)([ \t#]|:(?!\/))/g, '$1$1\\$2')
    .replaceAll('$', '$$$$');
}

/**
 * A Make rule by which `targets` depend on `dependencies`. Each of those also gets an empty rule, so that Make runs the
 * generator when one is deleted, instead of stopping. Before 3.23, CMake refuses the whole file unless a space follows
 * each colon.
 */
export function depfileText(targets: readonly string[], dependencies: readonly string[]): string {
  const words = dependencies.map(escaped);
  const rule = [`${targets.map(escaped).join(' ')}:`, ...words].join(' \\\n  ');
  return `${[rule, ...words.map((word) => `${word}: `)].join('\n')}\n`;
}
