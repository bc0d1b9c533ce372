import fs from 'node:fs';
import path from 'node:path';
import { attempt, FileError } from './file-error.js';
import { contentOf } from './ownership.js';

export interface OutputFile {
  /** Absolute, or relative to the working folder. */
  path: string;
  text: string;
}

/** Whether the file exists with exactly this text. */
export function isCurrent(file: OutputFile): boolean {
  return contentOf(file.path)?.equals(Buffer.from(file.text)) ?? false;
}

export function removeFile(file: string): void {
  attempt('remove', file, () => fs.rmSync(file, { force: true }));
}

/** Makes `folder` and those above it, and adds the new ones to `made`, outermost first. */
function makeFolder(folder: string, made: string[]): void {
  if (fs.existsSync(folder) || folder === path.dirname(folder)) return;
  makeFolder(path.dirname(folder), made);
  // `recursive` accepts a folder that a parallel run has just made.
  if (fs.mkdirSync(folder, { recursive: true }) !== undefined) made.push(folder);
}

function writeDraft(file: OutputFile, draft: string, madeFolders: string[]): void {
  makeFolder(path.dirname(draft), madeFolders);
  if (fs.statSync(file.path, { throwIfNoEntry: false })?.isFile() === false) {
    throw new FileError(`cannot write ${file.path}: it exists and is not a file`);
  }
  fs.writeFileSync(draft, file.text);
}

/**
 * Replaces each file atomically, in order. All are first written under other names, so that a full disk or a
 * forbidden folder throws a FileError before any file has changed, and leaves nothing behind.
 */
export function writeAll(files: readonly OutputFile[]): void {
  const run = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const drafts = files.map((file, index) => ({ file, draft: path.resolve(file.path, `../.ts2cpp-${run}-${index}`) }));
  const madeFolders: string[] = [];
  try {
    for (const { file, draft } of drafts) attempt('write', file.path, () => writeDraft(file, draft, madeFolders));
    for (const { file, draft } of drafts) attempt('write', file.path, () => fs.renameSync(draft, file.path));
  } catch (thrown) {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
    for (const folder of madeFolders.reverse()) if (fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    throw thrown;
  }
}
