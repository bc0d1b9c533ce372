/**
 * An exported alias names its type wherever that occurs: `type Address = z.infer<typeof address>` names `User['home']`.
 * That must not depend on `--type` or on the listed files, so such aliases are looked for even if nothing reaches them.
 */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { type Declaration, partsOf, type Type } from '../model/schema.js';
import { typeDeclarationsOf } from './checker/symbols.js';
import { originsOfMembers } from './names/origins.js';
import { argumentsOf, checkedTypeOf, constituentsOf, isInLibrary, type Reader } from './program/context.js';
import { childrenOf, typeArgumentsOf } from './program/nodes.js';
import { exportsOf, type FileExports } from './syntax/exports.js';
import { typesIn } from './types/registry.js';
import { declared } from './types/written/declarations.js';

/** Whether a type takes something from elsewhere, other than by its name. */
function isDerived(node: ast.Node): boolean {
  if (ast.isTypeLiteralNode(node) || ast.isFunctionTypeNode(node)) return false;
  if (ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.KeyOfKeyword) return true;
  const isComputing = [
    ast.isIndexedAccessTypeNode,
    ast.isTypeQueryNode,
    ast.isIntersectionTypeNode,
    ast.isMappedTypeNode,
    ast.isConditionalTypeNode,
  ].some((is) => is(node));
  return isComputing || typeArgumentsOf(node).length > 0 || childrenOf(node).some(isDerived);
}

const hasLookUp = (node: ast.Node): boolean => ast.isIndexedAccessTypeNode(node) || childrenOf(node).some(hasLookUp);

function isDerivedAlias(node: ast.Node): node is ast.TypeAliasDeclaration {
  return ast.isTypeAliasDeclaration(node) && !node.typeParameters && isDerived(node.type);
}

function hasDerivedAlias(node: ast.Node): boolean {
  const isScope = ast.isSourceFile(node) || ast.isModuleDeclaration(node) || ast.isModuleBlock(node);
  return isScope ? childrenOf(node).some(hasDerivedAlias) : isDerivedAlias(node);
}

/** What the declarations are made of: the files that they and their members are in, and those members' places. */
function traceOf(declarations: readonly Declaration[]): { paths: Set<string>; members: Set<string> } {
  const paths = new Set<string>();
  const members = new Set<string>();
  const types = new Set<Type>();
  for (const { position, body, origin } of declarations) {
    paths.add(position.source.path);
    for (const type of typesIn(body)) types.add(type);
    if (body.kind !== 'object' || origin === 'declared') continue;
    for (const member of body.members) paths.add(member.position.source.path);
    for (const each of body.origins ?? []) members.add(each);
  }
  for (const type of types) {
    if (type.kind === 'literal' && type.origin) paths.add(type.origin.replace(/:\d+$/, ''));
    for (const part of partsOf(type)) types.add(part);
  }
  return { paths, members };
}

/** Whether a type may be made of some of these members. To ask is far cheaper than to read it. */
function mayBeMadeOf(reader: Reader, whole: ts.Type, members: ReadonlySet<string>): boolean {
  const types = new Set(constituentsOf(whole));
  for (const type of types) {
    if (type.isLiteralType()) return true;
    if (!type.isObjectType() && !type.isIntersectionType()) continue;
    const items = reader.checker.isArrayLikeType(type) ? argumentsOf(reader, type) : undefined;
    const origins = items ? [] : originsOfMembers(reader, type);
    if (origins.length > 0 && origins.every((each) => members.has(each))) return true;
    const parts = items ?? type.getIndexInfos().map(({ valueType }) => valueType);
    // An alias that contains itself through generics may never repeat.
    if (types.size < 1000) for (const part of parts.flatMap(constituentsOf)) types.add(part);
  }
  return false;
}

/**
 * The aliases that may name a part of the `known` declarations, read or not. They are those that a listed file exports,
 * or a file in which some of that is written.
 */
export function findNamers(
  reader: Reader,
  listed: readonly FileExports[],
  known: readonly Declaration[],
): Declaration[] {
  const { paths, members } = traceOf(known);
  const others = [...paths]
    .filter((path) => !reader.listedFiles.has(path))
    .flatMap((path) => reader.program.getSourceFile(path) ?? [])
    .filter((file) => !isInLibrary(reader, file) && hasDerivedAlias(file))
    .map((file) => exportsOf(reader, file));
  const symbols = new Set([...listed, ...others].flatMap((each) => each.symbols.map(({ symbol }) => symbol)));
  const read = new Set(known);
  return [...symbols].flatMap((symbol) => {
    const node = typeDeclarationsOf(reader, symbol).find(isDerivedAlias);
    if (!node) return [];
    const { target } = declared(reader, symbol);
    return read.has(target) || hasLookUp(node.type) || mayBeMadeOf(reader, checkedTypeOf(reader, node.type), members)
      ? [target]
      : [];
  });
}
