/**
 * `--compiled`: a header declares that the tables of its types exist elsewhere, and a source file beside it holds them.
 * Like its header, each source file stands alone, so a type that two of them reach is merged by the linker.
 */
import path from 'node:path';
import { cached } from '../../model/cached.js';
import {
  type CppType,
  type Definition,
  type Header,
  type Layout,
  partsOfCppType,
  typesOf,
  withoutAliases,
} from '../../model/layout.js';
import { banner } from './header.js';
import { type MacroNames, withoutMacros } from './hosts/set-aside.js';
import { type Lines, paragraphs } from './text.js';
import { absoluteName } from './types.js';

/** What is compiled for a header: each is the end of a macro's name in detail/compiled.hpp, and its arguments. */
export type CompiledParts = (header: Header) => readonly string[];

/** The types that cost enough to be worth it. An alias has no tables of its own name. */
function codecFamily({ shape }: Definition): string | undefined {
  if (shape.kind === 'struct') return 'struct';
  return shape.kind === 'wrapper' ? 'named' : undefined;
}

const within = (type: CppType): CppType[] => [type, ...partsOfCppType(type).flatMap(within)];
const writtenIn = (definition: Definition): CppType[] => typesOf(definition).flatMap(within);

/** The definitions that reach a `@cppType`, which may not be copyable. */
function findCustomised({ headers }: Layout): Set<Definition> {
  const users = new Map<Definition, Definition[]>();
  const found = new Set<Definition>();
  for (const definition of new Set(headers.flatMap(({ definitions }) => definitions))) {
    for (const type of writtenIn(definition)) {
      if (type.kind === 'custom') found.add(definition);
      if (type.kind === 'named') cached(users, type.definition, () => []).push(definition);
    }
  }
  // A set's iterator also comes to what is added meanwhile.
  for (const definition of found) for (const user of users.get(definition) ?? []) found.add(user);
  return found;
}

/** The structs of which another holds an array in place. */
function findItems(definitions: readonly Definition[]): Set<Definition> {
  const fields = definitions.flatMap(({ shape }) => (shape.kind === 'struct' ? shape.fields : []));
  return new Set(
    fields.flatMap(({ type, isOnHeap }) => {
      const plain = withoutAliases(type);
      const item = plain.kind === 'array' && !isOnHeap ? withoutAliases(plain.item) : undefined;
      return item?.kind === 'named' && item.definition.shape.kind === 'struct' ? [item.definition] : [];
    }),
  );
}

export function findCompiledParts(layout: Layout): CompiledParts {
  // Without it, a file may copy and destroy values without being linked with the source file.
  const { hasCompactLayout } = layout.edition;
  const customised = findCustomised(layout);
  const partsOf = (definition: Definition): string[] => {
    const family = codecFamily(definition);
    if (!family) return [];
    const jobs = !hasCompactLayout ? [] : customised.has(definition) ? ['storing'] : ['storing', 'copying'];
    const name = absoluteName(definition);
    return [`CODECS(${family}, ${name})`, ...jobs.map((job) => `TABLE(${job}, ${name})`)];
  };
  const isUnionAlias = (definition: Definition): boolean =>
    definition.shape.kind === 'alias' && writtenIn(definition).some(({ kind }) => kind === 'variant');
  return ({ definitions }) => {
    const own = definitions.flatMap(partsOf);
    if (!hasCompactLayout || own.length === 0) return own;
    const items = findItems(definitions);
    const vectors = definitions.filter((each) => items.has(each) && !customised.has(each));
    own.push(...vectors.map((each) => `VECTOR(${absoluteName(each)})`));
    return ['SHARED(DOCUMENTS)', ...(definitions.some(isUnionAlias) ? ['SHARED(UNIONS)'] : []), ...own];
  };
}

function macroLines(verb: string, macros: MacroNames, parts: readonly string[]): Lines {
  return withoutMacros(
    macros,
    parts.map((part) => `TS2CPP_${verb}_${part}`),
  );
}

/** A header's lines, with the declarations that keep its `parts` out of the files that include it. */
export function declareCodecs(macros: MacroNames, parts: readonly string[], lines: Lines): Lines {
  return paragraphs([lines, ['#include <ts2cpp/json/detail/compiled.hpp>', ...macroLines('DECLARE', macros, parts)]]);
}

/** The path and lines of the source file that holds a header's `parts`. */
export function printCodecs(
  macros: MacroNames,
  parts: readonly string[],
  header: Header,
): { path: string; lines: Lines } {
  return {
    path: header.path.replace(/\.hpp$/, '.cpp'),
    lines: paragraphs([
      [banner(header), `#include "${path.posix.basename(header.path)}"`],
      macroLines('DEFINE', macros, parts),
    ]),
  };
}
