// The protocols that are timed. Each has a file of declarations, the type to generate, and a way to get documents.
import fs from 'node:fs';
import path from 'node:path';
import { types } from 'node:util';
import { parse as parseScript } from 'acorn';
import { execaSync } from 'execa';
import { tool } from '../../scripts/project.js';
import { cases, extra, lsp, published, webhooks } from '../declarations.js';
import { below, times, word } from '../random.js';
import { recordClangd } from './clangd.js';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** Some published examples disagree with their own declarations. TypeScript's checker says which. */
function acceptedBy(file, type, values, folder) {
  const source = path.join(folder, 'examples.ts');
  // A JSON text is also the type of just that value.
  const lines = values.map((value) => `(null as unknown as ${JSON.stringify(value)}) satisfies Api.${type};`);
  lines.push(`import type * as Api from ${JSON.stringify(file.replace(/\.d\.ts$/, '.js'))};`);
  fs.writeFileSync(source, lines.join('\n'));
  const args = tool('typescript/bin/tsc', '--ignoreConfig', '--noEmit', '--skipLibCheck', '--strict', source);
  const { stdout } = execaSync(process.execPath, args, { reject: false });
  return values.filter((_, index) => !stdout.includes(`examples.ts(${index + 1},`));
}

/** The trees of two libraries, less the offsets that acorn adds. ESTree has null for a value that JSON cannot hold. */
function syntaxTrees() {
  const replacer = (key, value) => {
    if (key === 'start' || key === 'end') return undefined;
    return typeof value === 'bigint' || types.isRegExp(value) ? null : value;
  };
  return ['acorn/dist/acorn.mjs', 'yargs/build/lib/yargs-factory.js']
    .map((file) => parseScript(fs.readFileSync(published(file), 'utf8'), { ecmaVersion: 2025, sourceType: 'module' }))
    .map((tree) => JSON.parse(JSON.stringify(tree, replacer)));
}

/** A writer that sorts keys puts an ESTree node's tag last. */
function sorted(value) {
  if (Array.isArray(value)) return value.map(sorted);
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, sorted(value[key])]),
  );
}

function descriptions(folder) {
  const examples = extra('@readme/oas-examples/3.0/json');
  const names = fs.readdirSync(examples).filter((name) => name.endsWith('.json'));
  const values = names.sort().map((name) => readJson(path.join(examples, name)));
  return acceptedBy(openapi, 'OpenAPIV3.Document', values, folder);
}

function issueEvents(folder) {
  const events = readJson(published('@octokit/webhooks-examples/api.github.com/index.json'));
  return acceptedBy(webhooks, 'IssuesEvent', events.find(({ name }) => name === 'issues').examples, folder);
}

let recording;
const reply = (name) => async (folder) => {
  recording ??= recordClangd(folder);
  return [(await recording)[name]];
};

const mesh = () => ({ faces: times(40_000, () => times(1 + below(4), () => below(10_000))) });

/** One branch of each node goes on down, so a tree is deep for its size. */
function term(depth) {
  if (depth === 0) return below(2) ? { kind: 'number', value: below(1000) / 4 } : { kind: 'name', name: word() };
  const [deep, shallow] = [term(depth - 1), () => term(below(Math.min(depth, 3)))];
  const choice = below(4);
  if (choice === 0) return { kind: 'unary', operator: '-!'[below(2)], operand: deep };
  if (choice === 1) return { kind: 'call', callee: word(), operands: [...times(below(3), shallow), deep] };
  const [left, right] = choice === 2 ? [deep, shallow()] : [shallow(), deep];
  return { kind: 'binary', operator: '+*<'[below(3)], left, right };
}

const estree = published('@types/estree/index.d.ts');
const openapi = published('openapi-types/dist/index.d.ts');

/**
 * With `isList`, a document is an array of the type. `unknown` matches the keys that the documents have and the types
 * lack. One that `isAside` does not count in the mean.
 */
export const protocols = [
  {
    name: 'estree',
    unknown: /^(expression|id)$/,
    isCharted: true,
    title: 'ESTree programs',
    file: estree,
    type: 'Program',
    documents: syntaxTrees,
  },
  {
    name: 'openapi',
    unknown: /^(x-.*|description|title|\$ref)$/,
    isCharted: true,
    title: 'OpenAPI 3 descriptions',
    file: openapi,
    type: 'OpenAPIV3.Document',
    documents: descriptions,
  },
  {
    name: 'issues',
    isCharted: true,
    title: 'GitHub `issues` webhooks',
    file: webhooks,
    type: 'IssuesEvent',
    documents: issueEvents,
  },
  {
    name: 'completion',
    unknown: /^score$/,
    isCharted: true,
    title: 'LSP completion',
    file: lsp,
    type: 'CompletionList',
    documents: reply('completion'),
  },
  {
    name: 'symbols',
    isCharted: true,
    title: 'LSP document symbols',
    file: lsp,
    type: 'DocumentSymbol',
    isList: true,
    documents: reply('symbols'),
  },
  { name: 'tokens', title: 'LSP semantic tokens', file: lsp, type: 'SemanticTokens', documents: reply('tokens') },
  { name: 'tiny-arrays', title: 'arrays of tiny arrays', file: cases, type: 'Mesh', documents: () => [mesh()] },
  {
    name: 'deep-trees',
    title: 'deep trees of tagged nodes',
    file: cases,
    type: 'Term',
    documents: () => times(40, () => term(100)),
  },
  {
    name: 'estree-sorted',
    unknown: /^(expression|id)$/,
    title: 'ESTree programs, keys sorted',
    file: estree,
    type: 'Program',
    isAside: true,
    documents: () => sorted(syntaxTrees()),
  },
];
