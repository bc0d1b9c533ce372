/** How far a computed type may grow. */
import * as ts from 'typescript/sync';
import { type Reader, report } from '../../program/context.js';
import { isTypeDeclaration, textOfName } from '../../program/nodes.js';
import type { Place } from './place.js';

/** Reports a generic that keeps expanding. After the first, nothing more is expanded. */
export function isPastLimit(reader: Reader, place: Place): boolean {
  if (reader.gaveUp) return true;
  const { depth, types } = reader.limits;
  const isTooDeep = place.depth > depth;
  if (!isTooDeep && ++reader.computedTypes <= types) return false;
  reader.gaveUp = true;
  const { node } = place;
  let generic = node;
  while (generic.parent && !isTypeDeclaration(generic)) generic = generic.parent;
  const name = isTypeDeclaration(generic) ? `'${textOfName(generic.name)}'` : 'this type';
  const cause = isTooDeep
    ? `${name} expands without end: it nests more than ${depth} computed types`
    : `${name} expands into more than ${types} computed types`;
  const hint = isTooDeep
    ? 'let a generic that refers to itself pass its parameters on unchanged; if it does end, raise --limit depth=N'
    : 'choose fewer types with --type, or raise --limit types=N';
  report(reader, 'error', node, cause, hint);
  return true;
}

/** Reports a product of unions that a C++ compiler could hardly take as one variant or enum. */
export function isUnionTooWide(reader: Reader, computed: readonly ts.Type[], place: Place): boolean {
  // Literals become one enum, and templates one string.
  const literals = computed.filter((type) => type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.StringLike)).length;
  const name = literals > reader.limits.literals ? 'literals' : 'alternatives';
  const count = name === 'literals' ? literals : computed.length - literals;
  const limit = reader.limits[name];
  if (count <= limit) return false;
  const message = `this type multiplies out to ${count} alternatives, and the limit is ${limit}`;
  report(
    reader,
    'error',
    place.node,
    message,
    `give each of the unions a member of its own, or raise --limit ${name}=N`,
  );
  return true;
}
