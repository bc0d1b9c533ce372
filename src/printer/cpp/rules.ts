/** What a type demands beyond its C++ form, as the rule types of detail/schema/rules.hpp. */
import { cached } from '../../model/cached.js';
import {
  type Condition,
  type Constraint,
  type CppMap,
  type CppType,
  groupsOf,
  isFixedArray,
  isSameType,
  partsOfCppType,
  withoutAliases,
} from '../../model/layout.js';
import { doubleLiteral, stringLiteral } from './text.js';
import { OUTSIDE, spellType } from './types.js';

/** The constraint arrays that the rules of one type refer to: the name of each, by its initialiser. */
export type ConstraintTables = Map<string, string>;

function tableOf(tables: ConstraintTables, constraints: readonly Constraint[]): string {
  const spell = (each: Condition): string =>
    'pattern' in each
      ? `{${stringLiteral(each.pattern)}}`
      : `{demand::${each.demand}, ${doubleLiteral(each.bound)}${each.measure ? `, length_unit::${each.measure}` : ''}}`;
  const groups = groupsOf(constraints);
  const items = groups.flatMap((group) => [
    ...(groups.length > 1 ? [`{demand::either, ${doubleLiteral(group.length)}}`] : []),
    ...group.map(spell),
  ]);
  return cached(tables, items.join(', '), () => `constraints${tables.size + 1}`);
}

export function printTables(tables: ConstraintTables): string[] {
  return [...tables].map(([items, name]) => `static constexpr constraint ${name}[] = {${items}};`);
}

/** One rule for each part, unless none has any. */
export function ruleList(rules: readonly (string | undefined)[]): string | undefined {
  return rules.some(Boolean) ? `rule_list<${rules.map((rule) => rule ?? 'no_rule').join(', ')}>` : undefined;
}

function withKeys(tables: ConstraintTables, { keys }: CppMap, inner: string | undefined): string | undefined {
  const patterns = keys?.map((pattern) => ({ pattern }));
  return patterns ? `keyed<${tableOf(tables, patterns)}, ${inner ?? 'no_rule'}>` : inner;
}

/** Which alternative of a map's variant is the object or array that a signature asks for, or else -1. */
function alternativeFor({ value }: CppMap, signature: CppMap): number {
  const wanted = withoutAliases(signature.value);
  const isScalar =
    wanted.kind === 'named'
      ? !['struct', 'wrapper'].includes(wanted.definition.shape.kind)
      : partsOfCppType(wanted).length === 0;
  return isScalar || value.kind !== 'variant'
    ? -1
    : value.alternatives.findIndex((each) => isSameType(each, signature.value));
}

/** `rules` are those of the signatures. */
function withSignatures(
  map: CppMap,
  inner: string | undefined,
  rules: readonly (string | undefined)[],
): string | undefined {
  const all = (map.signatures ?? []).map((signature, index) => ({
    signature,
    rule: rules[index] ?? 'no_rule',
    alternative: alternativeFor(map, signature),
  }));
  // Reading a value checks it against the map's own type, unless it is read as one alternative.
  const isChosen = all.some(({ alternative }) => alternative >= 0);
  const needed = all.filter(({ signature }) => isChosen || !isSameType(signature.value, map.value));
  // The first wins a tie, so the one that says most goes first.
  const rank = ({ signature, alternative }: (typeof all)[number]): number =>
    alternative < 0 ? 2 : signature.keys ? 0 : 1;
  const signatures = needed
    .sort((a, b) => rank(a) - rank(b))
    .map(
      ({ signature, rule, alternative }) =>
        `signature<${spellType(OUTSIDE, signature.value)}, ${rule}, ${alternative}>`,
    );
  return signatures.length > 0 ? `indexed<${inner ?? 'no_rule'}, ${signatures.join(', ')}>` : inner;
}

function ruleOfParts(tables: ConstraintTables, type: CppType): string | undefined {
  const rules = partsOfCppType(type).map((part) => ruleOf(tables, part));
  const each = (rule: string | undefined): string | undefined => rule && `each<${rule}>`;
  switch (type.kind) {
    case 'number':
      return type.wire && `in_form<${type.wire === 'string' ? 'decimal' : 'bigint'}_form>`;
    case 'date':
    case 'bytes':
      return `in_form<${type.kind}_form>`;
    case 'array':
      return each(rules[0]);
    case 'map':
      return withSignatures(type, withKeys(tables, type, each(rules[0])), rules.slice(1));
    case 'tuple':
      if (isFixedArray(type.elements)) return each(rules[0]);
      return ruleList(rules.map((rule, index) => (type.elements[index]?.use === 'rest' ? each(rule) : rule)));
    case 'nullable':
      return rules[0];
    case 'named':
      return type.definition.shape.kind === 'alias' ? ruleOf(tables, type.definition.shape.type) : undefined;
    default:
      return ruleList(rules);
  }
}

/** Undefined if the type demands nothing. */
export function ruleOf(tables: ConstraintTables, type: CppType): string | undefined {
  const inner = ruleOfParts(tables, type);
  return type.constraints ? `checked<${tableOf(tables, type.constraints)}${inner ? `, ${inner}` : ''}>` : inner;
}
