import path from 'node:path';
import type { Diagnostic, Location } from '../model/api.js';
import { isBelow } from '../model/paths.js';

/** How much of a line is shown on either side of the caret: a minified file may be one line. */
const reach = 100;

/** Keeps the text of a source from steering the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\uFFFD');
}

/** Blanks that a terminal shows as wide as `text`. */
function blanksUnder(text: string): string {
  const wide =
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303F\uFF01-\uFF60]/u;
  return text.replace(/\p{Mn}/gu, '').replace(/[^\t]/gu, (character) => (wide.test(character) ? '  ' : ' '));
}

function excerpt({ line, column, sourceLine }: Location): string[] {
  const [before, after] = [sourceLine.slice(0, column - 1), sourceLine.slice(column - 1).trimEnd()];
  const head = before.length > reach ? `...${before.slice(-reach)}` : before;
  const tail = after.length > reach ? `${after.slice(0, reach)}...` : after;
  const number = String(line).padStart(5);
  return [`${number} | ${head}${tail}`, `${' '.repeat(number.length)} | ${blanksUnder(head)}^`];
}

/** A path as short as it can be while an editor that runs the command in `cwd` still finds it. */
function shownPath(file: string, cwd: string): string {
  return isBelow(file, cwd) ? path.relative(cwd, file) : file;
}

/** `file:line:column: error: message`, then the source line, a caret and the hint. Ends with a line break. */
export function formatDiagnostic({ severity, message, location, hint }: Diagnostic, cwd: string): string {
  const place = location ? `${shownPath(location.file, cwd)}:${location.line}:${location.column}` : 'ts2cpp';
  const lines = [`${place}: ${severity}: ${message}`];
  if (location) lines.push(...excerpt(location));
  if (hint) lines.push(`  hint: ${hint}`);
  return printable(`${lines.join('\n')}\n`);
}
