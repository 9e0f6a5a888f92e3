import type { Metric } from '@sweepcover/graph-metric';
import { openLoop } from '@sweepcover/pcp-paths/internal';

/**
 * From each loop, the heaviest arc of the share of its length that the budget allows. By averaging, the arcs
 * hold at least that share of the loops' weight.
 */
export function heaviestArcs(
  metric: Metric,
  loops: number[][],
  weights: Float64Array,
  budget: number,
): number[][] {
  // A leg that is longer than the budget is on no arc, so it may as well count as finite.
  const legs = loops.map((loop) =>
    loop.map((point, i) => Math.min(metric.distance(point, loop[(i + 1) % loop.length]), 2 * budget)),
  );
  const lengths = legs.map((loop) => loop.reduce((sum, leg) => sum + leg, 0));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (total <= budget) return loops.map((loop) => openLoop(metric, loop));
  return loops.map((loop, index) =>
    heaviestArc(loop, legs[index], weights, (lengths[index] / total) * budget),
  );
}

function heaviestArc(loop: number[], legs: number[], weights: Float64Array, limit: number): number[] {
  const size = loop.length;
  let best = { start: 0, count: 1, weight: -1 };
  // The arc from `start` up to, but not including, `end`.
  for (let start = 0, end = 0, length = 0, weight = 0; start < size; start++) {
    if (end === start) {
      length = 0;
      weight = weights[loop[end++]];
    }
    for (; end < start + size && length + legs[(end - 1) % size] <= limit; end++) {
      length += legs[(end - 1) % size];
      weight += weights[loop[end % size]];
    }
    if (weight > best.weight) best = { start, count: end - start, weight };
    length -= legs[start];
    weight -= weights[loop[start]];
  }
  return Array.from({ length: best.count }, (_, i) => loop[(best.start + i) % size]);
}
