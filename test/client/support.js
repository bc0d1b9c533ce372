import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { cliPath, root, run, tempFolder, writeFiles } from '../support/index.js';

export const here = (name) => path.join(root, 'test/client', name);

/** The text of a module with all that it imports. The options are esbuild's. */
export function bundle(entry, options) {
  return buildSync({ entryPoints: [entry], bundle: true, format: 'esm', write: false, ...options }).outputFiles[0].text;
}

/** Generates the clients of those of `files` that `names` has, less `.ts`, and gives the module of each. */
export async function importClients(files, names, flags = ['--werror']) {
  const cwd = tempFolder(files);
  // A file may import a schema library.
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(cwd, 'node_modules'));
  const args = [...names.map((name) => `${name}.ts`), '--edition', '2', '--client', '-o', 'out', ...flags];
  await run(process.execPath, [cliPath, ...args], { cwd });
  const folder = path.join(cwd, 'out');
  const load = (name) => {
    writeFiles(folder, { [`${name}.mjs`]: bundle(path.join(folder, `${name}.client.ts`)) });
    return import(path.join(folder, `${name}.mjs`));
  };
  return Promise.all(names.map(load));
}

/** A WebSocket whose other end is the test: it has what was `sent`, and `emit()` gives it an event. */
export function fakeSocket(readyState = 1) {
  const listeners = [];
  const socket = {
    readyState,
    sent: [],
    send: (text) => socket.sent.push(text),
    addEventListener: (type, listener) => listeners.push({ type, listener }),
    emit(type, event = {}) {
      socket.readyState = { open: 1, close: 3 }[type] ?? socket.readyState;
      for (const each of listeners) if (each.type === type) each.listener(event);
    },
    receive: (message) => socket.emit('message', { data: JSON.stringify({ jsonrpc: '2.0', ...message }) }),
  };
  return socket;
}
