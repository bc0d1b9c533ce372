/** The value that the text of a `@default` tag spells. */
import { parseExactly } from '../exact-json.js';

const CODE = /^```(?:[\w-]*\n)?([\s\S]*?)```(?:\n[\s\S]*)?$|^`([^`]*)`\.?$/;
const JAVASCRIPT_TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[A-Za-z_$][\w$]*(?=\s*:)|-?\d(?:[eE][+-]|[\w.])*|,(?=\s*[\]}])/g;
const INTEGER = /^(-?)(0[box][\da-f]+|0|[1-9]\d*)(n?)$/i;

/** The code in a fence or backticks, or else the text itself. */
export function withoutFence(text: string): string {
  const [, fenced, quoted] = CODE.exec(text) ?? [];
  return (fenced ?? quoted ?? text).trim();
}

/** One token of a JavaScript literal as JSON has it: `'px'`, a bare key, `1_000`, `0xff`, `1n` or a trailing comma. */
function asJson(token: string): string {
  if (token.startsWith('"')) return token;
  if (token.startsWith("'"))
    return `"${token.slice(1, -1).replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part === "\\'" ? "'" : part))}"`;
  if (!/^[-\d]/.test(token)) return token === ',' ? '' : `"${token}"`;
  const [, sign, digits, suffix] = INTEGER.exec(token.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '')) ?? [];
  const decimal = digits && `${sign}${BigInt(digits)}`;
  return !decimal ? token : suffix ? `"${decimal}"` : decimal;
}

/** The value of JSON or of a JavaScript literal. Undefined for any other text, such as prose. */
export function literalIn(code: string): unknown {
  try {
    return parseExactly(code.replace(JAVASCRIPT_TOKEN, asJson));
  } catch {
    return undefined;
  }
}
