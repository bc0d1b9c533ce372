// Where the parts of this copy of ts2cpp are.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manifest = path.join(root, 'package.json');

/** `cmake --install` puts the package in `<prefix>/lib/ts2cpp`, and its headers in `<prefix>/include`. */
export function includeDir(): string {
  const inPackage = path.join(root, 'include');
  return fs.existsSync(inPackage) ? inPackage : path.join(root, '../../include');
}

export function cmakeDir(): string {
  return path.join(root, 'cmake');
}

export function version(): string {
  return JSON.parse(fs.readFileSync(manifest, 'utf8')).version;
}

/** The generator's own code, on which every output depends. The manifest stands for the packages that it pins. */
export function programFiles(): string[] {
  const dist = path.join(root, 'dist');
  const modules = fs.readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
  return [manifest, ...modules.sort().map((name) => path.join(dist, name))];
}
