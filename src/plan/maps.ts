/** Maps, and the index signatures that hold for some of their keys. */
import { type CppMap, type CppType, type Definition, isSameType, partsOfCppType } from '../model/layout.js';
import { diagnosticAt } from '../model/position.js';
import { type MapType, partsOf, type Site, type Type } from '../model/schema.js';
import { postOrder } from './graph.js';
import { leavesOf } from './leaves.js';
import { define, isSameSite, type Planner } from './planner.js';
import { namedBy, namedIn } from './references.js';
import type { Use } from './types.js';
import { lowerType } from './unions.js';

const isAnything = (type: CppType): boolean => isSameType(type, { kind: 'value' });

/** Whether some key could match both patterns, as far as their fixed ends tell. */
function mayShareKey(left: string, right: string): boolean {
  if (left === '${index}' || right === '${index}') return [left, right].every((each) => /^[-\d$IN]/.test(each));
  const [a, b] = [left, right].map((pattern) => pattern.split(/\$\{\w+\}/)) as [string[], string[]];
  const [headA = '', headB = '', tailA = '', tailB = ''] = [a[0], b[0], a.at(-1), b.at(-1)];
  return (headA.startsWith(headB) || headB.startsWith(headA)) && (tailA.endsWith(tailB) || tailB.endsWith(tailA));
}

function overlap({ keys: left }: MapType, { keys: right }: MapType): boolean {
  return !left || !right || left.some((a) => right.some((b) => mayShareKey(a, b)));
}

/** Whether a value of both types, if it is kept as a `kept`, still has every member that `other` declares. */
function keepsMembers(kept: Type, other: Type, entered: ReadonlySet<Type> = new Set()): boolean {
  if (kept === other || entered.has(kept)) return true;
  const within = (a: Type, b: Type): boolean => keepsMembers(a, b, new Set(entered).add(kept));
  const keeps = (a: Type, b: Type): boolean => {
    if (a.kind !== 'reference' || b.kind !== 'reference')
      return partsOf(a).every((part) => partsOf(b).some((each) => within(part, each)));
    const [mine, theirs] = [a.target.body, b.target.body];
    if (mine === theirs || mine.kind !== 'object' || theirs.kind !== 'object') return true;
    return theirs.members.every(({ key, type }) => {
      const member = mine.members.find((each) => each.key === key);
      return member ? within(member.type, type) : mine.index !== undefined;
    });
  };
  return leavesOf(kept).every((leaf) => {
    const rivals = leavesOf(other).filter(({ kind }) => kind === leaf.kind);
    return rivals.length === 0 || rivals.some((each) => keeps(leaf, each));
  });
}

/** A variant holds one alternative, which is enough only if that has the members of the others. */
function warnOfLostMembers(planner: Planner, signatures: readonly MapType[], { position }: Use): void {
  const losesMembers = (a: MapType, b: MapType): boolean =>
    overlap(a, b) && !keepsMembers(a.value, b.value) && !keepsMembers(b.value, a.value);
  if (!signatures.some((a, index) => signatures.slice(0, index).some((b) => losesMembers(a, b)))) return;
  const message = 'two index signatures give one key different objects, and only the members of one are kept';
  const hint = 'let the type of the narrower signature extend that of the other';
  planner.diagnostics.push(diagnosticAt('warning', position, message, hint));
}

function hasCustomPart(type: CppType): boolean {
  return type.kind === 'custom' || partsOfCppType(type).some(hasCustomPart);
}

/** The tables name a signature's type from outside the user's namespace, where a `@cppType` might mean another. */
function withLastingName(planner: Planner, type: CppType, { site, position }: Use): CppType {
  if (!hasCustomPart(type)) return type;
  return {
    kind: 'named',
    definition: define(planner, { origin: 'inline', site }, position, [], { kind: 'alias', type }),
  };
}

/** What only a signature needs must not compete for the names of the map's own types. */
function nameApart(planner: Planner, map: CppMap, made: readonly Definition[], site: Site): void {
  const left = new Set(made);
  const withinAliases = (each: Definition): Definition[] =>
    left.has(each) && each.shape.kind === 'alias' ? namedBy(each) : [];
  for (const [index, part] of partsOfCppType(map).entries())
    for (const definition of postOrder(namedIn(part), withinAliases)) {
      const naming = left.delete(definition) ? planner.namings.get(definition) : undefined;
      if (index > 0 && naming?.origin === 'inline' && isSameSite(naming.site, site))
        naming.suffix = `Signature${index}${naming.suffix ?? ''}`;
    }
}

export function lowerMap(planner: Planner, { value, keys, signatures = [] }: MapType, use: Use): CppMap {
  const before = planner.namings.size;
  const plain: CppMap = { kind: 'map', value: lowerType(planner, value, use), keys };
  const lowered = signatures.map((each) => lowerMap(planner, each, use)).filter((each) => !isAnything(each.value));
  if (lowered.every((each) => isSameType(each.value, plain.value))) return plain;
  if (!isAnything(plain.value)) warnOfLostMembers(planner, signatures, use);
  const named = lowered.map((each) => ({ ...each, value: withLastingName(planner, each.value, use) }));
  const map = { ...plain, signatures: named };
  nameApart(planner, map, [...planner.namings.keys()].slice(before), use.site);
  return map;
}
