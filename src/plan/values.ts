/** JSON values as values of C++ types, for defaults and constants. */
import {
  type Condition,
  type CppMap,
  type CppType,
  type Definition,
  type EnumShape,
  groupsOf,
  partsOfCppType,
  type StructShape,
  type Value,
  withoutAliases,
} from '../model/layout.js';
import { lengthOf } from '../model/measures.js';
import type { NumberFormat, TupleElement } from '../model/schema.js';
import { stringifyExactly } from './exact-json.js';
import { postOrder } from './graph.js';
import { namedBy } from './references.js';
import { spelledOut } from './wire/constrained.js';
import { decimalIn } from './wire/integers.js';
import { bytesIn, isDateText } from './wire/texts.js';

type JsonObject = Record<string, unknown>;

interface Reading {
  /** The struct whose member starts as the value. */
  owner?: Definition;
  /** Whether the value may break the type's constraints. */
  isUnchecked?: boolean;
}

const HOLES: Readonly<Record<string, string>> = {
  $$: '\\$',
  '${string}': '[^]*',
  '${number}': '[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?',
  '${bigint}': '-?(0|[1-9]\\d*)',
};

function matches(pattern: string, text: string): boolean {
  if (pattern === '${index}') return String(Number(text)) === text;
  const source = pattern.replace(
    /\$\$|\$\{\w+\}|\W/g,
    (part) => HOLES[part] ?? `\\u${part.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return new RegExp(`^${source}$`).test(text);
}

function meets(conditions: readonly Condition[], json: unknown): boolean {
  const patterns = conditions.flatMap((each) => ('pattern' in each ? each.pattern : []));
  const holds = (each: Condition): boolean => {
    if ('pattern' in each) return patterns.some((pattern) => matches(pattern, String(json)));
    const size =
      typeof json === 'string' ? lengthOf(json, each.measure) : Array.isArray(json) ? json.length : Number(json);
    if (each.demand.startsWith('exclusive') && size === each.bound) return false;
    return each.demand.includes('min') ? size >= each.bound : size <= each.bound;
  };
  return conditions.every(holds);
}

/** The number that a type of this format holds for some JSON, if it fits. */
function numberFor(json: unknown, format: NumberFormat): number | bigint | undefined {
  if (typeof json !== 'number' && typeof json !== 'bigint') return undefined;
  const rounded = Number(json);
  if (format === 'double' || format === 'float')
    return Number.isFinite(format === 'float' ? Math.fround(rounded) : rounded) ? rounded : undefined;
  const bits = Number(/\d+/.exec(format)?.[0] ?? 64);
  const lowest = format.startsWith('u') ? 0 : -(2 ** (bits - 1));
  const isWhole = typeof json === 'bigint' || Number.isSafeInteger(json);
  return isWhole && json >= lowest && json < lowest + 2 ** bits ? json : undefined;
}

function isObject(json: unknown): json is JsonObject {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

function allOf<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

function listOf(type: CppType, items: readonly (Value | undefined)[]): Value | undefined {
  const all = allOf(items);
  return all && (all.length === 0 ? { kind: 'empty', type } : { kind: 'list', type, items: all });
}

/** A rest element takes the items that the others leave. */
function tupleItemsOf(
  elements: readonly TupleElement<CppType>[],
  json: readonly unknown[],
  reading?: Reading,
): (Value | undefined)[] {
  const left = [...json];
  const items = elements.map(({ type, use }, index): Value | undefined => {
    if (use !== 'rest')
      return left.length > 0
        ? valueFor(type, left.shift(), reading)
        : use === 'optional'
          ? { kind: 'empty' }
          : undefined;
    const taken = left.splice(0, left.length - (elements.length - index - 1));
    const values = allOf(taken.map((item) => valueFor(type, item, reading)));
    return values && { kind: 'rest', type, items: values };
  });
  return left.length > 0 ? [undefined] : items;
}

function structValueOf(type: CppType, shape: StructShape, json: JsonObject, reading?: Reading): Value | undefined {
  const others = Object.fromEntries(
    Object.entries(json).filter(([key]) => !shape.fields.some((field) => field.key === key)),
  );
  if (!shape.additional && Object.keys(others).length > 0) return undefined;
  if (shape.fields.some(({ key, constant }) => constant !== undefined && json[key] !== constant)) return undefined;
  const items = shape.fields
    .filter(({ constant }) => constant === undefined)
    .map((field): Value | undefined => {
      if (Object.hasOwn(json, field.key)) return valueFor(field.type, json[field.key], reading);
      return field.presence === 'optional'
        ? { kind: 'empty' }
        : field.presence === 'defaulted'
          ? field.initial
          : undefined;
    });
  return listOf(type, shape.additional ? [...items, valueFor(shape.additional, others, reading)] : items);
}

/** A recursive alias has the constructors of its base, and those of a nullable take what it holds. */
function wrappedValueOf(type: CppType, base: CppType, json: unknown, reading?: Reading): Value | undefined {
  const value = valueFor(base, json, reading);
  if (!value) return undefined;
  if (base.kind === 'nullable' && json !== null) return { kind: 'list', type, items: [value] };
  return value.kind === 'enumerator' ? undefined : { ...value, type };
}

function namedValueOf(type: CppType, definition: Definition, json: unknown, reading?: Reading): Value | undefined {
  const { shape } = definition;
  if (shape.kind === 'alias') return valueFor(shape.type, json, reading);
  if (shape.kind === 'openEnum') {
    const { enumerators } = shape.known.shape as EnumShape;
    const isOfItsKind = enumerators.some(({ value }) => typeof value === typeof json);
    const unlisted = isOfItsKind ? listOf(type, [valueFor({ kind: 'value' }, json)]) : undefined;
    return namedValueOf(type, shape.known, json) ?? unlisted;
  }
  if (shape.kind === 'enum') {
    const enumerator = shape.enumerators.find(({ value }) => value === json);
    return enumerator && { kind: 'enumerator', definition, enumerator };
  }
  // A struct's initialiser cannot make a value of a type that needs the struct.
  if (reading?.owner && postOrder([definition], namedBy).includes(reading.owner)) return undefined;
  if (shape.kind === 'wrapper') return wrappedValueOf(type, shape.type, json, reading);
  return shape.kind === 'struct' && isObject(json) ? structValueOf(type, shape, json, reading) : undefined;
}

/** What some JSON is to the constraints of a type that has a wire form: an integer or bytes. Undefined if it is neither. */
function decoded(declared: CppType, json: unknown): unknown {
  const type = spelledOut(declared);
  if (type.kind === 'bytes') return bytesIn(json);
  if (type.kind !== 'number' || !type.wire) return json;
  return typeof json === 'string' || type.wire === 'string' ? decimalIn(json) : json;
}

/** The value of a type that some JSON stands for. Undefined if it does not fit. */
export function valueFor(type: CppType, json: unknown, reading?: Reading): Value | undefined {
  const constraints = reading?.isUnchecked ? undefined : type.constraints;
  if (constraints && !groupsOf(constraints).some((group) => meets(group, decoded(type, json)))) return undefined;
  const when = (fits: boolean, value: Value): Value | undefined => (fits ? value : undefined);
  switch (type.kind) {
    case 'string':
    case 'boolean':
      return when(typeof json === type.kind, { kind: 'literal', literal: json as string | boolean, type });
    case 'number': {
      const literal = numberFor(decoded(type, json), type.format);
      return literal === undefined ? undefined : { kind: 'literal', literal, type };
    }
    case 'null':
    case 'true':
    case 'false':
      return when(json === JSON.parse(type.kind), { kind: 'empty', type });
    case 'value':
    case 'object':
      return when(type.kind === 'value' || isObject(json), { kind: 'parsed', type, text: stringifyExactly(json) });
    case 'date':
    case 'bytes':
      return when(type.kind === 'date' ? isDateText(json) : !!bytesIn(json), {
        kind: 'parsed',
        type,
        text: stringifyExactly(json),
      });
    case 'nullable':
      return json === null ? { kind: 'empty', type } : valueFor(type.inner, json, reading);
    case 'array':
      return Array.isArray(json)
        ? listOf(
            type,
            json.map((item) => valueFor(type.item, item, reading)),
          )
        : undefined;
    case 'tuple':
      return Array.isArray(json) ? listOf(type, tupleItemsOf(type.elements, json, reading)) : undefined;
    case 'map': {
      if (!isObject(json)) return undefined;
      const keys = Object.keys(json);
      const covers = (map: CppMap, key: string): boolean => map.keys?.some((each) => matches(each, key)) ?? true;
      const isAllowed = (key: string): boolean =>
        covers(type, key) &&
        (type.signatures ?? []).every((each) => !covers(each, key) || valueFor(each.value, json[key]));
      const values = keys.every(isAllowed)
        ? allOf(keys.map((key) => valueFor(type.value, json[key], reading)))
        : undefined;
      if (values?.length === 0) return { kind: 'empty', type };
      return values && { kind: 'entries', type, entries: values.map((value, index) => [keys[index] as string, value]) };
    }
    case 'variant': {
      const values = type.alternatives.map((each) => valueFor(each, json, reading));
      const index = values.findIndex(Boolean);
      return index < 0 ? undefined : { kind: 'alternative', type, index, value: values[index] as Value };
    }
    case 'named':
      return namedValueOf({ ...type, boxed: false }, type.definition, json, reading);
    default:
      return undefined;
  }
}

/** A first value for a type whose zero is none: an enum without an enumerator of 0, or what starts with one. */
export function validInitialOf(declared: CppType): Value | undefined {
  const type = withoutAliases(declared);
  const [first] = partsOfCppType(type);
  if (type.kind === 'variant' && first) {
    const value = validInitialOf(first);
    return value && { kind: 'alternative', type, index: 0, value };
  }
  if (type.kind === 'tuple') {
    const items = type.elements.map((element) =>
      element.use === 'required' ? validInitialOf(element.type) : undefined,
    );
    const filled = type.elements.map(
      ({ type: element, use }, index): Value =>
        use === 'rest'
          ? { kind: 'rest', type: element, items: [] }
          : (items[index] ?? { kind: 'empty', type: use === 'required' ? element : undefined }),
    );
    return items.some(Boolean) ? { kind: 'list', type, items: filled } : undefined;
  }
  if (type.kind === 'named' && type.definition.shape.kind === 'wrapper' && type.definition.shape.isConstrained) {
    const value = validInitialOf(type.definition.shape.type);
    return value && { kind: 'list', type, items: [value] };
  }
  if (type.kind !== 'named' || type.definition.shape.kind !== 'enum') return undefined;
  const { enumerators } = type.definition.shape;
  const [enumerator] = enumerators;
  const lacksZero = enumerators.every(({ value }) => Number.isSafeInteger(value) && value !== 0);
  return lacksZero && enumerator ? { kind: 'enumerator', definition: type.definition, enumerator } : undefined;
}
