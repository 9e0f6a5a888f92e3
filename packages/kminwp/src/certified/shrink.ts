import type { Metric } from '@sweepcover/graph-metric';
import { EventQueue } from '@sweepcover/pcf-lmp/internal';
import { countStops, type Walks } from '../span.js';
import { LinkedRing, stepCost } from './ring.js';

/** Drops points until `points` are left, each time the one that saves most. */
export function shed(metric: Metric, walks: Walks, points: number): Walks {
  const ring = new LinkedRing(metric, walks);
  const queue = new EventQueue(metric.size);
  const rank = (node: number): void => {
    if (node < metric.size) queue.set(node, -ring.detour(ring.previous[node], node, ring.next[node]));
  };
  for (const stop of walks.flat()) rank(stop);
  while (queue.size > points) {
    const point = queue.clusters[0];
    const before = ring.previous[point];
    queue.remove(point);
    ring.remove(point);
    rank(before);
    rank(ring.next[before]);
  }
  return ring.toWalks();
}

/** From each path, the shortest run of stops that holds its share of `points`, rounded up. */
export function shortestRuns(metric: Metric, walks: Walks, points: number): Walks {
  const total = countStops(walks);
  return walks.map((stops) => {
    const size = Math.ceil((stops.length * points) / total);
    const along = [0];
    for (let i = 1; i < stops.length; i++)
      along.push(along[i - 1] + stepCost(metric, stops[i - 1], stops[i]));
    const lengthFrom = (start: number): number => along[start + size - 1] - along[start];
    let best = 0;
    for (let start = 1; start + size <= stops.length; start++) {
      if (lengthFrom(start) < lengthFrom(best)) best = start;
    }
    return stops.slice(best, best + size);
  });
}
