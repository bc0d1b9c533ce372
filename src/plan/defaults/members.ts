/** What `@default` makes of an optional member. */
import type { Diagnostic } from '../../model/api.js';
import { type CppType, type Definition, type Field, partsOfCppType } from '../../model/layout.js';
import { packageNameOf } from '../../model/paths.js';
import { diagnosticAt } from '../../model/position.js';
import type { Tag } from '../../model/schema.js';
import { parseExactly, stringifyExactly } from '../exact-json.js';
import { type Planner, warnAbout } from '../planner.js';
import { valueFor } from '../values.js';
import { spelledOut } from '../wire/constrained.js';
import { literalIn, withoutFence } from './literals.js';

/** The member becomes a plain one that starts as the default, and so is always written. */
function startAsDefault(planner: Planner, field: Field, tag: Tag, owner: Definition): void {
  // TSDoc writes a default as code, which is documentation.
  if (tag.text.startsWith('`')) return;
  let json: unknown;
  try {
    json = parseExactly(tag.text);
  } catch {
    warnAbout(planner, tag, `is not JSON, so '${field.key}' stays optional`);
    return;
  }
  const initial = valueFor(field.type, json, { owner });
  if (!initial) {
    warnAbout(planner, tag, `does not fit the type of '${field.key}', which stays optional`);
    return;
  }
  Object.assign(field, { presence: 'defaulted', initial });
  planner.writtenDefaults.add(tag);
}

/**
 * What a text that is no literal can still stand for, since the type takes so few values: `Sort.Name`, or a listed
 * string, a date or an id without quotes, as openapi-typescript writes them. For any other string it could be prose.
 */
function valuesNamed(declared: CppType, text: string): unknown[] {
  const type = spelledOut(declared);
  if (type.kind === 'nullable' || type.kind === 'variant')
    return partsOfCppType(type).flatMap((part) => valuesNamed(part, text));
  if (type.kind === 'date' || (type.kind === 'number' && type.wire)) return valueFor(type, text) ? [text] : [];
  const shape = type.kind === 'named' ? type.definition.shape : undefined;
  if (shape?.kind === 'openEnum') return valuesNamed({ kind: 'named', definition: shape.known }, text);
  const [owner, member] = text.split('.').slice(-2);
  const enumerators = shape?.kind === 'enum' ? shape.enumerators : [];
  const isOwner =
    /^[\w$.]+$/.test(text) && type.kind === 'named' && [owner, `${owner}Known`].includes(type.definition.name);
  return enumerators.flatMap(({ label, value }) => (value === text || (isOwner && label === member) ? value : []));
}

/** The default of a schema may break its bounds, as in `.min(1).default('')`. It is never written, so it can stay. */
function fallBackUnchecked(planner: Planner, field: Field, tag: Tag, json: unknown): void {
  const value = valueFor(field.type, json, { isUnchecked: true });
  if (value) field.fallback = { value, json: stringifyExactly(json) };
  if (value && tag.validation === 'unchecked') return;
  const message = value
    ? `the default of '${field.key}' breaks its bounds, so the schema refuses an absent key, which C++ accepts`
    : `the default of '${field.key}' is no value of its C++ type, so the member is a plain optional`;
  const severity = packageNameOf(tag.position.source.path) ? 'note' : 'warning';
  planner.diagnostics.push(diagnosticAt(severity, tag.position, message));
}

/** The member stays optional, and gains a value to read while it is unset. */
function fallBackOnDefault(planner: Planner, field: Field, tag: Tag): void {
  const code = withoutFence(tag.text);
  if (code === 'undefined') return;
  const literal = literalIn(code);
  const readings = [...(literal === undefined ? [] : [literal]), ...valuesNamed(field.type, code)];
  for (const json of readings) {
    const value = valueFor(field.type, json);
    if (!value) continue;
    field.fallback = { value, json: stringifyExactly(json) };
    return;
  }
  if (tag.validation) {
    fallBackUnchecked(planner, field, tag, literal);
    return;
  }
  const cause = literal === undefined ? 'is not a literal' : 'does not fit the type';
  // Nobody can mend a package's comment, and code in a fence is often an expression.
  const isMendable = !packageNameOf(tag.position.source.path) && !tag.text.startsWith('`');
  const message = `@default ${cause}, so '${field.key}' has no default`;
  planner.diagnostics.push(diagnosticAt(isMendable ? 'warning' : 'note', tag.position, message));
}

/** Gives an optional member of `owner` the default of a tag, or says why not. */
export function applyDefault(planner: Planner, field: Field, tag: Tag, owner: Definition): void {
  if (planner.edition.tracksDefaults) fallBackOnDefault(planner, field, tag);
  else startAsDefault(planner, field, tag, owner);
}

/** One note on the defaults of installed packages that every value will be written with. */
export function noteOnWrittenDefaults({ writtenDefaults }: Planner): Diagnostic[] {
  const packages = [...writtenDefaults].flatMap(({ position }) => packageNameOf(position.source.path) ?? []);
  if (packages.length === 0) return [];
  const names = [...new Set(packages)].sort().join(', ');
  const members = packages.length === 1 ? `1 member of ${names} has` : `${packages.length} members of ${names} have`;
  return [
    {
      severity: 'note',
      isSummary: true,
      message: `${members} a @default, which is written even where nobody has set it`,
      hint: 'with --edition 2, such a member is written only when it is set',
    },
  ];
}
