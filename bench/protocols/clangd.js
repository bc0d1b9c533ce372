// Large replies of a language server, recorded from clangd-19 on a source file that is written here.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { times } from '../random.js';

const record = (_, n) => `namespace part${n} {
/// An account of branch ${n}.
struct Account${n} {
  enum class State { open, frozen, closed };
  std::string owner;
  std::vector<double> payments;
  State state = State::open;
  double balance(double rate, int years) const {
    double sum = 0;
    for (const double payment : payments) sum += payment * (1 + rate * years);
    return state == State::closed ? 0 : sum;
  }
};
}`;

const lines = [
  ...['algorithm', 'map', 'string', 'vector'].map((name) => `#include <${name}>`),
  ...times(300, record).flatMap((text) => text.split('\n')),
  'void complete() { std::',
  '}',
];

/** The results of three requests: all that `std::` completes to, the file's symbols, and its semantic tokens. */
export async function recordClangd(folder) {
  const [file, text] = [path.join(folder, 'accounts.cpp'), lines.join('\n')];
  fs.writeFileSync(file, text);
  const args = ['--log=error', '--background-index=false', '--limit-results=0', '--completion-style=detailed'];
  const server = spawn('clangd-19', args, { stdio: ['pipe', 'pipe', 'inherit'], timeout: 300_000 });
  const client = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  client.onClose(() => client.dispose()); // This fails the request that waits.
  client.listen();
  await client.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {
      textDocument: {
        completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      },
    },
  });
  const uri = pathToFileURL(file).href;
  await client.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'cpp', version: 1, text } });
  const ask = (method, params) => client.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
  // Completion comes last, since it does not wait for the file to be parsed.
  const replies = {
    symbols: await ask('documentSymbol'),
    tokens: await ask('semanticTokens/full'),
    completion: await ask('completion', { position: { line: lines.length - 2, character: lines.at(-2).length } }),
  };
  await client.sendRequest('shutdown');
  await client.sendNotification('exit');
  return replies;
}
