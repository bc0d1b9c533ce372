/** Traces the alternatives of an instance's union back to those of the generic, such as `T[] | U`. */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { declarationsOf, type Reader, referencedName, symbolAt } from './context.js';
import { type Bindings, type Guide, knownTypeOf } from './guide.js';
import { FAMILIES } from './spellings.js';
import { isClosed, typeArgumentsOf } from './syntax-types.js';
import { constituentsOf } from './unions.js';

export interface Trace {
  /** In source order, each guided by its own syntax. */
  traced: { type: ts.Type; guide: Guide }[];
  /** How many of them come before the first written alternative that could not be traced. */
  gap: number;
  rest: ts.Type[];
}

function writtenAlternatives(node: ast.Node): ast.Node[] {
  if (ast.isParenthesizedTypeNode(node) || ast.isTypeAliasDeclaration(node)) return writtenAlternatives(node.type);
  return ast.isUnionTypeNode(node) ? node.types.flatMap(writtenAlternatives) : [node];
}

/** Whether a type has the outer form of a node that names type parameters. */
function hasFormOf(reader: Reader, type: ts.Type, node: ast.Node): boolean {
  if (ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.ReadonlyKeyword)
    return hasFormOf(reader, type, node.type);
  if (ast.isArrayTypeNode(node)) return type.isObjectType() && reader.checker.isArrayType(type);
  if (ast.isTupleTypeNode(node)) return type.isTupleType();
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  const name = referencedName(node);
  if (!name) return symbol !== undefined && declarationsOf(symbol).includes(node);
  const named = symbolAt(reader, name);
  return named !== undefined && (named === symbol || named === type.getAliasSymbol());
}

/** The one of `types` that a node stands for. Of several with its form, as in `T[] | U[]`, the arguments decide. */
function instanceOf(
  reader: Reader,
  node: ast.Node,
  types: readonly ts.Type[],
  bindings: Bindings,
): ts.Type | undefined {
  const candidates = types.filter((type) => hasFormOf(reader, type, node));
  if (candidates.length < 2) return candidates[0];
  const written = ast.isArrayTypeNode(node) ? [node.elementType] : typeArgumentsOf(node);
  const known = written.map((each) => knownTypeOf(reader, each, bindings));
  const fitting = candidates.filter((type) => {
    const given = type.isTypeReference() ? reader.checker.getTypeArguments(type) : type.getAliasTypeArguments();
    return known.every((each, index) => !each || each.id === given[index]?.id);
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Nothing is traced unless the guide is a union that names a type parameter. */
export function traceAlternatives(reader: Reader, union: ts.UnionType, { nodes, bindings }: Guide): Trace {
  const written = nodes
    .map(writtenAlternatives)
    .find((each) => each.length > 1 && !each.every((node) => isClosed(reader, node)));
  const all = new Set(union.getTypes());
  const left = new Set(all);
  // The `number` of `T | -1 | null` may be a `uinteger`, beside which the -1 still counts.
  const families = FAMILIES.filter(([primitive]) => [...all].some(({ flags }) => flags & primitive));
  const isSwallowed = ({ flags }: ts.Type): boolean => families.some(([, swallowed]) => flags & swallowed);
  const take = (type: ts.Type | undefined): ts.Type | undefined => {
    const parts = type && type !== union ? constituentsOf(type) : [];
    if (parts.length > 0 && parts.every(isSwallowed) && !parts.some((part) => left.has(part))) return type;
    if (!parts.every((part) => all.has(part)) || !parts.some((part) => left.has(part))) return undefined;
    for (const part of parts) left.delete(part);
    return type;
  };
  // Those whose types are known go first, so that `T[]` does not take the array that is `U`.
  const known = (written ?? []).map((node) => ({ node, type: knownTypeOf(reader, node, bindings) }));
  const taken = known.map(({ type }) => take(type));
  const traced: Trace['traced'] = [];
  let gap: number | undefined;
  for (const [index, { node, type: knownType }] of known.entries()) {
    const type = knownType ? taken[index] : take(instanceOf(reader, node, [...left], bindings));
    if (type) traced.push({ type, guide: { nodes: [node], bindings } });
    else gap ??= traced.length;
  }
  return { traced, gap: gap ?? traced.length, rest: [...left] };
}
