// The builds of ts2cpp that are measured: this checkout in either edition, and other checkouts.
import path from 'node:path';
import { execaSync } from 'execa';
import { root } from '../scripts/project.js';

function subject(name, checkout, options) {
  const cli = path.join(checkout, 'dist/cli/main.js');
  return {
    name,
    checkout,
    include: `-I${path.join(checkout, 'include')}`,
    /** The arguments with which Node.js generates. */
    command: (...args) => [cli, ...options, ...args],
    /** Generates one file into `folder`, and gives the path of its header. */
    generate(file, folder, ...args) {
      execaSync(process.execPath, this.command(file, '-o', folder, ...args));
      return headerOf(file, folder);
    },
  };
}

export const headerOf = (file, folder) => path.join(folder, path.basename(file).replace(/(\.d)?\.ts$/, '.hpp'));

export const ours = subject('ts2cpp', root, ['--edition', '2']);
export const edition1 = subject('edition 1', root, []);

/** Another checkout, which has been built, in edition 2 if it has that. */
export function other(checkout) {
  const { stdout } = execaSync(process.execPath, [path.join(checkout, 'dist/cli/main.js'), '--help']);
  return subject(path.basename(checkout), checkout, stdout.includes('--edition') ? ['--edition', '2'] : []);
}
