// Types as the checker resolves them, copied into plain objects that may form cycles.
import { ElementFlags, SymbolFlags, TypeFlags } from 'typescript/sync';
import { withProgram } from './checker.js';

const kindsByFlag = [
  [TypeFlags.Any | TypeFlags.Unknown, 'any'],
  [TypeFlags.String, 'string'],
  [TypeFlags.Number, 'number'],
  [TypeFlags.Boolean, 'boolean'],
  [TypeFlags.Undefined | TypeFlags.Void, 'undefined'],
  [TypeFlags.Never | TypeFlags.BigIntLike | TypeFlags.ESSymbolLike, 'never'],
];

function describeTuple({ checker, shapeOf }, type) {
  const items = checker.getTypeArguments(type);
  const elements = type.getTarget().elementFlags.map((flags, index) => ({
    shape: shapeOf(items[index]),
    optional: (flags & ElementFlags.Required) === 0,
    rest: (flags & ElementFlags.Variable) !== 0,
  }));
  return { kind: 'list', elements };
}

/** A value must fit each part of an intersection, even if `any` in one part makes the member read as `any`. */
function typeOfMember(checker, owner, property) {
  const inParts = owner.isIntersectionType() ? owner.getTypes().flatMap((part) => part.getProperties()) : [];
  const namesakes = [property, ...inParts.filter(({ name }) => name === property.name).reverse()];
  const types = namesakes.map((each) => checker.getTypeOfSymbol(each));
  return types.find(({ flags }) => !(flags & TypeFlags.Any)) ?? types[0];
}

function describeObject({ checker, shapeOf }, type) {
  const members = type.getProperties().map((property) => ({
    key: property.name,
    shape: shapeOf(typeOfMember(checker, type, property)),
    optional: (property.flags & SymbolFlags.Optional) !== 0,
  }));
  const indexes = type.getIndexInfos().map(({ keyType, valueType }) => ({
    keys: shapeOf(keyType),
    shape: shapeOf(valueType),
  }));
  return { kind: 'object', members, indexes };
}

function describeIntersection(context, type) {
  if (type.getReducedType().flags & TypeFlags.Never) return { kind: 'never' };
  const isCarrier = (part) =>
    !(part.flags & (TypeFlags.Object | TypeFlags.NonPrimitive)) ||
    part.isTupleType() ||
    context.checker.isArrayType(part);
  const carriers = type.getTypes().filter(isCarrier);
  if (carriers.length === 0) return describeObject(context, type);
  return { kind: 'all', parts: carriers.map(context.shapeOf), isBranded: carriers.length < type.getTypes().length };
}

function describeType(context, type) {
  const { checker, shapeOf, strings } = context;
  if (type.isErrorType()) return { kind: 'unresolved' };
  const kind = kindsByFlag.find(([flags]) => type.flags & flags)?.[1];
  if (kind) return { kind };
  if (type.flags & TypeFlags.Null) return { kind: 'literal', values: [null] };
  if (type.flags & TypeFlags.BooleanLiteral)
    return { kind: 'literal', values: [checker.typeToString(type) === 'true'] };
  if (type.isUnionType()) return { kind: 'union', parts: type.getTypes().map(shapeOf) };
  if (type.isLiteralType()) return { kind: 'literal', values: [type.value] };
  if (type.flags & TypeFlags.StringLike) {
    const values = strings.filter((each) => checker.isTypeAssignableTo(each, type)).map(({ value }) => value);
    return { kind: 'template', values };
  }
  if (type.flags & TypeFlags.NonPrimitive)
    return { kind: 'object', members: [], indexes: [{ keys: { kind: 'string' }, shape: { kind: 'any' } }] };
  if (type.isIntersectionType()) return describeIntersection(context, type);
  if (type.getCallSignatures().length > 0) return { kind: 'function' };
  if (type.isTupleType()) return describeTuple(context, type);
  if (!checker.isArrayType(type)) return describeObject(context, type);
  return { kind: 'list', elements: [{ shape: shapeOf(type.getNumberIndexType()), optional: true, rest: true }] };
}

/** Whether a member of this shape holds only functions, and so is no data. */
function isCode(shape, depth = 0) {
  if (shape.kind !== 'union' && shape.kind !== 'list') return shape.kind === 'function';
  const inner = innerShapes(shape).filter(({ kind }) => kind !== 'undefined');
  return depth < 3 && inner.length > 0 && inner.every((each) => isCode(each, depth + 1));
}

/** The shapes of the named types. That of a template literal type lists those of `knownStrings` that it takes. */
export function shapesOf(prelude, types, knownStrings = []) {
  const query = `type Query = [${types}];\ntype Strings = ${JSON.stringify(knownStrings)};\n${prelude}`;
  return withProgram(query, (program, { statements }) => {
    const { checker } = program.getProject();
    const [roots, strings] = [0, 1].map((index) =>
      statements[index].type.elements.map((node) => checker.getTypeFromTypeNode(node)),
    );
    const shapes = new Map();
    const shapeOf = (type) => {
      if (!shapes.has(type.id)) shapes.set(type.id, { type });
      return shapes.get(type.id);
    };
    const found = roots.map(shapeOf);
    // The loop also visits the entries that it adds.
    for (const shape of shapes.values()) {
      Object.assign(shape, describeType({ checker, shapeOf, strings }, shape.type));
      shape.type = undefined;
    }
    for (const shape of shapes.values()) shape.members &&= shape.members.filter((member) => !isCode(member.shape));
    return found;
  });
}

/** The shapes directly inside a shape. */
export function innerShapes({ parts = [], elements = [], members = [], indexes = [] }) {
  return [...parts, ...[...elements, ...members, ...indexes].map(({ shape }) => shape)];
}

export const alternativesOf = (shape) => (shape.kind === 'union' ? shape.parts : [shape]);
export const memberOf = ({ members }, key) => members.find((member) => member.key === key);

/** Whether an index signature is about this key. */
export function coversKey({ keys }, key) {
  if (keys.kind === 'number') return String(Number(key)) === key;
  return keys.kind === 'string' || (keys.values?.includes(key) ?? false);
}

/** The shapes that the value at a key of an object must all fit. An unknown key has none. */
export function declaredFor(object, key) {
  const member = memberOf(object, key);
  return (member ? [member] : object.indexes.filter((index) => coversKey(index, key))).map(({ shape }) => shape);
}
