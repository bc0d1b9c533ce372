/** Which of TypeScript's errors stop the run: those of syntax, and those that touch a generated type. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import type { Diagnostic } from '../../model/api.js';
import { diagnosticAt, type Position } from '../../model/position.js';
import type { Type } from '../../model/schema.js';
import type { Compiler } from './compiler.js';
import { declarationsOf, isInLibrary, localSymbolAt, positionOf, type Reader } from './context.js';
import { referencedName } from './nodes.js';

/** These are about spelling, such as `module Foo {}` or a missing `declare`, and leave no doubt about a type. */
const HARMLESS = new Set([1036, 1038, 1039, 1046, 1254, 1540, 2420, 2515, 2612, 2654, 2720]);

const HINTS = new Map([
  [2307, 'install the package, correct the path, or pass the tsconfig that maps it'],
  [2304, 'declare or import it, or pass the tsconfig whose libs have it'],
]);

/** The import or re-export of a symbol, and each one that it leads to. */
export function importsBehind(reader: Reader, symbol: ts.Symbol | undefined): ast.Node[] {
  const nodes: ast.Node[] = [];
  const seen = new Set<ts.Symbol>();
  for (let step = symbol; step && step.flags & ts.SymbolFlags.Alias && !seen.has(step); ) {
    seen.add(step);
    for (const node of declarationsOf(step)) {
      let statement = node;
      while (!ast.isSourceFile(statement.parent) && !ast.isModuleBlock(statement.parent)) statement = statement.parent;
      const { moduleSpecifier } = statement as { moduleSpecifier?: ast.Node };
      nodes.push(node, ...(moduleSpecifier ? [moduleSpecifier] : []));
    }
    step = reader.checker.getImmediateAliasedSymbol(step);
  }
  return nodes;
}

/** Notes that a node has no type, which is an error even if TypeScript was told to keep quiet about it. */
export function markUnresolved(reader: Reader, node: ast.Node): Type {
  let name = ast.isTypeQueryNode(node) ? node.exprName : referencedName(node);
  const causes: ast.Node[] = [];
  while (name) {
    causes.push(...importsBehind(reader, localSymbolAt(reader, name)));
    name = ast.isQualifiedName(name) ? name.left : ast.isPropertyAccessExpression(name) ? name.expression : undefined;
  }
  for (const each of [node, ...causes]) reader.touched.add(each);
  reader.unresolved.set(node, causes);
  return { kind: 'any' };
}

/** The nodes that contain an offset, outermost first. */
function nodesAround(file: ast.SourceFile, offset: number): ast.Node[] {
  const nodes: ast.Node[] = [];
  const childAt = (child: ast.Node): ast.Node | undefined =>
    child.pos <= offset && offset < child.end ? child : undefined;
  for (let node = file.forEachChild(childAt); node; node = node.forEachChild(childAt)) nodes.push(node);
  return nodes;
}

/** Whether a node is something that the type around it does not depend on, unless it was read for its own sake. */
function isBesideThePoint(node: ast.Node): boolean {
  const { parent } = node;
  const { initializer, name } = parent as { initializer?: ast.Node; name?: ast.Node };
  // An initialiser of the wrong type is reported at the name.
  if (initializer && (node === initializer || node === name)) return !ast.isEnumMember(parent);
  if (ast.isHeritageClause(node)) return node.token === ast.SyntaxKind.ImplementsKeyword;
  const isMember = ast.isClassElement(node) || ast.isTypeElement(node);
  return (
    isMember ||
    ast.isFunctionTypeNode(node) ||
    ast.isConstructorTypeNode(node) ||
    ast.isDecorator(node) ||
    ast.isBlock(node)
  );
}

function touchesAType(reader: Reader, nodes: readonly ast.Node[]): boolean {
  const innermost = nodes.findLast((node) => reader.touched.has(node) || isBesideThePoint(node));
  return innermost !== undefined && reader.touched.has(innermost);
}

/** One of TypeScript's diagnostics as ours. */
export function convertDiagnostic(compiler: Compiler, error: ts.Diagnostic): Diagnostic {
  const lines = (each: ts.Diagnostic): string[] => [each.text, ...(each.messageChain ?? []).flatMap(lines)];
  const message = `${lines(error).slice(0, 3).join(' ')} (TS${error.code})`;
  const text = error.fileName && compiler.files.get(error.fileName)?.text;
  if (!error.fileName || text === undefined) return { severity: 'error', message };
  return diagnosticAt(
    'error',
    { source: { path: error.fileName, text }, offset: error.pos },
    message,
    HINTS.get(error.code),
  );
}

function isInComment(file: ast.SourceFile, offset: number): boolean {
  const token = nodesAround(file, offset).at(-1);
  const isText = token && (ast.isStringLiteralLikeNode(token) || ast.isTemplateLiteralToken(token));
  return !(isText && token.getStart() <= offset);
}

/** Bytes of a legacy code page in a name or a literal, the first of each line. */
function encodingErrors(path: string, file: ast.SourceFile, syntaxErrors: readonly ts.Diagnostic[]): Diagnostic[] {
  const source = { path, text: file.text };
  const positions = [...file.text.matchAll(/\uFFFD+/g)]
    .filter(
      ({ index }) => !isInComment(file, index) || syntaxErrors.some(({ pos, end }) => pos <= index && index <= end),
    )
    .map(({ index }): Position => ({ source, offset: index }));
  const message = 'these bytes are not UTF-8: the file seems to be in a legacy encoding, such as Windows-1252';
  return positions.map((position) => diagnosticAt('error', position, message, 'save the file as UTF-8 or UTF-16'));
}

/** The mistakes that make a program's files unreadable. */
export function syntaxErrors(compiler: Compiler, program: ts.Program): Diagnostic[] {
  let errors = program.getSyntacticDiagnostics().filter(({ code }) => !HARMLESS.has(code));
  errors = errors.filter(({ fileName }) => !compiler.virtualFiles.has(fileName ?? ''));
  const found: Diagnostic[] = [];
  for (const [path, { isUnicode }] of compiler.files) {
    const file = isUnicode ? undefined : program.getSourceFile(path);
    const misread = file
      ? encodingErrors(
          path,
          file,
          errors.filter(({ fileName }) => fileName === path),
        )
      : [];
    if (misread.length > 0) errors = errors.filter(({ fileName }) => fileName !== path);
    found.push(...misread);
  }
  return [...found, ...errors.map((error) => convertDiagnostic(compiler, error))];
}

/** The errors in what the reader touched. */
export function typeErrors(compiler: Compiler, reader: Reader): Diagnostic[] {
  const files = new Set([...reader.touched].map((node) => node.getSourceFile()));
  const found: Diagnostic[] = [];
  const explained = new Set<ast.Node>();
  for (const file of files) {
    if (isInLibrary(reader, file) || compiler.virtualFiles.has(file.fileName)) continue;
    for (const error of reader.program.getSemanticDiagnostics(file.fileName)) {
      if (error.category !== ts.DiagnosticCategory.Error || HARMLESS.has(error.code)) continue;
      const nodes = nodesAround(file, error.pos);
      if (!touchesAType(reader, nodes)) continue;
      found.push(convertDiagnostic(compiler, error));
      for (const node of nodes) explained.add(node);
    }
  }
  for (const [node, causes] of reader.unresolved) {
    const isKnockOn = found.length > 0 && causes.length === 0 && !isUnknownName(reader, node);
    if (isKnockOn || [node, ...causes].some((each) => explained.has(each))) continue;
    const text = (ast.isTypeNode(node) ? node : ((node as { name?: ast.Node }).name ?? node)).getText();
    found.push(
      diagnosticAt('error', positionOf(reader, node), `the type of '${text.split(/\s*\n/)[0]}' cannot be resolved`),
    );
  }
  return found;
}

function isUnknownName(reader: Reader, node: ast.Node): boolean {
  const name = referencedName(node);
  return name !== undefined && (localSymbolAt(reader, name)?.declarations.length ?? 0) === 0;
}
