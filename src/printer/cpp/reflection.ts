/** The tables of detail/schema/schema.hpp, from which the runtime works out every codec. */
import type { CppType, Definition, EnumShape, Field, StructShape } from '../../model/layout.js';
import { isMethodsShape } from '../../model/methods.js';
import type { LiteralValue } from '../../model/schema.js';
import { baseName, distinctEnumerators } from './definitions.js';
import { printMethodTables } from './methods.js';
import { type ConstraintTables, printTables, ruleList, ruleOf } from './rules.js';
import { block, bracedList, doubleLiteral, type Lines, stringInitializer, stringLiteral } from './text.js';
import { absoluteName } from './types.js';

function literal(value: LiteralValue, label?: string): string {
  if (typeof value === 'boolean') return `${value}_literal`;
  if (typeof value === 'string') return `{${stringLiteral(value)}}`;
  return `{${doubleLiteral(value)}${label === undefined ? '' : `, ${stringInitializer(label)}`}}`;
}

function member({ key, presence, constant }: Field): string {
  if (constant !== undefined) return `{${stringLiteral(key)}, required, ${literal(constant)}}`;
  return `{${stringLiteral(key)}${presence === 'required' ? '' : `, ${presence}`}}`;
}

function table(type: string, name: string, items: readonly string[]): Lines {
  return items.length > 0 ? bracedList(`static constexpr ${type} ${name}[] = `, items, ';') : [];
}

function usingRule(name: string, rule: string | undefined): string[] {
  return rule ? [`using ${name} = ${rule};`] : [];
}

function structTables({ fields, additional, forbiddenKeys, strict }: StructShape): Lines {
  const tables: ConstraintTables = new Map();
  const rules = [
    ...usingRule('rules', ruleList(fields.map(({ type }) => ruleOf(tables, type)))),
    ...usingRule('additional_rule', additional && ruleOf(tables, additional)),
  ];
  const members = fields.map(({ name, fallback }) => `s.${name}${fallback ? '.as_optional()' : ''}`).join(', ');
  return [
    ...table('member', 'members', fields.map(member)),
    ...table('std::string_view', 'forbidden_keys', forbiddenKeys.map(stringInitializer)),
    ...(strict ? ['static constexpr bool strict = true;'] : []),
    ...(additional ? ['static constexpr bool has_additional = true;'] : []),
    ...printTables(tables),
    ...rules,
    `template <class S, class F> static constexpr auto apply(S&${members && ' s'}, F&& f) { return f(${members}); }`,
  ];
}

function enumTables(type: string, shape: EnumShape): Lines {
  const enumerators = distinctEnumerators(shape);
  return [
    `using E = ${type};`,
    ...table(
      'E',
      'values',
      enumerators.map(({ name }) => `E::${name}`),
    ),
    ...table(
      'literal',
      'literals',
      enumerators.map(({ value, label }) => literal(value, label)),
    ),
  ];
}

function wrapperTables(type: string, base: CppType, isConstrained = false): Lines {
  const tables: ConstraintTables = new Map();
  const rule = usingRule('base_rule', ruleOf(tables, base));
  const spelling = isConstrained ? `constrained_base<${type}>` : `${type}::${baseName(base)}`;
  return [`using base = ${spelling};`, ...printTables(tables), ...rule];
}

/** The specialisation of `reflect` for a type. Aliases and constants have none. */
export function printReflection(definition: Definition): Lines {
  const { shape } = definition;
  const type = absoluteName(definition);
  const specialization = (base: string, tables: Lines): Lines =>
    block(
      `template <> struct reflect<${type}> : ${base}`,
      [`static constexpr std::string_view name = ${stringLiteral(definition.name)};`, ...tables],
      ';',
    );
  switch (shape.kind) {
    case 'struct':
      return specialization('reflect_struct', structTables(shape));
    case 'enum':
      return specialization('reflect_enum', enumTables(type, shape));
    case 'openEnum':
      return specialization('reflect_named', [`using base = ${type}::open_enum;`]);
    case 'wrapper':
      return specialization('reflect_named', wrapperTables(type, shape.type, shape.isConstrained));
    default:
      return isMethodsShape(shape) ? printMethodTables(definition, shape) : [];
  }
}
