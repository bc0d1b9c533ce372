// node scripts/web.js [<jest arguments>]
// Runs the suites that compile Boost.Beast or follow a tutorial, which take too long to be part of `npm test`.
import { runJest } from './jest.js';
import { requirePackages } from './packages.js';
import { buildGenerator } from './project.js';

buildGenerator();
requirePackages(['gcc', 'clang', 'clang-sanitizers', 'make', 'cmake', 'ninja', 'asio', 'beast', 'chromium']);
await runJest(...process.argv.slice(2), '--testMatch', '**/*.web.js');
