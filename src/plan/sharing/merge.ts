/** Identical types that are written in one declaration become one, and each place keeps its name as an alias. */
import { cached, groupBy } from '../../model/cached.js';
import { comparePositions, compareText } from '../../model/compare.js';
import { type CppType, type Definition, mapParts } from '../../model/layout.js';
import type { Declaration } from '../../model/schema.js';
import type { InlineNaming, Naming, Path, Planner } from '../planner.js';
import { namedIn } from '../references.js';
import { eitherOf } from '../scalars.js';
import { classify, numbering, textOf } from './classes.js';
import { memberAt } from './places.js';
import { retire, rewriteTypes, supersede } from './rewrite.js';
import type { Traits } from './traits.js';

/** The place of a definition as it is written. The enum inside an open one has that of its owner. */
function placeOf(planner: Planner, definition: Definition): InlineNaming | undefined {
  const naming = planner.namings.get(definition);
  return naming && planner.places.get(naming.origin === 'known' ? naming.owner : definition);
}

function namingOf({ namings }: Planner, definition: Definition): Naming | undefined {
  const naming = namings.get(definition);
  return naming?.origin === 'known' ? namings.get(naming.owner) : naming;
}

/**
 * Which of two identical types is the one that is defined: what an alias names, else what is inside that, else the least
 * nested, else the first. Nothing here depends on what a run reaches.
 */
function comparePlaces(planner: Planner, a: Definition, b: Definition): number {
  const [left, right] = [a, b].map((definition) => {
    const { site, path } = placeOf(planner, definition) as InlineNaming & { path: Path };
    const now = namingOf(planner, definition);
    const rank = now?.origin !== 'inline' ? 0 : now.path?.owner !== path.owner ? 1 : 2;
    // An enum has the position of its first use, which depends on the run.
    const holder = memberAt(site) ?? (definition.shape.kind === 'struct' ? definition : site.parent);
    return { ...path, rank, position: holder.position };
  }) as [Ranked, Ranked];
  return (
    left.rank - right.rank ||
    left.depth - right.depth ||
    comparePositions(left.position, right.position) ||
    compareText(left.full, right.full)
  );
}

type Ranked = Path & { rank: number; position: Definition['position'] };

/** The comments that the members of a copy have and those of its original do not. They go on the copy's alias. */
function ownComments({ shape }: Definition, { shape: other }: Definition): string[] {
  if (shape.kind !== 'struct' || other.kind !== 'struct') return [];
  return shape.fields.flatMap(({ name, doc }, at) =>
    doc.join('\n') === other.fields[at]?.doc.join('\n')
      ? []
      : doc.map((line, index) => (index === 0 ? `- ${name}: ${line}` : `  ${line}`.trimEnd())),
  );
}

export function mergeIdentical(planner: Planner, traits: Traits): void {
  const isCandidate = (each: Definition): boolean => each.shape.kind !== 'alias' && !!placeOf(planner, each);
  const isAdopted = (each: Definition): boolean => planner.namings.get(each)?.origin === 'declared';
  const candidates = [...planner.namings.keys()].filter(isCandidate);
  const id = numbering<Declaration | Definition | undefined>();
  const groupsWith = (apart: ReadonlySet<Definition>): Definition[][] => {
    const labelOf = (each: Definition): string =>
      `${id(apart.has(each) ? each : placeOf(planner, each)?.path?.owner)} ${planner.namings.get(each)?.origin === 'known'} ${traits.defaultsOf(each)}`;
    const classOf = classify(candidates, labelOf, (each) => planner.namings.get(each)?.origin === 'inline');
    return [...groupBy(candidates, classOf).values()].filter((group) => group.length > 1);
  };
  // Types that two aliases name stay apart, as two interfaces do.
  const first = groupsWith(new Set());
  const apart = first.map((group) => group.filter(isAdopted)).filter((adopted) => adopted.length > 1);
  const originals = new Map<Definition, Definition>();
  // Two places may have one path, in the alternatives of a union that is intersected. If identical, they need one name.
  const namesakes = new Map<Definition, Definition>();
  const nameOf = (each: Definition): string => {
    const now = namingOf(planner, each);
    return now?.origin === 'inline' ? `${id(now.path?.owner)} ${now.path?.full}` : `${id(each)}`;
  };
  for (const group of apart.length > 0 ? groupsWith(new Set(apart.flat())) : first) {
    const [original, ...copies] = group.sort((a, b) => comparePlaces(planner, a, b)) as [Definition, ...Definition[]];
    const byName = new Map([[nameOf(original), original]]);
    for (const copy of copies) {
      const namesake = cached(byName, nameOf(copy), () => copy);
      if (namesake !== copy) namesakes.set(copy, namesake);
      else {
        copy.doc = [...copy.doc, ...ownComments(copy, original)];
        originals.set(copy, original);
      }
    }
  }
  retire(planner, originals);
  supersede(planner, namesakes);
}

/**
 * Drops each alternative that has become the same as an earlier one, which would always be read in its stead. Arrays
 * that differ only in their own bounds become one too.
 */
export function dropRepeatedAlternatives(planner: Planner): void {
  const id = numbering<Definition | string>();
  const keys = new Map<Definition, string>();
  const spell = (definition: Definition): string => {
    const { shape } = definition;
    return cached(keys, definition, () => {
      // This stands while an alias that contains itself is spelled out.
      const own = `#${id(definition)}`;
      keys.set(definition, own);
      return shape.kind === 'alias' ? keyOf(withoutRepeats(shape.type, definition)) : own;
    });
  };
  const keyOf = (type: CppType): string => {
    if (type.kind === 'named' && !type.constraints) return spell(type.definition);
    const parts: string[] = [];
    const outline = mapParts(type, (part) => (parts.push(keyOf(part)) && { kind: 'never' }) as CppType);
    return `#${id(textOf(outline, spell) + parts)}`;
  };
  const withoutBounds = (type: CppType): CppType =>
    type.constraints && ['array', 'bytes'].includes(type.kind) ? { ...type, constraints: undefined } : type;
  const withoutRepeats = (whole: CppType, user: Definition): CppType => {
    const type = mapParts(whole, (part) => withoutRepeats(part, user));
    if (type.kind !== 'variant') return type;
    const groups = [...groupBy(type.alternatives, (each) => keyOf(withoutBounds(each))).values()];
    if (groups.length === type.alternatives.length) return type;
    user.companions = [...new Set([...user.companions, ...groups.flatMap((group) => group.slice(1).flatMap(namedIn))])];
    const alternatives = groups.map((group) => group.find((each) => withoutBounds(each) === each) ?? eitherOf(group));
    return alternatives.length > 1 ? { ...type, alternatives } : (alternatives[0] as CppType);
  };
  for (const definition of planner.namings.keys()) rewriteTypes(definition, (type) => withoutRepeats(type, definition));
}
