/** What the types of TypeScript's own libraries are in JSON. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { bigintType, type NumberFormat, type Type } from '../../model/schema.js';
import { declarationsOf, isInLibrary, positionOf, type Reader } from '../program/context.js';
import { typeDeclarationsOf } from './symbols.js';

export type Builtin = 'array' | 'map' | 'foreign' | Type;

const BY_NAME = new Map<string, Builtin>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Set', 'array'],
  ['ReadonlySet', 'array'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Date', { kind: 'string' }],
  ['String', { kind: 'string' }],
  ['Number', { kind: 'number', format: 'double' }],
  ['Boolean', { kind: 'boolean' }],
  ['Object', { kind: 'any' }],
  ['Function', { kind: 'behaviour' }],
  ['CallableFunction', { kind: 'behaviour' }],
  ['NewableFunction', { kind: 'behaviour' }],
  ['Symbol', { kind: 'behaviour' }],
]);

const bytes = (builtin: string): [string, Type] => [builtin, { kind: 'bytes', builtin }];

function typedArray(builtin: string, format: NumberFormat): [string, Type] {
  const wire = builtin.startsWith('Big') ? 'bigint' : undefined;
  return [builtin, { kind: 'array', item: { kind: 'number', format, ...(wire && { wire }) }, builtin }];
}

/** What an edition with wire types has instead. */
const WIRE_TYPES = new Map<string, Type>([
  ['Date', { kind: 'date' }],
  ...['Uint8Array', 'ArrayBuffer', 'SharedArrayBuffer'].map(bytes),
  typedArray('Int8Array', 'int8'),
  typedArray('Uint8ClampedArray', 'uint8'),
  typedArray('Int16Array', 'int16'),
  typedArray('Uint16Array', 'uint16'),
  typedArray('Int32Array', 'int32'),
  typedArray('Uint32Array', 'uint32'),
  typedArray('BigInt64Array', 'int64'),
  typedArray('BigUint64Array', 'uint64'),
  typedArray('Float16Array', 'float'),
  typedArray('Float32Array', 'float'),
  typedArray('Float64Array', 'double'),
]);

const [, BUFFER] = bytes('Buffer');

/** Buffer is in no library of TypeScript's: @types/node and the package `buffer` each declare one. */
function isBuffer(reader: Reader, symbol: ts.Symbol): boolean {
  if (symbol.name !== 'Buffer' || !(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))) return false;
  return builtinBaseOf(reader, reader.checker.getDeclaredTypeOfSymbol(symbol))?.name === 'Uint8Array';
}

function builtinNamed({ edition }: Reader, name: string): Builtin | undefined {
  if (name === 'BigInt') return bigintType(edition);
  return (edition.hasWireTypes ? WIRE_TYPES.get(name) : undefined) ?? BY_NAME.get(name);
}

/** How an interface of the libraries is read. Undefined for plain data, such as an options bag, and for users' types. */
export function builtinOf(reader: Reader, symbol: ts.Symbol): Builtin | undefined {
  if (reader.edition.hasWireTypes && isBuffer(reader, symbol)) return BUFFER;
  if (!(symbol.flags & ts.SymbolFlags.Interface)) return undefined;
  const known = builtinNamed(reader, symbol.name);
  const nodes = known ? declarationsOf(symbol) : typeDeclarationsOf(reader, symbol);
  if (!nodes.some((node) => isInLibrary(reader, node))) return undefined;
  if (known) return known;
  const hasMethods = nodes.some(
    (node) => ast.isInterfaceDeclaration(node) && node.members.some(ast.isMethodSignatureDeclaration),
  );
  return hasMethods || symbol.flags & ts.SymbolFlags.Variable ? 'foreign' : undefined;
}

/** The built-in, such as Array or Promise, that an interface or class extends, however indirectly. */
export function builtinBaseOf(reader: Reader, type: ts.Type): ts.Symbol | undefined {
  const declaredType = type.isTypeReference() ? type.getTarget() : type;
  for (const base of declaredType.isClassOrInterface() ? (declaredType.getBaseTypes() ?? []) : []) {
    const symbol = base.getSymbol();
    const found = symbol && symbol.name !== 'Error' && builtinOf(reader, symbol) ? symbol : builtinBaseOf(reader, base);
    if (found) return found;
  }
  return undefined;
}

/** The list that a built-in of the kind 'array' is. */
export function listOf({ name }: ts.Symbol, item: Type): Type {
  return name.endsWith('Set') ? { kind: 'array', item, isSet: true } : { kind: 'array', item };
}

export function foreignType(reader: Reader, name: string, node: ast.Node): Type {
  return { kind: 'foreign', name, position: positionOf(reader, node) };
}

/** Whether a type is an instance of Array or ReadonlyArray itself. */
export function isArray(reader: Reader, type: ts.Type): boolean {
  const symbol = type.isTypeReference() ? type.getSymbol() : undefined;
  return symbol?.name.endsWith('Array') === true && builtinOf(reader, symbol) === 'array';
}
