/** Names made of other names, such as `ComputerScreen` and `PageUser`. */
import type { Declaration, LiteralType, Site } from './schema.js';

const SYMBOL_NAMES: Readonly<Record<string, string>> = {
  ' ': 'space',
  '\t': 'tab',
  '\n': 'lf',
  '\r': 'cr',
  '!': 'not',
  '"': 'quote',
  '#': 'hash',
  $: 'dollar',
  '%': 'percent',
  '&': 'and',
  "'": 'apostrophe',
  '(': 'left_paren',
  ')': 'right_paren',
  '*': 'star',
  '+': 'plus',
  ',': 'comma',
  '-': 'minus',
  '.': 'dot',
  '/': 'slash',
  ':': 'colon',
  ';': 'semicolon',
  '<': 'less',
  '=': 'equals',
  '>': 'greater',
  '?': 'question',
  '@': 'at',
  '[': 'left_bracket',
  '\\': 'backslash',
  ']': 'right_bracket',
  '^': 'caret',
  _: 'underscore',
  '`': 'backtick',
  '{': 'left_brace',
  '|': 'or',
  '}': 'right_brace',
  '~': 'tilde',
};

/** Letters past the Basic Multilingual Plane, and those that normalisation changes, upset some compiler. */
function isPortableInNames(character: string): boolean {
  return (
    character.length === 1 &&
    /\p{L}/u.test(character) &&
    /\p{XID_Start}/u.test(character) &&
    !/[\u1100-\u11ff]/.test(character) &&
    character.normalize('NFC') === character
  );
}

/** Text as letters, digits and underscores. Text that is made of symbols alone is spelled out. */
export function toWord(text: string): string {
  if (/^\w+$/.test(text)) return text;
  if (text === '') return 'empty';
  const word = text.replace(/\W/gu, (character) => (isPortableInNames(character) ? character : '_'));
  if (/[^_]/.test(word)) return word;
  return [...text].map((symbol) => SYMBOL_NAMES[symbol] ?? `u${symbol.codePointAt(0)?.toString(16)}`).join('_');
}

/** `search_metadata` and `SEARCH_METADATA` both give `SearchMetadata`. */
export function toPascalCase(text: string): string {
  const words = toWord(text).split('_').filter(Boolean);
  const shouted = words.length > 1 && text === text.toUpperCase();
  return words
    .map((word) => (shouted ? word.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : word))
    .map((word) => word.replace(/^[a-z]/, (letter) => letter.toUpperCase()))
    .join('');
}

/** What a literal is called where it lends its name. */
export function wordForLiteral({ value, enumerator }: LiteralType): string {
  if (enumerator) return enumerator.name;
  return typeof value === 'number' && value < 0 ? `minus_${-value}` : String(value);
}

/** The named declaration that a site lies in, however deep. */
export function ownerOf(site: Site): Declaration {
  let owner = site.parent;
  while (owner.site) owner = owner.site.parent;
  return owner;
}
