/** Which part of an inferred type a part of its schema describes. The checker sorts and merges alternatives. */
import { cached } from '../../model/cached.js';
import type { Body, Declaration, LiteralValue, Member, Type } from '../../model/schema.js';
import type { Reader } from '../program/context.js';
import { readWithinStack } from '../types/registry.js';
import { type Form, type ObjectForm, resolved, type Schema } from './schema.js';

/** The bodies of declarations as the checker has them, where a schema has since been applied. */
export const inferredBodies = new WeakMap<Declaration, Body>();

const verdicts = new WeakMap<Form, Map<Declaration, boolean>>();

export const inferredBodyOf = (reader: Reader, declaration: Declaration): Body =>
  inferredBodies.get(declaration) ?? readWithinStack(reader, declaration);

/** The alternatives of a type, with unions, aliases and enums seen through. */
export function leavesOf(reader: Reader, type: Type, seen = new Set<Declaration>()): Type[] {
  if (type.kind === 'union') return type.alternatives.flatMap((each) => leavesOf(reader, each, seen));
  if (type.kind !== 'reference') return type.kind === 'never' ? [] : [type];
  const body = inferredBodyOf(reader, type.target);
  if (body.kind === 'enum') return body.enumerators.map(({ value }) => ({ kind: 'literal', value }));
  if (body.kind !== 'alias') return [type];
  return seen.has(type.target) ? [] : leavesOf(reader, body.type, seen.add(type.target));
}

/** The alternatives of a schema, with unions seen through. */
export function optionsOf(schema: Schema, seen = new Set<Schema>()): Schema[] {
  const plain = resolved(schema);
  if (seen.has(plain)) return [];
  seen.add(plain);
  return plain.form.kind === 'union' ? plain.form.options.flatMap((each) => optionsOf(each, seen)) : [plain];
}

/** Whether a schema does not tell what type it infers. */
export const isVague = ({ form }: Schema): boolean => ['any', 'other', 'opaque', 'conversion'].includes(form.kind);

const isOfKind = (value: LiteralValue, kind: string): boolean => typeof value === kind;

/** Whether a leaf is of the sort that a form infers, whatever is within it. */
export function resembles(reader: Reader, form: Form, leaf: Type): boolean {
  const isObject = leaf.kind === 'reference' && inferredBodyOf(reader, leaf.target).kind === 'object';
  switch (form.kind) {
    case 'literal':
      if (leaf.kind === 'literal') return form.values?.includes(leaf.value) ?? true;
      return (
        form.values?.some((value) => isOfKind(value, leaf.kind)) ?? ['string', 'number', 'boolean'].includes(leaf.kind)
      );
    case 'bigint':
      return leaf.kind === 'number' && leaf.wire === 'bigint';
    case 'array':
      return leaf.kind === 'array' || leaf.kind === 'tuple';
    case 'object':
    case 'record':
      return isObject || leaf.kind === 'map';
    default:
      if (leaf.kind === 'number' && leaf.wire === 'bigint') return false;
      return leaf.kind === 'literal' ? isOfKind(leaf.value, form.kind) : leaf.kind === form.kind;
  }
}

function memberFits(reader: Reader, schema: Schema, member: Member): boolean {
  const plain = resolved(schema);
  const mayBeAbsent = member.optional || leavesOf(reader, member.type).some(({ kind }) => kind === 'undefined');
  const isAsPresent =
    plain.default || optionsOf(plain).some(isVague) || (plain.isOptional ? mayBeAbsent : !member.optional);
  return Boolean(isAsPresent) && fits(reader, plain, member.type);
}

function objectFits(reader: Reader, form: ObjectForm | (Form & { kind: 'record' }), declaration: Declaration): boolean {
  const known = cached(verdicts, form, () => new Map());
  return cached(known, declaration, () => {
    known.set(declaration, true); // A type that contains itself fits unless something else in it does not.
    const body = inferredBodyOf(reader, declaration);
    const members = body.kind === 'object' ? body.members.filter(({ key }) => !key.startsWith('__@')) : [];
    if (form.kind === 'record') return members.every(({ type }) => fits(reader, form.value, type));
    const stated = members.filter(({ key }) => form.members.has(key));
    const hasItsKeys =
      stated.length === form.members.size &&
      (form.isIncomplete || members.every((each) => stated.includes(each) || each.type.kind === 'behaviour'));
    return (
      hasItsKeys && stated.every((member) => memberFits(reader, form.members.get(member.key)?.() as Schema, member))
    );
  });
}

/** Arrays and maps that are being compared, which may contain themselves. */
const open = new WeakMap<Form, Set<Type>>();

function partsFit(reader: Reader, form: Form, leaf: Type): boolean {
  if (leaf.kind === 'reference')
    return (form.kind === 'object' || form.kind === 'record') && objectFits(reader, form, leaf.target);
  if (leaf.kind === 'map')
    return form.kind === 'record'
      ? fits(reader, form.value, leaf.value)
      : form.kind === 'object' && form.members.size === 0;
  if (leaf.kind === 'array') return form.kind === 'array' && fits(reader, form.item, leaf.item);
  if (leaf.kind !== 'tuple') return true;
  if (form.kind === 'tuple' && form.items.length + Number(form.rest !== undefined) !== leaf.elements.length)
    return false;
  return leaf.elements.every(({ type }, index) => fits(reader, itemOf(form, index) as Schema, type));
}

/** The schema of an element of a tuple. Zod 3 infers a tuple from an array that must not be empty. */
export const itemOf = (form: Form, index: number): Schema | undefined =>
  form.kind === 'array' ? form.item : form.kind === 'tuple' ? (form.items[index] ?? form.rest) : undefined;

/** Whether a leaf is what a form infers, at every depth. */
export function leafFits(reader: Reader, form: Form, leaf: Type): boolean {
  const comparing = cached(open, form, () => new Set());
  if (comparing.has(leaf)) return true;
  comparing.add(leaf);
  const isFitting = resembles(reader, form, leaf) && partsFit(reader, form, leaf);
  comparing.delete(leaf);
  return isFitting;
}

/** Whether all that a schema infers is among the leaves. */
export function isAmong(reader: Reader, schema: Schema, leaves: readonly Type[]): boolean {
  const has = (form: Form): boolean => leaves.some((leaf) => leafFits(reader, form, leaf));
  return optionsOf(schema).every((option) => {
    const { form } = option;
    if (form.kind !== 'literal' || !form.values) return isVague(option) || has(form);
    return form.values.every((value) =>
      leaves.some((leaf) => resembles(reader, { kind: 'literal', values: [value] }, leaf)),
    );
  });
}

/** Only a type guard makes literals of `string`, and nothing makes `string` of literals. `boolean` may be both of its own. */
function isAsWide({ form, omissions }: Schema, leaf: Type): boolean {
  if (form.kind === 'literal') return leaf.kind === 'literal' || leaf.kind === 'boolean' || !form.values;
  return (
    leaf.kind !== 'literal' ||
    form.kind === 'boolean' ||
    omissions.some(({ name }) => /^(refine|superRefine|guard)$/.test(name))
  );
}

/** Whether a type is what a schema infers, `undefined` aside. */
export function fits(reader: Reader, schema: Schema, type: Type): boolean {
  const leaves = leavesOf(reader, type).filter(({ kind }) => kind !== 'undefined');
  const options = optionsOf(schema);
  if (leaves.some(({ kind }) => kind === 'any'))
    return options.some(isVague) || options.some(({ omissions }) => omissions.length > 0);
  const isCovered = (leaf: Type): boolean =>
    options.some((option) => isVague(option) || (isAsWide(option, leaf) && leafFits(reader, option.form, leaf)));
  return isAmong(reader, schema, leaves) && leaves.every(isCovered);
}
