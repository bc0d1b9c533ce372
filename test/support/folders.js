import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folders = [];

afterAll(() => {
  if (process.env.TS2CPP_KEEP) console.log(`Kept:\n${folders.join('\n')}`);
  else for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

/** Writes `{ 'relative/path': content }` below `folder`. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** A new folder outside the checkout that holds `files`. It goes when the test file ends, unless TS2CPP_KEEP is set. */
export function tempFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ts2cpp-')));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export const readText = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

/** The sorted relative paths of all that is below `folder` and is no folder. Links are not followed. */
export function listFiles(folder) {
  if (!fs.existsSync(folder)) return [];
  const below = (entry) => listFiles(path.join(folder, entry.name)).map((name) => `${entry.name}/${name}`);
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? below(entry) : entry.name))
    .sort();
}
