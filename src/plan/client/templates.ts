/** The patterns of template literal types, as regular expressions. */

/** Each takes at least the texts that TypeScript does. */
const HOLES: Readonly<Record<string, string>> = {
  '${string}': '[^]*',
  '${number}': String.raw`\s*(?:[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|0[xXoObB][\da-fA-F]+|\s)\s*`,
  '${bigint}': String.raw`-?(?:\d+|0[xXoObB][\da-fA-F]+)`,
};

function escaped(character: string): string {
  if (/[$()*+./?[\\\]^{|}]/.test(character)) return `\\${character}`;
  return /[ -~]/.test(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** `/^x-[^]*$/` for `x-${string}`. */
export function regExpOf(pattern: string): RegExp {
  const source = pattern.replace(/\$\$|\$\{\w+\}|./gs, (part) => HOLES[part] ?? escaped(part.charAt(0)));
  return new RegExp(`^${source}$`);
}
