/** Checks the options of generate(), and makes their paths absolute. */
import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import type { GenerateOptions, Limits } from './model/api.js';
import { type Edition, editionNumbered, FIRST_EDITION, noSuchEdition } from './model/edition.js';
import { completeLimits, limitMistakes } from './model/limits.js';
import { clientPath, commonFolder, headerPath, isSourceName } from './model/paths.js';
import { isIdentifier, toTypeIdentifier } from './plan/identifiers.js';
import { whyArchived } from './setup.js';

export interface Request {
  /** Sorted and without repeats, so that the order of the arguments has no say in the output. */
  files: readonly string[];
  edition: Edition;
  baseDir: string;
  tsconfig?: string;
  namespace: readonly string[];
  types: readonly string[];
  openEnums: boolean;
  limits: Required<Limits>;
  client: boolean;
  clientDir: string;
  /** What is wrong with the options. */
  mistakes: string[];
}

function whyUnreadable(file: string): string | undefined {
  try {
    accessSync(file, constants.R_OK);
    return statSync(file).isDirectory() ? 'it is a folder' : undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EACCES' ? 'permission denied' : 'no such file';
  }
}

/** Why a text, such as `acme::api`, cannot be the namespace around everything. Undefined if it can. */
export function namespaceMistake(namespace: string | undefined): string | undefined {
  const isUsable = (name: string, index: number): boolean =>
    isIdentifier(name) && (name === 'json' || toTypeIdentifier(name, index === 0) === name);
  if (!namespace || namespace.split('::').every(isUsable)) return undefined;
  return `'${namespace}' cannot be the name of a C++ namespace`;
}

export function resolveRequest(options: GenerateOptions): Request {
  const cwd = path.resolve(options.cwd ?? '.');
  const absolute = (file: string): string => path.resolve(cwd, file);
  const shown = (file: string): string => path.relative(cwd, file) || '.';
  const files = [...new Set(options.files.map(absolute))].sort();
  const tsconfig = options.tsconfig === undefined ? undefined : absolute(options.tsconfig);
  const baseDir = options.baseDir === undefined ? commonFolder(files) : absolute(options.baseDir);
  const namespace = options.namespace ? options.namespace.split('::') : [];

  const mistakes = files.length === 0 ? ['no input files'] : [];
  for (const file of [...files, ...(tsconfig === undefined ? [] : [tsconfig])]) {
    const isMisnamed = file !== tsconfig && !isSourceName(file);
    const cause =
      whyArchived(file) ??
      whyUnreadable(file) ??
      (isMisnamed ? 'its name does not end in .ts, .tsx, .mts or .cts' : undefined);
    if (cause) mistakes.push(`cannot read ${shown(file)}: ${cause}`);
  }
  const sources = new Map<string, string>();
  for (const file of files) {
    const header = headerPath(file, baseDir);
    const rival = sources.get(header);
    if (rival !== undefined) mistakes.push(`${shown(rival)} and ${shown(file)} would both be written to ${header}`);
    sources.set(header, file);
  }
  const badNamespace = namespaceMistake(options.namespace);
  if (badNamespace) mistakes.push(badNamespace);
  mistakes.push(...limitMistakes(options.limits ?? {}));
  const limits = completeLimits(options.limits ?? {});
  const types = (options.types ?? []).map((name) => name.replaceAll('::', '.'));
  const edition = editionNumbered(options.edition ?? 1);
  if (!edition) mistakes.push(noSuchEdition(options.edition));
  const client = options.client ?? options.clientDir !== undefined;
  const clientDir = options.clientDir === undefined ? baseDir : absolute(options.clientDir);
  if (client && edition && !edition.hasWireTypes)
    mistakes.push('a client needs edition 2: give --edition 2, or EDITION 2 in CMake');
  for (const file of client ? files : []) {
    const output = path.join(clientDir, clientPath(file, baseDir));
    if (files.includes(output)) mistakes.push(`${shown(output)} is an input, and also the client of ${shown(file)}`);
  }
  const openEnums = options.openEnums ?? false;
  return {
    files,
    edition: edition ?? FIRST_EDITION,
    baseDir,
    tsconfig,
    namespace,
    types,
    openEnums,
    limits,
    client,
    clientDir,
    mistakes,
  };
}
