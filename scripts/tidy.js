// Runs clang-tidy on the project's C++, after generating the headers that it includes.
import fs from 'node:fs';
import path from 'node:path';
import { output, runJobs } from './jobs.js';
import { cppSources, projectFiles, root } from './project.js';

const workFolder = path.join(root, 'build/lint');
const read = (file) => fs.readFileSync(path.resolve(root, file), 'utf8');

/** The generator's arguments for a header. One that is not listed comes from the nearest .ts file of its name. */
const recipes = {
  'debugProtocol.hpp': ['node_modules/@vscode/debugprotocol/lib/debugProtocol.d.ts', '--edition', '2'],
  'api.hpp': [
    'node_modules/vscode-languageserver-protocol/lib/common/api.d.ts',
    '--namespace',
    'lsp',
    '--open-enums',
    '--edition',
    '2',
  ],
  'order.hpp': ['sample-project/orders/order.ts', '--namespace', 'shop', '--edition', '2'],
  'checkout.hpp': ['sample-project/addon/checkout.ts', '--namespace', 'shop', '--edition', '2'],
  'lens.hpp': ['sample-project/web/lens.ts', '--edition', '2'],
  'mapping.hpp': ['test/documents/fixtures/mapping.ts', '--namespace', 'api'],
  'forms.hpp': ['test/rpc/fixtures/forms.ts', '--namespace', 'api'],
  'holders.hpp': ['test/layout/fixtures/holders.ts', '--edition', '2'],
  'values.hpp': ['test/layout/fixtures/values.ts', '--edition', '2'],
  'tables.hpp': ['test/layout/fixtures/tables.ts', '--edition', '2'],
  'trees.hpp': ['test/layout/fixtures/trees.ts', '--edition', '2'],
  'defaults.hpp': ['test/wire/fixtures/defaults.ts', '--edition', '2'],
  'uploads.hpp': ['test/wire/fixtures/uploads.ts', '--edition', '2'],
  'test/platforms/schema.hpp': ['test/fuzz/fixtures/schema.ts', '--namespace', 'all'],
  'test/fuzz/service.hpp': ['test/fuzz/fixtures/service.ts'],
  'test/client/lab.hpp': ['test/client/fixtures/lab.ts', '--edition', '2'],
  'primes.hpp': ['sample-project/mcp-server/primes.ts', '--edition', '2', '--json-schema'],
  'workshop.hpp': ['test/mcp/fixtures/workshop.ts', '--edition', '2', '--json-schema'],
  'inspector.hpp': ['test/protocols/fixtures/inspector.ts', '--edition', '2'],
  'again.hpp': ['test/rpc/fixtures/forms.ts', '--namespace', 'api'],
};

/** The header of the tests' `@cppInclude`, and those of the sample addon. */
const otherIncludes = ['test/runtime/fixtures', 'node_modules/node-addon-api', 'node_modules/node-api-headers/include'];

/** The file called `name` that shares the most folders with `file`. */
function nearest(name, file) {
  const steps = (other) => path.relative(path.dirname(file), other).split(path.sep);
  const ascent = (other) => steps(other).filter((step) => step === '..').length;
  return projectFiles()
    .filter((other) => path.basename(other) === name && ascent(other) < file.split('/').length - 1)
    .sort((a, b) => ascent(a) - ascent(b))[0];
}

function recipeFor(header, file) {
  const recipe = recipes[path.join(path.dirname(file), header)] ?? recipes[header];
  if (recipe) return recipe;
  const name = path.basename(header, '.hpp');
  // The benchmark has each schema in both editions: x.hpp and x_1.hpp.
  const source = nearest(`${name.replace(/_1$/, '')}.ts`, file);
  if (!source) throw new Error(`scripts/tidy.js does not know how to generate ${header}, which ${file} includes`);
  if (!source.startsWith('bench/schemas/')) return [source];
  return [source, '--namespace', name, '--edition', name.endsWith('_1') ? '1' : '2'];
}

/** What `files` include in quotes, at any depth: the `written` files, and the recipe of each `generated` header. */
function includesOf(files) {
  const written = new Set(files);
  const generated = new Map();
  for (const file of written) {
    for (const [, header] of read(file).matchAll(/^#include "(.*)"/gm)) {
      const isListed = path.join(path.dirname(file), header) in recipes;
      const found = isListed ? undefined : nearest(path.basename(header), file);
      if (found) written.add(found);
      else generated.set(header, recipeFor(header, file));
    }
  }
  return { written: [...written], generated };
}

/** Generates into `folder`, where `header` then stands for the one output. */
async function generate(header, recipe, folder) {
  const outDir = path.join(folder, path.basename(header, '.hpp'));
  await output(process.execPath, ['dist/cli/main.js', ...recipe, '-o', outDir, '--prune']);
  fs.writeFileSync(path.join(folder, header), `#include "${path.basename(outDir)}/${fs.readdirSync(outDir)[0]}"\n`);
}

/** Checks `files` as one translation unit. */
async function check(name, files) {
  const folder = path.join(workFolder, name.replace(/\W+/g, '-'));
  fs.mkdirSync(folder, { recursive: true });
  const { written, generated } = name === 'include' ? { written: [], generated: [] } : includesOf(files);
  for (const [header, recipe] of generated) await generate(header, recipe, folder);
  const unit = path.join(folder, 'unit.cpp');
  fs.writeFileSync(unit, files.map((file) => `#include "${file}" // NOLINT\n`).join(''));
  const ours = [...new Set(written.map((file) => `-iquote${path.dirname(file)}`))];
  const others = [folder, ...otherIncludes].map((other) => `-isystem${other}`);
  const flags = ['-std=c++17', '-DNAPI_CPP_EXCEPTIONS', '-iquote.', '-Iinclude', ...ours, ...others];
  // RapidJSON 1.1 has an unused template that Clang 19 refuses.
  if (written.some((file) => read(file).includes('<rapidjson/'))) flags.push('-fdelayed-template-parsing');
  // The runtime is checked once, in its own unit.
  const filter = name === 'include' ? [] : ['--header-filter=.*', '--exclude-header-filter=include/ts2cpp/'];
  await output('clang-tidy-19', ['--quiet', ...filter, unit, '--', ...flags]);
  return 'clang-tidy';
}

/** Parsing takes most of the time, so the runtime is one unit, and so are the doctest files of a folder. */
function unitOf(file) {
  if (file.startsWith('include/')) return 'include';
  // A test of an adapter may give the name `json` to its library.
  const isShared = read(file).includes('TEST_CASE') && !read(file).includes('<ts2cpp/adapters/');
  return isShared ? path.dirname(file) : file;
}

/** Checks the units that hold or include one of the `chosen` files. A finding sets the exit code. */
export async function clangTidy(chosen) {
  // Those for Windows and Emscripten would need their headers.
  const all = cppSources().filter((file) => !/^test\/.*(windows|msvc|no-threads)/.test(file));
  const isIncluded = new Set(includesOf(all.filter((file) => /^(?!include\/).*\.cpp$/.test(file))).written);
  const units = new Map();
  for (const file of all) {
    const isReached = file.includes('/detail/') || (file.endsWith('.hpp') && isIncluded.has(file));
    if (!isReached) units.set(unitOf(file), [...(units.get(unitOf(file)) ?? []), file]);
  }
  const covers = (name) =>
    name === 'include'
      ? chosen.some((file) => file.startsWith('include/'))
      : includesOf(units.get(name)).written.some((file) => chosen.includes(file));
  await runJobs([...units.keys()].filter(covers), (name) => check(name, units.get(name)));
}
