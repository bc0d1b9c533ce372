// The compilers of the tests, and how their programs are run.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { cacheFolder, condaPath } from '../../scripts/conda.js';

const wine = [
  // Wine finds its server through TMPDIR, which differs between test runs that share the prefix.
  ...['env', '-u', 'TMPDIR', `WINEPREFIX=${path.join(cacheFolder, 'wine')}`, 'WINEDEBUG=-all', 'LC_ALL=C.UTF-8'],
  // A new prefix would otherwise download Mono and Gecko, and add to the user's menus.
  'WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=',
  'WINEPATH=/usr/lib/gcc/x86_64-w64-mingw32/12-posix;/usr/x86_64-w64-mingw32/lib',
  ...['sh', '-c', 'mkdir -p "$WINEPREFIX" && exec wine "$@"', 'sh'],
];

const mingw = {
  compiler: ['x86_64-w64-mingw32-g++-posix', '-Wa,-mbig-obj'],
  linking: ['-lws2_32', '-lmswsock'],
  extension: '.exe',
  launcher: wine,
  ownHeaders: true,
  needs: ['mingw', 'wine'],
};
const condaGcc = (need) => ({
  compiler: [condaPath(need, 'bin/x86_64-conda-linux-gnu-g++')],
  // The shared library of an environment is the newest, whatever its compiler.
  linking: ['-static-libstdc++'],
  ownHeaders: true,
  needs: [need],
});
const newestClang = condaPath('clang-newest', 'bin/clang++');
const i686 = (name) => path.join('/usr/i686-linux-gnu', name);

/**
 * `needs` is for describeWith(), and `launcher` runs a program that was built for another system, whose name ends in
 * `extension`. `linking` and `threads` are flags. A compiler with `ownHeaders` does not look in /usr/include.
 */
export const toolchains = {
  gcc: { compiler: ['g++'], needs: ['gcc'] },
  clang: { compiler: ['clang++-19'], needs: ['clang'] },
  'libc++': { compiler: ['clang++-19', '-stdlib=libc++'], needs: ['clang', 'libc++'] },
  'gcc-9': condaGcc('gcc-9'),
  'gcc-newest': condaGcc('gcc-newest'),
  'clang-newest': { compiler: [newestClang, '-stdlib=libc++'], ownHeaders: true, needs: ['clang-newest'] },
  // It cannot link: the headers come without Apple's libraries.
  macos: {
    compiler: [
      ...[newestClang, '--no-default-config', '--target=arm64-apple-macos11', '-nostdlibinc'],
      ...['-isystem', condaPath('clang-newest', 'include/c++/v1')],
      ...['-idirafter', condaPath('macos-headers', 'lib/zig/libc/include/any-macos-any')],
    ],
    ownHeaders: true,
    needs: ['clang-newest', 'macos-headers'],
  },
  emscripten: {
    compiler: [condaPath('emscripten', 'bin/python3'), condaPath('emscripten', 'bin/em++')],
    threads: [],
    extension: '.js',
    launcher: [process.execPath],
    ownHeaders: true,
    needs: ['emscripten'],
  },
  'emscripten-3': {
    compiler: ['em++'],
    threads: [],
    extension: '.js',
    // Given fetch(), it takes Node.js for a browser.
    launcher: [process.execPath, '--no-experimental-fetch'],
    ownHeaders: true,
    needs: ['emscripten-3'],
  },
  i686: {
    compiler: ['i686-linux-gnu-g++'],
    get launcher() {
      const loader = [i686('lib/ld-linux.so.2'), '--library-path', i686('lib')];
      return spawnSync(loader[0], ['--version']).status === 0 ? loader : ['qemu-i386', ...loader];
    },
    needs: ['i686-gcc', 'qemu'],
  },
  // Clang in Microsoft's dialect, on MinGW's libraries. A program must start with test/platforms/as-msvc.hpp.
  'ms-dialect': {
    ...mingw,
    compiler: [
      ...['clang++-19', '--target=x86_64-w64-mingw32', '-femulated-tls', '-fgnuc-version=4.2.1'],
      ...[
        '-fms-compatibility',
        '-fms-compatibility-version=19.40',
        '-fms-extensions',
        '-D__STRICT_ANSI__',
        '-U_MSC_VER',
      ],
    ],
    // GNU ld misplaces Clang's jump tables in a large program. The stack is Linux's, since
    // the tests reach max_depth in a debug build.
    linking: ['-fuse-ld=lld-19', '-Wl,--stack,0x800000', ...mingw.linking],
    needs: ['clang', 'lld', ...mingw.needs],
  },
  mingw,
  aarch64: {
    compiler: ['aarch64-linux-gnu-g++'],
    launcher: ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'],
    needs: ['aarch64-gcc', 'qemu'],
  },
};
