// npm start: builds the generator and sample-project, and runs the sample's programs.
import path from 'node:path';
import { requirePackages } from './packages.js';
import { buildGenerator, root, step } from './project.js';
import { buildSample, sampleDir } from './sample.js';

buildGenerator();
// Elsewhere the tools have other names, and CMake finds them itself.
if (process.platform === 'linux') requirePackages(['gcc', 'make', 'cmake']);

// With a generator expression, no build system adds a folder for the configuration.
const bin = path.join(root, 'build/sample/bin');
buildSample('sample', [`-DCMAKE_RUNTIME_OUTPUT_DIRECTORY=$<1:${bin.replaceAll(path.sep, '/')}>`]);

for (const [program, input] of [
  ['invoice', 'orders/order.json'],
  ['debug-session', 'debug-session/session.jsonl'],
]) {
  console.log(`\n> ${program} ${input}`);
  step(path.join(bin, program), [input], { cwd: sampleDir });
}
