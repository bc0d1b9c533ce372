// @duration 20
// The Chrome DevTools Protocol: JSON-RPC without its version, over a WebSocket.
import path from 'node:path';
import { start } from '../rpc/peers.js';
import { compile, describeWith, generateHeaders, launch, root } from '../support/index.js';

const here = (name) => path.join(root, 'test/protocols', name);

describeWith(['clang', 'asio', 'beast'], "Node's inspector", () => {
  test('evaluates expressions for a C++ client', async () => {
    const includes = [await generateHeaders([here('fixtures/inspector.ts')], ['--edition', '2'])];
    const program = await compile(here('inspector.cpp'), { includes, toolchain: 'clang' });
    // It runs until its standard input ends.
    const node = start(process.execPath, ['--inspect=127.0.0.1:0', '-e', 'process.stdin.resume()']);
    try {
      const [url] = /ws:\S+/.exec(await node.log.take((line) => line.includes('ws://')));
      const output = await launch(program, { args: [url, '({ é: [6 * 7] })', 'process.pid', 'null.member'] });
      expect(output).toBe(`{"é":[42]}\n${node.child.pid}\nUncaught\n-32601\n`);
    } finally {
      node.child.stdin.end();
      await node.exited;
    }
  });
});
