import { KdTree } from './kd-tree.js';
import { cheaperDistance, dimensionsOf, distanceAtSquare, type Metric } from './metric.js';

/** Says which points a search is after. */
export interface PointFilter {
  /** False if no point of this node of the tree, all at least `distance` away, can be wanted. */
  mayHold(node: number, distance: number): boolean;
  wants(point: number, distance: number): boolean;
}

/** Finds near points: through a k-d tree for coordinates, by a scan for a table. */
export class PointIndex {
  readonly metric: Metric;
  readonly tree: KdTree | undefined;
  /** All points, in an order that keeps near ones together where that is known. */
  readonly order: Int32Array;
  private readonly stack = new Int32Array(64);
  private readonly squares = new Float64Array(64);

  constructor(metric: Metric) {
    this.metric = metric;
    this.tree = dimensionsOf(metric) > 0 ? new KdTree(metric) : undefined;
    this.order = this.tree?.order ?? Int32Array.from({ length: metric.size }, (_, point) => point);
  }

  /** The nearest other point that the filter wants and that is closer than `within`, or −1. */
  nearest(point: number, within: number, filter: PointFilter): number {
    const { metric, tree, order, stack, squares } = this;
    const { values } = metric.data;
    const dimensions = dimensionsOf(metric);
    const x = values[dimensions * point];
    const y = dimensions > 0 ? values[dimensions * point + 1] : 0;
    const z = dimensions > 2 ? values[3 * point + 2] : 0;
    let best = -1;
    let limit = within;
    stack[0] = 1;
    squares[0] = 0;
    for (let top = 1; top > 0; ) {
      const node = stack[--top];
      if (tree) {
        const distance = distanceAtSquare(metric.data, squares[top]);
        if (distance >= limit || !filter.mayHold(node, distance)) continue;
        if (node < tree.firstLeaf) {
          const left = tree.squareToNode(2 * node, x, y, z);
          const right = tree.squareToNode(2 * node + 1, x, y, z);
          stack[top] = left < right ? 2 * node + 1 : 2 * node;
          squares[top++] = Math.max(left, right);
          stack[top] = left < right ? 2 * node : 2 * node + 1;
          squares[top++] = Math.min(left, right);
          continue;
        }
      }
      const end = tree ? tree.end[node] : metric.size;
      for (let i = tree ? tree.start[node] : 0; i < end; i++) {
        const other = order[i];
        const distance = cheaperDistance(metric, point, other);
        if (distance < limit && other !== point && filter.wants(other, distance)) {
          limit = distance;
          best = other;
        }
      }
    }
    return best;
  }
}

const indexes = new WeakMap<Metric, PointIndex>();

/** The index of a metric, built once. */
export function indexOf(metric: Metric): PointIndex {
  let index = indexes.get(metric);
  if (!index) {
    index = new PointIndex(metric);
    indexes.set(metric, index);
  }
  return index;
}

/** The least distance above 0, or Infinity if there is none. */
export function smallestPositiveDistance(metric: Metric): number {
  const index = indexOf(metric);
  const apart: PointFilter = { mayHold: () => true, wants: (_, distance) => distance > 0 };
  let smallest = Infinity;
  for (const point of index.order) {
    const other = index.nearest(point, smallest, apart);
    if (other >= 0) smallest = cheaperDistance(metric, point, other);
  }
  return smallest;
}
