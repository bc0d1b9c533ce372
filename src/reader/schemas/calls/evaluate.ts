/**
 * Works out an expression from its syntax. It follows constants, imports, and functions that only return an
 * expression. Whatever needs more than that is `unknown`.
 */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { cached } from '../../../model/cached.js';
import {
  checkedTypeOf,
  declarationsOf,
  isInLibrary,
  propertyOf,
  type Reader,
  resolveAlias,
  symbolAt,
} from '../../program/context.js';
import { annotationOf, literalValueOf, textOfName } from '../../program/nodes.js';
import type { Schema } from '../schema.js';
import { functionOf, libraryOf, propertyOfSchema } from './libraries.js';
import { BUILTINS, binary, propertyOfData, truthOf, unary } from './operators.js';
import { constant, isAbsent, toSchema, type Value } from './values.js';

type FunctionNode =
  | ast.ArrowFunction
  | ast.FunctionExpression
  | ast.FunctionDeclaration
  | ast.GetAccessorDeclaration
  | ast.MethodDeclaration;

/** The top level, or one call of a function. */
interface Scope {
  reader: Reader;
  /** Those of expressions and declarations. A schema is the same object wherever its constant is named. */
  values: Map<ast.Node, Value>;
  call?: { callee: FunctionNode; args: readonly Value[]; outer: Scope };
}

/** Helpers may call each other without end, or double their work at each level. */
const MOST_CALLS = 20_000;
const DEEPEST_CALL = 24;

const topScopes = new WeakMap<Reader, Scope>();
const callCounts = new WeakMap<Reader, { made: number; open: number }>();
const homes = new WeakMap<Schema, ast.SourceFile>();

const unknown = (node: ast.Node): Value => ({ kind: 'unknown', node });

const topScope = (reader: Reader): Scope => cached(topScopes, reader, () => ({ reader, values: new Map() }));

/** The file of the first constant that holds a schema. */
export const homeOf = (schema: Schema): ast.SourceFile | undefined => homes.get(schema);

const isWithin = (node: ast.Node, outer: ast.Node): boolean =>
  node.pos >= outer.pos && node.end <= outer.end && node.getSourceFile() === outer.getSourceFile();

function scopeOf(scope: Scope, declaration: ast.Node): Scope {
  const { call } = scope;
  return !call || (call.callee !== declaration && isWithin(declaration, call.callee))
    ? scope
    : scopeOf(call.outer, declaration);
}

/** What a body returns: constants may come first, and an `if` whose condition is known may choose. */
function resultOf(scope: Scope, statements: readonly ast.Node[]): Value | undefined {
  const [first, ...rest] = statements;
  if (!first) return undefined;
  if (ast.isReturnStatement(first)) return first.expression && evaluateIn(scope, first.expression);
  if (ast.isBlock(first)) return resultOf(scope, [...first.statements, ...rest]);
  if (ast.isIfStatement(first)) {
    const truth = truthOf(evaluateIn(scope, first.expression));
    const chosen = truth ? first.thenStatement : first.elseStatement;
    return truth === undefined ? undefined : resultOf(scope, chosen ? [chosen, ...rest] : rest);
  }
  const isDeclaration =
    ast.isVariableStatement(first) || ast.isTypeAliasDeclaration(first) || ast.isFunctionDeclaration(first);
  return isDeclaration ? resultOf(scope, rest) : undefined;
}

function closureOf(outer: Scope, callee: FunctionNode): Value {
  const { reader } = outer;
  // The same arguments give the same schema, which ends a helper that names itself in a getter.
  const results: { args: readonly Value[]; value: Value }[] = [];
  const call = (args: readonly Value[], node: ast.Node): Value => {
    const known = results.find(
      (each) => each.args.length === args.length && each.args.every((arg, at) => arg === args[at]),
    );
    if (known) return known.value;
    const calls = cached(callCounts, reader, () => ({ made: 0, open: 0 }));
    const { body } = callee;
    if (!body || ++calls.made > MOST_CALLS || calls.open > DEEPEST_CALL) return unknown(node);
    const scope: Scope = { reader, values: new Map(), call: { callee, args, outer } };
    calls.open++;
    const value = (ast.isBlock(body) ? resultOf(scope, [body]) : evaluateIn(scope, body)) ?? unknown(node);
    calls.open--;
    results.push({ args, value });
    return value;
  };
  return { kind: 'function', call };
}

function valueOfParameter(scope: Scope, node: ast.ParameterDeclaration): Value {
  const { call } = scope;
  if (call?.callee !== node.parent) return unknown(node);
  const index = call.callee.parameters.indexOf(node);
  if (node.dotDotDotToken) return { kind: 'list', items: call.args.slice(index) };
  const given = call.args[index] ?? constant(undefined);
  return isAbsent(given) && node.initializer ? evaluateIn(scope, node.initializer) : given;
}

/** `const { shape } = user`, and the like in a parameter. */
function valueOfBinding(scope: Scope, node: ast.BindingElement): Value | undefined {
  const pattern = node.parent as ast.ObjectBindingPattern | ast.ArrayBindingPattern;
  const whole = valueOfDeclaration(scope, pattern.parent);
  const keyOf = (element: ast.BindingElement): string | undefined =>
    ast.isArrayBindingPattern(pattern)
      ? String(pattern.elements.indexOf(element))
      : textOfName(element.propertyName ?? element.name);
  if (node.dotDotDotToken) {
    const taken = pattern.elements.filter((each) => each !== node).map(keyOf);
    return whole.kind === 'record'
      ? { ...whole, entries: new Map([...whole.entries].filter(([key]) => !taken.includes(key))) }
      : undefined;
  }
  const key = keyOf(node) ?? '';
  const { reader } = scope;
  const value =
    propertyOfValue(whole, key, node) ??
    valueOfSymbol(scope, resolveAlias(reader, propertyOf(checkedTypeOf(reader, pattern), key)), whole);
  return isAbsent(value) && value && node.initializer ? evaluateIn(scope, node.initializer) : value;
}

function valueOfVariable(scope: Scope, node: ast.VariableDeclaration): Value | undefined {
  if (!(node.parent.flags & ast.NodeFlags.Const)) return undefined;
  const type = annotationOf(node);
  const written = node.initializer ?? (type && ast.isLiteralTypeNode(type) ? type.literal : undefined);
  const value = written && evaluateIn(scope, written);
  if (value?.kind === 'schema' && !homes.has(value.schema)) homes.set(value.schema, node.getSourceFile());
  return value;
}

function computeDeclaration(scope: Scope, node: ast.Node): Value | undefined {
  if (ast.isVariableDeclaration(node)) return valueOfVariable(scope, node);
  if (ast.isParameterDeclaration(node)) return valueOfParameter(scope, node);
  if (ast.isBindingElement(node)) return valueOfBinding(scope, node);
  if (ast.isFunctionDeclaration(node) || ast.isMethodDeclaration(node)) return closureOf(scope, node);
  if (ast.isExportAssignment(node)) return evaluateIn(scope, node.expression);
  if (ast.isPropertyAssignment(node)) return evaluateIn(scope, node.initializer);
  if (ast.isShorthandPropertyAssignment(node))
    return valueOfSymbol(
      scope,
      resolveAlias(scope.reader, scope.reader.checker.getShorthandAssignmentValueSymbol(node)),
    );
  if (ast.isGetAccessorDeclaration(node)) return node.body && resultOf(scope, [node.body]);
  if (ast.isPropertyDeclaration(node))
    return node.initializer && node.modifierFlags & ast.ModifierFlags.Readonly
      ? evaluateIn(scope, node.initializer)
      : undefined;
  if (ast.isEnumMember(node)) {
    const value = scope.reader.checker.getConstantValue(node);
    return value === undefined ? undefined : constant(value);
  }
  if (!ast.isEnumDeclaration(node)) return undefined;
  return {
    kind: 'record',
    entries: new Map(node.members.map((each) => [textOfName(each.name) ?? '', () => valueOfDeclaration(scope, each)])),
  };
}

function remembered(scope: Scope, node: ast.Node, compute: () => Value | undefined): Value {
  return cached(scope.values, node, () => {
    scope.values.set(node, unknown(node)); // Ends a constant that needs its own value.
    return compute() ?? unknown(node);
  });
}

function valueOfDeclaration(from: Scope, node: ast.Node): Value {
  const scope = scopeOf(from, node);
  return remembered(scope, node, () => computeDeclaration(scope, node));
}

/** `owner` is given for a property of a value that is unknown, which need not be the object that declares it. */
function valueOfSymbol(scope: Scope, symbol: ts.Symbol | undefined, owner?: Value): Value | undefined {
  const nodes = (symbol ? declarationsOf(symbol) : []).filter(
    (node) => !ast.isTypeAliasDeclaration(node) && !ast.isInterfaceDeclaration(node) && !ast.isModuleDeclaration(node),
  );
  // The last of a function's overloads has the body.
  const node = nodes.at(-1);
  if (!node || ast.isSourceFile(node) || (owner && ast.isObjectLiteralExpression(node.parent))) return undefined;
  const library = libraryOf(scope.reader.compiler, node);
  if (!library) return valueOfDeclaration(scope, node);
  const isMethod =
    library.name.startsWith('zod') && (ast.isInterfaceDeclaration(node.parent) || ast.isClassDeclaration(node.parent));
  if (!isMethod) return functionOf(node, library);
  // The calls that follow a schema which is unknown are still read.
  return owner?.kind === 'unknown'
    ? propertyOfSchema(toSchema(owner, owner.node), symbol?.name ?? '', library, owner.node)
    : undefined;
}

function propertyOfValue(owner: Value, name: string, node: ast.Node): Value | undefined {
  if (owner.kind !== 'schema') return propertyOfData(owner, name);
  return owner.library && propertyOfSchema(owner.schema, name, owner.library, node);
}

function valueOfName(scope: Scope, node: ast.Node, name: ast.Node, owner?: Value): Value | undefined {
  const symbol = symbolAt(scope.reader, name);
  const isBuiltin = symbol && declarationsOf(symbol).every((each) => isInLibrary(scope.reader, each));
  if (isBuiltin) return BUILTINS.get(node.getText());
  const value = valueOfSymbol(scope, symbol, owner);
  // An unknown value is blamed on the place that uses it, if that is all there is to see.
  return value?.kind === 'unknown' && value.node.getSourceFile().isDeclarationFile ? undefined : value;
}

function valueOfAccess(scope: Scope, node: ast.Node, left: ast.Node, name: ast.Node): Value | undefined {
  const owner = evaluateIn(scope, left);
  const key = textOfName(name) ?? '';
  if (owner.kind === 'constant' && (owner.value ?? null) === null) return constant(undefined);
  return propertyOfValue(owner, key, node) ?? valueOfName(scope, node, name, owner);
}

function itemsOf(scope: Scope, nodes: readonly ast.Node[]): Value[] | undefined {
  const items = nodes.map((node) => {
    if (!ast.isSpreadElement(node)) return [evaluateIn(scope, node)];
    const spread = evaluateIn(scope, node.expression);
    return spread.kind === 'list' ? spread.items : undefined;
  });
  return items.includes(undefined) ? undefined : (items as Value[][]).flat();
}

function keyOf(scope: Scope, node: ast.Node): string | undefined {
  const value = evaluateIn(scope, node);
  return value.kind === 'constant' ? String(value.value) : undefined;
}

function valueOfObject(scope: Scope, node: ast.ObjectLiteralExpression): Value {
  const entries = new Map<string, () => Value>();
  let gap: ast.Node | undefined;
  for (const member of node.properties) {
    let added: Value | undefined;
    if (ast.isSpreadAssignment(member)) added = evaluateIn(scope, member.expression);
    else {
      const key = ast.isComputedPropertyName(member.name)
        ? keyOf(scope, member.name.expression)
        : textOfName(member.name);
      if (key !== undefined)
        added = { kind: 'record', entries: new Map([[key, () => valueOfDeclaration(scope, member)]]) };
    }
    if (added?.kind === 'constant') continue;
    if (added?.kind !== 'record' || added.gap) {
      entries.clear();
      gap = member;
    }
    for (const [key, entry] of added?.kind === 'record' ? added.entries : []) entries.set(key, entry);
  }
  return { kind: 'record', entries, gap };
}

function valueOfCall(scope: Scope, node: ast.CallExpression): Value | undefined {
  const callee = evaluateIn(scope, node.expression);
  const args = callee.kind === 'function' ? itemsOf(scope, node.arguments) : undefined;
  if (callee.kind !== 'function' || !args)
    return callee.kind === 'unknown' && !ast.isIdentifier(node.expression) ? callee : undefined;
  return callee.call(args, node.expression);
}

function valueOfTemplate(scope: Scope, { head, templateSpans }: ast.TemplateExpression): Value | undefined {
  const holes = templateSpans.map(({ expression }) => keyOf(scope, expression));
  if (holes.includes(undefined)) return undefined;
  return constant(head.text + templateSpans.map(({ literal }, at) => holes[at] + literal.text).join(''));
}

function compute(scope: Scope, node: ast.Node): Value | undefined {
  const literal = literalValueOf(node);
  if (literal !== undefined) return constant(literal);
  if (node.kind === ast.SyntaxKind.NullKeyword) return constant(null);
  if (ast.isBigIntLiteral(node)) return constant(BigInt(node.text.slice(0, -1)));
  if (ast.isIdentifier(node)) return node.text === 'undefined' ? constant(undefined) : valueOfName(scope, node, node);
  if (ast.isPropertyAccessExpression(node)) return valueOfAccess(scope, node, node.expression, node.name);
  if (ast.isQualifiedName(node)) return valueOfAccess(scope, node, node.left, node.right);
  if (ast.isElementAccessExpression(node)) {
    const key = keyOf(scope, node.argumentExpression);
    return key === undefined ? undefined : propertyOfValue(evaluateIn(scope, node.expression), key, node);
  }
  if (ast.isCallExpression(node)) return valueOfCall(scope, node);
  if (ast.isObjectLiteralExpression(node)) return valueOfObject(scope, node);
  if (ast.isArrayLiteralExpression(node)) {
    const items = itemsOf(scope, node.elements);
    return items && { kind: 'list', items };
  }
  if (ast.isArrowFunction(node) || ast.isFunctionExpression(node)) return closureOf(scope, node);
  if (ast.isTemplateExpression(node)) return valueOfTemplate(scope, node);
  if (ast.isPrefixUnaryExpression(node)) return unary(node.operator, evaluateIn(scope, node.operand));
  if (ast.isBinaryExpression(node))
    return binary(node.operatorToken.kind, evaluateIn(scope, node.left), evaluateIn(scope, node.right));
  if (ast.isConditionalExpression(node)) {
    const truth = truthOf(evaluateIn(scope, node.condition));
    return truth === undefined ? undefined : evaluateIn(scope, truth ? node.whenTrue : node.whenFalse);
  }
  const isTransparent =
    ast.isParenthesizedExpression(node) ||
    ast.isAsExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isNonNullExpression(node) ||
    ast.isTypeAssertion(node) ||
    ast.isExpressionWithTypeArguments(node);
  return isTransparent ? evaluateIn(scope, node.expression) : undefined;
}

function evaluateIn(scope: Scope, node: ast.Node): Value {
  return remembered(scope, node, () => compute(scope, node));
}

/** The value of an expression, or of the name in `typeof name`. The parameters of a function around it are unknown. */
export const evaluate = (reader: Reader, node: ast.Node): Value => evaluateIn(topScope(reader), node);

/** The value of a member of an object in an expression. */
export const evaluateMember = (reader: Reader, node: ast.Node): Value => valueOfDeclaration(topScope(reader), node);
