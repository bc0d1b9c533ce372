/** Methods that are declared as vscode-jsonrpc does it: by a constant whose class is a RequestType or NotificationType. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../model/cached.js';
import type { Method, Parameter, Payload } from '../../model/methods.js';
import { type Declaration, NO_COMMENT, type Reference } from '../../model/schema.js';
import { symbolDeclaredBy, TYPE_FLAGS } from '../checker/symbols.js';
import { isSame } from '../marks/alternatives.js';
import { checkedAt, checkedBy, partOf } from '../marks/checked.js';
import { hintsAt } from '../names/hints.js';
import { argumentsOf, declarationsOf, positionOf, type Reader, report, typeOfSymbol } from '../program/context.js';
import { typeArgumentsOf } from '../program/nodes.js';
import { rootPlace } from '../types/computed/place.js';
import { readChecked } from '../types/computed/types.js';
import { declare } from '../types/registry.js';
import { headOf } from '../types/written/declarations.js';
import { readNode } from '../types/written/types.js';
import { constantOf } from '../types/written/values.js';
import { type Construction, constructionOf } from './constructions.js';

/** The digit is the number of parameters. The arguments are their types, and then for a request that of its result. */
const SIGNATURE_CLASS = /^(Request|Notification)Type(\d?)$/;

interface Signature {
  isNotification: boolean;
  count: number;
  /** Undefined where a subclass hides one. */
  types: readonly (ts.Type | undefined)[];
}

const NO_VALUE = ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Never;

/** Follows a class up to a RequestType or NotificationType. `actual` gives what a subclass's own argument stands for. */
function signatureOf(
  reader: Reader,
  type: ts.Type,
  actual = (each: ts.Type): ts.Type | undefined => each,
): Signature | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return undefined;
  const types = argumentsOf(reader, type).map(actual);
  const [, kind, digit] = SIGNATURE_CLASS.exec(symbol.name) ?? [];
  if (kind) return { isNotification: kind === 'Notification', count: digit ? Number(digit) : 1, types };
  const generic = reader.checker.getDeclaredTypeOfSymbol(symbol);
  const parameters = argumentsOf(reader, generic).map(({ id }) => id);
  const inherited = (each: ts.Type): ts.Type | undefined =>
    each.isTypeParameter() ? types[parameters.indexOf(each.id)] : each;
  return generic
    .getBaseTypes()
    ?.map((base) => signatureOf(reader, base, inherited))
    .find(Boolean);
}

/** vscode-jsonrpc repeats the arguments in a tuple named `_`, where the checker has instantiated even `P[]`. */
function instantiatedTypes(reader: Reader, type: ts.Type, signature?: Signature): Signature['types'] {
  if (!signature) return [];
  const witness = type.getProperty('_');
  const tuple = witness && typeOfSymbol(reader, witness).getNonNullableType();
  const items = tuple?.isTupleType() ? argumentsOf(reader, tuple) : [];
  return items.length >= signature.count + Number(!signature.isNotification) ? items : signature.types;
}

function readMethod(
  reader: Reader,
  self: Declaration,
  node: ast.VariableDeclaration,
  signature: Signature,
  { method: wireName, isByPosition }: Required<Construction>,
): Method {
  // Types that are written in place are named after the method.
  reader.references.set(node, { kind: 'reference', target: self });
  const spelling = node.type ?? (node.initializer as ast.Node);
  reader.touched.add(spelling);
  const written = typeArgumentsOf(spelling);
  const constant = checkedBy(reader, node, (each, view) => typeOfSymbol(view, symbolDeclaredBy(view, each)));
  const known = new Map<ts.Type, Signature['types']>();
  const typesOf = (type: ts.Type, view: Reader): Signature['types'] =>
    cached(known, type, () => instantiatedTypes(view, type, view === reader ? signature : signatureOf(view, type)));
  const position = positionOf(reader, node);
  const site = { parent: self };
  const payloadAt = (index: number): Payload[] => {
    const checked = partOf(reader, constant, (type, view) => typesOf(type, view)[index]);
    if (!checked) report(reader, 'error', node, `the type arguments of '${self.name}' do not say what it sends`);
    if (!checked || (checked.type.flags & NO_VALUE && (signature.count < 2 || index >= signature.count))) return [];
    const same = [written[index], ...written].find((each) => each && isSame(reader, checkedAt(reader, each), checked));
    const read = same ? readNode(reader, same) : readChecked(reader, checked, rootPlace(hintsAt(spelling), site, node));
    return [{ type: read, site, comment: NO_COMMENT, position }];
  };
  const { count, isNotification } = signature;
  const parameters = Array.from({ length: count }, (_, index) => payloadAt(index))
    .flat()
    .map(
      (payload, index): Parameter => ({
        ...payload,
        name: count > 1 ? `param${index + 1}` : 'params',
        use: 'required',
      }),
    );
  const [result] = isNotification ? [] : payloadAt(count);
  const passing = count > 1 || isByPosition ? 'positional' : 'single';
  return { name: self.name, wireName, isNotification, passing, parameters, result, comment: NO_COMMENT, position };
}

/** The constant `method` beside the signature, or else what its constructor is given. */
function wireNameOf(
  reader: Reader,
  owner: string,
  node: ast.VariableDeclaration,
  method: ts.Symbol | undefined,
  given: string | undefined,
): string | undefined {
  const stated = method && constantOf(reader, method)?.literal.value;
  if (given !== undefined && stated !== undefined && given !== stated)
    report(reader, 'error', node, `'${owner}' has the method '${stated}', but its type is made for '${given}'`);
  const name = stated ?? given;
  if (typeof name === 'string') return name;
  const hint = "declare it in a namespace, beside `const method: 'name'`";
  // A declaration file may well leave the name out, and its types are of use all the same.
  report(
    reader,
    method ? 'warning' : 'note',
    node,
    `'${owner}' gets no descriptor: its method's name is not a literal`,
    hint,
  );
  return undefined;
}

function findSignature(reader: Reader, symbol: ts.Symbol): Reference | undefined {
  const members = symbol.flags & ts.SymbolFlags.ValueModule ? symbol.getExports() : undefined;
  const [constant, method] = members ? ['type', 'method'].map((name) => members.get(name as ast.__String)) : [symbol];
  const node = constant && declarationsOf(constant).find(ast.isVariableDeclaration);
  const isCandidate =
    node && (node.type ? !ast.isLiteralTypeNode(node.type) : node.initializer && ast.isNewExpression(node.initializer));
  if (!constant || !node || !isCandidate) return undefined;
  const type = typeOfSymbol(reader, constant);
  if (method && type.isErrorType())
    report(
      reader,
      'warning',
      node,
      `'${symbol.name}' gets no descriptor: the class of its 'type' cannot be resolved`,
      'install the package that declares it',
    );
  const signature = signatureOf(reader, type);
  // Any library may have a class of such a name.
  if (!signature || !type.getProperty('method')) return undefined;
  // Only the name is given to a subclass, so a script that would just repeat it is not read.
  const isKnown =
    node.type && method && constantOf(reader, method) && !SIGNATURE_CLASS.test(type.getSymbol()?.name ?? '');
  const made = isKnown ? undefined : constructionOf(reader, node, members ? `${symbol.name}.type` : symbol.name);
  const wireName = wireNameOf(reader, symbol.name, node, method, made?.method);
  if (wireName === undefined) return undefined;
  const construction = { method: wireName, isByPosition: made?.isByPosition ?? false };
  const head = headOf(reader, members ? declarationsOf(symbol).filter(ast.isModuleDeclaration) : [node]);
  // Beside a type of the same name, the descriptor needs another.
  const name = symbol.flags & TYPE_FLAGS ? `${head.name}Method` : head.name;
  return declare(reader, { ...head, name }, (self) => ({
    kind: 'method',
    method: readMethod(reader, self, node, signature, construction),
  }));
}

/** By reader, since a second reading of the same files may meet the same symbols. */
const found = new WeakMap<Reader, Map<ts.Symbol, Reference | undefined>>();

/** The method that a namespace with the constants `method` and `type` declares, or such a `type` that stands alone. */
export function signatureDeclaration(reader: Reader, symbol: ts.Symbol): Declaration | undefined {
  if (!(symbol.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Variable))) return undefined;
  if (symbol.name === 'type' || declarationsOf(symbol).some(ast.isSourceFile)) return undefined;
  const known = cached(found, reader, () => new Map());
  return cached(known, symbol, () => findSignature(reader, symbol))?.target;
}

/** Whether a constant is the `method` or `type` of such a namespace, whose descriptor stands for both. */
export function isPartOfSignature(reader: Reader, symbol: ts.Symbol): boolean {
  const parent = symbol.name === 'method' || symbol.name === 'type' ? symbol.getParent() : undefined;
  return parent !== undefined && !(symbol.flags & TYPE_FLAGS) && signatureDeclaration(reader, parent) !== undefined;
}
