/** Generics with their arguments, such as `Page<User>`, each of which becomes a declaration named `PageUser`. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../../model/cached.js';
import { lentName, nameOfArgument, nameOfInstance } from '../../../model/instances.js';
import {
  type Declaration,
  type Instance,
  NO_COMMENT,
  partsOf,
  type Reference,
  type Site,
  type Type,
} from '../../../model/schema.js';
import { ownerOf } from '../../../model/words.js';
import { opaqueOperandOf } from '../../checker/mapped-types.js';
import { isClosed, symbolDeclaredBy, typeDeclarationsOf, typeParametersOf } from '../../checker/symbols.js';
import { alternativesOf, isSame, keyOf } from '../../marks/alternatives.js';
import { type Checked, checkedAt, partOf } from '../../marks/checked.js';
import { type Argument, type Hints, hintsAt } from '../../names/hints.js';
import { spellingOf } from '../../names/spellings.js';
import { findingsOf } from '../../names/walk.js';
import { isInLibrary, type Reader, touchHelper } from '../../program/context.js';
import { typeArgumentsOf } from '../../program/nodes.js';
import { aliasBody, declare } from '../registry.js';
import { declared, headOf, siteOf } from '../written/declarations.js';
import { readNode } from '../written/types.js';
import { countAhead, isPastLimit } from './limits.js';
import { warnOfUnmarked } from './member-tags.js';
import { readClassOrInterface } from './objects.js';
import { type Place, rootPlace } from './place.js';
import { readChecked, readWhole } from './types.js';

/** Instances whose own arguments are not nameable, such as the type of a Zod schema. */
const awkwardInstances = new WeakSet<Declaration>();
const nameableTypes = new WeakMap<Type, boolean>();

/** Whether a name made of this argument would read better than one made of the place where it is used. */
function isNameable(type: Type): boolean {
  if (type.kind === 'reference') return type.target.origin !== 'inline' && !awkwardInstances.has(type.target);
  const parts = partsOf(type);
  return cached(
    nameableTypes,
    type,
    () => parts.filter((part) => part.kind === 'literal').length < 2 && parts.every(isNameable),
  );
}

/** How many arguments are left once those at the end that repeat their defaults are dropped. */
function countWithoutDefaults(reader: Reader, symbol: ts.Symbol, given: readonly Argument[]): number {
  const parameters = typeParametersOf(reader, symbol);
  const isDefault = ({ checked, type }: Argument, index: number): boolean => {
    const node = parameters[index]?.defaultType;
    if (!node || !isClosed(reader, node) || !isSame(reader, checkedAt(reader, node), checked)) return false;
    // `Id` is not the default `string`, but any `{}` is the default `{}`, and `any` a default that is its alias.
    const isPlain = checked.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) && type.kind === 'any';
    if (isPlain || (checked.type.flags & ts.TypeFlags.Object && !isNameable(type))) return true;
    return nameOfArgument(readNode(reader, node)) === nameOfArgument(type);
  };
  return given.findLastIndex((argument, index) => !isDefault(argument, index)) + 1;
}

/** Whether `Partial<User>` or the like gives an object that is worth a name, rather than a map or a union. */
function isNamedUtility(type: ts.Type, place: Place): boolean {
  const isWholeAlias =
    place.site.member === undefined && place.enclosing.size === 0 && place.site.parent.origin !== 'inline';
  return !isWholeAlias && type.isMappedType() && type.getProperties().length > 0;
}

const allNamedTypes = new WeakMap<Type, boolean>();

function isAllNamed(type: Type): boolean {
  if (type.kind === 'reference') return type.target.origin !== 'inline';
  return cached(allNamedTypes, type, () => partsOf(type).every(isAllNamed));
}

/** The enum in `Page<'a' | 'b'>` belongs to the instance, which is then the same whoever asked for it first. */
function withEnumsAt(hints: Hints, site: Site): Hints {
  // Parts are shared, as in `[T, T]`, and each is moved once.
  const copies = new Map<Type, Type>();
  const moved = (type: Type): Type => cached(copies, type, () => copyOf(type));
  const copyOf = (type: Type): Type => {
    switch (type.kind) {
      case 'union':
        return { ...type, site, alternatives: type.alternatives.map(moved) };
      case 'array':
        return { ...type, item: moved(type.item) };
      case 'map':
        return { ...type, value: moved(type.value) };
      case 'tuple':
        return { ...type, elements: type.elements.map((each) => ({ ...each, type: moved(each.type) })) };
      default:
        return type;
    }
  };
  const { checked, type } = hints.argument as Argument;
  return partsOf(type).length > 0 && isAllNamed(type) ? { ...hints, argument: { checked, type: moved(type) } } : hints;
}

/** An instance stands where `home` does and has its comment, but not its `@cppName`. */
function headOfInstance(home: Omit<Declaration, 'body'>, instance: Instance): Omit<Declaration, 'body'> {
  const { scope, position } = home;
  const comment = { ...home.comment, tags: home.comment.tags.filter(({ name }) => name !== 'cppName') };
  return { origin: 'instance', name: nameOfInstance(instance), instance, scope, position, comment };
}

function instantiate(
  reader: Reader,
  symbol: ts.Symbol,
  argumentHints: readonly Hints[],
  checked: Checked,
  place: Place,
): Reference | undefined {
  const nodes = typeDeclarationsOf(reader, symbol);
  const alias = nodes.find(ast.isTypeAliasDeclaration);
  const all = argumentHints.map((hints) => hints.argument as Argument);
  const given = all.slice(0, countWithoutDefaults(reader, symbol, all));
  if (alias && !given.every((argument) => isNameable(argument.type))) return undefined;
  const isUtility = alias !== undefined && isInLibrary(reader, alias);
  if (isUtility && (!isNamedUtility(checked.type, place) || opaqueOperandOf(reader, checked.type))) return undefined;

  const typeArguments = given.map((argument) => argument.type);
  // The checker takes `Id` for `string`, and so the names count too.
  const keys = given.map((each) => `${each.checked.type.id} ${keyOf(reader, each.checked)}`);
  const key = `${symbol.id}<${keys}>${typeArguments.map((each) => nameOfArgument(each))}`;
  if (!reader.references.has(key) && isPastLimit(reader, place)) return undefined;
  return cached(reader.references, key, () => {
    countAhead(reader, checked.type, place);
    const generic = headOf(reader, nodes);
    // A utility such as Partial lives beside its first argument.
    const first = isUtility && given[0]?.type.kind === 'reference' ? given[0].type.target : undefined;
    const home = isUtility ? { ...(first ?? ownerOf(place.site)), comment: NO_COMMENT } : generic;
    const { scope, position, comment } = home;
    const head =
      given.length === 0
        ? ({ origin: 'declared', name: generic.name, scope, position, comment } as const)
        : headOfInstance(home, { generic: lentName(generic), typeArguments, isUtility });
    const instance = declare(reader, head, (self) => {
      const bindings = new Map<ts.Symbol, Hints>();
      for (const [index, parameter] of typeParametersOf(reader, symbol).entries()) {
        const fallback = parameter.defaultType && { nodes: [parameter.defaultType], bindings: new Map(bindings) };
        const site = { parent: self, member: parameter.name.text };
        const hints = index < given.length ? withEnumsAt(argumentHints[index] as Hints, site) : fallback;
        if (hints) bindings.set(symbolDeclaredBy(reader, parameter), hints);
      }
      if (alias) touchHelper(reader, alias);
      else for (const node of nodes) reader.touched.add(node);
      const node = isUtility ? place.node : (nodes[0] as ast.Node);
      const inner = {
        ...rootPlace({ nodes, bindings }, { parent: self }, node, place.depth + 1),
        applied: comment.tags,
      };
      if (!alias) return readClassOrInterface(reader, alternativesOf(reader, checked)[0] ?? checked, symbol, inner);
      warnOfUnmarked(reader, { ...inner, node: place.node });
      const lender = given.length === 0 ? declared(reader, symbol).target : undefined;
      return aliasBody(reader, self, readWhole(reader, checked, inner), lender);
    });
    if (!typeArguments.every(isNameable)) awkwardInstances.add(instance.target);
    return instance;
  });
}

/** The instance of a generic that a type is, given how to get its arguments. Undefined if it is better read in place. */
export function readInstance(
  reader: Reader,
  symbol: ts.Symbol,
  whole: Checked,
  select: (type: ts.Type, view: Reader) => readonly ts.Type[],
  outer: Place,
): Reference | undefined {
  const parameters = typeParametersOf(reader, symbol);
  if (select(whole.type, reader).length < parameters.length) return undefined;
  const isAlias = (symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
  const place = { ...outer, depth: outer.depth + 1, applied: [] };
  const { bindings } = findingsOf(reader, place.hints);
  const argumentHints: Hints[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const checked = partOf(reader, whole, (type, view) => select(type, view)[index]) as Checked;
    // Marks may have cost the type its alias, and still show in its parts.
    if (isAlias && keyOf(reader, checked).includes('?')) return undefined;
    // There is one binding for each parameter, which may be that of another instance.
    const bound = bindings.get(symbolDeclaredBy(reader, parameter));
    const isRight = bound && spellingOf(reader, checked, bound);
    const hints = isRight || !spellingOf(reader, checked, place.hints) ? (bound ?? place.hints) : place.hints;
    argumentHints.push({ ...hints, argument: { checked, type: readChecked(reader, checked, { ...place, hints }) } });
  }
  return instantiate(reader, symbol, argumentHints, whole, outer);
}

/** The instance that a closed reference such as `Page<User>` names. Undefined if it is better read in place. */
export function readGenericReference(reader: Reader, node: ast.Node, symbol: ts.Symbol): Type | undefined {
  // What `Static<typeof role>` makes of a value is not named after that value's type.
  const isOfValue = symbol.flags & ts.SymbolFlags.TypeAlias && typeArgumentsOf(node).some(ast.isTypeQueryNode);
  if (isOfValue && reader.edition.hasChosenNames) return undefined;
  const whole = checkedAt(reader, node);
  if (whole.type.isErrorType()) return undefined;
  const place = rootPlace(hintsAt(node), siteOf(reader, node), node);
  const written = typeArgumentsOf(node);
  const given = written.map((each) => ({
    ...hintsAt(each),
    argument: { checked: checkedAt(reader, each), type: readNode(reader, each) },
  }));
  const instance = instantiate(reader, symbol, given, whole, place);
  const types = given.map(({ argument }) => argument.type);
  if (instance?.target.origin !== 'declared' || written.length === 0 || !types.every(isNameable)) return instance;
  // `Box<string>` is `BoxString` also when that is the default, which stands as `Box`.
  const home = { ...instance.target, comment: NO_COMMENT };
  const head = headOfInstance(home, { generic: lentName(instance.target), typeArguments: types });
  return cached(reader.references, `${symbol.id}=${head.name}`, () =>
    declare(reader, head, () => ({ kind: 'alias', type: instance })),
  );
}
