/** The fields of structs. */
import { cached } from '../model/cached.js';
import { type CppType, type Definition, type Field, type StructShape, withoutAliases } from '../model/layout.js';
import { diagnosticAt } from '../model/position.js';
import { type Declaration, findTag, type LiteralType, type Member, type ObjectBody } from '../model/schema.js';
import { cppNameOf, warnOfIdleTags } from './annotations.js';
import { applyDefault } from './defaults/members.js';
import { distinctIdentifiers, keywordsOfHosts } from './identifiers.js';
import { isBehaviour } from './json-forms.js';
import { leavesOf, onlyLiteralOf } from './leaves.js';
import { docOf, type Planner } from './planner.js';
import { addSuffix, definitionOf, lowerAnnotated } from './types.js';
import { lowerType } from './unions.js';
import { validInitialOf, valueFor } from './values.js';

/** The type that holds a literal: its enum if it has one, else a plain one. */
export function typeOfLiteral(planner: Planner, { value, enumerator }: LiteralType): CppType {
  if (!enumerator)
    return typeof value === 'number'
      ? { kind: 'number', format: 'double' }
      : { kind: typeof value === 'string' ? 'string' : 'boolean' };
  const definition = definitionOf(planner, enumerator.owner);
  return { kind: 'named', definition: definition.shape.kind === 'openEnum' ? definition.shape.known : definition };
}

/** The type and value of a member that can hold only one literal. An enum may grow, so it does not count as one. */
function constantOf(planner: Planner, member: Member): Pick<Field, 'type' | 'constant' | 'initial'> | undefined {
  const literal = findTag(member.comment, 'open') ? undefined : onlyLiteralOf(member.type);
  if (!literal) return undefined;
  const isNamed = member.type.kind === 'reference' && typeof literal.value !== 'boolean';
  const { site, position } = member;
  const type = isNamed
    ? lowerType(planner, member.type, { site, position, open: false })
    : typeOfLiteral(planner, literal);
  const plain = withoutAliases(type);
  const isWholeEnum = member.type.kind === 'reference' && member.type.target.body.kind === 'enum';
  if (isWholeEnum || (plain.kind === 'named' && plain.definition.shape.kind !== 'enum')) return undefined;
  return { type, constant: literal.value, initial: valueFor(type, literal.value) };
}

function initialize(planner: Planner, field: Field, member: Member, owner: Definition): void {
  const tag = findTag(member.comment, 'default');
  if (field.presence === 'required') field.initial = validInitialOf(field.type);
  else if (tag) applyDefault(planner, field, tag, owner);
}

function fieldOf(planner: Planner, member: Member, name: string, owner: Definition): Field {
  const { key, comment } = member;
  const isOptional = member.optional || leavesOf(member.type).some(({ kind }) => kind === 'undefined');
  const head = { key, name, doc: docOf(comment), presence: isOptional ? 'optional' : 'required' } as const;
  const constant = isOptional || findTag(comment, 'cppType') ? undefined : constantOf(planner, member);
  if (constant) {
    warnOfIdleTags(planner, { kind: 'never' }, comment);
    return { ...head, ...constant };
  }
  const field: Field = { ...head, type: lowerAnnotated(planner, member.type, comment, member) };
  cached(planner.defaultsToApply, owner, () => []).push(() => initialize(planner, field, member, owner));
  return field;
}

/** `x?: never` and `x: undefined` allow no value at all. */
function isForbidden(member: Member): boolean {
  const leaves = leavesOf(member.type);
  return (member.optional || leaves.length > 0) && leaves.every(({ kind }) => kind === 'undefined');
}

/** Makes a definition a struct, and queues the work on its members. */
export function fillStruct(planner: Planner, definition: Definition, declaration: Declaration, body: ObjectBody): void {
  const data = body.members.filter((member) => !isBehaviour(member.type, planner.formless));
  for (const { key, type, position } of body.members)
    if (type.kind !== 'behaviour' && isBehaviour(type, planner.formless))
      planner.diagnostics.push(diagnosticAt('note', position, `member '${key}' is left out: it has no JSON form`));
  const members = data.filter((member) => !isForbidden(member));
  const shape: StructShape = {
    kind: 'struct',
    fields: [],
    forbiddenKeys: data.filter(isForbidden).map(({ key }) => key),
    strict: findTag(declaration.comment, 'strict') !== undefined,
    nested: [],
  };
  definition.shape = shape;
  planner.structsToFill.push(() => {
    const index = body.index && !isBehaviour(body.index, planner.formless) ? body.index : undefined;
    const wanted = members.map(({ key, comment }) => cppNameOf(planner, comment) ?? key);
    const names = distinctIdentifiers(wanted, [...keywordsOfHosts(planner.edition), ...(index ? ['additional'] : [])]);
    for (const base of body.bases)
      if (!planner.formless.has(base.target)) definition.companions.push(definitionOf(planner, base.target));
    shape.fields = members.map((member, at) => fieldOf(planner, member, names[at] as string, definition));
    if (!index) return;
    const site = { parent: declaration };
    shape.additional = lowerType(planner, index, { site, position: declaration.position, open: false });
    addSuffix(planner, shape.additional, site, () => 'Value');
  });
}
