/** Reads a type that the checker computed, spelling as much of it as possible as its guide does. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { literalPattern, type Reference, type Site, type Type } from '../model/schema.js';
import { builtinOf, foreignType } from './builtins.js';
import { keyPatternsOf, readAnonymousObject } from './checked-objects.js';
import { placeOfArgument, readTuple, withRequiredItems } from './checked-tuples.js';
import { checkedTypeOf, declarationsOf, isInLibrary, type Reader, report } from './context.js';
import { declared, siteOf, typeParametersOf } from './declarations.js';
import { markUnresolved } from './errors.js';
import { readInstance } from './generics.js';
import type { Guide } from './guide.js';
import { isPastLimit } from './limits.js';
import { declareInline } from './registry.js';
import { spell } from './spellings.js';
import { surveyOf } from './survey.js';
import { isClosed, readNode } from './syntax-types.js';
import { constituentsOf, readUnion } from './unions.js';
import { checkedLiteral, readExtremeLiteral } from './values.js';

/** Where in a computed type the reader is. */
export interface Place {
  guide: Guide;
  site: Site;
  /** The nearest node in a user's file, for diagnostics. */
  node: ast.Node;
  /** How many computed types enclose this one. */
  depth: number;
  /** The unnamed types that were declared on the way here, by type id. */
  unnamed: Map<number, Reference>;
  /** The ids of the types being read, to notice one that contains itself. */
  enclosing: ReadonlySet<number>;
}

const { TypeFlags } = ts;

const BY_FLAGS: readonly [ts.TypeFlags, Type][] = [
  [TypeFlags.Any | TypeFlags.Unknown, { kind: 'any' }],
  [TypeFlags.String, { kind: 'string' }],
  [TypeFlags.Number, { kind: 'number', format: 'double' }],
  [TypeFlags.BigInt, { kind: 'number', format: 'integer' }],
  [TypeFlags.Boolean, { kind: 'boolean' }],
  [TypeFlags.Null, { kind: 'null' }],
  [TypeFlags.Undefined | TypeFlags.Void, { kind: 'undefined' }],
  [TypeFlags.Never, { kind: 'never' }],
  [TypeFlags.NonPrimitive, { kind: 'object' }],
  [TypeFlags.ESSymbolLike, { kind: 'behaviour' }],
];

export function rootPlace(guide: Guide, site: Site, node: ast.Node, depth = 0): Place {
  return { guide, site, node, depth, unnamed: new Map(), enclosing: new Set() };
}

/** The type of a closed node that only the checker can work out. */
export function readComputed(reader: Reader, node: ast.Node): Type {
  const place = rootPlace({ nodes: [node], bindings: new Map() }, siteOf(reader, node), node);
  return readWhole(reader, checkedTypeOf(reader, node), place);
}

/** Reads the type that an alias is being given, and so does not answer with that alias. */
export function readWhole(reader: Reader, type: ts.Type, place: Place): Type {
  return spell(reader, type, place) ?? readStructure(reader, type, place);
}

/** Reads a type by its name if it has one, else by its structure. */
export function readChecked(reader: Reader, type: ts.Type, place: Place): Type {
  return spell(reader, type, place) ?? readUnspelled(reader, type, place);
}

/** Unlike its id, this is the same for an intersection whichever alias it was reached by. */
export function identityOf(type: ts.Type): string {
  return (type.isIntersectionType() ? type.getTypes() : [type]).map(({ id }) => id).join('&');
}

/** Reads a type for which the guide is known to have no spelling. */
export function readUnspelled(reader: Reader, type: ts.Type, place: Place): Type {
  const atDefaults = reader.defaultInstances.size > 0 ? reader.defaultInstances.get(identityOf(type)) : undefined;
  if (atDefaults) return atDefaults;
  const alias = type.isErrorType() ? undefined : type.getAliasSymbol();
  if (
    alias &&
    typeParametersOf(reader, alias).length === 0 &&
    declarationsOf(alias).every((node) => isClosed(reader, node))
  )
    return declared(reader, alias);
  const instance = alias && readInstance(reader, alias, type.getAliasTypeArguments(), type, place);
  if (instance) return instance;
  if (!place.enclosing.has(type.id)) return readStructure(reader, type, place);
  // An unnamed union or array that contains itself needs a name after all.
  const inner = { ...place, enclosing: new Set<number>() };
  const reference =
    place.unnamed.get(type.id) ??
    declareInline(reader, place.site, place.node, () => ({ kind: 'alias', type: readStructure(reader, type, inner) }));
  place.unnamed.set(type.id, reference);
  return reference;
}

function readStructure(reader: Reader, type: ts.Type, outer: Place): Type {
  if (type.isErrorType()) return markUnresolved(reader, outer.node);
  const simple = BY_FLAGS.find(([flags]) => type.flags & flags)?.[1] ?? checkedLiteral(reader, type);
  if (simple) return simple;
  if (type.isLiteralType()) return readExtremeLiteral(reader, type, outer.node);
  const known = outer.unnamed.get(type.id);
  if (known && outer.enclosing.size > 0) return known;
  if (isPastLimit(reader, outer)) return { kind: 'never' };
  const place = { ...outer, depth: outer.depth + 1, enclosing: new Set(outer.enclosing).add(type.id) };
  if (type.flags & TypeFlags.EnumLike && (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Enum)
    return declared(reader, type.getSymbol() as ts.Symbol);
  if (type.isUnionType()) return readUnion(reader, type, place);
  if (type.isIntersectionType()) return readIntersection(reader, type, place);
  if (type.isObjectType()) return readObject(reader, type, place);
  if (type.flags & TypeFlags.StringLike) return { kind: 'string', pattern: patternOf(reader, type, place) };
  if (type.isSubstitutionType()) return readChecked(reader, type.getBaseType(), place);
  const constraint = type.flags & TypeFlags.Instantiable ? reader.checker.getBaseConstraintOfType(type) : undefined;
  if (type.isTypeParameter() && type.isThisType && constraint) return readChecked(reader, constraint, place);
  report(reader, 'error', place.node, `the type '${reader.checker.typeToString(type)}' has no exact JSON form`);
  return { kind: 'never' };
}

/** The pattern of a template literal type. */
export function patternOf(reader: Reader, type: ts.Type, place: Place): string {
  const warn = (): void =>
    report(
      reader,
      'warning',
      place.node,
      `the letter case that '${reader.checker.typeToString(type)}' asks for is not enforced`,
    );
  const holeOf = (part: ts.Type): string => {
    const flags = part.isIntersectionType() ? part.getTypes().reduce((all, each) => all | each.flags, 0) : part.flags;
    if (flags & TypeFlags.StringMapping) warn();
    return `\${${flags & TypeFlags.NumberLike ? 'number' : flags & TypeFlags.BigIntLike ? 'bigint' : 'string'}}`;
  };
  if (!type.isTemplateLiteralType()) return holeOf(type);
  const holes = type.getTypes().map(holeOf);
  return type.texts.map((text, index) => literalPattern(text) + (holes[index] ?? '')).join('');
}

/** A brand adds nothing to the JSON of the primitive or array that it is on. */
function readIntersection(reader: Reader, type: ts.IntersectionType, place: Place): Type {
  if (type.getReducedType().flags & TypeFlags.Never) return { kind: 'never' };
  const parts = type.getTypes();
  const isCarrier = (part: ts.Type): boolean => {
    const symbol = part.getSymbol();
    return (
      part.isTupleType() || (symbol !== undefined && symbol.name !== 'Error' && builtinOf(reader, symbol) !== undefined)
    );
  };
  const isList = (part: ts.Type): boolean => part.isTupleType() || reader.checker.isArrayType(part);
  const primitives = parts.filter((part) => !(part.flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
  if (primitives.length > 0 && parts.some(isList)) return { kind: 'never' };
  const carriers = primitives.length > 0 ? primitives : parts.filter(isCarrier);
  const carrier = carriers.find((part) => part.isTupleType()) ?? carriers.at(-1);
  if (!carrier) return readAnonymousObject(reader, type, place);
  if (carriers.length > 1 && carriers.every((part) => reader.checker.isArrayType(part))) {
    // `A[] & B[]` has items of `A & B`.
    const item = type.getNumberIndexType();
    if (item) return { kind: 'array', item: readChecked(reader, item, place) };
  }
  if (carriers.length > 1)
    report(
      reader,
      'warning',
      place.node,
      `only '${reader.checker.typeToString(carrier)}' of this intersection is enforced`,
    );
  return withRequiredItems(reader, type, readChecked(reader, carrier, place), place);
}

function readObject(reader: Reader, type: ts.ObjectType, place: Place): Type {
  if (type.isTupleType()) return readTuple(reader, type, place);
  const symbol = type.getSymbol();
  if (!symbol || !(type.objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference))) {
    const [node] = symbol ? declarationsOf(symbol) : [];
    const isWritten = node && ast.isTypeLiteralNode(node) && !reader.reading.has(node) && !isInLibrary(reader, node);
    const isSame = isWritten && isClosed(reader, node) && checkedTypeOf(reader, node).id === type.id;
    return isSame && node.members.length > 0 ? readNode(reader, node) : readAnonymousObject(reader, type, place);
  }
  const parameters = typeParametersOf(reader, symbol);
  // After its own arguments, a reference may have one for `this`.
  const given = type.isTypeReference() ? reader.checker.getTypeArguments(type).slice(0, parameters.length) : [];
  const argument = (index: number): Type =>
    readChecked(reader, given[index] as ts.Type, placeOfArgument(reader, place, index, given.length));
  const builtin = builtinOf(reader, symbol);
  if (builtin === 'array') return { kind: 'array', item: argument(0) };
  if (builtin === 'map') {
    const keys = keyPatternsOf(reader, constituentsOf(given[0] as ts.Type), place);
    if (keys !== 'none') return { kind: 'map', value: argument(1), keys };
    return foreignType(reader, reader.checker.typeToString(type), place.node);
  }
  if (builtin) return builtin === 'foreign' ? foreignType(reader, symbol.name, place.node) : builtin;
  const isInGenericCode = type.isTypeReference() && type.getTarget().getOuterTypeParameters().length > 0;
  if (isInGenericCode) return readAnonymousObject(reader, type, place);
  if (parameters.length === 0) return declared(reader, symbol);
  return readInstance(reader, symbol, given, type, place) ?? readAnonymousObject(reader, type, place);
}

/** The place with other nodes as its guide, and every binding that its own guide leads to. */
export function guidedBy(reader: Reader, place: Place, nodes: readonly ast.Node[]): Place {
  const node = nodes.findLast((each) => !isInLibrary(reader, each)) ?? place.node;
  return { ...place, node, guide: { nodes, bindings: surveyOf(reader, place.guide).bindings } };
}
