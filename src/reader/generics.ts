/** Generics with their arguments, such as `Page<User>`, each of which becomes a declaration named `PageUser`. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import { lentName, nameOfArgument, nameOfInstance } from '../model/instances.js';
import {
  type Declaration,
  type Instance,
  NO_COMMENT,
  partsOf,
  type Reference,
  type Site,
  type Type,
} from '../model/schema.js';
import { ownerOf } from '../model/words.js';
import { readCheckedInterface } from './checked-objects.js';
import { type Place, readChecked, readWhole, rootPlace } from './checked-types.js';
import { checkedTypeOf, isInLibrary, type Reader } from './context.js';
import { declared, headOf, siteOf, symbolDeclaredBy, typeDeclarationsOf, typeParametersOf } from './declarations.js';
import type { Argument, Guide } from './guide.js';
import { isPastLimit } from './limits.js';
import { opaqueOperandOf } from './mapped-types.js';
import { aliasBody, declare } from './registry.js';
import { spell } from './spellings.js';
import { surveyOf } from './survey.js';
import { isClosed, readNode, typeArgumentsOf } from './syntax-types.js';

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
    if (!node || !isClosed(reader, node) || checkedTypeOf(reader, node).id !== checked.id) return false;
    // `integer` is not the default `number`, but any `{}` is the default `{}`, and `any` a default that is its alias.
    const isPlain = checked.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) && type.kind === 'any';
    if (isPlain || (checked.flags & ts.TypeFlags.Object && !isNameable(type))) return true;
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
function withEnumsAt(guide: Guide, site: Site): Guide {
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
  const { checked, type } = guide.argument as Argument;
  return partsOf(type).length > 0 && isAllNamed(type) ? { ...guide, argument: { checked, type: moved(type) } } : guide;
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
  guides: readonly Guide[],
  type: ts.Type,
  place: Place,
): Reference | undefined {
  const nodes = typeDeclarationsOf(reader, symbol);
  const alias = nodes.find(ast.isTypeAliasDeclaration);
  const all = guides.map((guide) => guide.argument as Argument);
  const given = all.slice(0, countWithoutDefaults(reader, symbol, all));
  if (alias && !given.every((argument) => isNameable(argument.type))) return undefined;
  const isUtility = alias !== undefined && isInLibrary(reader, alias);
  if (isUtility && (!isNamedUtility(type, place) || opaqueOperandOf(reader, type))) return undefined;

  const typeArguments = given.map((argument) => argument.type);
  // The checker takes `integer` for `number`, and so the names count too.
  const key = `${symbol.id}<${given.map(({ checked }) => checked.id)}>${typeArguments.map((each) => nameOfArgument(each))}`;
  if (!reader.references.has(key) && isPastLimit(reader, place)) return undefined;
  return cached(reader.references, key, () => {
    const generic = headOf(reader, nodes);
    // A utility such as Partial lives beside its first argument.
    const first = isUtility && given[0]?.type.kind === 'reference' ? given[0].type.target : undefined;
    const home = isUtility ? { ...(first ?? ownerOf(place.site)), comment: NO_COMMENT } : generic;
    const { scope, position, comment } = home;
    const head =
      given.length === 0
        ? ({ origin: 'declared', name: generic.name, scope, position, comment } as const)
        : headOfInstance(home, { generic: lentName(generic), typeArguments });
    const instance = declare(reader, head, (self) => {
      const bindings = new Map<ts.Symbol, Guide>();
      for (const [index, parameter] of typeParametersOf(reader, symbol).entries()) {
        const fallback = parameter.defaultType && { nodes: [parameter.defaultType], bindings: new Map(bindings) };
        const site = { parent: self, member: parameter.name.text };
        const guide = index < given.length ? withEnumsAt(guides[index] as Guide, site) : fallback;
        if (guide) bindings.set(symbolDeclaredBy(reader, parameter), guide);
      }
      for (const node of nodes) reader.touched.add(node);
      const guide = { nodes, bindings };
      const inner = rootPlace(
        guide,
        { parent: self },
        isUtility ? place.node : (nodes[0] as ast.Node),
        place.depth + 1,
      );
      return alias
        ? aliasBody(
            reader,
            self,
            readWhole(reader, type, inner),
            given.length === 0 ? declared(reader, symbol).target : undefined,
          )
        : readCheckedInterface(reader, type, symbol, inner);
    });
    if (!typeArguments.every(isNameable)) awkwardInstances.add(instance.target);
    return instance;
  });
}

/** The instance of a generic that the checker's `type` is. Undefined if it is better read in place, without a name. */
export function readInstance(
  reader: Reader,
  symbol: ts.Symbol,
  typeArguments: readonly ts.Type[],
  type: ts.Type,
  place: Place,
): Reference | undefined {
  const parameters = typeParametersOf(reader, symbol);
  if (parameters.length === 0 || parameters.length !== typeArguments.length) return undefined;
  const { bindings } = surveyOf(reader, place.guide);
  const guides = parameters.map((parameter, index): Guide => {
    const checked = typeArguments[index] as ts.Type;
    // The survey keeps one binding for each parameter, which may be that of another instance.
    const bound = bindings.get(symbolDeclaredBy(reader, parameter));
    const isRight = bound && spell(reader, checked, { ...place, guide: bound });
    const guide = isRight || !spell(reader, checked, place) ? (bound ?? place.guide) : place.guide;
    return {
      ...guide,
      argument: { checked, type: readChecked(reader, checked, { ...place, guide, depth: place.depth + 1 }) },
    };
  });
  return instantiate(reader, symbol, guides, type, place);
}

/** The instance that a closed reference such as `Page<User>` names. Undefined if it is better read in place. */
export function readGenericReference(reader: Reader, node: ast.Node, symbol: ts.Symbol): Type | undefined {
  const type = checkedTypeOf(reader, node);
  if (type.isErrorType()) return undefined;
  const place = rootPlace({ nodes: [node], bindings: new Map() }, siteOf(reader, node), node);
  const written = typeArgumentsOf(node);
  const guides = written.map(
    (each): Guide => ({
      nodes: [each],
      bindings: new Map(),
      argument: { checked: checkedTypeOf(reader, each), type: readNode(reader, each) },
    }),
  );
  const instance = instantiate(reader, symbol, guides, type, place);
  const types = guides.map(({ argument }) => (argument as Argument).type);
  if (instance?.target.origin !== 'declared' || written.length === 0 || !types.every(isNameable)) return instance;
  // `Box<string>` is `BoxString` also when that is the default, which stands as `Box`.
  const home = { ...instance.target, comment: NO_COMMENT };
  const head = headOfInstance(home, { generic: lentName(instance.target), typeArguments: types });
  return cached(reader.references, `${symbol.id}=${head.name}`, () =>
    declare(reader, head, () => ({ kind: 'alias', type: instance })),
  );
}
