/** Named declarations: which nodes make up a symbol, and how each kind is read. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import {
  type Body,
  type Declaration,
  INTEGER_FORMATS,
  type NumberFormat,
  type Reference,
  type Site,
} from '../model/schema.js';
import { mergedComment } from './comments.js';
import { declarationsOf, isInLibrary, nameOf, positionOf, type Reader } from './context.js';
import { readInterface } from './interfaces.js';
import { aliasBody, declare, scopeOf } from './registry.js';
import { inlineObject, readNode } from './syntax-types.js';
import { companionsOf, readEnum } from './values.js';

export const TYPE_FLAGS =
  ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum;

export type TypeDeclarationNode =
  | ast.InterfaceDeclaration
  | ast.ClassDeclaration
  | ast.ClassExpression
  | ast.TypeAliasDeclaration
  | ast.EnumDeclaration;

const LEADING_MARKS = /\uFEFF|\\ufeff|\\u\{0*feff\}/giy;
const FORMAT_NAMES: readonly string[] = ['integer', 'uinteger', 'float', ...INTEGER_FORMATS];

const stringTexts = new WeakMap<ast.Node, string>();

export function isTypeDeclaration(node: ast.Node): node is TypeDeclarationNode {
  return (
    ast.isInterfaceDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isEnumDeclaration(node) ||
    ast.isClassDeclaration(node) ||
    ast.isClassExpression(node)
  );
}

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

/** The value of a string literal. The compiler's client takes a U+FEFF at its start for a byte-order mark. */
export function textOfString(node: ast.StringLiteralLikeNode): string {
  return cached(stringTexts, node, () => {
    const marks = node.getText().slice(1).match(LEADING_MARKS)?.length ?? 0;
    return node.text.replace(/^\uFEFF*/, '\uFEFF'.repeat(marks));
  });
}

/** The text of a name that is not computed. */
export function textOfName(name: ast.Node | undefined): string | undefined {
  if (name && ast.isNumericLiteral(name)) return String(Number(name.text));
  if (name && ast.isStringLiteralLikeNode(name)) return textOfString(name);
  return name && ast.isIdentifier(name) ? name.text : undefined;
}

/** All of a declaration but its body. An unnamed default export takes the name of its file. */
export function headOf(reader: Reader, nodes: readonly ast.Node[]): Omit<Declaration, 'body'> {
  const first = nodes[0] as ast.Node;
  const named = nameOf(first) || !first.parent ? first : first.parent;
  const position = positionOf(reader, first);
  const name = textOfName(nameOf(named)) ?? position.source.path.replace(/^.*\/|\..*$/g, '');
  return { origin: 'declared', name, scope: scopeOf(first), comment: mergedComment(reader, nodes), position };
}

function readAlias(reader: Reader, self: Declaration, symbol: ts.Symbol, node: ast.TypeAliasDeclaration): Body {
  const type = readNode(reader, node.type);
  const target = type.kind === 'reference' && FORMAT_NAMES.includes(self.name) && ast.isTypeReferenceNode(node.type);
  const isNumber = target
    ? reader.checker.getTypeFromTypeNode(node.type).flags & ts.TypeFlags.Number
    : type.kind === 'number';
  if (isNumber && FORMAT_NAMES.includes(self.name))
    return { kind: 'alias', type: { kind: 'number', format: self.name as NumberFormat } };
  const body = aliasBody(reader, self, type);
  return body.kind === 'alias' ? { ...body, companions: companionsOf(reader, symbol) } : body;
}

/** The declaration of a type's symbol. For a generic, it only lends its name. */
export function declared(reader: Reader, symbol: ts.Symbol): Reference {
  return cached(reader.references, symbol, () => {
    const nodes = typeDeclarationsOf(reader, symbol);
    // This spares symbolDeclaredBy() a round trip for each.
    for (const node of nodes) reader.symbols.set(node, symbol);
    return declare(reader, headOf(reader, nodes), (self) => {
      for (const node of nodes) reader.touched.add(node);
      const alias = nodes.find(ast.isTypeAliasDeclaration);
      if (alias) return readAlias(reader, self, symbol, alias);
      const enums = nodes.filter(ast.isEnumDeclaration);
      return enums.length > 0 ? readEnum(reader, enums) : readInterface(reader, self, symbol);
    });
  });
}

/** The symbol that a declaration node declares, merged with its other declarations. */
export function symbolDeclaredBy(reader: Reader, node: ast.Node): ts.Symbol {
  return cached(reader.symbols, node, () =>
    reader.checker.getSymbolOfDeclaration(node as ast.Declaration),
  ) as ts.Symbol;
}

/** Where a type node is written: in which member, if any, of which declaration. */
export function siteOf(reader: Reader, node: ast.Node): Site {
  let member: string | undefined;
  for (let outer = node.parent; ; outer = outer.parent) {
    if (ast.isTypeLiteralNode(outer) && member !== undefined)
      return { parent: inlineObject(reader, outer).target, member };
    if (isTypeDeclaration(outer)) return { parent: declared(reader, symbolDeclaredBy(reader, outer)).target, member };
    if (ast.isVariableDeclaration(outer) || ast.isFunctionDeclaration(outer) || ast.isSourceFile(outer)) {
      const owner = outer;
      const lendName = (): Reference => declare(reader, headOf(reader, [owner]), () => ({ kind: 'unread' }));
      return { parent: cached(reader.references, owner, lendName).target, member };
    }
    const isIndexKey = ast.isIndexSignatureDeclaration(outer.parent);
    const name = ast.isNamedTupleMember(outer) || isIndexKey ? undefined : textOfName(nameOf(outer));
    if (name !== undefined) member = member === undefined ? name : `${name} ${member}`;
  }
}
