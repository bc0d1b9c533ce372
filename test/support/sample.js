import fs from 'node:fs';
import path from 'node:path';
import { projectFiles, root } from '../../scripts/project.js';
import { tempFolder } from './folders.js';

/** A copy of sample-project outside the checkout, with the checkout's npm packages. Configure it with `useCheckout`. */
export function copyOfSample() {
  const folder = tempFolder();
  for (const file of projectFiles().filter((name) => name.startsWith('sample-project/'))) {
    fs.cpSync(path.join(root, file), path.join(folder, path.relative('sample-project', file)));
  }
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'));
  return folder;
}
