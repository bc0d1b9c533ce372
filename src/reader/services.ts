/** The methods of an interface that is marked `@service`. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../model/cached.js';
import type { Method, Parameter, Payload } from '../model/methods.js';
import { diagnosticAt } from '../model/position.js';
import { type Comment, type Declaration, findTag, NO_COMMENT, type Site } from '../model/schema.js';
import { readChecked, rootPlace } from './checked-types.js';
import { commentOf, mergedComment } from './comments.js';
import {
  annotationOf,
  checkedTypeOf,
  declarationsOf,
  nameOf,
  positionOf,
  type Reader,
  report,
  symbolAt,
  typeOfSymbol,
} from './context.js';
import { declared, headOf, siteOf, textOfName, typeDeclarationsOf, typeParametersOf } from './declarations.js';
import type { Guide } from './guide.js';
import { declare } from './registry.js';
import { surveyOf } from './survey.js';
import { isClosed, readNode, typeArgumentsOf } from './syntax-types.js';

/** The service being read. */
interface Service {
  reader: Reader;
  declaration: Declaration;
  /** What the type parameters of its bases were given. */
  bindings: Guide['bindings'];
}

/** A type from its syntax if that means the same everywhere, and else as the checker has instantiated it. */
function readPayload(
  service: Service,
  owner: ast.Node,
  node: ast.Node | undefined,
  checked: () => ts.Type,
  member: string,
  isExact = true,
): Pick<Payload, 'type' | 'site'> {
  const { reader, bindings, declaration } = service;
  if (node && isExact && isClosed(reader, node)) return { type: readNode(reader, node), site: siteOf(reader, node) };
  const site: Site = { parent: declaration, member };
  return {
    type: readChecked(reader, checked(), rootPlace({ nodes: node ? [node] : [], bindings }, site, owner)),
    site,
  };
}

function readParameter(service: Service, method: string, symbol: ts.Symbol, isLone: boolean): Parameter {
  const { reader } = service;
  const node = declarationsOf(symbol)[0] as ast.ParameterDeclaration;
  const name = textOfName(node.name) ?? 'params';
  if (!ast.isIdentifier(node.name) && !isLone)
    report(reader, 'error', node, `a parameter of '${method}' has no name, by which a caller could pass it`);
  if (!node.type && !node.initializer)
    report(reader, 'error', node, `the parameter '${name}' has no type`, "write 'unknown' to accept any JSON value");
  return {
    name,
    use: node.dotDotDotToken ? 'rest' : node.questionToken || node.initializer ? 'optional' : 'required',
    comment: commentOf(reader, node),
    position: positionOf(reader, node),
    ...readPayload(service, node, node.type, () => typeOfSymbol(reader, symbol), `${method} ${name}`),
  };
}

/** `T` for `Promise<T>`. */
function withoutPromise(reader: Reader, node: ast.Node): ast.Node {
  const name = ast.isTypeReferenceNode(node) ? symbolAt(reader, node.typeName)?.name : undefined;
  const [inner] = typeArgumentsOf(node);
  return inner && (name === 'Promise' || name === 'PromiseLike' || name === 'Thenable')
    ? withoutPromise(reader, inner)
    : node;
}

function readResult(
  service: Service,
  method: string,
  signature: ts.Signature,
  node: ast.Node,
  comment: Comment,
): Payload | undefined {
  const { reader } = service;
  const returned = signature.getReturnType();
  const awaited = reader.checker.getAwaitedType(returned) ?? returned;
  const written = annotationOf(node);
  if (!written && awaited.flags & ts.TypeFlags.Any)
    report(reader, 'error', node, `'${method}' has no return type`, "write 'void' if it gives nothing");
  if (awaited.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return undefined;
  const inner = written && withoutPromise(reader, written);
  // A promise behind an alias or in a union is known to the checker alone.
  const isExact = inner !== undefined && checkedTypeOf(reader, inner).id === awaited.id;
  const payload = readPayload(service, node, inner, () => awaited, method, isExact);
  return { ...payload, comment: { ...NO_COMMENT, tags: comment.tags }, position: positionOf(reader, node) };
}

function wireNameOf(reader: Reader, name: string, comment: Comment): string {
  const tag = findTag(comment, 'method');
  if (tag && !/^\S+$/.test(tag.text.split('\n')[0] ?? ''))
    reader.diagnostics.push(diagnosticAt('error', tag.position, '@method needs one word: the name on the wire'));
  return tag?.text.split(/\s/)[0] || name;
}

function readMethod(service: Service, property: ts.Symbol, fallback: ast.Node): Method | undefined {
  const { reader } = service;
  const { name } = property;
  const nodes = declarationsOf(property);
  const place = nodes[0] ?? fallback;
  const refuse = (cause: string, hint: string): undefined =>
    void report(reader, 'error', place, `'${name}' ${cause}`, hint);
  if (
    nodes.some(
      (node) =>
        ((node as { modifierFlags?: number }).modifierFlags ?? 0) & ast.ModifierFlags.NonPublicAccessibilityModifier,
    )
  )
    return undefined;
  for (const node of nodes) reader.touched.add(node);
  if (nodes.some((node) => textOfName(nameOf(node)) === undefined) && name.startsWith('__@')) return undefined;
  const [signature, other] = typeOfSymbol(reader, property).getNonNullableType().getCallSignatures();
  if (!signature)
    return refuse('is not a method, and a @service has nothing else', 'make it a method that returns the value');
  if (other) return refuse('is overloaded', 'keep one signature, with a union or optional parameters');
  if (signature.getTypeParameters().length > 0)
    return refuse('is generic', 'give its parameters and result exact types');

  const comment = mergedComment(reader, nodes);
  const symbols = signature.getParameters();
  if (symbols.some((symbol) => declarationsOf(symbol).length === 0))
    return refuse('has parameters that are declared nowhere', 'write its signature out');
  const parameters = symbols.map((symbol) => readParameter(service, name, symbol, symbols.length === 1));
  const result = readResult(service, name, signature, signature.declaration?.resolve() ?? place, comment);
  const isNotification = findTag(comment, 'notification') !== undefined;
  if (isNotification && result)
    return refuse('is a @notification, so it can have no result', "return 'void', or remove the tag");
  const [first] = parameters;
  const isWhole = parameters.length === 1 && first?.name === 'params' && first.use !== 'rest';
  const wireName = wireNameOf(reader, name, comment);
  return {
    name,
    wireName,
    isNotification,
    passing: isWhole ? 'whole' : 'named',
    parameters,
    result,
    comment,
    position: positionOf(reader, place),
  };
}

function readMethods(reader: Reader, symbol: ts.Symbol, nodes: readonly ast.Node[]): Method[] {
  const first = nodes[0] as ast.Node;
  for (const node of nodes) reader.touched.add(node);
  const { bindings } = surveyOf(reader, { nodes, bindings: new Map() });
  const service = { reader, declaration: declared(reader, symbol).target, bindings };
  const type = reader.checker.getDeclaredTypeOfSymbol(symbol);
  const properties = type.isObjectType() || type.isIntersectionType() ? type.getProperties() : [];
  if (properties.length === 0) report(reader, 'error', first, `the @service '${symbol.name}' has no methods`);
  const methods = properties.flatMap((property) => readMethod(service, property, first) ?? []);
  for (const method of methods) {
    const rival = methods.find(({ wireName }) => wireName === method.wireName) as Method;
    const message = `'${method.name}' and '${rival.name}' are both '${method.wireName}' on the wire`;
    if (rival !== method)
      reader.diagnostics.push(diagnosticAt('error', method.position, message, 'change a @method tag'));
  }
  return methods;
}

/** The declaration of a `@service`, which takes the place of its interface. Undefined for any other symbol. */
export function serviceDeclaration(reader: Reader, symbol: ts.Symbol): Declaration | undefined {
  const nodes = typeDeclarationsOf(reader, symbol);
  if (!findTag(mergedComment(reader, nodes), 'service')) return undefined;
  const read = (): Method[] => {
    if (typeParametersOf(reader, symbol).length === 0) return readMethods(reader, symbol, nodes);
    const hint = 'put the tag on an interface that extends it with arguments';
    report(reader, 'error', nodes[0] as ast.Node, `the @service '${symbol.name}' is generic`, hint);
    return [];
  };
  const create = () => declare(reader, headOf(reader, nodes), () => ({ kind: 'service', methods: read() }));
  return cached(reader.references, `service ${symbol.id}`, create).target;
}
