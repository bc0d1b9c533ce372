import os from 'node:os';
import path from 'node:path';
import { root, step } from './project.js';

export const sampleDir = path.join(root, 'sample-project');

/** Builds sample-project, less its servers, in build/`name`, and returns that folder. */
export function buildSample(name, cmakeArgs = []) {
  const folder = path.join(root, 'build', name);
  const settings = [`-Dts2cpp_DIR=${path.join(root, 'cmake')}`, '-DSAMPLE_SERVERS=OFF', ...cmakeArgs];
  step('cmake', ['-S', sampleDir, '-B', folder, ...settings]);
  step('cmake', ['--build', folder, '--parallel', String(os.availableParallelism())]);
  return folder;
}
