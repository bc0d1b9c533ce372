/** What the calls of a schema library state, in terms that are the same for every library. */
import type * as ast from 'typescript/ast';
import { cached } from '../../model/cached.js';
import type { Measure } from '../../model/measures.js';
import type { LiteralValue } from '../../model/schema.js';

export type Bound = 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum' | 'minLength' | 'maxLength';

/** A call or option, as the user knows it, and where it stands. */
export interface Source {
  name: string;
  node: ast.Node;
}

/** A length is that of a string or an array, whichever the type turns out to be. */
export type Check = Source &
  (
    | { demand: Bound; bound: number; measure?: Measure }
    | { demand: 'format'; format: 'integer' | 'int32' | 'uint32' | 'int64' | 'uint64' }
  );

export interface ObjectForm {
  kind: 'object';
  /** Worked out on demand, since a getter may name the schema that it is in. */
  members: ReadonlyMap<string, () => Schema>;
  isStrict: boolean;
  /** What other keys hold. */
  rest?: Schema;
  /** Set if there may be members besides these, as after a spread that cannot be followed. */
  isIncomplete?: boolean;
}

export type Form =
  | { kind: 'number' | 'bigint' | 'string' | 'boolean' | 'null' | 'any' }
  /** A date, a class or the like, which is left as the checker has it. */
  | { kind: 'other' }
  /** Made by code that cannot be followed. */
  | { kind: 'opaque' }
  | { kind: 'literal'; values?: readonly LiteralValue[]; names?: ReadonlyMap<string, LiteralValue> }
  | { kind: 'array'; item: Schema }
  | { kind: 'tuple'; items: readonly Schema[]; rest?: Schema }
  | { kind: 'record'; value: Schema; isStrict: boolean }
  | { kind: 'union'; options: readonly Schema[] }
  | { kind: 'lazy'; target: () => Schema }
  /** Code turns a value of `input` into one of `output`. */
  | { kind: 'conversion'; input: Schema; output: Schema; source: Source }
  | ObjectForm;

export interface Schema {
  form: Form;
  checks: readonly Check[];
  /** What it states and C++ cannot check. */
  omissions: readonly Source[];
  description?: string;
  isOptional?: boolean;
  /**
   * `json` is absent if the value is no constant. In TypeBox, a default does not let a required key be absent. One that
   * `isChecked` goes through the schema as an input does.
   */
  default?: Source & { json?: string; needsOptional?: boolean; isChecked?: boolean };
  /** The schema that this one only describes, brands, refines or makes optional, and whose C++ type it has. */
  base?: Schema;
  /** What `optional()` or `nullable()` was called on. */
  wrapped?: Schema;
  /** Set once a step has changed the value, so that later checks see another one than the document has. */
  change?: 'trimmed' | 'unknown';
}

export const schemaOf = (form: Form): Schema => ({ form, checks: [], omissions: [] });

export const opaque = (source: Source): Schema => ({ ...schemaOf({ kind: 'opaque' }), omissions: [source] });

const resolutions = new WeakMap<Schema, Schema>();

/** A schema with what `lazy` stands for in its place. */
export function resolved(schema: Schema): Schema {
  const { form } = schema;
  if (form.kind !== 'lazy') return schema;
  return cached(resolutions, schema, () => {
    resolutions.set(schema, schemaOf({ kind: 'opaque' })); // Ends a schema that is nothing but itself.
    const inner = resolved(form.target());
    return {
      ...inner,
      checks: [...inner.checks, ...schema.checks],
      omissions: [...inner.omissions, ...schema.omissions],
      description: schema.description ?? inner.description,
      isOptional: schema.isOptional ?? inner.isOptional,
      default: schema.default ?? inner.default,
      base: schema.checks.length === 0 ? inner : undefined,
    };
  });
}

/** A schema, and then those that have the same C++ type since it was made from them. */
export function lineageOf(schema: Schema): Schema[] {
  const lineage = new Set([schema]);
  for (const { base, form, checks } of lineage) {
    if (base) lineage.add(base);
    else if (form.kind === 'lazy' && checks.length === 0) lineage.add(form.target());
  }
  return [...lineage];
}

function partsOfForm(form: Form): (Schema | undefined)[] {
  switch (form.kind) {
    case 'array':
      return [form.item];
    case 'tuple':
      return [...form.items, form.rest];
    case 'record':
      return [form.value];
    case 'union':
      return [...form.options];
    case 'lazy':
      return [form.target()];
    case 'conversion':
      return [form.input, form.output];
    case 'object':
      return [...[...form.members.values()].map((member) => member()), form.rest];
    default:
      return [];
  }
}

const contents = new WeakMap<Schema, readonly Schema[]>();

/** A schema and all those within it, at any depth. */
export function contentsOf(schema: Schema): readonly Schema[] {
  return cached(contents, schema, () => {
    const found = new Set([schema]);
    for (const { form } of found) for (const part of partsOfForm(form)) if (part) found.add(part);
    return [...found];
  });
}

/** Whether a schema contains itself with no object on the way, as a union of numbers and arrays of itself does. */
export function containsItself(schema: Schema): boolean {
  const partsOf = (form: Form): Form[] =>
    form.kind === 'object' ? [] : partsOfForm(form).flatMap((part) => (part ? [resolved(part).form] : []));
  const { form } = resolved(schema);
  const found = new Set(partsOf(form));
  for (const each of found) for (const part of partsOf(each)) found.add(part);
  return found.has(form);
}

/** Whether the C++ type of a schema differs from that of the plain type which is inferred from it. */
export function hasRules(schema: Schema): boolean {
  return contentsOf(schema).some(
    (each) =>
      each.checks.length > 0 || (each !== schema && each.default) || ('isStrict' in each.form && each.form.isStrict),
  );
}
