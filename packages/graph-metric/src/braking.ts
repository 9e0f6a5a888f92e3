// Distances for a vehicle that starts and ends each straight stretch at rest.
import type { Clock } from './clock.js';
import type { GraphData } from './graph/graph-data.js';
import { isNearlySymmetric, mirror } from './graph/graph-metric.js';
import { Search } from './graph/search.js';
import { dimensionsOf, type Metric, metricFromData, ramped } from './metric.js';

/** As lengths: how far the vehicle would have cruised in the time. */
export interface Braking {
  /** The way that it needs to reach its speed and stop again: speed² / acceleration. */
  readonly ramp: number;
  /** Its wait at each corner of a way. */
  readonly corner: number;
}

/** A small network is worked through however little time is left. */
const STEPS_BETWEEN_CHECKS = 1 << 20;
const ROUNDING = 1e-11;

/**
 * Each distance becomes the length that the vehicle could cruise in the time that the leg takes it. On a graph
 * it keeps to the ways of `wayBetween`, which costs a search from each point. Throws StoppedError when stopped.
 */
export function brakingMetric(metric: Metric, braking: Braking, clock: Clock): Metric {
  const { data, size } = metric;
  if (dimensionsOf(metric) > 0) return metricFromData({ ...data, ramp: braking.ramp });
  const values = data.graph
    ? alongWays(data.graph, data.values, braking, clock)
    : data.values.map((length) => ramped(length, braking.ramp));
  // Of two ways that are equally short, one can have more corners.
  const symmetric = isNearlySymmetric(values, size, ROUNDING);
  if (symmetric) mirror(values, size);
  return metricFromData({ kind: 'matrix', size, symmetric, values });
}

function alongWays(
  { terminals, arcs, direct }: GraphData,
  lengths: Float64Array,
  { ramp, corner }: Braking,
  clock: Clock,
): Float64Array {
  const size = terminals.length;
  const values = new Float64Array(size * size);
  const search = new Search(arcs);
  const { distance, previous, heap } = search;
  const costs = new Float64Array(distance.length);
  const pointsAt = new Int32Array(distance.length);
  for (const vertex of terminals) pointsAt[vertex]++;
  let steps = 0;
  for (const [from, source] of terminals.entries()) {
    search.start(source);
    costs[source] = 0;
    for (let left = size; left > 0 && heap.size > 0; ) {
      const vertex = heap.pop();
      if (vertex !== source) {
        const before = previous[vertex];
        const stretch = distance[vertex] - distance[before];
        costs[vertex] =
          costs[before] + ramped(stretch, ramp) + (stretch > 0 && costs[before] > 0 ? corner : 0);
      }
      left -= pointsAt[vertex];
      search.expand(vertex, Infinity);
      if (++steps % STEPS_BETWEEN_CHECKS === 0) clock.throwIfExpired();
    }
    for (let to = 0; to < size; to++) {
      const pair = from * size + to;
      if (direct?.[pair]) values[pair] = ramped(lengths[pair], ramp);
      else values[pair] = lengths[pair] < Infinity ? costs[terminals[to]] : Infinity;
    }
  }
  return values;
}
