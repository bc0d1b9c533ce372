import type { Diagnostic, Location } from './api.js';

export interface SourceText {
  /** Absolute. */
  path: string;
  text: string;
}

/** A place in a source file. Its line and column are worked out only if a diagnostic needs them. */
export interface Position {
  source: SourceText;
  offset: number;
}

export const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

/** The line and column of a position. */
export function locate({ source, offset }: Position): Location {
  const linesBefore = source.text.slice(0, offset).split(LINE_BREAK);
  const start = linesBefore.at(-1) ?? '';
  const [rest = ''] = source.text.slice(offset).split(LINE_BREAK, 1);
  return { file: source.path, line: linesBefore.length, column: start.length + 1, sourceLine: start + rest };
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
