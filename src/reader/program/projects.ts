/** Follows the `references` of a tsconfig.json to the project that holds the listed files. */
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../model/api.js';
import { diagnosticAt } from '../../model/position.js';
import type { Compiler } from './compiler.js';

/** A path as the compiler spells it. Links are resolved, or a file that is also imported would be read twice. */
export function compilerPath(file: string): string {
  return (existsSync(file) ? realpathSync(file) : file).split(path.sep).join('/');
}

/** The tsconfig whose settings apply, and a warning wherever that is in doubt. */
export function chooseProject(compiler: Compiler, root: string, files: readonly string[]) {
  const doubts: Diagnostic[] = [];
  const shown = (file: string): string => path.posix.relative(path.posix.dirname(root), file);
  const doubt = (config: string, message: string, hint: string): void => {
    const source = { path: config, text: compiler.files.get(config)?.text ?? '' };
    const offset = Math.max(0, source.text.indexOf('"references"'));
    doubts.push(diagnosticAt('warning', { source, offset }, message, hint));
  };
  const holdings = new Map<string, string[]>([[root, []]]);
  for (const [config, held] of holdings) {
    const { fileNames, projectReferences = [] } = compiler.api.parseConfigFile(config);
    if (config === root && projectReferences.length === 0) return { tsconfig: root, doubts };
    held.push(...fileNames.map(compilerPath).filter((file) => files.includes(file)));
    if (config === root && files.every((file) => held.includes(file))) return { tsconfig: root, doubts };
    for (const { path: target } of projectReferences) {
      const next = compilerPath(target.endsWith('.json') ? target : `${target}/tsconfig.json`);
      if (compiler.read(next) === undefined)
        doubt(config, `cannot read the project ${shown(next)}`, 'correct the reference');
      else if (!holdings.has(next)) holdings.set(next, []);
    }
  }
  const holdersOf = (file: string) => [...holdings.keys()].filter((each) => holdings.get(each)?.includes(file));
  const held = files.filter((file) => holdersOf(file).length > 0);
  const fitting = holdersOf(held[0] ?? '').filter((each) => held.every((file) => holdersOf(file).includes(each)));
  const tsconfig = fitting[0] ?? root;
  const warn = (cause: string, hint: string) =>
    doubt(root, `${cause}, so the settings of ${shown(tsconfig)} apply`, hint);
  // A package's file belongs to whichever project uses it.
  for (const file of files.filter((each) => !held.includes(each) && !each.includes('/node_modules/')))
    warn(`no project holds ${shown(file)}`, 'add it to the "include" of a project, or pass the tsconfig that is meant');
  if (fitting.length > 1 && tsconfig !== root)
    warn(`${fitting.map(shown).join(' and ')} each hold the listed files`, 'pass the tsconfig that is meant');
  if (fitting.length === 0 && held.length > 0) {
    const examples = new Map(held.map((file) => [holdersOf(file).map(shown).join(' and '), shown(file)]));
    const places = [...examples].map(([projects, file]) => `${file} in ${projects}`).join(', ');
    warn(
      `the listed files lie in different projects (${places})`,
      'generate the files of each project in a run of its own',
    );
  }
  return { tsconfig, doubts };
}
