// npm run lint [-- <file or folder>...]
import { requirePackages } from './packages.js';
import { buildGenerator } from './project.js';
import { biome, chosenCppSources, clangFormat } from './style.js';
import { clangTidy } from './tidy.js';

const libraries = ['asio', 'nlohmann', 'boost-json', 'pugixml', 'doctest', 'rapidjson', 'simdjson'];

buildGenerator(); // It checks the types too.
requirePackages(['git', 'gcc', 'clang-format', 'clang-tidy', ...libraries]);
if (![biome('--error-on-warnings'), clangFormat('--dry-run', '--Werror')].every(Boolean)) process.exitCode = 1;
await clangTidy(chosenCppSources());
