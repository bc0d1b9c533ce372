// Each platform, with the options of tryCompile() and the suites of matrix.js that it gets.
const everything = ['json', 'documents', 'rpc'];
const bare = { flags: ['-fno-exceptions', '-fno-rtti'], suites: ['json', 'rpc without exceptions'] };

const standards = ['gcc', 'clang', 'libc++'].flatMap((toolchain) =>
  [17, 20, 23].map((std) => [`${toolchain}-${std}`, { toolchain, std, suites: everything }]),
);

export const platforms = {
  ...Object.fromEntries(standards),
  'gcc-bare': { toolchain: 'gcc', std: 20, ...bare },
  'libc++-bare': { toolchain: 'libc++', std: 17, ...bare },
  portable: { toolchain: 'gcc', flags: ['-DTS2CPP_PORTABLE'], suites: ['json', 'documents'] },
  aarch64: { toolchain: 'aarch64', suites: everything },
  mingw: { toolchain: 'mingw', suites: ['windows'] },
};
