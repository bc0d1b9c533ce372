/** Gives every definition a C++ name and namespace. */
import { cached } from '../model/cached.js';
import { comparePositions } from '../model/compare.js';
import { lentName, nameOfInstance, PRECISIONS } from '../model/instances.js';
import { type Definition, isSameType } from '../model/layout.js';
import { diagnosticAt } from '../model/position.js';
import { NO_COMMENT, type Schema } from '../model/schema.js';
import { ownerOf, toPascalCase } from '../model/words.js';
import { cppNameOf } from './annotations.js';
import { keywordsOfHosts, numbered, toTypeIdentifier } from './identifiers.js';
import { membersOfMethods } from './methods.js';
import type { InlineNaming, Naming, Planner } from './planner.js';
import { namePlaces, type Place } from './sharing/place-names.js';
import { pathOf } from './sharing/places.js';

type DeclaredNaming = Extract<Naming, { name: string }>;

/** A TypeScript namespace and the definitions directly in it. */
interface Scope {
  path: readonly string[];
  definitions: Definition[];
  children: Map<string, Scope>;
  hasExports: boolean;
}

function scopePathOf(planner: Planner, naming: Naming): readonly string[] {
  if (naming.origin === 'known') return scopePathOf(planner, planner.namings.get(naming.owner) as Naming);
  return naming.origin === 'inline' ? (naming.path?.owner ?? ownerOf(naming.site)).scope : naming.scope;
}

function scopeTree(planner: Planner): Scope {
  const create = (path: readonly string[]): Scope => ({
    path,
    definitions: [],
    children: new Map(),
    hasExports: false,
  });
  const root = create([]);
  for (const [definition, naming] of planner.namings) {
    let scope = root;
    for (const name of scopePathOf(planner, naming)) {
      const { path } = scope;
      scope = cached(scope.children, name, () => create([...path, name]));
      scope.hasExports ||= 'isExported' in naming && naming.isExported;
    }
    scope.definitions.push(definition);
  }
  return root;
}

/**
 * Longer names for the instances that would share one. Each takes the least precise that tells it from the others, so
 * that the order in which they are used does not count.
 */
function instanceNames(namings: readonly DeclaredNaming[]): Map<DeclaredNaming, string> {
  const namesakes = new Map<string, DeclaredNaming[]>();
  for (const naming of namings) cached(namesakes, naming.name, () => []).push(naming);
  const chosen = new Map<DeclaredNaming, string>();
  for (const group of namesakes.values())
    for (const precision of group.length > 1 ? PRECISIONS.toReversed() : []) {
      const names = group.map(({ name, instance }) => (instance ? nameOfInstance(instance, precision) : name));
      for (const [index, name] of names.entries())
        if (names.indexOf(name) === names.lastIndexOf(name)) chosen.set(group[index] as DeclaredNaming, name);
    }
  return chosen;
}

/** The names of an inline definition: after the nearest named declaration and the member, and by its full path. */
function placeOf(planner: Planner, definition: Definition, naming: InlineNaming): Place {
  const path = naming.path ?? pathOf(planner, naming);
  const name = (planner.definitions.get(path.owner)?.name || lentName(path.owner)).replace(/_$/, '');
  return { definition, path, short: name + path.short, full: name + path.full };
}

/** Each place takes its short name if no other could, and else its full one. */
function nameEachPlace(places: readonly Place[], claim: (definition: Definition, names: string[]) => void): void {
  const uses = new Map<string, number>();
  for (const { short, full } of places)
    for (const name of new Set([short, full])) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const { definition, short, full } of places) claim(definition, uses.get(short) === 1 ? [short, full] : [full]);
}

function reportClash(planner: Planner, name: string, a: Definition, b: Definition): void {
  for (const [here, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const file = other.position.source.path.split('/').at(-1);
    const message = `'${name}' is also exported from ${file}, as something else`;
    planner.diagnostics.push(
      diagnosticAt(
        'error',
        here.position,
        message,
        'give one of them another name with @cppName, or generate each file into its own namespace',
      ),
    );
  }
}

/** Names what is in one scope, in order of precedence, and returns the names of its child namespaces. */
function nameScope(planner: Planner, schema: Schema, scope: Scope, cppScope: readonly string[]): Map<string, string> {
  const owners = new Map<string, Definition | undefined>();
  const namespaces = new Map<string, string>();
  const escaped = (text: string): string =>
    toTypeIdentifier(text, cppScope.length === 0, keywordsOfHosts(planner.edition));
  const claim = (
    definition: Definition | undefined,
    candidates: readonly string[],
    isTaken = (name: string): boolean => owners.has(name),
  ): string => {
    const names = candidates.map(escaped);
    const name = names.find((each) => !isTaken(each)) ?? numbered(names.at(-1) as string, isTaken);
    owners.set(name, definition);
    if (definition) Object.assign(definition, { name, scope: cppScope });
    return name;
  };
  // Two files may each say `type Id = string`, and so may C++.
  const sharesName = (definition: Definition, name: string): boolean => {
    const twin = owners.get(escaped(name));
    const isSame = twin !== undefined && isSameType({ kind: 'named', definition }, { kind: 'named', definition: twin });
    if (!isSame || (twin.shape.kind !== 'alias' && definition.shape.kind !== 'alias')) return false;
    Object.assign(definition, { name: twin.name, scope: cppScope });
    return true;
  };
  const claimNamespaces = (hasExports: boolean): void => {
    for (const [name, child] of scope.children) {
      if (child.hasExports !== hasExports) continue;
      const wanted = cppNameOf(planner, schema.namespaceComments.get(child.path.join('.')) ?? NO_COMMENT) ?? name;
      namespaces.set(name, claim(undefined, [wanted, `${wanted}_`]));
    }
  };
  const select = <Kind extends Naming>(holds: (naming: Naming) => boolean): [Definition, Kind][] =>
    scope.definitions
      .map((each): [Definition, Kind] => [each, planner.namings.get(each) as Kind])
      .filter(([, naming]) => holds(naming));
  // Names that need no escape go first, types before constants, and otherwise the order of discovery does not count.
  const declared = (holds: (naming: DeclaredNaming) => boolean): [Definition, DeclaredNaming][] =>
    select<DeclaredNaming>((naming) => 'name' in naming && holds(naming)).sort(
      ([a, left], [b, right]) =>
        Number(a.shape.kind === 'constant') - Number(b.shape.kind === 'constant') ||
        Number(escaped(left.name) !== left.name) - Number(escaped(right.name) !== right.name) ||
        comparePositions(a.position, b.position),
    );

  for (const [definition, { name }] of declared((naming) => naming.isExported)) {
    if (sharesName(definition, name)) continue;
    const rival = owners.get(escaped(name));
    const isSameSort = (rival?.shape.kind === 'constant') === (definition.shape.kind === 'constant');
    if (rival && isSameSort && rival.position.source.path !== definition.position.source.path)
      reportClash(planner, [...scope.path, name].join('.'), rival, definition);
    claim(definition, isSameSort ? [name] : [name, `${name}_`]);
  }
  claimNamespaces(true);
  for (const [definition, { name }] of declared((naming) => !naming.isExported && naming.origin === 'declared'))
    if (!sharesName(definition, name))
      claim(definition, [name, toPascalCase(definition.position.source.word ?? '') + toPascalCase(name)]);
  claimNamespaces(false);

  // A declared name is kept free even if nothing reaches it, so that --type and separate runs agree on the others.
  const isTaken = (name: string): boolean =>
    owners.has(name) || schema.declaredNames.has([...scope.path, name].join('.'));
  const instances = declared((naming) => !naming.isExported && naming.origin === 'instance');
  const precise = instanceNames(instances.map(([, naming]) => naming));
  for (const [definition, naming] of instances) {
    const name = precise.get(naming) ?? naming.name;
    // To the checker, `Pair<{ [key: string]: 1 }>` is another type wherever it is written.
    if (!planner.edition.hasChosenNames || !sharesName(definition, name)) claim(definition, [name], isTaken);
  }
  // Those that must be numbered are so in the order of the source, and not in that of a run.
  const places = select<InlineNaming>(({ origin }) => origin === 'inline')
    .map(([definition, naming]) => placeOf(planner, definition, naming))
    .sort((a, b) => comparePositions(a.definition.position, b.definition.position));
  const claimFree = (definition: Definition, names: readonly string[]): string => claim(definition, names, isTaken);
  if (planner.edition.hasChosenNames) namePlaces(places, claimFree, (name) => isTaken(escaped(name)));
  else nameEachPlace(places, claimFree);
  for (const [definition, { owner }] of select<Extract<Naming, { origin: 'known' }>>(
    ({ origin }) => origin === 'known',
  ))
    claim(definition, [`${owner.name.replace(/_$/, '')}Known`], isTaken);
  return namespaces;
}

/** C++ has no namespace and struct of one name, so the struct offers what the renamed namespace exports. */
function nestInStructs(planner: Planner, scope: Scope): void {
  for (const definition of scope.definitions) {
    const { shape } = definition;
    const naming = planner.namings.get(definition) as Naming;
    if (!('nested' in shape)) continue;
    const fields = shape.kind === 'struct' ? shape.fields : [];
    const others = shape.kind === 'struct' ? ['additional'] : membersOfMethods(shape);
    // A static member may not have the name of its struct.
    const isMember = (name: string): boolean =>
      name === definition.name || others.includes(name) || fields.some((field) => field.name === name);
    for (const field of fields)
      if (field.constant !== undefined && field.name === definition.name)
        field.name = numbered(`${field.name}_`, isMember);
    shape.nested = ('name' in naming ? (scope.children.get(naming.name)?.definitions ?? []) : []).filter(
      (each) =>
        (planner.namings.get(each) as DeclaredNaming).isExported &&
        each.position.source === definition.position.source &&
        !isMember(each.name),
    );
  }
}

/** Names every definition. Returns the doc comments of the namespaces, by their C++ names. */
export function assignNames(
  planner: Planner,
  schema: Schema,
  namespace: readonly string[],
): Map<string, readonly string[]> {
  const docs = new Map<string, readonly string[]>();
  const visit = (scope: Scope, cppScope: readonly string[]): void => {
    const comment = schema.namespaceComments.get(scope.path.join('.'));
    if (comment && scope.path.length > 0) docs.set(cppScope.join('::'), comment.lines);
    for (const [name, cppName] of nameScope(planner, schema, scope, cppScope))
      visit(scope.children.get(name) as Scope, [...cppScope, cppName]);
    nestInStructs(planner, scope);
  };
  visit(scopeTree(planner), namespace);
  return docs;
}
