// Checks the examples of a Markdown page, by the convention in docs/contributing.md.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/project.js';
import { cliPath } from './cli.js';
import { compile, compileAndRun } from './cpp.js';
import { listFiles, tempFolder, writeFiles } from './folders.js';
import { codeBlocks } from './markdown.js';
import { nodeApiFlags } from './node-api.js';
import { run } from './process.js';

const libraries = [
  { mark: /#include <(ts2cpp\/adapters\/)?nlohmann/, need: 'nlohmann', libs: [] },
  { mark: /#include <(ts2cpp\/adapters\/)?boost/, need: 'boost-json', libs: ['boost_json'] },
  { mark: /#include <(ts2cpp\/adapters\/)?pugixml/, need: 'pugixml', libs: ['pugixml'] },
  { mark: /#include <(ts2cpp\/net|asio)/, need: 'asio', libs: [] },
  { mark: /#include <ts2cpp\/websocket/, need: 'beast', libs: [] },
];
const librariesOf = (text) => libraries.filter(({ mark }) => mark.test(text));
const includeLine = /^#include .*$/gm;

function statementsProgram(blocks, headers) {
  const includes = [
    ...['cassert', 'iostream'].map((name) => `#include <${name}>`),
    ...headers.map((name) => `#include "${name}"`),
    ...blocks.flatMap(({ text }) => text.match(includeLine) ?? []),
  ];
  const scopes = blocks.map(({ text, line }) => `{\n#line ${line} "page"\n${text.replace(includeLine, '')}`);
  return `${includes.join('\n')}\nint main()\n{\n${scopes.join('')}${'}'.repeat(blocks.length)}\n}\n`;
}

/** The examples of a page: its `files` by name, its `statements`, and the `needs` of both. */
export function examplesOf(markdown) {
  const files = new Map();
  const statements = [];
  for (const block of codeBlocks(markdown)) {
    const [name, ...options] = block.words;
    if (name?.includes('.')) {
      const earlier = files.get(name);
      files.set(name, { name, options: earlier?.options ?? options, text: (earlier?.text ?? '') + block.text });
    } else if (block.language === 'cpp' && name !== 'excerpt') statements.push(block);
  }
  const needs = ['gcc', ...librariesOf(markdown).map(({ need }) => need)];
  return { files: [...files.values()], statements, needs };
}

async function generateSources(files, cwd) {
  const sources = files.filter(({ name, options }) => /\.[cm]?ts$/.test(name) && !options.includes('script'));
  for (const options of new Set(sources.map((source) => source.options.join(' ')))) {
    const group = sources.filter((source) => source.options.join(' ') === options);
    const edition = options.includes('--edition') ? [] : ['--edition', '2'];
    const names = group.map(({ name }) => name);
    const args = [...names, '-o', 'generated', '--base-dir', '.', ...edition, ...group[0].options];
    await run(process.execPath, [cliPath, ...args], { cwd });
  }
}

/** Generates, compiles and runs the result of examplesOf(), and rejects at the first example that fails. */
export async function checkExamples({ files, statements }) {
  const cwd = tempFolder(Object.fromEntries(files.map(({ name, text }) => [name, text])));
  // An example may import a schema library.
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(cwd, 'node_modules'));
  await generateSources(files, cwd);
  const generated = path.join(cwd, 'generated');
  const programs = files.filter(({ name }) => name.endsWith('.cpp'));
  if (statements.length > 0) {
    const headers = [...listFiles(generated), ...files.map(({ name }) => name)].filter((name) => name.endsWith('.hpp'));
    const text = statementsProgram(statements, headers);
    writeFiles(cwd, { 'statements.cpp': text });
    programs.push({ name: 'statements.cpp', text, options: [], flags: ['-Wno-unused'] });
  }
  const codecs = listFiles(generated).filter((name) => name.endsWith('.cpp'));
  for (const { name, text, options, flags } of programs) {
    const sources = [path.join(cwd, name), ...codecs.map((codec) => path.join(generated, codec))];
    const settings = { cwd, flags, includes: [cwd, generated], libs: librariesOf(text).flatMap(({ libs }) => libs) };
    if (!/\bint main\(/.test(text) || options.includes('compile-only')) {
      await compile(sources, { ...settings, flags: [...(flags ?? []), ...nodeApiFlags], syntaxOnly: true });
      continue;
    }
    const output = await compileAndRun(sources, settings);
    const expected = files.find((file) => file.name === name.replace(/cpp$/, 'out'));
    if (expected) expect(output.trimEnd()).toBe(expected.text.trimEnd());
  }
}
