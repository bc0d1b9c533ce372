/** The schema of each type: it accepts what the generated reader does. */
import { cached } from '../../model/cached.js';
import {
  type Condition,
  type Constraint,
  type CppElement,
  type CppMap,
  type CppType,
  type Definition,
  type EnumShape,
  type Field,
  groupsOf,
  isFixedArray,
  type StructShape,
} from '../../model/layout.js';
import { leavesOf, restOf, targetOf, valuesOf } from './claims.js';
import { annotated, annotationsOf, tagTexts } from './comments.js';
import { allOf, anyOf, keywordsOf, NOTHING, referenceTo, type Schema, type Target, Verbatim } from './json.js';
import { quoted, templatePattern } from './patterns.js';
import {
  arraySchema,
  bytesSchema,
  conditionsSchema,
  DATE_SCHEMA,
  decimalSchema,
  itemCounts,
  numberSchema,
  stringSchema,
} from './scalars.js';
import { type Parts, unionChecks } from './unions.js';

const PLAIN: Partial<Record<CppType['kind'], Schema>> = {
  null: { type: 'null' },
  boolean: { type: 'boolean' },
  true: { const: true },
  false: { const: false },
  object: { type: 'object' },
  never: NOTHING,
  date: DATE_SCHEMA,
};

/** An alias of one of these is written out where it is used. */
const SHORT: readonly CppType['kind'][] = ['null', 'boolean', 'true', 'false', 'string', 'number', 'value', 'object'];

/** A pattern for the keys that a template covers. A member that is named follows its own type alone. */
function keyPattern(template: string, named: readonly string[]): string {
  const pattern = templatePattern(template);
  const covered = named.filter((key) => new RegExp(pattern, 'u').test(key));
  return covered.length > 0 ? `^(?!(?:${covered.map(quoted).join('|')})$)${pattern.slice(1)}` : pattern;
}

/** The keywords for index signatures, each given as its keys and the schema of its values. */
function signaturesSchema(signatures: readonly [CppMap['keys'], Schema][], named: readonly string[]): Schema {
  const general = signatures.flatMap(([keys, value]) => (keys ? [] : [value]));
  const byPattern = new Map<string, Schema[]>();
  for (const [keys = [], value] of signatures)
    for (const template of keys) cached(byPattern, keyPattern(template, named), () => [...general]).push(value);
  const patterns = [...byPattern].map(([pattern, all]) => [pattern, together(all)]);
  return {
    patternProperties: patterns.length > 0 ? Object.fromEntries(patterns) : undefined,
    additionalProperties: general.length > 0 ? together(general) : undefined,
  };
}

/** Unlike allOf(), it keeps whole schemas apart, whose keywords might mean something else side by side. */
function together(schemas: readonly Schema[]): Schema {
  const demanding = schemas.filter((each) => keywordsOf(each).length > 0);
  return demanding.length > 1 ? { allOf: demanding } : (demanding[0] ?? {});
}

class Describer implements Parts {
  /** Without `checker`, a union that is written in place is a plain `anyOf`. */
  constructor(readonly checker?: Parts) {}

  /** `outer` are the constraints of an alias or union around the type, which hold for it too. */
  ofType(type: CppType, outer: readonly Constraint[] = []): Schema {
    const constraints = [...outer, ...(type.constraints ?? [])];
    if (type.kind === 'named') return this.#ofNamed(type.definition, constraints);
    if (type.kind === 'nullable') return anyOf([this.ofType(type.inner, constraints), { type: 'null' }]);
    if (type.kind !== 'variant') return anyOf(groupsOf(constraints).map((group) => this.#ofLeaf(type, group)));
    const choice = anyOf(type.alternatives.map((each) => this.#ofAlternative(each, constraints)));
    const checks = this.checker ? unionChecks(this.checker, type.alternatives) : [];
    return checks.length > 0 ? { ...choice, allOf: [...((choice.allOf as Schema[]) ?? []), ...checks] } : choice;
  }

  ofRest({ keys }: CppMap, value: Schema, named: readonly string[]): Schema {
    return signaturesSchema([[keys, value]], named);
  }

  ofMap(map: CppMap, named: readonly string[]): Schema {
    if (!map.signatures) return this.ofRest(map, this.ofType(map.value), named);
    const own = map.signatures.map(({ keys, value }): [CppMap['keys'], Schema] => [keys, this.ofType(value)]);
    return signaturesSchema([[map.keys, {}], ...own], named);
  }

  /** A union within another counts as its alternatives, so its own checks must not hold there. */
  #ofAlternative(type: CppType, outer: readonly Constraint[]): Schema {
    const constraints = [...outer, ...(type.constraints ?? [])];
    const target = targetOf(type);
    if (target && this.#mayHaveChecks(target)) return this.#ofAlternative(target, constraints);
    if (type.kind === 'nullable') return anyOf([this.#ofAlternative(type.inner, constraints), { type: 'null' }]);
    if (type.kind !== 'variant') return this.ofType(type, outer);
    return anyOf(type.alternatives.map((each) => this.#ofAlternative(each, constraints)));
  }

  #mayHaveChecks(type: CppType): boolean {
    const inner = type.kind === 'nullable' ? type.inner : targetOf(type);
    if (inner) return this.#mayHaveChecks(inner);
    return type.kind === 'variant' && (!this.checker || unionChecks(this.checker, type.alternatives).length > 0);
  }

  #ofNamed(definition: Definition, constraints: readonly Constraint[]): Schema {
    const { shape, doc } = definition;
    const target = targetOf({ kind: 'named', definition });
    const isShort = shape.kind === 'alias' && SHORT.includes(shape.type.kind);
    if (target && (isShort || constraints.length > 0))
      return annotated(this.ofType(target, constraints), annotationsOf(doc));
    if (constraints.length === 0 || shape.kind === 'struct') return referenceTo(definition);
    return allOf([referenceTo(definition), anyOf(groupsOf(constraints).map(conditionsSchema))]);
  }

  #ofLeaf(type: CppType, conditions: readonly Condition[]): Schema {
    switch (type.kind) {
      case 'string':
        return stringSchema(conditions);
      case 'number':
        return type.wire ? decimalSchema(type, conditions) : numberSchema(type.format, conditions);
      case 'bytes':
        return bytesSchema(conditions);
      case 'array':
        return arraySchema(itemCounts(conditions), { items: this.ofType(type.item) });
      case 'tuple':
        return this.#ofTuple(type.elements, conditions);
      case 'map':
        return { type: 'object', ...this.ofMap(type, []) };
      case 'custom':
        return type.jsonKinds ? anyOf(type.jsonKinds.map((kind) => ({ type: kind }))) : {};
      default:
        return PLAIN[type.kind] ?? conditionsSchema(conditions);
    }
  }

  /** Not `items` after `prefixItems`: a validator of draft 7, as in many clients of tools, would hold all items to it. */
  #ofTuple(elements: readonly CppElement[], conditions: readonly Condition[]): Schema {
    const schemas = elements.map(({ type }) => this.ofType(type));
    const rest = elements.findIndex(({ use }) => use === 'rest');
    const fewest = elements.filter(({ use }) => use === 'required').length;
    const [least, most] = itemCounts(conditions, fewest, rest < 0 ? elements.length : Infinity);
    if (isFixedArray(elements)) return arraySchema([least, most], { items: schemas[0] });
    if (rest < 0) {
      const ofLength = (length: number): Schema =>
        arraySchema([length, length], { prefixItems: length > 0 ? schemas.slice(0, length) : undefined });
      return anyOf(Array.from({ length: Math.max(most - least + 1, 0) }, (_, extra) => ofLength(least + extra)));
    }
    // No keyword counts from the end, so the elements after the rest are further choices for it.
    const further = anyOf(schemas.slice(rest));
    const items = rest > 0 ? { prefixItems: schemas.slice(0, rest), unevaluatedItems: further } : { items: further };
    return arraySchema([least, most], items);
  }
}

const describer = new Describer(new Describer());

export const schemaOfType = (type: CppType): Schema => describer.ofType(type);

/** The JSON text of a member's default. In edition 1, a member has one only if the text of its tag is JSON. */
function defaultOf({ fallback, presence, doc }: Field): string | undefined {
  const text = fallback?.json ?? (presence === 'defaulted' ? tagTexts(doc, 'default')[0] : undefined);
  try {
    JSON.parse(text ?? '');
    return text?.replace(/\s*\n\s*/g, '');
  } catch {
    return undefined;
  }
}

function fieldSchema(field: Field): Schema {
  const text = defaultOf(field);
  const schema = field.constant === undefined ? schemaOfType(field.type) : { const: field.constant };
  const described = annotated(schema, annotationsOf(field.doc, text === undefined ? [] : ['default']));
  return text === undefined ? described : { ...described, default: new Verbatim(text) };
}

/** An object with these members, each given as its key, its schema, and whether it is required. */
export function objectSchema(members: readonly (readonly [string, Schema, boolean])[]): Schema {
  const required = members.flatMap(([key, , isRequired]) => (isRequired ? key : []));
  return {
    type: 'object',
    properties: Object.fromEntries(members.map(([key, schema]) => [key, schema])),
    required: required.length > 0 ? required : undefined,
  };
}

function structSchema(shape: StructShape): Schema {
  const members = [
    ...shape.fields.map((field) => [field.key, fieldSchema(field), field.presence === 'required'] as const),
    ...shape.forbiddenKeys.map((key) => [key, NOTHING, false] as const),
  ];
  const map = restOf(shape);
  const named = members.map(([key]) => key);
  const rest = map ? describer.ofMap(map, named) : {};
  const additionalProperties = rest.additionalProperties ?? (shape.strict ? false : undefined);
  return { ...objectSchema(members), ...rest, additionalProperties };
}

const kindsIn = (shape: EnumShape): string[] => [...new Set(valuesOf(shape).map((value) => typeof value))];

function enumSchema(shape: EnumShape): Schema {
  const kinds = kindsIn(shape);
  const type = kinds.length === 1 ? kinds[0] : undefined;
  // The name of a number is all that tells what it means.
  const choices = shape.enumerators.map(({ value, label, doc }) => ({
    ...(typeof value === 'number' && label !== String(value) && { title: label }),
    ...annotationsOf(doc),
    const: value,
  }));
  const isPlain = choices.length > 0 && choices.every((each) => keywordsOf(each).length === 1);
  return isPlain ? { type, enum: valuesOf(shape) } : { type, ...anyOf(choices) };
}

function bodyOf({ shape }: Definition): Schema | undefined {
  switch (shape.kind) {
    case 'struct':
      return structSchema(shape);
    case 'enum':
      return enumSchema(shape);
    case 'openEnum': {
      const known = shape.known.shape as EnumShape;
      return anyOf([enumSchema(known), ...kindsIn(known).map((type) => ({ type }))]);
    }
    case 'alias':
    case 'wrapper':
      return schemaOfType(shape.type);
    default:
      return undefined;
  }
}

const schemas = new WeakMap<Definition, { schema?: Schema }>();

/** Undefined for what is no type of data: a constant, or a definition of methods. */
export function schemaOfDefinition(definition: Target): Schema | undefined {
  if ('schema' in definition) return definition.schema;
  return cached(schemas, definition, () => {
    const body = bodyOf(definition);
    return { schema: body && annotated(body, annotationsOf(definition.doc)) };
  }).schema;
}

/** The schema of a type whose values are all objects, with `type` and any `properties` at its top. Else undefined. */
export function schemaOfObject(type: CppType): Schema | undefined {
  const leaves = leavesOf(type);
  const isObject = (leaf: CppType): boolean =>
    leaf.kind === 'named' ? leaf.definition.shape.kind === 'struct' : leaf.kind === 'map' || leaf.kind === 'object';
  if (!leaves.every(isObject)) return undefined;
  const [only] = leaves;
  const isStruct = leaves.length === 1 && only?.kind === 'named';
  return { type: 'object', ...(isStruct ? schemaOfDefinition(only.definition) : schemaOfType(type)) };
}
