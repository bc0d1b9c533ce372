/** What a listed file offers, under which names. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { compareText } from '../../model/compare.js';
import { scriptPath } from '../../model/paths.js';
import { symbolDeclaredBy } from '../checker/symbols.js';
import { declarationsOf, lookUpAliases, type Reader, resolveAlias } from '../program/context.js';
import { importsBehind } from '../program/errors.js';
import { isNamespace, isTypeDeclaration, nameOf, textOfName } from '../program/nodes.js';

export interface ExportedSymbol {
  /** The namespaces and the name under which it is exported. */
  path: readonly string[];
  symbol: ts.Symbol;
  /** The declaration or re-export that gives it that name. */
  node: ast.Node;
  /** A type expression that names it from any other file. */
  expression: string;
}

export interface FileExports {
  symbols: ExportedSymbol[];
  /** For each re-export that leads nowhere, the nodes on the way. */
  broken: ast.Node[][];
}

interface Container {
  path: readonly string[];
  expression: string;
  /** The namespaces being listed, since one may export itself. */
  ancestors: readonly ts.Symbol[];
}

function addSymbol(reader: Reader, found: FileExports, local: ts.Symbol, node: ast.Node, container: Container): void {
  const symbol = resolveAlias(reader, local);
  if (!symbol) return void found.broken.push(importsBehind(reader, local));
  const isNameless = local.name === 'default' || local.name === 'export=';
  const ownName = declarationsOf(symbol)
    .map((each) => textOfName(nameOf(each)))
    .find(Boolean);
  const name = isNameless ? ownName : local.name;
  const isWholeModule = declarationsOf(symbol).some(ast.isSourceFile);
  const path = name === undefined ? container.path : [...container.path, name];
  const expression =
    local.name === 'export=' ? container.expression : [container.expression, local.name].filter(Boolean).join('.');
  // `export default Protocol` beside `export namespace Protocol` offers nothing new.
  if (isNameless && found.symbols.some((each) => each.symbol === symbol && each.path.join() === path.join())) return;
  if (!isWholeModule) found.symbols.push({ path, symbol, node, expression });
  if (symbol.flags & ts.SymbolFlags.Module && !container.ancestors.includes(symbol))
    addMembers(reader, found, symbol, { path, expression, ancestors: [...container.ancestors, symbol] });
}

/** Asks in one round trip for what some symbols export. A protocol may have a namespace for each method. */
function lookUpNamespaces({ compiler, checker, moduleExports }: Reader, symbols: readonly ts.Symbol[]): void {
  const modules = symbols.filter(({ flags }) => flags & ts.SymbolFlags.Module);
  if (modules.length < 2) return;
  const lists = compiler.api.batch(...modules.map((each) => checker.getExportsOfModule.gen(each)));
  for (const [index, each] of modules.entries()) moduleExports.set(each, lists[index] as ts.Symbol[]);
  compiler.api.batch(...modules.map((each) => each.getExports.gen()));
}

function addMembers(reader: Reader, found: FileExports, module: ts.Symbol, container: Container): void {
  // A namespace has no `export =`, and asking is a round trip.
  const assigned = container.path.length === 0 ? module.getExports().get('export=' as ast.__String) : undefined;
  const members = (
    assigned ? [assigned] : (reader.moduleExports.get(module) ?? reader.checker.getExportsOfModule(module))
  )
    .filter(
      ({ flags }) =>
        !(flags & (ts.SymbolFlags.ClassMember | ts.SymbolFlags.EnumMember)) || flags & ts.SymbolFlags.Alias || assigned,
    )
    .flatMap((symbol) =>
      declarationsOf(symbol)
        .slice(0, 1)
        .map((node) => ({ symbol, node, file: node.getSourceFile().fileName })),
    )
    .sort((a, b) => compareText(a.file, b.file) || a.node.pos - b.node.pos);
  lookUpAliases(
    reader,
    members.map(({ symbol }) => symbol),
  );
  lookUpNamespaces(
    reader,
    members.flatMap(({ symbol }) => resolveAlias(reader, symbol) ?? []),
  );
  for (const { symbol, node } of members) addSymbol(reader, found, symbol, node, container);
}

/** Every declaration in a script, or in a `declare global` or `declare module` block, counts as exported. */
function addStatements(
  reader: Reader,
  found: FileExports,
  statements: readonly ast.Node[],
  container: Container,
): void {
  for (const statement of statements) {
    if (ast.isModuleDeclaration(statement) && ast.isStringLiteral(statement.name)) {
      const symbol = symbolDeclaredBy(reader, statement);
      const expression = `import(${JSON.stringify(statement.name.text)})`;
      addMembers(reader, found, symbol, { path: [], expression, ancestors: [symbol] });
      continue;
    }
    const nodes = ast.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    for (const node of nodes) {
      const name = textOfName(nameOf(node));
      const isListed = isTypeDeclaration(node) || ast.isVariableDeclaration(node) || ast.isFunctionDeclaration(node);
      if (name === undefined || !(isListed || ast.isModuleDeclaration(node))) continue;
      const isBlock = ast.isModuleDeclaration(node) && !isNamespace(node);
      const path = isBlock ? [] : [...container.path, name];
      if (!isBlock)
        found.symbols.push({ path, symbol: symbolDeclaredBy(reader, node), node, expression: path.join('.') });
      if (ast.isModuleDeclaration(node) && node.body)
        addStatements(reader, found, ast.isModuleBlock(node.body) ? node.body.statements : [node.body], {
          ...container,
          path,
        });
    }
  }
}

/** The `export * from` lines, in a file and those it re-exports, whose module is missing. */
function missingModules(reader: Reader, file: ast.SourceFile, seen: Set<ast.Node>): ast.Node[][] {
  if (seen.has(file)) return [];
  seen.add(file);
  return file.statements.flatMap((node) => {
    if (!ast.isExportDeclaration(node) || node.exportClause || !node.moduleSpecifier) return [];
    const module = reader.checker.getSymbolAtLocation(node.moduleSpecifier);
    if (!module) return [[node.moduleSpecifier]];
    return declarationsOf(module)
      .filter(ast.isSourceFile)
      .flatMap((each) => missingModules(reader, each, seen));
  });
}

/** A file's exports, those of its namespaces included, in source order. */
export function exportsOf(reader: Reader, file: ast.SourceFile): FileExports {
  const found: FileExports = { symbols: [], broken: missingModules(reader, file, new Set()) };
  const module = file.externalModuleIndicator ? reader.checker.getSymbolOfSourceFile(file.fileName) : undefined;
  if (module) {
    const specifier = scriptPath(file.fileName);
    addMembers(reader, found, module, {
      path: [],
      expression: `import(${JSON.stringify(specifier)})`,
      ancestors: [module],
    });
  }
  const isGlobalBlock = (node: ast.Node): boolean =>
    ast.isModuleDeclaration(node) && ast.isIdentifier(node.name) && !isNamespace(node);
  addStatements(reader, found, module ? file.statements.filter(isGlobalBlock) : file.statements, {
    path: [],
    expression: '',
    ancestors: [],
  });
  return found;
}
