/** Which JSDoc tags belong to a type, and so go wherever the type goes. */
import type { Comment, Site, Tag, Type } from './schema.js';

const TYPE_TAGS = new Set([
  ...['integer', 'asType', 'TJS-type', 'format', 'open', 'strict', 'cppType', 'cppInclude'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'minLength', 'maxLength', 'minItems', 'maxItems'],
]);

export function isTypeTag({ name }: Tag): boolean {
  return TYPE_TAGS.has(name);
}

/** A type together with the tags that a comment at `site` puts on it. It is the type itself if there are none. */
export function annotated(type: Type, comment: Comment, site: () => Site): Type {
  return comment.tags.some(isTypeTag) ? { kind: 'union', alternatives: [type], site: site(), comment } : type;
}
