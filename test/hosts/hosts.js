// The libraries whose macros generated code and the runtime must bear.
import { execFileSync } from 'node:child_process';

const including = (...names) => names.map((name) => `#include <${name}>\n`).join('');
const multiarch = `${{ x64: 'x86_64', arm64: 'aarch64' }[process.arch]}-linux-gnu`;

const qt = (version) => ({
  needs: ['gcc', `qt${version}`],
  toolchain: 'gcc',
  compiler: 'g++',
  flags: ['-fPIC', '-isystem', `/usr/include/${multiarch}/qt${version}`],
  text: including('QtWidgets/QtWidgets', 'QtNetwork/QtNetwork'),
});

const windows = (...flags) => ({
  needs: ['mingw'],
  toolchain: 'mingw',
  compiler: 'x86_64-w64-mingw32-g++-posix',
  flags,
  text: including('winsock2.h', 'ws2tcpip.h', 'windows.h'),
});

/** `text` includes a host's headers, given its `flags`. */
export const hosts = {
  'Qt 5': qt(5),
  'Qt 6': qt(6),
  Xlib: {
    needs: ['gcc', 'xlib'],
    toolchain: 'gcc',
    compiler: 'g++',
    flags: [],
    text: including('X11/Xlib.h', 'X11/Xutil.h', 'X11/Xatom.h', 'X11/Xresource.h', 'X11/keysym.h'),
  },
  Windows: windows(),
  'Windows with UNICODE': windows('-DUNICODE', '-D_UNICODE'),
};

/** What the preprocessor makes of a text. */
export function preprocess({ compiler, flags, text }, ...words) {
  const all = [...flags, '-std=c++17', ...words, '-E', '-P', '-xc++', '-'];
  return String(execFileSync(compiler, all, { input: text, maxBuffer: 1 << 28 }));
}

/** The macros that are defined after a text, each with `{ takesArguments, definition }`. */
export function macrosOf(host) {
  return new Map(
    [...preprocess(host, '-dM').matchAll(/^#define (\w+)(.*)/gm)].map(([, name, definition]) => [
      name,
      { takesArguments: definition.startsWith('('), definition },
    ]),
  );
}
