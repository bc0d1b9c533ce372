/** What a syntax node tells by itself. */
import * as ast from 'typescript/ast';
import { cached } from '../../model/cached.js';
import type { LiteralType, TupleElement } from '../../model/schema.js';

export type TypeDeclarationNode =
  | ast.InterfaceDeclaration
  | ast.ClassDeclaration
  | ast.ClassExpression
  | ast.TypeAliasDeclaration
  | ast.EnumDeclaration;

const LEADING_MARKS = /\uFEFF|\\ufeff|\\u\{0*feff\}/giy;

const packages = new WeakMap<ast.SourceFile, string>();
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

/** The value of a string literal. The compiler's client takes a U+FEFF at its start for a byte-order mark. */
function textOfString(node: ast.StringLiteralLikeNode): string {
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

/** The value of a plain string, number or boolean expression. */
export function literalValueOf(node: ast.Node): LiteralType['value'] | undefined {
  if (ast.isStringLiteralLikeNode(node)) return textOfString(node);
  if (ast.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ast.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ast.SyntaxKind.FalseKeyword) return false;
  if (!ast.isPrefixUnaryExpression(node) || node.operator !== ast.SyntaxKind.MinusToken) return undefined;
  return ast.isNumericLiteral(node.operand) ? 0 - Number(node.operand.text) : undefined;
}

/** The name that a declaration node has, if any. */
export function nameOf(node: ast.Node): ast.Node | undefined {
  return (node as { name?: ast.Node }).name;
}

/** The type annotation that a declaration node has, if any. */
export function annotationOf(node: ast.Node): ast.TypeNode | undefined {
  return (node as { type?: ast.TypeNode }).type;
}

/** The name in a node that refers to a type by name, such as `A.B` in `A.B<C>`. */
export function referencedName(node: ast.Node): ast.Node | undefined {
  if (ast.isTypeReferenceNode(node)) return node.typeName;
  if (ast.isExpressionWithTypeArguments(node)) return node.expression;
  return ast.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

export function typeArgumentsOf(node: ast.Node): readonly ast.TypeNode[] {
  return (node as { typeArguments?: readonly ast.TypeNode[] }).typeArguments ?? [];
}

/** A tuple element without its label, `?` or `...`. */
export function tupleElementOf(node: ast.Node): TupleElement<ast.Node> {
  if (ast.isRestTypeNode(node)) return { type: node.type, use: 'rest' };
  if (ast.isOptionalTypeNode(node)) return { type: node.type, use: 'optional' };
  if (!ast.isNamedTupleMember(node)) return { type: node, use: 'required' };
  return { type: node.type, use: node.dotDotDotToken ? 'rest' : node.questionToken ? 'optional' : 'required' };
}

/** What a declaration `extends`. */
export function baseNodesOf(node: ast.Node): readonly ast.Node[] {
  const clauses = (node as { heritageClauses?: readonly ast.HeritageClause[] }).heritageClauses ?? [];
  return clauses.flatMap((clause) => (clause.token === ast.SyntaxKind.ExtendsKeyword ? [...clause.types] : []));
}

/** False for `declare global` and `declare module 'name'`, which add no name to what is in them. */
export function isNamespace(node: ast.ModuleDeclaration): boolean {
  // `declare global` is told from `namespace global` only by the keyword that it lacks.
  const hasKeyword = node.name.pos > (node.modifiers?.at(-1)?.end ?? node.pos);
  return ast.isIdentifier(node.name) && (hasKeyword || ast.isModuleDeclaration(node.parent));
}

/** The names of the namespaces around a node, outermost first. */
export function scopeOf(node: ast.Node): string[] {
  const scope: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (!ast.isModuleDeclaration(outer)) continue;
    if (!isNamespace(outer)) break;
    scope.unshift(outer.name.text);
  }
  return scope;
}

export function childrenOf(node: ast.Node): ast.Node[] {
  const children: ast.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

export function modifiersOf(node: ast.Node): ast.ModifierFlags {
  return (node as { modifierFlags?: ast.ModifierFlags }).modifierFlags ?? 0;
}

export function isNonPublic(node: ast.Node): boolean {
  return (modifiersOf(node) & ast.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}

/** Whether a node is a member of an object in an expression, such as the shape of a schema. */
export function isValueMember(node: ast.Node): boolean {
  return ast.isPropertyAssignment(node) || ast.isShorthandPropertyAssignment(node);
}

/** The alternatives of a union as it is written, or else the node alone. */
export function writtenAlternatives(node: ast.Node): ast.Node[] {
  if (ast.isParenthesizedTypeNode(node) || ast.isTypeAliasDeclaration(node)) return writtenAlternatives(node.type);
  return ast.isUnionTypeNode(node) ? node.types.flatMap(writtenAlternatives) : [node];
}

/** The folder of the installed package that a file is in, or '' for a project's own files. */
export function packageFolderOf(file: string): string {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? '';
}

export function packageOf(node: ast.Node): string {
  const file = node.getSourceFile();
  return cached(packages, file, () => packageFolderOf(file.fileName));
}

/** The members of an interface, class, enum or object, the parameters that declare one included. */
export function membersOf(node: ast.Node): readonly ast.Node[] {
  const { members, properties } = node as { members?: readonly ast.Node[]; properties?: readonly ast.Node[] };
  return [...(members ?? properties ?? [])].flatMap((member) =>
    ast.isConstructorDeclaration(member) ? member.parameters.filter((each) => each.modifiers) : [member],
  );
}
