/** The state that the passes from schema to layout share. */
import type { Diagnostic } from '../model/api.js';
import type { Edition } from '../model/edition.js';
import type { Definition, Shape } from '../model/layout.js';
import { diagnosticAt, type Position } from '../model/position.js';
import type { Comment, Declaration, Instance, Site, Tag } from '../model/schema.js';

/** The way to a type that is written in place: `Make` and `InfoMake` for `Car['info']['make']`. */
export interface Path {
  owner: Declaration;
  short: string;
  full: string;
  /** How many unnamed objects it lies in. */
  depth: number;
}

export interface InlineNaming {
  origin: 'inline';
  site: Site;
  /** Tells the alternatives of a union, or the parts of an alias, apart. */
  suffix?: string;
  /** The suffix if no union at its own site gives it one. */
  spareSuffix?: string;
  /** Set once aliases have had their say. */
  path?: Path;
}

/** What a definition is to be named after. */
export type Naming =
  /** `name` is the one in TypeScript, unless `@cppName` gives another. */
  | {
      origin: 'declared' | 'instance';
      name: string;
      scope: readonly string[];
      isExported: boolean;
      instance?: Instance;
    }
  | InlineNaming
  /** The enum class inside an open enum. */
  | { origin: 'known'; owner: Definition };

export interface Planner {
  edition: Edition;
  openEnums: boolean;
  diagnostics: Diagnostic[];
  /** The declarations that have no JSON form. */
  formless: ReadonlySet<Declaration>;
  definitions: Map<Declaration, Definition>;
  /** Every definition, in the order in which they were made. */
  namings: Map<Definition, Naming>;
  inlineEnums: Map<Declaration, Map<string, Definition>>;
  /** Where the literals of each enum are written, if that is known of them all. */
  enumOrigins: Map<Definition, readonly string[]>;
  /** Where each unnamed type is written, whatever an alias has since made of its naming. */
  places: Map<Definition, InlineNaming>;
  /** Work that must wait until the definitions that it needs exist. */
  structsToFill: (() => void)[];
  defaultsToApply: Map<Definition, (() => void)[]>;
  /** The `@default` tags whose value is written even if nobody has set it. */
  writtenDefaults: Set<Tag>;
}

export function createPlanner(
  { edition, openEnums }: Pick<Planner, 'edition' | 'openEnums'>,
  formless: ReadonlySet<Declaration>,
  diagnostics: Diagnostic[],
): Planner {
  return {
    edition,
    openEnums,
    diagnostics,
    formless,
    definitions: new Map(),
    namings: new Map(),
    inlineEnums: new Map(),
    enumOrigins: new Map(),
    places: new Map(),
    structsToFill: [],
    defaultsToApply: new Map(),
    writtenDefaults: new Set(),
  };
}

const CPP_ONLY_TAG = /^@cpp(Name|Type|Include)\b/;

/** The lines of a doc comment that are worth having in C++. */
export function docOf({ lines, tags }: Comment): readonly string[] {
  return tags.length === 0 ? lines : lines.filter((line) => !CPP_ONLY_TAG.test(line));
}

/** A definition that is yet to be named. */
export function define(
  planner: Planner,
  naming: Naming,
  position: Position,
  doc: readonly string[],
  shape: Shape,
): Definition {
  const definition: Definition = { name: '', scope: [], doc, position, shape, companions: [] };
  planner.namings.set(definition, naming);
  return definition;
}

/** Reports an annotation that changes nothing. */
export function warnAbout(planner: Planner, tag: Tag, cause: string, hint?: string): void {
  if (tag.isImplied || (tag.mayBeIdle && cause.startsWith('changes nothing: the type'))) return;
  planner.diagnostics.push(diagnosticAt('warning', tag.position, `@${tag.name} ${cause}`, hint));
}

export function isSameSite(a: Site, b: Site): boolean {
  return a.parent === b.parent && a.member === b.member;
}
