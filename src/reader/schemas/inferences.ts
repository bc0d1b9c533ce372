/** Which schema a type was inferred from: directly, as `z.infer<typeof user>`, or as `Omit<User, 'id'>` and the like. */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import { isClosed, namedBy, typeDeclarationsOf } from '../checker/symbols.js';
import {
  checkedTypeOf,
  constituentsOf,
  declarationsOf,
  isInLibrary,
  propertyOf,
  type Reader,
  symbolAt,
  typeOfSymbol,
} from '../program/context.js';
import { baseNodesOf, childrenOf, nameOf, referencedName, textOfName, typeArgumentsOf } from '../program/nodes.js';
import { evaluate } from './calls/evaluate.js';
import { libraryOf } from './calls/libraries.js';
import { type Library, toSchema } from './calls/values.js';
import { filterMembers, intersection, mapMembers, partAt, restated, unionOf, withUnknownKeys } from './operations.js';
import { resolved, type Schema, schemaOf } from './schema.js';

export type Side = 'input' | 'output';

export interface Inference {
  schema: Schema;
  /** Unknown for a member that is traced back to its schema. */
  side?: Side;
  /** Set if the type is all of the schema's, so that each part of the schema must have its place in it. */
  isWhole: boolean;
}

const SIDES = new Map<string, Side>([
  ...['output', 'TypeOf', 'Infer', 'InferOutput', 'StaticDecode'].map((name) => [name, 'output'] as const),
  ...['input', 'InferInput', 'Static', 'StaticEncode', 'StaticParse'].map((name) => [name, 'input'] as const),
]);

/** The properties that lead from the type of a schema to the types that it infers. */
const PATHS: Record<Library['name'], Partial<Record<Side, string[]>>> = {
  zod3: { output: ['_output'], input: ['_input'] },
  zod4: { output: ['_zod', 'output'], input: ['_zod', 'input'] },
  valibot: { output: ['~types', 'output'], input: ['~types', 'input'] },
  typebox: { input: ['static'] },
  typebox1: {},
};

const UNSTATED = schemaOf({ kind: 'opaque' });

const inferences = new WeakMap<Reader, Map<ast.Node, Inference | undefined>>();

const isSameType = ({ checker }: Reader, a: ts.Type, b: ts.Type): boolean =>
  a === b || (checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a));

function keysOf(reader: Reader, node: ast.Node | undefined): string[] | undefined {
  const types = node ? constituentsOf(checkedTypeOf(reader, node)) : [];
  const keys = types.flatMap((type) => (type.isLiteralType() ? [String(type.value)] : []));
  return keys.length === types.length ? keys : undefined;
}

/** The schema that a type node such as `typeof user` or `(typeof user.shape)['age']` is the type of. */
function queried(reader: Reader, node: ast.Node): Schema | undefined {
  if (ast.isParenthesizedTypeNode(node)) return queried(reader, node.type);
  if (ast.isTypeQueryNode(node)) return toSchema(evaluate(reader, node.exprName), node.exprName);
  const symbol = ast.isTypeReferenceNode(node) ? symbolAt(reader, node.typeName) : undefined;
  const [declaration] = symbol ? declarationsOf(symbol).filter(ast.isTypeAliasDeclaration) : [];
  if (declaration && ast.isTypeQueryNode(declaration.type)) return queried(reader, declaration.type);
  const [first] = typeArgumentsOf(node);
  const maker =
    symbol?.name === 'ReturnType' && first && ast.isTypeQueryNode(first) ? evaluate(reader, first.exprName) : undefined;
  if (maker?.kind === 'function') return toSchema(maker.call(Array(8).fill({ kind: 'unknown', node }), node), node);
  const whole = ast.isIndexedAccessTypeNode(node) ? node.objectType : undefined;
  const query = whole && ast.isParenthesizedTypeNode(whole) ? whole.type : whole;
  const shape = query && ast.isTypeQueryNode(query) ? evaluate(reader, query.exprName) : undefined;
  const [key, other] =
    shape?.kind === 'record' ? (keysOf(reader, (node as ast.IndexedAccessTypeNode).indexType) ?? []) : [];
  return shape?.kind === 'record' && key !== undefined && !other
    ? toSchema(shape.entries.get(key)?.(), node)
    : undefined;
}

/** The name of a schema in a `typeof` within a node, which is `user` also in `typeof user.parse`. */
function schemaNameIn(reader: Reader, node: ast.Node): ast.Node | undefined {
  if (!ast.isTypeQueryNode(node)) return node.forEachChild((child) => schemaNameIn(reader, child));
  const names: ast.Node[] = ast.isQualifiedName(node.exprName) ? [node.exprName, node.exprName.left] : [node.exprName];
  return names.find((name) => evaluate(reader, name).kind === 'schema');
}

/** Any other way to the very type that a schema infers: `typeof user._output`, or a helper of the program's own. */
function byComparison(reader: Reader, node: ast.Node): Inference | undefined {
  const name = schemaNameIn(reader, node);
  const value = name && evaluate(reader, name);
  if (!name || value?.kind !== 'schema' || !value.library) return undefined;
  const typeAt = (path: readonly string[]): ts.Type | undefined =>
    path.reduce<ts.Type | undefined>(
      (type, key) => {
        const property = type && propertyOf(type.getNonNullableType(), key);
        return property && typeOfSymbol(reader, property);
      },
      checkedTypeOf(reader, name),
    );
  const side = Object.entries(PATHS[value.library.name]).find(([, path]) => {
    const type = typeAt(path);
    return type && isSameType(reader, type, checkedTypeOf(reader, node));
  })?.[0];
  return side ? { schema: value.schema, side: side as Side, isWhole: true } : undefined;
}

/** TypeScript's own helpers. What they make is another object, which is not strict. */
function byUtility(reader: Reader, name: string, { schema }: Inference, second?: ast.Node): Schema | undefined {
  if (name === 'NonNullable' || name === 'Extract' || name === 'Exclude') return schema;
  if (name === 'Array' || name === 'ReadonlyArray') return schemaOf({ kind: 'array', item: schema });
  const { form } = resolved(schema);
  const open = withUnknownKeys(schema, false, form.kind === 'object' ? form.rest : undefined);
  if (name === 'Partial' || name === 'Required')
    return mapMembers(open, (member) => restated(member, { default: undefined, isOptional: name === 'Partial' }));
  const keys = name === 'Pick' || name === 'Omit' ? keysOf(reader, second) : undefined;
  return keys && filterMembers(open, (key) => keys.includes(key) === (name === 'Pick'));
}

function combined(
  reader: Reader,
  nodes: readonly ast.Node[],
  join: (schemas: Schema[]) => Schema,
): Inference | undefined {
  const parts = nodes.map((node) => inferenceOf(reader, node));
  const first = parts.find(Boolean);
  return first && { schema: join(parts.map((part) => part?.schema ?? UNSTATED)), side: first.side, isWhole: false };
}

const allOf = (schemas: readonly Schema[], node: ast.Node): Schema =>
  schemas.reduce((all, next) => intersection(all, next, { name: 'an intersection', node }, 'both'));

/** An interface has the members of its bases, but for those that it declares again. */
function ofInterface(reader: Reader, node: ast.InterfaceDeclaration): Inference | undefined {
  const bases = baseNodesOf(node);
  const [only] = bases.length === 1 && node.members.length === 0 ? bases : [];
  if (only && typeArgumentsOf(only).length > 0) return inferenceOf(reader, only);
  const own = node.members.map((member) => textOfName(nameOf(member)));
  return combined(reader, bases, (schemas) =>
    filterMembers(allOf([...schemas, UNSTATED], node), (key) => !own.includes(key)),
  );
}

/** An alias such as `type Infer<T> = z.infer<T>` hands its parameter to the library. */
function throughHelper(reader: Reader, node: ast.Node, helper: ast.Node): Inference | undefined {
  const body = ast.isTypeAliasDeclaration(helper) ? helper.type : undefined;
  const [given, passed] = [typeArgumentsOf(node)[0], body && typeArgumentsOf(body)[0]];
  const symbol = body && namedBy(reader, body);
  const [declaration] = symbol ? typeDeclarationsOf(reader, symbol) : [];
  const side = symbol && declaration && libraryOf(reader.compiler, declaration) && SIDES.get(symbol.name);
  const isPassed = passed?.getText() === (helper as ast.TypeAliasDeclaration).typeParameters?.[0]?.name.text;
  const schema = side && given && isPassed ? queried(reader, given) : undefined;
  return schema && { schema, side, isWhole: true };
}

function ofReference(reader: Reader, node: ast.Node, symbol: ts.Symbol): Inference | undefined {
  const [declaration] = typeDeclarationsOf(reader, symbol);
  const [first, second] = typeArgumentsOf(node);
  if (!declaration) return undefined;
  if (!first) return isInLibrary(reader, declaration) ? undefined : inferenceOf(reader, declaration);
  const side = libraryOf(reader.compiler, declaration) && SIDES.get(symbol.name);
  if (side) return { schema: queried(reader, first) ?? toSchema(undefined, first), side, isWhole: true };
  const inner = inferenceOf(reader, first);
  if (!inner) return byComparison(reader, node) ?? throughHelper(reader, node, declaration);
  const schema = isInLibrary(reader, declaration) ? byUtility(reader, symbol.name, inner, second) : undefined;
  if (schema) return { ...inner, schema, isWhole: false };
  // A helper such as `Prettify<User>` changes nothing.
  return isSameType(reader, checkedTypeOf(reader, first), checkedTypeOf(reader, node)) ? inner : undefined;
}

function compute(reader: Reader, node: ast.Node): Inference | undefined {
  if (ast.isInterfaceDeclaration(node)) return node.typeParameters ? undefined : ofInterface(reader, node);
  if (ast.isTypeAliasDeclaration(node)) return node.typeParameters ? undefined : inferenceOf(reader, node.type);
  if (ast.isParenthesizedTypeNode(node)) return inferenceOf(reader, node.type);
  if (!isClosed(reader, node)) return undefined;
  if (ast.isUnionTypeNode(node)) return combined(reader, node.types, unionOf);
  if (ast.isIntersectionTypeNode(node)) return combined(reader, node.types, (schemas) => allOf(schemas, node));
  if (ast.isArrayTypeNode(node))
    return combined(reader, [node.elementType], ([item]) => schemaOf({ kind: 'array', item: item as Schema }));
  if (ast.isTypeQueryNode(node)) return byComparison(reader, node);
  if (ast.isIndexedAccessTypeNode(node)) {
    const select = ([whole]: Schema[]): Schema =>
      partAt(whole as Schema, keysOf(reader, node.indexType) ?? [undefined], UNSTATED);
    return combined(reader, [node.objectType], select) ?? byComparison(reader, node);
  }
  const name = referencedName(node);
  const symbol = name && symbolAt(reader, name);
  return symbol && ofReference(reader, node, symbol);
}

/** What is known of a type node, an alias or an interface through the schema that it comes from. */
export function inferenceOf(reader: Reader, node: ast.Node): Inference | undefined {
  const known = cached(inferences, reader, () => new Map());
  return cached(known, node, () => {
    known.set(node, undefined); // Ends an alias that names itself.
    return compute(reader, node);
  });
}

/** The schemas that the parts of a type node come from. */
export function schemasWithin(reader: Reader, node: ast.Node): Schema[] {
  const own = ast.isTypeNode(node) ? inferenceOf(reader, node) : undefined;
  return own ? [own.schema] : childrenOf(node).flatMap((child) => schemasWithin(reader, child));
}

/** The name in a `typeof` within a node that is of a library's schema whose calls cannot be followed. */
export function unfollowedIn(reader: Reader, node: ast.Node): ast.Node | undefined {
  if (!ast.isTypeQueryNode(node)) return node.forEachChild((child) => unfollowedIn(reader, child));
  const symbol =
    evaluate(reader, node.exprName).kind === 'unknown' ? checkedTypeOf(reader, node).getSymbol() : undefined;
  return symbol && declarationsOf(symbol).some((each) => libraryOf(reader.compiler, each)) ? node.exprName : undefined;
}
