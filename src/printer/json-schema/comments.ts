/** What a doc comment says to whoever writes a document. */
import { TAG_OR_QUOTE } from '../../model/annotations.js';
import type { Schema } from './json.js';

interface Section {
  /** Undefined for the text before the first tag. */
  tag?: string;
  text: string;
}

/** Tags that the schema's own keywords stand for, or that are about C++, each with what belongs to it. */
const SPENT: readonly [tags: RegExp, own: RegExp][] = [
  [/^(integer|strict|open|constant|description|service|notification)$/, /^/],
  [/^(asType|TJS-type|method|(exclusiveM|m)(in|ax)imum|m(in|ax)(Length|Items))$/, /^[ \t]*\S*/],
  [/^format$/, /^\s*(u?int(8|16|32|64)|float|double)\b/],
  [/^enum$/, /^\s*\{\w+\}/],
  [/^(title|cpp(Name|Type|Include))$/, /^.*/],
];

function sectionsOf(doc: readonly string[]): Section[] {
  const whole = doc.join('\n');
  const tags = [...whole.matchAll(TAG_OR_QUOTE)].filter((match) => match[1] !== undefined);
  return [
    { text: whole.slice(0, tags[0]?.index) },
    ...tags.map((match, at) => ({
      tag: match[1],
      text: whole.slice(match.index + match[0].length, tags[at + 1]?.index),
    })),
  ];
}

function proseOf({ tag, text }: Section): string {
  if (tag === undefined) return text;
  const own = SPENT.find(([tags]) => tags.test(tag))?.[1].exec(text);
  return own ? text.slice(own[0].length).trimStart() : `@${tag}${text}`;
}

/** The text of each tag of that name. */
export function tagTexts(doc: readonly string[], name: string): string[] {
  return sectionsOf(doc).flatMap(({ tag, text }) => (tag === name ? text.trim() : []));
}

/** `title`, `description` and `deprecated`, as far as the comment has them. `told` are tags that the caller has used. */
export function annotationsOf(doc: readonly string[], told: readonly string[] = []): Schema {
  if (doc.length === 0) return {};
  const sections = sectionsOf(doc).filter(({ tag = '' }) => !told.includes(tag));
  const title = tagTexts(doc, 'title')[0]?.split('\n')[0];
  const description = sections.map(proseOf).join('').trim();
  return {
    ...(title && { title }),
    ...(description && { description }),
    ...(sections.some(({ tag }) => tag === 'deprecated') && { deprecated: true }),
  };
}

/** The annotations come first, and take the place of any that the schema has. */
export function annotated(schema: Schema, annotations: Schema): Schema {
  return { ...annotations, ...schema, ...annotations };
}
