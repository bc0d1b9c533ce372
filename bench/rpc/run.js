// npm run bench -- --rpc: see docs/performance.md.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { execaSync } from 'execa';
import { root, step } from '../../scripts/project.js';
import { burstOf, dial, exchange } from './load.js';

const whole = (number) => Math.round(number).toLocaleString('en');

/** Runs `use(port, pid)` against a server that ends with its standard input. */
async function withServer([command, ...args], use) {
  const server = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  try {
    const [port] = await once(server.stdout, 'data');
    return await use(Number(port), server.pid);
  } finally {
    server.stdin.end();
  }
}

/** Calls a second of each server, in its best turn of 20,000 calls in bursts of 1,000. */
async function pipelined(ports, rounds) {
  const burst = burstOf(1000);
  const sockets = await Promise.all(ports.map(dial));
  const best = ports.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    for (const [index, socket] of sockets.entries()) {
      const start = performance.now();
      for (let sent = 0; sent < 20; sent++) await exchange(socket, burst);
      best[index] = Math.max(best[index], 20_000 / ((performance.now() - start) / 1000));
    }
  }
  for (const socket of sockets) socket.end();
  return best;
}

function residentMegabytes(pid) {
  return Number(execaSync('ps', ['-o', 'rss=', '-p', String(pid)]).stdout) / 1024;
}

/** The server's memory after each 100,000 of a million calls on 1,000 connections. */
async function crowd(port, pid) {
  const burst = burstOf(10);
  const sockets = [];
  while (sockets.length < 1000) sockets.push(await dial(port));
  const memory = [];
  for (let round = 1; round <= 100; round++) {
    await Promise.all(sockets.map((socket) => exchange(socket, burst)));
    if (round % 10 === 0) memory.push(residentMegabytes(pid).toFixed(1));
  }
  for (const socket of sockets) socket.end();
  return memory;
}

/** Builds the program in `folder`, and returns its path. */
export function buildRpc(folder, [compiler, ...flags]) {
  const program = path.join(folder, 'rpc');
  const headers = path.join(folder, 'headers');
  step(process.execPath, ['dist/cli/main.js', 'bench/rpc/calculator.ts', '-o', headers]);
  const source = ['-Iinclude', `-I${headers}`, 'bench/rpc/main.cpp'];
  step(compiler, [...flags, '-O3', '-DNDEBUG', '-pthread', ...source, '-o', program]);
  return program;
}

/** Builds the program in `folder`, measures, and returns the report. */
export async function measureRpc(folder, compiler, rounds) {
  const program = buildRpc(folder, compiler);
  const [ours, tree] = execaSync(program, ['dispatch']).stdout.split(' ').map(Number);
  const rival = [process.execPath, path.join(root, 'bench/rpc/vscode-server.js')];
  const [served, byNode] = await withServer([program], (port) =>
    withServer(rival, (other) => pipelined([port, other], rounds)),
  );
  const memory = await withServer([program], crowd);
  return [
    '| case | ts2cpp | compared with | ratio |',
    '| --- | --- | --- | --- |',
    `| one call in memory | ${whole(ours)} ns | nlohmann/json: ${whole(tree)} ns | ${(tree / ours).toFixed(1)} |`,
    `| pipelined calls over loopback | ${whole(served)} a second | vscode-jsonrpc: ${whole(byNode)} | ${(served / byNode).toFixed(1)} |`,
    '',
    `1,000 connections made 1,000,000 calls, and none was lost. Resident MB after each tenth: ${memory.join(', ')}.`,
  ].join('\n');
}
