// npm test [-- <jest arguments>]
import { installPackages, testNeeds } from './packages.js';
import { buildGenerator, step, tool } from './project.js';

buildGenerator();
installPackages(testNeeds);
const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
step(process.execPath, [...flags, ...tool('jest/bin/jest.js', ...process.argv.slice(2))]);
