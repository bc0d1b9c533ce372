// Runs a file of schemas for real, and has the library judge documents.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { run } from '../../support/index.js';

/** Resolves with `{ isAccepted, output }` for each `{ constant, value }`. TypeBox's check has no output. */
export async function verdictsOf(folder, file, dialect, cases) {
  const contents = `${dialect.prelude}\n${dialect.imports ?? ''}
    import fs from 'node:fs';
    import * as schemas from './${file}';
    const validate = ${dialect.validate};
    const cases = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
    console.log(JSON.stringify(cases.map(({ constant, value }) => validate(schemas[constant], value))));`;
  const [outfile, input] = ['mjs', 'json'].map((ending) => path.join(folder, `${file}.judge.${ending}`));
  const stdin = { contents, loader: 'ts', resolveDir: folder };
  await build({ stdin, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  fs.writeFileSync(input, JSON.stringify(cases));
  const { stdout } = await run(process.execPath, [outfile, input]);
  return JSON.parse(stdout).map(([isAccepted, output]) => ({ isAccepted, output }));
}
