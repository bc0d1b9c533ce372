/** A tuple that starts with a literal is named by it, as a tagged object is: `StepSay` for `['say', string]`. */
import { cached, groupBy } from '../../model/cached.js';
import { type CppType, type Definition, mapParts } from '../../model/layout.js';
import { toPascalCase, wordForLiteral } from '../../model/words.js';
import { define, type InlineNaming, isSameSite, type Planner } from '../planner.js';
import { namedIn } from '../references.js';
import { numbering, textOf } from './classes.js';
import { isInline, named, rewriteTypes } from './rewrite.js';

type Tuple = Extract<CppType, { kind: 'tuple' }>;

/** The enum of the one literal that a tuple starts with, and that literal as a word. */
function tagOf(planner: Planner, type: CppType): { tag: Definition; word: string } | undefined {
  const [first] = type.kind === 'tuple' ? type.elements : [];
  if (first?.use !== 'required' || first.type.kind !== 'named') return undefined;
  const tag = first.type.definition;
  const [only, ...others] = tag.shape.kind === 'enum' ? tag.shape.enumerators : [];
  if (!only || others.length > 0 || !isInline(planner, tag)) return undefined;
  const isNamed = only.label !== String(only.value);
  return { tag, word: toPascalCase(isNamed ? only.label : wordForLiteral({ kind: 'literal', value: only.value })) };
}

export function nameTaggedTuples(planner: Planner): void {
  const id = numbering<Definition>();
  const aliases = new Map<string, Definition>();
  const renamed = new Set<Definition>();
  const aliasFor = (tuple: Tuple, tag: Definition, word: string): Definition => {
    const { site } = planner.namings.get(tag) as InlineNaming;
    for (const [index, { type }] of tuple.elements.entries()) {
      const role = index === 0 ? 'Tag' : tuple.elements.length === 2 ? 'Value' : `${index + 1}`;
      const parts = namedIn(type).filter((each) => {
        const naming = planner.namings.get(each);
        return naming?.origin === 'inline' && isSameSite(naming.site, site) && !renamed.has(each);
      });
      for (const part of parts) {
        const naming = planner.namings.get(part) as InlineNaming;
        // The alternatives of a union keep what tells them apart.
        naming.suffix = word + role + (parts.length > 1 ? (naming.suffix ?? '') : '');
        renamed.add(part);
      }
    }
    const alias = define(planner, { origin: 'inline', site, suffix: word }, tag.position, [], {
      kind: 'alias',
      type: tuple,
    });
    renamed.add(alias);
    return alias;
  };
  const visit = (whole: CppType): CppType => {
    const type = mapParts(whole, visit);
    if (type.kind !== 'variant') return type;
    const tags = type.alternatives.map((each) => tagOf(planner, each));
    const namesakes = groupBy(tags, (each) => each?.word);
    return mapParts(type, (part, index) => {
      const found = tags[index];
      if (!found || namesakes.get(found.word)?.length !== 1) return part;
      // Each look-up of a union makes its tuples anew.
      const key = textOf(part, (each) => `#${id(each)}`);
      return named(cached(aliases, key, () => aliasFor(part as Tuple, found.tag, found.word)));
    });
  };
  for (const definition of [...planner.namings.keys()]) rewriteTypes(definition, visit);
}
