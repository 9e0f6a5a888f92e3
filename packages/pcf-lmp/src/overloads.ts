import type { Metric } from '@sweepcover/graph-metric';
import { type Clock, cheaperDistance, indexOf, type PointFilter } from '@sweepcover/graph-metric/internal';
import type { EdgeCost } from './candidates.js';
import type { Growth } from './growth.js';
import { Moats } from './moats.js';

/** What rounding may add to a load: this share of the cost, and this share of the time. */
const COST_ERROR = 1e-10;
const TIME_ERROR = 1e-14;

/** One number for an unordered pair of points. */
export function pairKey(a: number, b: number, n: number): number {
  return Math.min(a, b) * n + Math.max(a, b);
}

/**
 * Pairs of points, listed as edges or not, that carry more dual than they cost. The lower bound holds for the
 * whole metric exactly when there is none. At most one pair comes back for each point, and none of `known`.
 */
export function findOverloads(
  metric: Metric,
  growth: Growth,
  cost: EdgeCost,
  known: ReadonlySet<number>,
  clock: Clock,
): [number, number][] {
  const n = metric.size;
  const index = indexOf(metric);
  const moats = new Moats(growth, n);
  const { ranks, radii } = moats;
  const nodeRanks = index.tree?.ranges(ranks);
  const nodeRadii = index.tree?.ranges(radii);
  const error = TIME_ERROR * growth.time;

  // Each pair is looked for from its end of lower rank.
  let point = 0;
  const overloaded: PointFilter = {
    mayHold(node, distance) {
      const highest = nodeRanks?.greatest[node] as number;
      if (highest <= ranks[point]) return false;
      const radius = nodeRadii?.greatest[node] as number;
      return radii[point] + radius - 2 * moats.shared(ranks[point], highest) > distance + error;
    },
    wants: (other, distance) =>
      ranks[other] > ranks[point] &&
      moats.load(point, other) > cost(distance) * (1 + COST_ERROR) + error &&
      !known.has(pairKey(point, other, n)),
  };

  // A whole cluster may overload the same far point. Its shortest such edge usually relieves all the others.
  const partners = new Map<number, number>();
  for (let place = 0; place < n; place++) {
    if (place % 256 === 0) clock.throwIfExpired();
    point = index.order[place];
    const other = index.nearest(point, radii[point] + growth.time, overloaded);
    if (other < 0) continue;
    const rival = partners.get(other);
    if (
      rival === undefined ||
      cheaperDistance(metric, point, other) < cheaperDistance(metric, rival, other)
    ) {
      partners.set(other, point);
    }
  }
  return [...partners];
}
