/** `--type components.schemas.Boat`, which stands for `export type Boat = components['schemas']['Boat']`. */
import * as ast from 'typescript/ast';
import { annotated } from '../model/annotations.js';
import type { Diagnostic } from '../model/api.js';
import { cached } from '../model/cached.js';
import { type Declaration, type Export, isNullish, type Member, type Type } from '../model/schema.js';
import { toPascalCase } from '../model/words.js';
import { TYPE_FLAGS, typeDeclarationsOf, typeParametersOf } from './checker/symbols.js';
import type { Reader } from './program/context.js';
import { baseNodesOf, nameOf, textOfName } from './program/nodes.js';
import { isSelected } from './roots.js';
import { applySchemas } from './schemas/index.js';
import type { ExportedSymbol } from './syntax/exports.js';
import { bodyOf, declare } from './types/registry.js';
import { declared } from './types/written/declarations.js';
import { isPlainMember, plainMember } from './types/written/interfaces.js';
import { objectNodeOf } from './types/written/lookups.js';

/** The members of an object by key. Each is read only if it is asked for, so that its neighbours' errors do not count. */
type Members = ReadonlyMap<string, { read(): Member; inner(): Members }>;

function membersOfType(reader: Reader, type: Type): Members {
  const [only, ...others] = type.kind === 'union' ? type.alternatives.filter((each) => !isNullish(each)) : [];
  if (only && others.length === 0) return membersOfType(reader, only);
  if (type.kind === 'reference') applySchemas(reader, type.target);
  const body = type.kind === 'reference' ? bodyOf(reader, type.target) : undefined;
  if (body?.kind === 'alias') return membersOfType(reader, body.type);
  const members = body?.kind === 'object' ? body.members : [];
  return new Map(
    members.map((each) => [each.key, { read: () => each, inner: () => membersOfType(reader, each.type) }]),
  );
}

/** Undefined unless syntax alone tells them. */
function membersOfNode(reader: Reader, node: ast.InterfaceDeclaration | ast.TypeLiteralNode): Members | undefined {
  if (!node.members.every((member) => isPlainMember(reader, member))) return undefined;
  const entries = node.members.filter(ast.isPropertySignatureDeclaration).map((member) => {
    const read = (): Member => plainMember(reader, member);
    const inner = (): Members => {
      const object = objectNodeOf(reader, member.type);
      return (object && membersOfNode(reader, object)) ?? membersOfType(reader, read().type);
    };
    return [textOfName(nameOf(member)) as string, { read, inner }] as const;
  });
  return new Map(entries);
}

function membersOfExport(reader: Reader, { symbol }: ExportedSymbol): Members {
  const [only, ...others] = typeDeclarationsOf(reader, symbol);
  const isPlain = only && others.length === 0 && ast.isInterfaceDeclaration(only) && baseNodesOf(only).length === 0;
  return (isPlain && membersOfNode(reader, only)) || membersOfType(reader, declared(reader, symbol));
}

/** The member at a dotted path, whose keys may have dots of their own. Else what is wrong with it. */
function follow(members: Members, passed: string, rest: string): Member | Diagnostic {
  const found = members.get(rest);
  if (found) return found.read();
  const [key] = [...members.keys()].filter((each) => rest.startsWith(`${each}.`)).sort((a, b) => b.length - a.length);
  const inner = key === undefined ? undefined : members.get(key)?.inner();
  if (key !== undefined && inner) return follow(inner, `${passed}.${key}`, rest.slice(key.length + 1));
  const [missing = ''] = rest.split('.');
  const letters = (text: string): string => toPascalCase(text).toLowerCase();
  const near = [...members.keys()].find((each) => letters(each) === letters(missing));
  const message = `--type: '${passed}' has no member '${missing}'`;
  return { severity: 'error', message, ...(near !== undefined && { hint: `did you mean '${near}'?` }) };
}

export interface Picker {
  /** The values of `--type` that lead into a type. */
  names: ReadonlySet<string>;
  aliases: readonly Declaration[];
  errors: readonly Diagnostic[];
  /** The aliases into the types that one file exports. */
  exportsAmong(symbols: readonly ExportedSymbol[]): Export[];
}

/** Makes an alias for each name that is no export's, but leads from one into its members. It is named by its last key. */
export function createPicker(reader: Reader, types: readonly string[], all: readonly ExportedSymbol[]): Picker {
  const names = new Set<string>();
  const errors: Diagnostic[] = [];
  const picks = new Map<string, { name: string; member: Member; root: ExportedSymbol; declaration: Declaration }>();
  const isRootOf = (name: string, { path, symbol }: ExportedSymbol): boolean =>
    name.startsWith(`${path.join('.')}.`) &&
    !!(symbol.flags & TYPE_FLAGS) &&
    typeParametersOf(reader, symbol).length === 0;
  for (const name of reader.edition.hasChosenNames ? new Set(types.toSorted()) : []) {
    const root = all.some((each) => isSelected(each, name)) ? undefined : all.findLast((each) => isRootOf(name, each));
    if (!root) continue;
    names.add(name);
    const start = root.path.join('.');
    const member = follow(membersOfExport(reader, root), start, name.slice(start.length + 1));
    if ('severity' in member) {
      errors.push(member);
      continue;
    }
    const { key, comment, position, site } = member;
    const scope = root.path.slice(0, -1);
    const path = [...scope, toPascalCase(key)].join('.');
    const type = annotated(member.type, comment, () => site);
    const namesake = all.find((each) => each.path.join('.') === path && each.symbol.flags & TYPE_FLAGS);
    const exported = namesake && declared(reader, namesake.symbol).target;
    const pick = cached(picks, path, () => {
      const head = { name: toPascalCase(key), scope, position, comment: { lines: comment.lines, tags: [] } };
      const declaration =
        exported ?? declare(reader, { ...head, origin: 'declared' }, () => ({ kind: 'alias', type })).target;
      return { name, member, root, declaration };
    });
    // The file may have that very alias.
    const body = exported && bodyOf(reader, exported);
    const isMeant = (given: Type): boolean =>
      given === member.type || (given.kind === 'union' && !!given.comment && given.alternatives[0] === member.type);
    const isTaken = exported && !(body?.kind === 'alias' && isMeant(body.type));
    if (isTaken || pick.member.type !== member.type) {
      const rival = isTaken ? 'an exported type' : `--type ${pick.name}`;
      const message = `--type ${name} would be named '${path}', as ${rival} is`;
      errors.push({ severity: 'error', message, hint: 'export an alias of it under another name' });
    }
  }
  const exportsAmong = (symbols: readonly ExportedSymbol[]): Export[] =>
    [...picks]
      .filter(([, { root }]) => symbols.some(({ symbol }) => symbol === root.symbol))
      .map(([path, { declaration }]) => ({
        path: path.split('.'),
        declaration,
        position: declaration.position,
        isAskedFor: true,
      }));
  return { names, aliases: [...picks.values()].map(({ declaration }) => declaration), errors, exportsAmong };
}
