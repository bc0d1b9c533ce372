/** Descriptors, and the handler and client of a service. */
import type { CppType, Definition } from '../model/layout.js';
import type {
  CppMethod,
  CppParameter,
  Method,
  MethodsBody,
  MethodsShape,
  Parameter,
  Payload,
} from '../model/methods.js';
import { diagnosticAt } from '../model/position.js';
import { type Declaration, findTag } from '../model/schema.js';
import { applyAnnotations, cppNameOf, customTypeOf } from './annotations.js';
import { distinctIdentifiers, keywordsOfHosts } from './identifiers.js';
import { isBehaviour } from './json-forms.js';
import { withJsonKinds } from './json-kinds.js';
import { leavesOf } from './leaves.js';
import { define, docOf, type Naming, type Planner, warnAbout } from './planner.js';
import { addSuffix, definitionOf } from './types.js';
import { lowerType } from './unions.js';

/** A descriptor is a struct named after its method, and may have no member of its own name. */
const DESCRIPTOR_MEMBERS = ['method', 'params', 'result'];

/** What the handler's and the client's own code says. */
const CLASS_WORDS = ['json', 'std', 'Connection', 'connection_'];

const METHOD_TAG = /^@(service|method|notification)\b/;

const mayBeUndefined = ({ type }: Payload): boolean => leavesOf(type).some(({ kind }) => kind === 'undefined');

function refuse(planner: Planner, { position }: Payload, message: string, hint?: string): void {
  planner.diagnostics.push(diagnosticAt('error', position, message, hint));
}

function lowerPayload(planner: Planner, payload: Payload, subject: string): CppType {
  const { type, site, comment, position } = payload;
  const custom = withJsonKinds(customTypeOf(planner, comment), type);
  if (custom) return custom;
  if (isBehaviour(type, planner.formless))
    refuse(planner, payload, `${subject} has no JSON form, so it cannot be sent`);
  const lowered = lowerType(planner, type, { site, position, open: findTag(comment, 'open') !== undefined });
  return applyAnnotations(planner, lowered, comment, site);
}

function lowerParameter(planner: Planner, method: Method, parameter: Parameter, name: string): CppParameter {
  const subject = `the parameter '${parameter.name}' of '${method.name}'`;
  const type = lowerPayload(planner, parameter, subject);
  const given = planner.edition.tracksDefaults ? findTag(parameter.comment, 'default') : undefined;
  if (given && (parameter.use !== 'required' || mayBeUndefined(parameter)))
    warnAbout(
      planner,
      given,
      `changes nothing: ${subject} has no value when it is absent, so give it one in the handler`,
    );
  if (parameter.site.member === undefined)
    addSuffix(planner, type, parameter.site, () => parameter.name.replace(/^p/, 'P'));
  const head = { name, key: parameter.name, doc: docOf(parameter.comment), type };
  if (parameter.use !== 'rest') return { ...head, use: mayBeUndefined(parameter) ? 'optional' : parameter.use };
  if (type.kind !== 'array')
    refuse(
      planner,
      parameter,
      `${subject} must be an array, written as T[]`,
      'list a fixed number of parameters one by one',
    );
  return { ...head, use: 'rest' };
}

function lowerMethod(planner: Planner, method: Method, name: string, taken: readonly string[]): CppMethod {
  const { wireName, isNotification, passing, result } = method;
  const names = distinctIdentifiers(
    method.parameters.map((each) => each.name),
    [...taken, ...keywordsOfHosts(planner.edition)],
  );
  const parameters = method.parameters.map((each, index) =>
    lowerParameter(planner, method, each, names[index] as string),
  );
  const doc = docOf(method.comment).filter((line) => !METHOD_TAG.test(line));
  const head = { name, wireName, isNotification, passing, doc, parameters };
  if (!result) return head;
  const type = lowerPayload(planner, result, `the result of '${method.name}'`);
  const isOwnSite = result.site.member === undefined || result.site.member === method.name;
  if (isOwnSite) addSuffix(planner, type, result.site, () => 'Result');
  return { ...head, result: { type, use: mayBeUndefined(result) ? 'optional' : 'required' } };
}

function checkWholeParams(planner: Planner, { name, passing, parameters: [first] }: Method): void {
  const isScalar = ({ kind }: Payload['type']): boolean =>
    ['string', 'number', 'boolean', 'literal', 'date', 'bytes'].includes(kind);
  if (passing === 'whole' && first && leavesOf(first.type).some(isScalar))
    refuse(
      planner,
      first,
      `the params of '${name}' must be an object or an array`,
      "give the parameter another name than 'params'",
    );
}

function fillService(
  planner: Planner,
  service: Definition,
  declaration: Declaration,
  declared: readonly Method[],
): void {
  const { name, scope } = planner.namings.get(service) as Extract<Naming, { name: string }>;
  const classNames = [`${name}Handler`, `Basic${name}Client`, `${name}Client`] as const;
  const wanted = declared.map((method) => cppNameOf(planner, method.comment) ?? method.name);
  const names = distinctIdentifiers(wanted, [
    ...DESCRIPTOR_MEMBERS,
    ...CLASS_WORDS,
    ...keywordsOfHosts(planner.edition),
    name,
    ...classNames,
  ]);
  for (const method of declared) checkWholeParams(planner, method);
  const methods = declared.map((method, index) => lowerMethod(planner, method, names[index] as string, CLASS_WORDS));
  service.shape = { kind: 'service', methods, nested: [] };
  const beside = (own: string, doc: string, shape: MethodsShape): Definition =>
    define(planner, { origin: 'declared', name: own, scope, isExported: false }, declaration.position, [doc], shape);
  const handler = beside(classNames[0], `Implement this, and serve it with \`endpoint.on<${name}>(object)\`.`, {
    kind: 'handler',
    service,
    methods,
  });
  const template = beside(
    classNames[1],
    'A template, so that a program that makes no calls needs no <ts2cpp/rpc.hpp>.',
    { kind: 'clientTemplate', service, methods },
  );
  const client = beside(classNames[2], 'Calls the peer of a connection. A request gives an rpc::future.', {
    kind: 'client',
    template,
  });
  service.companions.push(handler, client);
}

/** Gives a definition the shape of a service or of one method. */
export function fillMethods(
  planner: Planner,
  definition: Definition,
  declaration: Declaration,
  body: MethodsBody,
): void {
  definition.doc = definition.doc.filter((line) => !METHOD_TAG.test(line));
  if (body.kind === 'service') fillService(planner, definition, declaration, body.methods);
  else {
    const message = body.message && definitionOf(planner, body.message);
    definition.shape = { kind: 'method', method: lowerMethod(planner, body.method, '', []), message, nested: [] };
  }
}

/** The names that a struct of descriptors declares itself. */
export function membersOfMethods(shape: Extract<MethodsShape, { nested: unknown }>): readonly string[] {
  return shape.kind === 'method' ? DESCRIPTOR_MEMBERS : shape.methods.map(({ name }) => name);
}
