/** Graph walks. None recurses, since a schema may chain thousands of types. */

export type Edges<Node> = (node: Node) => readonly Node[];

/** The roots and all that they reach, each after what it leads to, cycles aside. */
export function postOrder<Node>(roots: Iterable<Node>, edgesOf: Edges<Node>, seen = new Set<Node>()): Node[] {
  const order: Node[] = [];
  const path: { node: Node; edges: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push({ node, edges: edgesOf(node)[Symbol.iterator]() });
  };
  for (const root of roots) {
    enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.edges.next();
      if (!next.done) enter(next.value);
      else order.push((path.pop() as typeof top).node);
    }
  }
  return order;
}

/** The strongly connected components of what the roots reach, each after those that it leads to (Kosaraju's method). */
export function components<Node>(roots: Iterable<Node>, edgesOf: Edges<Node>): Node[][] {
  const incoming = new Map<Node, Node[]>();
  const order = postOrder(roots, (node) => {
    const edges = edgesOf(node);
    for (const target of edges) if (!incoming.get(target)?.push(node)) incoming.set(target, [node]);
    return edges;
  });
  const seen = new Set<Node>();
  return order
    .reverse()
    .map((node) => postOrder([node], (each) => incoming.get(each) ?? [], seen))
    .filter((component) => component.length > 0)
    .reverse();
}

/** The components in which some path returns to its start. */
export function cycles<Node>(roots: Iterable<Node>, edgesOf: Edges<Node>): Node[][] {
  const isLoop = (node: Node): boolean => edgesOf(node).includes(node);
  return components(roots, edgesOf).filter((component) => component.length > 1 || component.some(isLoop));
}

/** The smallest set that has every node for which `holds`, given that set. Later nodes are tried first. */
export function leastFixedPoint<Node>(
  nodes: readonly Node[],
  holds: (node: Node, found: ReadonlySet<Node>) => boolean,
): Set<Node> {
  const found = new Set<Node>();
  for (
    let left = nodes.toReversed(), before = -1;
    found.size !== before;
    left = left.filter((node) => !found.has(node))
  ) {
    before = found.size;
    for (const node of left) if (holds(node, found)) found.add(node);
  }
  return found;
}
