import type { Diagnostic } from '../model/api.js';
import { diagnosticAt } from '../model/position.js';
import { type Declaration, partsOf, type Type } from '../model/schema.js';
import { postOrder } from './graph.js';
import { contentsOf } from './json-forms.js';

/** The later passes recurse through arrays, unions and aliases, and so do C++ compilers. */
const MAX_NESTING = 400;

/** Each object that is written within another has a name made of the whole path to it. */
const MAX_INLINE_DEPTH = 2000;

function innerTypes(type: Type): readonly Type[] {
  if (type.kind !== 'reference') return partsOf(type);
  const { body } = type.target;
  if (body.kind === 'alias') return [body.type];
  return body.kind === 'object' && body.index && body.members.length === 0 ? [body.index] : [];
}

/** An error for the first declaration whose types nest past the limit. */
export function nestingError(declarations: readonly Declaration[]): Diagnostic | undefined {
  // A declaration is reached after the one that it is written in.
  const levels = new Map<Declaration | undefined, number>();
  for (const declaration of declarations) {
    levels.set(declaration, (levels.get(declaration.site?.parent) ?? 0) + 1);
    if ((levels.get(declaration) ?? 0) <= MAX_INLINE_DEPTH) continue;
    const message = `this type is nested too deeply: more than ${MAX_INLINE_DEPTH} objects are written within each other`;
    return diagnosticAt('error', declaration.position, message, 'put an interface on the way');
  }
  const depths = new Map<Type, number>();
  const seen = new Set<Type>();
  for (const declaration of declarations)
    for (const type of postOrder(contentsOf(declaration), innerTypes, seen)) {
      const depth = innerTypes(type).reduce((deepest, inner) => Math.max(deepest, depths.get(inner) ?? 0), 0) + 1;
      depths.set(type, depth);
      if (depth <= MAX_NESTING) continue;
      const message = `this type is nested too deeply: more than ${MAX_NESTING} arrays, unions and aliases`;
      return diagnosticAt('error', declaration.position, message, 'put an interface on the way');
    }
  return undefined;
}
