// npm run bench -- --rpc: see docs/performance.md.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { execaSync } from 'execa';
import { root, step } from '../../scripts/project.js';
import { burstOf, dial, dialWebSocket, exchange, webSocketBurstOf } from './load.js';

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

/** Calls a second of each of `turns`, which make `calls` each, in the best of their rounds. */
async function bestRates(turns, calls, rounds) {
  const best = turns.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    for (const [index, turn] of turns.entries()) {
      const start = performance.now();
      await turn();
      best[index] = Math.max(best[index], calls / ((performance.now() - start) / 1000));
    }
  }
  return best;
}

/** A turn is 20,000 calls in bursts of 1,000, or 2,000 calls one at a time. */
const loads = { pipelined: { bursts: 20, size: 1000 }, single: { bursts: 2000, size: 1 } };

/** Calls a second of two servers. `open` and `burstFor` speak their protocol. */
function raceServers(ours, rival, { bursts, size }, rounds, open = dial, burstFor = burstOf) {
  const burst = burstFor(size);
  return withServer([ours], (port) =>
    withServer([process.execPath, path.join(root, 'bench/rpc', rival)], async (other) => {
      const sockets = await Promise.all([port, other].map(open));
      const turns = sockets.map((socket) => async () => {
        for (let sent = 0; sent < bursts; sent++) await exchange(socket, burst);
      });
      return bestRates(turns, bursts * size, rounds).finally(() => sockets.map((socket) => socket.destroy()));
    }),
  );
}

function check(result, minuend) {
  if (result !== minuend - 23) throw new Error('a result is wrong');
}

/** Calls a second through the generated client, and of the functions that are written by hand. */
async function raceAddon(built, rounds) {
  const addon = createRequire(import.meta.url)(built.addon);
  const { outputFiles } = buildSync({ entryPoints: [built.client], format: 'esm', write: false });
  const { createCalculatorClient } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const promising = [createCalculatorClient(addon.connect()).subtract, addon.subtractLater];
  function race({ bursts, size }) {
    const turns = promising.map((subtract) => async () => {
      for (let sent = 0; sent < bursts; sent++)
        (await Promise.all(Array.from({ length: size }, (_, id) => subtract(id, 23)))).forEach(check);
    });
    return bestRates(turns, bursts * size, rounds);
  }
  function synchronous() {
    for (let id = 0; id < 1e6; id++) check(addon.subtractNow(id, 23), id);
  }
  const [now] = await bestRates([synchronous], 1e6, rounds);
  return { pipelined: await race(loads.pipelined), single: await race(loads.single), now };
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

/** Builds the programs, the addon and its client in `folder`, and returns their paths. */
export function buildRpc(folder, [compiler, ...flags]) {
  const headers = path.join(folder, 'headers');
  step(process.execPath, ['dist/cli/main.js', 'bench/rpc/calculator.ts', '-o', headers, '--edition', '2', '--client']);
  function build(source, name, ...more) {
    const output = path.join(folder, name);
    const includes = ['-Iinclude', `-I${headers}`];
    step(compiler, [
      ...flags,
      '-O3',
      '-DNDEBUG',
      '-pthread',
      ...includes,
      ...more,
      `bench/rpc/${source}`,
      '-o',
      output,
    ]);
    return output;
  }
  const nodeApi = ['node-addon-api', 'node-api-headers/include'].map((name) => `-isystemnode_modules/${name}`);
  return {
    program: build('main.cpp', 'rpc'),
    webSocket: build('websocket.cpp', 'websocket'),
    addon: build('addon.cpp', 'addon.node', '-shared', '-fPIC', '-fvisibility=hidden', ...nodeApi),
    client: path.join(headers, 'calculator.client.ts'),
  };
}

const rateRow = (title, rival, [ours, theirs]) =>
  `| ${title} | ${whole(ours)} a second | ${rival}: ${whole(theirs)} | ${(ours / theirs).toPrecision(2)} |`;

/** Builds in `folder`, measures, and returns the report. */
export async function measureRpc(folder, compiler, rounds) {
  const built = buildRpc(folder, compiler);
  const [ours, tree] = execaSync(built.program, ['dispatch']).stdout.split(' ').map(Number);
  const overTcp = await raceServers(built.program, 'vscode-server.js', loads.pipelined, rounds);
  const overWebSocket = (load) =>
    raceServers(built.webSocket, 'ws-server.js', load, rounds, dialWebSocket, webSocketBurstOf);
  const addon = await raceAddon(built, rounds);
  const memory = await withServer([built.program], crowd);
  return [
    '| case | ts2cpp | compared with | ratio |',
    '| --- | --- | --- | --- |',
    `| one call in memory | ${whole(ours)} ns | nlohmann/json: ${whole(tree)} ns | ${(tree / ours).toFixed(1)} |`,
    rateRow('pipelined calls over loopback', 'vscode-jsonrpc', overTcp),
    rateRow('WebSocket, pipelined', 'ws', await overWebSocket(loads.pipelined)),
    rateRow('WebSocket, one at a time', 'ws', await overWebSocket(loads.single)),
    rateRow('addon, pipelined', 'a promise by hand', addon.pipelined),
    rateRow('addon, one at a time', 'a promise by hand', addon.single),
    rateRow('addon, pipelined', 'a synchronous function by hand', [addon.pipelined[0], addon.now]),
    '',
    `1,000 connections made 1,000,000 calls, and none was lost. Resident MB after each tenth: ${memory.join(', ')}.`,
  ].join('\n');
}
