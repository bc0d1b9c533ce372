// The TypeScript checker as a judge of documents. Nothing in this folder uses the generator's code.
import path from 'node:path';
import { API, ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/sync';
import { tempFolder } from '../support/index.js';

const options = {
  strict: true,
  strictPropertyInitialization: false,
  noEmit: true,
  skipLibCheck: true,
  target: ScriptTarget.ESNext,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  lib: ['lib.es2022.d.ts'],
  types: [],
};

/** Calls `use(program, sourceFile)` for a module with this text. `files` are further modules, by their names. */
export function withProgram(text, use, files = {}) {
  const cwd = tempFolder({ ...files, 'query.ts': `${text}\nexport {};\n` });
  const api = new API({ cwd });
  try {
    const file = path.join(cwd, 'query.ts');
    const program = api.createProgram([file, ...Object.keys(files).map((name) => path.join(cwd, name))], options);
    return use(program, program.getSourceFile(file));
  } finally {
    api.close();
  }
}

/** For each of the `pieces` of code, the checker's first complaint about it or undefined. The prelude must have none. */
export function complaintsAbout(prelude, pieces, files) {
  const complain = (program, { fileName }) => {
    let end = prelude.length + 1;
    const starts = pieces.map((piece) => {
      end += piece.length + 1;
      return end - piece.length - 1;
    });
    const [unreadable] = program.getSyntacticDiagnostics(fileName);
    const complaints = pieces.map(() => undefined);
    for (const { pos, text } of unreadable ? [unreadable] : program.getSemanticDiagnostics(fileName)) {
      const index = starts.findLastIndex((start) => start <= pos);
      if (unreadable || index < 0) throw new Error(`${text}\n${pieces[index] ?? prelude}`);
      complaints[index] ??= text;
    }
    return complaints;
  };
  return withProgram([prelude, ...pieces].join('\n'), complain, files);
}

/** The names of the `files` in which the checker finds a mistake. Bad syntax is an error. */
export function filesWithMistakes(files) {
  const find = (program, { fileName }) =>
    Object.keys(files).filter((name) => {
      const file = path.join(path.dirname(fileName), name);
      const [unreadable] = program.getSyntacticDiagnostics(file);
      if (unreadable) throw new Error(`${unreadable.text}\n${files[name]}`);
      return program.getSemanticDiagnostics(file).length > 0;
    });
  return withProgram('', find, files);
}

/** The type whose only value is this one. Unlike an object literal, it may have more keys than its target. */
function exactType(value, spell) {
  if (Array.isArray(value)) return `[${value.map((item) => exactType(item, spell))}]`;
  if (value === null || typeof value !== 'object') return spell?.(value) ?? JSON.stringify(value);
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${exactType(item, spell)}`)}}`;
}

/**
 * Why the checker refuses each `{ type, value }`, or undefined where it does not. A case's `spell(scalar)` may name the
 * member of an enum that has this value, because TypeScript takes no plain string for one.
 */
export function refusalsOf(prelude, cases, files) {
  const assignment = ({ type, value, spell }) => `(null as unknown as ${exactType(value, spell)}) satisfies ${type};`;
  return complaintsAbout(prelude, cases.map(assignment), files);
}
