/** Where a literal is written, and what the object around it calls it. */
import * as ast from 'typescript/ast';
import type { Enumerator, LiteralType } from '../../model/schema.js';
import type { Reader } from '../program/context.js';
import { annotationOf, literalValueOf, membersOf, nameOf, textOfName } from '../program/nodes.js';
import { commentOf } from './comments.js';

/** Equal for two nodes only if they start at one place. */
export function originOf(node: ast.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}`;
}

const isWrapper = (node: ast.Node): boolean =>
  ast.isLiteralTypeNode(node) ||
  ast.isAsExpression(node) ||
  ast.isSatisfiesExpression(node) ||
  ast.isParenthesizedExpression(node);

/** The literal that a member is given or declared as: the `10` of `Debug: 10`. */
export function literalOfMember(member: ast.Node): ast.Node | undefined {
  let node = ast.isPropertyAssignment(member) ? member.initializer : (annotationOf(member) as ast.Node | undefined);
  while (node && isWrapper(node))
    node = ast.isLiteralTypeNode(node) ? node.literal : (node as ast.AsExpression).expression;
  return node && literalValueOf(node) !== undefined ? node : undefined;
}

/** Whether a node is an object in an expression, or what a declaration file makes of one. */
export function isValueObject(node: ast.Node): boolean {
  if (!ast.isTypeLiteralNode(node)) return ast.isObjectLiteralExpression(node);
  let outer: ast.Node = node;
  while (ast.isTypeNode(outer) || ast.isPropertySignatureDeclaration(outer)) outer = outer.parent;
  return ast.isVariableDeclaration(outer);
}

/** The keys that have a value. A value that is a key itself keeps its name, since `keyof` may have made it. */
function keysOf(reader: Reader, members: readonly ast.Node[], value: string | number): Enumerator[] {
  const same = members.filter((member) => textOfName(nameOf(member)) === value);
  const hasValue = (member: ast.Node): boolean => {
    const literal = literalOfMember(member);
    return literal !== undefined && literalValueOf(literal) === value;
  };
  return (same.length > 0 ? same : members.filter(hasValue)).flatMap((member) => {
    const name = textOfName(nameOf(member));
    return name !== undefined && /^\D/.test(name) ? [{ name, value, comment: commentOf(reader, member) }] : [];
  });
}

/** A literal together with what is known of the node that spells it, which is a literal or a key. */
export function literalAt(reader: Reader, literal: LiteralType, node: ast.Node): LiteralType {
  const { value } = literal;
  if (!reader.edition.hasChosenNames || literal.enumerator || typeof value === 'boolean') return literal;
  let member = node.parent;
  while (isWrapper(member)) member = member.parent;
  const placed = { ...literal, origin: originOf(node) };
  if (!nameOf(member) || !isValueObject(member.parent)) return placed;
  const members = membersOf(member.parent);
  const keys = keysOf(reader, members, value);
  return { ...placed, naming: { object: originOf(member.parent), isAlone: members.length === 1, keys } };
}
