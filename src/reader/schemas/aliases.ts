/** `export type Address = z.infer<typeof address>` is the type wherever `address` is used. */
import * as ast from 'typescript/ast';
import { isTypeTag } from '../../model/annotations.js';
import { cached } from '../../model/cached.js';
import type { Declaration, Reference } from '../../model/schema.js';
import { symbolDeclaredBy } from '../checker/symbols.js';
import type { Reader } from '../program/context.js';
import { childrenOf, modifiersOf, textOfName } from '../program/nodes.js';
import { commentOf } from '../syntax/comments.js';
import { declared } from '../types/written/declarations.js';
import { homeOf } from './calls/evaluate.js';
import { inferenceOf, type Side } from './inferences.js';
import { contentsOf, lineageOf, type Schema } from './schema.js';

type AliasNode = ast.TypeAliasDeclaration | ast.InterfaceDeclaration;

/** After these, the input may be of any type. */
const WIDENS_INPUT = /^(coerce\.|preprocess$|catch$)/;

const indexes = new WeakMap<Reader, Map<ast.SourceFile, Map<Schema, AliasNode[]>>>();

function exportedAliasesIn(block: ast.Node): AliasNode[] {
  const statements = childrenOf(block);
  const listed = statements
    .filter(ast.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) =>
      exportClause && ast.isNamedExports(exportClause) && !moduleSpecifier ? exportClause.elements : [],
    )
    .map(({ propertyName, name }) => textOfName(propertyName ?? name));
  return statements.flatMap((node) => {
    if (ast.isModuleDeclaration(node) || ast.isModuleBlock(node)) return exportedAliasesIn(node);
    if (!ast.isTypeAliasDeclaration(node) && !ast.isInterfaceDeclaration(node)) return [];
    return modifiersOf(node) & ast.ModifierFlags.Export || listed.includes(node.name.text) ? [node] : [];
  });
}

const hasQuery = (node: ast.Node): boolean => ast.isTypeQueryNode(node) || (node.forEachChild(hasQuery) ?? false);

function indexOf(reader: Reader, file: ast.SourceFile): Map<Schema, AliasNode[]> {
  return cached(
    cached(indexes, reader, () => new Map()),
    file,
    () => {
      const index = new Map<Schema, AliasNode[]>();
      for (const node of exportedAliasesIn(file).filter(hasQuery)) {
        const inference = inferenceOf(reader, node);
        // The annotations of an alias are not those of every use of its schema.
        if (inference?.isWhole && !commentOf(reader, node).tags.some(isTypeTag))
          cached(index, inference.schema, () => []).push(node);
      }
      return index;
    },
  );
}

/**
 * The alias of a schema, or of one that has its type, other than `except`. It is looked for beside the schema and in
 * `file`, where the type that is being read is declared, so that it does not matter which files a run started from.
 */
export function aliasOf(
  reader: Reader,
  schema: Schema,
  side: Side | undefined,
  file: ast.SourceFile,
  except?: Declaration,
): Reference | undefined {
  // The alias of an optional schema would make a member optional that `required()` has not left so.
  for (const each of lineageOf(schema).filter(({ isOptional }) => !isOptional)) {
    const nodes = [homeOf(each) ?? file, file].flatMap((place) => indexOf(reader, place).get(each) ?? []);
    const onSide = (wanted: Side | undefined): AliasNode | undefined =>
      nodes.find((node) => inferenceOf(reader, node)?.side === wanted);
    const isAlike =
      nodes.length > 0 &&
      contentsOf(each).every(
        ({ form, omissions }) =>
          form.kind !== 'conversion' &&
          form.kind !== 'opaque' &&
          !omissions.some(({ name }) => WIDENS_INPUT.test(name)),
      );
    const node = isAlike ? (onSide('output') ?? nodes[0]) : onSide(side);
    const alias = node && declared(reader, symbolDeclaredBy(reader, node));
    if (alias && alias.target !== except) return alias;
  }
  return undefined;
}
