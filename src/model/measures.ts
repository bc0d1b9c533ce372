/** How the length of a string is counted. The runtime has the same in `length_unit`. */

/** The trimmed ones leave out the white space at both ends, as JavaScript's `trim()` does. */
export type Measure = 'code_points' | 'utf16' | 'utf8' | 'trimmed_code_points' | 'trimmed_utf16' | 'trimmed_utf8';

export function lengthOf(text: string, measure: Measure = 'code_points'): number {
  const counted = measure.startsWith('trimmed') ? text.trim() : text;
  if (measure.endsWith('utf16')) return counted.length;
  return measure.endsWith('utf8') ? Buffer.byteLength(counted) : [...counted].length;
}
