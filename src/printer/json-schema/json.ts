/** Schemas as data, and their text. */
import type { Definition } from '../../model/layout.js';

/** A schema that is no type's, and too long to repeat. */
export interface Shared {
  name: string;
  scope: readonly [];
  schema: Schema;
}

export type Target = Definition | Shared;

/** The value of a `$ref`. Where it leads depends on the document that the schema ends up in. */
export class Reference {
  constructor(readonly target: Target) {}
}

/** JSON text that is written as it is, so that no digit is lost. */
export class Verbatim {
  constructor(readonly text: string) {}
}

export type Json = null | boolean | number | string | Reference | Verbatim | readonly Json[] | Schema;

/** A keyword that is undefined is left out. */
export interface Schema {
  readonly [keyword: string]: Json | undefined;
}

export const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

/** Not `false`, which can have no description, and which some clients of tools refuse. */
export const NOTHING: Schema = { not: {} };

export const referenceTo = (target: Target): Schema => ({ $ref: new Reference(target) });

/** The text of a value: on one line, or with `margin` as the line break and indentation of its first line. */
export function textOf(json: Json, locate: (target: Target) => string, margin?: string): string {
  if (json instanceof Reference) return locate(json.target);
  if (json instanceof Verbatim) return json.text;
  if (typeof json === 'string') return JSON.stringify(json.toWellFormed());
  if (typeof json !== 'object' || json === null) return JSON.stringify(json);
  const inner = margin && `${margin}  `;
  const space = margin ? ' ' : '';
  const member = ([key, value]: [string, Json | undefined]): string[] =>
    value === undefined ? [] : [`${textOf(key, locate)}:${space}${textOf(value, locate, inner)}`];
  const [open, close, items] = Array.isArray(json)
    ? ['[', ']', json.map((item) => textOf(item, locate, inner))]
    : ['{', '}', Object.entries(json).flatMap(member)];
  const isShort = !margin || items.reduce((size, item) => size + item.length, 0) < 60;
  return isShort && !(margin && items.some((item) => item.includes('\n')))
    ? `${open}${items.join(`,${space}`)}${close}`
    : `${open}${inner}${items.join(`,${inner}`)}${margin}${close}`;
}

/** The same for schemas that say the same in the same way. */
export const keyOf = (json: Json): string => textOf(json, ({ scope, name }) => [...scope, name].join('.'));

export const keywordsOf = (schema: Schema): string[] => Object.keys(schema).filter((key) => schema[key] !== undefined);

function distinct(schemas: readonly Schema[]): Schema[] {
  return schemas.length < 2 ? [...schemas] : [...new Map(schemas.map((each) => [keyOf(each), each])).values()];
}

export function anyOf(schemas: readonly Schema[]): Schema {
  const unfold = (each: Schema): readonly Schema[] =>
    keywordsOf(each).join() === 'anyOf' ? (each.anyOf as Schema[]) : [each];
  const all = distinct(schemas.filter((each) => each !== NOTHING).flatMap(unfold));
  return all.length > 1 ? { anyOf: all } : (all[0] ?? NOTHING);
}

/** One object, as far as the keywords differ. Those that depend on each other must come in the same schema. */
export function allOf(schemas: readonly Schema[]): Schema {
  const merged: Record<string, Json | undefined> = {};
  const others: Schema[] = [];
  for (const schema of distinct(schemas)) {
    const clashes = (key: string): boolean => key in merged && !(key === 'type' && merged.type === schema.type);
    const keywords = keywordsOf(schema);
    if (keywords.includes('allOf') || keywords.some(clashes)) others.push(schema);
    else for (const key of keywords) merged[key] = schema[key];
  }
  return others.length > 0 ? { ...merged, allOf: others } : merged;
}

export function implies(condition: Schema, consequence: Schema): Schema {
  // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema.
  return { if: condition, then: consequence };
}
