// What linting and formatting share.
import { cppSources, succeeds, tool } from './project.js';

/** The files and folders named on the command line. None means the whole project. */
export const chosenPaths = process.argv.slice(2).map((name) => name.replace(/^\.\/|\/$/g, ''));

export const chosenCppSources = () =>
  cppSources().filter(
    (file) => chosenPaths.length === 0 || chosenPaths.some((name) => `${file}/`.startsWith(`${name}/`)),
  );

export function biome(...flags) {
  const args = tool('@biomejs/biome/bin/biome', 'check', '--no-errors-on-unmatched', ...flags, ...chosenPaths);
  return succeeds(process.execPath, args);
}

export function clangFormat(...flags) {
  const files = chosenCppSources();
  return files.length === 0 || succeeds('clang-format-19', [...flags, ...files]);
}
