import type { Diagnostic, Location } from './api.js';
import { cached } from './cached.js';

export interface SourceText {
  /** Absolute. */
  path: string;
  text: string;
  /** What the file is called where it lends its name to a type. */
  word?: string;
}

/** A place in a source file. Its line and column are worked out only if a diagnostic needs them. */
export interface Position {
  source: SourceText;
  offset: number;
}

export const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

const lineStarts = new WeakMap<SourceText, number[]>();

/** The line and column of a position. */
function locate({ source, offset }: Position): Location {
  const { path, text } = source;
  const starts = cached(lineStarts, source, () => [
    0,
    ...[...text.matchAll(new RegExp(LINE_BREAK, 'g'))].map((match) => match.index + match[0].length),
  ]);
  const index = starts.findLastIndex((start) => start <= offset);
  const start = starts[index] ?? 0;
  const sourceLine = text.slice(start, starts[index + 1]).replace(LINE_BREAK, '');
  return { file: path, line: index + 1, column: offset - start + 1, sourceLine };
}

/** A diagnostic at a position, with the way out if there is one. */
export function diagnosticAt(
  severity: Diagnostic['severity'],
  position: Position,
  message: string,
  hint?: string,
): Diagnostic {
  return { severity, message, location: locate(position), ...(hint === undefined ? {} : { hint }) };
}
