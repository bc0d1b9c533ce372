import { readRuntimeFile } from './client-runtime.js';
import type { Diagnostic, GeneratedFile, GenerateOptions, GenerateResult } from './model/api.js';
import type { Client } from './model/client.js';
import { compareText } from './model/compare.js';
import type { Layout } from './model/layout.js';
import { planClients } from './plan/client/index.js';
import { planLayout } from './plan/index.js';
import { printFiles } from './printer/cpp/index.js';
import { printSchemas } from './printer/json-schema/index.js';
import { printClients } from './printer/typescript/index.js';
import { type ReadResult, readSchema } from './reader/index.js';
import { type Request, resolveRequest } from './request.js';
import { setupError, withPnpHint } from './setup.js';

export type { Diagnostic, GeneratedFile, GenerateOptions, GenerateResult, Limits, Location } from './model/api.js';

/** In the order of the source, each once: a member that many types inherit has one mistake, not many. */
function tidy(diagnostics: readonly Diagnostic[], werror: boolean): Diagnostic[] {
  const key = ({ location, message }: Diagnostic): string =>
    [location?.file, location?.line, location?.column, message].join('\n');
  return [...new Map(diagnostics.map((each) => [key(each), each])).values()]
    .map((each): Diagnostic => (werror && each.severity === 'warning' ? { ...each, severity: 'error' } : each))
    .sort(
      ({ location: a }, { location: b }) =>
        compareText(a?.file ?? '', b?.file ?? '') ||
        (a?.line ?? 0) - (b?.line ?? 0) ||
        (a?.column ?? 0) - (b?.column ?? 0),
    );
}

const hasError = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

function tryReading(request: Request): ReadResult {
  try {
    const read = readSchema(request);
    return { ...read, diagnostics: read.diagnostics.map(withPnpHint) };
  } catch (thrown) {
    const error = setupError(thrown);
    if (!error) throw thrown;
    return { diagnostics: [error], dependencies: [] };
  }
}

function print(layout: Layout, clients: readonly Client[] | undefined, options: GenerateOptions): GeneratedFile[] {
  return [
    ...printFiles(layout, options),
    ...(options.jsonSchema ? printSchemas(layout) : []),
    ...(clients ? printClients(clients, readRuntimeFile) : []),
  ];
}

/**
 * Generates C++ from TypeScript files, and writes nothing. Bad input gives diagnostics, never an exception, and if
 * there is an error among them there are no files. The same input gives the same text on every machine.
 */
export function generate(options: GenerateOptions): GenerateResult {
  const request = resolveRequest(options);
  if (request.mistakes.length > 0)
    return {
      files: [],
      dependencies: [],
      diagnostics: request.mistakes.map((message) => ({ severity: 'error', message })),
    };

  const read = tryReading(request);
  const planned = read.schema && planLayout(read.schema, request);
  const found = [...read.diagnostics, ...(planned?.diagnostics ?? [])];
  const forClients = request.client && read.schema && !hasError(found) ? planClients(read.schema, request) : undefined;
  const diagnostics = tidy([...found, ...(forClients?.diagnostics ?? [])], options.werror ?? false);
  return {
    files: planned?.layout && !hasError(diagnostics) ? print(planned.layout, forClients?.clients, options) : [],
    dependencies: [...new Set([...request.files, ...read.dependencies])].sort(),
    diagnostics,
  };
}
