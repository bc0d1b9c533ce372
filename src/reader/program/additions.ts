/** The sources of a project that add to types without being imported: augmentations, `declare global` and scripts. */
import path from 'node:path';
import * as ast from 'typescript/ast';
import type { Compiler } from './compiler.js';
import { createProgram, type Settings } from './settings.js';

/** A file with an `import` or `export` at the margin is a module, unless that stands in a block of these kinds. */
const MAY_ADD = /\bdeclare\s+global\b|\bmodule\s*['"]|\b(namespace|module)\s+[\w$.]+\s*\{/;

function namesIn(node: ast.Node): string[] {
  if (ast.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  if (isAugmentation(node)) return (node.body as ast.ModuleBlock | undefined)?.statements.flatMap(namesIn) ?? [];
  const { name } = node as { name?: ast.Node };
  return name && ast.isIdentifier(name) ? [name.text] : [];
}

function isAugmentation(node: ast.Node): node is ast.ModuleDeclaration {
  return ast.isModuleDeclaration(node) && (ast.isStringLiteral(node.name) || node.name.text === 'global');
}

/** What a file declares for others, and the modules that it does so in. */
function additionsOf({ api, read }: Compiler, file: string) {
  const text = read(file) ?? '';
  if (/^(import\s|export\s)/m.test(text) && !MAY_ADD.test(text)) return [];
  const { statements, externalModuleIndicator } = api.createSourceFile(file, text).sourceFile;
  const blocks = statements.filter(isAugmentation);
  const names = (externalModuleIndicator ? blocks : statements).flatMap(namesIn);
  const modules = blocks.flatMap(({ name }) => (ast.isStringLiteral(name) ? name.text : []));
  return names.length + blocks.length > 0 ? [{ file, names, modules, augments: blocks.length > 0 }] : [];
}

/**
 * Puts in scope the sources that declare a name which the program spells, or add to one of its modules. The
 * others cannot change a type, and may import a whole application.
 */
export function withAdditions(compiler: Compiler, base: Settings, files: readonly string[]): Settings {
  const all = (base.sources ?? [])
    .filter((file) => !files.includes(file))
    .flatMap((file) => additionsOf(compiler, file));
  if (all.length === 0) return base;
  const resolver = compiler.api.createModuleResolver(base.options);
  const settings = { ...base, ambientFiles: [...base.ambientFiles], bystanders: new Set<string>() };
  const counted: typeof all = [];
  const words = new Set<string>();
  const loaded = new Set<string>();
  for (let isFirst = true; ; isFirst = false) {
    for (const file of createProgram(compiler, settings, files).getSourceFileNames()) {
      if (loaded.has(file)) continue;
      loaded.add(file);
      // A syntax error in an augmentation may hide what it adds.
      if (!isFirst && !counted.some((each) => each.file === file && each.augments)) settings.bystanders.add(file);
      const text = compiler.files.get(file)?.text.replace(/typeof (window|self)\b/, '$& Window');
      for (const word of text?.match(/[\p{ID_Continue}$]+/gu) ?? []) words.add(word);
    }
    const isLoaded = (name: string, from: string): boolean =>
      loaded.has(resolver.resolveModuleName(name, path.posix.dirname(from)).resolvedModule?.resolvedFileName ?? '');
    const due = all
      .filter((each) => !counted.includes(each))
      .filter(
        ({ file, names, modules }) =>
          names.some((name) => words.has(name)) || modules.some((name) => isLoaded(name, file)),
      );
    if (due.length === 0) return settings;
    settings.ambientFiles.push(...due.map(({ file }) => file));
    counted.push(...due);
  }
}
