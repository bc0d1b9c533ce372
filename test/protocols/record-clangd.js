// Records the messages, in both directions, of a short session with Debian's clangd-19.
//   node test/protocols/record-clangd.js > test/protocols/fixtures/clangd.jsonl
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';

const text = `namespace geo {
struct Shape { virtual double area() const = 0; };
/// A disc, measured in µm.
struct Circle : Shape {
  double radius = 1;
  double area() const override { return 3.14 * radius * radius; }
};
double scaled(const Circle& circle, double factor) { return circle.area()*factor; }
}
int main() {
  geo::Circle circle;
  auto size = geo::scaled(circle, 2);
  return circle.radios > size;
}
`;
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'shapes-')));
fs.writeFileSync(path.join(folder, 'shapes.cpp'), text);
const textDocument = { uri: `file://${folder}/shapes.cpp` };

const server = spawn('clangd-19', ['--log=error', '--background-index=false'], { timeout: 60_000 });
const writer = new StreamMessageWriter(server.stdin);
const inbox = new EventEmitter();
const record = (message) => console.log(JSON.stringify(message).replaceAll(folder, '/project'));

new StreamMessageReader(server.stdout).listen((message) => {
  record(message);
  inbox.emit(message.method ?? `response ${message.id}`, message.params ?? message.result);
});

let lastId = 0;
const next = async (name) => (await once(inbox, name))[0];

function send(method, params, id) {
  const message = { jsonrpc: '2.0', id, method, params };
  record(message);
  return writer.write(message);
}

function request(method, params) {
  send(method, params, ++lastId);
  return next(`response ${lastId}`);
}

const ask = (method, params) => request(`textDocument/${method}`, { textDocument, ...params });
const at = (line, character) => ({ position: { line, character } });

await request('initialize', {
  processId: null,
  rootUri: `file://${folder}`,
  capabilities: {
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: {
      completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
      hover: { contentFormat: ['markdown'] },
      signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      publishDiagnostics: { relatedInformation: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    },
  },
});
send('initialized', {});
send('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'cpp', version: 1, text } });
const { diagnostics } = await next('textDocument/publishDiagnostics');
const { range } = diagnostics[0];
await ask('hover', at(10, 8));
await ask('completion', { ...at(12, 16), context: { triggerKind: 2, triggerCharacter: '.' } });
await ask('signatureHelp', at(11, 34));
await ask('definition', at(11, 21));
await ask('references', { ...at(4, 10), context: { includeDeclaration: true } });
await ask('documentHighlight', at(10, 16));
await ask('documentSymbol');
await ask('codeAction', { range, context: { diagnostics } });
await ask('rename', { ...at(4, 10), newName: 'größe' });
await ask('formatting', { options: { tabSize: 2, insertSpaces: true } });
await ask('foldingRange');
await ask('selectionRange', { positions: [at(5, 48).position] });
await ask('semanticTokens/full');
await ask('inlayHint', { range: { start: at(0, 0).position, end: at(13, 0).position } });
await ask('prepareTypeHierarchy', at(3, 8));
const [item] = await ask('prepareCallHierarchy', at(7, 8));
await request('callHierarchy/incomingCalls', { item });
await request('workspace/symbol', { query: 'area' });
send('textDocument/didChange', {
  textDocument: { ...textDocument, version: 2 },
  contentChanges: [{ range, text: 'radius' }],
});
await next('textDocument/publishDiagnostics');
await request('shutdown');
await send('exit');
fs.rmSync(folder, { recursive: true });
