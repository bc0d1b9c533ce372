/** The one recursive descent over the checker's types. Hints give a part its name where they have the very same type. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../../model/cached.js';
import { type Body, bigintType, type Type } from '../../../model/schema.js';
import { carriersIn, isData, mainCarrierOf } from '../../checker/brands.js';
import { builtinOf, foreignType, isArray, listOf } from '../../checker/builtins.js';
import { isClosed, typeParametersOf } from '../../checker/symbols.js';
import { type Alternative, alternativesOf, isSame, keyOf, withMarks } from '../../marks/alternatives.js';
import { type Checked, checkedAt, identityOf, partOf, type Selector } from '../../marks/checked.js';
import { hintsAt } from '../../names/hints.js';
import { hintedLiteral } from '../../names/origins.js';
import { spellingOf } from '../../names/spellings.js';
import {
  argumentsOf,
  constituentsOf,
  declarationsOf,
  intersectedIn,
  isInLibrary,
  type Reader,
  report,
} from '../../program/context.js';
import { markUnresolved } from '../../program/errors.js';
import { declareInline } from '../registry.js';
import { declared, siteOf } from '../written/declarations.js';
import { readNode } from '../written/types.js';
import { checkedLiteral, readExtremeLiteral } from '../written/values.js';
import { readInstance } from './generics.js';
import { isPastLimit } from './limits.js';
import { readArrayLike, readTuple, withRequiredItems } from './lists.js';
import { withUnmarkedTags } from './member-tags.js';
import { readAnonymousObject } from './objects.js';
import { keyPatternsOf, keyTypesOf, patternOf } from './patterns.js';
import { type Place, placeOfItem, rootPlace } from './place.js';
import { readRefined, warnOfDoubt } from './refinements.js';
import { readUnion } from './unions.js';

const { TypeFlags } = ts;

const BY_FLAGS: readonly [ts.TypeFlags, Type][] = [
  [TypeFlags.Any | TypeFlags.Unknown, { kind: 'any' }],
  [TypeFlags.String, { kind: 'string' }],
  [TypeFlags.Number, { kind: 'number', format: 'double' }],
  [TypeFlags.Boolean, { kind: 'boolean' }],
  [TypeFlags.Null, { kind: 'null' }],
  [TypeFlags.Undefined | TypeFlags.Void, { kind: 'undefined' }],
  [TypeFlags.Never, { kind: 'never' }],
  [TypeFlags.NonPrimitive, { kind: 'object' }],
  [TypeFlags.ESSymbolLike, { kind: 'behaviour' }],
];

/** The type of a closed node that only the checker can work out. */
export function readComputed(reader: Reader, node: ast.Node): Type {
  const place = rootPlace(hintsAt(node), siteOf(reader, node), node);
  const type = readWhole(reader, checkedAt(reader, node), place);
  return withUnmarkedTags(reader, node, type, place);
}

/** Reads the type that an alias is being given, and so does not answer with that alias. */
export function readWhole(reader: Reader, checked: Checked, place: Place): Type {
  return spellingOf(reader, checked, place.hints)?.() ?? readUnspelled(reader, checked, place, true);
}

/** Reads a type by its name if it has one, else by its structure. */
export function readChecked(reader: Reader, checked: Checked, place: Place): Type {
  return spellingOf(reader, checked, place.hints)?.() ?? readUnspelled(reader, checked, place);
}

/** Reads a part of a type, if it has that part. */
export function readPart(reader: Reader, whole: Checked, select: Selector, place: Place): Type | undefined {
  const part = partOf(reader, whole, select);
  return part && readChecked(reader, part, place);
}

/** The alias or the instance of a generic alias that the checker remembers for a type. */
function readByAlias(reader: Reader, checked: Checked, place: Place): Type | undefined {
  const { defaultInstances } = reader;
  const atDefaults = defaultInstances.size > 0 ? defaultInstances.get(identityOf(reader, checked)) : undefined;
  const alias = atDefaults || checked.type.isErrorType() ? undefined : checked.type.getAliasSymbol();
  if (!alias) return atDefaults;
  if (typeParametersOf(reader, alias).length > 0) {
    // A mark takes the place of the alias on `T[]`, whose argument is then still its item.
    const [first, second] = checked.type.getAliasTypeArguments();
    const isOfItem = !second && isArray(reader, checked.type) && first === argumentsOf(reader, checked.type)[0];
    const select = (type: ts.Type, view: Reader): readonly ts.Type[] => {
      if (isOfItem) return argumentsOf(view, type);
      return type.getAliasSymbol()?.name === alias.name ? type.getAliasTypeArguments() : [];
    };
    return readInstance(reader, alias, checked, select, place);
  }
  const node = declarationsOf(alias).find(ast.isTypeAliasDeclaration);
  // The checker takes `Small | int64` for `Small` if that has a number already.
  const isOwn =
    node &&
    isClosed(reader, node) &&
    (!checked.type.isUnionType() || isSame(reader, checked, checkedAt(reader, node.type, true)));
  return isOwn ? declared(reader, alias) : undefined;
}

/** Reads a type for which the hints are known to have no spelling. */
export function readUnspelled(reader: Reader, whole: Checked, place: Place, isAliased = false): Type {
  const alternatives = alternativesOf(reader, whole);
  const only = alternatives.length === 1 ? alternatives[0] : undefined;
  if (only && only.marks.length > 0)
    return readRefined(reader, only, place, () =>
      (isAliased ? readWhole : readChecked)(reader, withMarks(only, []), place),
    );
  if (only?.isInDoubt) warnOfDoubt(reader, place, 'the number type or annotation');
  if (only?.isSwallowed) return readSwallowed(reader, only.type, place);
  const checked = only ?? whole;
  const named = isAliased || !(only || whole.type.isUnionType()) ? undefined : readByAlias(reader, checked, place);
  if (named) return named;
  const key = `${checked.type.id} ${keyOf(reader, checked)}`;
  if (!place.enclosing.has(key)) return readStructure(reader, checked, key, place);
  // An unnamed union or array that contains itself needs a name after all.
  const inner = { ...place, enclosing: new Set<string>() };
  const read = (): Body => ({ kind: 'alias', type: readStructure(reader, checked, key, inner) });
  return cached(place.unnamed, key, () => declareInline(reader, place.site, place.node, read));
}

function readSwallowed(reader: Reader, type: ts.Type, place: Place): Type {
  if (!type.isLiteralType()) return { kind: 'string', pattern: patternOf(reader, type, place) };
  return { kind: 'literal', value: typeof type.value === 'bigint' ? Number(type.value) : type.value };
}

function readStructure(reader: Reader, checked: Checked, key: string, outer: Place): Type {
  const { type } = checked;
  if (type.isErrorType()) return markUnresolved(reader, outer.node);
  const isSplit = !type.isUnionType() && alternativesOf(reader, checked).length > 1;
  if (!isSplit && type.flags & TypeFlags.BigInt) return bigintType(reader.edition);
  const simple = isSplit
    ? undefined
    : (BY_FLAGS.find(([flags]) => type.flags & flags)?.[1] ?? checkedLiteral(reader, type));
  if (simple) return simple.kind === 'literal' ? hintedLiteral(reader, simple, outer.hints) : simple;
  if (type.isLiteralType()) return readExtremeLiteral(reader, type, outer.node);
  const known = outer.unnamed.get(key);
  if (known && outer.enclosing.size > 0) return known;
  if (isPastLimit(reader, outer)) return { kind: 'never' };
  const place = { ...outer, depth: outer.depth + 1, enclosing: new Set(outer.enclosing).add(key) };
  if (type.flags & TypeFlags.EnumLike && (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Enum)
    return declared(reader, type.getSymbol() as ts.Symbol);
  if (type.isUnionType() || isSplit) return readUnion(reader, checked, place);
  if (type.isIntersectionType()) return readIntersection(reader, checked, key, place);
  if (type.isObjectType()) return readObject(reader, checked, key, place);
  if (type.flags & TypeFlags.StringLike) return { kind: 'string', pattern: patternOf(reader, type, place) };
  const selectBase: Selector = (each, view) => {
    if (each.isSubstitutionType()) return each.getBaseType();
    return each.isTypeParameter() && each.isThisType ? view.checker.getBaseConstraintOfType(each) : undefined;
  };
  const base = readPart(reader, checked, selectBase, place);
  if (!base)
    report(reader, 'error', place.node, `the type '${reader.checker.typeToString(type)}' has no exact JSON form`);
  return base ?? { kind: 'never' };
}

/** A brand adds nothing to the JSON of the primitive or array that it is on. */
function readIntersection(reader: Reader, checked: Checked, key: string, place: Place): Type {
  const { type } = checked;
  const [reduced] = reader.compiler.api.batch(type.getReducedType.gen(), (type as ts.IntersectionType).getTypes.gen());
  if (reduced.flags & TypeFlags.Never) return { kind: 'never' };
  const carriers = carriersIn(reader, type);
  const carrier = mainCarrierOf(reader, type);
  if (!carrier) return readAnonymousObject(reader, checked, key, place);
  const data = carrier.isObjectType() ? undefined : intersectedIn(type).find((part) => isData(reader, part));
  if (data) {
    const message = `no value is both '${reader.checker.typeToString(carrier)}' and '${reader.checker.typeToString(data)}'`;
    if (!data.getNumberIndexType())
      report(reader, 'warning', place.node, message, "if it is a brand, start its member's name with _");
    return { kind: 'never' };
  }
  // `A[] & B[]` has items of `A & B`.
  const areArrays = carriers.length > 1 && carriers.every((part) => isArray(reader, part));
  if (areArrays) return readArrayLike(reader, checked, place);
  if (carriers.length > 1)
    report(
      reader,
      'warning',
      place.node,
      `only '${reader.checker.typeToString(carrier)}' of this intersection is enforced`,
    );
  const inner = carrier.isObjectType()
    ? (readPart(reader, checked, (each, view) => mainCarrierOf(view, each), place) as Type)
    : readChecked(reader, { type: carrier, marked: () => [], marks: [], key: `${carrier.id}` } as Alternative, place);
  return withRequiredItems(reader, checked, inner, place);
}

function readObject(reader: Reader, checked: Checked, key: string, place: Place): Type {
  const type = checked.type as ts.ObjectType;
  if (type.isTupleType()) return readTuple(reader, checked, place);
  const symbol = type.getSymbol();
  if (!symbol || !(type.objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference))) {
    const [node] = symbol ? declarationsOf(symbol) : [];
    const isWritten = node && ast.isTypeLiteralNode(node) && !reader.reading.has(node) && !isInLibrary(reader, node);
    const isOwn = isWritten && isClosed(reader, node) && isSame(reader, checkedAt(reader, node), checked);
    return isOwn && node.members.length > 0 ? readNode(reader, node) : readAnonymousObject(reader, checked, key, place);
  }
  const count = typeParametersOf(reader, symbol).length;
  const argument = (index: number): Type =>
    readPart(
      reader,
      checked,
      (each, view) => argumentsOf(view, each)[index],
      placeOfItem(reader, place, index, count),
    ) as Type;
  const builtin = builtinOf(reader, symbol);
  if (builtin === 'array') return listOf(symbol, argument(0));
  if (builtin === 'map') {
    const given = constituentsOf(argumentsOf(reader, type)[0] as ts.Type);
    const keys = keyPatternsOf(reader, given, place);
    if (keys !== 'none') return { kind: 'map', value: argument(1), keys, keyTypes: keyTypesOf(reader, given, place) };
    return foreignType(reader, reader.checker.typeToString(type), place.node);
  }
  if (builtin) return builtin === 'foreign' ? foreignType(reader, symbol.name, place.node) : builtin;
  const isInGenericCode = type.isTypeReference() && type.getTarget().getOuterTypeParameters().length > 0;
  if (count === 0 && !isInGenericCode) return declared(reader, symbol);
  const instance = isInGenericCode
    ? undefined
    : readInstance(reader, symbol, checked, (each, view) => argumentsOf(view, each), place);
  return instance ?? readAnonymousObject(reader, checked, key, place);
}
