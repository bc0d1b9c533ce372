/**
 * To the checker, `int64` is `number`, and an annotation is a comment. So it is also shown two marked programs, in which
 * each refined type is one that it can tell from all others, and carries through whatever it computes:
 *
 *   as written         type int64 = number
 *   primitive marks    type int64 = Mark7            an enum, which stays a primitive, but two of which do not intersect
 *   brand marks        type int64 = number & Brand7  which intersects, but passes for an object
 *
 * The program as written says what a type is. These say only which refinement a part of it has.
 */
import * as ast from 'typescript/ast';
import type * as ts from 'typescript/sync';
import { TYPE_TAGS } from '../../model/annotations.js';
import { cached, groupBy, once } from '../../model/cached.js';
import type { Edition } from '../../model/edition.js';
import { formatNamed, isIdFormat, type NumberFormat } from '../../model/schema.js';
import { hasInfer } from '../checker/mapped-types.js';
import { createReader, type Reader } from '../program/context.js';
import {
  childrenOf,
  nameOf,
  referencedName,
  textOfName,
  typeArgumentsOf,
  writtenAlternatives,
} from '../program/nodes.js';
import { type Annotation, annotatedNodeOf, annotationsIn } from '../syntax/annotations.js';

/** What a mark can be on. `object` includes arrays. */
export type Family = 'number' | 'string' | 'object';

/** Some of the annotations of one host, or the number format that it is named after. */
export interface Mark extends Annotation {
  id: number;
  /** The type that they are about. */
  node: ast.Node;
  families: readonly Family[];
  /** The format that the host is named after. */
  named?: NumberFormat;
}

interface Marking {
  marks: readonly Mark[];
  families: ReadonlySet<Family>;
  /** The types that are `@open`, which no mark carries. */
  open: readonly ast.Node[];
  /** The program with primitive marks and that with brands, if there are marks. */
  views: () => readonly Reader[];
  /** The nodes of the marked files, by those of the files as written. */
  counterparts: Map<ast.Node, ast.Node>;
}

const PREFIX = 'ts2cpp$';

/** `F` is the family of primitives, `M` the mark that replaces one, and `B` the brand for one that cannot be replaced. */
const WRAPPERS = `declare namespace ${PREFIX} {
  // Asked in place, it would narrow T to an object, which no primitive intersects with.
  type IsObject<T> = T extends object ? true : false;
  type Top<T, F, M, B> = T extends F
    ? IsObject<T> extends true ? T & B
      : number extends T ? M : string extends T ? M : T extends \`\${string & { text: 0 }}\` ? M
      : {} extends Record<T & PropertyKey, 0> ? T & B : T
    : T;
  type Deep<T, F, M, B> = T extends F ? Top<T, F, M, B>
    : T extends readonly (infer U)[]
      ? U[] extends T ? T extends unknown[] ? ${PREFIX}Items<T, U, F, M, B> : ${PREFIX}ReadonlyItems<T, U, F, M, B>
      : { [K in keyof T]: Deep<T[K], F, M, B> }
    : T extends ReadonlyMap<infer K, infer U> ? Map<K, Deep<U, F, M, B>>
    : T extends ReadonlySet<infer U> ? Set<Deep<U, F, M, B>>
    : T extends object
      ? {} extends Record<keyof T, 0> ? Record<string, T[keyof T]> extends Required<T> ? { [K in keyof T]: Deep<T[K], F, M, B> } : T : T
    : T;
  type Whole<T, W> = T extends readonly (infer U)[]
    ? U[] extends T ? IsBrand extends true ? T & W : T extends unknown[] ? ${PREFIX}List<T, U, W> : ${PREFIX}ReadonlyList<T, U, W> : T
    : T extends string | number | bigint ? T : IsObject<T> extends true ? T & W : T;
  // An array with a brand is mapped as an object. So an alias keeps its marks too, beside the array that it replaces.
  type ${PREFIX}Items<T, U, F, M, B> = Deep<U, F, M, B>[];
  type ${PREFIX}ReadonlyItems<T, U, F, M, B> = readonly Deep<U, F, M, B>[];
  type ${PREFIX}List<T, U, W> = U[];
  type ${PREFIX}ReadonlyList<T, U, W> = readonly U[];
}`;

/** Enums of one name and content are assignable to each other, so `uint8 extends int64` stays true. */
function declarationOf({ id }: Mark, isBrand: boolean): string {
  const [brand, text] = [`${PREFIX}Brand`, `${PREFIX}Text`];
  return `declare namespace ${PREFIX}${id} {
    enum ${PREFIX}Enum {} interface ${text} { text: 0 } interface ${brand} { brand${id}?: 0 } interface ${PREFIX}Whole {}
    type Number = ${isBrand ? `number & ${brand}` : `${PREFIX}Enum`};
    type String = ${isBrand ? `string & ${brand}` : `\`\${string & ${text}}\``};
  }`;
}

/** What to insert before and after the type of a mark. */
function wrappersOf({ id, families }: Mark): [before: string, after: string][] {
  const own = PREFIX + id;
  return families.map((family) => {
    if (family === 'object') return [`${PREFIX}.Whole<`, `, ${own}.${PREFIX}Whole>`];
    const kinds = family === 'number' ? `number | bigint, ${own}.Number` : `string, ${own}.String`;
    return [`${PREFIX}.${families.length > 1 ? 'Top' : 'Deep'}<`, `, ${kinds}, ${own}.${PREFIX}Brand>`];
  });
}

/** A wrapper around the `Tree[]` in `type Tree = number | Tree[]` would need what it defines. Its items have the mark anyway. */
function wrappedIn({ host, node }: Mark): ast.Node[] {
  const mentions = (part: ast.Node): boolean =>
    textOfName(referencedName(part)) === textOfName(nameOf(host)) || (part.forEachChild(mentions) ?? false);
  const isRecursive = ast.isTypeAliasDeclaration(host) && mentions(node);
  return isRecursive ? writtenAlternatives(node).filter((part) => !mentions(part)) : [node];
}

function markedText(text: string, marks: readonly Mark[]): string {
  const insertions = marks.flatMap((mark) =>
    wrappedIn(mark).flatMap((node) =>
      wrappersOf(mark).map(([before, after]) => ({ before, after, start: node.getStart(), end: node.end })),
    ),
  );
  const edits = [
    ...insertions.map(({ start, before }) => ({ at: start, text: before })).reverse(),
    ...insertions.map(({ end, after }) => ({ at: end, text: after })),
  ].sort((a, b) => a.at - b.at);
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.at, edit.at) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.at);
}

const ONLY_NUMBERS = /^(number|bigint|null|undefined|[\s|()[\]])*$/;

/** Whether a `@format` may make an id of a string. A mark on what is sure to have no string would only cost time. */
function mayMakeId({ tags }: Annotation, node: ast.Node, { hasWireTypes }: Edition): boolean {
  const isId = tags.some(({ name, text }) => name === 'format' && isIdFormat(text.split(/\s/)[0]));
  return hasWireTypes && isId && !ONLY_NUMBERS.test(node.getSourceFile().text.slice(node.getStart(), node.end));
}

function marksOn({ host, tags }: Annotation, edition: Edition): Omit<Mark, 'id'>[] {
  const node = annotatedNodeOf(host);
  if (!node || hasInfer(node)) return [];
  const isAlias = ast.isTypeAliasDeclaration(host);
  // The checker remembers the alias of these, and a wrapper would hide the arguments of a generic one.
  const isObject = isAlias && (ast.isMappedTypeNode(node) || ast.isTypeLiteralNode(node));
  if (isAlias && host.typeParameters && (isObject || ast.isTupleTypeNode(node))) return [];
  const named = isAlias ? formatNamed(host.name.text, edition) : undefined;
  const mark = (names: readonly string[], ...families: Family[]): Omit<Mark, 'id'>[] => {
    const own = tags.filter(({ name }) => names.includes(name));
    return own.length > 0 || (named && names === TYPE_TAGS.number) ? [{ host, node, tags: own, families, named }] : [];
  };
  return [
    ...mark(TYPE_TAGS.number, 'number'),
    ...mark([...TYPE_TAGS.string, ...(mayMakeId({ host, tags }, node, edition) ? ['format'] : [])], 'string'),
    ...(isObject ? [] : [...mark(TYPE_TAGS.object, 'object'), ...mark(TYPE_TAGS.custom, 'number', 'string', 'object')]),
  ];
}

function createView(reader: Reader, marks: readonly Mark[], files: Record<string, string>, isBrand: boolean): Reader {
  const { compiler, program } = reader;
  const prelude = `${compiler.folder}/ts2cpp-marks.d.ts`;
  const text = [
    WRAPPERS,
    `declare namespace ${PREFIX} { type IsBrand = ${isBrand} }`,
    ...marks.map((mark) => declarationOf(mark, isBrand)),
  ].join('\n');
  const rootFiles: string[] = [...program.getRootFileNames(), prelude];
  const { operation } = compiler.api.createSnapshot({
    createPrograms: [{ rootFiles, compilerOptions: program.getCompilerOptions() }],
    fileSystem: { kind: 'layer', files: { ...files, [prelude]: text } },
  });
  return createReader(reader, operation.createdPrograms[0]);
}

const markings = new WeakMap<Reader, Marking>();

/** The marks of a program. The marked programs are made only once a computed type needs them. */
export function markingOf(reader: Reader): Marking {
  return cached(markings, reader, () => {
    const all = [...reader.compiler.files.keys()].sort().flatMap((path) => annotationsIn(reader, path));
    const marks = all.flatMap((each) => marksOn(each, reader.edition)).map((mark, id) => ({ ...mark, id }));
    const open = all.flatMap(
      ({ host, tags }) => (tags.some(({ name }) => name === 'open') && annotatedNodeOf(host)) || [],
    );
    const views = once(() => {
      const byFile = [...groupBy(marks, ({ node }) => node.getSourceFile())];
      const files = Object.fromEntries(byFile.map(([file, own]) => [file.fileName, markedText(file.text, own)]));
      return marks.length > 0 ? [false, true].map((isBrand) => createView(reader, marks, files, isBrand)) : [];
    });
    return {
      marks,
      families: new Set(marks.flatMap(({ families }) => families)),
      open,
      views,
      counterparts: new Map(),
    };
  });
}

/** Whether a symbol is one of those that only the marked programs have. */
export function isMarker(symbol: ts.Symbol | undefined): symbol is ts.Symbol {
  return symbol?.name.startsWith(PREFIX) ?? false;
}

/** The mark that an enum or a brand stands for. */
export function markOf(reader: Reader, type: ts.Type): Mark | undefined {
  const symbol = type.getSymbol();
  return isMarker(symbol) ? markingOf(reader).marks[Number(symbol.getParent()?.name.slice(PREFIX.length))] : undefined;
}

/** A node of a marked file, without the wrappers that were put around it. */
export function unwrapped(node: ast.Node): ast.Node {
  const name = referencedName(node);
  const isWrapper = name && ast.isQualifiedName(name) && textOfName(name.left) === PREFIX;
  return isWrapper ? unwrapped(typeArgumentsOf(node)[0] as ast.Node) : node;
}

/** What stands in the place of a node in the marked programs, which have the same files: the node, or its wrapper. */
export function counterpartOf(reader: Reader, node: ast.Node): ast.Node {
  const { views, counterparts } = markingOf(reader);
  if (ast.isSourceFile(node)) return views()[0]?.program.getSourceFile(node.fileName) as ast.Node;
  if (!counterparts.has(node)) {
    const marked = childrenOf(unwrapped(counterpartOf(reader, node.parent)));
    for (const [index, child] of childrenOf(node.parent).entries()) counterparts.set(child, marked[index] as ast.Node);
  }
  return counterparts.get(node) as ast.Node;
}
