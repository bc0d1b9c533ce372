/**
 * The checker sorts unions and members, and forgets aliases of primitives. A guide is the syntax that a computed type
 * came from. A spelling is used only where the checker says that it is the same type, so a guide decides names, order
 * and refinements such as `integer`, but never what a type is to TypeScript.
 */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import type { Type } from '../model/schema.js';
import {
  checkedTypeOf,
  declarationsOf,
  propertyOf,
  type Reader,
  referencedName,
  symbolAt,
  typeOfSymbol,
} from './context.js';
import { baseNodesOf } from './interfaces.js';
import { isClosed } from './syntax-types.js';
import { constituentsOf } from './unions.js';

/** A type argument that has been read already. */
export interface Argument {
  checked: ts.Type;
  type: Type;
}

/** What each type parameter in scope was given. */
export type Bindings = ReadonlyMap<ts.Symbol, Guide>;

export interface Guide {
  nodes: readonly ast.Node[];
  bindings: Bindings;
  argument?: Argument;
  /** The type of a parameter that the checker has filled in, such as the key of a mapped member. */
  known?: ts.Type;
  /** Set for the key of a mapped member that has the annotations of its original already. */
  isAnnotated?: boolean;
}

/** The symbol of a node that is just a name, such as a type parameter. */
export function namedBy(reader: Reader, node: ast.Node): ts.Symbol | undefined {
  return ast.isTypeReferenceNode(node) ? symbolAt(reader, node.typeName) : undefined;
}

/** What a node was given, if it is a type parameter. */
export function bindingOf(reader: Reader, node: ast.Node, bindings: Bindings): Guide | undefined {
  const symbol = namedBy(reader, node);
  return symbol && bindings.get(symbol);
}

const liveSymbols = new WeakMap<ts.Symbol, boolean>();

/** Whether a type has methods, as a schema of Zod does. Following `T[K]['a']['b']` into those costs much and finds nothing. */
function isLive(reader: Reader, symbol: ts.Symbol | undefined): boolean {
  if (!symbol || liveSymbols.has(symbol)) return symbol !== undefined && liveSymbols.get(symbol) === true;
  liveSymbols.set(symbol, false); // Stays so if the interface extends itself.
  const hasMethods = (node: ast.InterfaceDeclaration): boolean =>
    node.members.some(ast.isMethodSignatureDeclaration) ||
    baseNodesOf(node).some((base) => isLive(reader, symbolAt(reader, referencedName(base) ?? base)));
  liveSymbols.set(symbol, declarationsOf(symbol).filter(ast.isInterfaceDeclaration).some(hasMethods));
  return liveSymbols.get(symbol) === true;
}

/** The type of what is indexed, unless it is a member that is not worth following. */
function knownObjectOf(reader: Reader, node: ast.Node, bindings: Bindings): ts.Type | undefined {
  const type = knownTypeOf(reader, node, bindings);
  const isMember = type && ast.isIndexedAccessTypeNode(node) && !isClosed(reader, node);
  return isMember && isLive(reader, type.getSymbol()) ? undefined : type;
}

/** The type of a node, if that can be had without instantiating anything. */
export function knownTypeOf(reader: Reader, node: ast.Node, bindings: Bindings): ts.Type | undefined {
  if (isClosed(reader, node)) return checkedTypeOf(reader, node);
  if (ast.isIndexedAccessTypeNode(node)) {
    const index = knownTypeOf(reader, node.indexType, bindings);
    if (!index?.isLiteralType()) return undefined;
    const object = knownObjectOf(reader, node.objectType, bindings);
    const property = object && propertyOf(reader, object, String(index.value));
    return property && typeOfSymbol(reader, property);
  }
  const given = bindingOf(reader, node, bindings);
  const [only] = given?.nodes ?? [];
  return given?.argument?.checked ?? given?.known ?? (given && only && knownTypeOf(reader, only, given.bindings));
}

/** The type of a node, or what it may be: the key of a mapped type that is not known may be any that it ranges over. */
export function possibleTypeOf(reader: Reader, node: ast.Node, bindings: Bindings): ts.Type | undefined {
  const known = knownTypeOf(reader, node, bindings);
  const symbol = known ? undefined : namedBy(reader, node);
  const parameter = symbol && declarationsOf(symbol).find(ast.isTypeParameterDeclaration);
  const keys = parameter && ast.isMappedTypeNode(parameter.parent) ? parameter.constraint : undefined;
  return keys && isClosed(reader, keys) ? checkedTypeOf(reader, keys) : known;
}

export function keysIn(index: ts.Type): string[] {
  return constituentsOf(index).flatMap((key) => (key.isLiteralType() ? [String(key.value)] : []));
}

/** The objects that a node may stand for, as far as they are known. */
export function ownersIn(reader: Reader, node: ast.Node, bindings: Bindings): readonly ts.Type[] {
  const known = knownObjectOf(reader, node, bindings);
  if (known || !ast.isIndexedAccessTypeNode(node)) {
    const possible = known ?? possibleTypeOf(reader, node, bindings);
    return possible ? constituentsOf(possible) : [];
  }
  const index = possibleTypeOf(reader, node.indexType, bindings);
  if (!index?.isUnionType()) return [];
  return ownersIn(reader, node.objectType, bindings)
    .flatMap((owner) => keysIn(index).flatMap((key) => propertyOf(reader, owner, key) ?? []))
    .flatMap((property) => constituentsOf(typeOfSymbol(reader, property)));
}

/** Whether the checker is known to give a conditional type its false branch alone. */
export function failsCondition(reader: Reader, node: ast.ConditionalTypeNode, bindings: Bindings): boolean {
  const wanted = knownTypeOf(reader, node.extendsType, bindings);
  const given = wanted && knownTypeOf(reader, node.checkType, bindings);
  if (!wanted || !given) return false;
  const isDistributed = bindingOf(reader, node.checkType, bindings) !== undefined;
  return !(isDistributed ? constituentsOf(given) : [given]).some((part) =>
    cached(reader.assignable, `${part.id} ${wanted.id}`, () => reader.checker.isTypeAssignableTo(part, wanted)),
  );
}

/** Of `number` and `uint8`, both of which a value must fit, the alias says more. */
export function keywordsLast(nodes: readonly ast.Node[]): ast.Node[] {
  const isBare = (node: ast.Node): boolean =>
    ast.isUnionTypeNode(node) ? node.types.every(isBare) : ast.isKeywordTypeNode(node);
  return nodes.toSorted((a, b) => Number(isBare(a)) - Number(isBare(b)));
}

/** A guide's first node and the guide that has it, once parentheses, operators and type parameters are seen through. */
export function seenThrough(reader: Reader, guide: Guide): { node?: ast.Node; guide: Guide } {
  let [node] = guide.nodes;
  while (node && (ast.isParenthesizedTypeNode(node) || ast.isTypeOperatorNode(node))) node = node.type;
  const given = node && bindingOf(reader, node, guide.bindings);
  return given ? seenThrough(reader, given) : { node, guide };
}
