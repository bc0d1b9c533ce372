/** Changes to definitions that have been made already. */
import { type CppType, type Definition, mapParts, withSynonyms } from '../../model/layout.js';
import type { CppMethod } from '../../model/methods.js';
import type { Planner } from '../planner.js';
import { namedBy } from '../references.js';

export const named = (definition: Definition): CppType => ({ kind: 'named', definition });

export function isInline(planner: Planner, definition: Definition): boolean {
  return planner.namings.get(definition)?.origin === 'inline';
}

/** Replaces each whole type that a definition is made of. */
export function rewriteTypes({ shape }: Definition, replace: (type: CppType) => CppType): void {
  const rewriteMethod = ({ parameters, result }: CppMethod): void => {
    for (const payload of result ? [...parameters, result] : parameters) payload.type = replace(payload.type);
  };
  if (shape.kind === 'struct') {
    for (const field of shape.fields) if (field.constant === undefined) field.type = replace(field.type);
    shape.additional &&= replace(shape.additional);
  } else if (shape.kind === 'alias' || shape.kind === 'wrapper') shape.type = replace(shape.type);
  else if (shape.kind === 'method') rewriteMethod(shape.method);
  else if (shape.kind === 'service') shape.methods.forEach(rewriteMethod);
}

/** A type in which each definition that has a successor gives way to it. */
export function redirected(type: CppType, successorOf: (definition: Definition) => Definition | undefined): CppType {
  if (type.kind !== 'named') return mapParts(type, (part) => redirected(part, successorOf));
  const definition = successorOf(type.definition);
  return definition ? { ...type, definition } : type;
}

/** Takes definitions away, and lets all that named one name its successor. */
export function supersede({ namings }: Planner, successors: ReadonlyMap<Definition, Definition>): void {
  if (successors.size === 0) return;
  for (const gone of [...successors.keys()].flatMap(withSynonyms)) namings.delete(gone);
  for (const definition of namings.keys()) {
    rewriteTypes(definition, (type) => redirected(type, (each) => successors.get(each)));
    definition.companions = definition.companions.map((each) => successors.get(each) ?? each);
  }
}

/** Turns each copy into an alias of its original. The names of the places inside a copy stay on offer with it. */
export function retire(planner: Planner, originals: ReadonlyMap<Definition, Definition>): void {
  for (const [copy, original] of originals) {
    const inner = namedBy(copy).filter((each) => each !== copy && planner.namings.get(each)?.origin !== 'declared');
    copy.companions = [...new Set([...copy.companions, ...inner])];
    copy.shape = { kind: 'alias', type: named(original) };
  }
}

/** A new alias that stands right below a definition. It is yet to be named. */
export function synonymOf(definition: Definition): Definition {
  const shape = { kind: 'alias', type: named(definition) } as const;
  const synonym: Definition = { name: '', scope: [], doc: [], position: definition.position, shape, companions: [] };
  definition.synonyms = [...(definition.synonyms ?? []), synonym];
  return synonym;
}
