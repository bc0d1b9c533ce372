/** What tells definitions apart, and does not yet show in their shapes. */
import type { Definition } from '../../model/layout.js';
import { findTag, type ObjectBody } from '../../model/schema.js';
import type { Planner } from '../planner.js';

export interface Traits {
  /** Where the members or literals of a definition are written. Empty if that is unknown. */
  originOf(definition: Definition): string;
  /** The defaults of its members, which are applied last of all. */
  defaultsOf(definition: Definition): string;
}

export function traitsOf(planner: Planner): Traits {
  const bodies = new Map<Definition, ObjectBody>();
  const origins = new Map(planner.enumOrigins);
  for (const [{ body, site, position }, definition] of planner.definitions) {
    if (body.kind !== 'object') continue;
    bodies.set(definition, body);
    origins.set(definition, body.origins ?? (site ? [`${position.source.path} ${position.offset}`] : []));
  }
  return {
    originOf: (definition) => (origins.get(definition) ?? []).toSorted().join(),
    defaultsOf: (definition) => {
      const { shape } = definition;
      const fields = shape.kind === 'struct' ? shape.fields : [];
      const required = new Set(fields.flatMap(({ key, presence }) => (presence === 'required' ? [key] : [])));
      const defaults = (bodies.get(definition)?.members ?? []).flatMap(({ key, comment }) => {
        const tag = required.has(key) ? undefined : findTag(comment, 'default');
        return tag ? [key, tag.text] : [];
      });
      return JSON.stringify(defaults);
    },
  };
}
