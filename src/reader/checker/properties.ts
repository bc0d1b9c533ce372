/** What the checker tells of one property of a computed object. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import {
  declarationsOf,
  intersectedIn,
  isInLibrary,
  lookUpTypes,
  propertyOf,
  type Reader,
  symbolAt,
  typeOfSymbol,
} from '../program/context.js';
import { annotationOf, isNonPublic, isValueMember, modifiersOf, nameOf, textOfName } from '../program/nodes.js';
import { builtinOf } from './builtins.js';
import { hasOneOriginal, passesOn, type Step } from './mapped-types.js';
import { isSchema } from './symbols.js';

const { TypeFlags } = ts;

/** What JSON.stringify never writes: methods, symbol keys, and what a class hides or computes. */
export function isBehaviour(reader: Reader, property: ts.Symbol, nodes: readonly ast.Node[]): boolean {
  if (
    /^(__@|__#|#)/.test(property.escapedName as string) &&
    !nodes.some((node) => textOfName(nameOf(node)) !== undefined)
  )
    return nodes.length > 0;
  if (property.flags & ts.SymbolFlags.Method) return true;
  // `Pick<File, 'name'>` describes a plain copy, which has the member as its own.
  const isCopy = (property.checkFlags & ts.CheckFlags.Mapped) !== 0;
  return nodes.some((node) => {
    const isAccessor =
      ast.isGetAccessorDeclaration(node) ||
      ast.isSetAccessorDeclaration(node) ||
      modifiersOf(node) & ast.ModifierFlags.Accessor;
    const isOfClass = ast.isClassDeclaration(node.parent) || ast.isClassExpression(node.parent);
    const isNative =
      !isCopy &&
      isInLibrary(reader, node) &&
      ast.isInterfaceDeclaration(node.parent) &&
      isNativeObject(reader, node.parent);
    return isNonPublic(node) || (isAccessor && isOfClass) || isNative;
  });
}

/** Whether a library interface describes an object whose properties live on its prototype. An Error's are its own. */
function isNativeObject(reader: Reader, node: ast.InterfaceDeclaration): boolean {
  const symbol = symbolAt(reader, node.name);
  return symbol !== undefined && symbol.name !== 'Error' && builtinOf(reader, symbol) !== undefined;
}

/** The checker types `a` in `{ a: any } & { a: string }` as `any`, though a value must still fit both parts. */
export function strictestOf(reader: Reader, type: ts.Type, property: ts.Symbol): ts.Symbol {
  const isAny = (each: ts.Symbol): boolean => (typeOfSymbol(reader, each).flags & TypeFlags.Any) !== 0;
  const isShared = type.isIntersectionType() && property.checkFlags & ts.CheckFlags.SyntheticProperty;
  if (!isShared || !isAny(property)) return property;
  const inParts = type.getTypes().flatMap((part) => part.getProperties().filter(({ name }) => name === property.name));
  return inParts.findLast((each) => !isAny(each)) ?? property;
}

/** The type of the property with this key, if there is one. */
export function typeOfProperty(reader: Reader, owner: ts.Type, key: string): ts.Type | undefined {
  const property = propertyOf(owner, key);
  const isMade = ({ checkFlags, flags }: ts.Symbol): boolean => checkFlags !== 0 && !(flags & ts.SymbolFlags.Method);
  if (property && isMade(property) && !reader.symbolTypes.has(property) && !isSchema(reader, owner.getSymbol()))
    lookUpTypes(reader, owner.getProperties().filter(isMade));
  return property && typeOfSymbol(reader, strictestOf(reader, owner, property));
}

/** Whether a mapped member still has its type, as in `Partial<T>`, and not another, as in `{ [K in keyof T]: boolean }`. */
export function keepsItsType(reader: Reader, property: ts.Symbol, steps: readonly Step[]): boolean {
  const { checker } = reader;
  // Valibot intersects with `{ [K in keyof T]?: unknown }`, which only keeps the order.
  if (
    !steps.every(
      ({ template }) => passesOn(template) || (steps.length > 1 && template.kind === ast.SyntaxKind.UnknownKeyword),
    )
  )
    return false;
  // A member of a schema never has the type that is inferred from it.
  if (originalsOf(reader, property).flatMap(declarationsOf).every(isValueMember))
    return !steps.some(({ template }) => ast.isTypeLiteralNode(template));
  if (!steps.every((step) => hasOneOriginal(reader, step))) return false;
  const typeOf = (symbol: ts.Symbol): ts.Type => typeOfSymbol(reader, symbol).getNonNullableType();
  const now = typeOf(property);
  return checker
    .getRootSymbols(property)
    .map(typeOf)
    .some(
      (before) => before === now || checker.isTypeAssignableTo(before, now) || checker.isTypeAssignableTo(now, before),
    );
}

const originalMembers = new WeakMap<ts.Symbol, readonly ts.Symbol[]>();

/** A key that `as` has renamed has no declaration, but the checker knows which member it was. */
export function originalsOf(reader: Reader, property: ts.Symbol): readonly ts.Symbol[] {
  if (!(property.checkFlags & ts.CheckFlags.Mapped) || property.declarations.length > 0) return [property];
  return cached(originalMembers, property, () => reader.checker.getRootSymbols(property));
}

/** The signatures of the parts of a type that the checker has merged into one of the whole. */
export function sourcesOf(type: ts.Type, { keyType }: ts.IndexInfo): ts.IndexInfo[] {
  return intersectedIn(type).flatMap((part) => part.getIndexInfos().filter((each) => each.keyType === keyType));
}

/** The index signatures that JSON can have. The checker makes `any` of those that it merges with `any`, so they stay apart. */
export function indexSignaturesOf(type: ts.Type): ts.IndexInfo[] {
  const isAny = ({ valueType }: ts.IndexInfo): boolean => (valueType.flags & TypeFlags.Any) !== 0;
  return type
    .getIndexInfos()
    .filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike))
    .flatMap((each) => (isAny(each) && !sourcesOf(type, each).every(isAny) ? sourcesOf(type, each) : [each]));
}

/**
 * Whether a value is handed on as it was declared, as `user.id` is. Marks accept any number, and so also follow one that
 * code may have changed: a `let`, `a ?? 0`, or the result of `reduce`.
 */
export function isHandedOn(reader: Reader, node: ast.Node, depth = 0): boolean {
  const { initializer, expression } = node as { initializer?: ast.Node; expression?: ast.Node };
  const follow = (next: ast.Node | undefined): boolean => !next || (depth < 16 && isHandedOn(reader, next, depth + 1));
  if (annotationOf(node)) return true;
  if (ast.isVariableDeclaration(node) && !(node.parent.flags & ast.NodeFlags.Const)) return false;
  if (ast.isCallExpression(node))
    return !node.arguments.some((each) => ast.isArrowFunction(each) || ast.isFunctionExpression(each));
  if (ast.isParenthesizedExpression(node) || ast.isNonNullExpression(node) || ast.isAwaitExpression(node))
    return follow(expression);
  if (ast.isBinaryExpression(node) || ast.isConditionalExpression(node)) return false;
  if (!ast.isIdentifier(node) && !ast.isShorthandPropertyAssignment(node)) return follow(initializer);
  const symbol = ast.isIdentifier(node)
    ? symbolAt(reader, node)
    : reader.checker.getShorthandAssignmentValueSymbol(node);
  return follow(symbol && declarationsOf(symbol)[0]);
}
