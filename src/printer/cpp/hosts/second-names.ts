/**
 * For macros that only rename, as <windows.h> turns CreateFile into CreateFileA or CreateFileW. A program's own code is
 * renamed too, so such a macro is left to do its work. Where it is not defined yet, the other names are added.
 */
import type { Definition } from '../../../model/layout.js';
import type { Lines } from '../text.js';
import { absoluteName, LOCAL, type Viewpoint } from '../types.js';
import { freeTargetsOf, setAside } from './set-aside.js';

/** The declarations of what a macro may make of a name. `declare` gives that of one. */
export function secondNames(view: Viewpoint, name: string, declare: (second: string) => string | Lines): Lines {
  if (view.isBare) return [];
  // The macro's own library declares those names globally.
  const neighbours = view.members ?? (view.scope.length > 0 ? view.namespaces.get(view.scope.join('::')) : undefined);
  const seconds = neighbours ? freeTargetsOf(name, neighbours) : [];
  return seconds.length > 0 ? [`#ifndef ${name}`, ...seconds.flatMap(declare), '#endif'] : [];
}

export function secondTypeNames(view: Viewpoint, name: string): Lines {
  return secondNames(view, name, (second) => `using ${second} = ${name};`);
}

export function secondConstantNames(view: Viewpoint, name: string): Lines {
  const storage = view.members ? 'static' : 'inline';
  return secondNames(view, name, (second) => `${LOCAL}${storage} constexpr auto ${second} = ${name};`);
}

/** A declaration that the macro does not reach, so that the type is the same one in every translation unit. */
export function underOwnName(view: Viewpoint, name: string, declaration: Lines, head: Lines = []): Lines {
  const seconds = secondTypeNames(view, name);
  if (seconds.length === 0) return [...declaration, ...head];
  const [before, after] = setAside('TS2CPP_NAME_ASIDE', [name]);
  return [...before, ...declaration, ...seconds, ...head, ...after];
}

/** The same for a struct. Its body may need the second names, and its members are left to the macro. */
export function structUnderOwnName(view: Viewpoint, name: string, comment: Lines, struct: Lines): Lines {
  if (secondTypeNames(view, name).length === 0) return [...comment, ...struct];
  return [...underOwnName(view, name, [`struct ${name};`], [...comment, ...struct.slice(0, 1)]), ...struct.slice(1)];
}

/** The lines by which a struct offers what a namespace of its name exports. */
export function offeredNames(view: Viewpoint, nested: readonly Definition[]): Lines[] {
  return nested.map((each) =>
    each.shape.kind === 'constant'
      ? [`${LOCAL}static constexpr auto ${each.name} = ${absoluteName(each)};`, ...secondConstantNames(view, each.name)]
      : [`using ${each.name} = ${absoluteName(each)};`, ...secondTypeNames(view, each.name)],
  );
}
