// Installing from git with pnpm, by the steps of the manual.
import { pathToFileURL } from 'node:url';
import { expectWorking, freshClone, npmEnv, userProject } from '../package/checkout.js';
import { readText, root, run, writeFiles } from '../support/index.js';
import { codeBlocks } from '../support/markdown.js';

export async function checkPnpm({ pnpm }) {
  const clone = await freshClone();
  const commit = (await run('git', ['rev-parse', 'HEAD'], { cwd: clone })).stdout.trim();
  const filled = (text) => text.replace('<ts2cpp>', pathToFileURL(clone)).replace('<commit>', commit);
  const page = readText(root, 'docs/install.md');
  const words = /`pnpm (add .*?)`/.exec(page)[1].split(' ').map(filled);
  const project = userProject('find_package(ts2cpp 0.1 CONFIG REQUIRED PATHS node_modules/ts2cpp)');
  const add = () => run('npx', ['--yes', `pnpm@${pnpm}`, ...words], { cwd: project.source, env: npmEnv });

  await expect(add()).rejects.toThrow('NOT_ALLOWED');
  const { text } = codeBlocks(page).find(({ language }) => language === 'yaml');
  writeFiles(project.source, { 'pnpm-workspace.yaml': filled(text) });
  await add();
  await project.configure();
  await expectWorking(project);
}
