// Programs that Debian 12 lacks, in pinned environments from conda-forge. All clones on a machine share them.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Each need, with its packages. scripts/packages.js takes these names too. */
export const environments = {
  'cmake-newest': ['cmake=4.4.4'],
  'nlohmann-newest': ['nlohmann_json=3.12.0'],
  'gcc-9': ['gxx_impl_linux-64=9.5.0', 'sysroot_linux-64=2.28'],
  'gcc-newest': ['gxx_impl_linux-64=16.2.0', 'sysroot_linux-64=2.28'],
  'clang-newest': ['clangxx=23.1.3', 'libcxx-devel=22.1.2', 'sysroot_linux-64=2.28'],
  'macos-headers': ['zig=0.15.2'],
  emscripten: ['emscripten=4.0.9'],
};

/** The folder for what is slow to make and the same for every clone. */
export const cacheFolder = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'ts2cpp');

/** A path in the environment of `need`, such as `condaPath('cmake-newest', 'bin/cmake')`. Other pins give another. */
export function condaPath(need, ...parts) {
  const key = createHash('sha256').update(environments[need].join(' ')).digest('hex').slice(0, 8);
  return path.join(cacheFolder, `${need}-${key}`, ...parts);
}

export const hasEnvironment = (need) => fs.existsSync(condaPath(need, 'complete'));

/** Installs an environment with micromamba, and shows its output only if that fails. */
export function createEnvironment(need) {
  console.log(`Installing ${environments[need].join(' ')} in ${condaPath(need)}`);
  fs.mkdirSync(cacheFolder, { recursive: true });
  // An environment cannot be moved, so it is made in place: under a lock, and marked once it is whole.
  const script = `prefix=$1; shift; [ -e "$prefix/complete" ] && exit; rm -rf "$prefix"
    micromamba create -y -p "$prefix" --override-channels -c conda-forge "$@" && touch "$prefix/complete"`;
  const args = [`${condaPath(need)}.lock`, 'sh', '-c', script, 'sh', condaPath(need), ...environments[need]];
  const { status, error, stdout, stderr } = spawnSync('flock', args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) console.error(error?.message ?? stdout + stderr);
}
