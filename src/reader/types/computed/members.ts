/** One member of an object type that the checker computed. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { annotated, isTypeTag } from '../../../model/annotations.js';
import { diagnosticAt } from '../../../model/position.js';
import { type Comment, findTag, type Member, type Tag, type Type } from '../../../model/schema.js';
import { type Checked, checkedAt, keyOf, partOf, withoutTags } from '../../marks/checked.js';
import { findingsOf, givenTypeOf, type Hints, hintsAt } from '../../names/hints.js';
import {
  checkedTypeOf,
  declarationsOf,
  isInLibrary,
  positionOf,
  propertyOf,
  type Reader,
  touchHelper,
  typeOfSymbol,
} from '../../program/context.js';
import {
  addsValues,
  isComputed,
  isPlainCopy,
  keyTypeOf,
  lookUpIn,
  makesOptional,
  nearStepsOf,
  passesOn,
  type Step,
  stepsOfMember,
  templatesOf,
} from '../../program/mapped-types.js';
import { annotationOf, childrenOf, isValueMember, nameOf, textOfName } from '../../program/nodes.js';
import { isBehaviour, keepsItsType, originalsOf, strictestOf, typeOfProperty } from '../../program/properties.js';
import { isClosed, isSchema, namedBy, symbolDeclaredBy } from '../../program/symbols.js';
import { annotatedNodeOf } from '../../syntax/annotations.js';
import { commentOf, mergedComment } from '../../syntax/comments.js';
import { plainMember } from '../written/interfaces.js';
import { readNode } from '../written/types.js';
import { hintedBy, type Place } from './place.js';
import { lostBounds, partialTags, warnOfDoubt } from './refinements.js';
import { readChecked } from './types.js';

/** A mapped member has the comment of its original, less the tags about a key or a type that it no longer has. */
function commentOfMember(reader: Reader, owner: ts.Type, property: ts.Symbol, nodes: readonly ast.Node[]): Comment {
  const original = mergedComment(reader, nodes);
  const steps = original.tags.length > 0 ? stepsOfMember(reader, owner, property) : [];
  if (steps.length === 0) return original;
  const isAboutType = (tag: Tag): boolean => isTypeTag(tag) || tag.name === 'default';
  const isRenamed = property.declarations.length === 0;
  const isRetyped = original.tags.some(isAboutType) && !keepsItsType(reader, property, steps);
  // A `Partial` is a patch, in which an absent member must not turn into a value.
  const isPatch = steps.some(makesOptional);
  const isWidened = steps.some(addsValues);
  const isOfSchema = nodes.every(isValueMember);
  const lost = original.tags.filter((tag) => {
    if (tag.name === 'default') return isRetyped || isPatch || isOfSchema;
    return tag.name === 'cppName' ? isRenamed : isTypeTag(tag) && (isRetyped || isWidened);
  });
  const idle = isOfSchema && property.flags & ts.SymbolFlags.Optional ? findTag(original, 'default') : undefined;
  if (idle) reader.diagnostics.push(diagnosticAt('warning', idle.position, '@default changes nothing in a schema'));
  return {
    lines: original.lines.filter((line) => !lost.some((tag) => line.split(' ')[0] === `@${tag.name}`)),
    tags: original.tags.filter((tag) => !lost.includes(tag)),
  };
}

/** Whether a member has the very type that it was declared with, give or take the `undefined` of an optional one. */
function isAsDeclared(reader: Reader, checked: Checked, node: ast.Node, optional: boolean): boolean {
  const key = isClosed(reader, node) ? keyOf(reader, checked, optional) : '?';
  return !key.includes('?') && key === keyOf(reader, checkedAt(reader, node, true), optional);
}

/** Binds the type parameters that the checker has filled in for one member: `K` and `T` in `{ [K in keyof T]: T[K] }`. */
function withKnown(reader: Reader, hints: Hints, owner: ts.Type, key: string, steps: readonly Step[]): Hints {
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

const plainProperties = new WeakMap<ts.Symbol, Member>();

export function readMember(reader: Reader, owner: Checked, listed: ts.Symbol, outer: Place): Member {
  // Every type that inherits a plain member has the same one.
  const known = plainProperties.get(listed);
  if (known && reader.membersRead.get(declarationsOf(listed)[0] as ast.Node) === known) return known;
  const property = strictestOf(reader, owner.type, listed);
  const key = property.name;
  const nodes = originalsOf(reader, property).flatMap(declarationsOf);
  const own = nodes.filter((node) => !isInLibrary(reader, node));
  const head = {
    key,
    optional: (listed.flags & ts.SymbolFlags.Optional) !== 0,
    site: { parent: outer.site.parent, member: key },
    comment: commentOfMember(reader, owner.type, property, own),
    position: positionOf(reader, own[0] ?? outer.node),
  };
  if (isBehaviour(reader, property, declarationsOf(property))) return { ...head, type: { kind: 'behaviour' } };

  const written = nodes.flatMap((node) => annotationOf(node) ?? []);
  const only = nodes.length === 1 && own.length === 1 ? written[0] : undefined;
  if (only && !isComputed(property) && isClosed(reader, only) && textOfName(nameOf(only.parent)) !== undefined) {
    const member = plainMember(reader, only.parent);
    if (member.optional !== head.optional) return { ...member, optional: head.optional };
    plainProperties.set(listed, member);
    return member;
  }
  for (const node of nodes) reader.touched.add(node);
  for (const origin of nodes.length > 0 ? nodes.filter(isValueMember) : [key]) reader.origins.add(origin);

  const checked = partOf(reader, owner, (type, view) => typeOfProperty(view, type, key)) as Checked;
  const isInferred =
    isComputed(property) && only !== undefined && isClosed(reader, only) && isSchema(reader, namedBy(reader, only));
  const steps =
    isInferred && templatesOf(owner.type).every(passesOn) ? [] : nearStepsOf(reader, owner.type, property, nodes[0]);
  const isWhole = mergedComment(reader, own).tags.every((tag) => !isTypeTag(tag) || head.comment.tags.includes(tag));
  // A template that only repeats what is written would just cost time.
  const telling = steps.filter((step) => nodes.length === 0 || !isPlainCopy(reader, step));
  if (only && steps.length > 0 && telling.length === 0 && isWhole && isAsDeclared(reader, checked, only, head.optional))
    return { ...head, type: readNode(reader, only) };

  const partial = isComputed(property) ? own.flatMap((node) => partialTags(reader, node, checked)) : [];
  const isKept = only && steps.length > 0 && isClosed(reader, only) && !steps.some(addsValues);
  const bounds = isKept ? lostBounds(reader, checkedAt(reader, only), checked) : [];
  const inherited = bounds.length > 0 && keepsItsType(reader, property, steps) ? bounds : [];
  const applied = [...head.comment.tags.filter((tag) => !partial.includes(tag)), ...inherited];
  for (const node of own.filter(ast.isShorthandPropertyAssignment))
    for (const value of declarationsOf(reader.checker.getShorthandAssignmentValueSymbol(node) ?? property))
      touchHelper(reader, value);
  const initializers = nodes.flatMap((node) => (ast.isPropertyAssignment(node) ? [node.initializer] : []));
  const hinted = hintedBy(reader, outer, [...telling.map(({ template }) => template), ...written, ...initializers]);
  const hints = isInferred
    ? { ...hinted.hints, isShallow: true }
    : withKnown(reader, hinted.hints, owner.type, (originalsOf(reader, property)[0] ?? property).name, telling);
  const node = written.length > 0 ? hinted.node : (own[0] ?? hinted.node);
  const type = readChecked(reader, withoutTags(reader, checked, applied), {
    ...hinted,
    hints,
    site: head.site,
    node,
    applied,
  });
  return { ...head, comment: { ...head.comment, tags: applied }, type };
}

/**
 * No mark is on a member whose type is not written, such as one of a schema. `User['age']` gets its annotations from
 * the declaration that the checker reports, and any other way to it gets a warning.
 */
export function withUnmarkedTags(reader: Reader, node: ast.Node, type: Type, place: Place): Type {
  const isAnnotated = (member: ast.Node): boolean =>
    !annotatedNodeOf(member) && commentOf(reader, member).tags.some(isTypeTag);
  const unmarked = findingsOf(reader, place.hints).lookedUp.filter(isAnnotated);
  if (unmarked.length === 0) return type;
  const [owner, index] = ast.isIndexedAccessTypeNode(node)
    ? childrenOf(node).map((each) => checkedTypeOf(reader, each))
    : [];
  const property = owner && !owner.isUnionType() && index?.isLiteralType() && propertyOf(owner, String(index.value));
  if (owner && property) {
    const nodes = originalsOf(reader, property)
      .flatMap(declarationsOf)
      .filter((each) => !annotatedNodeOf(each));
    return annotated(type, commentOfMember(reader, owner, property, nodes), () => place.site);
  }
  for (const member of unmarked) warnOfDoubt(reader, place, `the annotation of '${textOfName(nameOf(member))}'`);
  return type;
}
