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

/** Likewise for index signatures. */
function signaturesOf(owner) {
  const isAny = ({ valueType }) => valueType.flags & TypeFlags.Any;
  const inParts = owner.isIntersectionType() ? owner.getTypes().flatMap((part) => part.getIndexInfos()) : [];
  return owner.getIndexInfos().flatMap((merged) => {
    const namesakes = inParts.filter((each) => each.keyType.id === merged.keyType.id && !isAny(each));
    return isAny(merged) && namesakes.length > 0 ? namesakes.map((each) => ({ ...each, isBesideAny: true })) : merged;
  });
}

function describeObject({ checker, shapeOf }, type) {
  const members = type.getProperties().map((property) => ({
    key: property.name,
    shape: shapeOf(typeOfMember(checker, type, property)),
    optional: (property.flags & SymbolFlags.Optional) !== 0,
  }));
  const indexes = signaturesOf(type).map(({ keyType, valueType, isBesideAny }) => ({
    isBesideAny,
    keys: shapeOf(keyType),
    shape: shapeOf(valueType),
  }));
  return { kind: 'object', members, indexes };
}

/** Parts of which some are no objects, and carry the value. The objects are brands until settleBrand() has seen them. */
export function intersectionOf(parts, isCarrier, shapeOf) {
  const brands = parts.filter((part) => !isCarrier(part)).map(shapeOf);
  return { kind: 'all', parts: parts.filter(isCarrier).map(shapeOf), brands };
}

/** No string is an `Account`. A real object type has a required member with a plain name that holds data. */
export function settleBrand(shape) {
  const members = shape.brands?.flatMap((brand) => brand.members ?? []) ?? [];
  const isReal = (member) =>
    !member.optional && /^[\p{L}\p{N}]/u.test(member.key) && !/^(literal|any|never|undefined)$/.test(member.shape.kind);
  // `T[] & { 1: T }` is a tuple, which is not worked out here.
  if (members.some(({ key }) => /^\d/.test(key)) && shape.parts[0].kind === 'list') shape.kind = 'unresolved';
  // JSON.stringify writes an array with further members as that array.
  else if (members.some(isReal) && shape.parts.some(({ kind }) => kind !== 'list'))
    Object.assign(shape, { kind: 'never', parts: [] });
}

function describeIntersection(context, type) {
  if (type.getReducedType().flags & TypeFlags.Never) return { kind: 'never' };
  const isCarrier = (part) =>
    !(part.flags & (TypeFlags.Object | TypeFlags.NonPrimitive)) ||
    part.isTupleType() ||
    context.checker.isArrayType(part);
  const parts = type.getTypes();
  return parts.some(isCarrier) ? intersectionOf(parts, isCarrier, context.shapeOf) : describeObject(context, type);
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

/** A function that gives the whole shape of a type. */
function shapeMaker(checker, strings) {
  const shapes = new Map();
  return (root) => {
    const fresh = [];
    const shapeOf = (type) => {
      if (!shapes.has(type.id)) {
        shapes.set(type.id, {});
        fresh.push({ type, shape: shapes.get(type.id) });
      }
      return shapes.get(type.id);
    };
    const found = shapeOf(root);
    // The loop also visits the entries that it adds.
    for (const { type, shape } of fresh) Object.assign(shape, describeType({ checker, shapeOf, strings }, type));
    for (const { shape } of fresh) settleBrand(shape);
    for (const { shape } of fresh) shape.members &&= shape.members.filter((member) => !isCode(member.shape));
    return found;
  };
}

/** Calls `use({ checker, shapeOf, nodes, shapes })`, with a node and a shape for each of the named types. */
export function inQuery({ prelude, types, knownStrings = [], files }, use) {
  const query = `type Query = [${types}];\ntype Strings = ${JSON.stringify(knownStrings)};\n${prelude}`;
  const ask = (program, { statements }) => {
    const { checker } = program.getProject();
    const [nodes, strings] = [0, 1].map((index) => [...statements[index].type.elements]);
    const typeOf = (node) => checker.getTypeFromTypeNode(node);
    const shapeOf = shapeMaker(checker, strings.map(typeOf));
    return use({ checker, shapeOf, nodes, shapes: nodes.map(typeOf).map(shapeOf) });
  };
  return withProgram(query, ask, files);
}

/** The shapes of the named types. That of a template literal type lists those of `knownStrings` that it takes. */
export const shapesOf = (prelude, types, knownStrings = []) =>
  inQuery({ prelude, types, knownStrings }, ({ shapes }) => shapes);

/** The shapes directly inside a shape. */
export function innerShapes({ parts = [], elements = [], members = [], indexes = [] }) {
  return [...parts, ...[...elements, ...members, ...indexes].map(({ shape }) => shape)];
}

export const isObject = (value) => value !== null && typeof value === 'object' && !Array.isArray(value);
export const alternativesOf = (shape) => (shape.kind === 'union' ? shape.parts : [shape]);
const unions = { longer: new WeakMap() };

/** The same shapes give the same object, so that a reading can remember what it has found for it. */
export function unionOf(shapes) {
  if (new Set(shapes).size === 1) return shapes[0];
  const parts = [...new Set(shapes.flatMap(alternativesOf))];
  let entry = unions;
  for (const part of parts) {
    if (!entry.longer.has(part)) entry.longer.set(part, { longer: new WeakMap() });
    entry = entry.longer.get(part);
  }
  entry.shape ??= parts.find(({ kind }) => kind === 'any') ?? { kind: 'union', parts };
  return entry.shape;
}

export const isLiteral = ({ kind, parts }) =>
  kind === 'union' || kind === 'all' ? parts.every(isLiteral) : /literal|boolean|undefined/.test(kind);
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

export function reachedFrom(roots, isEntered = () => true) {
  const reached = new Set(roots);
  for (const shape of reached) for (const inner of isEntered(shape) ? innerShapes(shape) : []) reached.add(inner);
  return reached;
}
