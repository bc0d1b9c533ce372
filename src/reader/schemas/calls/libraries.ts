/** Tells a library's functions by where they are declared, whatever the program calls them. */
import * as ast from 'typescript/ast';
import { cached } from '../../../model/cached.js';
import type { Compiler } from '../../program/compiler.js';
import { nameOf, packageFolderOf, textOfName } from '../../program/nodes.js';
import type { Schema } from '../schema.js';
import { callTypeBox, propertyOfTypeBox } from './typebox.js';
import { callValibot, propertyOfValibot } from './valibot.js';
import type { Library, Value } from './values.js';
import { callZod, propertyOfZod } from './zod.js';

const PACKAGES = ['zod', 'valibot', '@sinclair/typebox', 'typebox'];

const packageNames = new WeakMap<Compiler, Map<string, string>>();

/** A package may be installed under another name, as with `"zod3": "npm:zod@3"`. */
function packageNameOf(compiler: Compiler, file: string): string {
  const folder = packageFolderOf(file);
  return cached(
    cached(packageNames, compiler, () => new Map()),
    folder,
    () => {
      const manifest = compiler.files.get(`${folder}/package.json`)?.text ?? '';
      const renamed = PACKAGES.find((name) => new RegExp(`^ {0,4}"name": *"${name}"`, 'm').test(manifest));
      return renamed ?? folder.replace(/^.*\/node_modules\//, '');
    },
  );
}

export function usesLibraries(compiler: Compiler): boolean {
  return [...compiler.files.keys()].some((file) => PACKAGES.includes(packageNameOf(compiler, file)));
}

/** The library that a declaration belongs to. */
export function libraryOf(compiler: Compiler, node: ast.Node): Library | undefined {
  const file = node.getSourceFile().fileName;
  const name = packageNameOf(compiler, file);
  if (name === 'valibot') return { name, measure: 'utf16' };
  if (name === '@sinclair/typebox') return { name: 'typebox', measure: 'utf16' };
  const folder = packageFolderOf(file);
  if (name === 'typebox') {
    const guards = compiler.read(`${folder}/build/guard/guard.d.mts`);
    return { name: 'typebox1', measure: 'code_points', countsGraphemes: !guards?.includes('code points') };
  }
  if (name !== 'zod') return undefined;
  const fourth = /^.*\/v4\//.exec(file.slice(folder.length))?.[0];
  if (!fourth) return { name: 'zod3', measure: 'utf16' };
  // Earlier releases of Zod 4 count UTF-16 units, and lack this function.
  const utilities = ['d.ts', 'd.cts'].map(
    (ending) => compiler.files.get(`${folder}${fourth}core/util.${ending}`)?.text,
  );
  return {
    name: 'zod4',
    measure: utilities.some((text) => text?.includes('codePointLength')) ? 'code_points' : 'utf16',
  };
}

/** Zod declares `z.enum` as `_enum` or `enumType`, and Valibot `v.null` as `null_`. */
function publicNameOf(declaration: ast.Node, { name }: Library): string {
  const declared = (textOfName(nameOf(declaration)) ?? '').replace(/^_|_$/g, '');
  return name === 'zod3' ? declared.replace(/Type$/, '') : declared;
}

function zodGroupOf(declaration: ast.Node): string | undefined {
  const owner = ast.isTypeLiteralNode(declaration.parent) ? textOfName(nameOf(declaration.parent.parent)) : undefined;
  return owner ?? /\/(iso|coerce)\.[\w.]+$/.exec(declaration.getSourceFile().fileName)?.[1];
}

/** The function that a library declares with this node. */
export function functionOf(declaration: ast.Node, library: Library): Value {
  const name = publicNameOf(declaration, library);
  const call = (args: readonly Value[], node: ast.Node): Value => {
    if (library.name === 'valibot') return callValibot({ name, node, library, args });
    if (library.name.startsWith('typebox')) return callTypeBox({ name, node, library, args });
    return callZod({ name, node, library, args }, zodGroupOf(declaration));
  };
  return { kind: 'function', call };
}

export function propertyOfSchema(schema: Schema, name: string, library: Library, node: ast.Node): Value {
  if (library.name === 'valibot') return propertyOfValibot(schema, name, library, node);
  return (library.name.startsWith('typebox') ? propertyOfTypeBox : propertyOfZod)(schema, name, library, node);
}
