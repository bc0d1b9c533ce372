/**
 * The checker sorts unions and members, and forgets most aliases. Hints are the syntax near a computed type, in which its
 * parts may have names and an order. Nothing is evaluated here: what is found counts only where the checker says that it
 * is the very same type, so a hint that misleads costs a name at most.
 */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { isTypeTag } from '../../model/annotations.js';
import { cached, groupBy } from '../../model/cached.js';
import type { Type } from '../../model/schema.js';
import { type Checked, checkedAt, partOf } from '../marks/checked.js';
import {
  checkedTypeOf,
  constituentsOf,
  declarationsOf,
  isForeign,
  propertyOf,
  type Reader,
  symbolAt,
  touchHelper,
  typeOfSymbol,
} from '../program/context.js';
import { markUnresolved } from '../program/errors.js';
import { hasInfer, nearStepsOf } from '../program/mapped-types.js';
import {
  annotationOf,
  baseNodesOf,
  childrenOf,
  isTypeDeclaration,
  literalValueOf,
  nameOf,
  referencedName,
  type TypeDeclarationNode,
  textOfName,
  tupleElementOf,
  typeArgumentsOf,
  writtenAlternatives,
} from '../program/nodes.js';
import { typeOfProperty } from '../program/properties.js';
import {
  isClosed,
  isSchema,
  namedBy,
  symbolDeclaredBy,
  typeDeclarationsOf,
  typeParametersOf,
} from '../program/symbols.js';
import { annotatedNodeOf } from '../syntax/annotations.js';
import { mergedComment } from '../syntax/comments.js';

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

/** The alternatives of a union or of a look-up. */
export type Siblings = Pick<Hints, 'nodes' | 'bindings'>;

/** What a walk over hints has found. */
export interface Findings {
  /** Closed type nodes, members and arguments: wholes before their parts, and otherwise in source order. */
  spellings: (ast.Node | Argument | Siblings)[];
  /** Literals, and nodes with members, in source order. */
  words: (ast.Node | string)[];
  /** The wide unions that were not looked into. */
  folded: ts.UnionType[];
  /** The hints' own bindings, and the first arguments that each generic on the way was given. */
  bindings: Map<ts.Symbol, Hints>;
  /** The members that a look-up or an `infer` names. */
  lookedUp: ast.Node[];
}

interface Walk {
  reader: Reader;
  found: Findings;
  unfolds: boolean;
  /** How many more nodes of generics may be visited. All others are visited once, so the work is linear. */
  budget: { left: number };
  bound: Set<ts.Symbol>;
  /** What has been visited, and whether it was spelled then. */
  visited: Map<ast.Node | Hints, boolean>;
}

/** Many times what a generic of one's own needs. Those of a schema library are endless conditions that name nothing. */
const MOST_OPEN_NODES = 1000;
const COST_OF_CONDITION = { own: 20, foreign: 200 };

/** Looking into a union of hundreds of types at each of its uses takes minutes, and is seldom needed. */
const WIDEST_UNFOLDED_UNION = 24;

const NO_BINDINGS: Bindings = new Map();

const findings = [new WeakMap<Hints, Findings>(), new WeakMap<Hints, Findings>()] as const;

export function hintsAt(...nodes: readonly ast.Node[]): Hints {
  return { nodes, bindings: NO_BINDINGS };
}

function startWalk(reader: Reader, bindings: Bindings, unfolds: boolean, outer?: Walk): Walk {
  const found = { spellings: [], words: [], folded: [], bindings: new Map(bindings), lookedUp: [] };
  const budget = outer?.budget ?? { left: MOST_OPEN_NODES };
  return { reader, found, unfolds, budget, bound: new Set(), visited: new Map(outer?.visited) };
}

/** What hints lead to. With `unfolds`, that includes the alternatives of wide unions. */
export function findingsOf(reader: Reader, hints: Hints, unfolds = false): Findings {
  if (unfolds && findingsOf(reader, hints).folded.length === 0) return findingsOf(reader, hints);
  return cached(findings[unfolds ? 1 : 0], hints, () => {
    const walk = startWalk(reader, hints.bindings, unfolds);
    if (hints.isShallow) walk.budget.left = 0;
    visitHints(walk, hints, true);
    return walk.found;
  });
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

/** The members of an interface, class, enum or object, the parameters that declare one included. */
export function membersOf(node: ast.Node): readonly ast.Node[] {
  const { members, properties } = node as { members?: readonly ast.Node[]; properties?: readonly ast.Node[] };
  return [...(members ?? properties ?? [])].flatMap((member) =>
    ast.isConstructorDeclaration(member) ? member.parameters.filter((each) => each.modifiers) : [member],
  );
}

function isFirstVisit({ visited }: Walk, key: ast.Node | Hints, spell: boolean): boolean {
  if (visited.get(key) || (visited.has(key) && !spell)) return false;
  visited.set(key, spell);
  return true;
}

/** With `spell` false, the nodes are operands that tell the order of the result, but are no part of it. */
function visitHints(walk: Walk, hints: Hints, spell: boolean): void {
  if (!isFirstVisit(walk, hints, spell)) return;
  if (hints.argument && spell) walk.found.spellings.push(hints.argument);
  for (const node of hints.nodes) visit(walk, node, hints.bindings, spell);
}

function visitReference(walk: Walk, node: ast.Node, name: ast.Node, bindings: Bindings, spell: boolean): void {
  const { reader } = walk;
  const symbol = symbolAt(reader, name);
  const given = symbol && bindings.get(symbol);
  if (!symbol) markUnresolved(reader, node);
  if (given) visitHints(walk, given, spell);
  if (!symbol || given) return;
  const written = typeArgumentsOf(node);
  const inner = new Map<ts.Symbol, Hints>();
  for (const [index, parameter] of typeParametersOf(reader, symbol).entries()) {
    const argument = written[index] ?? parameter.defaultType;
    if (!argument) continue;
    const key = symbolDeclaredBy(reader, parameter);
    const hints = { nodes: [argument], bindings: written[index] ? bindings : new Map(inner) };
    inner.set(key, hints);
    if (!walk.bound.has(key)) walk.found.bindings.set(key, hints);
    walk.bound.add(key);
  }
  if (walk.budget.left > 0 || !isSchema(reader, symbol))
    for (const declaration of typeDeclarationsOf(reader, symbol)) visitDeclaration(walk, declaration, inner, spell);
  for (const argument of inner.values()) visitHints(walk, argument, spell);
}

/** The properties that a look-up may name. The key of a mapped type, unless it is known, may be any that it ranges over. */
function propertiesAt(reader: Reader, node: ast.IndexedAccessTypeNode, bindings: Bindings): [ts.Type, ts.Symbol][] {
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

/** Visits some properties of what `owner` stands for, in its order and with the arguments that it gives. */
function visitProperties(walk: Walk, all: [ts.Type, ts.Symbol][], owner: ast.Node, bindings: Bindings, spell: boolean) {
  const { reader } = walk;
  const members = all.flatMap(([, property]) => declarationsOf(property));
  const steps = all.flatMap(([type, property]) =>
    property.declarations.length > 0 ? nearStepsOf(reader, type, property) : [],
  );
  const templates = steps.map(({ template }) => template).filter((each) => !ast.isIndexedAccessTypeNode(each));
  const isPlain = (member: ast.Node): boolean => isClosed(reader, annotationOf(member) ?? member);
  const isSimple = members.length <= 1 && templates.length === 0 && members.every(isPlain);
  const inner = startWalk(reader, isSimple ? NO_BINDINGS : bindings, true, isSimple ? undefined : walk);
  if (!isSimple) visit(inner, owner, bindings, true);
  const written = members.filter(isPlain).flatMap((member) => annotationOf(member) ?? []);
  if (spell && written.length > 1)
    walk.found.spellings.push({
      nodes: [...groupBy(written, (each) => checkedTypeOf(reader, each)).values()].map(([first]) => first as ast.Node),
      bindings,
    });
  const rankOf = (member: ast.Node): number => inner.found.words.indexOf(member.parent) * 2 ** 32 + member.pos;
  for (const node of [...templates, ...members.sort((a, b) => rankOf(a) - rankOf(b))]) {
    if (!isFirstVisit(walk, node, spell)) continue;
    if (spell && !templates.includes(node) && annotatedNodeOf(node) && isPlain(node)) walk.found.spellings.push(node);
    const value = templates.includes(node)
      ? node
      : ast.isPropertyAssignment(node)
        ? node.initializer
        : annotationOf(node);
    if (value) visit(walk, value, inner.found.bindings, spell);
  }
  return members;
}

function visitLookup(walk: Walk, node: ast.IndexedAccessTypeNode, bindings: Bindings, spell: boolean): void {
  const { objectType, indexType } = node;
  // In `{ [K in Keys]: … }[Keys]`, the alternatives are in the order of the keys.
  if (ast.isMappedTypeNode(objectType)) visit(walk, objectType, bindings, false);
  const properties = propertiesAt(walk.reader, node, bindings);
  const members = visitProperties(walk, properties, objectType, bindings, spell);
  if (spell && ast.isLiteralTypeNode(indexType)) walk.found.lookedUp.push(...members);
  const isOpen = !ast.isTypeOperatorNode(indexType) && !givenTypeOf(walk.reader, indexType, bindings);
  if (members.length === 0 ? !isOpen : properties.some(([owner]) => owner.isMappedType()))
    visit(walk, objectType, bindings, spell && members.length === 0);
}

/** No mark is on a literal, so `@open` passes through `T extends { key: infer U }` as through `T['key']`. */
function visitInferred(walk: Walk, { checkType, extendsType }: ast.ConditionalTypeNode, bindings: Bindings): void {
  const { reader } = walk;
  const keys = membersOf(extendsType).flatMap((each) => (hasInfer(each) && textOfName(nameOf(each))) || []);
  const given = keys.length > 0 ? givenTypeOf(reader, checkType, bindings)?.type : undefined;
  const isAnnotated = (member: ast.Node): boolean => {
    const symbols = writtenAlternatives(annotationOf(member) ?? member).flatMap((each) => namedBy(reader, each) ?? []);
    return mergedComment(reader, [member, ...symbols.flatMap(declarationsOf)]).tags.some(isTypeTag);
  };
  const properties = (given ? constituentsOf(given) : [])
    .flatMap((owner) => keys.map((key) => [owner, propertyOf(owner, key)]))
    .filter(
      (pair): pair is [ts.Type, ts.Symbol] => !!pair[1] && declarationsOf(pair[1] as ts.Symbol).some(isAnnotated),
    );
  walk.found.lookedUp.push(...visitProperties(walk, properties, checkType, bindings, true));
}

function visitValue(walk: Walk, symbol: ts.Symbol | undefined, spell: boolean): void {
  for (const node of symbol ? declarationsOf(symbol) : []) {
    const source = annotationOf(node) ?? (node as { initializer?: ast.Node }).initializer;
    if (ast.isEnumDeclaration(node)) walk.found.words.push(node);
    else if (source && !ast.isTypeAliasDeclaration(node) && isFirstVisit(walk, node, spell)) {
      if (ast.isVariableDeclaration(node) && !node.type) touchHelper(walk.reader, node);
      visit(walk, source, NO_BINDINGS, spell);
    }
  }
}

function visitDeclaration(walk: Walk, node: TypeDeclarationNode, bindings: Bindings, spell: boolean): void {
  if (!isFirstVisit(walk, node, spell)) return;
  const { reader, found } = walk;
  const isGeneric = !ast.isEnumDeclaration(node) && node.typeParameters !== undefined;
  touchHelper(reader, node);
  if (!ast.isTypeAliasDeclaration(node)) {
    for (const base of baseNodesOf(node)) visit(walk, base, bindings, false);
    return void found.words.push(node);
  }
  const type = walk.unfolds || isGeneric ? undefined : checkedTypeOf(reader, node.type);
  if (type?.isUnionType() && type.getTypes().length > WIDEST_UNFOLDED_UNION) return void found.folded.push(type);
  // The members of `Pick<T, K>` are in the order of T, though K is what it maps over.
  if (ast.isMappedTypeNode(node.type)) for (const argument of bindings.values()) visitHints(walk, argument, false);
  visit(walk, node.type, bindings, spell);
}

/** ArkType writes a whole union in one string: `"'admin' | 'guest'"`. */
function wordsInLiteral(node: ast.Node): string[] {
  const text = String(literalValueOf(node));
  return [text, ...[...text.matchAll(/(['"])(.*?)\1/g)].map((match) => match[2] as string)];
}

function visit(walk: Walk, node: ast.Node, bindings: Bindings, spell: boolean): void {
  const { reader, found } = walk;
  const all = (nodes: readonly (ast.Node | undefined)[], spellThem = spell): void => {
    for (const each of nodes) if (each) visit(walk, each, bindings, spellThem);
  };
  const isPart =
    ast.isTemplateLiteralTypeSpan(node) ||
    (ast.isTupleTypeNode(node.parent ?? node) && tupleElementOf(node).type !== node);
  const isType = ast.isTypeNode(node) && !isPart;
  if (isType && !isClosed(reader, node)) {
    walk.budget.left -= ast.isConditionalTypeNode(node)
      ? COST_OF_CONDITION[isForeign(reader, node) ? 'foreign' : 'own']
      : 1;
    if (walk.budget.left < 0) return;
  } else if (isType && spell) found.spellings.push(node);
  if (spell && ast.isUnionTypeNode(node)) found.spellings.push({ nodes: node.types, bindings });
  const name = referencedName(node);
  if (name) visitReference(walk, node, name, bindings, spell);
  else if (isTypeDeclaration(node)) visitDeclaration(walk, node, bindings, spell);
  else if (ast.isIndexedAccessTypeNode(node)) visitLookup(walk, node, bindings, spell);
  else if (ast.isTypeQueryNode(node)) {
    const symbol = symbolAt(reader, node.exprName);
    if (symbol) visitValue(walk, symbol, spell);
    else if (checkedTypeOf(reader, node).isErrorType()) markUnresolved(reader, node);
  } else if (ast.isTypeLiteralNode(node) || ast.isObjectLiteralExpression(node)) found.words.push(node);
  else if (ast.isMappedTypeNode(node)) all([node.typeParameter.constraint], false);
  else if (ast.isConditionalTypeNode(node)) {
    all([node.trueType, node.falseType, node.checkType]);
    if (spell) visitInferred(walk, node, bindings);
  } else if (ast.isFunctionTypeNode(node)) all([node.type, ...node.parameters.map(annotationOf)]);
  else if (ast.isCallExpression(node)) all([node.expression, ...node.arguments]);
  else if (ast.isAsExpression(node) || ast.isSatisfiesExpression(node)) all([node.expression]);
  else if (ast.isSpreadElement(node) || ast.isPropertyAccessExpression(node)) all([node.expression]);
  else if (ast.isIdentifier(node) && !ast.isTypeNode(node.parent)) visitValue(walk, symbolAt(reader, node), spell);
  else if (literalValueOf(node) !== undefined) found.words.push(...wordsInLiteral(node));
  else if (isType || isPart || ast.isArrayLiteralExpression(node)) all(childrenOf(node));
}
