// The compilers of the tests, and how their programs are run.
import path from 'node:path';
import { cacheFolder } from '../../scripts/conda.js';

const wine = [
  // Wine finds its server through TMPDIR, which differs between test runs that share the prefix.
  ...['env', '-u', 'TMPDIR', `WINEPREFIX=${path.join(cacheFolder, 'wine')}`, 'WINEDEBUG=-all', 'LC_ALL=C.UTF-8'],
  // A new prefix would otherwise download Mono and Gecko, and add to the user's menus.
  'WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=',
  'WINEPATH=/usr/lib/gcc/x86_64-w64-mingw32/12-posix;/usr/x86_64-w64-mingw32/lib',
  ...['sh', '-c', 'mkdir -p "$WINEPREFIX" && exec wine "$@"', 'sh'],
];

/**
 * `needs` is for describeWith(), and `launcher` runs a program that was built for another system, whose name ends in
 * `extension`. `linking` and `threads` are flags. A compiler with `ownHeaders` does not look in /usr/include.
 */
export const toolchains = {
  gcc: { compiler: ['g++'], needs: ['gcc'] },
  clang: { compiler: ['clang++-19'], needs: ['clang'] },
  'libc++': { compiler: ['clang++-19', '-stdlib=libc++'], needs: ['clang', 'libc++'] },
  mingw: {
    compiler: ['x86_64-w64-mingw32-g++-posix', '-Wa,-mbig-obj'],
    linking: ['-lws2_32', '-lmswsock'],
    extension: '.exe',
    launcher: wine,
    ownHeaders: true,
    needs: ['mingw', 'wine'],
  },
  aarch64: {
    compiler: ['aarch64-linux-gnu-g++'],
    launcher: ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'],
    needs: ['aarch64-gcc', 'qemu'],
  },
};
