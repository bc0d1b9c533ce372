/** Where a file has annotations on types, and which of them stand where they can change nothing. */
import * as ast from 'typescript/ast';
import { isTypeTag, TYPE_TAGS } from '../../model/annotations.js';
import type { Diagnostic } from '../../model/api.js';
import { cached } from '../../model/cached.js';
import { diagnosticAt } from '../../model/position.js';
import { formatNamed, type Tag } from '../../model/schema.js';
import type { Reader } from '../program/context.js';
import { annotationOf, isValueMember, nameOf, textOfName, tupleElementOf } from '../program/nodes.js';
import { commentOf } from './comments.js';

/** Finds the candidates without a look at the syntax tree, which most files then never need. */
const TYPE_TAG = new RegExp(`@(${Object.values(TYPE_TAGS).flat().join('|')})(?![\\w-])`, 'g');
const FORMAT_ALIAS = /\btype(?=\s+(u?int(eger|\d+)|float)\s*=)/gi;
const FORMAT_LINE = /Format: (u?int|float|double)/g;

/** A node whose comment has tags about its type, or an alias whose name is a number format. */
export interface Annotation {
  host: ast.Node;
  tags: readonly Tag[];
}

const annotationsByFile = new WeakMap<ast.SourceFile, Annotation[]>();

function findAnnotations(reader: Reader, file: ast.SourceFile, offsets: readonly number[]): Annotation[] {
  const found: Annotation[] = [];
  let next = 0;
  const visit = (node: ast.Node): void => {
    if ((offsets[next] ?? Infinity) >= node.end) return;
    const host = (ast.isVariableStatement(node) && node.declarationList.declarations[0]) || node;
    const start = ast.skipTrivia(file.text, node.pos);
    const tags = (offsets[next] as number) < start ? commentOf(reader, host).tags.filter(isTypeTag) : [];
    if (tags.length > 0 || (ast.isTypeAliasDeclaration(node) && formatNamed(node.name.text, reader.edition)))
      found.push({ host, tags });
    while ((offsets[next] ?? Infinity) < start) next++;
    node.forEachChild(visit);
    while ((offsets[next] ?? Infinity) < node.end) next++;
  };
  file.forEachChild(visit);
  return found;
}

/** The annotations in one of the program's files, in source order. */
export function annotationsIn(reader: Reader, path: string): readonly Annotation[] {
  const text = reader.compiler.files.get(path)?.text ?? '';
  const patterns = [TYPE_TAG, FORMAT_ALIAS, ...(reader.edition.hasWireTypes ? [FORMAT_LINE] : [])];
  const offsets = patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(({ index }) => index));
  const file = offsets.length > 0 ? reader.program.getSourceFile(path) : undefined;
  offsets.sort((a, b) => a - b);
  return file ? cached(annotationsByFile, file, () => findAnnotations(reader, file, offsets)) : [];
}

/** The type that a host's annotations are about, unless it is not written, as in `age: z.number()`. */
export function annotatedNodeOf(host: ast.Node): ast.Node | undefined {
  if (ast.isTupleTypeNode(host.parent)) return tupleElementOf(host).type;
  const isMember = ast.isPropertySignatureDeclaration(host) || ast.isPropertyDeclaration(host);
  const isOther = ast.isTypeAliasDeclaration(host) || ast.isIndexSignatureDeclaration(host);
  const isMethod =
    ast.isMethodSignatureDeclaration(host) || ast.isMethodDeclaration(host) || ast.isGetAccessorDeclaration(host);
  const isValue = ast.isParameterDeclaration(host) || ast.isVariableDeclaration(host);
  return isMember || isOther || isValue || isMethod ? annotationOf(host) : undefined;
}

function whyStray(reader: Reader, host: ast.Node): string | undefined {
  if (annotatedNodeOf(host)) return undefined;
  if (isValueMember(host)) {
    const isLost = !reader.origins.has(host) && reader.origins.has(textOfName(nameOf(host)) ?? '');
    return isLost ? 'changes nothing: the member that is inferred from this one cannot be told' : undefined;
  }
  const isMisplaced = ast.isTypeNode(host) || ast.isExpression(host) || ast.isTypeParameterDeclaration(host);
  return isMisplaced || ast.isVariableDeclaration(host)
    ? 'changes nothing here: put it on a member or a type alias'
    : undefined;
}

/** A warning for each annotation in what was read that no type can have received. */
export function strayAnnotations(reader: Reader): Diagnostic[] {
  const isRead = (node: ast.Node): boolean =>
    reader.touched.has(node) || (!ast.isBlock(node) && !ast.isSourceFile(node) && isRead(node.parent));
  const paths = new Set([...reader.touched].map((node) => node.getSourceFile().fileName));
  return [...paths]
    .flatMap((path) => annotationsIn(reader, path))
    .flatMap(({ host, tags }) => {
      const cause = whyStray(reader, host);
      if (!cause || !isRead(host)) return [];
      return tags
        .filter(({ isImplied }) => !isImplied)
        .map(({ name, position }) => diagnosticAt('warning', position, `@${name} ${cause}`));
    });
}
