/** A C++ alias is no type of its own, so `parse<Ports>()` could not know what `Ports` demands. This makes it one. */
import { type CppType, type Definition, partsOfCppType } from '../../model/layout.js';
import { postOrder } from '../graph.js';
import { namedBy } from '../references.js';

const WRAPPED: readonly CppType['kind'][] = ['array', 'map', 'tuple', 'variant', 'nullable', 'bytes'];

/** Whether reading a type takes more than its C++ type tells. */
function hasRules(type: CppType): boolean {
  if (type.constraints) return true;
  if (type.kind === 'number') return type.wire !== undefined;
  if (type.kind === 'map' && (type.keys || type.signatures)) return true;
  if (type.kind !== 'named') return partsOfCppType(type).some(hasRules);
  return type.definition.shape.kind === 'alias' && hasRules(type.definition.shape.type);
}

/** What a name stands for, with the constraints of each name on the way. */
export function spelledOut(whole: CppType): CppType {
  const entered = new Set<Definition>();
  let type = whole;
  while (type.kind === 'named' && !entered.has(type.definition)) {
    const { definition, constraints } = type;
    const { shape } = definition;
    if (shape.kind !== 'alias' && shape.kind !== 'wrapper') break;
    entered.add(definition);
    type = constraints
      ? { ...shape.type, constraints: [...(shape.type.constraints ?? []), ...constraints] }
      : shape.type;
  }
  return type;
}

/** Recursive aliases must have been wrapped. An alias that only holds wrapped ones stays an alias. */
export function wrapConstrainedAliases(definitions: readonly Definition[]): void {
  const isAlias = ({ shape }: Definition): boolean => shape.kind === 'alias';
  for (const definition of postOrder(definitions.filter(isAlias), (each) => namedBy(each).filter(isAlias))) {
    const { shape } = definition;
    if (shape.kind !== 'alias' || !hasRules(shape.type)) continue;
    const type = spelledOut(shape.type);
    if (WRAPPED.includes(type.kind)) definition.shape = { kind: 'wrapper', type, isConstrained: true };
  }
}
