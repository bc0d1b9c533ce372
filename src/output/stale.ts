import fs from 'node:fs';
import path from 'node:path';
import { isClientName } from '../model/paths.js';
import { attempt } from './file-error.js';
import { contentOf, isGenerated } from './ownership.js';
import type { OutputFile } from './write.js';

const isOutputName = (file: string): boolean => /\.([ch]pp|schema\.json)$/.test(file) || isClientName(file);

/** The files below `folder`, less the folders named `skipped`. Links are not followed: they lead out of it. */
function filesBelow(folder: string | undefined, skipped?: string): string[] {
  if (folder === undefined || !fs.existsSync(folder)) return [];
  return attempt('read', folder, () => fs.readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === skipped ? [] : filesBelow(file, skipped);
    return entry.isFile() ? [file] : [];
  });
}

/**
 * The files below `outDir`, and the clients below `clientDir`, that ts2cpp once generated, going by their first line,
 * and that are not among `outputs`.
 */
export function staleFiles(outDir: string, clientDir: string | undefined, outputs: readonly OutputFile[]): string[] {
  // Real paths, as a file system that ignores case keeps an old spelling.
  const realPath = (file: string): string => fs.realpathSync.native(file);
  // The clients' folder may be that of a whole front end, whose packages have clients of their own.
  const named = [
    ...filesBelow(outDir).filter(isOutputName),
    ...filesBelow(clientDir, 'node_modules').filter(isClientName),
  ];
  const found = new Map(named.map((file) => [realPath(file), file]));
  for (const output of outputs) if (fs.existsSync(output.path)) found.delete(realPath(output.path));
  return [...found.values()].filter((file) => isGenerated(contentOf(file)?.toString() ?? '')).sort();
}
