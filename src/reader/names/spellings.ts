/** The ways in which the source spells a computed type, or some of its alternatives. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached, once } from '../../model/cached.js';
import type { Type } from '../../model/schema.js';
import { type Checked, checkedAt, isSame } from '../marks/checked.js';
import type { Reader } from '../program/context.js';
import { annotationOf } from '../program/nodes.js';
import { namedBy } from '../program/symbols.js';
import { readMemberType, readNode } from '../types/written/types.js';
import { findingsOf, type Hints } from './hints.js';

export interface Spelling {
  checked: Checked;
  read(): Type;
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
    else if (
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

/** The first spelling of the very type, if there is one. */
export function spellingOf(reader: Reader, checked: Checked, hints: Hints): Spelling | undefined {
  for (const unfolds of isFoldedAway(reader, hints, [checked.type]) ? [false, true] : [false])
    for (const spelling of spellingsIn(reader, hints, unfolds, [checked.type]))
      if (isSame(reader, spelling.checked, checked)) return spelling;
  return undefined;
}
