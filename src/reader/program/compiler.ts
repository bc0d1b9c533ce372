/** The TypeScript compiler process, and the files that it reads. */
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type FileSystemCallbacks, serverFS } from 'typescript/fs';
import { API } from 'typescript/sync';
import { type DecodedSource, decodeSource } from './encoding.js';

export interface Compiler {
  api: API;
  folder: string;
  /** Every file read from disk, apart from TypeScript's own libraries. */
  files: Map<string, DecodedSource>;
  /** Files that exist only for the compiler. */
  virtualFiles: Map<string, string>;
  /** The text of a file, which is then among `files`. */
  read(file: string): string | undefined;
}

function isBundledLibrary(file: string): boolean {
  return /\/@typescript\/[^/]+\/lib\/lib\.[^/]*d\.ts$/.test(file) || !path.isAbsolute(file);
}

/** Starts the compiler. The caller must close its `api`. */
export function startCompiler(folder: string): Compiler {
  const files = new Map<string, DecodedSource>();
  const virtualFiles = new Map<string, string>();
  const read = (file: string): string | undefined => {
    const known = virtualFiles.get(file) ?? files.get(file)?.text;
    if (known !== undefined) return known;
    try {
      const decoded = decodeSource(readFileSync(file));
      files.set(file, decoded);
      return decoded.text;
    } catch {
      return undefined; // The compiler reports the file as missing, where it is imported.
    }
  };
  const fs: FileSystemCallbacks = {
    readFile: (file) => (isBundledLibrary(file) ? serverFS.useOS : read(file)),
    fileExists: (file) => virtualFiles.has(file) || (existsSync(file) && serverFS.useOS),
    directoryExists: serverFS.useOS,
    getAccessibleEntries: serverFS.useOS,
    realpath: serverFS.useOS,
    stat: serverFS.useOS,
    writeFile: serverFS.error,
    removeFile: serverFS.error,
  };
  return { api: new API({ cwd: folder, fs }), folder, files, virtualFiles, read };
}
