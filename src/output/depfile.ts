import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt, FileError } from './file-error.js';

export interface Depfile {
  text: string;
  /** The folder of `links`. */
  folder: string;
  /** The file that each link of this name stands for. */
  links: Map<string, string>;
}

/** No escape saves these: Make takes `;`, `|` and `=` for syntax, and Ninja 1.11 ends a path at `'` and `&`. */
const misread = /[\p{Cc}"%&'*:;<=>?\\^`|]/u;

/** CMake drops the escapes of these when it copies a depfile for Ninja. */
const misreadByCmake = /[#$]/;

/** A path as one word of a Make rule. */
function escaped(file: string): string {
  if (/[\r\n]/.test(file)) throw new FileError(`a depfile cannot name ${JSON.stringify(file)}, which has a line break`);
  return file
    .replaceAll(path.sep, '/')
    .replace(/(\\*)([ \t#]|:(?!\/))/g, '$1$1\\$2')
    .replaceAll('$', '$$$$');
}

/**
 * The depfile `file`: a Make rule by which `targets` depend on `dependencies`. One whose path could be misread is named
 * through a link, except on Windows, where making links is a privilege.
 */
export function planDepfile(
  file: string,
  targets: readonly string[],
  dependencies: readonly string[],
  isForCmake: boolean,
): Depfile {
  const folder = `${file}.links`;
  const links = new Map<string, string>();
  const words = dependencies.map((dependency) => {
    const needsLink = misread.test(dependency) || (isForCmake && misreadByCmake.test(dependency));
    if (!needsLink || process.platform === 'win32') return escaped(dependency);
    const name = createHash('sha256').update(dependency).digest('hex').slice(0, 16);
    links.set(name, dependency);
    return escaped(path.join(folder, name));
  });
  const rule = [`${targets.map(escaped).join(' ')}:`, ...words].join(' \\\n  ');
  // With an empty rule for each dependency, Make runs the generator when one is deleted, instead of stopping.
  // Before 3.23, CMake refuses the whole file unless a space follows each colon.
  return { text: `${[rule, ...words.map((word) => `${word}: `)].join('\n')}\n`, folder, links };
}

/** Whether `text` has the form that planDepfile() gives. */
export function isDepfile(text: string): boolean {
  return /^[^\n]*: \\\n {2}/.test(text) && text.endsWith(': \n');
}

/** Makes the links that a depfile names, and removes those that it named before. */
export function updateLinks({ folder, links }: Depfile): void {
  attempt('write', folder, () => {
    if (links.size > 0) fs.mkdirSync(folder, { recursive: true });
    const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
    const present = new Set(entries.filter((entry) => entry.isSymbolicLink()).map((entry) => entry.name));
    for (const name of present) if (!links.has(name)) fs.unlinkSync(path.join(folder, name));
    for (const [name, target] of links) if (!present.has(name)) fs.symlinkSync(target, path.join(folder, name));
  });
}
