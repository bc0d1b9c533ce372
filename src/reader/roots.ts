/** Chooses which exports to generate, and makes their declarations. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import type { Diagnostic } from '../model/api.js';
import { cached } from '../model/cached.js';
import type { Declaration, Export } from '../model/schema.js';
import { builtinOf } from './checker/builtins.js';
import { TYPE_FLAGS, typeParametersOf } from './checker/symbols.js';
import { checkedAt, identityOf } from './marks/checked.js';
import { checkedTypeOf, positionOf, type Reader, report } from './program/context.js';
import { serviceDeclaration } from './services/interfaces.js';
import { messageDeclaration } from './services/messages.js';
import { isPartOfSignature, signatureDeclaration } from './services/signatures.js';
import type { ExportedSymbol } from './syntax/exports.js';
import { declare } from './types/registry.js';
import { declared, headOf } from './types/written/declarations.js';
import { readNode } from './types/written/types.js';
import { constantOf } from './types/written/values.js';

/** What each generic with only defaults stands for, by the expression that names it. */
export type Defaults = ReadonlyMap<string, Declaration | undefined>;

/** Whether `--type` asks for an export, by its own name or by that of a namespace around it. */
export function isSelected({ path }: ExportedSymbol, name: string): boolean {
  return `${path.join('.')}.`.startsWith(`${name}.`);
}

/** An error for each name that selects nothing. */
export function unknownTypeErrors(names: readonly string[], all: readonly ExportedSymbol[]): Diagnostic[] {
  return names
    .filter((name) => !all.some((each) => isSelected(each, name)))
    .map((name) => {
      const last = name.split('.').at(-1)?.toLowerCase();
      const near = all.find(({ path }) => path.at(-1)?.toLowerCase() === last);
      const message = `no listed file exports a type named '${name}'`;
      return { severity: 'error', message, ...(near && { hint: `did you mean '${near.path.join('.')}'?` }) };
    });
}

/** Whether an export is a generic that can stand without arguments. */
export function hasOnlyDefaults(reader: Reader, { symbol }: ExportedSymbol): boolean {
  const parameters = typeParametersOf(reader, symbol);
  return parameters.length > 0 && parameters.every((parameter) => parameter.defaultType);
}

/** Reports the re-exports that lead nowhere. One of a package that is not installed may well be of a value. */
export function reportBroken(reader: Reader, nodes: readonly ast.Node[]): void {
  const [first] = nodes;
  const specifier = nodes.findLast(ast.isStringLiteral);
  const isTypeOnly = (node: ast.Node): boolean =>
    ast.isExportSpecifier(node) && (node.isTypeOnly || (node.parent.parent as ast.ExportDeclaration).isTypeOnly);
  const isMissingPackage =
    specifier && !specifier.text.startsWith('.') && !reader.checker.getSymbolAtLocation(specifier);
  if (!first) return;
  if (ast.isExportAssignment(first) && !specifier) return;
  if (isMissingPackage && first !== specifier && !nodes.some(isTypeOnly)) {
    report(reader, 'warning', first, `this is left out, because the package '${specifier.text}' cannot be found`);
    return;
  }
  for (const node of nodes) reader.touched.add(node);
  reader.unresolved.set(first, nodes);
}

/** The declaration that a generic's name stands for alone, given a reference to it without arguments. */
export function instanceAtDefaults(reader: Reader, node: ast.TypeNode): Declaration | undefined {
  const checked = checkedTypeOf(reader, node);
  const type = checked.isErrorType() ? undefined : readNode(reader, node);
  if (type?.kind !== 'reference') return undefined;
  // `Options & T` is no longer known as an instance once `T` is `{}`.
  const isAnonymous = checked.isIntersectionType() || (checked.isObjectType() && !checked.isTypeReference());
  if (isAnonymous && checked.getProperties().length > 0)
    reader.defaultInstances.set(identityOf(reader, checkedAt(reader, node)), type);
  return type.target;
}

function typeDeclaration(
  reader: Reader,
  { symbol, expression }: ExportedSymbol,
  defaults: Defaults,
): Declaration | undefined {
  if (!(symbol.flags & TYPE_FLAGS) || builtinOf(reader, symbol)) return undefined;
  return typeParametersOf(reader, symbol).length === 0 ? declared(reader, symbol).target : defaults.get(expression);
}

function constantDeclaration(reader: Reader, { symbol }: ExportedSymbol): Declaration | undefined {
  const constant = symbol.flags & ts.SymbolFlags.Variable ? constantOf(reader, symbol) : undefined;
  if (!constant) return undefined;
  const read = () =>
    declare(reader, headOf(reader, [constant.node]), () => ({ kind: 'constant', literal: constant.literal }));
  return cached(reader.references, `const ${symbol.id}`, read).target;
}

/** A descriptor that shares an export with a type has a name of its own. */
function pathOf({ path }: ExportedSymbol, declaration: Declaration, isSecond: boolean): readonly string[] {
  if (path.length === 0) return [declaration.name];
  return isSecond ? [...path.slice(0, -1), `${path.at(-1)}Method`] : path;
}

/** What is generated for an export: its type, its constant, both or nothing. Passing over what `--type` names is an error. */
export function rootsOf(reader: Reader, exported: ExportedSymbol, defaults: Defaults, isNamed: boolean): Export[] {
  const { symbol, node } = exported;
  if (isPartOfSignature(reader, symbol)) return [];
  const type = serviceDeclaration(reader, symbol) ?? typeDeclaration(reader, exported, defaults);
  const method = messageDeclaration(reader, symbol) ?? signatureDeclaration(reader, symbol);
  const declarations = [type, constantDeclaration(reader, exported), method].filter((each) => each !== undefined);
  const isGeneric = typeParametersOf(reader, symbol).length > 0;
  if (declarations.length === 0 && (isGeneric || !(symbol.flags & ts.SymbolFlags.Module))) {
    const reason = isGeneric ? 'it is a generic without defaults' : 'it is neither a type nor a literal constant';
    const hint = isGeneric ? 'export an alias that gives it arguments' : undefined;
    report(reader, isNamed ? 'error' : 'note', node, `'${exported.path.join('.')}' is passed over: ${reason}`, hint);
  }
  const position = positionOf(reader, node);
  return declarations.map((declaration) => ({
    path: pathOf(exported, declaration, declaration === method && type !== undefined),
    declaration,
    position,
    expression: exported.expression,
  }));
}
