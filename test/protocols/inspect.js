// Inspects its own process, and prints what Node's inspector says as a list of `{ type, value }`.
import { Session } from 'node:inspector/promises';

const session = new Session();
const documents = [];
const note = (name, suffix, value) => {
  const type = `Protocol.${name.replace(/\.\w/, (start) => start.toUpperCase())}${suffix}`;
  documents.push({ type, value });
};

async function ask(method, params) {
  const reply = await session.post(method, params);
  note(method, 'Response', reply);
  return reply;
}

session.connect();
for (const event of [
  'Runtime.executionContextCreated',
  'Runtime.consoleAPICalled',
  'Debugger.scriptParsed',
  'Debugger.paused',
])
  session.on(event, ({ params }) => note(event, 'Event', params));
for (const domain of ['Runtime', 'Profiler', 'HeapProfiler']) await session.post(`${domain}.enable`);
await ask('Debugger.enable');

await ask('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
await session.post('HeapProfiler.startSampling', { samplingInterval: 4096 });
await session.post('Profiler.start');
const work = 'const fib = (n) => n < 2 ? n : fib(n - 1) + fib(n - 2); Array.from({ length: 27 }, (_, n) => [fib(n)])';
const values = `({ text: 'Zürich 🌦', big: 10n ** 30n, none: null, nan: NaN, map: new Map([[1, [2]]]), date: new Date(0),
  run() {}, get late() { return 1; }, [Symbol('key')]: /x/g })`;
for (const expression of [work, values, 'console.debug({ a: 1 }); debugger; -0', 'null.member']) {
  const { result } = await ask('Runtime.evaluate', { expression, generatePreview: true });
  if (result.objectId) await ask('Runtime.getProperties', { objectId: result.objectId, ownProperties: true });
}
await ask('Profiler.stop');
await ask('HeapProfiler.stopSampling');
await ask('Profiler.takePreciseCoverage');
session.disconnect();
process.stdout.write(`\n${JSON.stringify(documents)}`);
