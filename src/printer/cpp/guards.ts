/**
 * What lets several headers define one type, and keeps them from taking different types of one name for each other.
 * A guard's name tells types apart roughly, and its value exactly.
 */
import { createHash } from 'node:crypto';
import path from 'node:path';
import { cached } from '../../model/cached.js';
import type { Definition, Header, Layout } from '../../model/layout.js';
import { printDefinition } from './definitions.js';
import { printReflection } from './reflection.js';
import { type Lines, oneLine, stringLiteral } from './text.js';
import { absoluteName, LOCAL, OUTSIDE } from './types.js';

export interface Guard {
  definition: Definition;
  macro: string;
  digest: string;
}

export function hash(lines: readonly string[]): string {
  return createHash('sha256').update(lines.join('\n')).digest('hex').slice(0, 12);
}

function macroName(...words: readonly string[]): string {
  return ['TS2CPP', ...words].join('_').replace(/[^A-Za-z0-9]+/g, '_');
}

/** The code and tables of a definition, in a form that is the same whichever header has it. */
function contentOf(definition: Definition, reflection: Lines): [code: string, tables: string] {
  const { shape } = definition;
  // Headers differ in how much they reach of a namespace that is merged with the struct.
  const bare = 'nested' in shape ? { ...definition, shape: { ...shape, nested: [] } } : definition;
  return [oneLine(printDefinition({ ...OUTSIDE, isBare: true }, bare)).replaceAll(LOCAL, ''), oneLine(reflection)];
}

export function guardOf(definition: Definition, reflection: Lines): Guard {
  const { scope, name } = definition;
  const [code, tables] = contentOf(definition, reflection);
  // Committed headers have these names, so what goes into them must not change.
  const outline = hash([...scope, code.replace(/(?<![\w\P{ASCII}])[\w\P{ASCII}]*::/gu, ''), tables]);
  return { definition, macro: macroName('HAS', name, outline), digest: hash([...scope, code, tables]) };
}

/** Defines a guard together with its type's tables, or else checks that the type that has it is the same. */
export function defineGuard({ definition, macro, digest }: Guard, tables: Lines): Lines {
  const message = `another header has a different ${absoluteName(definition).slice(2)}`;
  return [
    `#ifndef ${macro}`,
    `#define ${macro} 0x${digest}`,
    ...tables,
    `#elif TS2CPP_DIFFERS(${macro}, 0x${digest})`,
    `#error ${stringLiteral(message)}`,
    '#endif',
  ];
}

/** A committed header with a second, guarded copy of its types uses that only if it finds the mark of one of its source files. */
export function markSources(definitions: readonly Definition[]): Lines {
  const stems = definitions.map(({ position }) => path.posix.basename(position.source.path).replace(/\..*/s, ''));
  return [...new Set(stems.map((stem) => `#define ${macroName('FROM', stem)}`))].sort();
}

/** A name of an enclosing namespace finds another type if a header of another run has put one nearer. */
export function checkBorrowed(borrowed: ReadonlyMap<string, Definition>): Lines {
  return [...borrowed].map(([name, definition]) => {
    const message = stringLiteral(`another ${name} hides this one: generate both in one run`);
    return `static_assert(std::is_same_v<${name}, ${absoluteName(definition)}>, ${message});`;
  });
}

const headerDigests = new WeakMap<Header, string>();

function digestOfHeader(layout: Layout, header: Header): string {
  return cached(headerDigests, header, () =>
    hash([
      digestOfIncludes(layout, header),
      ...header.definitions.flatMap((each) => [...each.scope, ...contentOf(each, printReflection(each))]),
    ]),
  );
}

/** GCC's `#pragma once` takes files of one text for one file, even if what each includes is different. */
export function digestOfIncludes(layout: Layout, { includes }: Header): string {
  const included = layout.headers.filter((each) => includes.includes(each.path));
  return hash(included.map((each) => digestOfHeader(layout, each)));
}
