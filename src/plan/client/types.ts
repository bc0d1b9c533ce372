/** From a TypeScript type to the table by which a client turns JSON into it. */
import { isTypeTag } from '../../model/annotations.js';
import type { Diagnostic } from '../../model/api.js';
import { cached } from '../../model/cached.js';
import type { ClientStruct, ClientType, Entries, NamedClientType, Slot } from '../../model/client.js';
import { nameOfArgument } from '../../model/instances.js';
import { diagnosticAt, type Position } from '../../model/position.js';
import type { Comment, Declaration, MapType, Member, ObjectBody, Tag, Type } from '../../model/schema.js';
import { parseExactly } from '../exact-json.js';
import { isBehaviour, writesItself } from '../json-forms.js';
import { itemBounds, lengthBounds, numberBounds, withoutItemBounds } from './bounds.js';
import { regExpOf } from './templates.js';

export interface Lowering {
  formless: ReadonlySet<Declaration>;
  openEnums: boolean;
  diagnostics: Diagnostic[];
  named: Map<Declaration, NamedClientType>;
  /** Work that waits until the types are named, so that a long chain needs no deep stack. */
  queue: (() => void)[];
}

/** Where a type is used. */
interface Use {
  position: Position;
  /** The annotations that reach it, the innermost first. */
  tags: readonly Tag[];
  /** The aliases that are being spelled out for those. */
  entered: readonly Declaration[];
}

const hasTag = ({ tags }: Use, name: string): boolean => tags.some((tag) => tag.name === name);

const within = (use: Use, comment?: Comment): Use => ({
  ...use,
  tags: [...(comment?.tags.filter((tag) => isTypeTag(tag) && !tag.name.startsWith('cpp')) ?? []), ...use.tags],
});

const useAt = (position: Position, comment?: Comment): Use => within({ position, tags: [], entered: [] }, comment);

function warn({ diagnostics }: Lowering, position: Position, message: string, hint: string): void {
  diagnostics.push(diagnosticAt('warning', position, message, hint));
}

function warnOfToJson(lowering: Lowering, position: Position, name = ''): void {
  const message = name
    ? `'${name}' arrives in TypeScript as what its toJSON() gives, and not as a '${name}'`
    : 'this object arrives in TypeScript as what its toJSON() gives';
  warn(lowering, position, message, 'let the service use the type of that data');
}

function mayBeUndefined(type: Type, entered = new Set<Declaration>()): boolean {
  if (type.kind === 'union') return type.alternatives.some((each) => mayBeUndefined(each, entered));
  if (type.kind !== 'reference' || entered.has(type.target)) return type.kind === 'undefined';
  const { body } = type.target;
  return body.kind === 'alias' && mayBeUndefined(body.type, entered.add(type.target));
}

/** Any of some types. Literals are gathered in the place of the first. */
function unionOf(types: readonly ClientType[], position: Position): ClientType {
  const all = types.flatMap((type) => (type.kind === 'union' ? type.alternatives : type.kind === 'never' ? [] : type));
  const literals = all.filter((type) => type.kind === 'literal');
  const values = [...new Set(literals.flatMap((each) => each.values))];
  const gathered: ClientType = { kind: 'literal', values, isOpen: literals.some(({ isOpen }) => isOpen) };
  const alternatives = all.flatMap((type) => (type === literals[0] ? gathered : type.kind === 'literal' ? [] : type));
  return alternatives.length > 1 ? { kind: 'union', alternatives, position } : (alternatives[0] ?? { kind: 'never' });
}

function keyOf(patterns: MapType['keys'], { position }: Use): ClientType {
  const typeOf = (pattern: string): ClientType =>
    pattern === '${index}' ? { kind: 'number' } : { kind: 'template', pattern: regExpOf(pattern) };
  return patterns ? unionOf(patterns.map(typeOf), position) : { kind: 'string' };
}

function signaturesOf(lowering: Lowering, map: MapType, use: Use): Entries[] {
  return (map.signatures ?? [map])
    .toSorted((a, b) => Number(!a.keys) - Number(!b.keys))
    .map(({ keys, value }) => ({ key: keyOf(keys, use), value: lower(lowering, value, use) }));
}

function lowerMap(lowering: Lowering, map: MapType, use: Use): ClientType {
  if (!map.keyTypes)
    return { kind: 'struct', members: new Map(), others: signaturesOf(lowering, map, use), isStrict: false };
  const keys = map.keyTypes.map((key) => lower({ ...lowering, openEnums: false }, key, useAt(use.position)));
  return { kind: 'Map', key: unionOf(keys, use.position), value: lower(lowering, map.value, use) };
}

/** C++ does not write the default of a schema, whose output type requires the member all the same. */
function lowerMember(lowering: Lowering, member: Member): Slot {
  const slot = lowerSlot(lowering, member, member.optional);
  if (!member.isFilledIn) return slot;
  const given = member.comment.tags.findLast(({ validation }) => validation);
  const spell = (_: string, part: unknown): unknown =>
    typeof part !== 'bigint' ? part : slot.type.kind === 'number' ? Number(part) : String(part);
  if (given) return { ...slot, fallback: JSON.stringify(parseExactly(given.text), spell) };
  const message = `'${member.key}' may be absent in TypeScript, since its default is no constant`;
  warn(lowering, member.position, message, 'set it in C++, or parse what arrives with the schema');
  return slot;
}

function lowerStruct(lowering: Lowering, { name, position }: Declaration, body: ObjectBody, use: Use): ClientStruct {
  const isData = (type: Type): boolean => !isBehaviour(type, lowering.formless);
  // The key of a symbol starts with `__@`, and that of a private name with `__#`.
  const missing = body.members.find(({ key, type, optional }) => !isData(type) && !optional && !/^__[@#]/.test(key));
  if (missing)
    warn(
      lowering,
      missing.position,
      `${name ? `'${name}'` : 'this object'} arrives in TypeScript as plain data, without '${missing.key}'`,
      'let the service use a type of data alone',
    );
  const members = body.members
    .filter(({ type }) => isData(type))
    .map((member): [string, Slot] => [member.key, lowerMember(lowering, member)]);
  const others = body.index && isData(body.index) ? signaturesOf(lowering, body.index, useAt(position)) : [];
  return { kind: 'struct', members: new Map(members), others, isStrict: hasTag(use, 'strict') };
}

function lowerDeclaration(lowering: Lowering, declaration: Declaration, outer: Use): ClientType {
  const { body, comment, name, position } = declaration;
  const use = within({ ...outer, position, entered: [...outer.entered, declaration] }, comment);
  if (declaration.hasToJson || writesItself(body)) warnOfToJson(lowering, position, name);
  if (body.kind === 'alias') return lower(lowering, body.type, use);
  if (body.kind === 'object' && !writesItself(body)) return lowerStruct(lowering, declaration, body, use);
  if (body.kind !== 'enum') return { kind: 'unknown' };
  const values = [...new Set(body.enumerators.map(({ value }) => value))];
  return { kind: 'literal', values, isOpen: lowering.openEnums || hasTag(use, 'open') };
}

function isScalar(type: Type): boolean {
  const body = type.kind === 'reference' ? type.target.body : undefined;
  return body?.kind === 'alias' ? isScalar(body.type) : ['number', 'string', 'boolean', 'literal'].includes(type.kind);
}

function lowerReference(lowering: Lowering, target: Declaration, use: Use): ClientType {
  const { kind } = target.body;
  // Annotations reach through an alias, and `@strict` reaches an object that is written in place.
  const isReached = kind === 'object' ? target.origin === 'inline' && hasTag(use, 'strict') : use.tags.length > 0;
  if ((isReached || isScalar({ kind: 'reference', target })) && !use.entered.includes(target))
    return lowerDeclaration(lowering, target, use);
  const make = (): NamedClientType => {
    const isPart = target.site !== undefined && target.site.member === undefined;
    const name = nameOfArgument({ kind: 'reference', target }) + (isPart ? 'Part' : '');
    const named: NamedClientType = { name, type: { kind: 'never' } };
    lowering.queue.push(() => {
      named.type = lowerDeclaration(lowering, target, useAt(target.position));
    });
    return named;
  };
  return { kind: 'named', target: cached(lowering.named, target, make) };
}

function lowerUnion(lowering: Lowering, alternatives: readonly Type[], use: Use): ClientType {
  const data = alternatives.filter((each) => !isBehaviour(each, lowering.formless));
  const lowered = data.map((each) => lower(lowering, each, use));
  const count = new Set(lowered.flatMap((each) => (each.kind === 'literal' ? each.values : []))).size;
  const opened = (type: ClientType): ClientType =>
    type.kind === 'literal' && type.values.some((value) => typeof value !== 'boolean')
      ? { ...type, isOpen: true }
      : type;
  return unionOf(lowering.openEnums && count > 1 ? lowered.map(opened) : lowered, use.position);
}

function lower(lowering: Lowering, type: Type, use: Use): ClientType {
  if (type.toJsonAt) warnOfToJson(lowering, type.toJsonAt);
  const inItem = { ...use, tags: withoutItemBounds(use.tags) };
  switch (type.kind) {
    case 'null':
    case 'boolean':
    case 'object':
      return { kind: type.kind };
    case 'any':
      return { kind: 'unknown' };
    case 'foreign':
      warn(
        lowering,
        type.position,
        `'${type.name}' arrives in TypeScript as plain JSON`,
        'use a type with a JSON form',
      );
      return { kind: 'unknown' };
    case 'number': {
      const isBigint = type.wire === 'bigint';
      const only = type.only === undefined ? undefined : [{ minimum: type.only, maximum: type.only }];
      return { kind: isBigint ? 'bigint' : 'number', bounds: only ?? numberBounds(type.format, isBigint, use.tags) };
    }
    case 'string': {
      const bounds = lengthBounds(use.tags);
      return type.pattern ? { kind: 'template', pattern: regExpOf(type.pattern), bounds } : { kind: 'string', bounds };
    }
    case 'date':
      return { kind: 'Date' };
    case 'bytes':
      return { ...type, bounds: itemBounds(use.tags) };
    case 'literal':
      return { kind: 'literal', values: [type.value], isOpen: typeof type.value !== 'boolean' && hasTag(use, 'open') };
    case 'array': {
      const builtin = type.isSet ? 'Set' : type.builtin;
      return { kind: 'array', item: lower(lowering, type.item, inItem), builtin, bounds: itemBounds(use.tags) };
    }
    case 'tuple': {
      const elements = type.elements.map((each) => ({ type: lower(lowering, each.type, inItem), use: each.use }));
      return { kind: 'tuple', elements, bounds: itemBounds(use.tags) };
    }
    case 'map':
      return lowerMap(lowering, type, use);
    case 'union':
      return lowerUnion(lowering, type.alternatives, within(use, type.comment));
    case 'reference':
      return lowerReference(lowering, type.target, use);
    default:
      return { kind: 'never' };
  }
}

/** A member, a parameter or a result. */
export function lowerSlot(
  lowering: Lowering,
  { type, comment, position }: { type: Type; comment: Comment; position: Position },
  isOptional: boolean,
): Slot {
  return {
    type: lower(lowering, type, useAt(position, comment)),
    use: isOptional || mayBeUndefined(type) ? 'optional' : 'required',
  };
}
