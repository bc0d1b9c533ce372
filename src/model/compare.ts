import type { Position } from './position.js';

/** An order that is the same on every machine, whatever its locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** By file, and within a file from top to bottom. */
export function comparePositions(a: Position, b: Position): number {
  return compareText(a.source.path, b.source.path) || a.offset - b.offset;
}
