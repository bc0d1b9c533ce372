/** Types that the checker keeps apart only because two calls inferred them. */
import { type Comment, type Declaration, partsOf, type Type } from '../../model/schema.js';
import type { Reader } from '../program/context.js';
import { inferredBodyOf } from './fit.js';

const tagsOf = (comment?: Comment): string[][] => comment?.tags.map(({ name, text }) => [name, text]) ?? [];

/** All that a type says besides its parts. */
function outlineOf(type: Type): string {
  if (type.kind === 'union') return JSON.stringify([type.kind, tagsOf(type.comment)]);
  if (type.kind === 'literal') return JSON.stringify([type.kind, type.value, type.enumerator?.name]);
  const list =
    type.kind === 'tuple' ? type.elements.map(({ use }) => use) : type.kind === 'map' && [type.keys, type.keyTypes];
  return JSON.stringify([list, Object.entries(type).filter(([, value]) => typeof value !== 'object')]);
}

/** Whether two types have the same parts, keys and annotations at every depth. */
export function areTwins(reader: Reader, left: Type, right: Type): boolean {
  const assumed = new Map<Declaration, Declaration>();
  const allAlike = (some: readonly Type[], others: readonly Type[]): boolean =>
    some.length === others.length && some.every((each, at) => alike(each, others[at] as Type));
  const contentsOf = (declaration: Declaration): { outline: string; parts: Type[] } | undefined => {
    const body = declaration.origin === 'inline' ? inferredBodyOf(reader, declaration) : undefined;
    if (body?.kind !== 'object') return undefined;
    return {
      outline: JSON.stringify(body.members.map(({ key, optional, comment }) => [key, optional, tagsOf(comment)])),
      parts: [...body.members.map(({ type }) => type), ...(body.index ? [body.index] : [])],
    };
  };
  const alike = (a: Type, b: Type): boolean => {
    if (a.kind !== 'reference' || b.kind !== 'reference')
      return outlineOf(a) === outlineOf(b) && allAlike(partsOf(a), partsOf(b));
    if (a.target === b.target) return true;
    if (assumed.has(a.target)) return assumed.get(a.target) === b.target;
    assumed.set(a.target, b.target);
    const [one, other] = [contentsOf(a.target), contentsOf(b.target)];
    return !!one && one.outline === other?.outline && allAlike(one.parts, other.parts);
  };
  return alike(left, right);
}
