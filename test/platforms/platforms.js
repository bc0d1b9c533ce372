// Each platform, with the options of tryCompile() and the suites of matrix.js that it gets.
// `comma` names its locale with a decimal comma, if that is not glibc's. With `compileOnly`, nothing is linked or run.
import path from 'node:path';
import { root } from '../../scripts/project.js';

const here = (name) => path.join(root, 'test/platforms', name);
const common = ['json', 'documents', 'rpc'];
const everything = [...common, 'edition-2'];
const withWarnings = ['quick-start', ...everything, 'warnings', 'generated-warnings'];
const bare = { flags: ['-fno-exceptions', '-fno-rtti'], suites: ['json', 'rpc-without-exceptions'] };
const onWindows = { comma: 'German', suites: ['quick-start', ...everything, 'stdio', 'windows-files'] };

const standards = ['gcc', 'clang', 'libc++'].flatMap((toolchain) =>
  [17, 20, 23].map((std) => [`${toolchain}-${std}`, { toolchain, std, suites: std === 20 ? everything : common }]),
);

export const platforms = {
  ...Object.fromEntries(standards),
  'libc++-hidden': { toolchain: 'libc++', suites: ['shared-libraries'] },
  plugins: { toolchain: 'gcc', flags: ['-O1'], args: ['--compiled'], suites: ['namesakes'] },
  'clang-plugins': { toolchain: 'clang', suites: ['namesakes'] },
  'gcc-bare': { toolchain: 'gcc', std: 20, ...bare },
  'libc++-bare': { toolchain: 'libc++', std: 17, ...bare },
  portable: { toolchain: 'gcc', flags: ['-DTS2CPP_PORTABLE'], suites: ['json', 'documents'] },
  hosts: {
    toolchain: 'gcc',
    needs: ['qt5', 'qt6', 'xlib', 'nlohmann', 'boost-json', 'pugixml'],
    suites: ['qt', 'xlib'],
  },
  'gcc-9': { toolchain: 'gcc-9', suites: withWarnings },
  'gcc-newest': { toolchain: 'gcc-newest', std: 26, suites: withWarnings },
  'clang-newest': { toolchain: 'clang-newest', std: 26, suites: withWarnings },
  aarch64: { toolchain: 'aarch64', suites: everything },
  i686: { toolchain: 'i686', suites: ['quick-start', ...everything, 'optimised-digits'] },
  emscripten: { toolchain: 'emscripten', suites: ['quick-start', 'small-stack', 'rpc-without-threads'] },
  'emscripten-3': {
    toolchain: 'emscripten-3',
    flags: ['-sTOTAL_STACK=64KB'],
    suites: ['quick-start', 'small-stack', 'rpc-without-threads'],
  },
  'emscripten-threads': {
    toolchain: 'emscripten',
    flags: ['-pthread', '-fexceptions'],
    comma: null,
    suites: everything,
  },
  mingw: {
    toolchain: 'mingw',
    needs: ['lld'],
    ...onWindows,
    suites: [...onWindows.suites, 'windows', 'dlls', 'windows-macros'],
  },
  'ms-dialect': {
    toolchain: 'ms-dialect',
    flags: ['-include', here('as-msvc.hpp')],
    ...onWindows,
    suites: [...onWindows.suites, 'optimised-digits'],
  },
  'pnpm-10': { toolchain: 'gcc', needs: ['cmake', 'ninja', 'git'], pnpm: '10.34.10', suites: ['install'] },
  'pnpm-12': { toolchain: 'gcc', needs: ['cmake', 'ninja', 'git'], pnpm: '12.30.1', suites: ['install'] },
  macos: { toolchain: 'macos', compileOnly: true, suites: ['quick-start', ...everything] },
};
