/** What gives generated types the operators of json/reflection.hpp and json/operators.hpp. */
import type { Edition } from '../../model/edition.js';
import type { Definition } from '../../model/layout.js';
import type { Guard } from './guards.js';
import type { Lines } from './text.js';
import { absoluteName } from './types.js';

const isClass = ({ shape }: Definition): boolean => ['struct', 'wrapper', 'openEnum'].includes(shape.kind);
const isEnum = ({ shape }: Definition): boolean => shape.kind === 'enum';

const using = (namespace: string, operators: readonly string[]): string[] =>
  operators.map((operator) => `using ::ts2cpp::json::detail::${namespace}::operator${operator};`);

/** The declarations by which argument-dependent lookup finds the operators for the definitions of one namespace. */
export function offerOperators({ hasValueOperators }: Edition, definitions: readonly Definition[]): Lines {
  const hasClass = definitions.some(isClass);
  const values = [...(hasClass ? ['<', '>', '<=', '>='] : []), ...(hasClass || definitions.some(isEnum) ? ['<<'] : [])];
  return [
    ...using('comparisons', hasClass ? ['==', '!='] : []),
    ...using('value_operators', hasValueOperators ? values : []),
  ];
}

/** Turns them on for one type. That has a guard of its own, since a header of edition 1 may have defined the type. */
export function enableOperators({ hasValueOperators }: Edition, { definition, macro }: Guard): Lines {
  if (!hasValueOperators || !(isClass(definition) || isEnum(definition))) return [];
  const guard = `${macro}_OPERATORS`;
  const sort = isEnum(definition) ? 'ENUM' : 'CLASS';
  return [`#ifndef ${guard}`, `#define ${guard}`, `TS2CPP_${sort}_OPERATORS(${absoluteName(definition)})`, '#endif'];
}
