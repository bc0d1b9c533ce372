/** Which names are macros of Qt, Xlib or Windows, and of what kind. */
import { cached } from '../../../model/cached.js';
import { CALLS, RENAMES, TESTABLE, UNTESTABLE } from './macro-names.js';

function unpack(list: string): string[] {
  let prefix = '';
  return list.split(/\s+/).flatMap((word) => {
    if (word !== '}' && !word.endsWith('{')) return prefix + word;
    prefix = word.slice(0, -1);
    return [];
  });
}

const sets = new Map<string, ReadonlySet<string>>();

function isIn(list: string, name: string): boolean {
  const set = cached(sets, list, () => new Set(unpack(list)));
  return set.has(name) || (name.includes('_') && set.has(name.replace(/^([^_]+_[^_]+_).+/, '$1*')));
}

const renames = new Map(
  unpack(RENAMES).map((entry): [string, string[]] => {
    const [name = '', ...targets] = entry.split('=');
    return [name, targets.length > 0 ? targets : [`${name}A`, `${name}W`]];
  }),
);

/** The other names that a macro of this name may stand for: CreateFileA and CreateFileW for CreateFile. */
export const targetsOf = (name: string): readonly string[] => renames.get(name) ?? [];

/** Whether a macro of this name may take arguments, and so does harm only before a parenthesis. */
export const takesArguments = (name: string): boolean => isIn(CALLS, name);

/** Whether a macro of this name may be no name at all, and if so, whether TS2CPP_CLASHES can tell. */
export function harmOf(name: string): 'testable' | 'untestable' | undefined {
  if (renames.has(name)) return undefined;
  return isIn(UNTESTABLE, name) ? 'untestable' : isIn(TESTABLE, name) ? 'testable' : undefined;
}
