/** Regular expressions, as ECMA-262 reads them with the flag `u`, for the strings that the runtime reads. */

export const ANY = '[\\s\\S]';

const PREFIXED = '0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+';

/** What each hole of a template takes, and what it takes if another hole follows, which leaves it one character. */
const HOLES: Readonly<Record<string, readonly [whole: string, single: string]>> = {
  string: [`${ANY}*`, ANY],
  number: [`(?:\\s*(?:[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|${PREFIXED})\\s*|\\s+)`, '[\\d\\s]'],
  bigint: [`-?(?:0|[1-9]\\d*|${PREFIXED})`, '\\d'],
};

/** A number as JavaScript writes it. */
const INDEX =
  '^(?:0|NaN|-?(?:Infinity|[1-9]\\d{0,20}(?:\\.\\d*[1-9])?|0\\.0{0,5}[1-9](?:\\d*[1-9])?|' +
  '[1-9](?:\\.\\d*[1-9])?e(?:\\+(?:2[1-9]|[3-9]\\d|[1-3]\\d\\d)|-(?:[7-9]|[1-9]\\d|[1-3]\\d\\d))))$';

// json/detail/describe/builder.hpp has these two as well, for the types on their own.
export const DATE: string =
  '^(?:\\d{4}|[+-]\\d{6})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])' +
  '(?:[Tt ](?:[01]\\d|2[0-3]):[0-5]\\d:(?:[0-5]\\d|60)(?:\\.\\d+)?(?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d))?$';
export const BASE64 = '^(?:[\\w+/-]{4})*(?:[\\w+/-]{2}(?:==)?|[\\w+/-]{3}=?)?$';

export const quoted = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/**
 * A template literal type. TypeScript ends a hole where the text after it first occurs, and never tries a later place:
 * `1.5.2` is no `${number}.${bigint}`.
 */
export function templatePattern(template: string): string {
  if (template === '${index}') return INDEX;
  const texts = [''];
  const holes: string[] = [];
  for (const [token, hole] of template.matchAll(/\$\$|\$\{(\w+)\}|[\s\S]/gu)) {
    if (hole === undefined) texts.push(`${texts.pop()}${token === '$$' ? '$' : token}`);
    else [holes[holes.length], texts[texts.length]] = [hole, ''];
  }
  let groups = 0;
  const parts = holes.map((hole, at) => {
    const [whole, single] = HOLES[hole] as [string, string];
    const text = texts[at + 1] as string;
    const after = quoted(text);
    if (at === holes.length - 1) return whole + after;
    if (text === '') return single;
    if (hole === 'string')
      return holes.slice(at).every((each) => each === 'string') ? whole + after : `(?:(?!${after})${ANY})*${after}`;
    if (!/^[\s\da-fA-FxXoO.+-]/.test(text)) return whole + after;
    return `(?=${ANY}*?(${after}${ANY}*))${whole}(?=\\${++groups}$)${after}`;
  });
  return `^${quoted(texts[0] as string)}${parts.join('')}$`.replace(/\[\\s\\S\]\*\$$/, '');
}

const digits = (count: number): string => (count > 1 ? `\\d{${count}}` : '\\d'.repeat(count));

/** The numbers from `least` to `most`, which are above zero, in runs such as 120 to 199 that one pattern each covers. */
function positiveRuns(least: bigint, most: bigint): string[] {
  const runs: string[] = [];
  for (let from = least; from <= most; ) {
    let free = 0;
    while (from % 10n ** BigInt(free + 1) === 0n && from + 10n ** BigInt(free + 1) - 1n <= most) free++;
    const step = 10n ** BigInt(free);
    const first = (from / step) % 10n;
    const room = (most - from + 1n) / step;
    const last = first + room - 1n < 9n ? first + room - 1n : 9n;
    const head = String(from).slice(0, -free - 1);
    from += (last - first + 1n) * step;
    // Runs of all numbers of a length are one run.
    const shorter = /^\[1-9\]\\d\{(\d+),\d+\}$/.exec(runs.at(-1) ?? '');
    if (head === '' && first === 1n && last === 9n)
      runs.splice(shorter ? -1 : runs.length, 1, `[1-9]\\d{${shorter?.[1] ?? free},${free}}`);
    else runs.push(`${head}${first === last ? first : `[${first}-${last}]`}${digits(free)}`);
  }
  return runs;
}

/** The integers from `least` to `most` as `String()` writes them. Undefined if there are none. */
export function integerPattern(least: bigint, most: bigint): string | undefined {
  const positive = positiveRuns(least > 1n ? least : 1n, most);
  const negative = positiveRuns(most < -1n ? -most : 1n, -least);
  const all = [
    ...(least <= 0n && most >= 0n ? ['0'] : []),
    ...positive.map((run) => (negative.includes(run) ? `-?${run}` : run)),
    ...negative.filter((run) => !positive.includes(run)).map((run) => `-${run}`),
  ];
  return all.length > 0 ? `^(?:${all.join('|')})$` : undefined;
}
