import os from 'node:os';

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.js'],
  transform: {},
  maxWorkers: os.availableParallelism(),
  maxConcurrency: os.availableParallelism(),
  testSequencer: '<rootDir>/test/support/sequencer.js',
  reporters: ['default', '<rootDir>/test/support/reporter.js'],
  // Most tests wait for a compiler. This limit only ends one that hangs.
  testTimeout: 20 * 60 * 1000,
};
