/** An object type that the checker computed: its members in order, its index signature and its bases. */
import type * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { annotated } from '../model/annotations.js';
import { cached } from '../model/cached.js';
import {
  type Body,
  literalPattern,
  type MapType,
  type ObjectBody,
  partsOf,
  type Reference,
  type Type,
} from '../model/schema.js';
import { builtinBaseOf, builtinOf, foreignType } from './builtins.js';
import { originalsOf, readMember } from './checked-members.js';
import { withRequiredItems } from './checked-tuples.js';
import { guidedBy, type Place, patternOf, readChecked } from './checked-types.js';
import { mergedComment } from './comments.js';
import {
  declarationsOf,
  isInLibrary,
  lookUpTypes,
  type Reader,
  referencedName,
  symbolAt,
  typeOfSymbol,
} from './context.js';
import { typeDeclarationsOf } from './declarations.js';
import { baseNodesOf } from './interfaces.js';
import { opaqueOperandOf, operandNodeOf, templatesOf } from './mapped-types.js';
import { withKeysOf } from './member-guides.js';
import { declareInline } from './registry.js';
import { isClosed, readNode } from './syntax-types.js';
import { inSourceOrder } from './unions.js';

const { TypeFlags } = ts;

function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

function operandNodesOf(reader: Reader, type: ts.Type): ast.Node[] {
  return templatesOf(type).flatMap((template) => operandNodeOf(reader, template) ?? []);
}

/** The patterns that keys of these types match: undefined for any key, and 'none' if one is no JSON key. */
export function keyPatternsOf(reader: Reader, keys: readonly ts.Type[], place: Place): string[] | undefined | 'none' {
  const patterns: string[] = [];
  for (const branded of keys) {
    const key = branded.isIntersectionType()
      ? (branded.getTypes().find((part) => !part.isObjectType()) ?? branded)
      : branded;
    if (key.flags & (TypeFlags.String | TypeFlags.Any)) return undefined;
    if (key.isLiteralType()) patterns.push(literalPattern(String(key.value)));
    else if (key.flags & TypeFlags.Number) patterns.push('${index}');
    else if (key.flags & (TypeFlags.StringLike | TypeFlags.NumberLike)) patterns.push(patternOf(reader, key, place));
    else return 'none';
  }
  return patterns;
}

function readIndex(reader: Reader, type: ts.Type, outer: Place): MapType | undefined {
  const signatures = type.getIndexInfos().filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike));
  const keys = keyPatternsOf(
    reader,
    signatures.map(({ keyType }) => keyType),
    outer,
  );
  if (signatures.length === 0 || keys === 'none') return undefined;
  const parts = type.isIntersectionType() ? type.getTypes() : [type];
  const declarations = parts
    .flatMap((part) => part.getIndexInfos())
    .flatMap(({ declaration }) => declaration?.resolve() ?? []);
  const written = declarations.flatMap((node) => node.type ?? []);
  for (const node of written) reader.touched.add(node);
  // The checker merges the signatures of one key type, but makes `any` of them all if one is `any`.
  const sources = ({ keyType }: ts.IndexInfo): ts.IndexInfo[] =>
    parts.flatMap((part) => part.getIndexInfos()).filter((each) => each.keyType === keyType);
  const isAny = ({ valueType }: ts.IndexInfo): boolean => (valueType.flags & TypeFlags.Any) !== 0;
  const all = signatures.flatMap((each) => (isAny(each) && !sources(each).every(isAny) ? sources(each) : [each]));
  const maps = all.map((signature): MapType => {
    const own =
      all.length === 1 ? declarations : sources(signature).flatMap((each) => each.declaration?.resolve() ?? []);
    const nodes = own.flatMap((node) => node.type ?? []);
    const guide = [...templatesOf(type), ...nodes, ...operandNodesOf(reader, type), ...outer.guide.nodes];
    const alternatives = [readChecked(reader, signature.valueType, guidedBy(reader, outer, guide))];
    const plain: Type = { kind: 'union', alternatives, site: outer.site };
    const value = annotated(plain, mergedComment(reader, own), () => outer.site);
    return { kind: 'map', value, keys: keyPatternsOf(reader, [signature.keyType], outer) as string[] | undefined };
  });
  if (maps.length === 1) return maps[0];
  // A signature for every key stands for the others of its type, however those refine it.
  const widest = all.find(({ keyType }) => keyType.flags & TypeFlags.String);
  const kept = maps.filter((_, at) => all[at] === widest || all[at]?.valueType !== widest?.valueType);
  const isMixed = new Set(all.map(({ valueType }) => valueType)).size > 1;
  const alternatives = kept.flatMap(({ value }) => (isMixed ? partsOf(value) : [value]));
  return { kind: 'map', value: { kind: 'union', alternatives, site: outer.site }, keys, signatures: maps };
}

/** The checker types `a` in `{ a: any } & { a: string }` as `any`, though a value must still fit both parts. */
function strictestOf(reader: Reader, type: ts.Type, property: ts.Symbol): ts.Symbol {
  const isAny = (each: ts.Symbol): boolean => (typeOfSymbol(reader, each).flags & TypeFlags.Any) !== 0;
  const isShared = type.isIntersectionType() && property.checkFlags & ts.CheckFlags.SyntheticProperty;
  if (!isShared || !isAny(property)) return property;
  const inParts = type.getTypes().flatMap((part) => part.getProperties().filter(({ name }) => name === property.name));
  return inParts.findLast((each) => !isAny(each)) ?? property;
}

function propertiesInOrder(reader: Reader, type: ts.Type, place: Place): readonly ts.Symbol[] {
  const properties = type
    .getProperties()
    .map((property) => ({ property, nodes: originalsOf(reader, property).flatMap(declarationsOf) }));
  const owners = new Set(properties.map(({ nodes }) => (nodes.length === 1 ? nodes[0]?.parent : undefined)));
  // Members that were all written in one place need no guide, unless some of them narrow those of a base.
  const [owner] = owners;
  if (owners.size > 1 || !owner || baseNodesOf(owner).length > 0)
    return inSourceOrder(reader, type.getProperties(), place.guide, ({ name }) => name);
  return properties.sort((a, b) => (a.nodes[0]?.pos ?? 0) - (b.nodes[0]?.pos ?? 0)).map(({ property }) => property);
}

function readMembers(reader: Reader, type: ts.Type, place: Place, bases: readonly Reference[]): ObjectBody {
  const properties = propertiesInOrder(reader, type, place);
  // Syntax tells the types of most other members.
  const mapped = properties.filter(({ checkFlags }) => checkFlags & ts.CheckFlags.Mapped);
  lookUpTypes(reader, mapped);
  const inner = type.isMappedType() ? place : { ...place, guide: withKeysOf(reader, place.guide, properties) };
  const members = properties.map((property) => ({
    ...readMember(reader, strictestOf(reader, type, property), type, inner),
    optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
  }));
  return { kind: 'object', members, index: readIndex(reader, type, place), bases };
}

/** An object type with no name: a function, a map, or a new inline declaration. */
export function readAnonymousObject(reader: Reader, type: ts.Type, place: Place): Type {
  if (isCallable(type)) return { kind: 'behaviour' };
  const operand = opaqueOperandOf(reader, type);
  if (operand) {
    const inner = guidedBy(reader, place, [...operandNodesOf(reader, type), ...place.guide.nodes]);
    // Unlike a plain array, a subtype of one is mapped as an object. Its items are then that object's index signature.
    const isList = reader.checker.isArrayLikeType(operand);
    const item = isList ? type.getNumberIndexType() : undefined;
    if (!item) return readChecked(reader, operand, inner);
    return withRequiredItems(reader, type, { kind: 'array', item: readChecked(reader, item, inner) }, inner);
  }
  const map = type.getProperties().length === 0 ? readIndex(reader, type, place) : undefined;
  if (map) return map;
  return cached(place.unnamed, type.id, () =>
    declareInline(reader, place.site, place.node, (self) =>
      readMembers(reader, type, { ...place, site: { parent: self }, enclosing: new Set() }, []),
    ),
  );
}

/** A type that extends a built-in is that built-in in JSON, unless it is an object that adds data of its own. */
function readAsBuiltin(
  reader: Reader,
  type: ts.Type,
  base: ts.Symbol,
  body: ObjectBody,
  outer: Place,
): Type | undefined {
  const builtin = builtinOf(reader, base);
  if (typeof builtin === 'object') return builtin;
  const place = guidedBy(reader, outer, outer.guide.nodes.flatMap(baseNodesOf));
  const item = builtin === 'array' ? type.getNumberIndexType() : undefined;
  if (item) return withRequiredItems(reader, type, { kind: 'array', item: readChecked(reader, item, place) }, place);
  const direct = builtin === 'foreign' ? undefined : type.getBaseTypes()?.find((each) => each.getSymbol() === base);
  if (direct) return readChecked(reader, direct, place);
  const hasData = body.members.some((member) => member.type.kind !== 'behaviour');
  return hasData ? undefined : foreignType(reader, base.name, outer.node);
}

/** An interface or class, or an instance of a generic one. `place` is guided by its declarations. */
export function readCheckedInterface(reader: Reader, type: ts.Type, symbol: ts.Symbol, place: Place): Body {
  if (isCallable(type)) return { kind: 'alias', type: { kind: 'behaviour' } };
  // The bases are generated too, so that json::cast has something to convert to.
  const bases = typeDeclarationsOf(reader, symbol)
    .flatMap(baseNodesOf)
    .filter((node) => {
      const base = symbolAt(reader, referencedName(node) ?? node);
      const nodes = base ? typeDeclarationsOf(reader, base) : [];
      return nodes.length > 0 && !nodes.some((each) => isInLibrary(reader, each)) && isClosed(reader, node);
    })
    .map((node) => readNode(reader, node))
    .filter((base): base is Reference => base.kind === 'reference' && base.target.origin !== 'inline');
  const body = readMembers(reader, type, place, bases);
  const builtinBase = builtinBaseOf(reader, type);
  const builtin = builtinBase && readAsBuiltin(reader, type, builtinBase, body, place);
  return builtin ? { kind: 'alias', type: builtin } : body;
}
