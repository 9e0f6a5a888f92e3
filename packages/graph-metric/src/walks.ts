import { checkDistances } from './check-metric.js';
import { checkCount, checkList, describe, lengthOf, reject } from './checks.js';
import type { Metric } from './metric.js';
import { checkObject } from './options.js';

/** A tree as a list of its points and a list of its edges. */
export interface Tree {
  readonly points: readonly number[];
  readonly edges: readonly (readonly [number, number])[];
}

/** The length of the open path through `stops`, in their order. */
export function pathLength(metric: Metric, stops: ArrayLike<number>): number {
  checkDistances(metric);
  let length = 0;
  for (let i = 0, count = lengthOf('stops', stops, 'points'); i < count; i++) {
    const stop = stops[i];
    if (!(Number.isInteger(stop) && stop >= 0 && stop < metric.size)) {
      checkCount(`stops[${i}]`, stop, 0, metric.size - 1);
    }
    if (i > 0) length += metric.distance(stops[i - 1], stop);
  }
  return length;
}

/** The length of the closed walk through `stops` and back to the first. */
export function loopLength(metric: Metric, stops: ArrayLike<number>): number {
  const length = pathLength(metric, stops);
  return stops.length === 0 ? 0 : length + metric.distance(stops[stops.length - 1], stops[0]);
}

/**
 * Each point of a tree once, in depth-first order. Under the triangle inequality the loop through them is
 * at most twice as long as the tree. O(n).
 */
export function shortcutTree(tree: Tree): number[] {
  checkObject('tree', tree, '{ points, edges }');
  const { points, edges } = tree;
  checkList('points', points, 'points');
  checkList('edges', edges, 'pairs of points');
  const adjacent = new Map<number, number[]>(points.map((point) => [point, []]));
  for (const edge of edges) {
    const [a, b] = [edge?.[0], edge?.[1]];
    if (!adjacent.has(a) || !adjacent.has(b))
      reject('edges', "pairs of the tree's points", `${describe(a)}, ${describe(b)}`);
    adjacent.get(a)?.push(b);
    adjacent.get(b)?.push(a);
  }
  const order: number[] = [];
  const stack = points.slice(0, 1);
  for (let point = stack.pop(); point !== undefined; point = stack.pop()) {
    const around = adjacent.get(point);
    if (!around) continue;
    adjacent.delete(point);
    order.push(point);
    for (const other of around) stack.push(other);
  }
  if (adjacent.size > 0) reject('edges', 'enough to join all the points', `short of ${adjacent.size}`);
  return order;
}
