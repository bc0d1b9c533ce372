/**
 * `Schemas['user']` without the checker. Declarations that are generated from OpenAPI spell every reference this way,
 * tens of thousands of times.
 */
import * as ast from 'typescript/ast';
import { cached } from '../../../model/cached.js';
import { isClosed, typeDeclarationsOf } from '../../checker/symbols.js';
import { type Reader, symbolAt } from '../../program/context.js';
import { baseNodesOf, literalValueOf, textOfName } from '../../program/nodes.js';

type ObjectNode = ast.InterfaceDeclaration | ast.TypeLiteralNode;

const propertiesByKey = new WeakMap<ObjectNode, Map<string | undefined, ast.PropertySignatureDeclaration>>();

/** The one place that lists all of a type's members, if there is one. */
export function objectNodeOf(reader: Reader, node: ast.Node | undefined): ObjectNode | undefined {
  if (!node || ast.isTypeLiteralNode(node)) return node;
  if (ast.isIndexedAccessTypeNode(node)) {
    const found = lookUp(reader, node)?.type;
    return found && ast.isTypeLiteralNode(found) ? found : undefined;
  }
  const symbol = ast.isTypeReferenceNode(node) && !node.typeArguments ? symbolAt(reader, node.typeName) : undefined;
  const [only, ...others] = symbol ? typeDeclarationsOf(reader, symbol) : [];
  const isPlain = only && others.length === 0 && ast.isInterfaceDeclaration(only) && baseNodesOf(only).length === 0;
  return isPlain && !only.typeParameters ? only : undefined;
}

/** The required member of a closed type that an indexed access names. Undefined if syntax cannot tell. */
export function lookUp(
  reader: Reader,
  { objectType, indexType }: ast.IndexedAccessTypeNode,
): ast.PropertySignatureDeclaration | undefined {
  const key = ast.isLiteralTypeNode(indexType) ? literalValueOf(indexType.literal) : undefined;
  const object = key === undefined ? undefined : objectNodeOf(reader, objectType);
  if (!object) return undefined;
  const properties = cached(
    propertiesByKey,
    object,
    () =>
      new Map(object.members.filter(ast.isPropertySignatureDeclaration).map((each) => [textOfName(each.name), each])),
  );
  const member = properties.get(String(key));
  if (!member?.type || member.postfixToken || reader.reading.has(member.type) || !isClosed(reader, member.type))
    return undefined;
  reader.touched.add(member);
  return member;
}
