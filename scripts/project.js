// What the scripts share. They start before anything is installed, and so use Node.js alone.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.resolve(fileURLToPath(new URL('..', import.meta.url)));

/** Runs a program in the project's root, on this terminal, and tells whether it succeeded. */
export function succeeds(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`cannot run ${command}: ${error.message}`);
  return status === 0;
}

/** Runs a program, and ends this script if it fails. */
export function step(command, args, options) {
  if (!succeeds(command, args, options)) process.exit(1);
}

/** The arguments with which Node.js runs a program of an installed package. */
export const tool = (script, ...args) => [path.join(root, 'node_modules', script), ...args];

const readManifest = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

function isInstalled([name, specifier], project) {
  const version = specifier.split('@').at(-1); // An alias is `npm:name@version`.
  const folder = path.join(project, 'node_modules', name);
  return fs.existsSync(path.join(folder, 'package.json')) && readManifest(folder).version === version;
}

/** Installs the npm dependencies of `project`, unless each is there in its pinned version. */
export function installDependencies(project = root) {
  const { dependencies, devDependencies } = readManifest(project);
  const absent = Object.entries({ ...dependencies, ...devDependencies }).filter(
    (entry) => !isInstalled(entry, project),
  );
  if (absent.length === 0) return;
  if (fs.lstatSync(path.join(project, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error(
      `node_modules is a link, which an install would empty. Its target lacks ${absent.map((entry) => entry.join('@')).join(', ')}.`,
    );
    process.exit(1);
  }
  // The first three undo what an outer npm may have passed down.
  const args = ['ci', '--include=dev', '--no-global', '--no-dry-run', '--ignore-scripts', '--no-audit', '--no-fund'];
  step('npm', args, { cwd: project, shell: process.platform === 'win32' });
}

/** Installs what the generator needs, and builds it into dist/. */
export function buildGenerator() {
  installDependencies();
  step(process.execPath, tool('typescript/bin/tsc'));
  // Node.js takes a millisecond or two to load a module, which would be a quarter of a small run.
  const { buildSync } = createRequire(import.meta.url)('esbuild');
  const index = path.join(root, 'dist/index.js');
  buildSync({
    entryPoints: [index],
    outfile: index,
    allowOverwrite: true,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    absWorkingDir: root,
  });
  // Clients are printed from this source. cmake/ts2cppGenerator.cmake copies it too.
  const runtime = 'printer/typescript/runtime';
  fs.cpSync(path.join(root, 'src', runtime), path.join(root, 'dist', runtime), { recursive: true });
  // tsc leaves the output of a removed source, which would then be packed.
  for (const name of fs.readdirSync(path.join(root, 'dist'), { recursive: true })) {
    const source = path.join(root, 'src', name.replace(/\.(js|d\.ts)$/, '.ts'));
    if (!fs.existsSync(source)) fs.rmSync(path.join(root, 'dist', name), { recursive: true, force: true });
  }
}

/** The files of the checkout, committed or not, less the ignored ones. Paths are relative to the root. */
export function projectFiles() {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--deduplicate'];
  const listed = execFileSync('git', args, { cwd: root, encoding: 'utf8' }).split('\0');
  return listed.filter((file) => file !== '' && fs.existsSync(path.join(root, file)));
}

/** The C++ files that people write. Fixtures are inputs and expected outputs, and keep their own form. */
export const cppSources = () => projectFiles().filter((file) => /\.[ch]pp$/.test(file) && !file.includes('/fixtures/'));
