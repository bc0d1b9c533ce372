/** TypeScript text: literals that fit their lines, and users' words made harmless. */

/** Code, or an array or object literal whose items are yet to be laid out. */
export type Literal = string | { open: string; items: readonly Literal[]; close: string };

const WIDTH = 120;

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

export const stringLiteral = (text: string): string =>
  `'${text.replace(/['\\]/g, '\\$&').replace(/[^ -~]/g, escapeUnit)}'`;

export const propertyName = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key));

export const arrayLiteral = (items: readonly Literal[]): Literal => ({ open: '[', items, close: ']' });

export function prefixed(prefix: string, literal: Literal): Literal {
  return typeof literal === 'string' ? prefix + literal : { ...literal, open: prefix + literal.open };
}

/** Undefined values are left out. */
export function objectLiteral(entries: Iterable<readonly [string, Literal | undefined]>): Literal {
  // Written plainly, this key would set the prototype.
  const name = (key: string): string => (key === '__proto__' ? `['${key}']` : propertyName(key));
  const items = [...entries].flatMap(([key, value]) =>
    value === undefined ? [] : [prefixed(`${name(key)}: `, value)],
  );
  return items.length === 0 ? '{}' : { open: '{', items, close: '}' };
}

function onOneLine(literal: Literal): string {
  if (typeof literal === 'string') return literal;
  const space = literal.close === '}' ? ' ' : '';
  return `${literal.open}${space}${literal.items.map(onOneLine).join(', ')}${space}${literal.close}`;
}

/** A literal on one line if it fits, and else with a line for each item. */
export function layOut(literal: Literal, indent = ''): string {
  const line = indent + onOneLine(literal);
  if (typeof literal === 'string' || line.length < WIDTH) return line;
  const items = literal.items.map((item) => `${layOut(item, `${indent}  `)},\n`);
  return `${indent}${literal.open}\n${items.join('')}${indent}${literal.close}`;
}

/** Text that stays on its line, within its comment, and in its order. */
export const commentText = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, ' ')
    .replaceAll('*/', '*\\/')
    .trimEnd();

export function docComment(doc: readonly string[], indent: string): string[] {
  const lines = doc.map(commentText);
  if (lines.length < 2) return lines.map((line) => `${indent}/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].map((line) => indent + line);
}
