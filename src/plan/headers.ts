/**
 * Shares the definitions out among the headers. A header includes those of the listed files whose types it needs, and
 * itself defines whatever else it reaches. Files that need each other include neither, and each defines all it needs.
 */
import { cached } from '../model/cached.js';
import { comparePositions, compareText } from '../model/compare.js';
import { type Definition, type Header, withSynonyms } from '../model/layout.js';
import type { Unit } from '../model/schema.js';
import { components, postOrder } from './graph.js';
import { heldBy, isClass, namedBy } from './references.js';
import { topTypesOf } from './top-types.js';

export interface Listed {
  unit: Unit;
  path: string;
  roots: readonly Definition[];
}

function nestedIn({ shape }: Definition): readonly Definition[] {
  return 'nested' in shape ? shape.nested : [];
}

/** What must be defined above a definition: all that cannot be declared ahead, and all that it holds by value. */
function prerequisitesOf(definition: Definition): Definition[] {
  const undeclarable = [...namedBy(definition), ...nestedIn(definition)].filter((each) => !isClass(each));
  const throughAliases = (each: Definition): Definition[] => (each.shape.kind === 'alias' ? heldBy(each) : []);
  return isClass(definition) ? [...undeclarable, ...postOrder(heldBy(definition), throughAliases)] : undeclarable;
}

/** Source order, except that what a definition needs comes before it. */
function inCompilableOrder(
  roots: readonly Definition[],
  needsOf: (definition: Definition) => readonly Definition[],
): Definition[] {
  return components(roots, needsOf).flatMap((component) => {
    if (component.length === 1) return component;
    const members = new Set(component);
    component.sort((a, b) => comparePositions(a.position, b.position) || compareText(a.name, b.name));
    return postOrder(component, (each) => prerequisitesOf(each).filter((other) => members.has(other)));
  });
}

function forwardDeclarationsFor(definitions: readonly Definition[]): Definition[] {
  const below = new Set(definitions);
  const early = new Set<Definition>();
  for (const definition of definitions) {
    below.delete(definition);
    for (const each of [...namedBy(definition), ...nestedIn(definition)]) if (below.has(each)) early.add(each);
  }
  return definitions.filter((each) => early.has(each));
}

/** One header for each listed file. */
export function planHeaders(listed: readonly Listed[]): Header[] {
  const needs = new Map<Definition, Definition[]>();
  const needsOf = (each: Definition): Definition[] =>
    cached(needs, each, () => [...each.companions, ...namedBy(each), ...nestedIn(each)]);
  const reached = new Map(listed.map((file) => [file, inCompilableOrder(file.roots, needsOf).flatMap(withSynonyms)]));
  const homes = new Map<Definition, Listed>();
  // `#include "…"` has no escapes, so some paths cannot be included.
  for (const [file, definitions] of reached)
    if (!/["\\\n\r]|\?\?/.test(file.path))
      for (const each of definitions) if (each.position.source.path === file.unit.realPath) homes.set(each, file);
  const importsOf = (file: Listed): Listed[] => [
    ...new Set(reached.get(file)?.flatMap((each) => homes.get(each) ?? [])),
  ];

  const provided = new Map<Listed, Set<Definition>>();
  const headers = new Map<Listed, Header>();
  for (const group of components(listed, importsOf))
    for (const file of group) {
      const includes = importsOf(file).filter((other) => !group.includes(other));
      const available = new Set(includes.flatMap((other) => [...(provided.get(other) ?? [])]));
      const definitions = reached.get(file)?.filter((each) => !available.has(each)) ?? [];
      provided.set(file, new Set([...available, ...definitions]));
      headers.set(file, {
        path: file.path,
        sourcePath: file.unit.listedPath,
        includes: includes.map(({ path }) => path).sort(compareText),
        forwardDeclarations: forwardDeclarationsFor(definitions),
        definitions,
        exports: file.roots,
        topTypes: topTypesOf(file.roots),
      });
    }
  return listed.map((file) => headers.get(file) as Header);
}
