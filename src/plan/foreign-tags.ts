/**
 * Warns of the tags with which other tools change what a type accepts: those of typescript-json-schema,
 * ts-json-schema-generator, tsoa, typia and ts-to-zod. Several share a name with ordinary JSDoc, so the text decides.
 */
import { cached } from '../model/cached.js';
import type { SourceText } from '../model/position.js';
import {
  type Comment,
  type Declaration,
  findTag,
  INTEGER_FORMATS,
  partsOf,
  type Tag,
  type Type,
} from '../model/schema.js';
import { isBehaviour } from './json-forms.js';
import { leavesOf, onlyLiteralOf } from './leaves.js';
import { type Planner, warnAbout } from './planner.js';

/** A type, and the comment that stands on it. */
interface Subject {
  type: Type;
  comment: Comment;
}

/** What a tag would demand. A rule gives none for a text that makes the tag mere documentation. */
interface Claim {
  /** Whether the type demands that anyway. */
  isMet?: boolean;
  hint?: string;
}

type Rule = (text: string, subject: Subject) => Claim | undefined;

const KINDS = ['string', 'number', 'boolean', 'array', 'object', 'null'];
const SIZED = new Map([...INTEGER_FORMATS.map((name) => [name, name] as const), ['int', 'int32'], ['uint', 'uint32']]);
const RESPELLED = /^(format|(min|max)(imum|Length|Items)|exclusiveM(in|ax)imum|default)$/;
const DESCRIPTIVE = /^(description|title|examples|\$?id|\$comment)$/;

const firstWord = (text: string): string => text.split(/\s/)[0] ?? '';
const valuesOf = (type: Type): Type[] => leavesOf(type).filter(({ kind }) => kind !== 'undefined');
const nonNullValuesOf = (type: Type): Type[] => valuesOf(type).filter(({ kind }) => kind !== 'null');

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function jsonKindOf(leaf: Type): string {
  if (leaf.kind === 'literal') return typeof leaf.value;
  if (leaf.kind === 'date' || leaf.kind === 'bytes') return 'string';
  if (leaf.kind === 'tuple') return 'array';
  return leaf.kind === 'map' || leaf.kind === 'reference' ? 'object' : leaf.kind;
}

/** Whether an alias or an annotation already makes the numbers whole, and of this size if one is given. */
function isWhole({ type, comment }: Subject, size?: string): boolean {
  const fits = (format: string): boolean => (size ? format === size : /^u?int(eger|\d+)$/.test(format));
  const says = ({ name, text }: Tag): boolean =>
    name === 'integer'
      ? !size
      : ['format', 'asType', 'TJS-type'].includes(name) && firstWord(text) === (size ?? 'integer');
  if (comment.tags.some(says) || fits(firstWord(findTag(comment, 'format')?.text ?? ''))) return true;
  if (type.kind === 'reference' && type.target.body.kind === 'alias' && leavesOf(type).length === 1)
    return isWhole({ type: type.target.body.type, comment: type.target.comment }, size);
  return nonNullValuesOf(type).every((leaf) =>
    leaf.kind === 'number' ? fits(leaf.format) : leaf.kind === 'literal' && Number.isInteger(leaf.value),
  );
}

function ofType(name: string, subject: Subject): Claim | undefined {
  const size = SIZED.get(name);
  if (size || name === 'integer')
    return { isMet: isWhole(subject, size), hint: size ? `write @format ${size}` : 'write @integer' };
  const kind = name === 'float' || name === 'double' ? 'number' : name;
  if (!KINDS.includes(kind)) return undefined;
  return { isMet: nonNullValuesOf(subject.type).every((leaf) => jsonKindOf(leaf) === kind), hint: 'change the type' };
}

function oneOf(values: readonly unknown[], { type }: Subject): Claim {
  const isListed = (leaf: Type): boolean =>
    leaf.kind === 'literal' ? values.includes(leaf.value) : leaf.kind === 'null' && values.includes(null);
  return { isMet: valuesOf(type).every(isListed), hint: 'write the values as literal types' };
}

function isToldApartBy(key: string, { type }: Subject): boolean {
  return nonNullValuesOf(type).every((leaf) => {
    const body = leaf.kind === 'reference' ? leaf.target.body : undefined;
    const member = body?.kind === 'object' ? body.members.find((each) => each.key === key) : undefined;
    return member && !member.optional && leavesOf(member.type).every((each) => onlyLiteralOf(each));
  });
}

const always: Rule = () => ({});
const withSchema: Rule = (text) => (typeof jsonIn(text) === 'object' ? {} : undefined);
const asType: Rule = (text, subject) => ofType(firstWord(text), subject) ?? { hint: 'change the type' };
const isOfType =
  (name: string): Rule =>
  (_, subject) =>
    ofType(name, subject);
const counting =
  (hint: string): Rule =>
  (text) =>
    /^\d+$/.test(firstWord(text)) ? { hint } : undefined;
const pointing: Rule = (text) => (/#\/|\.json\b/.test(firstWord(text)) ? {} : undefined);

const RULES = new Map<string, Rule>(
  Object.entries({
    nullable: (text, { type }) => {
      const takesNull = leavesOf(type).some(({ kind }) => kind === 'null' || kind === 'any');
      if (firstWord(text) === 'false') return { isMet: !takesNull, hint: 'take null out of the type' };
      return { isMet: takesNull, hint: 'add `| null` to the type' };
    },
    additionalProperties: (text, { comment }) => {
      const isStrict = findTag(comment, 'strict') !== undefined;
      if (firstWord(text) === 'false') return { isMet: isStrict, hint: 'write @strict' };
      return text.startsWith('{') ? { hint: 'write an index signature' } : { isMet: !isStrict };
    },
    // In braces it is JSDoc's own tag, of which typia alone reads the sized integers.
    type: (text, subject) => {
      const braced = /^\{(.*?)\}/.exec(text)?.[1];
      if (braced !== undefined && !SIZED.has(braced)) return undefined;
      return ofType(braced ?? firstWord(text), subject);
    },
    asType: (text, subject) => (firstWord(text) === 'integer' ? undefined : asType(text, subject)),
    const: (text, subject) => (jsonIn(text) === undefined ? undefined : oneOf([jsonIn(text)], subject)),
    enum: (text, subject) => {
      const values = jsonIn(text);
      return Array.isArray(values) ? oneOf(values, subject) : undefined;
    },
    discriminator: (text, subject) => ({
      isMet: isToldApartBy(firstWord(text), subject),
      hint: 'give that member a literal type in each alternative',
    }),
    items: (text, subject) => counting('write @minItems and @maxItems')(text, subject) ?? withSchema(text, subject),
    length: counting('write @minLength and @maxLength'),
    schema: (text) => (/^\.?\w+\(/.test(text) ? {} : undefined),
    ref: pointing,
    $ref: always,
    isInt: isOfType('integer'),
    isLong: isOfType('integer'),
    isFloat: isOfType('number'),
    isDouble: isOfType('number'),
    isString: isOfType('string'),
    isBoolean: isOfType('boolean'),
  } satisfies Record<string, Rule>),
);
for (const name of ['contains', 'propertyNames', 'required', 'if', 'then', 'else']) RULES.set(name, withSchema);
for (const name of ['isDate', 'isDateTime', 'minDate', 'maxDate']) RULES.set(name, always);

/** Tags about the items or the further keys of a type, such as `@items.minimum` and `@elementMinimum`. */
const ABOUT_PARTS =
  /^(?:(?:items|additionalProperties|contains)\.|element(?=M(?:in|ax)(?:imum|Length)$|Pattern$|Format$))(.+)/;

function claimOf({ name, text }: Tag, subject: Subject): Claim | undefined {
  const part = ABOUT_PARTS.exec(name)?.[1];
  if (part !== undefined) return DESCRIPTIVE.test(part) ? undefined : { hint: 'annotate an alias of the inner type' };
  if (!name.startsWith('TJS-')) return RULES.get(name)?.(text, subject);
  const bare = name === 'TJS-type' ? 'asType' : name.slice('TJS-'.length);
  if (DESCRIPTIVE.test(bare)) return undefined;
  return (RULES.get(bare) ?? (() => (RESPELLED.test(bare) ? { hint: `write @${bare}` } : {})))(text, subject);
}

/** What has a comment in a declaration: itself, its members or parameters, and the annotated parts of their types. */
function subjectsIn(target: Declaration): Subject[] {
  const { body, comment } = target;
  const methods = body.kind === 'service' ? body.methods : body.kind === 'method' ? [body.method] : [];
  const subjects: Subject[] = [
    { type: body.kind === 'alias' ? body.type : { kind: 'reference', target }, comment },
    ...(body.kind === 'object' ? body.members : []),
    ...methods.flatMap(({ parameters }) => parameters),
  ];
  const types = new Set([
    ...subjects.map(({ type }) => type),
    ...(body.kind === 'object' && body.index ? [body.index] : []),
  ]);
  for (const type of types) {
    if (type.kind === 'union' && type.comment) subjects.push({ type, comment: type.comment });
    for (const part of partsOf(type)) types.add(part);
  }
  return subjects;
}

/** A comment is copied with its member, as by `Required<T>`, so a tag passes if any type that it stands on meets it. */
export function warnOfForeignTags(planner: Planner): void {
  const found = new Map<SourceText, Map<number, [Tag, Claim]>>();
  for (const declaration of planner.definitions.keys()) {
    if (findTag(declaration.comment, 'cppType')) continue;
    for (const subject of subjectsIn(declaration)) {
      const { type, comment } = subject;
      if (comment.tags.length === 0 || findTag(comment, 'cppType') || isBehaviour(type, planner.formless)) continue;
      for (const tag of comment.tags) {
        const claim = claimOf(tag, subject);
        const inFile = cached(found, tag.position.source, () => new Map());
        if (claim && !inFile.get(tag.position.offset)?.[1].isMet) inFile.set(tag.position.offset, [tag, claim]);
      }
    }
  }
  for (const inFile of found.values())
    for (const [tag, { isMet, hint }] of inFile.values()) if (!isMet) warnAbout(planner, tag, 'is ignored', hint);
}
