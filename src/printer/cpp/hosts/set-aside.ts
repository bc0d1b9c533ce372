/** Keeps the macros of Qt, Xlib and Windows away from generated names, and gives them back afterwards. */
import type { Definition, Layout } from '../../../model/layout.js';
import { codeOf, type Lines, paragraphs } from '../text.js';
import type { NamespaceIndex } from '../types.js';
import { harmOf, takesArguments, targetsOf } from './known-macros.js';

/** The names of a layout that may be macros. */
export interface MacroNames {
  /** Those that must be set aside in any file that says them. */
  everywhere: ReadonlySet<string>;
  /** Those that must be only in a file that puts a parenthesis after them. */
  called: ReadonlySet<string>;
}

const namesOf = (named: readonly { name: string }[]): string[] => named.map(({ name }) => name);

/** The names that a definition declares, scope by scope. */
function scopesIn({ shape }: Definition): string[][] {
  if (shape.kind === 'struct') return [namesOf([...shape.fields, ...shape.nested])];
  if (shape.kind === 'enum') return [namesOf(shape.enumerators)];
  if (shape.kind === 'method') return [namesOf(shape.nested)];
  if (shape.kind !== 'service') return [];
  return [namesOf([...shape.methods, ...shape.nested]), ...shape.methods.map(({ parameters }) => namesOf(parameters))];
}

/** What a macro may turn a name into without making it one of its `neighbours`, or what it turns one of them into. */
export function freeTargetsOf(name: string, neighbours: Iterable<string>): string[] {
  if (targetsOf(name).length === 0) return [];
  const taken = new Set([...neighbours].flatMap((other) => (other === name ? [] : [other, ...targetsOf(other)])));
  return targetsOf(name).filter((target) => !taken.has(target));
}

/** The names of a definition that second-names.ts cannot leave to a macro that renames them. */
function fixedNamesOf({ scope, name, shape }: Definition): readonly string[] {
  const isDeclaredByHost = scope.length === 0 && !takesArguments(name);
  return isDeclaredByHost || shape.kind === 'handler' || shape.kind === 'clientTemplate' ? [...scope, name] : scope;
}

export function findMacroNames({ definitions, namespace }: Layout, namespaces: NamespaceIndex): MacroNames {
  const scopes = [namespace, ...[...namespaces.values()].map((names) => [...names]), ...definitions.flatMap(scopesIn)];
  const declared = [...new Set(scopes.flat())];
  const contested = scopes.flatMap((names) =>
    names.filter((name) => freeTargetsOf(name, names).length < targetsOf(name).length),
  );
  const fixed = [...namespace, ...definitions.flatMap(fixedNamesOf)].filter((name) => targetsOf(name).length > 0);
  return {
    everywhere: new Set([...declared.filter(harmOf), ...contested, ...fixed]),
    called: new Set(declared.filter(takesArguments)),
  };
}

/**
 * The lines that withdraw macros, and those that give them back. If each is at most a program's own renaming, as in
 * `#define slots slots_`, all stay. `untested` are taken to clash whenever they are defined.
 */
export function setAside(flag: string, names: readonly string[], untested?: ReadonlySet<string>): [Lines, Lines] {
  const tests = names.map((name) =>
    untested?.has(name) ? `defined(${name})` : `(defined(${name}) && TS2CPP_CLASHES(${name}))`,
  );
  const before = [
    ...[...new Set(names.flatMap(targetsOf))].map((target) => `#define TS2CPP_HOST_${target} TS2CPP_MARK`),
    `#if ${tests.join(' || \\\n    ')}`,
    `#define ${flag}`,
    ...names.flatMap((name) => [`#pragma push_macro("${name}")`, `#undef ${name}`]),
    '#endif',
  ];
  return [
    before,
    [`#ifdef ${flag}`, `#undef ${flag}`, ...names.map((name) => `#pragma pop_macro("${name}")`), '#endif'],
  ];
}

/** Code, between the lines that set aside and give back the macros that would harm it. */
export function withoutMacros({ everywhere, called }: MacroNames, lines: Lines): Lines {
  if (everywhere.size + called.size === 0) return lines;
  const words = new Set(codeOf(lines).match(/\w+\(?/g));
  const calls = [...called].filter((name) => words.has(`${name}(`));
  const said = [...everywhere].filter((name) => words.has(name) || words.has(`${name}(`));
  const names = [...new Set([...calls, ...said])].sort();
  if (names.length === 0) return lines;
  const untested = new Set([...calls, ...said.filter((name) => harmOf(name) === 'untestable')]);
  const note = '// Macros that Qt, Xlib or Windows may have of these names are set aside, and given back at the end.';
  const [before, after] = setAside('TS2CPP_MACROS_ASIDE', names, untested);
  return paragraphs([[note, ...before], lines, after]);
}
