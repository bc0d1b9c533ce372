/** Where the parts of a computed type were written, which tells a copy of a type from another that only looks like it. */
import type * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import type { LiteralType } from '../../model/schema.js';
import { originalsOf } from '../checker/properties.js';
import { declarationsOf, isForeign, type Reader } from '../program/context.js';
import { literalValueOf, membersOf, nameOf, textOfName } from '../program/nodes.js';
import { isValueObject, literalAt, literalOfMember, originOf } from '../syntax/literals.js';
import type { Hints } from './hints.js';
import { type Findings, findingsOf } from './walk.js';

const nodesByValue = new WeakMap<Findings, Map<unknown, ast.Node>>();

/** The first node that spells each value: a literal, else a value in an object, else a key. */
function spellingsOfValues(found: Findings): Map<unknown, ast.Node> {
  const nodes = new Map<unknown, ast.Node>();
  const objects = found.words.filter((each) => typeof each !== 'string');
  const values = objects
    .filter(isValueObject)
    .flatMap((each) => membersOf(each).flatMap((m) => literalOfMember(m) ?? []));
  for (const node of [...found.literals, ...values]) cached(nodes, literalValueOf(node), () => node);
  for (const name of objects.flatMap(membersOf).flatMap((member) => nameOf(member) ?? []))
    cached(nodes, textOfName(name), () => name);
  // ArkType writes a whole union in one string.
  for (const node of found.literals)
    for (const [, , word] of String(literalValueOf(node)).matchAll(/(['"])(.*?)\1/g)) cached(nodes, word, () => node);
  return nodes;
}

/** A literal of the checker's, with the place where the hints spell it. */
export function hintedLiteral(reader: Reader, literal: LiteralType, hints: Hints): LiteralType {
  if (!reader.edition.hasChosenNames) return literal;
  const found = findingsOf(reader, hints);
  const node = cached(nodesByValue, found, () => spellingsOfValues(found)).get(literal.value);
  return node ? literalAt(reader, literal, node) : literal;
}

/**
 * Where each member of an object is declared. One that a mapped type made up, as in `Record<'a' | 'b', T>`, counts as
 * declared by that type, unless it is a package's and so makes up the members of every schema.
 */
export function originsOfMembers(reader: Reader, type: ts.Type): string[] {
  const symbol = type.isMappedType() ? type.getSymbol() : undefined;
  const makers = symbol ? declarationsOf(symbol).filter((node) => !isForeign(reader, node)) : [];
  return type.getProperties().flatMap((property) => {
    const nodes = originalsOf(reader, property).flatMap(declarationsOf);
    return (nodes.length > 0 ? nodes : makers).map(originOf);
  });
}
