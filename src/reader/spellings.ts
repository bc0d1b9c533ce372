/** Reads a type of the checker's as its guide spells it. */

import type * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { nameOfArgument } from '../model/instances.js';
import { partsOf, type Type } from '../model/schema.js';
import { type Place, readChecked } from './checked-types.js';
import { annotationOf, checkedTypeOf, type Reader } from './context.js';
import { siteOf } from './declarations.js';
import { knownTypeOf } from './guide.js';
import { type LookedUp, type Siblings, type Survey, surveyOf } from './survey.js';
import { readMemberType, readNode } from './syntax-types.js';
import { constituentsOf } from './unions.js';

const { TypeFlags } = ts;

/** Each primitive that an alias can refine, and the types that it swallows in a union. */
export const FAMILIES = [
  [TypeFlags.Number, TypeFlags.NumberLike],
  [TypeFlags.String, TypeFlags.StringLike],
] as const;

export interface Spelling {
  checked: ts.Type;
  read(): Type;
}

/** Each place where literals are written gives an enum of its own. */
function hasLiteral(type: Type): boolean {
  return type.kind === 'literal' || partsOf(type).some(hasLiteral);
}

/** `(A | B)['n']` allows what either member does, though the checker sees no more than `number` in both. */
function spellingOfMembers(reader: Reader, { members }: LookedUp): Spelling[] {
  const nodes = members.map((member) => annotationOf(member) as ast.Node);
  const [first] = nodes as [ast.Node];
  const read = (): Type => {
    const alternatives = members.map((member) => readMemberType(reader, member));
    const isSpelledApart =
      new Set(alternatives.map((each) => nameOfArgument(each))).size > 1 && !alternatives.some(hasLiteral);
    const mayDiffer = isSpelledApart || alternatives.some((each) => each.kind === 'union' && each.comment);
    return alternatives.length > 1 && mayDiffer
      ? { kind: 'union', alternatives, site: siteOf(reader, first) }
      : (alternatives[0] as Type);
  };
  return nodes.some((node) => reader.reading.has(node)) ? [] : [{ checked: checkedTypeOf(reader, first), read }];
}

/** To the checker, `uinteger | -1` is `number`. It must not be spelled by the first alternative alone. */
function* spellingsOfFamilies(reader: Reader, { nodes, bindings }: Siblings, place: Place): Generator<Spelling> {
  const known = nodes.flatMap((node) => {
    const type = reader.reading.has(node) ? undefined : knownTypeOf(reader, node, bindings);
    return type ? [{ type, guide: { nodes: [node], bindings } }] : [];
  });
  for (const [primitive, swallowed] of FAMILIES) {
    const family = known.flatMap(({ type, guide }) => {
      const parts = constituentsOf(type).filter(({ flags }) => flags & swallowed);
      // An enum is read by its name, and not value by value.
      const isWhole = parts.length === constituentsOf(type).length;
      return (isWhole ? [type] : parts).map((each) => ({ type: each, guide }));
    });
    const checked = family.find(({ type }) => type.flags & primitive)?.type;
    const read = (): Type => ({
      kind: 'union',
      alternatives: family.map(({ type, guide }) => readChecked(reader, type, { ...place, guide })),
      site: place.site,
    });
    if (checked && family.length > 1) yield { checked, read };
  }
}

export function* spellingsIn(reader: Reader, { spellings }: Survey, place: Place): Generator<Spelling> {
  for (const spelling of spellings) {
    if ('kind' in spelling) {
      if (!reader.reading.has(spelling))
        yield { checked: checkedTypeOf(reader, spelling), read: () => readNode(reader, spelling) };
    } else if ('checked' in spelling) yield { checked: spelling.checked, read: () => spelling.type };
    else if ('members' in spelling) yield* spellingOfMembers(reader, spelling);
    else yield* spellingsOfFamilies(reader, spelling, place);
  }
}

/** Whether a wide union that a survey did not look into has one of these alternatives. */
export function isFoldedAway({ folded }: Survey, types: readonly ts.Type[]): boolean {
  return folded.some((union) => types.some((type) => union.getTypes().includes(type)));
}

/** The type as its guide first spells it, if it does. */
export function spell(reader: Reader, type: ts.Type, place: Place): Type | undefined {
  const { guide } = place;
  for (const unfolds of isFoldedAway(surveyOf(reader, guide), [type]) ? [false, true] : [false])
    for (const { checked, read } of spellingsIn(reader, surveyOf(reader, guide, unfolds), place))
      if (checked.id === type.id) return read();
  return undefined;
}
