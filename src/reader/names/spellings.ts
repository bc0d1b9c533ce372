/** The ways in which the source spells a computed type, or some of its alternatives. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached, once } from '../../model/cached.js';
import type { Type } from '../../model/schema.js';
import { namedBy } from '../checker/symbols.js';
import { isSame } from '../marks/alternatives.js';
import { type Checked, checkedAt } from '../marks/checked.js';
import { primitiveOf, swallowerOf } from '../marks/pairing.js';
import { constituentsOf, type Reader } from '../program/context.js';
import { annotationOf } from '../program/nodes.js';
import { readMemberType, readNode } from '../types/written/types.js';
import { givenTypeOf, type Hints } from './hints.js';
import { findingsOf, type Siblings } from './walk.js';

export interface Spelling {
  checked: Checked;
  /** Absent for one that only tells where a primitive stands, in all its refinements. */
  read?: () => Type;
}

const spellings = new WeakMap<Reader, Map<ast.Node, Spelling>>();

function spellingAt(reader: Reader, node: ast.Node): Spelling {
  return cached(
    cached(spellings, reader, () => new Map()),
    node,
    () =>
      ast.isTypeNode(node)
        ? { checked: checkedAt(reader, node), read: () => readNode(reader, node) }
        : {
            checked: checkedAt(reader, annotationOf(node) as ast.Node, true),
            read: () => readMemberType(reader, node),
          },
  );
}

/** A `number` or `string` that several siblings have a part of stands before them all. */
function* sharedPrimitives(
  reader: Reader,
  { nodes, bindings }: Siblings,
  types: readonly ts.Type[],
): Generator<Spelling> {
  for (const flag of [ts.TypeFlags.Number, ts.TypeFlags.String]) {
    const type = types.find(({ flags }) => flags & flag);
    const given = (type ? nodes : []).flatMap((node) =>
      reader.reading.has(node) ? [] : (givenTypeOf(reader, node, bindings)?.type ?? []),
    );
    const isPart = (part: ts.Type): boolean =>
      part === type || swallowerOf(part) === primitiveOf(reader, type as ts.Type);
    const parts = given.flatMap((each) =>
      constituentsOf(each).every(isPart) ? [each] : constituentsOf(each).filter(isPart),
    );
    if (type && parts.length > 1 && parts.includes(type)) yield { checked: { type, marked: () => [] } };
  }
}

/** The spellings that hints lead to and that may be among `types`. One that is being read cannot explain its own result. */
export function* spellingsIn(
  reader: Reader,
  hints: Hints,
  unfolds: boolean,
  types?: readonly ts.Type[],
): Generator<Spelling> {
  const symbols = once(() => new Set(types?.map((type) => (type.isObjectType() ? type.getSymbol() : undefined))));
  // An instance of an interface is only ever that, which spares a round trip for each.
  const isOther = (symbol: ts.Symbol | undefined): boolean =>
    !!types &&
    !!symbol &&
    !!(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) &&
    !symbols().has(symbol);
  for (const each of findingsOf(reader, hints, unfolds).spellings) {
    if ('checked' in each) yield { checked: each.checked, read: () => each.type };
    else if ('bindings' in each) {
      if (types && types.length > 1) yield* sharedPrimitives(reader, each, types);
    } else if (
      !reader.reading.has(ast.isTypeNode(each) ? each : (annotationOf(each) as ast.Node)) &&
      !isOther(namedBy(reader, each))
    )
      yield spellingAt(reader, each);
  }
}

/** Whether a wide union that was not looked into has one of these alternatives. */
export function isFoldedAway(reader: Reader, hints: Hints, types: readonly ts.Type[]): boolean {
  return findingsOf(reader, hints).folded.some((union) => types.some((type) => union.getTypes().includes(type)));
}

/** How to read the first spelling of the very type, if there is one. */
export function spellingOf(reader: Reader, checked: Checked, hints: Hints): (() => Type) | undefined {
  for (const unfolds of isFoldedAway(reader, hints, [checked.type]) ? [false, true] : [false])
    for (const spelling of spellingsIn(reader, hints, unfolds, [checked.type]))
      if (isSame(reader, spelling.checked, checked)) return spelling.read;
  return undefined;
}
