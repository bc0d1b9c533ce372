/** A type of the checker's together with its counterparts in the marked programs, which are walked in step. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached, once } from '../../model/cached.js';
import { hasInfer } from '../checker/mapped-types.js';
import { isClosed, symbolDeclaredBy } from '../checker/symbols.js';
import { argumentsOf, checkedTypeOf, constituentsOf, intersectedIn, type Reader } from '../program/context.js';
import { counterpartOf, markingOf, unwrapped } from './programs.js';

export interface Checked {
  /** What the type is. */
  type: ts.Type;
  /** The same type in each marked program, or undefined where marks have led the checker elsewhere. */
  marked: () => readonly (ts.Type | undefined)[];
}

/** Gets from a type to one of its parts, in the program of `view`. */
export type Selector = (type: ts.Type, view: Reader) => ts.Type | undefined;

/** The type of a node. With `isAnnotated`, that includes the annotations which its host puts on it. */
export function checkedAt(reader: Reader, node: ast.Node, isAnnotated = false): Checked {
  const checked = checkedBy(reader, node, (each, view) => checkedTypeOf(view, isAnnotated ? each : unwrapped(each)));
  if (!ast.isConditionalTypeNode(node) || isAnnotated || hasInfer(node.extendsType) || !isClosed(reader, node))
    return checked;
  // Marks could sway the condition, so the program as written chooses the branch.
  const [given, wanted] = [checkedTypeOf(reader, node.checkType), checkedTypeOf(reader, node.extendsType)];
  const branch = checkedAt(reader, reader.checker.isTypeAssignableTo(given, wanted) ? node.trueType : node.falseType);
  return branch.type === checked.type && !(given.flags & ts.TypeFlags.Any) ? branch : checked;
}

/** The type that `find` gets from a node, in each program. */
export function checkedBy(reader: Reader, node: ast.Node, find: (node: ast.Node, view: Reader) => ts.Type): Checked {
  const marked = (): ts.Type[] =>
    markingOf(reader)
      .views()
      .map((view) => find(counterpartOf(reader, node), view));
  return { type: find(node, reader), marked: once(marked) };
}

/** A part of a type, if it has that part. */
export function partOf(reader: Reader, whole: Checked, select: Selector): Checked | undefined {
  const type = select(whole.type, reader);
  const marked = (): (ts.Type | undefined)[] =>
    whole.marked().map((each, at) => each && select(each, markingOf(reader).views()[at] as Reader));
  return type && { type, marked: once(marked) };
}

const settledTypes = new WeakMap<ts.Type, boolean>();

const markedObjects = new WeakMap<Reader, ReadonlySet<ts.Type> | undefined>();

/** Whether an object may have a mark of its own: it is annotated somewhere, or is an array, which may be built anew. */
function mayHaveMark(reader: Reader, type: ts.Type): boolean {
  const known = cached(markedObjects, reader, () => {
    const nodes = markingOf(reader).marks.flatMap(({ node, families }) => (families.includes('object') ? [node] : []));
    const areClosed = nodes.every((node) => isClosed(reader, node));
    return areClosed ? new Set(nodes.flatMap((node) => constituentsOf(checkedTypeOf(reader, node)))) : undefined;
  });
  return !known || known.has(type) || (type.isTypeReference() && !type.isClassOrInterface());
}

/** Whether a type is the same wherever it is met, so that the marked programs have nothing to add. */
export function isSettled(reader: Reader, type: ts.Type): boolean {
  const { families } = markingOf(reader);
  if (families.size === 0 || type.isLiteralType()) return true;
  if (type.flags & (ts.TypeFlags.Number | ts.TypeFlags.BigInt)) return !families.has('number');
  if (type.flags & ts.TypeFlags.StringLike) return !families.has('string');
  if (!(type.flags & ts.TypeFlags.StructuredType)) return true;
  if (settledTypes.has(type)) return settledTypes.get(type) as boolean;
  // This stands while the parts are looked at, which may lead back here.
  settledTypes.set(type, false);
  const areSettled = (parts: readonly ts.Type[]): boolean => parts.every((part) => isSettled(reader, part));
  let answer = false;
  if (families.has('object') && !type.isUnionType() && mayHaveMark(reader, type)) answer = false;
  else if (type.isUnionType() || type.isIntersectionType()) answer = areSettled(type.getTypes());
  else if (!type.isObjectType()) answer = false;
  else if (type.objectFlags & ts.ObjectFlags.ClassOrInterface) answer = true;
  else if (type.isTypeReference()) answer = areSettled(argumentsOf(reader, type));
  else
    answer = !(type.objectFlags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped | ts.ObjectFlags.ObjectLiteral));
  settledTypes.set(type, answer);
  return answer;
}

/** Unlike its key, this is the same for an intersection whichever alias it was reached by. */
export function identityOf(reader: Reader, checked: Checked): string {
  const types = isSettled(reader, checked.type) ? [checked.type] : [checked.type, checked.marked()[0]];
  return types
    .map(
      (type) =>
        type &&
        intersectedIn(type)
          .map(({ id }) => id)
          .join('&'),
    )
    .join(' ');
}

/** The type that an interface, class or alias declares. */
export function checkedDeclaration(reader: Reader, node: ast.Node): Checked {
  return checkedBy(reader, node, (each, view) => view.checker.getDeclaredTypeOfSymbol(symbolDeclaredBy(view, each)));
}
