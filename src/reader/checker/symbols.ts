/** Which nodes declare a type, and whether a node depends on type parameters. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import { declarationsOf, isInLibrary, type Reader, symbolAt } from '../program/context.js';
import {
  baseNodesOf,
  isTypeDeclaration,
  packageOf,
  referencedName,
  type TypeDeclarationNode,
} from '../program/nodes.js';

export const TYPE_FLAGS =
  ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum;

/** The nodes that declare a symbol as a type. A listed script that reuses a built-in's name means its own type. */
export function typeDeclarationsOf(reader: Reader, symbol: ts.Symbol): TypeDeclarationNode[] {
  const nodes = declarationsOf(symbol).filter(isTypeDeclaration);
  if (nodes.length < 2) return nodes;
  const isListed = nodes.some((node) => reader.listedFiles.has(node.getSourceFile().fileName));
  return isListed ? nodes.filter((node) => !isInLibrary(reader, node)) : nodes;
}

/** The type parameters of a generic; none for any other symbol. */
export function typeParametersOf(reader: Reader, symbol: ts.Symbol): readonly ast.TypeParameterDeclaration[] {
  const [first] = typeDeclarationsOf(reader, symbol);
  return (first && !ast.isEnumDeclaration(first) && first.typeParameters) || [];
}

/** The symbol that a declaration node declares, merged with its other declarations. */
export function symbolDeclaredBy(reader: Reader, node: ast.Node): ts.Symbol {
  return cached(reader.symbols, node, () =>
    reader.checker.getSymbolOfDeclaration(node as ast.Declaration),
  ) as ts.Symbol;
}

/** The symbol of a node that is just a name, such as a type parameter. */
export function namedBy(reader: Reader, node: ast.Node): ts.Symbol | undefined {
  return ast.isTypeReferenceNode(node) ? symbolAt(reader, node.typeName) : undefined;
}

const closedNodes = new WeakMap<ast.Node, boolean>();

/** Most declarations have no type parameter in scope, which is quicker to see than what each name in them stands for. */
function mayBeOpen(node: ast.Node): boolean {
  for (let outer = node.parent; outer; outer = outer.parent)
    if (
      (outer as ast.InterfaceDeclaration).typeParameters ||
      ast.isMappedTypeNode(outer) ||
      ast.isConditionalTypeNode(outer)
    )
      return true;
  return node.getSourceFile().text.slice(node.pos, node.end).includes('this');
}

/** Whether a node means the same wherever it is used: it names no type parameter from outside it, nor `this`. */
export function isClosed(reader: Reader, node: ast.Node): boolean {
  const isOutside = (other: ast.Node): boolean =>
    other.pos < node.pos || other.end > node.end || other.getSourceFile() !== node.getSourceFile();
  const isOpen = (inner: ast.Node): boolean => {
    if (inner.kind === ast.SyntaxKind.ThisType) return true;
    if (ast.isInferTypeNode(inner) && !ast.isConditionalTypeNode(node)) return true;
    const symbol = namedBy(reader, inner);
    if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter) return declarationsOf(symbol).some(isOutside);
    return inner.forEachChild(isOpen) ?? false;
  };
  const isFunction = ast.isFunctionTypeNode(node) || ast.isConstructorTypeNode(node);
  return (
    isFunction || ast.isKeywordTypeNode(node) || cached(closedNodes, node, () => !mayBeOpen(node) || !isOpen(node))
  );
}

const schemaSymbols = new WeakMap<ts.Symbol, boolean>();

/** Whether a type is a package's interface with methods, as a schema of Zod is. No name is to be found in one. */
export function isSchema(reader: Reader, symbol: ts.Symbol | undefined): boolean {
  if (!symbol || schemaSymbols.has(symbol)) return symbol !== undefined && schemaSymbols.get(symbol) === true;
  schemaSymbols.set(symbol, false); // Stays so if the interface extends itself.
  const hasMethods = (node: ast.InterfaceDeclaration): boolean =>
    node.members.some(ast.isMethodSignatureDeclaration) ||
    baseNodesOf(node).some((base) => isSchema(reader, symbolAt(reader, referencedName(base) ?? base)));
  const nodes = declarationsOf(symbol).filter(ast.isInterfaceDeclaration);
  schemaSymbols.set(
    symbol,
    nodes.some((node) => packageOf(node) !== '' && !isInLibrary(reader, node) && hasMethods(node)),
  );
  return schemaSymbols.get(symbol) === true;
}
