/** The methods of an interface that is marked `@service`. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import type { Method, Parameter, Payload } from '../../model/methods.js';
import { diagnosticAt } from '../../model/position.js';
import { type Comment, type Declaration, findTag, NO_COMMENT, type Site } from '../../model/schema.js';
import { typeOfProperty } from '../checker/properties.js';
import { isClosed, typeDeclarationsOf, typeParametersOf } from '../checker/symbols.js';
import { type Checked, checkedDeclaration, partOf } from '../marks/checked.js';
import { type Bindings, hintsAt } from '../names/hints.js';
import { findingsOf } from '../names/walk.js';
import {
  checkedTypeOf,
  declarationsOf,
  positionOf,
  type Reader,
  report,
  symbolAt,
  typeOfSymbol,
} from '../program/context.js';
import { annotationOf, isNonPublic, nameOf, textOfName, typeArgumentsOf } from '../program/nodes.js';
import { commentOf, mergedComment } from '../syntax/comments.js';
import { rootPlace } from '../types/computed/place.js';
import { readChecked } from '../types/computed/types.js';
import { declare } from '../types/registry.js';
import { declared, headOf, siteOf } from '../types/written/declarations.js';
import { readNode } from '../types/written/types.js';

/** The service being read. */
interface Service {
  reader: Reader;
  checked: Checked;
  declaration: Declaration;
  /** What the type parameters of its bases were given. */
  bindings: Bindings;
}

function signaturesOf(reader: Reader, service: ts.Type, method: string): readonly ts.Signature[] {
  return typeOfProperty(reader, service, method)?.getNonNullableType().getCallSignatures() ?? [];
}

/** Reads the type that `select` gets from the signature of a method. `node` is how that is written. */
function readPayload(
  { reader, checked, bindings, declaration }: Service,
  [method, ...path]: [string, ...string[]],
  owner: ast.Node,
  node: ast.Node | undefined,
  select: (signature: ts.Signature, view: Reader) => ts.Type | undefined,
): Pick<Payload, 'type' | 'site'> {
  const payload = partOf(reader, checked, (type, view) => {
    const [signature] = signaturesOf(view, type, method);
    return signature && select(signature, view);
  }) as Checked;
  // A promise behind an alias or in a union is known to the checker alone.
  if (node && isClosed(reader, node) && (path.length > 0 || checkedTypeOf(reader, node) === payload.type))
    return { type: readNode(reader, node), site: siteOf(reader, node) };
  const site: Site = { parent: declaration, member: [method, ...path].join(' ') };
  const place = rootPlace({ nodes: node ? [node] : [], bindings }, site, owner);
  return { type: readChecked(reader, payload, { ...place, applied: commentOf(reader, owner).tags }), site };
}

function readParameter(service: Service, method: string, symbols: readonly ts.Symbol[], index: number): Parameter {
  const { reader } = service;
  const symbol = symbols[index] as ts.Symbol;
  const node = declarationsOf(symbol)[0] as ast.ParameterDeclaration;
  const name = textOfName(node.name) ?? 'params';
  if (!ast.isIdentifier(node.name) && symbols.length > 1)
    report(reader, 'error', node, `a parameter of '${method}' has no name, by which a caller could pass it`);
  if (!node.type && !node.initializer)
    report(reader, 'error', node, `the parameter '${name}' has no type`, "write 'unknown' to accept any JSON value");
  return {
    name,
    use: node.dotDotDotToken ? 'rest' : node.questionToken || node.initializer ? 'optional' : 'required',
    comment: commentOf(reader, node),
    position: positionOf(reader, node),
    ...readPayload(service, [method, name], node, node.type, (signature, view) => {
      const parameter = signature.getParameters()[index];
      return parameter && typeOfSymbol(view, parameter);
    }),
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
  const resultOf = (each: ts.Signature, view: Reader): ts.Type =>
    view.checker.getAwaitedType(each.getReturnType()) ?? each.getReturnType();
  const awaited = resultOf(signature, reader);
  const written = annotationOf(node);
  if (!written && awaited.flags & ts.TypeFlags.Any)
    report(reader, 'error', node, `'${method}' has no return type`, "write 'void' if it gives nothing");
  if (awaited.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return undefined;
  const payload = readPayload(service, [method], node, written && withoutPromise(reader, written), resultOf);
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
  if (nodes.some(isNonPublic)) return undefined;
  for (const node of nodes) reader.touched.add(node);
  if (nodes.some((node) => textOfName(nameOf(node)) === undefined) && name.startsWith('__@')) return undefined;
  const [signature, other] = signaturesOf(reader, service.checked.type, name);
  if (!signature)
    return refuse('is not a method, and a @service has nothing else', 'make it a method that returns the value');
  if (other) return refuse('is overloaded', 'keep one signature, with a union or optional parameters');
  if (signature.getTypeParameters().length > 0)
    return refuse('is generic', 'give its parameters and result exact types');

  const comment = mergedComment(reader, nodes);
  const symbols = signature.getParameters();
  if (symbols.some((symbol) => declarationsOf(symbol).length === 0))
    return refuse('has parameters that are declared nowhere', 'write its signature out');
  const parameters = symbols.map((_, index) => readParameter(service, name, symbols, index));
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
    isOptional: (property.flags & ts.SymbolFlags.Optional) !== 0,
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
  const { bindings } = findingsOf(reader, hintsAt(...nodes));
  const checked = checkedDeclaration(reader, first);
  const service = { reader, checked, declaration: declared(reader, symbol).target, bindings };
  const { type } = checked;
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
