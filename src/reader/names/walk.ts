/** Walks over hints, and collects the spellings and words that they lead to. */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { isTypeTag } from '../../model/annotations.js';
import { cached } from '../../model/cached.js';
import { hasInfer, nearStepsOf } from '../checker/mapped-types.js';
import {
  isClosed,
  isSchema,
  namedBy,
  symbolDeclaredBy,
  typeDeclarationsOf,
  typeParametersOf,
} from '../checker/symbols.js';
import {
  checkedTypeOf,
  constituentsOf,
  declarationsOf,
  isForeign,
  propertyOf,
  type Reader,
  resolveAlias,
  symbolAt,
  touchHelper,
} from '../program/context.js';
import { markUnresolved } from '../program/errors.js';
import {
  annotationOf,
  baseNodesOf,
  childrenOf,
  isTypeDeclaration,
  literalValueOf,
  membersOf,
  nameOf,
  referencedName,
  type TypeDeclarationNode,
  textOfName,
  tupleElementOf,
  typeArgumentsOf,
  writtenAlternatives,
} from '../program/nodes.js';
import { annotatedNodeOf } from '../syntax/annotations.js';
import { mergedComment } from '../syntax/comments.js';
import {
  type Argument,
  type Bindings,
  failsCondition,
  givenTypeOf,
  type Hints,
  NO_BINDINGS,
  propertiesAt,
} from './hints.js';

/** The alternatives of a union or of a look-up. */
export type Siblings = Pick<Hints, 'nodes' | 'bindings'>;

/** What a walk over hints has found. */
export interface Findings {
  /** Closed type nodes, members and arguments: wholes before their parts, and otherwise in source order. */
  spellings: (ast.Node | Argument | Siblings)[];
  /** Literals, and nodes with members, in source order. */
  words: (ast.Node | string)[];
  /** The nodes of those literals. */
  literals: ast.Node[];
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
  budget: { left: number; isSpent?: boolean };
  bound: Set<ts.Symbol>;
  /** What has been visited, and whether it was spelled then. */
  visited: Map<ast.Node | Hints, boolean>;
}

/** Many times what a generic of one's own needs. Those of a schema library are endless conditions that name nothing. */
const MOST_OPEN_NODES = 1000;
const COST_OF_CONDITION = { own: 20, foreign: 200 };

/** Looking into a union of hundreds of types at each of its uses takes minutes, and is seldom needed. */
const WIDEST_UNFOLDED_UNION = 24;

const findings = [new WeakMap<Hints, Findings>(), new WeakMap<Hints, Findings>()] as const;

function startWalk(reader: Reader, bindings: Bindings, unfolds: boolean, outer?: Walk): Walk {
  const found = { spellings: [], words: [], literals: [], folded: [], bindings: new Map(bindings), lookedUp: [] };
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
    // The arguments still tell the order, though the way to them was too long.
    if (walk.budget.isSpent && !hints.isShallow)
      for (const each of hints.bindings.values()) if (each.argument) visitHints(walk, each, false);
    return walk.found;
  });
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
  const oneOfEach =
    written.length > 1 ? new Map(written.map((each) => [checkedTypeOf(reader, each), each])) : undefined;
  if (spell && oneOfEach) walk.found.spellings.push({ nodes: [...oneOfEach.values()], bindings });
  for (const template of templates)
    if (isFirstVisit(walk, template, spell)) visit(walk, template, inner.found.bindings, spell);
  const rankOf = (member: ast.Node): number => inner.found.words.indexOf(member.parent) * 2 ** 32 + member.pos;
  for (const member of members
    .sort((a, b) => rankOf(a) - rankOf(b))
    .filter((each) => isFirstVisit(walk, each, spell))) {
    if (spell && annotatedNodeOf(member) && isPlain(member)) walk.found.spellings.push(member);
    const value = ast.isPropertyAssignment(member) ? member.initializer : annotationOf(member);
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
  const isOpen = !ast.isTypeOperatorNode(indexType) && !givenTypeOf(walk.reader, indexType, bindings);
  if (spell && !isOpen && !isForeign(walk.reader, node)) walk.found.lookedUp.push(...members);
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
  const properties = (given ? constituentsOf(given) : []).flatMap((owner) =>
    keys.flatMap((key) => propertyOf(owner, key) ?? []).map((each): [ts.Type, ts.Symbol] => [owner, each]),
  );
  const isDirect = membersOf(extendsType).every((each) => !ast.isTypeLiteralNode(annotationOf(each) ?? each));
  if (isDirect) walk.found.lookedUp.push(...properties.flatMap(([, each]) => declarationsOf(each)));
  visitProperties(
    walk,
    properties.filter(([, each]) => declarationsOf(each).some(isAnnotated)),
    checkType,
    bindings,
    true,
  );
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
  if (!/['"]/.test(text)) return [text];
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
    const cost = ast.isConditionalTypeNode(node) ? COST_OF_CONDITION[isForeign(reader, node) ? 'foreign' : 'own'] : 1;
    walk.budget.isSpent ||= walk.budget.left < cost;
    if (walk.budget.left < cost) return;
    walk.budget.left -= cost;
  } else if (isType && spell) found.spellings.push(node);
  if (spell && ast.isUnionTypeNode(node)) found.spellings.push({ nodes: node.types, bindings });
  const name = referencedName(node);
  if (name) visitReference(walk, node, name, bindings, spell);
  else if (isTypeDeclaration(node)) visitDeclaration(walk, node, bindings, spell);
  else if (ast.isIndexedAccessTypeNode(node)) visitLookup(walk, node, bindings, spell);
  else if (ast.isTypeQueryNode(node)) {
    const symbol = symbolAt(reader, node.exprName);
    // All that `typeof user.infer` says is in `user`.
    const isOfSchema =
      symbol && ast.isQualifiedName(node.exprName) && declarationsOf(symbol).some((each) => isForeign(reader, each));
    if (isOfSchema) visitValue(walk, symbolAt(reader, (node.exprName as ast.QualifiedName).left), spell);
    if (symbol) visitValue(walk, symbol, spell);
    else if (checkedTypeOf(reader, node).isErrorType()) markUnresolved(reader, node);
  } else if (ast.isTypeLiteralNode(node) || ast.isObjectLiteralExpression(node)) found.words.push(node);
  else if (ast.isMappedTypeNode(node)) all([node.typeParameter.constraint], false);
  else if (ast.isConditionalTypeNode(node)) {
    const { trueType, falseType, checkType } = node;
    all(
      spell && failsCondition(reader, node, bindings)
        ? [falseType, checkType, trueType]
        : [trueType, falseType, checkType],
    );
    if (spell) visitInferred(walk, node, bindings);
  } else if (ast.isFunctionTypeNode(node)) all([node.type, ...node.parameters.map(annotationOf)]);
  else if (ast.isCallExpression(node)) all([node.expression, ...node.arguments]);
  else if (ast.isAsExpression(node) || ast.isSatisfiesExpression(node)) all([node.expression]);
  else if (ast.isSpreadElement(node) || ast.isPropertyAccessExpression(node)) all([node.expression]);
  else if (ast.isIdentifier(node) && !ast.isTypeNode(node.parent)) visitValue(walk, symbolAt(reader, node), spell);
  else if (ast.isShorthandPropertyAssignment(node))
    visitValue(walk, resolveAlias(reader, reader.checker.getShorthandAssignmentValueSymbol(node)), spell);
  else if (literalValueOf(node) !== undefined) {
    found.words.push(...wordsInLiteral(node));
    found.literals.push(node);
  } else if (isType || isPart || ast.isArrayLiteralExpression(node)) all(childrenOf(node));
}
