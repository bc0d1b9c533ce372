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
  type Tag,
  type Type,
} from '../../model/schema.js';
import type { Reader } from '../program/context.js';
import { declareInline } from '../types/registry.js';
import { aliasOf } from './aliases.js';
import { inferredBodyOf, isVague, itemOf, leavesOf, optionsOf, resembles } from './fit.js';
import type { Inference } from './inferences.js';
import { noteAll, noteOmissions } from './omissions.js';
import { type Option, optionsIn, pair, type Step, sideOf, type Walk, warnOfForms } from './options.js';
import { containsItself, type Form, hasRules, resolved, type Schema } from './schema.js';
import { tagOf, tagsOfChecks, withDescription } from './tags.js';
import { areTwins } from './twins.js';

/** The declarations whose type is inferred from a schema. */
export const inferred = new WeakMap<Declaration, Inference & { node: ast.Node }>();

/** The members to which a schema has been applied. */
export const applied = new WeakSet<Member>();

function withoutUndefined(type: Type): Type {
  if (type.kind !== 'union') return type;
  return { ...type, alternatives: type.alternatives.filter(({ kind }) => kind !== 'undefined').map(withoutUndefined) };
}

/** A member with what its schema states. One with a default may be absent, although its output type says otherwise. */
export function applyToMember(walk: Walk, member: Member, schema: Schema, site: Site): Member {
  const { reader } = walk;
  const step = { walk, site, enclosing: [] };
  const outer = resolved(schema);
  const plain = outer.form.kind === 'conversion' ? sideOf(outer, leavesOf(reader, member.type), true, step) : outer;
  const isRequired = !member.optional && leavesOf(reader, member.type).every(({ kind }) => kind !== 'undefined');
  if (outer.form.kind === 'conversion' && outer.form.input.isOptional && !plain.default && isRequired)
    warnOfForms(reader, outer.form.source, site);
  const isAllowed = !plain.default?.needsOptional || member.optional;
  const absent = isAllowed ? plain.default : undefined;
  if (plain.default && absent?.json === undefined)
    noteOmissions(reader, [
      { ...plain.default, name: isAllowed ? 'a default that is no constant' : 'the default of a required member' },
    ]);
  const { lines, tags } = withDescription(member.comment, plain.description);
  const validation = absent?.isChecked ? 'checked' : 'unchecked';
  const given: Tag[] =
    absent?.json === undefined ? [] : [{ ...tagOf(reader, 'default', absent.json, absent), validation }];
  // In Valibot, `nullable(optional(a))` takes `undefined` for a value, but still needs the key.
  const needsKey =
    walk.isWhole && !member.optional && !outer.isOptional && !outer.default && !optionsOf(outer).some(isVague);
  const type = apply(needsKey ? withoutUndefined(member.type) : member.type, schema, step);
  const result = {
    ...member,
    site,
    type,
    optional: member.optional || absent !== undefined,
    ...(isRequired && absent && { isFilledIn: true }),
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
  if (rest && !body.index && form.kind === 'object') noteAll(walk.reader, rest);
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
        const comment = whole ? self.comment : withDescription(self.comment, schema.description);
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
      // Zod 3 infers `[T, ...T[]]` from `nonempty()`, which is a bound like any other here.
      const [, rest] = leaf.elements;
      if (form.kind === 'array' && rest?.use === 'rest' && schema.checks.length > 0)
        return { kind: 'array', item: apply(rest.type, form.item, inner) };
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

/** What the options without an alias make of a leaf. */
function applyToLeaf(leaf: Type, options: readonly Option[], step: Step): Type[] {
  const { walk, site } = step;
  const own = options.flatMap(({ schema, alias }) => (alias ? [] : [schema]));
  const isPlain = ({ form, checks }: Schema): boolean =>
    checks.length === 0 && form.kind !== 'literal' && resembles(walk.reader, form, leaf);
  if (['string', 'number', 'boolean', 'literal'].includes(leaf.kind) && own.some(isPlain)) return [leaf];
  // The checker has only `string` for `z.string().min(3).or(z.literal(''))`.
  const hasSwallowed = leaf.kind !== 'literal' && options.some(({ schema }) => schema.form.kind !== 'literal');
  return own.flatMap((schema): Type[] => {
    const { form, checks } = schema;
    if (form.kind === 'literal' && hasSwallowed) {
      if (form.values)
        return form.values.filter((value) => typeof value === leaf.kind).map((value) => ({ kind: 'literal', value }));
      for (const option of options) noteAll(walk.reader, option.schema);
    }
    const tags = tagsOfChecks(walk.reader, checks, leaf);
    return [annotated(applyToParts(leaf, schema, step), { lines: [], tags }, () => site)];
  });
}

/** Whether a declaration has the rules of a schema of its own, also under another name. */
function hasOwnRules(reader: Reader, declaration: Declaration, seen = new Set<Declaration>()): boolean {
  const body = inferredBodyOf(reader, declaration);
  const own = inferred.get(declaration)?.schema;
  if (own) return hasRules(own);
  const next = body.kind === 'alias' && body.type.kind === 'reference' ? body.type.target : undefined;
  return next !== undefined && !seen.has(next) && hasOwnRules(reader, next, seen.add(next));
}

/** Whether a named type can stay, since neither it nor the schema has anything that the other lacks. */
function staysNamed({ walk, whole }: Step, { target }: Reference, options: readonly Option[]): boolean {
  if (target === whole || target.origin === 'inline') return false;
  const isUnstated = options.every(({ schema, alias }) => !alias && isVague(schema));
  if (isUnstated || findTag(target.comment, 'cppType')) return true;
  const isAsNamed = ({ schema, alias }: Option): boolean =>
    alias ? alias.target === target : !hasRules(schema) && !hasOwnRules(walk.reader, target);
  return options.every(isAsNamed);
}

function applyToAlternatives(type: Type, schema: Schema, step: Step): Type {
  const { walk, site } = step;
  const { reader } = walk;
  const leaves = leavesOf(reader, type);
  const options = optionsIn(schema, leaves, step);
  const optionsFor = pair(walk, options, leaves);
  const placed = new Set<Option>();
  const entered = new Set<Declaration>();
  const described: Type[] = [];
  const visit = (part: Type): Type[] => {
    if (part.kind === 'union') return [{ ...part, site, alternatives: part.alternatives.flatMap(visit) }];
    const mine = [...new Set(leavesOf(reader, part).flatMap(optionsFor))];
    const body = part.kind === 'reference' ? inferredBodyOf(reader, part.target) : undefined;
    const isEnum = body?.kind === 'enum' && !mine.some(({ alias }) => alias);
    if (part.kind === 'reference' && (isEnum || mine.length === 0 || staysNamed(step, part, mine))) {
      for (const option of mine.filter(({ alias }) => !alias)) noteAll(walk.reader, option.schema);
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
    // Two objects that differ only in their checks are twins to the checker, and each option fits both.
    if (mine.every((option) => placed.has(option)) && described.some((each) => areTwins(reader, each, part))) return [];
    if (part.kind !== 'literal') described.push(part);
    const aliases = mine.flatMap((option) => (option.alias && !placed.has(option) ? [option.alias] : []));
    for (const option of mine) placed.add(option);
    return [...aliases, ...applyToLeaf(part, mine, step)];
  };
  const alternatives = visit(type);
  for (const { schema: lost } of options.filter((option) => walk.isWhole && !placed.has(option))) {
    noteAll(reader, lost);
    if (hasRules(lost)) noteOmissions(reader, [{ name: 'a schema that matches no part of its type', node: walk.node }]);
  }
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
