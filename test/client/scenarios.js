// What the TypeScript side does, in Node.js and in a browser alike. Each scenario gives JSON for the test to judge.
import fc from 'fast-check';
import { createLabClient, messagePortTransport, RpcError, serveLab, serveLabEvents } from 'lab.client';
import { lookalike, sample, show } from './samples.js';

const failureOf = (call) =>
  call.then(
    () => ({ code: 'answered' }),
    (error) => ({ isRpcError: error instanceof RpcError, code: error.code, message: error.message, data: error.data }),
  );

async function check(arbitrary, { numRuns, seed }, predicate) {
  let runs = 0;
  const counted = async (value) => {
    await predicate(value);
    runs++;
  };
  await fc.assert(fc.asyncProperty(arbitrary, counted), { numRuns, seed, includeErrorInReport: true });
  return runs;
}

function expectSame(found, expected) {
  if (show(found) !== show(expected)) throw new Error(`expected\n${show(expected)}\nfound\n${show(found)}`);
}

/** Resolves once C++ is in a handler that has put off its answer, and in another that waits for this side. */
async function inMidCall({ lab, events }) {
  const calls = [];
  await new Promise((onProgress) => calls.push(failureOf(lab.stall({ onProgress }))));
  await new Promise((resolve) => {
    events.answer = () => new Promise(() => resolve());
    calls.push(failureOf(lab.ask()));
  });
  return calls;
}

const scenarios = {
  echo: ({ lab }, options) => check(sample, options, async (value) => expectSame(await lab.echo(value), value)),

  relay: ({ lab, events }, options) =>
    check(sample, options, async (value) => {
      events.reflect = async (given) => {
        expectSame(given, value);
        return given;
      };
      expectSame(await lab.relay(value), value);
    }),

  choose: ({ lab }, options) =>
    check(lookalike, options, async (text) => {
      const [index, value] = await lab.choose(text);
      expectSame(value.constructor.name, ['Date', 'BigInt', 'Uint8Array', 'String'][index]);
    }),

  async large({ lab }) {
    const [small] = fc.sample(sample, { numRuns: 1, seed: 1 });
    const value = { ...small, text: 'é😀'.repeat(50_000), bytes: new Uint8Array(300_000).map((_, at) => at * 7) };
    for (const back of await Promise.all([lab.echo(value), lab.echo(value)])) expectSame(back, value);
    return true;
  },

  list: ({ lab }) =>
    Promise.all([
      lab.list(2n ** 63n - 1n),
      lab.list(1n, new Date(-1)),
      lab.list(1n, undefined, 'c'),
      lab.list(1n, new Date(2), 'c', 4n, 5n),
      lab.list(1n, undefined, undefined, 4n, { signal: undefined }),
    ]),

  errors: ({ lab }) =>
    Promise.all([lab.fail(7, 'no', { why: [1] }), lab.fail(8, 'bare'), lab.list(2n ** 63n)].map(failureOf)),

  async handlerErrors({ lab, events }) {
    const codes = [];
    for (const thrown of [new RpcError(12, 'mine'), new TypeError('a fault')]) {
      events.answer = () => Promise.reject(thrown);
      codes.push(await lab.ask());
    }
    return codes;
  },

  async progress({ lab }) {
    const steps = [];
    const result = await lab.count({ to: 3 }, { onProgress: (step) => steps.push(step) });
    return [steps.slice(), show(result), show(await lab.count({ to: 0 }))];
  },

  event: ({ lab, events }) =>
    new Promise((resolve) => {
      events.noted = (...args) => resolve(show(args));
      lab.note(new Date(5), 2n ** 60n, 1n);
    }),

  async abort({ lab }) {
    const controller = new AbortController();
    const { code } = await failureOf(lab.stall({ signal: controller.signal, onProgress: () => controller.abort() }));
    return [code, await lab.list(1n)];
  },

  async end(connection, method) {
    const { lab } = connection;
    const failures = await Promise.all([...(await inMidCall(connection)), failureOf(lab[method]())]);
    lab.note(new Date());
    return [...failures, await failureOf(lab.list(1n))].map(({ code }) => code);
  },

  /** Reaches C++ by way of a MessagePort, whose other end passes the calls on. */
  async port({ lab }, options) {
    const { port1, port2 } = new MessageChannel();
    const transport = messagePortTransport(port1);
    serveLab(messagePortTransport(port2), lab);
    return scenarios.echo({ lab: createLabClient(transport) }, options).finally(() => transport.close());
  },

  linger: async (connection) => (await inMidCall(connection)).length,
};

/** Runs each scenario that the test at `url` asks for, on a new transport from `open`, until it asks for none. */
export async function obey(url, open) {
  for (let report = {}; ; ) {
    const order = await (await fetch(url, { method: 'POST', body: JSON.stringify(report) })).json();
    if (!order.name) return;
    const transport = open(order.address);
    const events = { reflect() {}, answer() {}, noted() {} };
    serveLabEvents(transport, events);
    report = await scenarios[order.name]({ lab: createLabClient(transport), events }, order.argument).then(
      (result) => ({ result }),
      (error) => ({ failure: error.stack }),
    );
    if (order.name !== 'linger') transport.close();
  }
}
