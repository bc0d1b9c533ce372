import fs from 'node:fs';
import path from 'node:path';
import { attempt } from './file-error.js';
import { contentOf, isGenerated } from './ownership.js';
import type { OutputFile } from './write.js';

/** The files below `folder` that are named like outputs. Links are not followed: what they lead to is not the output folder's. */
function candidates(folder: string): string[] {
  return attempt('read', folder, () => fs.readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return candidates(file);
    return entry.isFile() && /\.([ch]pp|schema\.json)$/.test(file) ? [file] : [];
  });
}

/** The files below `outDir` that ts2cpp once generated, going by their first line, and that are not among `outputs`. */
export function staleFiles(outDir: string, outputs: readonly OutputFile[]): string[] {
  if (!fs.existsSync(outDir)) return [];
  // Real paths, as a file system that ignores case keeps an old spelling.
  const existing = outputs.filter((output) => fs.existsSync(output.path));
  const kept = new Set(existing.map((output) => fs.realpathSync.native(output.path)));
  return candidates(outDir)
    .filter((file) => !kept.has(fs.realpathSync.native(file)))
    .filter((file) => isGenerated(contentOf(file)?.toString() ?? ''))
    .sort();
}
