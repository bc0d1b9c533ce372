// npm run format [-- <file or folder>...]
import { requirePackages } from './packages.js';
import { installDependencies } from './project.js';
import { biome, clangFormat } from './style.js';

installDependencies();
requirePackages(['git', 'clang-format']);
process.exitCode = [biome('--write'), clangFormat('-i')].every(Boolean) ? 0 : 1;
