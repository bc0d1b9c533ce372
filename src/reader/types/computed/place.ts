/** Where in a computed type the reader is. */
import * as ast from 'typescript/ast';
import type { Reference, Site, Tag } from '../../../model/schema.js';
import { builtinOf } from '../../checker/builtins.js';
import { namedBy } from '../../checker/symbols.js';
import { bindingOf, type Hints } from '../../names/hints.js';
import { findingsOf } from '../../names/walk.js';
import { isInLibrary, type Reader } from '../../program/context.js';
import { annotationOf, childrenOf, typeArgumentsOf } from '../../program/nodes.js';

export interface Place {
  hints: Hints;
  site: Site;
  /** The nearest node in a user's file, for diagnostics. */
  node: ast.Node;
  /** How many computed types enclose this one. */
  depth: number;
  /** The unnamed types that were declared on the way here, by key. */
  unnamed: Map<string, Reference>;
  /** The keys of the types being read, to notice one that contains itself. */
  enclosing: ReadonlySet<string>;
  /** The tags that the member or alias around this place applies, so that their marks need not. */
  applied: readonly Tag[];
}

export function rootPlace(hints: Hints, site: Site, node: ast.Node, depth = 0): Place {
  return { hints, site, node, depth, unnamed: new Map(), enclosing: new Set(), applied: [] };
}

/** The place with other nodes as its hints, and every binding that its own hints lead to. */
export function hintedBy(reader: Reader, place: Place, nodes: readonly ast.Node[]): Place {
  const node = nodes.findLast((each) => !isInLibrary(reader, each)) ?? place.node;
  return {
    ...place,
    node,
    hints: { nodes, bindings: findingsOf(reader, place.hints).bindings },
  };
}

/** The place of one of the `count` items or arguments of a list or map, hinted by its own syntax first. */
export function placeOfItem(reader: Reader, place: Place, index: number, count: number): Place {
  let { hints } = place;
  let [node] = hints.nodes;
  while (node) {
    const given = bindingOf(reader, node, hints.bindings);
    if (given) hints = given;
    else if (!ast.isParenthesizedTypeNode(node) && !ast.isTypeOperatorNode(node) && !ast.isTypeAliasDeclaration(node))
      break;
    node = given ? given.nodes[0] : annotationOf(node);
  }
  const symbol = node && namedBy(reader, node);
  const isList = node && (ast.isArrayTypeNode(node) || ast.isTupleTypeNode(node));
  const items =
    node && isList ? childrenOf(node) : node && symbol && builtinOf(reader, symbol) ? typeArgumentsOf(node) : [];
  const item = items.length === count ? items[index] : undefined;
  return item ? { ...place, hints: { ...hints, nodes: [item, ...hints.nodes] } } : place;
}
