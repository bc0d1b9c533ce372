// node scripts/platforms.js [<platform>...]
// Runs the runtime's C++ tests on the named platforms of test/platforms/platforms.js, or on all of them.
import { platforms } from '../test/platforms/platforms.js';
import { runJest } from './jest.js';
import { chosen } from './jobs.js';
import { requirePackages } from './packages.js';
import { buildGenerator } from './project.js';

const names = chosen(Object.keys(platforms), process.argv.slice(2));
buildGenerator();
requirePackages(['gcc', 'clang', 'libc++', 'aarch64-gcc', 'qemu', 'mingw', 'locales', 'doctest', 'asio']);
process.env.TS2CPP_PLATFORMS = names.join(' ');
await runJest('--verbose', '--testMatch', '**/platforms/matrix.js');
