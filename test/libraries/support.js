import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/index.js';

/** Lets the files of a folder import the project's packages. */
export function withPackages(folder) {
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'));
  return folder;
}
