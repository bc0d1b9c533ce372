/** Schema in, clients out: one for each listed file, with the services that it exports. */
import path from 'node:path';
import type { Diagnostic } from '../../model/api.js';
import {
  type Client,
  type ClientMethod,
  type ClientService,
  type ClientType,
  type NamedClientType,
  partsOfClientType,
  type Slot,
} from '../../model/client.js';
import type { Method, Parameter } from '../../model/methods.js';
import { clientPath } from '../../model/paths.js';
import { diagnosticAt, type Position } from '../../model/position.js';
import type { Schema, Unit } from '../../model/schema.js';
import { postOrder } from '../graph.js';
import { findFormless } from '../json-forms.js';
import { type Clash, clashFinder, clashOfKeys, optionsOf } from './ambiguity.js';
import { type Lowering, lowerSlot } from './types.js';

export interface ClientOptions {
  baseDir: string;
  /** The folder that the clients will lie in. */
  clientDir: string;
  openEnums: boolean;
}

const GENERATOR_TAG = /^@(method|notification|cpp\w+)\b/;

function lowerParameter(lowering: Lowering, parameter: Parameter): Slot {
  const slot = lowerSlot(lowering, parameter, parameter.use === 'optional');
  return parameter.use === 'rest' && slot.type.kind === 'array' ? { type: slot.type.item, use: 'rest' } : slot;
}

/** An absent result is sent as null. */
function checkResult({ diagnostics }: Lowering, { position }: Method, { type, use }: Slot): void {
  if (use === 'optional' && optionsOf(type).some(({ kind }) => kind === 'null'))
    diagnostics.push(warning(position, 'the results', ['undefined', 'null']));
}

function lowerMethod(lowering: Lowering, method: Method): ClientMethod {
  const { name, wireName, isNotification, isOptional = false, passing } = method;
  const result = method.result && lowerSlot(lowering, method.result, false);
  if (result) lowering.queue.push(() => checkResult(lowering, method, result));
  return {
    name,
    wireName,
    isNotification,
    isOptional,
    doc: method.comment.lines.filter((line) => !GENERATOR_TAG.test(line)),
    isWhole: passing === 'whole',
    parameters: new Map(method.parameters.map((each) => [each.name, lowerParameter(lowering, each)])),
    result,
  };
}

function servicesOf(lowering: Lowering, unit: Unit): ClientService[] {
  const services = new Map<string, ClientService>();
  for (const { declaration, expression, path: names, position } of unit.exports) {
    const { body } = declaration;
    if (body.kind !== 'service' || expression === undefined) continue;
    const name = names.map((each) => each.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase())).join('');
    const refuse = (cause: string): void => {
      const message = `the @service '${names.join('.')}' can have no client: ${cause}`;
      lowering.diagnostics.push(diagnosticAt('error', position, message, 'export it under another name'));
    };
    if (!names.every((each) => /^[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(each)))
      refuse('its name is no identifier');
    else if (services.has(name)) refuse(`another one has the function create${name}Client too`);
    else services.set(name, { name, expression, methods: body.methods.map((each) => lowerMethod(lowering, each)) });
  }
  return [...services.values()];
}

function warning(position: Position, subject: string, [one, other]: Clash): Diagnostic {
  const message = `${subject} ${one} and ${other} cannot always be told apart in JSON, so TypeScript may get one for the other`;
  return diagnosticAt('warning', position, message, 'keep one of them, or put each in an object with a tag');
}

/** A warning for each place at which a value may arrive as another. */
function ambiguitiesIn(types: readonly ClientType[]): Diagnostic[] {
  const clashIn = clashFinder({ heedsBounds: true });
  return types.flatMap((type) => {
    const union = type.kind === 'Map' ? type.key : type;
    if (union.kind !== 'union') return [];
    const clash = type.kind === 'Map' ? clashOfKeys([union]) : clashIn(union);
    return clash ? warning(union.position, type.kind === 'Map' ? 'the keys' : 'the alternatives with', clash) : [];
  });
}

/** The named types, in the order in which what they stand for is reached. */
function namedAmong(reached: readonly ClientType[]): NamedClientType[] {
  const places = new Map(reached.map((type, index) => [type, index]));
  const named = new Set(reached.flatMap((type) => (type.kind === 'named' ? type.target : [])));
  return [...named].sort((a, b) => (places.get(a.type) ?? 0) - (places.get(b.type) ?? 0));
}

/** Decides all that the printer of clients needs. The schema's own mistakes are left to planLayout(). */
export function planClients(schema: Schema, options: ClientOptions): { clients: Client[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const formless = findFormless(schema.declarations, []);
  const lowering: Lowering = { formless, openEnums: options.openEnums, diagnostics, named: new Map(), queue: [] };
  const clients = schema.units.map((unit): Client => {
    const services = servicesOf(lowering, unit);
    for (const fill of lowering.queue) fill();
    lowering.queue.length = 0;
    const slots = services
      .flatMap(({ methods }) => methods)
      .flatMap(({ parameters, result }) => [...parameters.values(), ...(result ? [result] : [])]);
    const reached = postOrder(
      slots.map(({ type }) => type),
      partsOfClientType,
    );
    diagnostics.push(...ambiguitiesIn(reached));
    const clashWithoutBounds = clashFinder({ heedsBounds: false });
    const contested = reached.filter((type) => type.kind === 'union' && clashWithoutBounds(type));
    const own = clientPath(unit.listedPath, options.baseDir);
    const folder = path.dirname(path.join(options.clientDir, own));
    return {
      path: own,
      realPath: unit.realPath,
      pathToSource: path.relative(folder, unit.listedPath).replaceAll(path.sep, '/'),
      services,
      types: namedAmong(reached),
      bounded: new Set(postOrder(contested, partsOfClientType)),
    };
  });
  if (clients.every(({ services }) => services.length === 0)) {
    const message = 'the clients are empty, since no listed file exports a @service';
    diagnostics.push({ severity: 'warning', message, hint: 'put /** @service */ above an interface of methods' });
  }
  return { clients, diagnostics };
}
