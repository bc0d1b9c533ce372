// A program and two shared libraries, each with its own copy of the RPC runtime. See cpp/program.cpp.
import fs from 'node:fs';
import path from 'node:path';
import { compile, launch, root, tempFolder } from '../support/index.js';

const source = (name) => path.join(root, 'test/plugins/cpp', name);

/** What each scenario prints if all goes right. Three modules take three roles in 27 ways. */
export const scenarios = {
  ...Object.fromEntries(
    ['context', 'nested', 'object', 'throw', 'catch', 'sockets', 'reader'].map((name) => [name, '+'.repeat(27)]),
  ),
  unload: '+'.repeat(6),
};

/** Linker flags for a library that exports only its entry point, and binds everything else to itself. */
export function sealedLibrary() {
  const script = path.join(tempFolder({ exports: '{ global: get_module; local: *; };' }), 'exports');
  return [`-Wl,--version-script=${script}`, '-Wl,-Bsymbolic', '-Wl,--gc-sections'];
}

/** Compiles once. Gives a function that links with the flags `program` and `library`, and that one gives a runner. */
export async function compileModules(options) {
  const build = (files, ...flags) => compile(files, { ...options, flags: [...(options.flags ?? []), ...flags] });
  const objectOf = async (name) => {
    const built = await build(source(name), '-c', '-fPIC', '-fvisibility=hidden');
    fs.renameSync(built, `${built}.o`);
    return `${built}.o`;
  };
  const module = await objectOf('module.cpp');
  const main = await objectOf('program.cpp');
  return async ({ program = [], library = [] }) => {
    const executable = await build([main, module], ...program);
    const built = await build(module, '-shared', ...library);
    const libraries = ['first.library', 'second.library'].map((name) => path.join(path.dirname(built), name));
    for (const copy of libraries) fs.copyFileSync(built, copy);
    return (scenario) => launch(executable, { ...options, args: [scenario, ...libraries] });
  };
}
