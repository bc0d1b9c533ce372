/** Values that take part in types: literals, the members of enums, and constants. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import {
  type Body,
  bigintType,
  type Enumerator,
  formatOfBigInt,
  type LiteralType,
  type Type,
} from '../../../model/schema.js';
import { symbolDeclaredBy } from '../../checker/symbols.js';
import { declarationsOf, type Reader, report, typeOfSymbol } from '../../program/context.js';
import { literalValueOf, textOfName } from '../../program/nodes.js';
import { commentOf } from '../../syntax/comments.js';
import { bodyOf } from '../registry.js';
import { declared } from './declarations.js';

export function readEnum(reader: Reader, nodes: readonly ast.EnumDeclaration[]): Body {
  const enumerators: Enumerator[] = [];
  for (const node of nodes) {
    // TypeScript leaves the members of an ambient enum without values, but they were counted when it was compiled.
    let next = 0;
    for (const member of node.members) {
      const name = textOfName(member.name) ?? member.name.getText();
      const { initializer } = member;
      const value = initializer ? (literalValueOf(initializer) ?? reader.checker.getConstantValue(member)) : next;
      if (typeof value === 'string' || (typeof value === 'number' && Number.isFinite(value))) {
        enumerators.push({ name, value, comment: commentOf(reader, member) });
        next = Number(value) + 1;
      } else
        report(reader, 'error', member, `enum member '${name}' has no constant JSON value`, 'give it a literal value');
    }
  }
  return { kind: 'enum', enumerators };
}

/** The type of one member of an enum. */
export function enumeratorType(reader: Reader, symbol: ts.Symbol): Type {
  const node = declarationsOf(symbol)[0] as ast.Node;
  const owner = declared(reader, symbolDeclaredBy(reader, node.parent)).target;
  const body = bodyOf(reader, owner);
  const found = body.kind === 'enum' ? body.enumerators.find(({ name }) => name === symbol.name) : undefined;
  return found ? { kind: 'literal', value: found.value, enumerator: { owner, name: found.name } } : { kind: 'never' };
}

/** A literal type of the checker, unless JSON as C++ reads it cannot tell its value from the next. */
export function checkedLiteral(reader: Reader, type: ts.Type): LiteralType | undefined {
  const symbol = type.flags & ts.TypeFlags.EnumLike ? type.getSymbol() : undefined;
  if (symbol && symbol.flags & ts.SymbolFlags.EnumMember) {
    const member = enumeratorType(reader, symbol);
    return member.kind === 'literal' ? member : undefined;
  }
  if (!type.isLiteralType() || (typeof type.value === 'bigint' && reader.edition.hasWireTypes)) return undefined;
  const value = typeof type.value === 'bigint' ? Number(type.value) : type.value;
  const isExact =
    typeof type.value === 'bigint' ? Number.isSafeInteger(value) : value !== Infinity && value !== -Infinity;
  return isExact ? { kind: 'literal', value } : undefined;
}

/** What stands for a literal type that checkedLiteral() refuses: an infinity, or a bigint that is no plain number. */
export function readExtremeLiteral(reader: Reader, { value }: ts.LiteralType, node: ast.Node): Type {
  const format = typeof value === 'bigint' ? formatOfBigInt(value) : undefined;
  if (format && Number.isSafeInteger(Number(value))) return { ...bigintType(reader.edition), only: Number(value) };
  const outcome = format ? 'any integer is accepted in its place' : 'no value is accepted in its place';
  report(reader, 'warning', node, `the type '${value}' has no exact JSON form, so ${outcome}`);
  return format ? bigintType(reader.edition, format) : { kind: 'never' };
}

/** The `const` declaration of a symbol, and its value, if that is a literal. */
export function constantOf(reader: Reader, symbol: ts.Symbol): { node: ast.Node; literal: LiteralType } | undefined {
  const node = declarationsOf(symbol).find(ast.isVariableDeclaration);
  if (!node || !(node.parent.flags & ast.NodeFlags.Const)) return undefined;
  const written = node.initializer ?? (node.type && ast.isLiteralTypeNode(node.type) ? node.type.literal : undefined);
  const value = written && literalValueOf(written);
  const isPlain = value !== undefined && (typeof value !== 'number' || Number.isFinite(value));
  if (isPlain) return { node, literal: { kind: 'literal', value } };
  const type = typeOfSymbol(reader, symbol);
  const exact = type.isLiteralType() ? type.value : undefined;
  if (typeof exact === 'bigint' && formatOfBigInt(exact))
    return { node, literal: { kind: 'literal', value: Number(exact), exact } };
  const literal = checkedLiteral(reader, type);
  return literal && { node, literal };
}

/** The string and number constants of the namespace, if any, that shares a symbol with a type. */
export function companionsOf(reader: Reader, symbol: ts.Symbol): Enumerator[] {
  if (!(symbol.flags & ts.SymbolFlags.ValueModule)) return [];
  return [...symbol.getExports().values()]
    .flatMap((member) => {
      const constant = constantOf(reader, member);
      return constant ? [{ ...constant, name: member.name }] : [];
    })
    .sort((a, b) => a.node.pos - b.node.pos)
    .flatMap(({ name, node, literal: { value } }) =>
      typeof value === 'boolean' ? [] : [{ name, value, comment: commentOf(reader, node) }],
    );
}
