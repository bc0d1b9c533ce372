/** Members that are a json::defaulted_t. */
import { type CppType, type Definition, type Fallback, type Field, withoutAliases } from '../../model/layout.js';
import { stringInitializer } from './text.js';
import { nameFrom, spellOptional, spellType, spellValue, type Viewpoint } from './types.js';

/** A member's type and name, and the function that must come before it. */
export interface DefaultedDeclaration {
  member: string;
  before: readonly string[];
}

/** The type that a scalar default is built as, unless that takes a choice among alternatives. */
function scalarTypeOf(declared: CppType): CppType | undefined {
  const type = withoutAliases(declared);
  if (type.kind === 'nullable') return scalarTypeOf(type.inner);
  const sort = type.kind === 'named' ? type.definition.shape.kind : type.kind;
  return ['boolean', 'number', 'string', 'enum', 'openEnum'].includes(sort) ? type : undefined;
}

/** Whether the default is what the type holds when it is value-initialised. */
function isEmpty(declared: CppType, { json }: Fallback): boolean {
  const empties: Partial<Record<CppType['kind'], string>> = { string: '""', array: '[]', map: '{}', nullable: 'null' };
  return empties[withoutAliases(declared).kind] === json;
}

/** A default that can be a template's argument. All members that have it then share one type. */
function constantOf(view: Viewpoint, { type }: Field, { value }: Fallback): string | undefined {
  const isWhole =
    value.kind === 'literal' && typeof value.literal !== 'string' && Number.isSafeInteger(Number(value.literal));
  return scalarTypeOf(type) && (isWhole || value.kind === 'enumerator') ? spellValue(view, value) : undefined;
}

/** The names of the functions that give defaults, by member. None is among `taken`. */
export function defaultFunctionNames(fields: readonly Field[], taken: Iterable<string>): Map<Field, string> {
  const used = new Set(taken);
  const names = new Map<Field, string>();
  for (const field of fields.filter(({ fallback }) => fallback)) {
    const wanted = `default_${field.name}`.replace(/_+/g, '_').replace(/_$/, '');
    let name = wanted === 'default' ? 'default_1' : wanted;
    for (let count = 2; used.has(name); count++) name = `${wanted}_${count}`;
    used.add(name);
    names.set(field, name);
  }
  return names;
}

/** Declares member `index` of `owner`. `name` is for its function, if it needs one. */
export function defaultedDeclaration(
  view: Viewpoint,
  owner: Definition,
  index: number,
  field: Field,
  name: string,
): DefaultedDeclaration {
  const fallback = field.fallback as Fallback;
  const spell = (given?: string): string => {
    const rest = field.isOnHeap ? [given ?? 'nullptr', spellOptional(view, field)] : given ? [given] : [];
    return `json::defaulted_t<${[spellType(view, field.type), ...rest].join(', ')}> ${field.name}`;
  };
  if (isEmpty(field.type, fallback)) return { member: spell(), before: [] };
  const constant = constantOf(view, field, fallback);
  if (constant) return { member: spell(constant), before: [] };
  const scalar = fallback.value.kind === 'literal' ? scalarTypeOf(field.type) : undefined;
  const [type, value] = scalar
    ? [scalar.kind === 'string' ? 'std::string_view' : spellType(view, scalar), spellValue(view, fallback.value)]
    : [`json::detail::default_text<${nameFrom(view, owner)}, ${index}>`, `{${stringInitializer(fallback.json)}}`];
  return { member: spell(name), before: [`static constexpr ${type} ${name}() { return ${value}; }`] };
}
