/** What a type demands beyond its C++ form, as the rule types of detail/rules.hpp. */
import { cached } from '../model/cached.js';
import { type Constraint, type CppType, isFixedArray, partsOfCppType } from '../model/layout.js';
import { doubleLiteral, stringLiteral } from './text.js';

/** The constraint arrays that the rules of one type refer to: the name of each, by its initialiser. */
export type ConstraintTables = Map<string, string>;

function tableOf(tables: ConstraintTables, constraints: readonly Constraint[]): string {
  const items = constraints.map((each) =>
    'pattern' in each ? `{${stringLiteral(each.pattern)}}` : `{demand::${each.demand}, ${doubleLiteral(each.bound)}}`,
  );
  return cached(tables, items.join(', '), () => `constraints${tables.size + 1}`);
}

export function printTables(tables: ConstraintTables): string[] {
  return [...tables].map(([items, name]) => `static constexpr constraint ${name}[] = {${items}};`);
}

/** One rule for each part, unless none has any. */
export function ruleList(rules: readonly (string | undefined)[]): string | undefined {
  return rules.some(Boolean) ? `rule_list<${rules.map((rule) => rule ?? 'no_rule').join(', ')}>` : undefined;
}

function ruleOfParts(tables: ConstraintTables, type: CppType): string | undefined {
  const rules = partsOfCppType(type).map((part) => ruleOf(tables, part));
  const each = (rule: string | undefined): string | undefined => rule && `each<${rule}>`;
  switch (type.kind) {
    case 'array':
      return each(rules[0]);
    case 'map': {
      const keys =
        type.keys &&
        tableOf(
          tables,
          type.keys.map((pattern) => ({ pattern })),
        );
      return keys ? `keyed<${keys}, ${each(rules[0]) ?? 'no_rule'}>` : each(rules[0]);
    }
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
