/** One header: its types, each in a guard, then the machinery. */
import path from 'node:path';
import { cached } from '../../model/cached.js';
import {
  type CppType,
  type Definition,
  type Header,
  type Layout,
  partsOfCppType,
  typesOf,
} from '../../model/layout.js';
import { isMethodsShape } from '../../model/methods.js';
import { printDefinition } from './definitions.js';
import { checkBorrowed, defineGuard, digestOfIncludes, type Guard, guardOf, markSources } from './guards.js';
import { secondNames, underOwnName } from './hosts/second-names.js';
import { type MacroNames, withoutMacros } from './hosts/set-aside.js';
import { inNamespaces, type Scoped } from './namespaces.js';
import { enableOperators, offerOperators } from './operators.js';
import { shortenLiterals } from './portable.js';
import { printReflection } from './reflection.js';
import { printSchemaTables } from './schemas.js';
import { block, commentText, type Lines, paragraphs } from './text.js';
import { absoluteName, type NamespaceIndex } from './types.js';

interface Printed extends Scoped {
  definition: Definition;
  reflection: Lines;
  /** An alias needs none, as it may be repeated. */
  guard?: Guard;
}

/** What the definitions of one namespace need of the machinery. */
interface Needs {
  scope: readonly string[];
  definitions: Definition[];
  borrowed: Map<string, Definition>;
}

function print(namespaces: NamespaceIndex, needsByScope: Map<string, Needs>, definition: Definition): Printed {
  const { scope, shape } = definition;
  const needs = cached(needsByScope, scope.join('::'), (): Needs => ({ scope, definitions: [], borrowed: new Map() }));
  const lines = printDefinition({ namespaces, scope, borrowed: needs.borrowed }, definition);
  const reflection = printReflection(definition);
  needs.definitions.push(definition);
  const guard = shape.kind === 'alias' ? undefined : guardOf(definition, reflection);
  return {
    definition,
    scope,
    lines: guard ? [`#ifndef ${guard.macro}`, ...lines, '#endif'] : lines,
    reflection,
    guard,
  };
}

/** The headers that a type needs beyond json.hpp. */
function extraIncludes(type: CppType): readonly string[] {
  if (type.kind === 'date' || type.kind === 'bytes') return [`<ts2cpp/json/${type.kind}.hpp>`];
  return type.kind === 'custom' ? type.includes : partsOfCppType(type).flatMap(extraIncludes);
}

function includesOf(header: Header, hasSchemas: boolean): Lines {
  const relative = (other: string): string => path.posix.relative(`/${path.posix.dirname(header.path)}`, `/${other}`);
  const extra = new Set(header.definitions.flatMap(typesOf).flatMap(extraIncludes));
  const methods = header.definitions.some(({ shape }) => isMethodsShape(shape)) ? ['<ts2cpp/rpc/descriptor.hpp>'] : [];
  const schemas = hasSchemas ? ['<ts2cpp/json/schema.hpp>'] : [];
  return [
    '<ts2cpp/json.hpp>',
    ...schemas,
    ...methods,
    ...extra,
    ...header.includes.map((other) => `"${relative(other)}"`),
  ].map((name) => `#include ${name}`);
}

const OTHER_VERSION = '"this header is from another version of ts2cpp: generate it again"';

/** Each namespace's other names, in the namespace around it. */
function namespaceAliases(namespaces: NamespaceIndex, needs: readonly Needs[]): Scoped[] {
  const aliases = new Map<string, Scoped>();
  for (const { scope: whole } of needs)
    for (const [depth, name] of whole.entries()) {
      const scope = whole.slice(0, depth);
      const lines = secondNames({ namespaces, scope }, name, (second) => `namespace ${second} = ${name};`);
      if (lines.length > 0) aliases.set([...scope, name].join('::'), { scope, lines });
    }
  return [...aliases.values()];
}

/** What a structured binding needs of a struct that derives from a tuple. It comes before the guard is defined. */
function tupleTraits({ definition, guard }: Printed): Lines {
  const { shape } = definition;
  if (!guard || shape.kind !== 'wrapper' || !shape.isConstrained || shape.type.kind !== 'tuple') return [];
  const type = absoluteName(definition);
  const base = `::ts2cpp::json::detail::constrained_base<${type}>`;
  return [
    `#ifndef ${guard.macro}`,
    `template <> struct std::tuple_size<${type}> : std::tuple_size<${base}> {};`,
    `template <std::size_t Index> struct std::tuple_element<Index, ${type}> : std::tuple_element<Index, ${base}> {};`,
    '#endif',
  ];
}

function machinery(
  { edition }: Layout,
  namespaces: NamespaceIndex,
  printed: readonly Printed[],
  needs: readonly Needs[],
): Lines[] {
  const scoped = needs
    .map(({ scope, definitions, borrowed }) => ({
      scope,
      lines: [...offerOperators(edition, definitions), ...checkBorrowed(borrowed)],
    }))
    .filter(({ lines }) => lines.length > 0);
  const tables = printed.flatMap(({ guard, reflection }) => (guard ? defineGuard(guard, reflection) : []));
  return [
    [
      '// The rest of this file is machinery.',
      `static_assert(TS2CPP_SCHEMA_FORMAT == 1, ${OTHER_VERSION});`,
      '#ifndef TS2CPP_BEGIN_GENERATED',
      `#error ${OTHER_VERSION}`,
      '#endif',
      ...markSources(printed.map(({ definition }) => definition)),
    ],
    inNamespaces([...scoped, ...namespaceAliases(namespaces, needs)], { spaced: false }),
    printed.flatMap(tupleTraits),
    tables.length > 0 ? block('namespace ts2cpp::json::detail', tables) : [],
    printed.flatMap(({ guard }) => (guard ? enableOperators(edition, guard) : [])),
  ];
}

/** The first line of every generated file, by which stale ones are recognised. */
export function banner(header: Header): string {
  return `// Generated by ts2cpp from ${commentText(path.basename(header.sourcePath))}. Do not edit.`;
}

function declareAhead(namespaces: NamespaceIndex, { definition: { scope, name }, guard }: Printed): Scoped {
  const lines = underOwnName({ namespaces, scope }, name, [`struct ${name};`]);
  // An older header may have defined the struct under what is here a second name.
  return { scope, lines: guard && lines.length > 1 ? [`#ifndef ${guard.macro}`, ...lines, '#endif'] : lines };
}

export function printHeader(
  layout: Layout,
  namespaces: NamespaceIndex,
  macros: MacroNames,
  header: Header,
  hasSchemas: boolean,
): Lines {
  const needs = new Map<string, Needs>();
  const printed = header.definitions.map((definition) => print(namespaces, needs, definition));
  const alias = { scope: layout.namespace, lines: ['namespace json = ::ts2cpp::json;'] };
  const early = new Set(header.forwardDeclarations);
  const forward = printed.filter((each) => early.has(each.definition)).map((each) => declareAhead(namespaces, each));
  const { arrays, code } = shortenLiterals(
    paragraphs([
      inNamespaces([alias], { spaced: false }),
      inNamespaces(forward, { spaced: false }),
      inNamespaces(printed, { spaced: true, docs: new Map(layout.namespaceDocs) }),
      ...(printed.length > 0 ? machinery(layout, namespaces, printed, [...needs.values()]) : []),
      hasSchemas ? printSchemaTables(layout, printed) : [],
    ]),
  );
  return paragraphs([
    [banner(header), '#pragma once'],
    includesOf(header, hasSchemas),
    arrays,
    withoutMacros(macros, paragraphs([['TS2CPP_BEGIN_GENERATED'], code, ['TS2CPP_END_GENERATED']])),
    header.includes.length > 0 ? [`// Digest of the included types: ${digestOfIncludes(layout, header)}`] : [],
  ]);
}
