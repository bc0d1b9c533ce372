// The processes of hosts.long.js, and the orders that it gives to the TypeScript side.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import http from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { tempFolder } from '../support/index.js';

/** Starts a program as a group of its own. `logged()` waits for a line on its standard error, and takes it. */
export function start(command, args = []) {
  const child = spawn(command, args, { stdio: ['pipe', 'ignore', 'pipe'], detached: true });
  const lines = [];
  const reader = createInterface(child.stderr).on('line', (line) => lines.push(line));
  const ended = once(child, 'exit').then(([code, signal]) => code ?? signal);
  const silent = once(reader, 'close').then(() => true);
  async function logged(begin) {
    const find = () => lines.findIndex((line) => line.startsWith(begin));
    while (find() < 0)
      if ((await Promise.race([once(reader, 'line'), silent])) === true && find() < 0)
        throw new Error(`'${begin}' was never logged:\n${lines.join('\n')}`);
    return lines.splice(find(), 1)[0];
  }
  function killGroup() {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    return ended;
  }
  return { child, lines, ended, logged, killGroup };
}

export function startChromium(url, ...flags) {
  const quiet = 'gpu quic background-networking component-update sync breakpad'.split(' ');
  return start('chromium', [
    '--headless',
    '--no-first-run',
    ...quiet.map((feature) => `--disable-${feature}`),
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    `--user-data-dir=${tempFolder()}`,
    // It would not start as root otherwise.
    ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
    ...flags,
    url,
  ]);
}

/** Serves a page that runs `script`, and orders for the obey() of scenarios.js in the process that `launch` starts. */
export async function startSide(script, launch) {
  const reports = new EventEmitter();
  const faults = [];
  let waiting;
  const server = http.createServer(async (request, response) => {
    const body = await text(request);
    if (request.url === '/next') {
      waiting = response;
      reports.emit('report', JSON.parse(body));
      return;
    }
    if (request.url === '/fault') faults.push(body);
    const isScript = request.url === '/script.js';
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? script : '<!doctype html><script type="module" src="/script.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const side = launch(`http://127.0.0.1:${server.address().port}`);
  async function nextReport() {
    const gone = side.ended.then((status) => [{ failure: `ended with ${status}:\n${side.lines.join('\n')}` }]);
    const [{ result, failure }] = await Promise.race([once(reports, 'report'), gone]);
    if (failure) throw new Error(failure);
    return result;
  }
  await nextReport();
  return {
    ...side,
    faults,
    order(order) {
      waiting.end(JSON.stringify(order));
      return order.name ? nextReport() : side.ended;
    },
    stop() {
      server.close().closeAllConnections();
      return side.killGroup();
    },
  };
}
