/** The mapped types that a computed type came through. Their templates, such as `T[K]`, may replace a member's type. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached, groupBy } from '../../model/cached.js';
import {
  argumentsOf,
  constituentsOf,
  declarationsOf,
  intersectedIn,
  isInLibrary,
  propertyOf,
  type Reader,
} from '../program/context.js';
import { annotationOf, packageOf } from '../program/nodes.js';
import { builtinBaseOf, builtinOf } from './builtins.js';
import { namedBy } from './symbols.js';

/** A mapped type, and the object whose members it maps. */
export interface Step {
  type: ts.MappedType;
  template: ast.Node;
  operand?: ts.Type;
}

const operands = new WeakMap<ts.Type, ts.Type | undefined>();

/** The template of each mapped type that makes up this type. */
export function templatesOf(type: ts.Type): ast.Node[] {
  if (type.isIntersectionType()) return type.getTypes().flatMap(templatesOf);
  const symbol = type.isMappedType() ? type.getSymbol() : undefined;
  return symbol ? declarationsOf(symbol).flatMap((node) => annotationOf(node) ?? []) : [];
}

export function hasInfer(node: ast.Node): boolean {
  return ast.isInferTypeNode(node) || (node.forEachChild(hasInfer) ?? false);
}

/** Whether a template passes on the member's type, as that of `Partial` does and `{ [K in keyof T]: 1 }` does not. */
export function passesOn(node: ast.Node): boolean {
  if (ast.isConditionalTypeNode(node) && !hasInfer(node.extendsType))
    return passesOn(node.trueType) || passesOn(node.falseType);
  return ast.isIndexedAccessTypeNode(node) || (node.forEachChild(passesOn) ?? false);
}

/** The `T` of the `T[K]` in an instantiated template, which may stand in a union, a condition or an argument. */
function operandIn(reader: Reader, template: ts.Type, depth = 3): ts.Type | undefined {
  if (template.isIndexedAccessType()) {
    const object = template.getObjectType();
    const isOpen = intersectedIn(object).some(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive);
    return isOpen ? operandIn(reader, object, depth) : object;
  }
  if (depth === 0) return undefined;
  let parts = template.isUnionType() || template.isIntersectionType() ? template.getTypes() : [];
  if (template.isConditionalType()) parts = [template.getCheckType()];
  else if (template.isTypeReference()) parts = argumentsOf(reader, template);
  else if (template.isMappedType()) parts = template.getAliasTypeArguments();
  for (const part of parts) {
    const operand = operandIn(reader, part, depth - 1);
    if (operand) return operand;
  }
  return undefined;
}

/** The object whose members a mapped type passes on. */
function operandOf(reader: Reader, type: ts.MappedType): ts.Type | undefined {
  return cached(operands, type, () =>
    templatesOf(type).some(lookUpIn) ? operandIn(reader, type.getTemplateType()) : undefined,
  );
}

function stepsOfKey(reader: Reader, type: ts.Type, key: string, isFollowed: (template: ast.Node) => boolean): Step[] {
  const seen = new Set<ts.Type>();
  const visit = (owner: ts.Type): Step[] => {
    if (seen.has(owner)) return [];
    seen.add(owner);
    if (owner.isMappedType()) {
      const [template] = templatesOf(owner).filter(isFollowed);
      const operand = template && operandOf(reader, owner);
      return template
        ? [{ type: owner, template, operand }, ...(operand && passesOn(template) ? visit(operand) : [])]
        : [];
    }
    const target = owner.isTypeReference() ? owner.getTarget() : owner;
    const isInherited = target.isClassOrInterface() && (propertyOf(owner, key)?.checkFlags ?? 0) & ts.CheckFlags.Mapped;
    const parts = owner.isIntersectionType() ? owner.getTypes() : isInherited ? (target.getBaseTypes() ?? []) : [];
    return parts.filter((part) => parts.length === 1 || propertyOf(part, key)).flatMap(visit);
  };
  return visit(type);
}

/** The mapped types that a member of `owner` came through, the last applied first. */
export function stepsOfMember(reader: Reader, owner: ts.Type, property: ts.Symbol): Step[] {
  return isComputed(property) ? stepsOfKey(reader, owner, property.name, () => true) : [];
}

/** The same, up to the first that is a helper of another package than `member`. Those are many, and name nothing. */
export function nearStepsOf(
  reader: Reader,
  owner: ts.Type,
  property: ts.Symbol,
  member = declarationsOf(property)[0],
): Step[] {
  const isNear = (template: ast.Node): boolean =>
    !member || isInLibrary(reader, template) || ['', packageOf(member)].includes(packageOf(template));
  return isComputed(property) ? stepsOfKey(reader, owner, property.name, isNear) : [];
}

export function isComputed({ checkFlags }: ts.Symbol): boolean {
  return (checkFlags & (ts.CheckFlags.Mapped | ts.CheckFlags.SyntheticProperty)) !== 0;
}

const syntaxOf = ({ template }: Step): ast.MappedTypeNode => template.parent as ast.MappedTypeNode;

export function makesOptional(step: Step): boolean {
  const { questionToken } = syntaxOf(step);
  return questionToken !== undefined && questionToken.kind !== ast.SyntaxKind.MinusToken;
}

function isNullishNode(node: ast.Node): boolean {
  const { kind } = ast.isLiteralTypeNode(node) ? node.literal : node;
  return kind === ast.SyntaxKind.NullKeyword || kind === ast.SyntaxKind.UndefinedKeyword;
}

/** Whether a step adds values, as `T[K] | 'auto'` does, which the annotations of the member are not about. */
export function addsValues({ template }: Step): boolean {
  return ast.isUnionTypeNode(template) && template.types.some((node) => !lookUpIn(node) && !isNullishNode(node));
}

/** False where a member's declaration is not the source of its type: in `Pick<A | B, K>` or `{ [K in keyof A]: B[K] }`. */
export function hasOneOriginal(reader: Reader, step: Step): boolean {
  const { template, operand } = step;
  const keys = syntaxOf(step).typeParameter.constraint;
  const isCrossed =
    keys &&
    ast.isTypeOperatorNode(keys) &&
    ast.isIndexedAccessTypeNode(template) &&
    namedBy(reader, keys.type) !== namedBy(reader, template.objectType);
  return !isCrossed && !operand?.isUnionType();
}

/** Whether a type's JSON is not made of its members: it is a primitive or a built-in, perhaps branded or extended. */
function isOpaque(reader: Reader, type: ts.Type): boolean {
  if (type.isIntersectionType()) return type.getTypes().some((part) => isOpaque(reader, part));
  if (!type.isObjectType())
    return !type.isUnionType() && !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.NonPrimitive));
  const symbol = type.getSymbol();
  if (symbol && symbol.name !== 'Error' && builtinOf(reader, symbol)) return true;
  const base = builtinBaseOf(reader, type);
  return base !== undefined && builtinOf(reader, base) !== 'foreign';
}

/** The `Set<T>` of `Readonly<Set<T>>`, or the like. It has only had its methods mapped, and is the same in JSON. */
export function opaqueOperandOf(reader: Reader, type: ts.Type): ts.Type | undefined {
  const [template] = type.isMappedType() ? templatesOf(type) : [];
  const keys = (template?.parent as ast.MappedTypeNode | undefined)?.typeParameter.constraint;
  if (!type.isMappedType() || !template || !keys || !ast.isTypeOperatorNode(keys) || !passesOn(template))
    return undefined;
  // This spares most types two round trips: whatever is opaque has members of the libraries, or none.
  const isBuiltin = (property: ts.Symbol): boolean =>
    declarationsOf(property).some((node) => isInLibrary(reader, node));
  if (type.getProperties().length > 0 && !type.getProperties().some(isBuiltin)) return undefined;
  const operand = operandOf(reader, type);
  if (operand) return isOpaque(reader, operand) ? operand : opaqueOperandOf(reader, operand);
  // `unknown[K]` is simplified away, and leaves an object without members.
  const [first] = type.getProperties().length === 0 ? type.getAliasTypeArguments() : [];
  return first && first.flags & ts.TypeFlags.Unknown && type.getIndexInfos().length === 0 ? first : undefined;
}

/** The first `T[K]` in a node. */
export function lookUpIn(node: ast.Node): ast.IndexedAccessTypeNode | undefined {
  const own = ast.isIndexedAccessTypeNode(node) ? (lookUpIn(node.objectType) ?? node) : undefined;
  return own ?? node.forEachChild(lookUpIn);
}

/** Whether a step gives each member the very type that it was declared with. */
export function isPlainCopy(reader: Reader, step: Step): boolean {
  return lookUpIn(step.template) === step.template && hasOneOriginal(reader, step);
}

const keyTypes = new WeakMap<ts.Type, Map<string, ts.Type[]>>();

/** The type of one of the keys that a step ranges over. */
export function keyTypeOf({ type }: Step, key: string): ts.Type | undefined {
  const byKey = () =>
    groupBy(constituentsOf(type.getConstraintType()), (each) => String((each as ts.LiteralType).value));
  return cached(keyTypes, type, byKey).get(key)?.[0];
}
