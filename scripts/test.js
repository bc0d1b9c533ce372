// npm test [-- <jest arguments>]
import { installPackages, testNeeds } from './packages.js';
import { buildGenerator, runJest } from './project.js';

buildGenerator();
installPackages(testNeeds);
runJest(...process.argv.slice(2));
