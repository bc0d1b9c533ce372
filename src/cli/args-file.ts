import fs from 'node:fs';
import { attempt, FileError } from '../output/file-error.js';
import { UsageError } from './usage-error.js';

/** The words in the file of `--args-file`. They are JSON, so that no character of a path needs a rule of its own. */
export function readArgsFile(file: string): string[] {
  let words: unknown;
  try {
    const bytes = attempt('read', file, () => fs.readFileSync(file));
    // Windows PowerShell writes UTF-16. The decoder drops a byte-order mark.
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
    words = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (thrown) {
    if (thrown instanceof FileError) throw new UsageError(thrown.message);
    if (thrown instanceof SyntaxError) throw new UsageError(`${file} is not JSON: ${thrown.message}`);
    throw thrown;
  }
  if (Array.isArray(words) && words.every((word) => typeof word === 'string')) return words;
  throw new UsageError(`${file} is not a JSON array of strings`);
}
