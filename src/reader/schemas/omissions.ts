/** What schemas state and the generated code does not check. */
import type { Diagnostic } from '../../model/api.js';
import { cached, groupBy } from '../../model/cached.js';
import { compareText } from '../../model/compare.js';
import { diagnosticAt } from '../../model/position.js';
import { positionOf, type Reader } from '../program/context.js';
import { contentsOf, type Schema, type Source } from './schema.js';

const noted = new WeakMap<Reader, Source[]>();

export function noteOmissions(reader: Reader, omissions: readonly Source[]): void {
  cached(noted, reader, () => []).push(...omissions);
}

/** Notes all that C++ cannot check within a schema, and the checks that it could have made. */
export function noteAll(reader: Reader, schema: Schema): void {
  for (const { omissions, checks, form } of contentsOf(schema))
    noteOmissions(reader, [...omissions, ...checks, ...(form.kind === 'conversion' ? [form.source] : [])]);
}

/** A note for each place, and one that sums them up. */
export function omissionNotes(reader: Reader): Diagnostic[] {
  const byName = [...groupBy(noted.get(reader) ?? [], ({ name }) => name)]
    .map(([name, sources]) => ({ name, nodes: [...new Set(sources.map(({ node }) => node))] }))
    .sort((a, b) => b.nodes.length - a.nodes.length || compareText(a.name, b.name));
  if (byName.length === 0) return [];
  const list = byName.map(({ name, nodes }) => (nodes.length > 1 ? `${name} (${nodes.length})` : name)).join(', ');
  return [
    {
      severity: 'note',
      isSummary: true,
      message: `not carried over from schemas to C++: ${list}`,
      hint: '--verbose shows each place',
    },
    ...byName.flatMap(({ name, nodes }) =>
      nodes.map((node) => diagnosticAt('note', positionOf(reader, node), `not carried over: ${name}`)),
    ),
  ];
}
