/** JSON in which an integer that a double cannot hold is a bigint. Node.js 20 shows a reviver no source text. */

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** Throws if the text is not JSON. */
export function parseExactly(text: string): unknown {
  JSON.parse(text);
  // Every string gains a letter that tells it from the digits of an integer.
  const marked = text.replace(STRING_OR_NUMBER, (token, offset: number) => {
    if (token.startsWith('"')) return /^\s*:/.test(text.slice(offset + token.length)) ? token : `"s${token.slice(1)}`;
    return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  });
  return JSON.parse(marked, (_, value: unknown) => {
    if (typeof value !== 'string') return value;
    return value.startsWith('s') ? value.slice(1) : BigInt(value);
  });
}

export function stringifyExactly(json: unknown): string {
  if (typeof json === 'bigint') return String(json);
  if (typeof json !== 'object' || json === null) return JSON.stringify(json);
  if (Array.isArray(json)) return `[${json.map(stringifyExactly).join(',')}]`;
  const entries = Object.entries(json).map(([key, value]) => `${JSON.stringify(key)}:${stringifyExactly(value)}`);
  return `{${entries.join(',')}}`;
}
