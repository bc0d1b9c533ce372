/** One member of an object type that the checker computed. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { isTypeTag } from '../model/annotations.js';
import { cached } from '../model/cached.js';
import type { Comment, Member, Tag } from '../model/schema.js';
import { builtinOf } from './builtins.js';
import { guidedBy, type Place, readChecked } from './checked-types.js';
import { mergedComment } from './comments.js';
import {
  annotationOf,
  declarationsOf,
  isInLibrary,
  nameOf,
  positionOf,
  type Reader,
  symbolAt,
  typeOfSymbol,
} from './context.js';
import { textOfName } from './declarations.js';
import { keywordsLast } from './guide.js';
import { plainMember } from './interfaces.js';
import {
  addsValues,
  hasOneOriginal,
  isComputed,
  isPlainCopy,
  makesOptional,
  passesOn,
  type Step,
  stepsOfMember,
} from './mapped-types.js';
import { guideOfKey, withSteps } from './member-guides.js';
import { isClosed } from './syntax-types.js';
import { constituentsOf } from './unions.js';

/** What JSON.stringify never writes: methods, symbol keys, and what a class hides or computes. */
function isBehaviour(reader: Reader, property: ts.Symbol, nodes: readonly ast.Node[]): boolean {
  if (
    /^(__@|__#|#)/.test(property.escapedName as string) &&
    !nodes.some((node) => textOfName(nameOf(node)) !== undefined)
  )
    return nodes.length > 0;
  if (property.flags & ts.SymbolFlags.Method) return true;
  // `Pick<File, 'name'>` describes a plain copy, which has the member as its own.
  const isCopy = (property.checkFlags & ts.CheckFlags.Mapped) !== 0;
  return nodes.some((node) => {
    const flags = (node as { modifierFlags?: ast.ModifierFlags }).modifierFlags ?? 0;
    const isAccessor =
      ast.isGetAccessorDeclaration(node) || ast.isSetAccessorDeclaration(node) || flags & ast.ModifierFlags.Accessor;
    const isOfClass = ast.isClassDeclaration(node.parent) || ast.isClassExpression(node.parent);
    const isNative =
      !isCopy &&
      isInLibrary(reader, node) &&
      ast.isInterfaceDeclaration(node.parent) &&
      isNativeObject(reader, node.parent);
    return flags & ast.ModifierFlags.NonPublicAccessibilityModifier || (isAccessor && isOfClass) || isNative;
  });
}

/** Whether a library interface describes an object whose properties live on its prototype. An Error's are its own. */
function isNativeObject(reader: Reader, node: ast.InterfaceDeclaration): boolean {
  const symbol = symbolAt(reader, node.name);
  return symbol !== undefined && symbol.name !== 'Error' && builtinOf(reader, symbol) !== undefined;
}

/** Whether a mapped member still has its type, as in `Partial<T>`, and not another, as in `{ [K in keyof T]: boolean }`. */
function keepsItsType(reader: Reader, property: ts.Symbol, steps: readonly Step[]): boolean {
  const { checker } = reader;
  if (!steps.every((step) => passesOn(step.template) && hasOneOriginal(reader, step))) return false;
  const typeOf = (symbol: ts.Symbol): ts.Type => typeOfSymbol(reader, symbol).getNonNullableType();
  const now = typeOf(property);
  return checker
    .getRootSymbols(property)
    .map(typeOf)
    .some((before) => checker.isTypeAssignableTo(before, now) || checker.isTypeAssignableTo(now, before));
}

/** A mapped member has the comment of its original, less the tags about a key or a type that it no longer has. */
function commentOfMapped(reader: Reader, property: ts.Symbol, steps: readonly Step[], original: Comment): Comment {
  const isAboutType = (tag: Tag): boolean => isTypeTag(tag) || tag.name === 'default';
  const isRenamed = property.declarations.length === 0;
  const isRetyped = original.tags.some(isAboutType) && !keepsItsType(reader, property, steps);
  // A `Partial` is a patch, in which an absent member must not turn into a value.
  const isPatch = steps.some(makesOptional);
  const isWidened = steps.some(addsValues);
  const lost = original.tags.filter((tag) => {
    if (tag.name === 'default') return isRetyped || isPatch;
    return tag.name === 'cppName' ? isRenamed : isTypeTag(tag) && (isRetyped || isWidened);
  });
  return {
    lines: original.lines.filter((line) => !lost.some((tag) => line.split(' ')[0] === `@${tag.name}`)),
    tags: original.tags.filter((tag) => !lost.includes(tag)),
  };
}

const originalMembers = new WeakMap<ts.Symbol, readonly ts.Symbol[]>();

/** A key that `as` has renamed has no declaration, but the checker knows which member it was. */
export function originalsOf(reader: Reader, property: ts.Symbol): readonly ts.Symbol[] {
  if (!(property.checkFlags & ts.CheckFlags.Mapped) || property.declarations.length > 0) return [property];
  return cached(originalMembers, property, () => reader.checker.getRootSymbols(property));
}

export function readMember(reader: Reader, property: ts.Symbol, owner: ts.Type, outer: Place): Member {
  const isMapped = (property.checkFlags & ts.CheckFlags.Mapped) !== 0;
  const steps = stepsOfMember(reader, owner, property);
  const declared = declarationsOf(property);
  const originals = originalsOf(reader, property);
  const nodes = originals.flatMap(declarationsOf);
  const own = nodes.filter((node) => !isInLibrary(reader, node));
  const comment = mergedComment(reader, own);
  const head = {
    key: property.name,
    optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
    site: { parent: outer.site.parent, member: property.name },
    comment: isMapped ? commentOfMapped(reader, property, steps, comment) : comment,
    position: positionOf(reader, own[0] ?? outer.node),
  };
  if (isBehaviour(reader, property, declared)) return { ...head, type: { kind: 'behaviour' } };

  const written = nodes.flatMap((node) => annotationOf(node) ?? []);
  const [only] = nodes;
  if (!isComputed(property) && only && nodes.length === 1 && written[0] && isClosed(reader, written[0])) {
    const member = textOfName(nameOf(only)) === undefined ? undefined : plainMember(reader, only);
    if (member?.optional === head.optional && own.length > 0) return member;
  }
  for (const node of nodes) reader.touched.add(node);
  const initializers = nodes.flatMap((node) => (ast.isPropertyAssignment(node) ? [node.initializer] : []));
  // A template that only repeats what is written would just cost time.
  const telling = steps.filter((step) => nodes.length === 0 || !isPlainCopy(reader, step));
  const guided = guidedBy(reader, outer, [
    ...telling.map(({ template }) => template),
    ...keywordsLast(written),
    ...initializers,
  ]);
  const key = (originals[0] ?? property).name;
  guided.guide = withSteps(reader, guided.guide, telling, key, head.comment.tags.some(isTypeTag));
  const checked = typeOfSymbol(reader, property);
  if (nodes.length === 0 || (isMapped && constituentsOf(checked).some(({ flags }) => flags & ts.TypeFlags.Number)))
    guided.guide = guideOfKey(reader, property.name, outer.guide, guided.guide);
  const place = { ...guided, site: head.site, node: written.length > 0 ? guided.node : (own[0] ?? guided.node) };
  return { ...head, type: readChecked(reader, checked, place) };
}
