/** A union of literals that repeats the enum declared for it, as `source: 'xml' | 'js'` of `Message` does `MessageSource`. */
import * as ast from 'typescript/ast';
import { isTypeTag } from '../../../model/annotations.js';
import { cached, groupBy } from '../../../model/cached.js';
import type { Site } from '../../../model/schema.js';
import { toPascalCase } from '../../../model/words.js';
import type { Reader } from '../../program/context.js';
import { isTypeDeclaration, literalValueOf, nameOf, textOfName, writtenAlternatives } from '../../program/nodes.js';
import { commentOf } from '../../syntax/comments.js';

const declarationsByName = new WeakMap<ast.Node, Map<string | undefined, ast.Node[]>>();

/** The values that an enum, an alias or a union lists. Undefined stands for anything else. */
function valuesIn(node: ast.Node): unknown[] {
  if (ast.isEnumDeclaration(node))
    return node.members.map(({ initializer }) => initializer && literalValueOf(initializer));
  return writtenAlternatives(node).map((each) =>
    ast.isLiteralTypeNode(each) ? literalValueOf(each.literal) : undefined,
  );
}

export const isListOfLiterals = (node: ast.Node): boolean => !valuesIn(node).includes(undefined);

/** The declaration beside a union's own that has the name which the union would get, and just its values. */
export function namesakeOf(reader: Reader, union: ast.Node, { parent, member }: Site): ast.Node | undefined {
  if (parent.origin !== 'declared' || member === undefined) return undefined;
  let block: ast.Node = union;
  while (!ast.isSourceFile(block) && !ast.isModuleBlock(block)) block = block.parent;
  const { statements } = block;
  const byName = cached(declarationsByName, block, () =>
    groupBy(statements.filter(isTypeDeclaration), (each) => textOfName(nameOf(each))),
  );
  const [only, ...others] = byName.get(parent.name + toPascalCase(member)) ?? [];
  if (!only || others.length > 0 || (only as ast.TypeAliasDeclaration).typeParameters) return undefined;
  const [wanted, given] = [new Set(valuesIn(union)), new Set(valuesIn(only))];
  const isSame = wanted.size === given.size && [...wanted].every((each) => given.has(each));
  return isSame && !commentOf(reader, only).tags.some(isTypeTag) ? only : undefined;
}
