// node scripts/long.js [<jest arguments>]
// Runs the suites that build whole projects or drive other programs, which would take `npm test` past 15 minutes.
import { runJest } from './jest.js';
import { installPackages, requirePackages, testNeeds } from './packages.js';
import { buildGenerator } from './project.js';

buildGenerator();
installPackages(testNeeds);
requirePackages(['gcc', 'clang', 'clang-sanitizers', 'make', 'cmake', 'ninja', 'asio', 'beast', 'chromium']);
await runJest(...process.argv.slice(2), '--testMatch', '**/*.long.js');
