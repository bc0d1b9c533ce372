/**
 * Walks a schema and its inferred type in step, and gives a copy of the type with what the schema states. The checker
 * still says what the type is: a check that finds no place in it is noted.
 */
import type * as ast from 'typescript/ast';
import { annotated } from '../../model/annotations.js';
import { cached } from '../../model/cached.js';
import {
  type Declaration,
  findTag,
  type Member,
  NO_COMMENT,
  type ObjectBody,
  type Reference,
  type Site,
  type Type,
} from '../../model/schema.js';
import { ownerOf } from '../../model/words.js';
import { type Reader, report } from '../program/context.js';
import { declareInline } from '../types/registry.js';
import { aliasOf } from './aliases.js';
import { fits, inferredBodyOf, isAmong, isVague, itemOf, leafFits, leavesOf, optionsOf, resembles } from './fit.js';
import type { Inference, Side } from './inferences.js';
import { noteOmissions } from './omissions.js';
import { containsItself, contentsOf, type Form, hasRules, resolved, type Schema, type Source } from './schema.js';
import { tagOf, tagsOfChecks, withDescription } from './tags.js';

/** One walk, from a declaration or a member. */
export interface Walk {
  reader: Reader;
  /** Where the type that is being read is written. */
  node: ast.Node;
  side?: Side;
  isWhole: boolean;
  /** Set where a helper may have changed the objects on the way, which must then fit at every depth. */
  isGuarded?: boolean;
  /** The objects, and the types that contain themselves, by their schema and what they were copied from. */
  copies: Map<Form, Map<Declaration | undefined, Reference>>;
}

export interface Step {
  walk: Walk;
  site: Site;
  /** The declaration that this is the whole of. */
  whole?: Declaration;
  /** The schemas on the way here from the nearest object. */
  enclosing: readonly Form[];
}

/** An alternative of a schema, and the alias that stands for it. */
interface Option {
  schema: Schema;
  alias?: Reference;
}

/** The declarations whose type is inferred from a schema. */
export const inferred = new WeakMap<Declaration, Inference & { node: ast.Node }>();

/** The members to which a schema has been applied. */
export const applied = new WeakSet<Member>();

function noteAll({ reader }: Walk, schema: Schema, withChecks: boolean): void {
  for (const { omissions, checks, form } of contentsOf(schema))
    noteOmissions(reader, [
      ...omissions,
      ...(withChecks ? checks : []),
      ...(form.kind === 'conversion' ? [form.source] : []),
    ]);
}

function warnOfForms(reader: Reader, source: Source, site: Site): void {
  const name = site.member ?? (site.parent.site?.member || ownerOf(site).name);
  const message = `the input and output of '${name}' differ in JSON form, and C++ reads and writes the output`;
  report(reader, 'warning', source.node, message, 'for the documents that the schema reads, export its input type');
}

/** Of a schema that converts its value, the side that the type describes. */
function sideOf(schema: Schema, leaves: readonly Type[], isAlone: boolean, { walk, site }: Step): Schema {
  const { form } = schema;
  if (form.kind !== 'conversion') return schema;
  const { reader, side } = walk;
  const { input, output, source } = form;
  const type: Type = { kind: 'union', alternatives: leaves, site };
  const isText =
    optionsOf(input).every(
      ({ form: { kind } }) => kind === 'string' || (kind === 'null' && leaves.some((leaf) => leaf.kind === kind)),
    ) && leaves.every(isWrittenAsText);
  const isAlike = side === 'input' || isText || (isAlone ? fits(reader, input, type) : isAmong(reader, input, leaves));
  if (isAlike) {
    noteOmissions(reader, [source]);
    noteAll(walk, output, true);
    const absent = schema.default && side === 'input' ? { ...schema.default, json: undefined } : schema.default;
    return {
      ...input,
      base: input,
      omissions: [...input.omissions, ...schema.omissions],
      description: schema.description,
      default: absent ?? input.default,
    };
  }
  warnOfForms(reader, source, site);
  const rest = { description: schema.description, default: schema.default };
  return { ...output, ...rest, base: output, omissions: [...output.omissions, ...schema.omissions] };
}

const isWrittenAsText = (leaf: Type): boolean =>
  ['string', 'date', 'null', 'undefined'].includes(leaf.kind) || (leaf.kind === 'number' && leaf.wire !== undefined);

/** The alternatives of a schema, as far down as they have no alias. */
function optionsIn(
  schema: Schema,
  leaves: readonly Type[],
  step: Step,
  isAlone = true,
  seen = new Set<Schema>(),
): Option[] {
  const { reader, side, node } = step.walk;
  if (seen.has(schema)) return [];
  seen.add(schema);
  const found = aliasOf(reader, schema, side, node.getSourceFile(), step.whole);
  const alias =
    found && isAmong(reader, schema, leaves) && (isAlone || !optionsOf(schema).some(isVague)) ? found : undefined;
  const plain = resolved(schema);
  noteOmissions(reader, plain.omissions);
  if (alias) return [{ schema: plain, alias }];
  if (plain.form.kind === 'conversion')
    return optionsIn(sideOf(plain, leaves, isAlone, step), leaves, step, isAlone, seen);
  if (plain.form.kind !== 'union') return [{ schema: plain }];
  noteOmissions(reader, plain.checks);
  const { options } = plain.form;
  const valued = options.filter(({ form }) => form.kind !== 'null');
  const own = valued.length < options.length ? leaves.filter(({ kind }) => kind !== 'null') : leaves;
  return options.flatMap((each) =>
    optionsIn(each, valued.includes(each) ? own : leaves, step, isAlone && valued.length === 1, seen),
  );
}

/** The options that describe each leaf. */
function pair(
  { reader, isGuarded }: Walk,
  options: readonly Option[],
  leaves: readonly Type[],
): (leaf: Type) => Option[] {
  const forms = ({ schema }: Option): Form[] =>
    optionsOf(schema)
      .filter((each) => !isVague(each))
      .map(({ form }) => form);
  const exact = (leaf: Type): Option[] =>
    options.filter((option) => forms(option).some((form) => leafFits(reader, form, leaf)));
  const vague = options.filter(({ schema }) => optionsOf(schema).some(isVague));
  return (leaf) => {
    if (leaf.kind === 'undefined') return [];
    const fitting = exact(leaf);
    // A schema that cannot be followed may take the very values that the others refuse.
    const isShared =
      leaf.kind !== 'reference' && vague.some(({ schema, alias }) => !alias && schema.form.kind === 'opaque');
    if (fitting.length > 0) return isShared ? [] : fitting;
    const alike = options.filter(
      (option) => !option.alias && forms(option).some((form) => resembles(reader, form, leaf)),
    );
    const [only] = alike;
    const isOnlyPair =
      only && alike.length === 1 && leaves.filter((each) => resembles(reader, only.schema.form, each)).length === 1;
    if (isOnlyPair) return isGuarded && leaf.kind === 'reference' ? [] : alike;
    return vague.length === 1 && (leaf.kind !== 'null' || vague[0]?.alias) ? vague : [];
  };
}

/** A member with what its schema states. One with a default may be absent, although its output type says otherwise. */
export function applyToMember(walk: Walk, member: Member, schema: Schema, site: Site): Member {
  const { reader } = walk;
  const step = { walk, site, enclosing: [] };
  const outer = resolved(schema);
  const plain = outer.form.kind === 'conversion' ? sideOf(outer, leavesOf(reader, member.type), true, step) : outer;
  const isRequired = !member.optional && leavesOf(reader, member.type).every(({ kind }) => kind !== 'undefined');
  if (outer.form.kind === 'conversion' && plain.isOptional && !plain.default && isRequired)
    warnOfForms(reader, outer.form.source, site);
  const isAllowed = !plain.default?.needsOptional || member.optional;
  const absent = isAllowed ? plain.default : undefined;
  if (plain.default && absent?.json === undefined)
    noteOmissions(reader, [
      { ...plain.default, name: isAllowed ? 'a default that is no constant' : 'the default of a required member' },
    ]);
  const { lines, tags } = withDescription(member.comment, plain.description);
  const given = absent?.json === undefined ? [] : [tagOf(reader, 'default', absent.json, absent)];
  const type = apply(member.type, schema, step);
  const result = {
    ...member,
    site,
    type,
    optional: member.optional || absent !== undefined,
    comment: { lines, tags: [...tags, ...given] },
  };
  applied.add(result);
  return result;
}

function applyToBody(walk: Walk, body: ObjectBody, form: Form, self: Declaration): ObjectBody {
  const rest = form.kind === 'object' ? form.rest : form.kind === 'record' ? form.value : undefined;
  const members = body.members.map((member) => {
    const schema = form.kind === 'object' ? form.members.get(member.key)?.() : rest;
    const isLeft = !schema || member.type.kind === 'behaviour' || applied.has(member);
    return isLeft ? member : applyToMember(walk, member, schema, { parent: self, member: member.key });
  });
  const step = { walk, site: { parent: self }, enclosing: [] };
  if (rest && !body.index && form.kind === 'object') noteAll(walk, rest, true);
  const index = body.index && rest ? { ...body.index, value: apply(body.index.value, rest, step) } : body.index;
  return { ...body, members, index };
}

/** `source` is absent for an object without members, which Zod infers as a map that takes no key. */
function copyOfObject(source: Declaration | undefined, schema: Schema, { walk, site, whole }: Step): Reference {
  const { reader, node, copies } = walk;
  const { form } = schema;
  return cached(
    cached(copies, form, () => new Map()),
    source,
    () => {
      const copy: Reference = declareInline(reader, site, node, () => {
        // By now it may have become the declaration that it is the whole of.
        const self = copy.target;
        const tags = 'isStrict' in form && form.isStrict ? [tagOf(reader, 'strict', '', { node })] : [];
        const inherited = source && source !== self ? source.comment.tags.filter(({ name }) => name === 'strict') : [];
        const comment =
          site.member === undefined && !whole ? withDescription(self.comment, schema.description) : self.comment;
        self.comment = { ...comment, tags: [...comment.tags, ...inherited, ...tags] };
        const body = source ? inferredBodyOf(reader, source) : undefined;
        return body?.kind === 'object'
          ? applyToBody(walk, body, form, self)
          : { kind: 'object', members: [], bases: [] };
      });
      if (source) copy.target.position = source.position;
      return copy;
    },
  );
}

function applyToParts(leaf: Type, schema: Schema, step: Step): Type {
  const { form } = schema;
  const inner = { ...step, whole: undefined };
  if (isVague(schema)) return leaf;
  switch (leaf.kind) {
    case 'reference':
      return copyOfObject(leaf.target, schema, step);
    case 'array':
      return form.kind === 'array' ? { ...leaf, item: apply(leaf.item, form.item, inner) } : leaf;
    case 'map': {
      const value = form.kind === 'record' ? form.value : form.kind === 'object' ? form.rest : undefined;
      if (value) return { ...leaf, value: apply(leaf.value, value, inner) };
      return leavesOf(step.walk.reader, leaf.value).length === 0 ? copyOfObject(undefined, schema, step) : leaf;
    }
    case 'tuple': {
      const elements = leaf.elements.map((element, index) => {
        const item = itemOf(form, index);
        if (item?.default && form.kind === 'tuple')
          noteOmissions(step.walk.reader, [{ ...item.default, name: 'a default in a tuple' }]);
        return item ? { ...element, type: apply(element.type, item, inner) } : element;
      });
      return { ...leaf, elements };
    }
    default:
      return leaf;
  }
}

function applyToLeaf(leaf: Type, options: readonly Option[], step: Step): Type[] {
  const { walk, site } = step;
  // The checker has only `string` for `z.string().min(3).or(z.literal(''))`.
  const isPlain = ({ schema }: Option): boolean =>
    schema.checks.length === 0 && resembles(walk.reader, schema.form, leaf) && schema.form.kind !== 'literal';
  const isPrimitive = ['string', 'number', 'boolean', 'literal'].includes(leaf.kind);
  if (isPrimitive && options.some(isPlain)) return [leaf];
  return options.flatMap(({ schema }): Type[] => {
    const { form, checks } = schema;
    if (
      form.kind === 'literal' &&
      leaf.kind !== 'literal' &&
      form.values &&
      options.some((each) => each.schema.form.kind !== 'literal')
    )
      return form.values.filter((value) => typeof value === leaf.kind).map((value) => ({ kind: 'literal', value }));
    const tags = tagsOfChecks(walk.reader, checks, leaf);
    return [annotated(applyToParts(leaf, schema, step), { lines: [], tags }, () => site)];
  });
}

/** Whether a named type can stay, since neither it nor the schema has anything that the other lacks. */
function staysNamed({ walk, whole }: Step, { target }: Reference, options: readonly Option[]): boolean {
  if (target === whole || target.origin === 'inline') return false;
  if (findTag(target.comment, 'cppType')) return true;
  const body = inferredBodyOf(walk.reader, target);
  const own = inferred.get(target)?.schema;
  if (own && hasRules(own)) return false;
  const isAlias = body.kind === 'alias' && body.type.kind === 'reference';
  const isInner =
    !isAlias ||
    staysNamed({ walk, site: { parent: target }, enclosing: [] }, body.type as Reference, []) ||
    (body.type as Reference).target.origin === 'inline';
  return isInner && options.every(({ schema, alias }) => alias?.target === target || (!alias && !hasRules(schema)));
}

function applyToAlternatives(type: Type, schema: Schema, step: Step): Type {
  const { walk, site } = step;
  const { reader } = walk;
  const leaves = leavesOf(reader, type);
  const options = optionsIn(schema, leaves, step);
  const optionsFor = pair(walk, options, leaves);
  const placed = new Set<Option>();
  const entered = new Set<Declaration>();
  const visit = (part: Type): Type[] => {
    if (part.kind === 'union') return [{ ...part, site, alternatives: part.alternatives.flatMap(visit) }];
    const mine = [...new Set(leavesOf(reader, part).flatMap(optionsFor))];
    const body = part.kind === 'reference' ? inferredBodyOf(reader, part.target) : undefined;
    const isEnum = body?.kind === 'enum' && !mine.some(({ alias }) => alias);
    if (part.kind === 'reference' && (isEnum || mine.length === 0 || staysNamed(step, part, mine))) {
      for (const option of mine.filter(({ alias }) => !alias)) noteAll(walk, option.schema, true);
      for (const option of mine) placed.add(option);
      return [part];
    }
    if (part.kind === 'reference' && body?.kind === 'alias') {
      if (entered.has(part.target)) return [];
      entered.add(part.target);
      const comment = part.target === step.whole ? NO_COMMENT : part.target.comment;
      return visit(body.type).map((each) => annotated(each, comment, () => site));
    }
    if (mine.length === 0) return [part];
    const aliases = mine.flatMap((option) => (option.alias && !placed.has(option) ? [option.alias] : []));
    for (const option of mine) placed.add(option);
    return [
      ...aliases,
      ...applyToLeaf(
        part,
        mine.filter(({ alias }) => !alias),
        step,
      ),
    ];
  };
  const alternatives = visit(type);
  for (const option of options) if (walk.isWhole && !placed.has(option)) noteAll(walk, option.schema, true);
  return alternatives.length === 1 ? (alternatives[0] as Type) : { kind: 'union', alternatives, site };
}

/** A type with what its schema states. The objects in it are copied when they are read. */
export function apply(type: Type, schema: Schema, step: Step): Type {
  const { form } = resolved(schema);
  const { walk, site, enclosing } = step;
  const copies = cached(walk.copies, form, () => new Map());
  const isRepeated =
    form.kind !== 'object' && (enclosing.includes(form) || (!step.whole && containsItself(schema) && hasRules(schema)));
  if (!isRepeated || aliasOf(walk.reader, schema, walk.side, walk.node.getSourceFile()))
    return applyToAlternatives(type, schema, { ...step, enclosing: [...enclosing, form] });
  // A union or array that contains itself needs a name.
  return cached(copies, undefined, () =>
    declareInline(walk.reader, site, walk.node, () => ({
      kind: 'alias',
      type: applyToAlternatives(type, schema, { walk, site, enclosing }),
    })),
  );
}
