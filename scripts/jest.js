import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root, tool } from './project.js';

/** Runs jest, and sets the exit code. All temporary files are in one folder, which goes even if the run is stopped. */
export async function runJest(...args) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ts2cpp-'));
  const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
  const settings = { cwd: root, stdio: 'inherit', env: { ...process.env, TMPDIR: folder } };
  const jest = spawn(process.execPath, [...flags, ...tool('jest/bin/jest.js', ...args)], settings);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => jest.kill(signal));
  const [status] = await once(jest, 'exit');
  if (!process.env.TS2CPP_KEEP) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.exitCode = status ?? 1;
}
