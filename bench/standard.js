// npm run bench: the three standard documents and small messages, beside other libraries.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../scripts/project.js';
import { standardNames, writeDocuments } from './documents.js';
import { compile, linesOf } from './program.js';
import { edition1, ours } from './subjects.js';

export function buildStandard(folder, compiler) {
  const headers = path.join(folder, 'headers');
  for (const name of [...standardNames, 'cases']) {
    const file = path.join(root, 'bench/schemas', `${name}.ts`);
    fs.renameSync(edition1.generate(file, headers, '--namespace', `${name}_1`), path.join(headers, `${name}_1.hpp`));
    ours.generate(file, headers, '--namespace', name);
  }
  const program = path.join(folder, 'program');
  console.error('Compiling the benchmark, which takes a minute or two.');
  compile(
    compiler,
    '-O3',
    ours.include,
    `-I${headers}`,
    'bench/main.cpp',
    'bench/heap.cpp',
    '-o',
    program,
    '-lsimdjson',
  );
  return program;
}

/** Without `dataFolder`, the standard documents are invented. */
export function measureStandard(dataFolder, folder, compiler, rounds) {
  const documents = path.join(folder, 'documents');
  writeDocuments(documents, dataFolder);
  return linesOf(buildStandard(folder, compiler), documents, rounds);
}
