// @duration 90
// The servers and the client of sample-project, each against a program from elsewhere.
import { createRequire } from 'node:module';
import path from 'node:path';
import { cmakeNeeds, useCheckout } from '../support/cmake.js';
import { describeWith, run, tempFolder } from '../support/index.js';
import { copyOfSample } from '../support/sample.js';
import { dial, Inbox, portOf, start } from './peers.js';

const require = createRequire(import.meta.url);
const jsonrpc = require('vscode-jsonrpc/node');
const lsp = require('vscode-languageserver-protocol');
const { DebugClient } = require('@vscode/debugadapter-testsupport');

describeWith([...cmakeNeeds, 'asio'], 'the sample project', () => {
  let binary;

  async function build(folder, target) {
    await run('cmake', ['--build', binary, '-j1', '--target', target]);
    return path.join(binary, folder, target);
  }

  beforeAll(async () => {
    const source = copyOfSample();
    binary = path.join(source, 'build');
    const settings = [useCheckout, '-DSAMPLE_DEBUG_SESSION=OFF', '-DCMAKE_CXX_FLAGS=-Werror'];
    await run('cmake', ['-S', source, '-B', binary, '-G', 'Ninja', ...settings]);
  });

  test.each(['standard I/O', 'TCP'])('has a language server that vscode-jsonrpc drives over %s', async (transport) => {
    const server = start(await build('language-server', 'language-server'), transport === 'TCP' ? ['0'] : []);
    const socket = transport === 'TCP' ? await dial(await portOf(server)) : undefined;
    const editor = jsonrpc.createMessageConnection(socket ?? server.child.stdout, socket ?? server.child.stdin);
    const [published, progress] = [new Inbox(), new Inbox()];
    editor.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => published.add(params));
    editor.onProgress(lsp.WorkDoneProgress.type, 'work', (value) => progress.add(value));
    editor.listen();

    // Editors write null for what they do not have.
    const abilities = { documentSymbol: { symbolKind: { valueSet: [1, 27] } } }; // 27 is of a later version.
    const hello = {
      processId: null,
      rootUri: null,
      locale: null,
      capabilities: { workspace: null, textDocument: abilities },
    };
    const { capabilities } = await editor.sendRequest(lsp.InitializeRequest.type, hello);
    expect(capabilities).toMatchObject({ textDocumentSync: lsp.TextDocumentSyncKind.Full, hoverProvider: true });
    await editor.sendNotification(lsp.InitializedNotification.type, {});

    const uri = 'file:///prose.txt';
    const textDocument = { uri, languageId: 'plaintext', version: 1, text: 'one\n😀 café café' };
    await editor.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    const range = lsp.Range.create(1, 8, 1, 12);
    expect(await published.take()).toEqual({
      uri,
      diagnostics: [{ range, severity: 2, message: "'café' is doubled" }],
    });
    const hover = (line, character) =>
      editor.sendRequest(lsp.HoverRequest.type, { textDocument: { uri }, position: { line, character } });
    expect(await hover(1, 9)).toEqual({ contents: { kind: 'plaintext', value: 'café: 2' }, range });
    expect(await hover(5, 0)).toBeNull();
    await expect(hover(-1, 'x')).rejects.toMatchObject({
      code: -32602,
      data: [{ path: '/params/position/line' }, { path: '/params/position/character' }],
    });

    const change = (text, ranged) =>
      editor.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
        textDocument: { uri, version: 2 },
        contentChanges: [{ text, ...ranged }],
      });
    // A wrong range does not make it a change of the whole document.
    await change('lost', { range: { start: { line: 0, character: -1 }, end: { line: 0, character: 0 } } });
    expect(await server.log.take()).toContain('/contentChanges/0/range/start/character');
    expect(await hover(1, 9)).toMatchObject({ range });

    const waitFor = (word, token = jsonrpc.CancellationToken.None) =>
      editor.sendRequest(
        lsp.ExecuteCommandRequest.type,
        { command: 'waitForWord', arguments: [word], workDoneToken: 'work' },
        token,
      );
    const waiting = waitFor('two');
    await change('one');
    await change('one two');
    expect(await waiting).toBe(uri);
    expect(await published.take()).toEqual({ uri, diagnostics: [] });
    for (const kind of ['begin', 'report', 'end']) expect(await progress.take()).toMatchObject({ kind });

    const cancellation = new jsonrpc.CancellationTokenSource();
    const endless = waitFor('never', cancellation.token);
    expect(await progress.take()).toMatchObject({ kind: 'begin', cancellable: true });
    cancellation.cancel();
    await expect(endless).rejects.toMatchObject({ code: lsp.LSPErrorCodes.RequestCancelled });
    expect(await progress.take()).toEqual({ kind: 'end', message: 'cancelled' });

    await editor.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri } });
    await expect(hover(0, 0)).rejects.toMatchObject({ code: lsp.LSPErrorCodes.RequestFailed });
    expect(await editor.sendRequest(lsp.ShutdownRequest.type)).toBeNull();
    await editor.sendNotification(lsp.ExitNotification.type);
    expect(await server.exited).toBe(0);
    expect(server.log.items).toEqual([]);
    editor.dispose();
  });

  describeWith(['clangd'], 'with clangd', () => {
    test('has a language client that gets diagnostics, a hover, completions and symbols', async () => {
      const text =
        'struct Point { int width; int height; };\nint area(Point p) { return p.width; }\nint zero = xyzzy_42;\n';
      const file = path.join(tempFolder({ 'é #1.cpp': text }), 'é #1.cpp');
      const clangd = ['clangd-19', '--log=error', '--background-index=false', '--enable-config=false'];
      const { stdout } = await run(await build('language-server', 'language-client'), [file, '1', '29', ...clangd]);
      expect(stdout).toMatch(/^server clangd\nline 2 "Use of undeclared identifier 'xyzzy_42'"\n/);
      expect(stdout).toMatch(/^hover .*field width.*Type: int/m);
      expect(stdout.match(/^completion .*/gm).sort()).toEqual(['completion height', 'completion width']);
      expect(stdout).toMatch(/^(Struct|Class) Point\nFunction area\nVariable zero\n$/m);
    });
  });

  test('has a debug adapter that passes a session of @vscode/debugadapter-testsupport', async () => {
    const program = path.join(tempFolder({ script: 'a=1\nhello\nb=é\nbye\n' }), 'script');
    const client = new DebugClient(
      await build('debug-adapter', 'debug-adapter'),
      '--stdio',
      'script',
      { timeout: 600_000 },
      true,
    );
    client.defaultTimeout = 300_000;
    await client.start();
    try {
      await expect(client.launchRequest({})).rejects.toThrow('/arguments/program');
      await expect(client.launchRequest({ program: `${program}.absent` })).rejects.toThrow('cannot read');
      await Promise.all([
        client.assertOutput('stdout', 'hello\n'),
        client.hitBreakpoint({ program }, { path: program, line: 3 }),
      ]);
      expect((await client.threadsRequest()).body.threads).toEqual([{ id: 1, name: 'main' }]);
      await Promise.all([
        client.assertStoppedLocation('step', { path: program, line: 4 }),
        client.nextRequest({ threadId: 1 }),
      ]);
      const [{ variablesReference }] = (await client.scopesRequest({ frameId: 0 })).body.scopes;
      expect((await client.variablesRequest({ variablesReference })).body.variables).toMatchObject([
        { name: 'a', value: '1' },
        { name: 'b', value: 'é' },
      ]);
      await expect(client.stepBackRequest({ threadId: 1 })).rejects.toThrow('Method not found');
      const [exited] = await Promise.all([
        client.waitForEvent('exited'),
        client.waitForEvent('terminated'),
        client.continueRequest({ threadId: 1 }),
      ]);
      expect(exited.body).toEqual({ exitCode: 0 });
    } finally {
      await client.stop();
    }
  });
});
