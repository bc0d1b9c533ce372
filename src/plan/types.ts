/** From a TypeScript type to a C++ type, making the definitions that it names. */

import { type CppType, type Definition, partsOfCppType } from '../model/layout.js';
import { diagnosticAt, type Position } from '../model/position.js';
import { type Comment, type Declaration, findTag, NO_COMMENT, type Site, type Type } from '../model/schema.js';
import { applyAnnotations, cppNameOf, customTypeOf, warnOfIdleTags } from './annotations.js';
import { fillEnum } from './enums.js';
import { writesItself } from './json-forms.js';
import { withJsonKinds } from './json-kinds.js';
import { leavesOf } from './leaves.js';
import { lowerMap } from './maps.js';
import { fillMethods } from './methods.js';
import { define, docOf, isSameSite, type Naming, type Planner } from './planner.js';
import { fillStruct } from './structs.js';
import { lowerType } from './unions.js';

/** Where a type is used. */
export interface Use {
  site: Site;
  position: Position;
  /** Whether `@open` applies. */
  open: boolean;
  /** The alias that the type is the whole of. If the type is an enum, the alias becomes that enum. */
  alias?: Definition;
}

/** Tells the unnamed types in `type` that were written at `site` from their neighbours. */
export function addSuffix(
  planner: Planner,
  type: CppType,
  site: Site,
  suffixOf: (definition: Definition) => string,
): void {
  for (const part of partsOfCppType(type)) addSuffix(planner, part, site, suffixOf);
  if (type.kind !== 'named') return;
  const naming = planner.namings.get(type.definition);
  if (naming?.origin === 'inline' && isSameSite(naming.site, site)) naming.suffix ??= suffixOf(type.definition);
}

/** A type with all that the tags of its comment make of it. */
export function lowerAnnotated(
  planner: Planner,
  type: Type,
  comment: Comment,
  { site, position }: Pick<Use, 'site' | 'position'>,
): CppType {
  const custom = withJsonKinds(customTypeOf(planner, comment), type);
  const isNullable = leavesOf(type).some(({ kind }) => kind === 'null');
  const lowered: CppType =
    custom && isNullable
      ? { kind: 'nullable', inner: custom }
      : (custom ?? lowerType(planner, type, { site, position, open: findTag(comment, 'open') !== undefined }));
  return applyAnnotations(planner, lowered, comment, site);
}

/** A type that is neither a literal nor a union of several. */
export function lowerSingle(planner: Planner, type: Type, use: Use): CppType {
  const inner = (part: Type): CppType => lowerType(planner, part, { ...use, alias: undefined });
  switch (type.kind) {
    case 'null':
    case 'boolean':
    case 'object':
      return { kind: type.kind };
    case 'number': {
      const { only, ...number } = type;
      if (only === undefined) return type;
      return { ...number, constraints: (['minimum', 'maximum'] as const).map((demand) => ({ demand, bound: only })) };
    }
    case 'date':
    case 'bytes':
      return type;
    case 'any':
      return { kind: 'value' };
    case 'foreign': {
      const message = `'${type.name}' has no JSON form, so any JSON value is accepted in its place`;
      planner.diagnostics.push(diagnosticAt('warning', type.position, message, 'name a C++ type for it with @cppType'));
      return { kind: 'value' };
    }
    case 'string':
      return type.pattern === undefined || /^(\$\{string\})+$/.test(type.pattern)
        ? { kind: 'string' }
        : { kind: 'string', constraints: [{ pattern: type.pattern }] };
    case 'array':
      return { kind: 'array', item: inner(type.item), ...(type.builtin && { builtin: type.builtin }) };
    case 'map':
      return lowerMap(planner, type, { ...use, alias: undefined });
    case 'tuple': {
      const elements = type.elements.map((element) => ({ type: inner(element.type), use: element.use }));
      const holders = elements.filter((element) => hasUnnamed(planner, element.type));
      if (holders.length > 1)
        for (const [index, element] of elements.entries())
          addSuffix(planner, element.type, use.site, () => `${index + 1}`);
      return { kind: 'tuple', elements };
    }
    case 'union':
      return lowerAnnotated(planner, { ...type, comment: undefined }, type.comment ?? NO_COMMENT, {
        ...use,
        site: type.site,
      });
    case 'reference':
      return { kind: 'named', definition: definitionOf(planner, type.target) };
    default:
      return { kind: 'never' };
  }
}

function hasUnnamed(planner: Planner, type: CppType): boolean {
  if (type.kind === 'named') return planner.namings.get(type.definition)?.origin === 'inline';
  return partsOfCppType(type).some((part) => hasUnnamed(planner, part));
}

function namingOf(planner: Planner, declaration: Declaration): Naming {
  const { origin, site, scope, instance } = declaration;
  if (origin === 'inline') return { origin, site: site as Site };
  return {
    origin,
    name: cppNameOf(planner, declaration.comment) ?? declaration.name,
    scope,
    isExported: false,
    instance,
  };
}

function fillAlias(planner: Planner, definition: Definition, declaration: Declaration, type: Type): void {
  const { comment, position } = declaration;
  const site = declaration.site ?? { parent: declaration };
  const lowered = lowerType(planner, type, {
    site,
    position,
    open: findTag(comment, 'open') !== undefined,
    alias: definition,
  });
  if (lowered.kind === 'named' && lowered.definition === definition) {
    warnOfIdleTags(planner, lowered, comment);
    return;
  }
  addSuffix(planner, lowered, site, () => (lowered.kind === 'array' || lowered.kind === 'tuple' ? 'Item' : 'Value'));
  definition.shape = { kind: 'alias', type: applyAnnotations(planner, lowered, comment, site) };
}

/** The definition of a declaration. A struct's members are filled in later, so that a long chain needs no deep stack. */
export function definitionOf(planner: Planner, declaration: Declaration): Definition {
  const known = planner.definitions.get(declaration);
  if (known) return known;
  const { body, comment, position } = declaration;
  // Until its shape is known, a definition is opaque to the recursive types that it is a part of.
  const definition = define(planner, namingOf(planner, declaration), position, docOf(comment), {
    kind: 'wrapper',
    type: { kind: 'never' },
  });
  planner.definitions.set(declaration, definition);
  const custom = withJsonKinds(customTypeOf(planner, comment), body);
  if (custom) definition.shape = { kind: 'alias', type: custom };
  else if (body.kind === 'alias') fillAlias(planner, definition, declaration, body.type);
  else if (body.kind === 'service' || body.kind === 'method') fillMethods(planner, definition, declaration, body);
  else if (writesItself(body))
    fillAlias(planner, definition, declaration, { kind: 'foreign', name: declaration.name || 'toJSON', position });
  else if (body.kind === 'object' && body.index && body.members.every((member) => member.type.kind === 'behaviour'))
    fillAlias(planner, definition, declaration, body.index);
  else if (body.kind === 'object' || body.kind === 'enum') {
    if (body.kind === 'object') fillStruct(planner, definition, declaration, body);
    else fillEnum(planner, definition, body.enumerators, planner.openEnums || findTag(comment, 'open') !== undefined);
    warnOfIdleTags(planner, { kind: 'named', definition }, comment);
  }
  return definition;
}
