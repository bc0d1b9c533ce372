import { block, docComment, type Lines, paragraphs } from './text.js';
import { sharedDepth } from './types.js';

export interface Scoped {
  scope: readonly string[];
  lines: Lines;
}

export interface NamespaceStyle {
  /** Whether a blank line parts each item from the next. */
  spaced: boolean;
  /** Doc comments by namespace. Each is taken out once it has been printed. */
  docs?: Map<string, readonly string[]>;
}

/** Items in their order, with each run of neighbours inside the namespaces that they share. */
export function inNamespaces(items: readonly Scoped[], style: NamespaceStyle, depth = 0): Lines {
  const groups: Lines[] = [];
  for (let start = 0, end = 1; start < items.length; start = end++) {
    const { scope, lines } = items[start] as Scoped;
    if (scope.length === depth) {
      groups.push(lines);
      continue;
    }
    let shared = scope.length;
    for (let next = items[end]; next && sharedDepth(scope, next.scope) > depth; next = items[++end])
      shared = Math.min(shared, sharedDepth(scope, next.scope));
    const key = scope.slice(0, shared).join('::');
    const doc = docComment(style.docs?.get(key) ?? []);
    style.docs?.delete(key);
    groups.push([
      ...doc,
      ...block(
        `namespace ${scope.slice(depth, shared).join('::')}`,
        inNamespaces(items.slice(start, end), style, shared),
      ),
    ]);
  }
  return style.spaced ? paragraphs(groups) : groups.flat();
}
