// Cross-compiles sample-project for aarch64, and runs its tests under QEMU.
import path from 'node:path';
import { requirePackages } from './packages.js';
import { buildGenerator, root, step } from './project.js';
import { buildSample } from './sample.js';

buildGenerator();
requirePackages(['cmake', 'make', 'aarch64-gcc', 'qemu']);
const toolchain = path.join(root, 'test/cmake/aarch64.cmake');
const folder = buildSample('aarch64', ['--toolchain', toolchain, '-DCMAKE_CXX_FLAGS=-Werror']);
step('ctest', ['--test-dir', folder, '--output-on-failure', '--no-tests=error']);
