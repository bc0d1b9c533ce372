/** One member of an object type that the checker computed. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { isTypeTag } from '../../../model/annotations.js';
import type { Member } from '../../../model/schema.js';
import {
  isComputed,
  isPlainCopy,
  lookUpIn,
  nearStepsOf,
  passesOn,
  stepsOfMember,
  templatesOf,
} from '../../checker/mapped-types.js';
import { isBehaviour, isHandedOn, originalsOf, strictestOf, typeOfProperty } from '../../checker/properties.js';
import { isClosed, isSchema, namedBy } from '../../checker/symbols.js';
import { distrusted, keyOf, withoutTags } from '../../marks/alternatives.js';
import { type Checked, checkedAt, partOf } from '../../marks/checked.js';
import { markingOf } from '../../marks/programs.js';
import { withKnown } from '../../names/hints.js';
import {
  checkedTypeOf,
  declarationsOf,
  isInLibrary,
  positionOf,
  type Reader,
  touchHelper,
} from '../../program/context.js';
import { annotationOf, isValueMember, nameOf, textOfName } from '../../program/nodes.js';
import { origins } from '../../schemas/origins.js';
import { mergedComment } from '../../syntax/comments.js';
import { plainMember } from '../written/interfaces.js';
import { readNode } from '../written/types.js';
import { commentOfMember, warnOfNamesakes, warnOfUnmarked, wholeTags } from './member-tags.js';
import { hintedBy, type Place } from './place.js';
import { readChecked } from './types.js';

/** Whether a copied member has the very type that it was declared with, give or take the `undefined` of an optional one. */
function isAsDeclared(reader: Reader, owner: ts.Type, property: ts.Symbol, checked: Checked, node: ast.Node): boolean {
  const optional = (property.flags & ts.SymbolFlags.Optional) !== 0;
  const key = keyOf(reader, checked, optional);
  // Where the marks are lost, the steps must show that nothing else could have come of it.
  const isSure =
    !key.includes('?') || stepsOfMember(reader, owner, property).every((step) => isPlainCopy(reader, step));
  return isSure && key === keyOf(reader, checkedAt(reader, node, true), optional);
}

/** The expressions that members are given. The constant behind `{ age }` is noted, so that its annotations are looked at. */
function valuesOf(reader: Reader, members: readonly ast.Node[]): ast.Node[] {
  const constants = members
    .filter(ast.isShorthandPropertyAssignment)
    .flatMap((node) => reader.checker.getShorthandAssignmentValueSymbol(node) ?? []);
  for (const node of constants.flatMap(declarationsOf).filter(ast.isVariableDeclaration)) touchHelper(reader, node);
  const shorthands = reader.edition.hasChosenNames ? members.filter(ast.isShorthandPropertyAssignment) : [];
  return [...members.filter(ast.isPropertyAssignment).map(({ initializer }) => initializer), ...shorthands];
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
  if (reader.edition.readsSchemaCalls) origins.set(head.position, { owner: owner.type, property });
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
    isComputed(property) && !!only && isClosed(reader, only) && isSchema(reader, namedBy(reader, only));
  const steps =
    isInferred && templatesOf(owner.type).every(passesOn) ? [] : nearStepsOf(reader, owner.type, property, nodes[0]);
  // A template that only repeats what is written would just cost time.
  const telling = steps.filter((step) => nodes.length === 0 || !isPlainCopy(reader, step));
  const applied = wholeTags(reader, owner.type, property, checked, head.comment);
  const isCopy =
    steps.length > 0 &&
    telling.length === 0 &&
    mergedComment(reader, own).tags.every((tag) => !isTypeTag(tag) || applied.includes(tag));
  if (only && isCopy && isClosed(reader, only) && isAsDeclared(reader, owner.type, property, checked, only))
    return { ...head, type: readNode(reader, only) };

  const hinted = hintedBy(reader, outer, [
    ...telling.map(({ template }) => template),
    ...written,
    ...valuesOf(reader, nodes),
  ]);
  const original = originalsOf(reader, property)[0]?.name ?? key;
  const hints = isInferred
    ? { ...hinted.hints, isShallow: true }
    : withKnown(reader, hinted.hints, owner.type, original, telling);
  const place = { ...hinted, hints, applied, site: head.site, node: (written.length === 0 && own[0]) || hinted.node };
  if (written.some((node) => !isClosed(reader, node) && lookUpIn(node))) warnOfUnmarked(reader, place);
  if (nodes.length === 0) warnOfNamesakes(reader, owner.type, key, outer);
  const isOfCode = (node: ast.Node): boolean =>
    !annotationOf(node) &&
    (!isComputed(property) || !checkedTypeOf(reader, node).isObjectType()) &&
    !isHandedOn(reader, node);
  const isDistrusted = markingOf(reader).marks.length > 0 && own.some(isOfCode);
  const told = withoutTags(reader, checked, applied);
  const type = readChecked(reader, isDistrusted ? distrusted(reader, told) : told, place);
  return { ...head, comment: { ...head.comment, tags: applied }, type, isInferred: own.some(isValueMember) };
}
