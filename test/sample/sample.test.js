// @duration 35
import path from 'node:path';
import { tool } from '../../scripts/project.js';
import { cmakeNeeds } from '../support/cmake.js';
import { compile, describeWith, readText, root, run, toolchains, tryRun, writeFiles } from '../support/index.js';
import { copyOfSample } from '../support/sample.js';

/** The paths of the members that `original` has and `copy` lacks. Any other difference fails. */
function lostMembers(original, copy, at) {
  if (typeof original !== 'object' || original === null) {
    expect({ [at]: copy }).toEqual({ [at]: original });
    return [];
  }
  expect(Object.keys(original)).toEqual(expect.arrayContaining(Object.keys(copy)));
  return Object.keys(original).flatMap((key) =>
    key in copy ? lostMembers(original[key], copy[key], `${at}/${key}`) : `${at}/${key}`,
  );
}

/** The protocol's name for the type of a message. */
function typeOf({ type, command, event, success }) {
  const capital = (word) => word[0].toUpperCase() + word.slice(1);
  return success === false ? 'Response' : capital(command ?? event) + capital(type);
}

describeWith(cmakeNeeds, 'sample-project, built by cmake-js', () => {
  let cwd;
  let order;
  const node = (...args) => run(process.execPath, args, { cwd });

  beforeAll(async () => {
    cwd = copyOfSample();
    order = JSON.parse(readText(cwd, 'orders/order.json'));
    // The sample's TypeScript loads a Release build, which needs no optimisation here.
    const settings = [`ts2cpp_DIR=${root}/cmake`, 'SAMPLE_SERVERS=OFF', 'CMAKE_CXX_FLAGS_RELEASE=-Werror'];
    await node(...tool('cmake-js/bin/cmake-js', 'build', '--parallel', '1', ...settings.map((pair) => `--CD${pair}`)));
    await node(...tool('typescript/bin/tsc'));
  });

  test('passes its own tests', async () => {
    const { stdout } = await run('ctest', ['--test-dir', 'build', '--output-on-failure'], { cwd });
    expect(stdout).toContain('100% tests passed, 0 tests failed out of 3');
  });

  test('decodes each message of the recorded session into its own type, and loses no declared member', async () => {
    const session = 'debug-session/session.jsonl';
    const linesOf = (text) => text.trimEnd().split('\n');
    const recorded = linesOf(readText(cwd, session)).map((line) => JSON.parse(line));
    const { stdout } = await run('build/debug-session/debug-session', [session, '--json'], { cwd });
    const written = linesOf(stdout).map((line) => /^(\w+) (.*)$/.exec(line).slice(1));
    expect(written.map(([type]) => type)).toEqual(recorded.map(typeOf));
    // These are debugpy's own additions, which debugProtocol.d.ts does not declare.
    expect(written.flatMap(([type, text], index) => lostMembers(recorded[index], JSON.parse(text), type))).toEqual([
      'InitializeResponse/body/supportsDebuggerProperties',
      'LaunchRequest/arguments/program',
      'LaunchRequest/arguments/cwd',
      'LaunchRequest/arguments/console',
      'ExceptionInfoResponse/body/details/source',
    ]);
  });

  describeWith(toolchains.clang.needs, 'with Clang', () => {
    test("the debug protocol's header gives no warning either", async () => {
      const includes = [path.join(cwd, 'build/debug-session/ts2cpp-generated/debug-session')];
      await compile(path.join(cwd, 'debug-session/main.cpp'), { toolchain: 'clang', includes, syntaxOnly: true });
    });
  });

  /** The result of a call of the addon, or its error, from a process that must end by itself. */
  async function price(value) {
    const script = `const { checkout } = await import('./dist/addon/index.js');
      const outcome = await checkout.price(${JSON.stringify(value)}).catch(({ code, data }) => ({ code, data }));
      console.log(JSON.stringify(outcome));`;
    return JSON.parse((await node('--input-type=module', '-e', script)).stdout);
  }

  test('its addon can be called through the generated client', async () => {
    expect(await price(order)).toEqual({
      customer: 'Café Zürich',
      lines: [
        { text: '2 x Espresso beans, 1 kg', cents: 3780 },
        { text: '3 x Paper filters', cents: 1260 },
        { text: 'Courier to Zürich', cents: 1200 },
      ],
      totalCents: 6240,
      note: 'Ring twice.',
    });
  });

  test('its addon refuses a wrong argument with its path', async () => {
    expect(await price({ ...order, items: [{ ...order.items[0], quantity: 0 }] })).toMatchObject({
      code: -32602,
      data: [{ path: expect.stringMatching(/\/items\/0\/quantity$/) }],
    });
  });

  test('the next build picks up an edit to a .ts file', async () => {
    const invoice = () => tryRun('build/orders/invoice', ['overnight.json'], { cwd });
    const overnight = { ...order, delivery: { ...order.delivery, speed: 'overnight' } };
    writeFiles(cwd, { 'overnight.json': JSON.stringify(overnight) });
    expect(await invoice()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('/delivery/speed') });

    const edited = readText(cwd, 'orders/delivery.ts').replace("'express'", "'express' | 'overnight'");
    writeFiles(cwd, { 'orders/delivery.ts': edited });
    await run('cmake', ['--build', 'build', '--target', 'invoice'], { cwd });
    expect(await invoice()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('Courier to Zürich') });
  });
});
