// node scripts/platforms.js [<platform>[:<suite>]...] [--<option of jest>...]
// Runs the runtime's C++ tests on the named platforms of test/platforms/platforms.js, or on all of them.
import { platforms } from '../test/platforms/platforms.js';
import { toolchains } from '../test/support/toolchains.js';
import { runJest } from './jest.js';
import { chosen } from './jobs.js';
import { requirePackages } from './packages.js';
import { buildGenerator } from './project.js';

const options = process.argv.slice(2).filter((word) => word.startsWith('--'));
const words = process.argv.slice(2).filter((word) => !options.includes(word));
const jobs = (words.length > 0 ? words : Object.keys(platforms)).flatMap((word) => {
  const [name, ...suites] = word.split(':');
  chosen(Object.keys(platforms), [name]);
  return chosen(platforms[name].suites, suites).map((suite) => [name, suite]);
});

buildGenerator();
const needs = jobs.flatMap(([name]) => [
  ...toolchains[platforms[name].toolchain].needs,
  ...(platforms[name].needs ?? []),
]);
requirePackages([...new Set(needs), 'locales', 'doctest', 'asio']);
process.env.TS2CPP_PLATFORMS = JSON.stringify(jobs);
await runJest('--verbose', ...options, '--testMatch', '**/platforms/matrix.js');
