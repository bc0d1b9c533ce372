/** Gives the types that are inferred from schemas what the calls of Zod, Valibot and TypeBox state. */
import * as ast from 'typescript/ast';
import { cached } from '../../model/cached.js';
import { type Body, type Declaration, type Member, type ObjectBody, partsOf, type Type } from '../../model/schema.js';
import { addsValues, makesOptional, stepsOfMember } from '../checker/mapped-types.js';
import { keepsItsType } from '../checker/properties.js';
import { symbolDeclaredBy, typeDeclarationsOf } from '../checker/symbols.js';
import type { ComputedTypes, Reader } from '../program/context.js';
import { declareInline, readWithinStack } from '../types/registry.js';
import { declared, siteOf } from '../types/written/declarations.js';
import { aliasOf } from './aliases.js';
import { applied, apply, applyToMember, inferred } from './apply.js';
import { libraryOf, usesLibraries } from './calls/libraries.js';
import { toSchema } from './calls/values.js';
import { schemasDeclaring } from './declaring.js';
import { inferredBodies } from './fit.js';
import { type Inference, inferenceOf, schemasWithin, unfollowedIn } from './inferences.js';
import { noteOmissions } from './omissions.js';
import { intersection, restated } from './operations.js';
import type { Walk } from './options.js';
import { origins } from './origins.js';
import { contentsOf, hasRules, resolved, type Source } from './schema.js';
import { withDescription } from './tags.js';

export { omissionNotes } from './omissions.js';

const activeReaders = new WeakMap<Reader, boolean>();
const finished = new WeakSet<Declaration>();

const isActive = (reader: Reader): boolean =>
  cached(activeReaders, reader, () => reader.edition.readsSchemaCalls && usesLibraries(reader.compiler));

/** Whether a type has a number or string that no declaration stands before. */
const hasPrimitive = (type: Type): boolean =>
  type.kind === 'number' || type.kind === 'string' || partsOf(type).some(hasPrimitive);

/** Whether a generic takes single members out of its arguments, which then no longer lead back to a schema. */
const takesApart = (node: ast.Node): boolean =>
  ast.isInferTypeNode(node) ||
  (ast.isIndexedAccessTypeNode(node) && ast.isLiteralTypeNode(node.indexType)) ||
  (node.forEachChild(takesApart) ?? false);

const behindComputed = (node: ast.Node): Source => ({ name: 'checks behind a computed type', node });

/** A type that is inferred within another gets a declaration, to which its schema is applied once that is reached. */
function withSchema(reader: Reader, node: ast.Node, type: Type, inference: Inference): Type {
  const { schema, side, isWhole } = inference;
  if (ast.isTypeAliasDeclaration(node.parent) && !node.parent.typeParameters) {
    inferred.set(declared(reader, symbolDeclaredBy(reader, node.parent)).target, { ...inference, node });
    return type;
  }
  const isNamed = isWhole && !resolved(schema).isOptional && !ast.isExpressionWithTypeArguments(node);
  const alias = isNamed ? aliasOf(reader, schema, side, node.getSourceFile()) : undefined;
  if (alias) return alias;
  const { form, checks, omissions } = resolved(schema);
  if (form.kind === type.kind && contentsOf(schema).length === 1 && checks.length === 0) {
    noteOmissions(reader, omissions);
    return type;
  }
  const reference = declareInline(reader, siteOf(reader, node), node, () => ({ kind: 'alias', type }));
  inferred.set(reference.target, { ...inference, node });
  return reference;
}

/** Reads computed types as `plain` does, and notes those that come from a schema. */
export function withSchemas(plain: ComputedTypes): ComputedTypes {
  return {
    ...plain,
    node(reader, node) {
      const type = plain.node(reader, node);
      if (!isActive(reader)) return type;
      const inference = inferenceOf(reader, node);
      if (inference) return withSchema(reader, node, type, inference);
      const unfollowed = unfollowedIn(reader, node);
      if (unfollowed) noteOmissions(reader, toSchema(undefined, unfollowed).omissions);
      if (hasPrimitive(type) && schemasWithin(reader, node).some(hasRules))
        noteOmissions(reader, [behindComputed(node)]);
      return type;
    },
    instance(reader, node, generic) {
      const inference = isActive(reader) ? inferenceOf(reader, node) : undefined;
      const type = inference?.isWhole ? undefined : plain.instance(reader, node, generic);
      const isLost = !inference && isActive(reader) && typeDeclarationsOf(reader, generic).some(takesApart);
      if (isLost && schemasWithin(reader, node).some(hasRules)) noteOmissions(reader, [behindComputed(node)]);
      if (inference && type?.kind === 'reference' && !inferred.has(type.target))
        inferred.set(type.target, { ...inference, node });
      return type;
    },
    body(reader, self, symbol) {
      const [node] = typeDeclarationsOf(reader, symbol);
      const inference = node && isActive(reader) ? inferenceOf(reader, node) : undefined;
      if (node && inference) inferred.set(self, { ...inference, node });
      return plain.body(reader, self, symbol);
    },
  };
}

function applyToDeclaration(
  reader: Reader,
  self: Declaration,
  { schema, side, isWhole, node }: Inference & { node: ast.Node },
): void {
  const { body } = self;
  inferredBodies.set(self, body);
  const site = self.site ?? { parent: self };
  const walk: Walk = { reader, node, side, isWhole, copies: new Map() };
  const type = apply({ kind: 'reference', target: self }, schema, { walk, site, whole: self, enclosing: [] });
  if (isWhole) self.comment = withDescription(self.comment, resolved(schema).description);
  if (type.kind === 'reference' && type.target === self) return;
  const copy = type.kind === 'reference' && type.target.site === site ? type.target : undefined;
  if (!copy || type.kind !== 'reference') {
    self.body = { kind: 'alias', type };
    return;
  }
  // An object that is the whole of the declaration becomes the declaration.
  type.target = self;
  self.body = readWithinStack(reader, copy);
}

/** A member that came through a helper, such as `DeepPartial<User>`, still has the declaration in its schema. */
function traced(reader: Reader, member: Member): Member {
  const origin = applied.has(member) ? undefined : origins.get(member.position);
  if (!origin) return member;
  const { node, schemas } = schemasDeclaring(reader, member);
  if (!node || schemas.length === 0) return member;
  const steps = stepsOfMember(reader, origin.owner, origin.property).filter(
    ({ template }) => !libraryOf(reader.compiler, template),
  );
  if (!keepsItsType(reader, origin.property, steps)) return member;
  const source = behindComputed(node);
  const stated = schemas.reduce((all, next) => intersection(all, next, source, 'both'));
  if (steps.some(addsValues)) {
    if (hasRules(stated)) noteOmissions(reader, [source]);
    return member;
  }
  const schema = steps.some(makesOptional) ? restated(stated, { default: undefined }) : stated;
  return applyToMember(
    { reader, node, isWhole: false, isGuarded: true, copies: new Map() },
    member,
    schema,
    member.site,
  );
}

/** An inherited member is the very one that its base has. */
function withInherited(reader: Reader, body: ObjectBody): ObjectBody {
  const bases = new Set(body.bases.map(({ target }) => target));
  const inherited: Member[] = [];
  for (const base of bases) {
    applySchemas(reader, base);
    if (base.body.kind === 'alias' && base.body.type.kind === 'reference') bases.add(base.body.type.target);
    if (base.body.kind === 'object') inherited.push(...base.body.members.filter((each) => applied.has(each)));
  }
  const isCopy = (a: Member, b: Member): boolean =>
    a.key === b.key && a.position.source === b.position.source && a.position.offset === b.position.offset;
  return { ...body, members: body.members.map((member) => inherited.find((each) => isCopy(member, each)) ?? member) };
}

function appliedBody(reader: Reader, declaration: Declaration): Body {
  if (declaration.body.kind === 'object') declaration.body = withInherited(reader, declaration.body);
  const inference = inferred.get(declaration);
  if (inference) applyToDeclaration(reader, declaration, inference);
  const { body } = declaration;
  if (body.kind !== 'object') return body;
  cached(inferredBodies, declaration, () => body);
  return { ...body, members: body.members.map((member) => traced(reader, member)) };
}

/** Call it for each declaration that is reached, before its parts are. */
export function applySchemas(reader: Reader, declaration: Declaration): void {
  if (!isActive(reader) || finished.has(declaration)) return;
  finished.add(declaration);
  readWithinStack(reader, declaration);
  // As a second reading, so that a schema which is too deep for the stack is an error like any other.
  reader.pending.set(declaration, () => appliedBody(reader, declaration));
  readWithinStack(reader, declaration);
}
