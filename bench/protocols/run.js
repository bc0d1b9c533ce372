// npm run bench -- --protocols: see docs/performance.md.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/project.js';
import { compile, linesOf } from '../program.js';
import { ours } from '../subjects.js';

const typeKey = ({ file, type }) => `${file} ${type}`;

/** Compiles the type that all of `sharing` have, in a unit of its own, and gives the object file. */
function buildReader(sharing, subject, number, folder, compiler) {
  const [{ name, file, type, isList }] = sharing;
  const namespace = `${name.replaceAll('-', '_')}_${number}`;
  const header = subject.generate(file, path.join(folder, namespace), '--type', type, '--namespace', namespace);
  const item = `${namespace}::${type.replaceAll('.', '::')}`;
  const names = sharing.map((each) => JSON.stringify(each.name));
  const [source, object] = ['cpp', 'o'].map((extension) => path.join(folder, `${namespace}.${extension}`));
  const entry = `bench::enter<${isList ? `std::vector<${item}>` : item}>(${JSON.stringify(subject.name)}, {${names}})`;
  fs.writeFileSync(source, `#include "${header}"\n#include "readers.hpp"\nstatic const bool entered = ${entry};\n`);
  // Two versions of the runtime can be in one program under different names.
  const renaming = subject.checkout === root ? [] : [`-Dts2cpp=ts2cpp_${number}`];
  console.error(`Compiling ${name} for ${subject.name}.`);
  compile(compiler, '-O2', subject.include, '-Ibench/protocols', ...renaming, '-c', source, '-o', object);
  return object;
}

export function buildProtocols(protocols, subjects, folder, compiler) {
  fs.mkdirSync(folder, { recursive: true });
  const objects = [...new Set(protocols.map(typeKey))].flatMap((key) => {
    const sharing = protocols.filter((each) => typeKey(each) === key);
    return subjects.map((subject, number) => buildReader(sharing, subject, number, folder, compiler));
  });
  const program = path.join(folder, 'program');
  const sources = ['bench/protocols/main.cpp', 'bench/heap.cpp'];
  compile(compiler, '-O2', ours.include, ...sources, ...objects, '-o', program, '-lsimdjson');
  return program;
}

/** The path of the first place where `written` is not `document` less some keys that match `unknown`, if there is one. */
function difference(document, written, unknown) {
  const isLeaf = (value) => value === null || typeof value !== 'object';
  if (isLeaf(document) || isLeaf(written)) return document === written ? undefined : '';
  if (Array.isArray(document) !== Array.isArray(written)) return '';
  for (const key of new Set([...Object.keys(document), ...Object.keys(written)])) {
    if (!Object.hasOwn(written, key) && unknown?.test(key)) continue;
    const rest = difference(document[key], written[key], unknown);
    if (rest !== undefined) return `/${key}${rest}`;
  }
  return undefined;
}

export async function measureProtocols(protocols, subjects, folder, compiler, rounds) {
  const program = buildProtocols(protocols, subjects, folder, compiler);
  const results = [];
  for (const { name, documents, unknown } of protocols) {
    const values = await documents(folder);
    fs.writeFileSync(path.join(folder, `${name}.jsonl`), values.map((value) => JSON.stringify(value)).join('\n'));
    for (const { library, index, value } of linesOf(program, folder, 0, name)) {
      const place = difference(values[index], value, library === 'json::value' ? undefined : unknown);
      if (place !== undefined) throw new Error(`${library} gets document ${index} of ${name} wrong at "${place}"`);
    }
    results.push(...linesOf(program, folder, rounds, name));
  }
  return results;
}
