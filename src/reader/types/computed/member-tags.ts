/** Which annotations of its original a computed member still has. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { annotated, isTypeTag, TYPE_TAGS } from '../../../model/annotations.js';
import { diagnosticAt } from '../../../model/position.js';
import { type Comment, findTag, type Tag, type Type } from '../../../model/schema.js';
import { isArray } from '../../checker/builtins.js';
import { addsValues, isComputed, makesOptional, stepsOfMember, templatesOf } from '../../checker/mapped-types.js';
import { keepsItsType, originalsOf } from '../../checker/properties.js';
import { isClosed } from '../../checker/symbols.js';
import { type Alternative, alternativesOf } from '../../marks/alternatives.js';
import { type Checked, checkedAt } from '../../marks/checked.js';
import { primitiveOf, swallowerOf } from '../../marks/pairing.js';
import { findingsOf } from '../../names/walk.js';
import {
  checkedTypeOf,
  constituentsOf,
  declarationsOf,
  isForeign,
  propertyOf,
  type Reader,
} from '../../program/context.js';
import { childrenOf, isValueMember, membersOf, nameOf, textOfName } from '../../program/nodes.js';
import { annotatedNodeOf } from '../../syntax/annotations.js';
import { commentOf, mergedComment } from '../../syntax/comments.js';
import type { Place } from './place.js';
import { warnOfDoubt } from './refinements.js';

/** A mapped member has the comment of its original, less the tags about a key or a type that it no longer has. */
export function commentOfMember(
  reader: Reader,
  owner: ts.Type,
  property: ts.Symbol,
  nodes: readonly ast.Node[],
): Comment {
  const original = mergedComment(reader, nodes);
  const steps = original.tags.length > 0 ? stepsOfMember(reader, owner, property) : [];
  if (steps.length === 0) return original;
  const isAboutType = (tag: Tag): boolean => isTypeTag(tag) || tag.name === 'default';
  const isRenamed = property.declarations.length === 0;
  const isRetyped = original.tags.some(isAboutType) && !keepsItsType(reader, property, steps);
  // A `Partial` is a patch, in which an absent member must not turn into a value.
  const isOfSchema = nodes.every(isValueMember);
  // A schema's own helpers make its optional members so, and those have a default where that knows whether it was set.
  const keepsDefaults = isOfSchema && reader.edition.tracksDefaults;
  const isPatch = steps.some((step) => makesOptional(step) && !(keepsDefaults && isForeign(reader, step.template)));
  const isWidened = steps.some(addsValues);
  const isIdle = isOfSchema && !keepsDefaults;
  const lost = original.tags.filter((tag) => {
    if (tag.name === 'default') return isRetyped || isPatch || isIdle;
    return tag.name === 'cppName' ? isRenamed : isTypeTag(tag) && (isRetyped || isWidened);
  });
  const idle = isIdle && property.flags & ts.SymbolFlags.Optional ? findTag(original, 'default') : undefined;
  if (idle) reader.diagnostics.push(diagnosticAt('warning', idle.position, '@default changes nothing in a schema'));
  const unmarked = isWidened && !isRetyped ? nodes.filter((node) => !annotatedNodeOf(node)) : [];
  for (const { name, position } of mergedComment(reader, unmarked).tags.filter(isTypeTag))
    reader.diagnostics.push(
      diagnosticAt('warning', position, `@${name} is ignored where a mapped type adds values to this member`),
    );
  return {
    lines: original.lines.filter((line) => !lost.some((tag) => line.split(' ')[0] === `@${tag.name}`)),
    tags: original.tags.filter((tag) => !lost.includes(tag)),
  };
}

/**
 * No mark is on a member whose type is not written, such as one of a schema. `User['age']` gets its annotations from
 * the declaration that the checker reports, and any other way to it gets a warning.
 */
export function withUnmarkedTags(reader: Reader, node: ast.Node, type: Type, place: Place): Type {
  if (unmarkedIn(reader, place).length === 0) return type;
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
  warnOfUnmarked(reader, place);
  return type;
}

/** The tags of a member that the marks show to be on only some of the numbers or strings of a type that is made from it. */
function partialTags(reader: Reader, member: ast.Node, checked: Checked): Tag[] {
  const tags = annotatedNodeOf(member) ? commentOf(reader, member).tags.filter(isTypeTag) : [];
  const isPartial = (tag: Tag, { type, marks, isSwallowed }: Alternative): boolean => {
    const kind = isSwallowed ? swallowerOf(type) : primitiveOf(reader, type);
    const names = kind ? [...TYPE_TAGS[kind === 'string' ? kind : 'number'], ...TYPE_TAGS.custom] : [];
    const hasIt = marks.some((mark) => mark.tags.includes(tag));
    // `@strict` is about the objects that are written at its own place.
    return tag.name === 'strict' ? hasIt : names.includes(tag.name) && !hasIt;
  };
  return tags.filter((tag) => alternativesOf(reader, checked).some((each) => isPartial(tag, each)));
}

/** The bounds of an alias of an array, where a deep helper has built that array anew. */
function lostBounds(reader: Reader, before: Checked, now: Checked): Tag[] {
  if (!constituentsOf(now.type).some((type) => isArray(reader, type))) return [];
  const tagsOn = (checked: Checked): Tag[] =>
    alternativesOf(reader, checked).flatMap(({ marks }) => marks.flatMap(({ tags }) => tags));
  const arrays = alternativesOf(reader, before).filter(({ type }) => isArray(reader, type));
  const lost =
    arrays.length === 1 ? tagsOn(before).filter((tag) => tag.name.endsWith('Items') && !tagsOn(now).includes(tag)) : [];
  return lost.map((tag) => ({ ...tag, mayBeIdle: true }));
}

/** The tags that hold for the whole type of a computed member. Marks bring those that hold for a part of it. */
export function wholeTags(
  reader: Reader,
  owner: ts.Type,
  property: ts.Symbol,
  checked: Checked,
  { tags }: Comment,
): Tag[] {
  if (!isComputed(property) && property.declarations.length < 2) return [...tags];
  const nodes = originalsOf(reader, property).flatMap(declarationsOf);
  const partial = nodes.flatMap((node) => partialTags(reader, node, checked));
  const only = nodes.length === 1 ? annotatedNodeOf(nodes[0] as ast.Node) : undefined;
  const bounds = only && isClosed(reader, only) ? lostBounds(reader, checkedAt(reader, only), checked) : [];
  const steps = bounds.length > 0 ? stepsOfMember(reader, owner, property) : [];
  const isKept = steps.length > 0 && !steps.some(addsValues) && keepsItsType(reader, property, steps);
  return [...tags.filter((tag) => !partial.includes(tag)), ...(isKept ? bounds : [])];
}

/** The members without a written type, but with annotations, that hints look up. */
function unmarkedIn(reader: Reader, { hints }: Place): ast.Node[] {
  const isAnnotated = (member: ast.Node): boolean => commentOf(reader, member).tags.some(isTypeTag);
  return findingsOf(reader, hints).lookedUp.filter((member) => !annotatedNodeOf(member) && isAnnotated(member));
}

export function warnOfUnmarked(reader: Reader, place: Place): void {
  for (const member of unmarkedIn(reader, place))
    warnOfDoubt(reader, place, `the annotation of '${textOfName(nameOf(member))}'`);
}

/** A package's helper may make a member anew, as TypeBox's `Composite` does, and lose the one that it was made from. */
export function warnOfNamesakes(reader: Reader, owner: ts.Type, key: string, place: Place): void {
  if (!templatesOf(owner).some((template) => isForeign(reader, template))) return;
  const objects = findingsOf(reader, place.hints).words.flatMap((each) =>
    typeof each === 'string' ? [] : membersOf(each),
  );
  const namesakes = objects.filter(
    (member) => isValueMember(member) && textOfName(nameOf(member))?.replace(/\?$/, '') === key,
  );
  if (mergedComment(reader, namesakes).tags.some(isTypeTag)) warnOfDoubt(reader, place, `the annotation of '${key}'`);
}
