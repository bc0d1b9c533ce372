/** What the constructor of a RequestType or NotificationType is given, which a declaration file leaves out. */

import { existsSync } from 'node:fs';
import * as ast from 'typescript/ast';
import { cached } from '../../model/cached.js';
import { checkedTypeOf, type Reader } from '../program/context.js';
import { literalValueOf } from '../program/nodes.js';

export interface Construction {
  method?: string;
  isByPosition: boolean;
}

/** What is assigned to each name, such as `Ping.type`. */
type Assignments = Map<string, ast.Node[]>;

const DECLARATION_FILE = /\.d\.([cm]?)ts$/;

const scripts = new WeakMap<ast.SourceFile, Assignments>();

/** `Ping.type` for `exports.Ping.type`. */
function dottedName(node: ast.Node): string {
  if (ast.isIdentifier(node)) return node.text;
  return ast.isPropertyAccessExpression(node)
    ? `${dottedName(node.expression)}.${node.name.text}`.replace(/^exports\./, '')
    : '';
}

/** The assignments in the JavaScript that a declaration file describes, which is parsed and never run. */
function assignmentsBeside(reader: Reader, declarations: ast.SourceFile): Assignments {
  const found: Assignments = new Map();
  const script = declarations.fileName.replace(DECLARATION_FILE, '.$1js');
  if (!existsSync(script)) return found;
  const waiting: ast.Node[] = [reader.compiler.api.createSourceFileFromFile(script).sourceFile];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (ast.isVariableDeclaration(node) && node.initializer)
      cached(found, dottedName(node.name), () => []).push(node.initializer);
    else if (ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.EqualsToken)
      cached(found, dottedName(node.left), () => []).push(node.right);
    node.forEachChild((child) => void waiting.push(child));
  }
  return found;
}

/** Undefined if there are several, as where two namespaces have one name. */
const sole = <T>(items: readonly T[]): T | undefined => (items.length === 1 ? items[0] : undefined);

function constructionBy(made: ast.NewExpression, valueOfName: (name: ast.Node) => unknown): Construction {
  const [name, structure] = made.arguments ?? [];
  const method = name && (literalValueOf(name) ?? valueOfName(name));
  return {
    method: typeof method === 'string' ? method : undefined,
    isByPosition: structure !== undefined && /(^|\.)byPosition$/.test(dottedName(structure)),
  };
}

/** How a constant is made, by its own initializer or by the script beside its declaration file, where it is `name`. */
export function constructionOf(reader: Reader, node: ast.VariableDeclaration, name: string): Construction | undefined {
  if (node.initializer && ast.isNewExpression(node.initializer))
    return constructionBy(node.initializer, (argument) => {
      const type = checkedTypeOf(reader, argument);
      return type.isLiteralType() ? type.value : undefined;
    });
  const file = node.getSourceFile();
  if (!DECLARATION_FILE.test(file.fileName)) return undefined;
  const assignments = cached(scripts, file, () => assignmentsBeside(reader, file));
  const made = sole(assignments.get(name)?.filter(ast.isNewExpression) ?? []);
  const valueOfName = (argument: ast.Node): unknown =>
    sole((assignments.get(dottedName(argument)) ?? []).flatMap((each) => literalValueOf(each) ?? []));
  return made && constructionBy(made, valueOfName);
}
