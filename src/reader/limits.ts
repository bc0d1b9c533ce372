/** How far a computed type may grow. */
import * as ts from 'typescript/sync';
import type { Place } from './checked-types.js';
import { type Reader, report } from './context.js';
import { isTypeDeclaration, textOfName } from './declarations.js';

const MAX_DEPTH = 300;
const MAX_COMPUTED_TYPES = 50_000;
const MAX_COMPUTED_ALTERNATIVES = 256;
const MAX_COMPUTED_LITERALS = 10_000;

/** Reports a generic that keeps expanding. After the first, nothing more is expanded. */
export function isPastLimit(reader: Reader, place: Place): boolean {
  if (reader.gaveUp) return true;
  const isTooDeep = place.depth > MAX_DEPTH;
  if (!isTooDeep && ++reader.computedTypes <= MAX_COMPUTED_TYPES) return false;
  reader.gaveUp = true;
  const { node } = place;
  let generic = node;
  while (generic.parent && !isTypeDeclaration(generic)) generic = generic.parent;
  const name = isTypeDeclaration(generic) ? `'${textOfName(generic.name)}'` : 'this type';
  const cause = isTooDeep
    ? `${name} expands without end: it nests more than ${MAX_DEPTH} computed types`
    : `${name} expands into more than ${MAX_COMPUTED_TYPES} computed types`;
  const hint = isTooDeep
    ? 'let a generic that refers to itself pass its parameters on unchanged'
    : 'choose fewer types with --type, or put an interface or `unknown` in the place of a generic';
  report(reader, 'error', node, cause, hint);
  return true;
}

/** Reports a product of unions that no C++ compiler could take as one variant or enum. */
export function isUnionTooWide(reader: Reader, computed: readonly ts.Type[], place: Place): boolean {
  // Literals become one enum, and templates one string.
  const literals = computed.filter((type) => type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.StringLike)).length;
  const [count, limit] =
    literals > MAX_COMPUTED_LITERALS
      ? [literals, MAX_COMPUTED_LITERALS]
      : [computed.length - literals, MAX_COMPUTED_ALTERNATIVES];
  if (count <= limit) return false;
  const message = `this type multiplies out to ${count} alternatives, and the limit is ${limit}`;
  report(reader, 'error', place.node, message, 'give each of the unions a member of its own');
  return true;
}
