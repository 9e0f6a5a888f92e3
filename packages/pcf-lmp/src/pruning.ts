import type { EdgeList } from './edge-list.js';
import type { Growth } from './growth.js';

export interface PrunedForest {
  /** The points of each tree, in depth-first order. */
  readonly trees: number[][];
  /** By point: the one before it on the way from its tree's first point. */
  readonly parents: Int32Array;
}

/** In the tree of each of `roots`, keeps the subtree that maximises twice its penalties less its cost. */
export function prune(
  growth: Growth,
  edges: EdgeList,
  roots: Int32Array,
  penalties: Float64Array,
): PrunedForest {
  const n = penalties.length;
  const firstArc = new Int32Array(n).fill(-1);
  const nextArc = new Int32Array(2 * growth.merges);
  for (let arc = 0; arc < nextArc.length; arc++) {
    const point = edges.ends[2 * growth.mergeEdges[arc >> 1] + (arc & 1)];
    nextArc[arc] = firstArc[point];
    firstArc[point] = arc;
  }

  const parents = new Int32Array(n).fill(-1);
  const costs = new Float64Array(n);
  const worth = penalties.map((penalty) => 2 * penalty);
  const kept = new Uint8Array(n);
  const depthFirst = (root: number): number[] => {
    const order: number[] = [];
    for (const stack = [root]; stack.length > 0; ) {
      const point = stack.pop() as number;
      order.push(point);
      for (let arc = firstArc[point]; arc >= 0; arc = nextArc[arc]) {
        const edge = growth.mergeEdges[arc >> 1];
        const child = edges.ends[2 * edge + 1 - (arc & 1)];
        if (child === parents[point]) continue;
        parents[child] = point;
        costs[child] = edges.costs[edge];
        stack.push(child);
      }
    }
    return order;
  };

  const trees = Array.from(roots, (root) => {
    const order = depthFirst(root);
    let top = order[order.length - 1];
    for (let i = order.length - 1; i >= 0; i--) {
      const point = order[i];
      if (worth[point] >= worth[top]) top = point;
      if (i > 0 && worth[point] > costs[point]) worth[parents[point]] += worth[point] - costs[point];
    }
    return order.filter((point) => {
      if (point === top || (point !== root && kept[parents[point]] && worth[point] >= costs[point]))
        kept[point] = 1;
      return kept[point] === 1;
    });
  });
  return { trees, parents };
}
