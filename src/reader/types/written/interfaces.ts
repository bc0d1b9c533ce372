/** The members of interfaces and object types, where syntax alone can tell them. */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { isTypeTag } from '../../../model/annotations.js';
import { cached } from '../../../model/cached.js';
import { nameOfArgument } from '../../../model/instances.js';
import { diagnosticAt } from '../../../model/position.js';
import {
  type Body,
  type Declaration,
  formatNamed,
  type MapType,
  type Member,
  type ObjectBody,
  partsOf,
  type Reference,
  type Type,
} from '../../../model/schema.js';
import { builtinOf } from '../../checker/builtins.js';
import { isClosed, typeDeclarationsOf, typeParametersOf } from '../../checker/symbols.js';
import { positionOf, type Reader, symbolAt } from '../../program/context.js';
import { annotationOf, baseNodesOf, nameOf, referencedName, textOfName } from '../../program/nodes.js';
import { commentOf } from '../../syntax/comments.js';
import { bodyOf } from '../registry.js';
import { declared, siteOf } from './declarations.js';
import { readMemberType, readNode } from './types.js';

function isStringIndex(node: ast.Node): node is ast.IndexSignatureDeclaration {
  return ast.isIndexSignatureDeclaration(node) && node.parameters[0]?.type?.kind === ast.SyntaxKind.StringKeyword;
}

/** The map that a `[key: string]: T` member stands for. */
export function stringIndexOf(reader: Reader, node: ast.Node): MapType | undefined {
  if (!isStringIndex(node)) return undefined;
  return { kind: 'map', value: readMemberType(reader, node) };
}

/** Whether a member of an interface or object type can be read without the checker. */
export function isPlainMember(reader: Reader, node: ast.Node): boolean {
  const hasPlainName = ![undefined, 'toJSON'].includes(textOfName(nameOf(node)));
  if (ast.isMethodSignatureDeclaration(node)) return hasPlainName;
  if (!(ast.isPropertySignatureDeclaration(node) && hasPlainName) && !isStringIndex(node)) return false;
  return node.type === undefined || isClosed(reader, node.type);
}

/** A named member whose type is closed. Every type that inherits it gets the same object. */
export function plainMember(reader: Reader, node: ast.Node): Member {
  return cached(reader.membersRead, node, (): Member => {
    const name = nameOf(node) as ast.Node;
    const isMethod = ast.isMethodSignatureDeclaration(node);
    const annotation = annotationOf(node);
    if (!isMethod) reader.touched.add(node);
    const { postfixToken, questionToken } = node as { postfixToken?: ast.Node; questionToken?: ast.Node };
    return {
      key: textOfName(name) ?? '',
      type: isMethod ? { kind: 'behaviour' } : annotation ? readNode(reader, annotation) : { kind: 'any' },
      optional: (postfixToken ?? questionToken)?.kind === ast.SyntaxKind.QuestionToken,
      site: siteOf(reader, name),
      comment: commentOf(reader, node),
      position: positionOf(reader, node),
    };
  });
}

function isRefined(reader: Reader, type: Type): boolean {
  if (type.kind !== 'reference') return partsOf(type).some((part) => isRefined(reader, part));
  return formatNamed(type.target.name, reader.edition) !== undefined || type.target.comment.tags.some(isTypeTag);
}

/** The members of the bases and then the plain members `nodes`, each narrowed one in its base's place. */
export function readPlainMembers(reader: Reader, bases: readonly Reference[], nodes: readonly ast.Node[]): ObjectBody {
  const members = new Map<string, Member>();
  let index: MapType | undefined;
  for (const base of bases) {
    const body = bodyOf(reader, base.target);
    if (body.kind !== 'object') continue;
    for (const member of body.members) {
      const first = members.get(member.key) ?? member;
      const isOwn = (): boolean => nodes.some((node) => textOfName(nameOf(node)) === member.key);
      if (
        first !== member &&
        isRefined(reader, member.type) &&
        nameOfArgument(first.type) !== nameOfArgument(member.type) &&
        !isOwn()
      ) {
        const message = `two bases refine '${member.key}' differently, and only the first counts`;
        reader.diagnostics.push(
          diagnosticAt('warning', member.position, message, 'declare it in the derived type too'),
        );
      }
      // A value must fit both bases, whose annotations may differ.
      const more = member.comment.tags.filter((tag) => isTypeTag(tag) && !first.comment.tags.includes(tag));
      const comment = { ...first.comment, tags: [...first.comment.tags, ...more] };
      members.set(member.key, more.length > 0 ? { ...first, comment } : first);
    }
    index ??= body.index;
  }
  for (const node of nodes) {
    const ownIndex = stringIndexOf(reader, node);
    if (ownIndex) index = ownIndex;
    else members.set(plainMember(reader, node).key, plainMember(reader, node));
  }
  return { kind: 'object', members: [...members.values()], index, bases };
}

/** By reader, since a base may have more members in a second reading that has the DOM. */
const plainInterfacesOf = new WeakMap<Reader, Map<ts.Symbol, readonly ts.Symbol[] | undefined>>();

/** The bases of an interface, provided that it and they have only plain members. */
function plainBasesOf(reader: Reader, symbol: ts.Symbol): readonly ts.Symbol[] | undefined {
  const plainInterfaces = cached(plainInterfacesOf, reader, () => new Map());
  if (plainInterfaces.has(symbol)) return plainInterfaces.get(symbol);
  plainInterfaces.set(symbol, undefined); // Stays so if the interface extends itself.
  const nodes = typeDeclarationsOf(reader, symbol);
  const isPlain = (node: ast.Node): boolean =>
    ast.isInterfaceDeclaration(node) && node.members.every((member) => isPlainMember(reader, member));
  if (nodes.length === 0 || !nodes.every(isPlain)) return undefined;
  if (typeParametersOf(reader, symbol).length > 0 || builtinOf(reader, symbol)) return undefined;
  const bases: ts.Symbol[] = [];
  for (const node of nodes.flatMap(baseNodesOf)) {
    const base = symbolAt(reader, referencedName(node) ?? node);
    if (!base || !plainBasesOf(reader, base)) return undefined;
    bases.push(base);
  }
  plainInterfaces.set(symbol, bases);
  return bases;
}

/** An interface or class that is not generic. */
export function readInterface(reader: Reader, self: Declaration, symbol: ts.Symbol): Body {
  const nodes = typeDeclarationsOf(reader, symbol);
  const bases = plainBasesOf(reader, symbol);
  if (!bases) return reader.computed.body(reader, self, symbol);
  const members = nodes.flatMap((node) => (ast.isInterfaceDeclaration(node) ? [...node.members] : []));
  const references = bases.map((base) => declared(reader, base));
  return readPlainMembers(reader, references, members);
}
