// The system packages that the scripts and tests need.
import fs from 'node:fs';
import path from 'node:path';
import { createEnvironment, environments, hasEnvironment } from './conda.js';
import { succeeds } from './project.js';

const existsIn = (folders, name) => folders.some((folder) => fs.existsSync(path.join(folder, name)));
const program = (name) => () => existsIn(process.env.PATH.split(path.delimiter), name);
const header = (name) => () => existsIn(['/usr/include', '/usr/local/include', '/opt/homebrew/include'], name);
const file = (name) => () => fs.existsSync(name);

/** Each need, with its Debian packages and the way to tell that it is there. After `|` stands Debian 13's name. */
const packages = {
  gcc: ['g++', program('g++')],
  make: ['make', program('make')],
  cmake: ['cmake', program('cmake')],
  ninja: ['ninja-build', program('ninja')],
  git: ['git', program('git')],
  gdb: ['gdb', program('gdb')],
  acl: ['acl', program('setfacl')],
  clang: ['clang-19', program('clang++-19')],
  'libc++': ['libc++-19-dev libc++abi-19-dev', file('/usr/lib/llvm-19/lib/libc++abi.a')],
  'clang-sanitizers': ['libclang-rt-19-dev', file('/usr/lib/llvm-19/lib/clang/19/include/sanitizer')],
  clangd: ['clangd-19', program('clangd-19')],
  'clang-cl': ['clang-tools-19', program('clang-cl-19')],
  doctest: ['doctest-dev', header('doctest/doctest.h')],
  nlohmann: ['nlohmann-json3-dev', header('nlohmann/json.hpp')],
  rapidjson: ['rapidjson-dev', header('rapidjson/document.h')],
  'boost-json': ['libboost-json1.81-dev|libboost-json-dev', header('boost/json.hpp')],
  beast: ['libboost1.81-dev|libboost-dev', header('boost/beast.hpp')],
  simdjson: ['libsimdjson-dev', header('simdjson.h')],
  pugixml: ['libpugixml-dev', header('pugixml.hpp')],
  asio: ['libasio-dev', header('asio.hpp')],
  qt5: ['qtbase5-dev', file('/usr/lib/qt5/bin/moc')],
  qt6: ['qt6-base-dev', file('/usr/lib/qt6/libexec/moc')],
  xlib: ['libx11-dev', header('X11/Xlib.h')],
  chromium: ['chromium', program('chromium')],
  debugpy: ['python3-debugpy', file('/usr/lib/python3/dist-packages/debugpy')],
  'aarch64-gcc': ['g++-aarch64-linux-gnu', program('aarch64-linux-gnu-g++')],
  qemu: ['qemu-user', program('qemu-aarch64')],
  mingw: ['g++-mingw-w64-x86-64-posix', program('x86_64-w64-mingw32-g++-posix')],
  wine: ['wine wine64', program('wine')],
  'emscripten-3': ['emscripten', program('em++')],
  lld: ['lld-19', program('ld.lld-19')],
  'i686-gcc': ['g++-i686-linux-gnu', program('i686-linux-gnu-g++')],
  locales: ['locales', file('/usr/share/i18n/locales/de_DE')],
  ps: ['procps', program('ps')],
  time: ['time', program('time')],
  'clang-format': ['clang-format-19', program('clang-format-19')],
  'clang-tidy': ['clang-tidy-19', program('clang-tidy-19')],
};

const forPlatforms = ['wine', 'lld', 'i686-gcc', 'emscripten-3', 'qt5', 'locales'];
const notForTests = [...forPlatforms, 'clang-format', 'clang-tidy', 'ps', 'time', 'rapidjson', 'simdjson'];

/** What `npm test` needs: all but the linters, and what only scripts/platforms.js or the benchmark uses. */
export const testNeeds = [...Object.keys(packages), 'cmake-newest', 'nlohmann-newest'].filter(
  (need) => !notForTests.includes(need),
);

const missingEnvironments = (needs) => needs.filter((need) => need in environments && !hasEnvironment(need));

function missingFromDebian(needs) {
  return needs.flatMap((need) => {
    if (need in environments) return [];
    if (!(need in packages)) throw new Error(`scripts/packages.js does not list "${need}"`);
    const [names, isPresent] = packages[need];
    return isPresent() ? [] : names.split(' ');
  });
}

/** The packages, of Debian or of scripts/conda.js, that would meet those of `needs` that this machine does not. */
export const missingPackages = (needs) => [
  ...missingFromDebian(needs),
  ...missingEnvironments(needs).flatMap((need) => environments[need]),
];

/** The words that run apt-get with the right to install: as root, or on CI through sudo. */
function aptGet() {
  if (process.env.TS2CPP_NO_INSTALL || !program('apt-get')()) return undefined;
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'];
  if (process.getuid() === 0) return command;
  return process.env.CI === 'true' && program('sudo')() ? ['sudo', '-n', ...command] : undefined;
}

/** Installs what is missing of `needs` if it may, names what is then still missing, and tells whether all is there. */
export function installPackages(needs) {
  const wanted = missingFromDebian(needs);
  const [command, ...words] = aptGet() ?? [];
  if (wanted.length > 0 && command) {
    console.log(`Installing ${wanted.join(' ')}`);
    // Without --no-remove, one version of Boost would push out another, and all that depends on it.
    const satisfy = [...words, 'satisfy', '-y', '--no-install-recommends', '--no-remove'];
    const install = (...names) => succeeds(command, [...satisfy, ...names]);
    succeeds(command, [...words, 'update']);
    // One package that this distribution lacks must not keep out the others.
    if (!install(...wanted)) for (const name of wanted) install(name);
  }
  if (!process.env.TS2CPP_NO_INSTALL && program('micromamba')())
    for (const need of missingEnvironments(needs)) createEnvironment(need);
  const missing = missingFromDebian(needs);
  if (missing.length > 0)
    console.error(`Packages are missing. On Debian: sudo apt-get satisfy '${missing.join(', ')}'`);
  for (const need of missingEnvironments(needs))
    console.error(
      `${environments[need].join(' ')} is missing. With micromamba on the path, it comes from conda-forge.`,
    );
  return missingPackages(needs).length === 0;
}

/** Like installPackages(), but ends this script when something stays missing. */
export function requirePackages(needs) {
  if (!installPackages(needs)) process.exit(1);
}
