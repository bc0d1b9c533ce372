/** Methods that are declared as the Debug Adapter Protocol does it: by interfaces for whole messages. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import type { Method, Parameter } from '../../model/methods.js';
import { type Declaration, type Member, NO_COMMENT } from '../../model/schema.js';
import { TYPE_FLAGS, typeDeclarationsOf, typeParametersOf } from '../checker/symbols.js';
import { type Reader, report, resolveAlias, symbolAt, typeOfSymbol } from '../program/context.js';
import { baseNodesOf, referencedName } from '../program/nodes.js';
import { bodyOf, declare } from '../types/registry.js';
import { declared } from '../types/written/declarations.js';

const FORMS = [
  { suffix: 'Request', nameKey: 'command', payloadKey: 'arguments' },
  { suffix: 'Event', nameKey: 'event', payloadKey: 'body' },
] as const;

type Form = (typeof FORMS)[number];

function memberOf(reader: Reader, symbol: ts.Symbol, key: string): Member | undefined {
  if (!(symbol.flags & TYPE_FLAGS) || typeParametersOf(reader, symbol).length > 0) return undefined;
  const body = bodyOf(reader, declared(reader, symbol).target);
  return body.kind === 'object' ? body.members.find((member) => member.key === key) : undefined;
}

function hasForm(reader: Reader, symbol: ts.Symbol, form: Form): boolean {
  return ['seq', 'type', form.nameKey].every((key) => memberOf(reader, symbol, key)?.optional === false);
}

/** An interface and those of its bases that have the form too, nearest first. The last is that of all such messages. */
function lineage(reader: Reader, symbol: ts.Symbol, form: Form, below: readonly ts.Symbol[] = []): ts.Symbol[] {
  const base = typeDeclarationsOf(reader, symbol)
    .flatMap(baseNodesOf)
    .map((node) => symbolAt(reader, referencedName(node) ?? node))
    .find((each) => each && !below.includes(each) && hasForm(reader, each, form));
  return base ? lineage(reader, base, form, [...below, symbol]) : [...below, symbol];
}

/** The protocol's own file states each name only in a comment inside the interface: `// command: 'launch';`. */
function commentedName(reader: Reader, symbol: ts.Symbol, form: Form): string | undefined {
  const comment = new RegExp(`^\\s*// ${form.nameKey}: (['"])(.+)\\1;?\\s*$`, 'm');
  return typeDeclarationsOf(reader, symbol)
    .map((node) => comment.exec(node.getText())?.[2])
    .find(Boolean);
}

/** The name on the wire: a literal type, a comment, or else the name of the interface that extends the common base. */
function wireNameOf(reader: Reader, line: readonly ts.Symbol[], form: Form): string | undefined {
  const symbol = line[0] as ts.Symbol;
  const written = memberOf(reader, symbol, form.nameKey)?.type;
  // A plain `string` is the usual case, and asking the checker takes three round trips.
  if (written?.kind !== 'string' || written.pattern !== undefined) {
    const property = reader.checker.getDeclaredTypeOfSymbol(symbol).getProperty(form.nameKey);
    const type = property && typeOfSymbol(reader, property);
    if (type?.isLiteralType()) return String(type.value);
    // One of several names is no one method.
    if (!type || !(type.flags & ts.TypeFlags.String)) return undefined;
  }
  const commented = line.map((each) => commentedName(reader, each, form)).find(Boolean);
  const stem = line.at(-2)?.name.replace(new RegExp(`${form.suffix}$`), '');
  return commented ?? (stem ? stem.replace(/^./, (first) => first.toLowerCase()) : undefined);
}

/** The common base says `body?: any`, so a message that leaves it at that has none. */
function payloadOf(member: Member | undefined, carrier: Member | undefined): Parameter | undefined {
  if (!member || (member.optional && member.type.kind === 'any' && member.site.parent === carrier?.site.parent))
    return undefined;
  const { type, site, position } = member;
  return { name: 'params', type, site, position, use: member.optional ? 'optional' : 'required', comment: NO_COMMENT };
}

function resultOf(reader: Reader, line: readonly ts.Symbol[], self: Declaration): Method['result'] {
  for (const request of line.length > 1 ? line.slice(0, -1) : line) {
    const [node] = typeDeclarationsOf(reader, request);
    const name = request.name.replace(/(Request)?$/, 'Response');
    const response = resolveAlias(reader, reader.checker.resolveName(name, TYPE_FLAGS, node));
    const carrier = response && memberOf(reader, response, 'request_seq');
    if (!response || !carrier) continue;
    const body = payloadOf(memberOf(reader, response, 'body'), carrier);
    if (body?.use !== 'optional') return body;
    return { ...body, type: { kind: 'union', alternatives: [body.type, { kind: 'undefined' }], site: body.site } };
  }
  const [request] = line as [ts.Symbol];
  const message = `'${request.name}' has no '${request.name.replace(/Request$/, 'Response')}' beside it, so its result is any JSON value`;
  report(reader, 'note', typeDeclarationsOf(reader, request)[0] as ast.Node, message);
  return { type: { kind: 'any' }, site: { parent: self }, comment: NO_COMMENT, position: self.position };
}

/** The method of a `…Request` or `…Event` interface that has the members of such a message. */
export function messageDeclaration(reader: Reader, symbol: ts.Symbol): Declaration | undefined {
  const form = FORMS.find(({ suffix }) => symbol.name.endsWith(suffix));
  const isInterface = form && typeDeclarationsOf(reader, symbol).some(ast.isInterfaceDeclaration);
  if (!form || !isInterface || !hasForm(reader, symbol, form)) return undefined;
  const line = lineage(reader, symbol, form);
  const wireName = wireNameOf(reader, line, form);
  if (wireName === undefined) return undefined;
  const message = declared(reader, symbol).target;
  const { scope, position } = message;
  const read = (self: Declaration): Method => {
    const payload = payloadOf(
      memberOf(reader, symbol, form.payloadKey),
      memberOf(reader, line.at(-1) as ts.Symbol, form.nameKey),
    );
    const isNotification = form.suffix === 'Event';
    const result = isNotification ? undefined : resultOf(reader, line, self);
    return {
      name: self.name,
      wireName,
      isNotification,
      passing: 'whole',
      parameters: payload ? [payload] : [],
      result,
      comment: NO_COMMENT,
      position,
    };
  };
  const head = { origin: 'declared', name: `${message.name}Method`, scope, comment: NO_COMMENT, position } as const;
  const create = () => declare(reader, head, (self) => ({ kind: 'method', method: read(self), message }));
  return cached(reader.references, `message ${symbol.id}`, create).target;
}
