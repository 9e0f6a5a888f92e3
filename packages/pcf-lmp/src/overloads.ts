import type { Metric } from '@sweepcover/graph-metric';
import { cheaperDistance, indexOf, type PointFilter, type Work } from '@sweepcover/graph-metric/internal';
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

export interface Overloads {
  /** At most one for each point. */
  readonly pairs: readonly [number, number][];
  /** By how much all pairs together are overloaded. Once that is above the tolerance, the count is cut short. */
  readonly excess: number;
}

/**
 * Pairs of points, listed as edges or not, that carry more dual than they cost, other than those `known`.
 * The lower bound holds for the whole metric once their excess is taken from it.
 */
export function* findOverloads(
  metric: Metric,
  growth: Growth,
  cost: EdgeCost,
  known: ReadonlySet<number>,
  tolerance: number,
): Work<Overloads> {
  const n = metric.size;
  const index = indexOf(metric);
  const moats = new Moats(growth, n);
  const { ranks, radii } = moats;
  const nodeRanks = index.tree?.ranges(ranks);
  const nodeRadii = index.tree?.ranges(radii);
  const error = TIME_ERROR * growth.time;

  // Each pair is looked for from its end of lower rank.
  let point = 0;
  let partner = -1;
  let nearest = Infinity;
  let excess = 0;
  const overloaded: PointFilter = {
    mayHold(node, distance) {
      const highest = nodeRanks?.greatest[node] as number;
      if (highest <= ranks[point]) return false;
      const radius = nodeRadii?.greatest[node] as number;
      return radii[point] + radius - 2 * moats.shared(ranks[point], highest) > distance + error;
    },
    wants(other, distance) {
      if (ranks[other] <= ranks[point]) return false;
      const over = moats.load(point, other) - cost(distance);
      if (!(over > COST_ERROR * cost(distance) + error) || known.has(pairKey(point, other, n))) return false;
      excess += over;
      if (distance < nearest) {
        nearest = distance;
        partner = other;
      }
      // Declining a point keeps the search as wide as it was, so that it meets every overloaded pair.
      return excess > tolerance;
    },
  };

  // A whole cluster may overload the same far point. Its shortest such edge usually relieves all the others.
  const partners = new Map<number, number>();
  for (let place = 0; place < n; place++) {
    if (place % 256 === 0) yield;
    point = index.order[place];
    partner = -1;
    nearest = Infinity;
    index.nearest(point, radii[point] + growth.time, overloaded);
    if (partner < 0) continue;
    const rival = partners.get(partner);
    if (rival === undefined || nearest < cheaperDistance(metric, rival, partner))
      partners.set(partner, point);
  }
  return { pairs: [...partners], excess };
}
