// node in-node.js <url of the test> <child, lines, addon or worker>
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { isMainThread, Worker } from 'node:worker_threads';
import { childProcessTransport } from 'lab.client';
import { obey } from './scenarios.js';

const [url, host] = process.argv.slice(2);
const stdio = ['pipe', 'pipe', 'inherit'];

if (host === 'child') await obey(url, (program) => childProcessTransport(spawn(program, { stdio })));
else if (host === 'lines')
  await obey(url, (program) => childProcessTransport(spawn(program, ['lines'], { stdio }), { framing: 'lines' }));
else if (host === 'worker' && isMainThread) {
  // An addon dies with its process, so it is a worker that the test kills.
  const worker = new Worker(new URL(import.meta.url), { argv: [url, host] });
  process.once('SIGTERM', () => worker.terminate());
} else await obey(url, (addon) => createRequire(import.meta.url)(addon).connect());
