/** What still holds of a value once code has made another of the same form, as `(cents) => cents / 100` does. */
import { type Member, partsOf, type Type } from '../../model/schema.js';
import type { Reader } from '../program/context.js';
import { schemasDeclaring } from './declaring.js';
import { inferredBodyOf, leafFits, leavesOf } from './fit.js';
import { noteAll, noteOmissions } from './omissions.js';
import { reshaped } from './operations.js';
import { type ObjectForm, resolved, type Schema, schemaOf } from './schema.js';

function forgotten(reader: Reader, schema: Schema): Schema {
  noteAll(reader, schema);
  return schemaOf({ kind: 'any' });
}

/** A member that the code hands on, as `{ ...user }` does, still has its declaration in the schema. */
function objectPassedOn(reader: Reader, schema: Schema, form: ObjectForm, leaves: readonly Type[]): Schema {
  const members = leaves.flatMap((leaf): readonly Member[] => {
    const body = leaf.kind === 'reference' && leafFits(reader, form, leaf) && inferredBodyOf(reader, leaf.target);
    return body && body.kind === 'object' ? body.members : [];
  });
  const isKept = (key: string): boolean =>
    members.every((member) => member.key !== key || schemasDeclaring(reader, member).schemas.length > 0);
  if ((form.rest?.form.kind ?? 'any') === 'any' && [...form.members.keys()].every(isKept)) return schema;
  const kept = [...form.members].map(([key, member]): [string, () => Schema] => {
    const part = isKept(key) ? member() : forgotten(reader, member());
    return [key, () => part];
  });
  const rest = form.rest && forgotten(reader, form.rest);
  return reshaped(schema, { ...form, members: new Map(kept), rest });
}

/** A schema without the checks that the code may have undone, which are noted. `leaves` are those of the output. */
export function passedOn(
  reader: Reader,
  given: Schema,
  leaves: readonly Type[],
  around: readonly Schema[] = [],
): Schema {
  const schema = resolved(given);
  const { form, checks } = schema;
  if (form.kind === 'conversion' || around.includes(schema)) return forgotten(reader, schema);
  noteOmissions(reader, checks);
  const bare = checks.length > 0 ? { ...schema, checks: [], base: undefined } : schema;
  const within = (part: Schema, types: readonly Type[]): Schema => passedOn(reader, part, types, [...around, schema]);
  const items = leaves.flatMap(partsOf).flatMap((part) => leavesOf(reader, part));
  const item = (part: Schema): Schema => within(part, items);
  switch (form.kind) {
    case 'object':
      return objectPassedOn(reader, bare, form, leaves);
    case 'union':
      return reshaped(bare, { ...form, options: form.options.map((option) => within(option, leaves)) });
    case 'array':
      return reshaped(bare, { ...form, item: item(form.item) });
    case 'tuple':
      return reshaped(bare, { ...form, items: form.items.map(item), rest: form.rest && item(form.rest) });
    case 'record':
      return reshaped(bare, { ...form, value: item(form.value) });
    default:
      return bare;
  }
}
