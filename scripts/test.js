// npm test [-- <jest arguments>]

import { runJest } from './jest.js';
import { installPackages, testNeeds } from './packages.js';
import { buildGenerator } from './project.js';

buildGenerator();
installPackages(testNeeds);
await runJest(...process.argv.slice(2));
