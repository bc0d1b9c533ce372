/** The spelling of types and values. */
import { cached } from '../../model/cached.js';
import {
  type CppElement,
  type CppType,
  type Definition,
  isFixedArray,
  type Layout,
  type Value,
} from '../../model/layout.js';
import type { NumberFormat } from '../../model/schema.js';
import { doubleLiteral, stringInitializer, stringLiteral } from './text.js';

/** The names declared in each namespace, by its own names joined with `::`. */
export type NamespaceIndex = ReadonlyMap<string, ReadonlySet<string>>;

/** The place from which names are looked up. */
export interface Viewpoint {
  namespaces: NamespaceIndex;
  scope: readonly string[];
  /** The members of the struct being printed, which hide types of the same name. */
  members?: ReadonlySet<string>;
  /** Whether the place is outside the user's namespaces, so that every name is spelled in full. */
  isOutside?: boolean;
  /** Whether to leave out what only suits a compiler or a library. Guards are made from such code. */
  isBare?: boolean;
  /** Collects the names that are found only in an enclosing namespace, with what each stands for. */
  borrowed?: Map<string, Definition>;
}

export const OUTSIDE: Viewpoint = { namespaces: new Map(), scope: [], isOutside: true };

/** What stands before every constant, so that each plugin of a process has its own. */
export const LOCAL = 'TS2CPP_LOCAL ';

export function indexNamespaces({ definitions }: Layout): NamespaceIndex {
  const index = new Map<string, Set<string>>();
  for (const { scope, name } of definitions)
    for (const [depth, part] of [...scope, name].entries())
      cached(index, scope.slice(0, depth).join('::'), () => new Set()).add(part);
  return index;
}

export function absoluteName({ scope, name }: Definition): string {
  return `::${[...scope, name].join('::')}`;
}

/** How many namespaces two scopes start with alike. */
export function sharedDepth(a: readonly string[], b: readonly string[]): number {
  const depth = a.findIndex((name, index) => name !== b[index]);
  return depth < 0 ? a.length : depth;
}

/** The shortest name that finds a definition from a viewpoint. */
export function nameFrom(view: Viewpoint, definition: Definition): string {
  if (view.isOutside) return absoluteName(definition);
  const depth = sharedDepth(view.scope, definition.scope);
  const path = [...definition.scope.slice(depth), definition.name];
  const first = path[0] as string;
  const hides = (_: string, index: number): boolean =>
    index >= depth && view.namespaces.get(view.scope.slice(0, index + 1).join('::'))?.has(first) === true;
  if (view.members?.has(first) || view.scope.some(hides)) return absoluteName(definition);
  const name = path.join('::');
  if (depth < view.scope.length) view.borrowed?.set(name, definition);
  return name;
}

const PLAIN_TYPES = {
  null: 'json::null_t',
  boolean: 'json::boolean_t',
  true: 'json::true_t',
  false: 'json::false_t',
  string: 'json::string_t',
  value: 'json::value',
  object: 'json::object_t',
  never: 'json::never_t',
  date: 'json::date_t',
  bytes: 'json::bytes_t',
};

const NUMBER_TYPES: Partial<Record<NumberFormat, string>> = {
  double: 'json::number_t',
  float: 'float',
  integer: 'json::integer_t',
  uinteger: 'json::unsigned_t',
};

/** The type of an optional member or element. */
export function spellOptional(view: Viewpoint, { type, isOnHeap }: { type: CppType; isOnHeap?: boolean }): string {
  return `json::${isOnHeap ? 'heap_' : ''}optional_t<${spellType(view, type)}>`;
}

function spellTuple(view: Viewpoint, elements: readonly CppElement[]): string {
  const parts = elements.map((element) => {
    if (element.use === 'optional') return spellOptional(view, element);
    return element.use === 'rest' ? `json::rest_t<${spellType(view, element.type)}>` : spellType(view, element.type);
  });
  return isFixedArray(elements) ? `std::array<${parts[0]}, ${parts.length}>` : `std::tuple<${parts.join(', ')}>`;
}

export function spellType(view: Viewpoint, type: CppType): string {
  switch (type.kind) {
    case 'number':
      return NUMBER_TYPES[type.format] ?? `std::${type.format}_t`;
    case 'array':
      return `json::array_t<${spellType(view, type.item)}>`;
    case 'map':
      return `json::map_t<${spellType(view, type.value)}>`;
    case 'tuple':
      return spellTuple(view, type.elements);
    case 'nullable':
      return `json::${type.isOnHeap ? 'heap_' : ''}nullable_t<${spellType(view, type.inner)}>`;
    case 'variant':
      return `${type.isOnHeap ? 'json::union_t' : 'std::variant'}<${type.alternatives.map((each) => spellType(view, each)).join(', ')}>`;
    case 'custom':
      return spellCustomType(view, type.spelling);
    case 'named':
      return type.boxed ? `json::box_t<${nameFrom(view, type.definition)}>` : nameFrom(view, type.definition);
    default:
      return PLAIN_TYPES[type.kind];
  }
}

/** The user's type is not one of ours, so where a generated name would hide it, it is the global one that is meant. */
function spellCustomType({ scope, namespaces, members }: Viewpoint, spelling: string): string {
  const [first = ''] = /^\w*/.exec(spelling) ?? [];
  const isHidden = scope.some((_, index) => namespaces.get(scope.slice(0, index + 1).join('::'))?.has(first));
  return first !== 'std' && first !== 'json' && (isHidden || members?.has(first)) ? `::${spelling}` : spelling;
}

const LARGEST_INTEGER = 2n ** 63n - 1n;

function spellNumber(value: number | bigint, type: CppType): string {
  if (typeof value === 'bigint') {
    if (value < -LARGEST_INTEGER) return `${-LARGEST_INTEGER} - 1`; // Its digits alone would be too large.
    return value > LARGEST_INTEGER ? `${value}u` : String(value);
  }
  if (type.kind === 'number' && type.format === 'float') return `${doubleLiteral(Math.fround(value))}f`;
  return Number.isSafeInteger(value) ? String(value) : doubleLiteral(value);
}

/** An expression for a value. Inside braces, where conversions are stricter, each part names its type. */
export function spellValue(view: Viewpoint, value: Value, isInner = false): string {
  const inner = (each: Value): string => spellValue(view, each, true);
  switch (value.kind) {
    case 'literal': {
      const { literal, type } = value;
      if (typeof literal === 'boolean') return String(literal);
      const text = typeof literal === 'string' ? stringInitializer(literal) : spellNumber(literal, type);
      return isInner ? `${spellType(view, type)}${text.startsWith('{') ? text : `{${text}}`}` : text;
    }
    case 'enumerator':
      return `${nameFrom(view, value.definition)}::${value.enumerator.name}`;
    case 'empty':
      return value.type ? `${spellType(view, value.type)}()` : 'std::nullopt';
    case 'list':
      return `${spellType(view, value.type)}{${value.items.map(inner).join(', ')}}`;
    case 'rest':
      return `json::rest_t<${spellType(view, value.type)}>{${value.items.map(inner).join(', ')}}`;
    case 'entries':
      return `${spellType(view, value.type)}{${value.entries.map(([key, each]) => `{${stringInitializer(key)}, ${inner(each)}}`).join(', ')}}`;
    case 'alternative':
      return `${spellType(view, value.type)}(std::in_place_index<${value.index}>, ${inner(value.value)})`;
    case 'parsed':
      return `json::parse<${spellType(view, value.type)}>(${stringLiteral(value.text)})`;
  }
}
