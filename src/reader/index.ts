/** TypeScript files in, schema out. This folder alone imports `typescript`. */

import path from 'node:path';
import * as ast from 'typescript/ast';
import type { Diagnostic, Limits } from '../model/api.js';
import type { Edition } from '../model/edition.js';
import type { Comment, Declaration, Schema, Unit } from '../model/schema.js';
import { createPicker } from './picks.js';
import { withAdditions } from './program/additions.js';
import { type Compiler, startCompiler } from './program/compiler.js';
import { type ComputedTypes, createReader, isInLibrary, type Reader } from './program/context.js';
import { convertDiagnostic, syntaxErrors, typeErrors } from './program/errors.js';
import { isNamespace, isTypeDeclaration, textOfName } from './program/nodes.js';
import { chooseProject, compilerPath } from './program/projects.js';
import { createProgram, defaultSettings, projectSettings, type Settings } from './program/settings.js';
import { hasOnlyDefaults, instanceAtDefaults, isSelected, reportBroken, rootsOf, unknownTypeErrors } from './roots.js';
import { applySchemas, omissionNotes, withSchemas } from './schemas/index.js';
import { readSurroundings } from './surroundings.js';
import { strayAnnotations } from './syntax/annotations.js';
import { commentOf } from './syntax/comments.js';
import { exportsOf, type FileExports } from './syntax/exports.js';
import { readGenericReference } from './types/computed/generics.js';
import { readCheckedInterface } from './types/computed/objects.js';
import { readComputed } from './types/computed/types.js';
import { readReachable } from './types/registry.js';

export interface ReadRequest {
  /** Absolute paths of files that exist. */
  files: readonly string[];
  edition: Edition;
  tsconfig?: string;
  /** The dotted names to generate; all exports if there are none. */
  types: readonly string[];
  limits: Required<Limits>;
}

export interface ReadResult {
  /** Absent if the files could not be read far enough to look for further mistakes. */
  schema?: Schema;
  diagnostics: Diagnostic[];
  dependencies: string[];
}

interface Attempt extends Omit<ReadResult, 'dependencies'> {
  unresolved: number;
  hasSyntaxErrors?: boolean;
}

const COMPUTED_TYPES: ComputedTypes = withSchemas({
  node: readComputed,
  instance: readGenericReference,
  body: readCheckedInterface,
});

const UNKNOWN_OPTION = [5023, 5025];

function listExports(reader: Reader, files: readonly string[]): FileExports[] {
  return files.map((file) => exportsOf(reader, reader.program.getSourceFile(file) as ast.SourceFile));
}

/** The names and namespace comments in every file that was read. */
function outline(reader: Reader): Pick<Schema, 'declaredNames' | 'namespaceComments'> {
  const declaredNames = new Set<string>();
  const namespaceComments = new Map<string, Comment>();
  const visit = (node: ast.Node, scope: readonly string[]): void => {
    if (isTypeDeclaration(node)) declaredNames.add([...scope, textOfName(node.name)].join('.'));
    else if (ast.isSourceFile(node) || ast.isModuleBlock(node)) for (const each of node.statements) visit(each, scope);
    else if (ast.isModuleDeclaration(node) && node.body) {
      const inner = isNamespace(node) ? [...scope, node.name.text] : [];
      const comment = commentOf(reader, node);
      if (comment.lines.length > 0 && !namespaceComments.has(inner.join('.')))
        namespaceComments.set(inner.join('.'), comment);
      visit(node.body, inner);
    }
  };
  for (const file of reader.sources.keys()) if (!isInLibrary(reader, file)) visit(file, []);
  return { declaredNames, namespaceComments };
}

function attempt(compiler: Compiler, settings: Settings, request: ReadRequest, isTrial = false): Attempt {
  const files = request.files.map(compilerPath);
  const { edition, limits } = request;
  const setup = { compiler, computed: COMPUTED_TYPES, listedFiles: new Set(files), edition, limits };
  let reader = createReader(setup, createProgram(compiler, settings, files));
  const unreadable = syntaxErrors(compiler, reader.program);
  const fatal = unreadable.filter(({ location }) => !settings.bystanders?.has(location?.file ?? ''));
  if (fatal.length > 0) return { diagnostics: fatal, unresolved: 0, hasSyntaxErrors: true };

  let exported = listExports(reader, files);
  const generics = exported.flatMap(({ symbols }) => symbols).filter((each) => hasOnlyDefaults(reader, each));
  const defaults = new Map<string, Declaration | undefined>();
  if (generics.length > 0) {
    // The checker instantiates only what some file spells, so one more file spells each generic with its defaults.
    const name = `${compiler.folder}/ts2cpp-defaults-${compiler.virtualFiles.size}.d.ts`;
    const lines = generics.map(({ expression }, index) => `export type Default${index} = ${expression};`);
    compiler.virtualFiles.set(name, lines.join('\n'));
    reader = createReader(setup, createProgram(compiler, settings, [...files, name]));
    exported = listExports(reader, files);
    const aliases = reader.program.getSourceFile(name)?.statements.filter(ast.isTypeAliasDeclaration) ?? [];
    for (const [index, alias] of aliases.entries())
      defaults.set(generics[index]?.expression ?? '', instanceAtDefaults(reader, alias.type));
  }

  const { types } = request;
  const picker = createPicker(
    reader,
    types,
    exported.flatMap(({ symbols }) => symbols),
  );
  const units = exported.map(({ symbols, broken }, index): Unit => {
    if (types.length === 0) for (const nodes of broken) reportBroken(reader, nodes);
    const exports = symbols
      .filter((each) => types.length === 0 || types.some((name) => isSelected(each, name)))
      .flatMap((each) => rootsOf(reader, each, defaults, types.includes(each.path.join('.'))));
    const picks = picker.exportsAmong(symbols);
    return {
      listedPath: request.files[index] as string,
      realPath: files[index] as string,
      exports: [...exports, ...picks],
    };
  });
  const isFutile = (): boolean => isTrial && reader.unresolved.size > 0;
  const declarations = readReachable(
    reader,
    units.flatMap((unit) => unit.exports.map((each) => each.declaration)),
    isFutile,
    applySchemas,
  );
  if (isFutile()) return { diagnostics: [], unresolved: Infinity };
  const diagnostics = [
    ...picker.errors,
    ...unknownTypeErrors(
      types.filter((name) => !picker.names.has(name)),
      exported.flatMap(({ symbols }) => symbols),
    ),
    ...unreadable.filter(({ location }) => [...reader.sources.values()].some(({ path }) => path === location?.file)),
    ...typeErrors(compiler, reader),
    ...reader.diagnostics,
    ...strayAnnotations(reader),
    ...omissionNotes(reader),
  ];
  const unresolved = reader.unresolved.size;
  if (reader.gaveUp) return { diagnostics, unresolved };
  const outlined = outline(reader);
  const schema = {
    units,
    declarations,
    ...outlined,
    surroundings: readSurroundings(reader, declarations, exported, picker.aliases),
  };
  return { schema, diagnostics, unresolved };
}

function readWith(compiler: Compiler, request: ReadRequest): Omit<ReadResult, 'dependencies'> {
  if (request.tsconfig !== undefined) {
    const files = request.files.map(compilerPath);
    const { tsconfig, doubts } = chooseProject(compiler, compilerPath(request.tsconfig), files);
    const settings = projectSettings(compiler, tsconfig);
    const mistakes = settings.errors.map((error): Diagnostic => {
      // A project may be on an older TypeScript, whose options this one has dropped.
      return {
        ...convertDiagnostic(compiler, error),
        severity: UNKNOWN_OPTION.includes(error.code) ? 'warning' : 'error',
      };
    });
    if (mistakes.some(({ severity }) => severity === 'error')) return { diagnostics: mistakes };
    const { schema, diagnostics } = attempt(compiler, withAdditions(compiler, settings, files), request);
    return { schema, diagnostics: [...doubts, ...mistakes, ...diagnostics] };
  }
  const trial = attempt(compiler, defaultSettings(false), request, true);
  if (trial.unresolved === 0) return trial;
  const full = attempt(compiler, defaultSettings(true), request);
  if (full.unresolved === 0 && !full.hasSyntaxErrors) return full;
  const bare = attempt(compiler, defaultSettings(false), request);
  return !full.hasSyntaxErrors && full.unresolved < bare.unresolved ? full : bare;
}

/** Reads what the files export and all that it reaches. Bad input gives diagnostics, never an exception. */
export function readSchema(request: ReadRequest): ReadResult {
  // Not the working folder, which must have no say in the result.
  const compiler = startCompiler(path.posix.dirname(compilerPath(request.tsconfig ?? (request.files[0] as string))));
  try {
    const { schema, diagnostics } = readWith(compiler, request);
    return { schema, diagnostics, dependencies: [...compiler.files.keys()].map((file) => path.resolve(file)) };
  } finally {
    compiler.api.close();
  }
}
