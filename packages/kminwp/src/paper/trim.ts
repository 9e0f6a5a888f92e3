import { type Metric, pathLength } from '@sweepcover/graph-metric';
import { countStops, type Walks } from '../span.js';

/**
 * Algorithm 2 of the paper: halves every path, round after round, until at most 2k points are left. Of p > 2k
 * points it keeps p′ > k, at no more than 2p′/p of the length. Needs k ≥ the number of paths. O(p).
 */
export function trimPaths(metric: Metric, walks: Walks, points: number): Walks {
  let trimmed = walks;
  while (countStops(trimmed) > 2 * points) trimmed = trimmed.map((stops) => dropCostlierHalf(metric, stops));
  return trimmed;
}

/** Each half counts the edge that joins it to the rest. A middle point belongs to neither, and stays. */
function dropCostlierHalf(metric: Metric, stops: readonly number[]): readonly number[] {
  const half = Math.floor(stops.length / 2);
  const front = pathLength(metric, stops.slice(0, half + 1));
  const back = pathLength(metric, stops.slice(stops.length - half - 1));
  return front >= back ? stops.slice(half) : stops.slice(0, stops.length - half);
}
