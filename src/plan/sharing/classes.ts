/** Which definitions are identical: the same keys, order, types, rules and defaults, at any depth and around any cycle. */
import { cached } from '../../model/cached.js';
import type { CppType, Definition } from '../../model/layout.js';

/** A number for each definition, which is equal for identical ones. */
export type Classes = (definition: Definition) => number;

/** Stands for a definition in a text. */
type Spell = (definition: Definition) => string;

const NO_PART_OF_TYPE = new Set(['doc', 'position']);

/**
 * A text that is equal for equal parts of a layout. It takes in whatever they hold, so that no new sort of rule can be
 * overlooked. The aliases for which `isClear` holds count as what they stand for.
 */
export function textOf(whole: unknown, spell: Spell, isClear?: (alias: Definition) => boolean): string {
  const entered = new Set<Definition>();
  const visit = (part: unknown): string => {
    if (typeof part !== 'object' || part === null)
      return typeof part === 'string' ? JSON.stringify(part) : String(part);
    if (Array.isArray(part)) return `[${part.map(visit)}]`;
    if ('companions' in part) return spell(part as Definition);
    const type = part as CppType;
    if (type.kind === 'named' && !type.constraints && !entered.has(type.definition) && isClear?.(type.definition)) {
      const { shape } = type.definition;
      entered.add(type.definition);
      const text = shape.kind === 'alias' ? visit(shape.type) : undefined;
      entered.delete(type.definition);
      if (text) return text;
    }
    let text = '';
    for (const key of Object.keys(part).sort()) {
      const value = (part as Record<string, unknown>)[key];
      if (value === undefined || NO_PART_OF_TYPE.has(key)) continue;
      text += `${key}:${key === 'constraints' ? (value as unknown[]).map(visit).sort() : visit(value)};`;
    }
    return `{${text}}`;
  };
  return visit(whole);
}

/** Numbers each thing as it is first met. */
export function numbering<Thing>(): (thing: Thing) => number {
  const numbers = new Map<Thing, number>();
  return (thing) => cached(numbers, thing, () => numbers.size);
}

/**
 * Sorts definitions into classes. Those of one class have one label too, and any definition that is not given is alone.
 * All that look alike start in one class, which is split until their parts agree as well (Moore's method).
 */
export function classify(
  definitions: readonly Definition[],
  labelOf: (definition: Definition) => string,
  isClear?: (alias: Definition) => boolean,
): Classes {
  const looks = numbering<string>();
  const others = numbering<Definition>();
  const parts: Definition[][] = [];
  let classes = new Map(
    definitions.map((definition) => {
      const named: Definition[] = [];
      parts.push(named);
      const text = textOf(definition.shape, (each) => (named.push(each) && '*') as string, isClear);
      return [definition, looks(`${labelOf(definition)}\n${text}`)];
    }),
  );
  const classOf: Classes = (definition) => classes.get(definition) ?? -1 - others(definition);
  for (let before = 0, count = new Set(classes.values()).size; count !== before; ) {
    const split = numbering<string>();
    classes = new Map(definitions.map((each, at) => [each, split(`${classOf(each)} ${parts[at]?.map(classOf)}`)]));
    [before, count] = [count, new Set(classes.values()).size];
  }
  return classOf;
}
