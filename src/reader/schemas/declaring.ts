/** The way from a member of an inferred type back to the `key: schema` that declares it. */
import * as ast from 'typescript/ast';
import type { Member } from '../../model/schema.js';
import { originalsOf } from '../checker/properties.js';
import { declarationsOf, type Reader } from '../program/context.js';
import { evaluateMember } from './calls/evaluate.js';
import { origins } from './origins.js';
import type { Schema } from './schema.js';

/** The schemas that declare a member, of which an intersection has several, and where the first stands. */
export function schemasDeclaring(reader: Reader, member: Member): { node?: ast.Node; schemas: Schema[] } {
  const origin = origins.get(member.position);
  const nodes = (origin ? originalsOf(reader, origin.property) : [])
    .flatMap(declarationsOf)
    .filter(({ parent }) => ast.isObjectLiteralExpression(parent));
  const schemas = nodes
    .map((node) => evaluateMember(reader, node))
    .flatMap((value) => (value.kind === 'schema' ? [value.schema] : []));
  return { node: nodes[0], schemas };
}
