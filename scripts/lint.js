// npm run lint [-- <file or folder>...]
import fs from 'node:fs';
import path from 'node:path';
import { requirePackages } from './packages.js';
import { installDependencies, root, succeeds, tool } from './project.js';
import { biome, chosenCppSources, clangFormat } from './style.js';

/** Checks the headers as one translation unit, so that the standard library is parsed once. */
function clangTidy() {
  const headers = chosenCppSources().filter((file) => file.startsWith('include/') && !file.includes('/detail/'));
  if (headers.length === 0) return true;
  const unit = path.join(root, 'build/lint/headers.cpp');
  fs.mkdirSync(path.dirname(unit), { recursive: true });
  fs.writeFileSync(unit, headers.map((file) => `#include <${file.slice('include/'.length)}>\n`).join(''));
  return succeeds('clang-tidy-19', ['--quiet', unit, '--', '-std=c++17', '-Iinclude']);
}

installDependencies();
requirePackages(['gcc', 'clang-format', 'clang-tidy', 'asio', 'nlohmann', 'boost-json', 'pugixml']);
const passed = [
  succeeds(process.execPath, tool('typescript/bin/tsc', '--noEmit')),
  biome('--error-on-warnings'),
  clangFormat('--dry-run', '--Werror'),
  clangTidy(),
];
process.exitCode = passed.every(Boolean) ? 0 : 1;
