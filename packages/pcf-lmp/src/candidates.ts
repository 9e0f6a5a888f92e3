import type { Metric } from '@sweepcover/graph-metric';
import {
  cheaperDistance,
  findSharedNeighbours,
  indexOf,
  type PointFilter,
  type Work,
} from '@sweepcover/graph-metric/internal';
import { EdgeList } from './edge-list.js';

/** What an edge of some length costs. It never falls as the length grows, and is never below the length. */
export type EdgeCost = (distance: number) => number;

/** The edges that the growth starts with: each point's nearest few, and bridges that connect them all. */
export function* candidateEdges(metric: Metric, degree: number, cost: EdgeCost): Work<EdgeList> {
  const { count, points } = yield* findSharedNeighbours(metric);
  const used = Math.min(degree, count);
  const edges = new EdgeList(Math.ceil(0.7 * used * metric.size));
  const group = Int32Array.from({ length: metric.size }, (_, point) => point);
  const add = (a: number, b: number): void => {
    edges.add(a, b, cost(cheaperDistance(metric, a, b)));
    group[find(group, a)] = find(group, b);
  };
  const { order } = indexOf(metric);
  for (let place = 0; place < order.length; place++) {
    if (place % 4096 === 4095) yield;
    const point = order[place];
    for (let i = 0; i < used; i++) {
      const other = points[point * count + i];
      let mutual = false;
      for (let j = 0; j < used && other < point && !mutual; j++) mutual = points[other * count + j] === point;
      if (!mutual) add(point, other);
    }
  }
  for (let bridges = yield* shortestBridges(metric, group); bridges.length > 0; ) {
    for (const [a, b] of bridges) add(a, b);
    bridges = yield* shortestBridges(metric, group);
  }
  return edges;
}

function find(group: Int32Array, point: number): number {
  let at = point;
  for (; group[at] !== at; at = group[at]) group[at] = group[group[at]];
  return at;
}

/** One round of Borůvka's method: the shortest edge out of each group. */
function* shortestBridges(metric: Metric, group: Int32Array): Work<[number, number][]> {
  for (let point = 0; point < group.length; point++) group[point] = find(group, point);
  if (group.every((label) => label === group[0])) return [];
  const index = indexOf(metric);
  const labels = index.tree?.ranges(group);
  const shortest = new Float64Array(metric.size).fill(Infinity);
  const bridges = new Map<number, [number, number]>();
  let own = 0;
  const outside: PointFilter = {
    mayHold: (node) => labels?.least[node] !== own || labels.greatest[node] !== own,
    wants: (point) => group[point] !== own,
  };
  for (let place = 0; place < metric.size; place++) {
    if (place % 256 === 0) yield;
    const point = index.order[place];
    own = group[point];
    const other = index.nearest(point, shortest[own], outside);
    if (other < 0) continue;
    shortest[own] = cheaperDistance(metric, point, other);
    bridges.set(own, [point, other]);
  }
  return [...bridges.values()];
}
