/** Declarations are made when first named, and read only once something that is generated reaches them. */
import type * as ast from 'typescript/ast';
import { typesInMethods } from '../../model/methods.js';
import { diagnosticAt } from '../../model/position.js';
import {
  type Body,
  type Declaration,
  NO_COMMENT,
  partsOf,
  type Reference,
  type Site,
  type Type,
} from '../../model/schema.js';
import { ownerOf } from '../../model/words.js';
import { positionOf, type Reader } from '../program/context.js';

/** A new declaration, whose body `read` gives when it is needed. */
export function declare(reader: Reader, head: Omit<Declaration, 'body'>, read: (self: Declaration) => Body): Reference {
  const target: Declaration = { ...head, body: { kind: 'unread' } };
  reader.pending.set(target, () => read(target));
  return { kind: 'reference', target };
}

/** A new declaration for a type that has no name of its own. */
export function declareInline(
  reader: Reader,
  site: Site,
  node: ast.Node,
  read: (self: Declaration) => Body,
): Reference {
  const { scope } = ownerOf(site);
  const position = positionOf(reader, node);
  return declare(reader, { origin: 'inline', name: '', site, scope, comment: NO_COMMENT, position }, read);
}

/** Reads a declaration now, unless that has been done. */
export function bodyOf(reader: Reader, declaration: Declaration): Body {
  const read = reader.pending.get(declaration);
  reader.pending.delete(declaration);
  if (read) declaration.body = read();
  return declaration.body;
}

/**
 * The body of an alias. An object that is the whole of the alias becomes the alias, under its name. `generic` is the
 * generic whose name the alias has, if it does.
 */
export function aliasBody(reader: Reader, alias: Declaration, type: Type, generic?: Declaration): Body {
  if (type.kind !== 'reference') return { kind: 'alias', type };
  const { site } = type.target;
  if (!site || (site.parent !== alias && site.parent !== generic) || site.member !== undefined)
    return { kind: 'alias', type };
  const body = bodyOf(reader, type.target);
  type.target = alias;
  if (type.toJsonAt) alias.hasToJson = true;
  return body;
}

export function typesIn(body: Body): readonly Type[] {
  switch (body.kind) {
    case 'object':
      return [...body.bases, ...body.members.map((member) => member.type), ...(body.index ? [body.index] : [])];
    case 'alias':
      return [body.type];
    case 'constant':
      return [body.literal];
    case 'service':
    case 'method':
      return typesInMethods(body);
    default:
      return [];
  }
}

export function readWithinStack(reader: Reader, declaration: Declaration): Body {
  try {
    return bodyOf(reader, declaration);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    reader.gaveUp = true;
    reader.diagnostics.push(diagnosticAt('error', declaration.position, 'this type is nested too deeply to be read'));
    return declaration.body;
  }
}

/**
 * Reads the roots and all that they reach. It goes depth first, so that a generic that expands without end meets the
 * limit on depth long before it has filled the memory. `finish` may change a declaration before its parts are followed.
 */
export function readReachable(
  reader: Reader,
  roots: readonly Declaration[],
  isFutile: () => boolean,
  finish: (reader: Reader, declaration: Declaration) => void,
): Declaration[] {
  const reached = new Set<Declaration>();
  const seen = new Set<Type>();
  const waiting: Type[] = roots.map((target): Type => ({ kind: 'reference', target })).reverse();
  for (let type = waiting.pop(); type && !isFutile() && !reader.gaveUp; type = waiting.pop()) {
    if (seen.has(type)) continue;
    seen.add(type);
    const target =
      type.kind === 'reference' ? type.target : type.kind === 'literal' ? type.enumerator?.owner : undefined;
    if (target && reached.has(target)) continue;
    if (target) {
      reached.add(target);
      finish(reader, target);
    }
    const parts = target ? typesIn(readWithinStack(reader, target)) : partsOf(type);
    for (const part of parts.toReversed()) waiting.push(part);
  }
  return [...reached];
}
