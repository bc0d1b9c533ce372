/** The types that a whole document is meant to be. */
import type { Definition } from '../model/layout.js';
import { isMethodsShape } from '../model/methods.js';
import { components } from './graph.js';
import { namedBy } from './references.js';

/** The exported types of data that no other one contains or extends. Types that contain each other all count. */
export function topTypesOf(exports: readonly Definition[]): Definition[] {
  const types = [...new Set(exports)].filter(({ shape }) => shape.kind !== 'constant' && !isMethodsShape(shape));
  const partsOf = (each: Definition): Definition[] => [...each.companions, ...namedBy(each)];
  const used = new Set<Definition>();
  for (const component of components(types, partsOf)) {
    const members = new Set(component);
    for (const part of component.flatMap(partsOf)) if (!members.has(part)) used.add(part);
  }
  return types.filter((each) => !used.has(each));
}
