// Where generated files go. cmake/ts2cppPaths.cmake follows the same rules, as CMake must know its outputs in advance.
import path from 'node:path';

const sourceExtension = /(\.d)?\.[cm]?ts$|\.tsx$/;

/** Whether `file` is named like a source that can be listed: `.tsx`, or `.ts`, `.mts` or `.cts` with or without `.d`. */
export function isSourceName(file: string): boolean {
  return sourceExtension.test(file);
}

/** Whether `file` lies in `folder`, at any depth. Both are absolute. */
export function isBelow(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
}

/**
 * The header of `source`, relative to the output folder and with forward slashes. Both arguments are absolute.
 * A source below `baseDir` keeps its path from there. Any other keeps what follows its last `node_modules`, or else
 * its name alone.
 */
export function headerPath(source: string, baseDir: string): string {
  const parts = path.normalize(source).split(path.sep);
  const afterPackages = parts.lastIndexOf('node_modules') + 1;
  const kept = isBelow(source, baseDir)
    ? path.relative(baseDir, source).split(path.sep)
    : parts.slice(afterPackages || -1);
  return `${kept.join('/').replace(sourceExtension, '')}.hpp`;
}

/** The TypeScript client of `source`, relative to the clients' folder, where it has the place that its header has. */
export function clientPath(source: string, baseDir: string): string {
  return headerPath(source, baseDir).replace(/\.hpp$/, '.client.ts');
}

export const isClientName = (file: string): boolean => file.endsWith('.client.ts');

/** What an import calls a source under any module resolution: `api.js` for `api.ts`, and `api.mjs` for `api.d.mts`. */
export function scriptPath(source: string): string {
  return source.replace(/(\.d)?\.([cm]?)tsx?$/, '.$2js');
}

/** The name of the installed package that a file is in, if it is in one. The path has forward slashes. */
export function packageNameOf(file: string): string | undefined {
  return /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file)?.[1];
}

/** The deepest folder that holds all of `files`, which are absolute and at least one. */
export function commonFolder(files: readonly string[]): string {
  let folder = path.dirname(files[0] ?? '');
  while (folder !== path.dirname(folder) && !files.every((file) => isBelow(file, folder))) {
    folder = path.dirname(folder);
  }
  return folder;
}

/**
 * What a file is called where it lends its name: `item` for lib/item.ts, and `lib` for lib/index.ts. The folders that
 * hold `root` lend none, since a project may be checked out under any name.
 */
export function fileWord(file: string, root: string): string {
  const folder = path.dirname(file);
  const stem = path.basename(file).replace(/(\.d)?\.\w+$/, '');
  return stem === 'index' && !isBelow(root, folder) ? path.basename(folder) : stem;
}
