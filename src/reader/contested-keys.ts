/**
 * `Api['get']` reaches only a part of `Api`. Its unnamed types must still be named as they are beside all the others,
 * or the headers of separate runs would give one name to different types.
 */
import * as ast from 'typescript/ast';
import { toPascalCase } from '../model/words.js';
import type { Reader } from './context.js';
import { textOfName, typeDeclarationsOf } from './declarations.js';
import { isNullishNode, literalValueOf } from './values.js';

function isEnumerator(node: ast.Node): boolean {
  return ast.isLiteralTypeNode(node) && ['string', 'number'].includes(typeof literalValueOf(node.literal));
}

/** Whether a member's type is sure to become a struct or an enum that is named after its key alone. */
function takesName(node: ast.Node): boolean {
  if (ast.isParenthesizedTypeNode(node)) return takesName(node.type);
  if (ast.isArrayTypeNode(node)) return takesName(node.elementType);
  if (ast.isTypeLiteralNode(node))
    return node.members.length === 0 || node.members.some(ast.isPropertySignatureDeclaration);
  const [first, ...others] = ast.isUnionTypeNode(node) ? node.types.filter((each) => !isNullishNode(each)) : [];
  return first !== undefined && (others.length === 0 ? takesName(first) : [first, ...others].every(isEnumerator));
}

function contestedIn(declarations: readonly ast.Node[]): Set<string> {
  const seen = new Set<string>();
  const contested = new Set<string>();
  const waiting = [...declarations];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const key = ast.isPropertySignatureDeclaration(node) && node.type && takesName(node.type) && textOfName(node.name);
    if (key) (seen.has(toPascalCase(key)) ? contested : seen).add(toPascalCase(key));
    node.forEachChild((child) => void waiting.push(child));
  }
  return contested;
}

/** Fills in `contestedKeys`, once all that is generated has been read. */
export function noteContestedKeys(reader: Reader): void {
  for (const [key, { target }] of reader.references) {
    if (typeof key === 'string' || 'kind' in key || target.body.kind !== 'unread') continue;
    target.contestedKeys = contestedIn(typeDeclarationsOf(reader, key));
  }
}
