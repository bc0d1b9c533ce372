import fs from 'node:fs';
import path from 'node:path';
import { projectFiles } from '../../scripts/project.js';
import { listsFile, Project, printer } from '../support/cmake.js';
import { root, run, tempFolder } from '../support/index.js';

/** Keeps npm from asking its registry for what it has already. */
export const npmEnv = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

/** A git repository with the files of this checkout as they are now, and nothing built or installed. */
export async function freshClone() {
  const cwd = path.join(tempFolder(), 'ts2cpp');
  for (const file of projectFiles()) fs.cpSync(path.join(root, file), path.join(cwd, file));
  await run('git', ['init', '--quiet', '--initial-branch=main'], { cwd });
  await run('git', ['add', '--all'], { cwd });
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((pair) => [
    '-c',
    pair,
  ]);
  await run('git', [...settings, 'commit', '--quiet', '--message=Start'], { cwd });
  return cwd;
}

/** A user's project, which gets ts2cpp by `lines`. */
export const userProject = (lines, buildSystem) =>
  new Project(
    {
      'CMakeLists.txt': listsFile(`${lines}\nadd_executable(app main.cpp api/user.ts)\nadd_ts2cpp_headers(app)`),
      'package.json': '{ "private": true }',
      'api/user.ts': 'export interface User { name: string; tags: string[] }',
      'main.cpp': printer('api/user.hpp', 'User'),
    },
    buildSystem,
  );

export async function expectWorking(project) {
  await project.build();
  expect(await project.output('app')).toBe('{"name":"","tags":[]}');
  await project.expectNothingToDo();
}
