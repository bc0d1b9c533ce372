/** An object type that the checker computed: its members in order, its index signatures and its bases. */
import type * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { annotated } from '../../../model/annotations.js';
import { cached } from '../../../model/cached.js';
import {
  type Body,
  type Declaration,
  type MapType,
  type ObjectBody,
  partsOf,
  type Reference,
  type Type,
} from '../../../model/schema.js';
import { builtinBaseOf, builtinOf, foreignType } from '../../checker/builtins.js';
import { opaqueOperandOf, templatesOf } from '../../checker/mapped-types.js';
import { indexSignaturesOf, isBehaviour, originalsOf, sourcesOf, typeOfProperty } from '../../checker/properties.js';
import { isClosed, typeDeclarationsOf } from '../../checker/symbols.js';
import { type Checked, checkedDeclaration, partOf, type Selector } from '../../marks/checked.js';
import { hintsAt } from '../../names/hints.js';
import { inSourceOrder } from '../../names/order.js';
import { originsOfMembers } from '../../names/origins.js';
import {
  declarationsOf,
  isInLibrary,
  positionOf,
  propertyOf,
  type Reader,
  report,
  symbolAt,
  touchHelper,
} from '../../program/context.js';
import { annotationOf, baseNodesOf, referencedName } from '../../program/nodes.js';
import { mergedComment } from '../../syntax/comments.js';
import { aliasBody, declareInline } from '../registry.js';
import { readNode } from '../written/types.js';
import { hasTooManyMembers } from './limits.js';
import { readArrayLike } from './lists.js';
import { readMember } from './members.js';
import { keyPatternsOf } from './patterns.js';
import { hintedBy, type Place, rootPlace } from './place.js';
import { readChecked, readPart } from './types.js';

const { TypeFlags } = ts;

/** Asks in one round trip for what reading an object needs, and tells whether it is a function. */
function isCallable(reader: Reader, type: ts.Type): boolean {
  const { getCallSignatures, getConstructSignatures, getProperties, getIndexInfos } = type;
  const [calls, constructors] = reader.compiler.api.batch(
    getCallSignatures.gen(),
    getConstructSignatures.gen(),
    getProperties.gen(),
    getIndexInfos.gen(),
  );
  return calls.length + constructors.length > 0;
}

function readIndex(reader: Reader, checked: Checked, outer: Place): MapType | undefined {
  const all = indexSignaturesOf(checked.type);
  const keys = keyPatternsOf(reader, [...new Set(all.map(({ keyType }) => keyType))], outer);
  if (all.length === 0 || keys === 'none') return undefined;
  const maps = all.map((signature, index): MapType => {
    const declarations = sourcesOf(checked.type, signature).flatMap((each) => each.declaration?.resolve() ?? []);
    const written = declarations.flatMap((node) => node.type ?? []);
    for (const node of written) touchHelper(reader, node);
    const comment = mergedComment(reader, declarations);
    const place = hintedBy(reader, outer, [...templatesOf(checked.type), ...written, ...outer.hints.nodes]);
    const select: Selector = (type) =>
      indexSignaturesOf(type).length === all.length ? indexSignaturesOf(type)[index]?.valueType : undefined;
    const alternatives = [
      readPart(reader, checked, select, { ...place, applied: [...place.applied, ...comment.tags] }) as Type,
    ];
    const value = annotated({ kind: 'union', alternatives, site: outer.site }, comment, () => outer.site);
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

function propertiesInOrder(reader: Reader, type: ts.Type, place: Place): readonly ts.Symbol[] {
  const properties = type
    .getProperties()
    .map((property) => ({ property, nodes: originalsOf(reader, property).flatMap(declarationsOf) }));
  const owners = new Set(properties.map(({ nodes }) => (nodes.length === 1 ? nodes[0]?.parent : undefined)));
  // Members that were all written in one place need no hints, unless some of them narrow those of a base.
  const [owner] = owners;
  if (owners.size > 1 || !owner || baseNodesOf(owner).length > 0)
    return inSourceOrder(reader, type.getProperties(), place.hints, ({ name }) => name);
  return properties.sort((a, b) => (a.nodes[0]?.pos ?? 0) - (b.nodes[0]?.pos ?? 0)).map(({ property }) => property);
}

function readMembers(reader: Reader, checked: Checked, place: Place, bases: readonly Reference[]): ObjectBody {
  const isNew = place.site.parent.origin !== 'declared';
  if (isNew && hasTooManyMembers(reader, checked.type, place)) return { kind: 'object', members: [], bases };
  const members = propertiesInOrder(reader, checked.type, place).map((each) =>
    readMember(reader, checked, each, place),
  );
  const origins = reader.edition.hasChosenNames ? originsOfMembers(reader, checked.type) : undefined;
  return { kind: 'object', members, index: readIndex(reader, checked, place), bases, origins };
}

/** What JSON.stringify writes for an object that has a `toJSON()`. Undefined if that is the object's own data. */
function readToJson(reader: Reader, checked: Checked, place: Place): Type | undefined {
  const method = propertyOf(checked.type, 'toJSON');
  const nodes = method && !(method.flags & ts.SymbolFlags.Optional) ? declarationsOf(method) : [];
  const node = nodes.find((each) => !isInLibrary(reader, each));
  const select: Selector = (type, view) =>
    typeOfProperty(view, type, 'toJSON')?.getCallSignatures()[0]?.getReturnType();
  const result = node && partOf(reader, checked, select);
  if (!node || !result || result.type === checked.type || result.type.isTypeParameter()) return undefined;
  if (!result.type.isErrorType() && result.type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive)) {
    const hasData = checked.type.getProperties().some((each) => !isBehaviour(reader, each, declarationsOf(each)));
    const message = 'toJSON() does not say what it returns, so the members beside it are taken for the JSON';
    if (hasData) report(reader, 'warning', node, message, 'give it a return type');
    if (hasData || !(result.type.flags & TypeFlags.NonPrimitive)) return undefined;
  }
  const written = annotationOf(node);
  if (written) reader.touched.add(written);
  return readChecked(reader, result, { ...hintedBy(reader, place, written ? [written] : []), node });
}

/** An object type with no name: a function, a map, or a new inline declaration. */
export function readAnonymousObject(reader: Reader, checked: Checked, key: string, place: Place): Type {
  const { type } = checked;
  if (isCallable(reader, type)) return { kind: 'behaviour' };
  const operand = partOf(reader, checked, (each, view) => opaqueOperandOf(view, each));
  // Unlike a plain array, a subtype of one is mapped as an object. Its items are then that object's index signature.
  if (operand && reader.checker.isArrayLikeType(operand.type) && type.getNumberIndexType())
    return readArrayLike(reader, checked, place);
  // What is picked from an array, as a `FixedLengthArray` is, has its methods but is no instance of it.
  const isPicked =
    ['length', 'concat', 'every'].every((name) => propertyOf(type, name)) && reader.checker.isArrayLikeType(type);
  if (isPicked && !operand) return readArrayLike(reader, checked, place);
  if (operand)
    return readChecked(reader, operand, hintedBy(reader, place, [...templatesOf(type), ...place.hints.nodes]));
  const hasProperties = type.getProperties().length > 0;
  const other = hasProperties ? readToJson(reader, checked, place) : readIndex(reader, checked, place);
  // Only clients need the mark, and in the first edition a copy of a reference could change a name.
  if (other && hasProperties && reader.edition.hasWireTypes)
    return { ...other, toJsonAt: positionOf(reader, place.node) };
  if (other) return other;
  return cached(place.unnamed, key, () =>
    declareInline(reader, place.site, place.node, (self) =>
      readMembers(reader, checked, { ...place, site: { parent: self }, enclosing: new Set(), applied: [] }, []),
    ),
  );
}

/** A type that extends a built-in is that built-in in JSON, unless it is an object that adds data of its own. */
function readAsBuiltin(
  reader: Reader,
  checked: Checked,
  base: ts.Symbol,
  body: ObjectBody,
  outer: Place,
): Type | undefined {
  const builtin = builtinOf(reader, base);
  if (typeof builtin === 'object') return builtin;
  const place = hintedBy(reader, outer, outer.hints.nodes.flatMap(baseNodesOf));
  if (builtin === 'array' && checked.type.getNumberIndexType()) return readArrayLike(reader, checked, place);
  const select: Selector = (type) => type.getBaseTypes()?.find((each) => each.getSymbol()?.name === base.name);
  const direct = builtin === 'foreign' ? undefined : readPart(reader, checked, select, place);
  if (direct) return direct;
  const hasData = body.members.some((member) => member.type.kind !== 'behaviour');
  return hasData ? undefined : foreignType(reader, base.name, outer.node);
}

/** An interface or class, or an instance of a generic one. `place` is hinted by its declarations. */
export function readClassOrInterface(reader: Reader, checked: Checked, symbol: ts.Symbol, place: Place): Body {
  if (isCallable(reader, checked.type)) return { kind: 'alias', type: { kind: 'behaviour' } };
  const builtinBase = builtinBaseOf(reader, checked.type);
  // An interface that extends a built-in, as Buffer does, describes that built-in.
  const json = builtinBase && !(symbol.flags & ts.SymbolFlags.Class) ? undefined : readToJson(reader, checked, place);
  if (json) {
    place.site.parent.hasToJson = true;
    return aliasBody(reader, place.site.parent, json);
  }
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
  const body = readMembers(reader, checked, place, bases);
  const builtin = builtinBase && readAsBuiltin(reader, checked, builtinBase, body, place);
  return builtin ? { kind: 'alias', type: builtin } : body;
}

/** An interface or class that is not generic, and that syntax alone cannot tell. */
export function readCheckedInterface(reader: Reader, self: Declaration, symbol: ts.Symbol): Body {
  const nodes = typeDeclarationsOf(reader, symbol);
  const place = rootPlace(hintsAt(...nodes), { parent: self }, nodes[0] as ast.Node);
  return readClassOrInterface(reader, checkedDeclaration(reader, nodes[0] as ast.Node), symbol, place);
}
