/** Named declarations: which nodes make up a symbol, and how each kind is read. */
import * as ast from 'typescript/ast';
import * as ts from 'typescript/sync';
import { cached } from '../../../model/cached.js';
import { type Body, type Declaration, formatNamed, type Reference, type Site } from '../../../model/schema.js';
import { symbolDeclaredBy, typeDeclarationsOf } from '../../checker/symbols.js';
import { checkedTypeOf, positionOf, type Reader } from '../../program/context.js';
import { isTypeDeclaration, nameOf, scopeOf, textOfName } from '../../program/nodes.js';
import { mergedComment } from '../../syntax/comments.js';
import { aliasBody, declare } from '../registry.js';
import { readInterface } from './interfaces.js';
import { inlineObject, readNode } from './types.js';
import { companionsOf, readEnum } from './values.js';

/** All of a declaration but its body. An unnamed default export takes the name of its file. */
export function headOf(reader: Reader, nodes: readonly ast.Node[]): Omit<Declaration, 'body'> {
  const first = nodes[0] as ast.Node;
  const named = nameOf(first) || !first.parent ? first : first.parent;
  const position = positionOf(reader, first);
  const name = textOfName(nameOf(named)) ?? position.source.path.replace(/^.*\/|\..*$/g, '');
  return { origin: 'declared', name, scope: scopeOf(first), comment: mergedComment(reader, nodes), position };
}

function readAlias(reader: Reader, self: Declaration, symbol: ts.Symbol, node: ast.TypeAliasDeclaration): Body {
  const type = readNode(reader, node.type);
  const format = formatNamed(self.name, reader.edition);
  const isBigint = type.kind === 'number' && type.wire !== undefined;
  if (format && isBigint) return { kind: 'alias', type: format === 'float' ? type : { ...type, format } };
  if (format && (type.kind === 'number' || checkedTypeOf(reader, node.type).flags & ts.TypeFlags.Number))
    return { kind: 'alias', type: { kind: 'number', format } };
  const body = aliasBody(reader, self, type);
  return body.kind === 'alias' ? { ...body, companions: companionsOf(reader, symbol) } : body;
}

/** The declaration of a type's symbol. For a generic, it only lends its name. */
export function declared(reader: Reader, symbol: ts.Symbol): Reference {
  return cached(reader.references, symbol, () => {
    const nodes = typeDeclarationsOf(reader, symbol);
    // This spares symbolDeclaredBy() a round trip for each.
    for (const node of nodes) reader.symbols.set(node, symbol);
    return declare(reader, headOf(reader, nodes), (self) => {
      for (const node of nodes) reader.touched.add(node);
      const alias = nodes.find(ast.isTypeAliasDeclaration);
      if (alias) return readAlias(reader, self, symbol, alias);
      const enums = nodes.filter(ast.isEnumDeclaration);
      return enums.length > 0 ? readEnum(reader, enums) : readInterface(reader, self, symbol);
    });
  });
}

/** Where a type node is written: in which member, if any, of which declaration. */
export function siteOf(reader: Reader, node: ast.Node): Site {
  let member: string | undefined;
  for (let outer = node.parent; ; outer = outer.parent) {
    if (ast.isTypeLiteralNode(outer) && member !== undefined)
      return { parent: inlineObject(reader, outer).target, member };
    if (isTypeDeclaration(outer)) return { parent: declared(reader, symbolDeclaredBy(reader, outer)).target, member };
    if (ast.isVariableDeclaration(outer) || ast.isFunctionDeclaration(outer) || ast.isSourceFile(outer)) {
      const owner = outer;
      const lendName = (): Reference => declare(reader, headOf(reader, [owner]), () => ({ kind: 'unread' }));
      return { parent: cached(reader.references, owner, lendName).target, member };
    }
    const isIndexKey = ast.isIndexSignatureDeclaration(outer.parent);
    const name = ast.isNamedTupleMember(outer) || isIndexKey ? undefined : textOfName(nameOf(outer));
    // What `toJSON()` returns is the object itself.
    if (name !== undefined && name !== 'toJSON') member = member === undefined ? name : `${name} ${member}`;
  }
}
