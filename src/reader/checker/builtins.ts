/** What the types of TypeScript's own libraries are in JSON. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import type { Type } from '../../model/schema.js';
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
  ['BigInt', { kind: 'number', format: 'integer' }],
  ['Boolean', { kind: 'boolean' }],
  ['Object', { kind: 'any' }],
  ['Function', { kind: 'behaviour' }],
  ['CallableFunction', { kind: 'behaviour' }],
  ['NewableFunction', { kind: 'behaviour' }],
  ['Symbol', { kind: 'behaviour' }],
]);

/** How an interface of the libraries is read. Undefined for plain data, such as an options bag, and for users' types. */
export function builtinOf(reader: Reader, symbol: ts.Symbol): Builtin | undefined {
  if (!(symbol.flags & ts.SymbolFlags.Interface)) return undefined;
  const known = BY_NAME.get(symbol.name);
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

export function foreignType(reader: Reader, name: string, node: ast.Node): Type {
  return { kind: 'foreign', name, position: positionOf(reader, node) };
}

/** Whether a type is an instance of Array or ReadonlyArray itself. */
export function isArray(reader: Reader, type: ts.Type): boolean {
  const symbol = type.isTypeReference() ? type.getSymbol() : undefined;
  return symbol?.name.endsWith('Array') === true && builtinOf(reader, symbol) === 'array';
}
