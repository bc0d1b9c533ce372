/** C++ text: indentation, and users' words made harmless. */

/** Lines of code. A nested list is indented one level more. */
export type Lines = readonly (string | Lines)[];

const WIDTH = 120;

/** The text of a file. Preprocessor lines stay at the margin. */
export function render(lines: Lines, indent = ''): string {
  let text = '';
  for (const line of lines) {
    if (typeof line !== 'string') text += render(line, `${indent}    `);
    else text += line === '' || line.startsWith('#') ? `${line}\n` : `${indent}${line}\n`;
  }
  return text;
}

/** The same code on one line, without its comments. */
export function oneLine(lines: Lines): string {
  return lines
    .map((line) => (typeof line === 'string' ? line : oneLine(line)))
    .filter((line) => line !== '' && !line.startsWith('//'))
    .join(' ');
}

export const STRING_LITERAL: RegExp = /"[^"\\]*(?:\\.[^"\\]*)*"/g;

/** The tokens of some lines: no comment, string or preprocessor line. */
export function codeOf(lines: Lines): string {
  return lines
    .map((line) =>
      typeof line !== 'string' ? codeOf(line) : /^(\/\/|#)/.test(line) ? '' : line.replace(STRING_LITERAL, ''),
    )
    .join('\n');
}

/** A head, and a body in braces below it. */
export function block(head: string, body: Lines, end = ''): Lines {
  return [head, '{', body, `}${end}`];
}

/** Groups of lines, with a blank line between each two. */
export function paragraphs(groups: readonly Lines[]): Lines {
  return groups.filter((group) => group.length > 0).flatMap((group, index) => (index > 0 ? ['', ...group] : group));
}

/** Items in braces after `start`: on one line if they fit, else as many to a line as do. */
export function bracedList(start: string, items: readonly string[], end: string): Lines {
  const whole = `${start}{${items.join(', ')}}${end}`;
  if (whole.length <= WIDTH - 8) return [whole];
  const rows: string[] = [];
  for (const item of items) {
    const row = rows.at(-1);
    if (row !== undefined && row.length + item.length < WIDTH - 14) rows[rows.length - 1] = `${row} ${item},`;
    else rows.push(`${item},`);
  }
  return [`${start}{`, rows, `}${end}`];
}

/** Text for a `//` comment. Nothing in it ends the line, continues it, or reorders what an editor shows. */
export function commentText(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, ' ')
    .trimEnd()
    .replace(/(\\|\?\?\/)$/, '`$1`');
}

export function docComment(doc: readonly string[]): string[] {
  return doc.map((line) => `/// ${commentText(line)}`.trimEnd());
}

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '?': '\\?',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** A string literal of plain ASCII, so that its bytes are UTF-8 whatever the compiler takes the file to be. */
export function stringLiteral(text: string): string {
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `"${text.replace(/["\\]|(?<=\?)\?|[^ -~]/gu, (character) => ESCAPES[character] ?? octal(character))}"`;
}

/** An initialiser for a std::string or std::string_view, which a plain literal would end at the first NUL. */
export function stringInitializer(text: string): string {
  return text.includes('\0') ? `{${stringLiteral(text)}, ${Buffer.byteLength(text)}}` : stringLiteral(text);
}

/** A literal of type double. */
export function doubleLiteral(value: number): string {
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}
