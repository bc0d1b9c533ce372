/** How far a computed type may grow. */
import * as ts from 'typescript/sync';
import { carriersIn } from '../../checker/brands.js';
import { type Reader, report } from '../../program/context.js';
import { isTypeDeclaration, textOfName } from '../../program/nodes.js';
import type { Place } from './place.js';

/** Counts a type, or some `members` of one, and reports a generic that keeps expanding. After that, nothing is expanded. */
export function isPastLimit(reader: Reader, place: Place, members?: number): boolean {
  if (reader.gaveUp) return true;
  if (members === undefined) reader.computedTypes++;
  else reader.computedMembers += members;
  const counts = { depth: place.depth, types: reader.computedTypes, members: reader.computedMembers };
  const passed = (['depth', 'types', 'members'] as const).find((name) => counts[name] > reader.limits[name]);
  if (!passed) return false;
  reader.gaveUp = true;
  let generic = place.node;
  while (generic.parent && !isTypeDeclaration(generic)) generic = generic.parent;
  const name = isTypeDeclaration(generic) ? `'${textOfName(generic.name)}'` : 'this type';
  const excess = `more than ${reader.limits[passed]} computed ${passed === 'members' ? passed : 'types'}`;
  const [cause, hint] =
    passed === 'depth'
      ? [
          `without end: it nests ${excess}`,
          'let a generic that refers to itself pass its parameters on unchanged; if it does end,',
        ]
      : [`into ${excess}`, 'choose fewer types with --type, or'];
  report(reader, 'error', place.node, `${name} expands ${cause}`, `${hint} raise --limit ${passed}=N`);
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
  reader.gaveUp = true;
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

/** The objects whose members have been counted ahead of their reading. */
const countedAhead = new WeakMap<ts.Type, 'unread' | 'read'>();

/** Counts the members of an object that is about to be read. */
export function hasTooManyMembers(reader: Reader, type: ts.Type, place: Place): boolean {
  const isCounted = countedAhead.get(type) === 'unread';
  countedAhead.set(type, 'read');
  return isPastLimit(reader, place, isCounted ? 0 : type.getProperties().length);
}

/**
 * Counts the objects in an instance as soon as it is named. Where each of thousands of members names another instance,
 * that finds the limit long before they have all been read.
 */
export function countAhead(reader: Reader, type: ts.Type, place: Place): void {
  const isNewObject = (each: ts.Type): boolean =>
    each.isIntersectionType() && !countedAhead.has(each) && carriersIn(reader, each).length === 0;
  const objects = type.isUnionType() ? type.getTypes().filter(isNewObject) : [];
  const lists = objects.length > 0 ? reader.compiler.api.batch(...objects.map((each) => each.getProperties.gen())) : [];
  for (const each of objects) countedAhead.set(each, 'unread');
  isPastLimit(reader, place, lists.flat().length);
}
