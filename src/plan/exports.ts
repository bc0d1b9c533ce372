/** The definitions that each listed file offers. */
import { cached } from '../model/cached.js';
import type { CppType, Definition, Value } from '../model/layout.js';
import { diagnosticAt } from '../model/position.js';
import { type Export, formatOfBigInt, type LiteralType, type Unit } from '../model/schema.js';
import { cppNameOf } from './annotations.js';
import { define, docOf, type Naming, type Planner } from './planner.js';
import { typeOfLiteral } from './structs.js';
import { definitionOf } from './types.js';
import { valueFor } from './values.js';

/** A whole number is an integer, so that it can label a `case` or be an error code. */
function constantShape(planner: Planner, literal: LiteralType): Definition['shape'] | undefined {
  const { exact, enumerator } = literal;
  const isWhole = exact !== undefined || (!enumerator && Number.isSafeInteger(literal.value));
  const format = formatOfBigInt(exact ?? 0n) ?? 'integer';
  const type: CppType = isWhole ? { kind: 'number', format } : typeOfLiteral(planner, literal);
  const value: Value | undefined = valueFor(type, exact ?? literal.value);
  return value && { kind: 'constant', type, value };
}

/** Whether a constant has become an enumerator of the alias that shares its namespace's name. */
function isEnumerator(planner: Planner, unit: Unit, constant: Export): boolean {
  const owner = constant.path.slice(0, -1).join('.');
  const alias =
    owner &&
    unit.exports.find(({ path, declaration }) => declaration.body.kind === 'alias' && path.join('.') === owner);
  if (!alias || planner.formless.has(alias.declaration)) return false;
  const { shape } = definitionOf(planner, alias.declaration);
  const known = shape.kind === 'openEnum' ? shape.known.shape : shape;
  return known.kind === 'enum' && known.enumerators.some(({ label }) => label === constant.path.at(-1));
}

function definitionForExport(planner: Planner, unit: Unit, exported: Export): Definition | undefined {
  const { declaration, path, position } = exported;
  const isOwnName = path.join('.') === [...declaration.scope, declaration.name].join('.');
  const name = (isOwnName ? cppNameOf(planner, declaration.comment) : undefined) ?? (path.at(-1) as string);
  const naming: Naming = { origin: 'declared', name, scope: path.slice(0, -1), isExported: true };
  if (declaration.body.kind === 'constant') {
    const shape = isEnumerator(planner, unit, exported) ? undefined : constantShape(planner, declaration.body.literal);
    return shape && define(planner, naming, declaration.position, docOf(declaration.comment), shape);
  }
  const definition = definitionOf(planner, declaration);
  if (!isOwnName) return define(planner, naming, position, [], { kind: 'alias', type: { kind: 'named', definition } });
  planner.namings.set(definition, naming);
  return definition;
}

/**
 * The definitions of each unit's exports, and of all that they reach. `named` has the dotted names that were asked for
 * one by one, which it is an error to pass over.
 */
export function lowerExports(planner: Planner, units: readonly Unit[], named: readonly string[]): Definition[][] {
  const made = new Map<Export['declaration'], Map<string, Definition | undefined>>();
  const roots = units.map((unit) =>
    unit.exports.flatMap((exported) => {
      const name = exported.path.join('.');
      if (planner.formless.has(exported.declaration)) {
        const message = `'${name}' is passed over: it has no JSON form`;
        planner.diagnostics.push(
          diagnosticAt(named.includes(name) || exported.isAskedFor ? 'error' : 'note', exported.position, message),
        );
        return [];
      }
      const byName = cached(made, exported.declaration, () => new Map());
      return cached(byName, name, () => definitionForExport(planner, unit, exported)) ?? [];
    }),
  );
  // Filling a struct may queue more of them.
  for (const fill of planner.structsToFill) fill();
  return roots;
}
