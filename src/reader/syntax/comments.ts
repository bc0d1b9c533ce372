/** Doc comments, read from the text: TypeScript's own parse of them loses the layout. */
import * as ast from 'typescript/ast';
import { TAG_OR_QUOTE } from '../../model/annotations.js';
import { cached } from '../../model/cached.js';
import { LINE_BREAK, type SourceText } from '../../model/position.js';
import { type Comment, INTEGER_FORMATS, NO_COMMENT, type Tag } from '../../model/schema.js';
import { type Reader, sourceOf } from '../program/context.js';

const TRIVIA = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const MARGIN = /^[ \t]*\*+ ?/;

/** As openapi-typescript writes a format. One that is not enforced, such as `uri`, stays prose. */
const FORMAT_LINE: RegExp = new RegExp(
  `(?<=^[ \\t*]*)Format: (${[...INTEGER_FORMATS, 'float', 'double'].join('|')})[ \\t]*$`,
  'gm',
);

/** The range of the last doc comment before a node, unless it trails the line of what came before. */
function findDocComment(text: string, from: number): [start: number, end: number] | undefined {
  let found: [number, number] | undefined;
  let onFirstLine = from > 0 && text[from - 1] !== '{';
  TRIVIA.lastIndex = from;
  for (let match = TRIVIA.exec(text); match; match = TRIVIA.exec(text)) {
    if (match[0].startsWith('/**') && match[0].length > 4) found = [match.index + 3, TRIVIA.lastIndex - 2];
    else if (onFirstLine && LINE_BREAK.test(match[0])) [found, onFirstLine] = [undefined, false];
  }
  return found;
}

function withoutMargins(text: string): string[] {
  return text
    .split(LINE_BREAK)
    .map((line, index) => (index > 0 && MARGIN.test(line) ? line.replace(MARGIN, '') : line.trimStart()).trimEnd());
}

function parseTags(source: SourceText, start: number, raw: string): Tag[] {
  const matches = [...raw.matchAll(TAG_OR_QUOTE)].filter((match) => match[1] !== undefined);
  return matches.map((match, index) => ({
    name: match[1] ?? '',
    text: withoutMargins(raw.slice(match.index + match[0].length, matches[index + 1]?.index))
      .join('\n')
      .trim(),
    position: { source, offset: start + match.index },
  }));
}

function parseFormatLines(source: SourceText, start: number, raw: string): Tag[] {
  return [...raw.matchAll(FORMAT_LINE)].map((match) => ({
    name: 'format',
    text: match[1] ?? '',
    position: { source, offset: start + match.index },
    isImplied: true,
  }));
}

function parseComment(reader: Reader, node: ast.Node): Comment {
  const host = ast.isVariableDeclaration(node) ? node.parent.parent : node;
  const source = sourceOf(reader, node.getSourceFile());
  const range = findDocComment(source.text, host.pos);
  if (!range) return NO_COMMENT;
  const raw = source.text.slice(...range).replace(/(?<=\s)\*+$/, '');
  const lines = withoutMargins(raw);
  const implied =
    reader.edition.hasWireTypes && raw.includes('Format: ') ? parseFormatLines(source, range[0], raw) : [];
  return {
    lines: lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1),
    tags: raw.includes('@') ? [...implied, ...parseTags(source, range[0], raw)] : implied,
  };
}

const comments = new WeakMap<ast.Node, Comment>();

/** The doc comment of a declaration or member. Its tags are the same objects each time. */
export function commentOf(reader: Reader, node: ast.Node): Comment {
  return cached(comments, node, () => parseComment(reader, node));
}

/** The comment of something that is declared in several places: the first text, and every tag. */
export function mergedComment(reader: Reader, nodes: readonly ast.Node[]): Comment {
  const all = nodes.map((node) => commentOf(reader, node));
  return {
    lines: all.find((comment) => comment.lines.length > 0)?.lines ?? [],
    tags: all.flatMap((comment) => comment.tags),
  };
}
