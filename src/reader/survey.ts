/** Walks a guide, and finds the ways in which the parts of its type were spelled. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import {
  annotationOf,
  checkedTypeOf,
  declarationsOf,
  nameOf,
  propertyOf,
  type Reader,
  referencedName,
  symbolAt,
} from './context.js';
import {
  isTypeDeclaration,
  symbolDeclaredBy,
  textOfName,
  typeDeclarationsOf,
  typeParametersOf,
} from './declarations.js';
import { markUnresolved } from './errors.js';
import {
  type Argument,
  type Bindings,
  bindingOf,
  failsCondition,
  type Guide,
  keysIn,
  keywordsLast,
  ownersIn,
  possibleTypeOf,
} from './guide.js';
import { baseNodesOf } from './interfaces.js';
import { stepsOfMember } from './mapped-types.js';
import { isClosed, tupleElementOf, typeArgumentsOf } from './syntax-types.js';
import { literalValueOf } from './values.js';

/** The members that an indexed access names and that have one type to the checker, each with its own annotations. */
export interface LookedUp {
  members: readonly ast.Node[];
}

/** Types that were written side by side: the alternatives of a union, or the elements of a tuple or parameter list. */
export interface Siblings {
  nodes: readonly ast.Node[];
  bindings: Bindings;
}

export interface Survey {
  /** Closed type nodes and arguments: wholes before their parts, and otherwise in source order. */
  spellings: (ast.Node | Argument | LookedUp | Siblings)[];
  /** The tuples and parameter lists that were met, in the same order. */
  lists: Siblings[];
  /** Literals and keys, each with its rank in source order. */
  words: Map<string, number>;
  /** The wide unions that were not looked into. */
  folded: ts.UnionType[];
  /** The guide's own bindings, and those of each generic that was met. */
  bindings: Map<ts.Symbol, Guide>;
  /** The mapped types that were met, each with the bindings that it had there. */
  mapped: { node: ast.MappedTypeNode; bindings: Bindings }[];
}

interface Walk {
  reader: Reader;
  found: Survey;
  unfolds: boolean;
  /** The type parameters that this walk has given a meaning. The first one stands. */
  bound: Set<ts.Symbol>;
  /** The interfaces and object types that were met. */
  objects: ast.Node[];
  /** What has been visited, and whether it was spelled then. */
  visited: Map<ast.Node | Guide, boolean>;
}

/** Looking into a union of hundreds of types at each of its uses takes minutes, and is seldom needed. */
const WIDEST_UNFOLDED_UNION = 24;

const surveys = new WeakMap<Guide, Survey>();
const fullSurveys = new WeakMap<Guide, Survey>();

function startWalk(reader: Reader, unfolds: boolean, bindings: Bindings, visited?: Walk['visited']): Walk {
  const found: Survey = {
    spellings: [],
    lists: [],
    words: new Map(),
    folded: [],
    bindings: new Map(bindings),
    mapped: [],
  };
  return { reader, found, unfolds, bound: new Set(), objects: [], visited: new Map(visited) };
}

/** What a guide leads to. With `unfolds`, that includes the alternatives of wide unions. */
export function surveyOf(reader: Reader, guide: Guide, unfolds = false): Survey {
  if (unfolds && surveyOf(reader, guide).folded.length === 0) return surveyOf(reader, guide);
  return cached(unfolds ? fullSurveys : surveys, guide, () => {
    const walk = startWalk(reader, unfolds, guide.bindings);
    visitGuide(walk, guide, true);
    return walk.found;
  });
}

function folds(walk: Walk, node: ast.TypeAliasDeclaration): boolean {
  const type = walk.unfolds || node.typeParameters ? undefined : checkedTypeOf(walk.reader, node.type);
  if (!type?.isUnionType() || type.getTypes().length <= WIDEST_UNFOLDED_UNION) return false;
  walk.found.folded.push(type);
  return true;
}

function addWord({ found }: Walk, word: unknown): void {
  if (word !== undefined && !found.words.has(String(word))) found.words.set(String(word), found.words.size);
}

function isFirstVisit({ visited }: Walk, key: ast.Node | Guide, spell: boolean): boolean {
  if (visited.get(key) || (visited.has(key) && !spell)) return false;
  visited.set(key, spell);
  return true;
}

/** With `spell` false, the nodes are operands that tell the order of the result, but are no part of it. */
function visitGuide(walk: Walk, guide: Guide, spell: boolean): void {
  if (!isFirstVisit(walk, guide, spell)) return;
  if (guide.argument && spell) walk.found.spellings.push(guide.argument);
  for (const node of guide.nodes) visit(walk, node, guide.bindings, spell);
}

function visitMembers(walk: Walk, members: readonly ast.Node[]): void {
  if (members[0]) walk.objects.push(members[0].parent);
  for (const member of members) {
    const name = nameOf(member);
    const computed = name && ast.isComputedPropertyName(name) ? checkedTypeOf(walk.reader, name.expression) : undefined;
    addWord(walk, computed?.isLiteralType() ? computed.value : textOfName(name));
    if (ast.isEnumMember(member) && member.initializer) addWord(walk, literalValueOf(member.initializer));
    if (ast.isConstructorDeclaration(member))
      visitMembers(
        walk,
        member.parameters.filter((each) => each.modifiers),
      );
  }
}

function visitReference(walk: Walk, node: ast.Node, name: ast.Node, bindings: Bindings, spell: boolean): void {
  const { reader } = walk;
  const symbol = symbolAt(reader, name);
  const given = symbol && bindings.get(symbol);
  if (!symbol) markUnresolved(reader, node);
  if (given) visitGuide(walk, given, spell);
  if (!symbol || given) return;
  const written = typeArgumentsOf(node);
  const inner = new Map<ts.Symbol, Guide>();
  for (const [index, parameter] of typeParametersOf(reader, symbol).entries()) {
    const argument = written[index] ?? parameter.defaultType;
    if (!argument) continue;
    const key = symbolDeclaredBy(reader, parameter);
    const guide = { nodes: [argument], bindings: written[index] ? bindings : new Map(inner) };
    inner.set(key, guide);
    if (!walk.bound.has(key)) walk.found.bindings.set(key, guide);
    walk.bound.add(key);
  }
  for (const declaration of typeDeclarationsOf(reader, symbol)) visit(walk, declaration, inner, spell);
  for (const argument of inner.values()) visitGuide(walk, argument, spell);
}

/** The elements that `[A, B][1]` or `[A, B][number]` names, unless a rest element makes a position uncertain. */
function visitElements(walk: Walk, tuple: Guide, index: ts.Type, spell: boolean): void {
  const [list] = spell ? surveyOf(walk.reader, tuple).lists : [];
  if (!list) return;
  const elements = list.nodes.map(tupleElementOf);
  if (!index.isNumberLiteralType()) walk.found.spellings.push({ ...list, nodes: elements.map(({ type }) => type) });
  else if (elements.slice(0, index.value + 1).every(({ use }) => use !== 'rest')) {
    const element = elements[index.value];
    if (element) visit(walk, element.type, list.bindings, spell);
  }
}

function visitIndexedAccess(walk: Walk, node: ast.IndexedAccessTypeNode, bindings: Bindings, spell: boolean): void {
  const { reader } = walk;
  const index = possibleTypeOf(reader, node.indexType, bindings);
  // In `{ [K in Keys]: … }[Keys]`, the alternatives are in the order of the keys.
  if (ast.isMappedTypeNode(node.objectType)) visit(walk, node.objectType, bindings, false);
  const isEveryKey = ast.isTypeOperatorNode(node.indexType) && node.indexType.operator === ast.SyntaxKind.KeyOfKeyword;
  if (!index && !isEveryKey) return;
  const owners = ownersIn(reader, node.objectType, bindings);
  const keys = index ? keysIn(index) : (owners[0]?.getProperties() ?? []).map(({ name }) => name);
  if (index && index.flags & ts.TypeFlags.NumberLike && owners.every((owner) => owner.isTupleType()))
    visitElements(walk, { nodes: [node.objectType], bindings }, index, spell);
  const found = owners.flatMap((owner) =>
    keys.flatMap((key) => {
      const property = propertyOf(reader, owner, key);
      return property && property.declarations.length > 0 ? [{ owner, property }] : [];
    }),
  );
  const members = found.flatMap(({ property }) => declarationsOf(property));
  const steps = found.flatMap(({ owner, property }) => stepsOfMember(reader, owner, property));
  const templates = new Set(steps.map(({ template }) => template).filter((each) => !ast.isIndexedAccessTypeNode(each)));
  const isAnnotated = bindingOf(reader, node.indexType, bindings)?.isAnnotated;
  const isPlain = (member: ast.Node): boolean => {
    const annotation = annotationOf(member);
    return annotation !== undefined && isClosed(reader, annotation);
  };
  // The operand tells only the order of several members, and what their type parameters are.
  const operand = startWalk(reader, true, bindings, walk.visited);
  if (members.length > 1 || templates.size > 0 || !members.every(isPlain))
    visit(operand, node.objectType, bindings, true);
  for (const template of templates)
    if (isFirstVisit(walk, template, spell)) visit(walk, template, operand.found.bindings, spell);
  const rankOf = (member: ast.Node): number => operand.objects.indexOf(member.parent) * 2 ** 32 + member.pos;
  const namesakes = new Map<ts.Type, ast.Node[]>();
  // One of each type, since `integer` and `number | string` have a `number` in common.
  const representatives: ast.Node[] = [];
  if (members.length > 1) walk.found.spellings.push({ nodes: representatives, bindings });
  for (const member of members.sort((a, b) => rankOf(a) - rankOf(b))) {
    if (spell && !isAnnotated && isPlain(member)) {
      const alike = cached(namesakes, checkedTypeOf(reader, annotationOf(member) as ast.Node), () => []);
      if (alike.push(member) === 1) {
        walk.found.spellings.push({ members: alike });
        representatives.push(annotationOf(member) as ast.Node);
      }
    }
    const value = annotationOf(member) ?? (ast.isPropertyAssignment(member) ? member.initializer : undefined);
    if (value && isFirstVisit(walk, member, spell)) visit(walk, value, operand.found.bindings, spell);
  }
  if (members.length === 0) visit(walk, node.objectType, bindings, spell);
  else if (owners.some((owner) => owner.isMappedType())) visit(walk, node.objectType, bindings, false);
}

function visitValue(walk: Walk, symbol: ts.Symbol | undefined, spell: boolean): void {
  for (const node of symbol ? declarationsOf(symbol) : []) {
    const source = annotationOf(node) ?? (node as { initializer?: ast.Node }).initializer;
    if (ast.isEnumDeclaration(node)) visitMembers(walk, node.members);
    else if (source && !ast.isTypeAliasDeclaration(node) && isFirstVisit(walk, node, spell))
      visit(walk, source, new Map(), spell);
  }
}

function visitDeclaration(walk: Walk, node: ast.Node, bindings: Bindings, spell: boolean): void {
  if (!isFirstVisit(walk, node, spell)) {
    if (ast.isTypeAliasDeclaration(node) && ast.isMappedTypeNode(node.type))
      walk.found.mapped.push({ node: node.type, bindings });
    return;
  }
  walk.reader.touched.add(node);
  if (ast.isTypeAliasDeclaration(node) && !folds(walk, node)) {
    // The members of `Pick<T, K>` are in the order of T, though K is what it maps over.
    if (ast.isMappedTypeNode(node.type)) for (const argument of bindings.values()) visitGuide(walk, argument, false);
    visit(walk, node.type, bindings, spell);
  }
  for (const base of baseNodesOf(node)) visit(walk, base, bindings, false);
  visitMembers(walk, (node as { members?: readonly ast.Node[] }).members ?? []);
}

function visit(walk: Walk, node: ast.Node, bindings: Bindings, spell: boolean): void {
  const { reader } = walk;
  const all = (nodes: readonly (ast.Node | undefined)[], spellThem: boolean): void => {
    for (const each of nodes) if (each) visit(walk, each, bindings, spellThem);
  };
  const list = (nodes: readonly ast.Node[]): void => {
    if (spell) walk.found.lists.push({ nodes, bindings });
    all(
      nodes.map((each) => tupleElementOf(each).type),
      spell,
    );
  };
  const isType = ast.isTypeNode(node) && node.kind !== ast.SyntaxKind.TemplateLiteralTypeSpan;
  if (spell && isType && isClosed(reader, node)) walk.found.spellings.push(node);
  if (spell && ast.isUnionTypeNode(node)) walk.found.spellings.push({ nodes: node.types, bindings });
  const name = referencedName(node);
  if (name) visitReference(walk, node, name, bindings, spell);
  else if (isTypeDeclaration(node)) visitDeclaration(walk, node, bindings, spell);
  else if (ast.isIndexedAccessTypeNode(node)) visitIndexedAccess(walk, node, bindings, spell);
  else if (ast.isTypeQueryNode(node)) {
    const symbol = symbolAt(reader, node.exprName);
    if (symbol) visitValue(walk, symbol, spell);
    else if (checkedTypeOf(reader, node).isErrorType()) markUnresolved(reader, node);
  } else if (ast.isTypeLiteralNode(node)) visitMembers(walk, node.members);
  else if (ast.isObjectLiteralExpression(node)) visitMembers(walk, node.properties);
  else if (ast.isTupleTypeNode(node)) list(node.elements);
  else if (ast.isMappedTypeNode(node)) {
    walk.found.mapped.push({ node, bindings });
    all([node.typeParameter.constraint], false);
  } else if (ast.isConditionalTypeNode(node)) {
    const { trueType, falseType, checkType } = node;
    const fails = spell && failsCondition(reader, node, bindings);
    all(fails ? [falseType, checkType, trueType] : [trueType, falseType, checkType], spell);
  } else if (ast.isFunctionTypeNode(node)) {
    all([node.type], spell);
    list(node.parameters.flatMap((each) => annotationOf(each) ?? []));
  } else if (ast.isIntersectionTypeNode(node)) all(keywordsLast(node.types), spell);
  else if (ast.isAsExpression(node) || ast.isSatisfiesExpression(node)) all([node.expression], spell);
  else if (ast.isSpreadElement(node)) all([node.expression], spell);
  else if (ast.isCallExpression(node)) all([node.expression, ...node.arguments], spell);
  else if (ast.isPropertyAccessExpression(node)) all([node.expression], spell);
  else if (ast.isIdentifier(node) && !ast.isTypeNode(node.parent)) visitValue(walk, symbolAt(reader, node), spell);
  else if (literalValueOf(node) !== undefined) addWord(walk, literalValueOf(node));
  else if (isType || ast.isTemplateLiteralTypeSpan(node) || ast.isArrayLiteralExpression(node))
    node.forEachChild((child) => visit(walk, child, bindings, spell));
}
