/** Which JSDoc tags belong to a type, and so go wherever the type goes. */
import type { Comment, Site, Tag, Type } from './schema.js';

/** Its group is a tag's name. Code and quoted text are matched so that an `@` in them starts no tag. */
export const TAG_OR_QUOTE: RegExp =
  /```[\s\S]*?```|`[^`\n]*`|"[^"\n]*"|(?<=^|[\s*])@((?:items|additionalProperties|contains)\.\w+|\$ref|[A-Za-z][\w-]*)(?![\w/.])/g;

/** By what they are about. Those of numbers and strings reach inside arrays and maps. */
export const TYPE_TAGS = {
  number: ['integer', 'asType', 'TJS-type', 'format', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  string: ['minLength', 'maxLength'],
  object: ['minItems', 'maxItems', 'strict'],
  custom: ['cppType', 'cppInclude'],
  enum: ['open'],
};

const ALL_TYPE_TAGS = new Set(Object.values(TYPE_TAGS).flat());

export function isTypeTag({ name }: Tag): boolean {
  return ALL_TYPE_TAGS.has(name);
}

/** A type together with the tags that a comment at `site` puts on it. It is the type itself if there are none. */
export function annotated(type: Type, comment: Comment, site: () => Site): Type {
  return comment.tags.some(isTypeTag) ? { kind: 'union', alternatives: [type], site: site(), comment } : type;
}
