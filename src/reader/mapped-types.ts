/** The mapped types that a computed type came through. Their templates, such as `T[K]`, may replace a member's type. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import { annotationOf, declarationsOf, type Reader } from './context.js';

const operands = new WeakMap<ts.Type, ts.Type | undefined>();

/** The template of each mapped type that makes up this type. */
export function templatesOf(type: ts.Type): ast.Node[] {
  if (type.isIntersectionType()) return type.getTypes().flatMap(templatesOf);
  const symbol = type.isMappedType() ? type.getSymbol() : undefined;
  return symbol ? declarationsOf(symbol).flatMap((node) => annotationOf(node) ?? []) : [];
}

function hasInfer(node: ast.Node): boolean {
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
  if (template.isIndexedAccessType()) return template.getObjectType();
  if (depth === 0) return undefined;
  let parts = template.isUnionType() || template.isIntersectionType() ? template.getTypes() : [];
  if (template.isConditionalType()) parts = [template.getCheckType()];
  else if (template.isTypeReference()) parts = reader.checker.getTypeArguments(template);
  for (const part of parts) {
    const operand = operandIn(reader, part, depth - 1);
    if (operand) return operand;
  }
  return undefined;
}

/** The templates that the member `key` of a type came through, the last applied first. */
export function templatesOfKey(reader: Reader, type: ts.Type, key: string, seen = new Set<ts.Type>()): ast.Node[] {
  if (seen.has(type)) return [];
  seen.add(type);
  if (type.isMappedType()) {
    const own = templatesOf(type);
    if (!own.some(passesOn)) return own;
    const operand = cached(operands, type, () => operandIn(reader, type.getTemplateType()));
    return operand ? [...own, ...templatesOfKey(reader, operand, key, seen)] : own;
  }
  const memberOf = (owner: ts.Type): ts.Symbol | undefined => owner.getProperties().find(({ name }) => name === key);
  const target = type.isTypeReference() ? type.getTarget() : type;
  const isInherited = target.isClassOrInterface() && (memberOf(type)?.checkFlags ?? 0) & ts.CheckFlags.Mapped;
  const parts = type.isIntersectionType() ? type.getTypes() : isInherited ? (target.getBaseTypes() ?? []) : [];
  const owners = parts.length > 1 ? parts.filter(memberOf) : parts;
  return owners.flatMap((owner) => templatesOfKey(reader, owner, key, seen));
}
