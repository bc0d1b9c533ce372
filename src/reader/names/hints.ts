/**
 * The checker sorts unions and members, and forgets most aliases. Hints are the syntax near a computed type, in which its
 * parts may have names and an order. Nothing is evaluated here: what is found counts only where the checker says that it
 * is the very same type, so a hint that misleads costs a name at most.
 */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import type { Type } from '../../model/schema.js';
import { keyTypeOf, lookUpIn, type Step } from '../checker/mapped-types.js';
import { typeOfProperty } from '../checker/properties.js';
import { isClosed, isSchema, namedBy, symbolDeclaredBy } from '../checker/symbols.js';
import { type Checked, checkedAt, partOf } from '../marks/checked.js';
import { constituentsOf, declarationsOf, propertyOf, type Reader, typeOfSymbol } from '../program/context.js';
import { annotationOf, childrenOf } from '../program/nodes.js';

/** A type argument that has been read already. */
export interface Argument {
  checked: Checked;
  type: Type;
}

/** What each type parameter in scope was given. */
export type Bindings = ReadonlyMap<ts.Symbol, Hints>;

export interface Hints {
  nodes: readonly ast.Node[];
  bindings: Bindings;
  argument?: Argument;
  /** What the checker says that a type parameter is here, such as the key of a mapped member. */
  known?: ts.Type;
  /** Set where only closed nodes are worth a look. */
  isShallow?: boolean;
}

export const NO_BINDINGS: Bindings = new Map();

export function hintsAt(...nodes: readonly ast.Node[]): Hints {
  return { nodes, bindings: NO_BINDINGS };
}

/** What a node was given, if it is a type parameter. */
export function bindingOf(reader: Reader, node: ast.Node, bindings: Bindings): Hints | undefined {
  const symbol = namedBy(reader, node);
  return symbol && bindings.get(symbol);
}

/** The type of a node that is closed, of a type parameter that was given one, or of a member of those. */
export function givenTypeOf(reader: Reader, node: ast.Node, bindings: Bindings): Checked | undefined {
  if (isClosed(reader, node)) return checkedAt(reader, node);
  if (ast.isIndexedAccessTypeNode(node)) {
    const [object, index] = childrenOf(node).map((each) => givenTypeOf(reader, each, bindings));
    const key =
      index?.type.isLiteralType() && !isSchema(reader, object?.type.getSymbol()) ? String(index.type.value) : undefined;
    return object && key !== undefined
      ? partOf(reader, object, (type, view) => typeOfProperty(view, type, key))
      : undefined;
  }
  const given = bindingOf(reader, node, bindings);
  const [only] = given?.nodes ?? [];
  if (given?.known && !only) return { type: given.known, marked: () => [] };
  return given?.argument?.checked ?? (given && only && givenTypeOf(reader, only, given.bindings));
}

/** The properties that a look-up may name. The key of a mapped type, unless it is known, may be any that it ranges over. */
export function propertiesAt(
  reader: Reader,
  node: ast.IndexedAccessTypeNode,
  bindings: Bindings,
): [ts.Type, ts.Symbol][] {
  const possible = (part: ast.Node): readonly ts.Type[] => {
    if (ast.isIndexedAccessTypeNode(part) && !isClosed(reader, part))
      return propertiesAt(reader, part, bindings).flatMap(([, each]) => constituentsOf(typeOfSymbol(reader, each)));
    const symbol = namedBy(reader, part);
    const parameter = symbol && declarationsOf(symbol).find(ast.isTypeParameterDeclaration);
    const range = parameter && ast.isMappedTypeNode(parameter.parent) ? parameter.constraint : undefined;
    const given = givenTypeOf(reader, part, bindings) ?? (range && givenTypeOf(reader, range, NO_BINDINGS));
    return given ? constituentsOf(given.type) : [];
  };
  const keys = possible(node.indexType).flatMap((key) => (key.isLiteralType() ? String(key.value) : []));
  const isAny = ast.isTypeOperatorNode(node.indexType);
  return (isAny || keys.length > 0 ? possible(node.objectType) : [])
    .filter((owner) => isClosed(reader, node) || !isSchema(reader, owner.getSymbol()))
    .flatMap((owner) =>
      (isAny ? owner.getProperties() : keys.flatMap((key) => propertyOf(owner, key) ?? [])).map(
        (each): [ts.Type, ts.Symbol] => [owner, each],
      ),
    );
}

/** Binds the type parameters that the checker has filled in for one member: `K` and `T` in `{ [K in keyof T]: T[K] }`. */
export function withKnown(reader: Reader, hints: Hints, owner: ts.Type, key: string, steps: readonly Step[]): Hints {
  const bindings = new Map(hints.bindings);
  const bind = (node: ast.Node | undefined, known: ts.Type | undefined): void => {
    const parameter =
      node && (ast.isTypeParameterDeclaration(node) ? symbolDeclaredBy(reader, node) : namedBy(reader, node));
    const isNews =
      parameter &&
      known &&
      parameter.flags & ts.SymbolFlags.TypeParameter &&
      givenTypeOf(reader, node, bindings)?.type !== known;
    if (isNews) bindings.set(parameter, { ...hintsAt(), known });
  };
  for (const step of steps.filter(({ template }) => !isClosed(reader, template)).reverse()) {
    bind((step.template.parent as ast.MappedTypeNode).typeParameter, keyTypeOf(step, key));
    bind(lookUpIn(step.template)?.objectType, step.operand);
  }
  // In an instance of `{ method: K; result: Results[K] }`, the first member tells what `K` is.
  for (const sibling of steps.length === 0 && hints.nodes.some(lookUpIn) ? owner.getProperties() : []) {
    const node = declarationsOf(sibling)
      .map(annotationOf)
      .find((each) => each && !isClosed(reader, each));
    if (node && typeOfSymbol(reader, sibling).isLiteralType()) bind(node, typeOfSymbol(reader, sibling));
  }
  return { ...hints, bindings };
}

const assignable = new WeakMap<ts.Type, Map<ts.Type, boolean>>();

/** Whether the checker says that nothing which a condition is given meets it. Its false branch then has the better hints. */
export function failsCondition(reader: Reader, node: ast.ConditionalTypeNode, bindings: Bindings): boolean {
  const wanted = givenTypeOf(reader, node.extendsType, bindings)?.type;
  const given = wanted && givenTypeOf(reader, node.checkType, bindings)?.type;
  if (!wanted || !given) return false;
  const known = cached(assignable, wanted, () => new Map());
  const parts = bindingOf(reader, node.checkType, bindings) ? constituentsOf(given) : [given];
  return !parts.some((part) => cached(known, part, () => reader.checker.isTypeAssignableTo(part, wanted)));
}
