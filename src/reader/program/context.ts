/** The state of one reading, and cached questions to the checker. Each uncached one is a round trip to another process. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import type { Diagnostic, Limits } from '../../model/api.js';
import { cached, once } from '../../model/cached.js';
import type { Edition } from '../../model/edition.js';
import { commonFolder, fileWord } from '../../model/paths.js';
import { diagnosticAt, type Position, type SourceText } from '../../model/position.js';
import type { Body, Declaration, Member, Reference, Type } from '../../model/schema.js';
import type { Compiler } from './compiler.js';
import { nameOf, packageFolderOf, packageOf, referencedName } from './nodes.js';

/** How the types that syntax cannot tell are read. Those are made of written types again, which thus need no import. */
export interface ComputedTypes {
  /** The type of a closed node. */
  node(reader: Reader, node: ast.Node): Type;
  /** The instance that a closed reference such as `Page<User>` names. Undefined if it is better read in place. */
  instance(reader: Reader, node: ast.Node, generic: ts.Symbol): Type | undefined;
  /** An interface or class that is not generic. */
  body(reader: Reader, self: Declaration, symbol: ts.Symbol): Body;
}

export interface Reader {
  compiler: Compiler;
  computed: ComputedTypes;
  program: ts.Program;
  checker: ts.Checker;
  listedFiles: ReadonlySet<string>;
  listedPackages: ReadonlySet<string>;
  /** The deepest folder that holds them all. */
  root: string;
  diagnostics: Diagnostic[];
  /** Nodes that a generated type depends on: an error in one of them stops the run. */
  touched: Set<ast.Node>;
  /** Places whose type is unknown, each with the imports that may be to blame. */
  unresolved: Map<ast.Node, readonly ast.Node[]>;
  /** Set once a type was too large to finish. */
  gaveUp: boolean;
  computedTypes: number;
  computedMembers: number;
  edition: Edition;
  limits: Required<Limits>;

  /** How to read each declaration that has not been read. */
  pending: Map<Declaration, () => Body>;
  /** The one reference to each declaration, by the symbol, node or instance that it stands for. */
  references: Map<ts.Symbol | ast.Node | string, Reference>;
  /** The exported generics at their defaults, by identityOf() their type. */
  defaultInstances: Map<string, Reference>;
  typesRead: Map<ast.Node, Type>;
  membersRead: Map<ast.Node, Member>;
  /** Type nodes being read, which cannot explain their own result. */
  reading: Set<ast.Node>;
  /** The members of values, such as schemas, that computed members came from, and the keys of those with no origin. */
  origins: Set<ast.Node | string>;

  sources: Map<ast.SourceFile, SourceText>;
  libraries: Map<ast.SourceFile, boolean>;
  symbols: Map<ast.Node, ts.Symbol | undefined>;
  aliasTargets: Map<ts.Symbol, ts.Symbol>;
  moduleExports: Map<ts.Symbol, readonly ts.Symbol[]>;
  mergedSymbols: Map<ts.Symbol, ts.Symbol>;
  hasAugmentations: () => boolean;
  checkedTypes: Map<ast.Node | ast.SyntaxKind | ts.Symbol, ts.Type>;
  symbolTypes: Map<ts.Symbol, ts.Type>;
  /** How often symbols were asked for in each file. */
  lookUps: Map<ast.SourceFile, number>;
}

type Setup = Pick<Reader, 'compiler' | 'computed' | 'listedFiles' | 'edition' | 'limits'>;

/** A new reading of a program. */
export function createReader({ compiler, computed, listedFiles, edition, limits }: Setup, program: ts.Program): Reader {
  return {
    compiler,
    computed,
    program,
    checker: program.getProject().checker,
    listedFiles,
    listedPackages: new Set([...listedFiles].map(packageFolderOf)),
    root: commonFolder([...listedFiles]),
    diagnostics: [],
    touched: new Set(),
    unresolved: new Map(),
    gaveUp: false,
    computedTypes: 0,
    computedMembers: 0,
    edition,
    limits,
    pending: new Map(),
    references: new Map(),
    defaultInstances: new Map(),
    typesRead: new Map(),
    membersRead: new Map(),
    reading: new Set(),
    origins: new Set(),
    sources: new Map(),
    libraries: new Map(),
    symbols: new Map(),
    aliasTargets: new Map(),
    moduleExports: new Map(),
    mergedSymbols: new Map(),
    hasAugmentations: once(() =>
      [...compiler.files.values()].some(({ text }) => /\bdeclare\s+module\s*['"]/.test(text)),
    ),
    checkedTypes: new Map(),
    symbolTypes: new Map(),
    lookUps: new Map(),
  };
}

export function sourceOf(reader: Reader, file: ast.SourceFile): SourceText {
  return cached(reader.sources, file, () => ({
    path: file.fileName,
    text: file.text,
    word: fileWord(file.fileName, reader.root),
  }));
}

/** Where a node starts; for a declaration, where its name does. */
export function positionOf(reader: Reader, node: ast.Node): Position {
  const source = sourceOf(reader, node.getSourceFile());
  return { source, offset: ast.skipTrivia(source.text, (nameOf(node) ?? node).pos) };
}

export function report(
  reader: Reader,
  severity: Diagnostic['severity'],
  node: ast.Node,
  message: string,
  hint?: string,
): void {
  reader.diagnostics.push(diagnosticAt(severity, positionOf(reader, node), message, hint));
}

/** Whether a node is in one of TypeScript's own `lib.*.d.ts` files. */
export function isInLibrary(reader: Reader, node: ast.Node): boolean {
  const file = node.getSourceFile();
  return cached(reader.libraries, file, () => reader.program.isSourceFileDefaultLibrary(file));
}

const declarationNodes = new WeakMap<ts.Symbol, readonly ast.Node[]>();

export function declarationsOf(symbol: ts.Symbol): readonly ast.Node[] {
  return cached(declarationNodes, symbol, () => symbol.declarations.flatMap((handle) => handle.resolve() ?? []));
}

/** Of a large package, a schema uses few statements. A file of which more than these are used is looked up whole. */
const MOST_SINGLE_STATEMENTS = 40;

/** The symbol that a name stands for, which may be an import. Those of the references around it come in the same trip. */
export function localSymbolAt(reader: Reader, name: ast.Node): ts.Symbol | undefined {
  if (reader.symbols.has(name)) return reader.symbols.get(name);
  const file = name.getSourceFile();
  const count = (reader.lookUps.get(file) ?? 0) + 1;
  reader.lookUps.set(file, count);
  const isWhole =
    !isInLibrary(reader, file) &&
    count === (file.text.length > 20_000 && isForeign(reader, file) ? MOST_SINGLE_STATEMENTS : 1);
  let scope = name;
  while (scope.parent && (isWhole || !(ast.isSourceFile(scope.parent) || ast.isModuleBlock(scope.parent))))
    scope = scope.parent;
  const names = new Set([name]);
  const waiting = referencedName(name.parent) === name ? [scope] : [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const other = referencedName(node);
    if (other && !reader.symbols.has(other)) names.add(other);
    if (!ast.isBlock(node)) node.forEachChild((child) => void waiting.push(child));
  }
  const symbols = reader.checker.getSymbolAtLocation([...names]);
  for (const [index, each] of [...names].entries()) reader.symbols.set(each, symbols[index]);
  lookUpAliases(reader, symbols);
  return symbols[0];
}

/** What the checker makes of a type node or an expression. */
export function checkedTypeOf(reader: Reader, node: ast.Node): ts.Type {
  const isType = ast.isTypeNode(node) && !ast.isExpressionWithTypeArguments(node);
  // Every `string` is the same type, as is every `User`, and declarations are full of them.
  const name = ast.isTypeReferenceNode(node) && !node.typeArguments ? reader.symbols.get(node.typeName) : undefined;
  return cached(reader.checkedTypes, name ?? (ast.isKeywordTypeNode(node) ? node.kind : node), () =>
    isType ? reader.checker.getTypeFromTypeNode(node as ast.TypeNode) : reader.checker.getTypeAtLocation(node),
  );
}

const isImport = (symbol: ts.Symbol | undefined): symbol is ts.Symbol =>
  symbol !== undefined && (symbol.flags & ts.SymbolFlags.Alias) !== 0 && !(symbol.flags & ts.SymbolFlags.Type);

/** Asks in one round trip for what resolveAlias() is about to need. */
export function lookUpAliases(reader: Reader, symbols: readonly (ts.Symbol | undefined)[]): void {
  const unknown = [...new Set(symbols.filter(isImport))].filter((symbol) => !reader.aliasTargets.has(symbol));
  if (unknown.length === 0) return;
  const targets = reader.compiler.api.batch(...unknown.map((symbol) => reader.checker.getAliasedSymbol.gen(symbol)));
  for (const [index, symbol] of unknown.entries()) reader.aliasTargets.set(symbol, targets[index] as ts.Symbol);
}

/** Follows imports and re-exports to the declared symbol. Undefined if they lead nowhere. */
export function resolveAlias(reader: Reader, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  if (isImport(symbol)) lookUpAliases(reader, [symbol]);
  const target = symbol && (reader.aliasTargets.get(symbol) ?? symbol);
  if (!target || target.declarations.length === 0) return undefined;
  // An augmentation of a module that only re-exports a type is not among that type's own declarations.
  const mayBeMerged = target.flags & (ts.SymbolFlags.Type | ts.SymbolFlags.Module) && reader.hasAugmentations();
  return mayBeMerged ? cached(reader.mergedSymbols, target, () => reader.checker.getMergedSymbol(target)) : target;
}

/** The declared symbol that a name stands for. */
export function symbolAt(reader: Reader, name: ast.Node): ts.Symbol | undefined {
  return resolveAlias(reader, localSymbolAt(reader, name));
}

export function typeOfSymbol(reader: Reader, symbol: ts.Symbol): ts.Type {
  return cached(reader.symbolTypes, symbol, () => reader.checker.getTypeOfSymbol(symbol));
}

/** Asks in one round trip for what typeOfSymbol() is about to need. */
export function lookUpTypes(reader: Reader, symbols: readonly ts.Symbol[]): void {
  const unknown = symbols.filter((symbol) => !reader.symbolTypes.has(symbol));
  if (unknown.length < 2) return;
  const types = reader.checker.getTypeOfSymbol(unknown);
  for (const [index, symbol] of unknown.entries()) reader.symbolTypes.set(symbol, types[index] as ts.Type);
}

const propertiesByKey = new WeakMap<ts.Type, Map<string, ts.Symbol>>();

export function propertyOf(type: ts.Type, key: string): ts.Symbol | undefined {
  return cached(propertiesByKey, type, () => new Map(type.getProperties().map((each) => [each.name, each]))).get(key);
}

const typeArguments = new WeakMap<ts.Type, readonly ts.Type[]>();

/** The arguments of an array, a tuple or an instance of an interface. One more may follow them, for `this`. */
export function argumentsOf(reader: Reader, type: ts.Type): readonly ts.Type[] {
  return type.isTypeReference() ? cached(typeArguments, type, () => reader.checker.getTypeArguments(type)) : [];
}

/** The alternatives of a union, or else the type alone. */
export function constituentsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

/** The parts of an intersection, or else the type alone. */
export function intersectedIn(type: ts.Type): readonly ts.Type[] {
  return type.isIntersectionType() ? type.getTypes() : [type];
}

/** Whether a node is in an installed package, other than TypeScript's libraries and those of the listed files. */
export function isForeign(reader: Reader, node: ast.Node): boolean {
  const folder = packageOf(node);
  return folder !== '' && !reader.listedPackages.has(folder) && !isInLibrary(reader, node);
}

/** Notes a node that helps to compute a type. To check a package's helpers for errors can take longer than all the rest. */
export function touchHelper(reader: Reader, node: ast.Node): void {
  if (!isForeign(reader, node)) reader.touched.add(node);
}
