/**
 * A type that is written out, such as `integer[] | null`, is copied from its syntax: there is nothing to work out, and
 * it takes no round trip. Anything else goes to the checker.
 */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { annotated } from '../../../model/annotations.js';
import { cached } from '../../../model/cached.js';
import { bigintType, type Reference, type TupleElement, type Type } from '../../../model/schema.js';
import { builtinOf, foreignType, listOf } from '../../checker/builtins.js';
import { symbolDeclaredBy, TYPE_FLAGS, typeParametersOf } from '../../checker/symbols.js';
import { declarationsOf, isInLibrary, type Reader, symbolAt, touchHelper } from '../../program/context.js';
import { markUnresolved } from '../../program/errors.js';
import { annotationOf, literalValueOf, referencedName, tupleElementOf, typeArgumentsOf } from '../../program/nodes.js';
import { commentOf } from '../../syntax/comments.js';
import { literalAt } from '../../syntax/literals.js';
import { declareInline } from '../registry.js';
import { declared, siteOf } from './declarations.js';
import { isPlainMember, readPlainMembers, stringIndexOf } from './interfaces.js';
import { lookUp } from './lookups.js';
import { isListOfLiterals, namesakeOf } from './namesakes.js';
import { enumeratorType } from './values.js';

const { SyntaxKind } = ast;

const BY_KIND = new Map<ast.SyntaxKind, Type>([
  [SyntaxKind.StringKeyword, { kind: 'string' }],
  [SyntaxKind.NumberKeyword, { kind: 'number', format: 'double' }],
  [SyntaxKind.BooleanKeyword, { kind: 'boolean' }],
  [SyntaxKind.NullKeyword, { kind: 'null' }],
  [SyntaxKind.UndefinedKeyword, { kind: 'undefined' }],
  [SyntaxKind.VoidKeyword, { kind: 'undefined' }],
  [SyntaxKind.NeverKeyword, { kind: 'never' }],
  [SyntaxKind.AnyKeyword, { kind: 'any' }],
  [SyntaxKind.UnknownKeyword, { kind: 'any' }],
  [SyntaxKind.ObjectKeyword, { kind: 'object' }],
  [SyntaxKind.SymbolKeyword, { kind: 'behaviour' }],
  [SyntaxKind.FunctionType, { kind: 'behaviour' }],
  [SyntaxKind.ConstructorType, { kind: 'behaviour' }],
]);

/** The declaration of an object type written in place. */
export function inlineObject(reader: Reader, node: ast.TypeLiteralNode): Reference {
  return cached(reader.references, node, () =>
    declareInline(reader, siteOf(reader, node), node, () => readPlainMembers(reader, [], node.members)),
  );
}

function readReference(reader: Reader, node: ast.Node, name: ast.Node): Type | undefined {
  const symbol = symbolAt(reader, name);
  if (!symbol) return markUnresolved(reader, node);
  if (symbol.flags & ts.SymbolFlags.EnumMember) return enumeratorType(reader, symbol);
  if (!(symbol.flags & TYPE_FLAGS)) return undefined;
  const [first, second] = typeArgumentsOf(node);
  const builtin = builtinOf(reader, symbol);
  if (builtin === 'array') return first && listOf(symbol, readNode(reader, first));
  if (builtin === 'foreign') return foreignType(reader, symbol.name, node);
  if (builtin) return builtin === 'map' ? undefined : builtin;
  const isRecord = symbol.name === 'Record' && declarationsOf(symbol).every((each) => isInLibrary(reader, each));
  if (isRecord && first?.kind === SyntaxKind.StringKeyword && second)
    return { kind: 'map', value: readNode(reader, second) };
  return typeParametersOf(reader, symbol).length > 0
    ? reader.computed.instance(reader, node, symbol)
    : declared(reader, symbol);
}

/** A type with the annotations of the member, index signature or tuple element that has it. */
function withAnnotationsOf(reader: Reader, owner: ast.Node, type: Type): Type {
  return annotated(type, commentOf(reader, owner), () => siteOf(reader, annotationOf(owner) ?? owner));
}

/** The closed type that a member or index signature is declared with, annotations included. */
export function readMemberType(reader: Reader, member: ast.Node): Type {
  const node = annotationOf(member);
  return withAnnotationsOf(reader, member, node ? readNode(reader, node) : { kind: 'any' });
}

function readTuple(reader: Reader, node: ast.TupleTypeNode): Type | undefined {
  const elements: TupleElement<Type>[] = [];
  for (const element of node.elements) {
    const { type, use } = tupleElementOf(element);
    const item = use !== 'rest' ? type : ast.isArrayTypeNode(type) ? type.elementType : undefined;
    if (!item) return undefined;
    elements.push({ type: withAnnotationsOf(reader, element, readNode(reader, item)), use });
  }
  return { kind: 'tuple', elements };
}

function readTypeLiteral(reader: Reader, node: ast.TypeLiteralNode): Type | undefined {
  if (!node.members.every((member) => isPlainMember(reader, member))) return undefined;
  const [first] = node.members;
  return (node.members.length === 1 && first && stringIndexOf(reader, first)) || inlineObject(reader, node);
}

/** The enum that is declared for a union of literals, or for the one literal of an optional member. */
function readNamesake(reader: Reader, node: ast.Node): Type | undefined {
  const { postfixToken } = node.parent as ast.PropertySignatureDeclaration;
  if (!reader.edition.hasChosenNames || !(ast.isUnionTypeNode(node) || postfixToken)) return undefined;
  const namesake = isListOfLiterals(node) ? namesakeOf(reader, node, siteOf(reader, node)) : undefined;
  return namesake && declared(reader, symbolDeclaredBy(reader, namesake));
}

/** Undefined if syntax cannot tell. */
function readFromSyntax(reader: Reader, node: ast.Node): Type | undefined {
  if (node.kind === SyntaxKind.BigIntKeyword) return bigintType(reader.edition);
  if (ast.isParenthesizedTypeNode(node)) return readNode(reader, node.type);
  if (ast.isArrayTypeNode(node)) return { kind: 'array', item: readNode(reader, node.elementType) };
  if (ast.isTupleTypeNode(node)) return readTuple(reader, node);
  if (ast.isTypeLiteralNode(node)) return readTypeLiteral(reader, node);
  if (ast.isUnionTypeNode(node))
    return {
      kind: 'union',
      alternatives: node.types.map((each) => readNode(reader, each)),
      site: siteOf(reader, node),
    };
  if (ast.isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword) return readNode(reader, node.type);
  if (ast.isLiteralTypeNode(node)) {
    const value = literalValueOf(node.literal);
    const isJson = typeof value !== 'number' || Number.isFinite(value);
    return value !== undefined && isJson
      ? literalAt(reader, { kind: 'literal', value }, node.literal)
      : BY_KIND.get(node.literal.kind);
  }
  const member = ast.isIndexedAccessTypeNode(node) ? lookUp(reader, node) : undefined;
  if (member) return readMemberType(reader, member);
  const name = referencedName(node);
  return name && readReference(reader, node, name);
}

/** The type that a closed node stands for. */
export function readNode(reader: Reader, node: ast.Node): Type {
  return (
    BY_KIND.get(node.kind) ??
    cached(reader.typesRead, node, () => {
      touchHelper(reader, node);
      reader.reading.add(node);
      try {
        return readNamesake(reader, node) ?? readFromSyntax(reader, node) ?? reader.computed.node(reader, node);
      } finally {
        reader.reading.delete(node);
      }
    })
  );
}
