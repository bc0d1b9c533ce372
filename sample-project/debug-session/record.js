// Records session.jsonl: every message, in both directions, of a short session with Debian's python3-debugpy.
//   node record.js > session.jsonl
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';

const script = `def average(readings):
    total = sum(readings)
    return total / len(readings)


weeks = {"Zürich": [11.5, 13.0, 9.5], "Oslo": []}
for city, readings in weeks.items():
    print(f"{city}: {average(readings):.1f} °C")
`;
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'weather-')));
const program = path.join(folder, 'weather.py');
fs.writeFileSync(program, script);

const adapter = spawn('/usr/bin/python3', ['-m', 'debugpy.adapter'], { timeout: 60_000 });
const writer = new StreamMessageWriter(adapter.stdin);
const inbox = new EventEmitter();
const withoutLocalPaths = (text) => text.replaceAll(folder, '/project').replaceAll('/usr/lib/', '/runtime/');
const record = (message) => console.log(withoutLocalPaths(JSON.stringify(message)));

new StreamMessageReader(adapter.stdout).listen((message) => {
  record(message);
  inbox.emit(message.event ?? `response ${message.request_seq}`, message.body);
});

let lastSeq = 0;
const next = async (name) => (await once(inbox, name))[0];

function request(command, args) {
  const message = { seq: ++lastSeq, type: 'request', command, arguments: args };
  record(message);
  writer.write(message);
  return next(`response ${message.seq}`);
}

/** Sends a request, and resolves with the body of the event that it leads to. */
const requestUntil = async (event, command, args) => (await Promise.all([next(event), request(command, args)]))[0];

await request('initialize', {
  clientID: 'recorder',
  adapterID: 'debugpy',
  pathFormat: 'path',
  supportsVariableType: true,
});
const launched = request('launch', { program, cwd: folder, console: 'internalConsole', noDebug: false });
await next('initialized');
await request('setBreakpoints', { source: { path: program }, breakpoints: [{ line: 2, condition: 'readings' }] });
await request('setExceptionBreakpoints', { filters: ['uncaught'] });
const { threadId } = await requestUntil('stopped', 'configurationDone');
await launched;
await request('threads');
await requestUntil('stopped', 'next', { threadId });
const frameId = (await request('stackTrace', { threadId })).stackFrames[0].id;
const { variablesReference } = (await request('scopes', { frameId })).scopes[0];
await request('variables', { variablesReference });
await request('evaluate', { expression: 'max(readings)', frameId, context: 'watch' });
await request('evaluate', { expression: 'median', frameId, context: 'repl' });
await request('setVariable', { variablesReference, name: 'total', value: '36.0' });
await requestUntil('stopped', 'continue', { threadId });
await request('exceptionInfo', { threadId });
await requestUntil('terminated', 'continue', { threadId });
await request('disconnect', { restart: false });
adapter.stdin.end();
fs.rmSync(folder, { recursive: true });
