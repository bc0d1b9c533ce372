/** The cheapest set of edges whose removal leaves a graph without cycles. */
import { cached } from '../../model/cached.js';

export interface Edge<Node> {
  from: Node;
  to: Node;
  cost: number;
}

/** The problem is NP-hard, so the search for better than the first answer stops after looking at this many edges. */
const SEARCH_BUDGET = 2_000_000;

type Graph<Node> = ReadonlyMap<Node, readonly Edge<Node>[]>;

/** Edges between the same two nodes are cut together or not at all, so they count as one. */
function graphOf<Node>(edges: readonly Edge<Node>[]): Graph<Node> {
  const graph = new Map<Node, Edge<Node>[]>();
  for (const edge of edges) {
    const outgoing = cached(graph, edge.from, () => []);
    const twin = outgoing.find(({ to }) => to === edge.to);
    if (twin) twin.cost += edge.cost;
    else outgoing.push({ ...edge });
  }
  return graph;
}

/** The shortest cycle through `first` that avoids the cut. */
function cycleThrough<Node>(
  graph: Graph<Node>,
  first: Edge<Node>,
  cut: ReadonlySet<Edge<Node>>,
): Edge<Node>[] | undefined {
  const arrivals = new Map([[first.to, first]]);
  for (const node of arrivals.keys()) {
    if (node === first.from) {
      const cycle = [arrivals.get(node) as Edge<Node>];
      for (let edge = cycle[0] as Edge<Node>; edge !== first; cycle.push(edge))
        edge = arrivals.get(edge.from) as Edge<Node>;
      return cycle;
    }
    for (const edge of graph.get(node) ?? []) if (!cut.has(edge) && !arrivals.has(edge.to)) arrivals.set(edge.to, edge);
  }
  return undefined;
}

/** The local-ratio method of Demetrescu and Finocchi. No edge of its answer can be spared. */
function goodCut<Node>(graph: Graph<Node>, edges: readonly Edge<Node>[]): Set<Edge<Node>> {
  const left = new Map(edges.map((edge) => [edge, edge.cost]));
  const cut = new Set<Edge<Node>>();
  for (const first of edges)
    while (!cut.has(first)) {
      const cycle = cycleThrough(graph, first, cut);
      if (!cycle) break;
      const least = cycle.reduce((lowest, edge) => Math.min(lowest, left.get(edge) ?? 0), Infinity);
      for (const edge of cycle) left.set(edge, (left.get(edge) ?? 0) - least);
      cut.add(cycle.findLast((edge) => left.get(edge) === 0) as Edge<Node>);
    }
  for (const edge of [...cut].sort((a, b) => b.cost - a.cost)) {
    cut.delete(edge);
    if (cycleThrough(graph, edge, cut)) cut.add(edge);
  }
  return cut;
}

/** The edges to cut. It is the cheapest cut unless the graph is too tangled to search, and then one without spares. */
export function cheapestCut<Node>(allEdges: readonly Edge<Node>[]): Edge<Node>[] {
  const graph = graphOf(allEdges);
  const edges = [...graph.values()].flat();
  let best = [...goodCut(graph, edges)];
  let bestCost = best.reduce((sum, edge) => sum + edge.cost, 0);
  let budget = SEARCH_BUDGET;
  const cut = new Set<Edge<Node>>();
  // Some edge of every cycle must go. The edges before `from` are on no cycle any more; those in `kept` have been tried.
  const search = (from: number, cost: number, kept: ReadonlySet<Edge<Node>>): void => {
    for (let at = from; at < edges.length; ++at) {
      const first = edges[at] as Edge<Node>;
      budget -= edges.length;
      if (budget < 0) return;
      const cycle = cut.has(first) ? undefined : cycleThrough(graph, first, cut);
      if (!cycle) continue;
      const tried = new Set(kept);
      for (const edge of cycle) {
        if (tried.has(edge) || cost + edge.cost >= bestCost) continue;
        cut.add(edge);
        search(at, cost + edge.cost, tried);
        cut.delete(edge);
        tried.add(edge);
      }
      return;
    }
    [best, bestCost] = [[...cut], cost];
  };
  search(0, 0, new Set());
  return best;
}
