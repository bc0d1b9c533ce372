/** The JSDoc tags that change a type or its name. */
import {
  type Constraint,
  type CppType,
  type Definition,
  type Demand,
  mapParts,
  partsOfCppType,
  withoutAliases,
} from '../model/layout.js';
import { diagnosticAt } from '../model/position.js';
import {
  type Comment,
  findTag,
  INTEGER_FORMATS,
  isIdFormat,
  type NumberFormat,
  type Site,
  type Tag,
} from '../model/schema.js';
import { isIdentifier } from './identifiers.js';
import { isSameSite, type Planner, warnAbout } from './planner.js';
import { withMergedScalars } from './scalars.js';

type Target = 'number' | 'string' | 'array';

const BOUNDS = new Map<string, [Demand, Target]>([
  ['minimum', ['minimum', 'number']],
  ['maximum', ['maximum', 'number']],
  ['exclusiveMinimum', ['exclusive_minimum', 'number']],
  ['exclusiveMaximum', ['exclusive_maximum', 'number']],
  ['minLength', ['min_length', 'string']],
  ['maxLength', ['max_length', 'string']],
  ['minItems', ['min_items', 'array']],
  ['maxItems', ['max_items', 'array']],
]);

const NOT_ENFORCED = new Set(['pattern', 'multipleOf', 'uniqueItems', 'minProperties', 'maxProperties']);
const FORMATS: readonly string[] = ['double', 'float', 'integer', 'uinteger', ...INTEGER_FORMATS];
const CPP_TYPE = /^(::)?[A-Za-z_][\w:<>, ]*$/;
const HEADER_NAME = /^(<[^<>"\\\s]+>|"[^"\\\n]+")$/;

const firstLine = (tag: Tag): string => tag.text.split('\n')[0]?.trim() ?? '';
const firstWord = (tag: Tag): string => tag.text.split(/\s/)[0] ?? '';

function reject(planner: Planner, tag: Tag, expected: string): undefined {
  planner.diagnostics.push(
    diagnosticAt('error', tag.position, `@${tag.name} needs ${expected}, not '${firstLine(tag)}'`),
  );
  return undefined;
}

/** The name that `@cppName` gives. */
export function cppNameOf(planner: Planner, comment: Comment): string | undefined {
  const tag = findTag(comment, 'cppName');
  return tag && (isIdentifier(firstWord(tag)) ? firstWord(tag) : reject(planner, tag, 'a C++ identifier'));
}

function isBalanced(spelling: string): boolean {
  let outer = spelling;
  while (/<[^<>]*>/.test(outer)) outer = outer.replace(/<[^<>]*>/g, '');
  return !/[<>,]/.test(outer);
}

/** The type that `@cppType` gives. */
export function customTypeOf(planner: Planner, comment: Comment): CppType | undefined {
  const tag = findTag(comment, 'cppType');
  const includeTags = comment.tags.filter(({ name }) => name === 'cppInclude');
  if (!tag) {
    for (const include of includeTags) warnAbout(planner, include, 'has no @cppType beside it');
    return undefined;
  }
  const spelling = firstLine(tag);
  if (!CPP_TYPE.test(spelling) || !isBalanced(spelling)) return reject(planner, tag, 'the name of a C++ type');
  const includes = includeTags.flatMap((each) =>
    HEADER_NAME.test(firstLine(each)) ? firstLine(each) : (reject(planner, each, 'a header in <> or ""') ?? []),
  );
  return { kind: 'custom', spelling, includes };
}

const isTarget = ({ kind }: CppType, target: Target): boolean =>
  kind === target || (target === 'array' && (kind === 'tuple' || kind === 'bytes'));

/**
 * Changes each outermost part of the target kind, and spells out the aliases on the way. Other types stay as they are,
 * and so does an alias that leads back to itself, which cannot be spelled out.
 */
function changeEach(whole: CppType, target: Target, change: (part: CppType) => CppType): CppType {
  const entered = new Set<Definition>();
  const endless = new Set<Definition>();
  const visit = (type: CppType): CppType => {
    if (isTarget(type, target)) return change(type);
    if (type.kind !== 'named') return mapParts(type, visit);
    const { definition } = type;
    if (entered.has(definition)) endless.add(definition);
    if (definition.shape.kind !== 'alias' || endless.has(definition)) return type;
    entered.add(definition);
    const changed = visit(definition.shape.type);
    entered.delete(definition);
    if (changed === definition.shape.type || endless.has(definition)) return type;
    // Bounds may stand on the name of the alias.
    return type.constraints
      ? { ...changed, constraints: [...(changed.constraints ?? []), ...type.constraints] }
      : changed;
  };
  return visit(whole);
}

/** A bound on an alias goes on its name, so that members keep saying the name. */
function addBound(type: CppType, target: Target, bound: Constraint): CppType {
  const add = (part: CppType): CppType => ({ ...part, constraints: [...(part.constraints ?? []), bound] });
  const plain = withoutAliases(type);
  if (plain.kind === target || plain.kind === 'value') return add(type);
  if (type.kind === 'named') return changeEach(type, target, add);
  return isTarget(type, target) ? add(type) : mapParts(type, (part) => addBound(part, target, bound));
}

function formatOf(planner: Planner, tag: Tag): NumberFormat | undefined {
  const word = firstWord(tag);
  if (tag.name === 'integer' || ((tag.name === 'asType' || tag.name === 'TJS-type') && word === 'integer'))
    return 'integer';
  if (tag.name !== 'format') return undefined;
  if (FORMATS.includes(word)) return word as NumberFormat;
  warnAbout(planner, tag, `${word} is not enforced`);
  return undefined;
}

function containsItself(type: CppType, entered = new Set<Definition>()): boolean {
  if (type.kind !== 'named') return partsOfCppType(type).some((part) => containsItself(part, entered));
  const { definition } = type;
  if (entered.has(definition)) return true;
  return definition.shape.kind === 'alias' && containsItself(definition.shape.type, new Set(entered).add(definition));
}

function whyIdle(type: CppType, target: Target): string {
  const plain = withoutAliases(type);
  const sort = plain.kind === 'named' ? plain.definition.shape.kind : plain.kind;
  if (containsItself(type)) return 'the type contains itself, so put it on the declaration of that type';
  if (sort === 'struct') return 'put it on a member of the object';
  return ['enum', 'openEnum', 'never'].includes(sort) ? 'the type lists its values' : `the type has no ${target}`;
}

function withFormat({ edition }: Planner, type: CppType, format: NumberFormat): CppType {
  const changed = changeEach(type, 'number', (part) => {
    if (part.kind !== 'number' || (part.wire && (format === 'double' || format === 'float'))) return part;
    // `@integer` beside `@format uint8` says nothing new.
    const keeps = format === 'integer' && part.format !== 'double' && part.format !== 'float';
    return keeps ? { ...part } : { ...part, format };
  });
  // The pattern or length of a string could not be held to an integer.
  const asId = (part: CppType): CppType => (part.constraints ? part : { kind: 'number', format, wire: 'string' });
  const formatted = edition.hasWireTypes && isIdFormat(format) ? changeEach(changed, 'string', asId) : changed;
  return edition.mergesScalars ? withMergedScalars(formatted) : formatted;
}

function applyTag(planner: Planner, type: CppType, tag: Tag): CppType {
  const orWarn = (changed: CppType, target: Target): CppType => {
    if (changed === type) warnAbout(planner, tag, `changes nothing: ${whyIdle(type, target)}`);
    return changed;
  };
  const format = formatOf(planner, tag);
  if (format) return orWarn(withFormat(planner, type, format), 'number');
  if (NOT_ENFORCED.has(tag.name)) warnAbout(planner, tag, 'is not enforced');
  const [demand, target] = BOUNDS.get(tag.name) ?? [];
  if (!demand || !target) return type;
  const bound = firstWord(tag) === '' ? Number.NaN : Number(firstWord(tag));
  const isValid = target === 'number' ? Number.isFinite(bound) : Number.isSafeInteger(bound) && bound >= 0;
  if (isValid) return orWarn(addBound(type, target, { demand, bound, measure: tag.measure }), target);
  warnAbout(
    planner,
    tag,
    `changes nothing: '${firstLine(tag)}' is not ${target === 'number' ? 'a number' : 'a count'}`,
  );
  return type;
}

/** `@strict` on a member or an alias applies to the objects that are written in it. */
function makeStrict(planner: Planner, type: CppType, site: Site): boolean {
  if (type.kind !== 'named') return partsOfCppType(type).filter((part) => makeStrict(planner, part, site)).length > 0;
  const naming = planner.namings.get(type.definition);
  const { shape } = type.definition;
  if (naming?.origin !== 'inline' || !isSameSite(naming.site, site) || shape.kind !== 'struct') return false;
  shape.strict = true;
  return true;
}

/** A recursive alias may still be in the making, and so gets the benefit of the doubt. */
function mayHaveEnum(type: CppType): boolean {
  if (containsItself(type)) return true;
  const plain = withoutAliases(type);
  return plain.kind === 'named' ? plain.definition.shape.kind !== 'struct' : partsOfCppType(plain).some(mayHaveEnum);
}

function applyTags(planner: Planner, type: CppType, comment: Comment): CppType {
  const open = findTag(comment, 'open');
  if (open && !mayHaveEnum(type)) warnAbout(planner, open, 'changes nothing: the type has no enum');
  // Formats go first, since they spell out the aliases whose names bounds would be put on.
  const isBound = (tag: Tag): number => Number(BOUNDS.has(tag.name));
  return comment.tags
    .toSorted((a, b) => isBound(a) - isBound(b))
    .reduce((annotated, tag) => applyTag(planner, annotated, tag), type);
}

/** Reports the tags that cannot apply to a struct, an enum or a constant, none of which has a format or bounds. */
export function warnOfIdleTags(planner: Planner, type: CppType, comment: Comment): void {
  const strict = findTag(comment, 'strict');
  const isStruct = type.kind === 'named' && type.definition.shape.kind === 'struct';
  if (strict && !isStruct) warnAbout(planner, strict, 'changes nothing: the type has no object');
  applyTags(planner, type, comment);
}

/** A type with the formats and bounds of its comment. */
export function applyAnnotations(planner: Planner, type: CppType, comment: Comment, site: Site): CppType {
  const strict = findTag(comment, 'strict');
  if (strict && !makeStrict(planner, type, site))
    warnAbout(planner, strict, 'changes nothing: put it on the interface itself');
  return applyTags(planner, type, comment);
}
