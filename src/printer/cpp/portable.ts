/** Respells finished code, so that it means the same in any character set and is within MSVC's limits. */
import { createHash } from 'node:crypto';
import { block, bracedList, type Lines, STRING_LITERAL } from './text.js';
import { LOCAL } from './types.js';

// MSVC takes 16,380 bytes in one piece of a literal, and 65,535 with the final NUL in all.
const LONGEST_PIECE = 16_000;
const LONGEST_LITERAL = 65_534;

/** What stands for one byte in a literal, and what for one character. */
const BYTE = /\\[0-7]{3}|\\?./g;
const CHARACTER = /\\[0-7]{3}(?:\\2[0-7]{2})*|\\?./g;

const mapLines = (lines: Lines, replace: (line: string) => string): Lines =>
  lines.map((line) => (typeof line === 'string' ? replace(line) : mapLines(line, replace)));

function inPieces(content: string): string {
  const pieces = [''];
  for (const [character] of content.matchAll(CHARACTER))
    pieces.push(
      `${(pieces.at(-1) as string).length + character.length > LONGEST_PIECE ? '' : pieces.pop()}${character}`,
    );
  return pieces.map((piece) => `"${piece}"`).join(' ');
}

function characterArray(name: string, bytes: readonly string[]): Lines {
  const guard = `TS2CPP_HAS_${name}`;
  const items = [...bytes, '\\0'].map((byte) => (byte === "'" ? "'\\''" : `'${byte}'`));
  const array = bracedList(`${LOCAL}inline constexpr char ${name}[] = `, items, ';');
  return [`#ifndef ${guard}`, `#define ${guard}`, ...block('namespace ts2cpp::json::detail', array), '#endif'];
}

/** Code with its long literals in pieces, and the arrays that stand in for those that are too long even so. */
export function shortenLiterals(lines: Lines): { arrays: Lines; code: Lines } {
  const arrays = new Map<string, Lines>();
  const shorten = (literal: string): string => {
    if (literal.length <= LONGEST_PIECE) return literal;
    const content = literal.slice(1, -1);
    const bytes = content.match(BYTE) ?? [];
    if (bytes.length <= LONGEST_LITERAL) return inPieces(content);
    const name = `text_${createHash('sha256').update(content).digest('hex').slice(0, 16)}`;
    if (!arrays.has(name)) arrays.set(name, characterArray(name, bytes));
    return `::ts2cpp::json::detail::${name}`;
  };
  const code = mapLines(lines, (line) =>
    line.length <= LONGEST_PIECE || /^(\/\/|#)/.test(line) ? line : line.replace(STRING_LITERAL, shorten),
  );
  return { arrays: [...arrays.values()].flat(), code };
}

function universalName(character: string): string {
  const digits = (character.codePointAt(0) as number).toString(16);
  return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

/** In a double-byte code page, the last byte of a UTF-8 character may take the line's end for its second half. */
const closedComment = (line: string): string => line.replace(/\P{ASCII}$/u, '$& ');

const LITERAL_OR_WORD = new RegExp(`${STRING_LITERAL.source}|-2147483648(?![\\w.])|[\\w\\P{ASCII}]+`, 'gu');

function respell(line: string): string {
  if (!/[^ -~]|-2147483648/.test(line) || line.startsWith('#')) return line;
  if (line.startsWith('//')) return closedComment(line);
  const names = new Set<string>();
  const code = line.replace(LITERAL_OR_WORD, (token) => {
    // Without /permissive-, MSVC takes these digits for an unsigned number (C4146).
    if (token === '-2147483648') return '(-2147483647 - 1)';
    if (token.startsWith('"') || /^\w+$/.test(token)) return token;
    names.add(token);
    return token.replace(/\P{ASCII}/gu, universalName);
  });
  return names.size > 0 ? closedComment(`${code} // ${[...names].join(', ')}`) : code;
}

/** Code in ASCII. A comment repeats each name that is then hard to read. */
export function inAscii(lines: Lines): Lines {
  return mapLines(lines, respell);
}
