/** The value that the text of a `@default` tag spells. */
import { parseExactly } from '../exact-json.js';

const CODE = /^```(?:[\w-]*\n)?([\s\S]*?)```(?:\n[\s\S]*)?$|^`([^`]*)`\.?$/;
const JAVASCRIPT_TOKEN = /"(?:[^"\\]|\\.)*"|'((?:[^'\\]|\\.)*)'|([A-Za-z_$][\w$]*)(?=\s*:)|(-?\d+)n\b|,(?=\s*[\]}])/g;

/** The code in a fence or backticks, or else the text itself. */
export function withoutFence(text: string): string {
  const [, fenced, quoted] = CODE.exec(text) ?? [];
  return (fenced ?? quoted ?? text).trim();
}

/** `{ unit: 'px', ids: [1n], }` as JSON, in which a bigint is a string. */
function asJson(literal: string): string {
  return literal.replace(JAVASCRIPT_TOKEN, (token, single?: string, key?: string, bigint?: string) => {
    if (single !== undefined)
      return `"${single.replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part === "\\'" ? "'" : part))}"`;
    return (key ?? bigint) ? `"${key ?? bigint}"` : token === ',' ? '' : token;
  });
}

/** The value of JSON or of a JavaScript literal. Undefined for any other text, such as prose. */
export function literalIn(code: string): unknown {
  try {
    return parseExactly(asJson(code));
  } catch {
    return undefined;
  }
}
