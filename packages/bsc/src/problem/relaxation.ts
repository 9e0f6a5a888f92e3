import { MAX_TABLE_POINTS, obeysTrianglesByConstruction } from '@sweepcover/graph-metric/internal';
import { type PatrolSubject, type Relaxation, SAFETY } from '@sweepcover/mop/internal';
import type { Site } from './site.js';

/**
 * Every schedule has a period in which its sensors' legs cost at most the sum of their reaches, where a leg of
 * length ℓ costs ℓ·R/(R − ℓ) for the longest reach R. The proof is in docs/algorithms.md. The rules are relaxed
 * to the longest period and the shortest dwell, recharging comes off the reaches, and points that no route can
 * include lose their weight.
 */
export function patrolRelaxation(
  site: Site,
  speeds: readonly number[],
  weights: Float64Array,
  unreachable: readonly number[],
): Relaxation {
  const within = weights.slice();
  for (const point of unreachable) within[point] = 0;
  const period =
    site.periods.reduce((longest, own, point) => (within[point] > 0 ? Math.max(longest, own) : longest), 0) ||
    site.periods[0];
  const reach = speeds[0] * period * (1 + SAFETY);
  const dwell = site.dwells.reduce((a, b) => Math.min(a, b));
  const pause = speeds[speeds.length - 1] * dwell;
  return {
    count: Math.min(speeds.length, site.metric.size),
    budget: period * speeds.reduce((sum, speed) => sum + speed, 0) * flyingShare(site, dwell),
    weights: within,
    cost(distance) {
      const length = distance + pause;
      return length < reach ? length / (1 - length / reach) : Infinity;
    },
  };
}

/** The most of its time that a sensor can spend away from the bases, if `extra` of each stay at one counts as away. */
export function flyingShare({ bases, services, endurance }: Site, extra = 0): number {
  if (endurance === Infinity) return 1;
  const stay = bases.reduce((least, base) => Math.min(least, services[base]), Infinity);
  const share = ((endurance + extra) / (endurance + stay)) * (1 + SAFETY);
  return share > 0 && share < 1 ? share : 1;
}

/** The rules as a prover takes them. */
export function patrolSubject(
  { boundMetric: metric, periods, services, required, bases, endurance }: Site,
  speeds: readonly number[],
  weights: Float64Array,
  unreachable: readonly number[],
): PatrolSubject {
  return { metric, weights, speeds, periods, services, required, unreachable, bases, endurance };
}

/**
 * The points that are cut off from the bases, or too far from them for the endurance or, if a sensor is `alone`, for their period.
 * Several sensors can relieve each other at any distance.
 */
export function unreachablePoints(site: Site, speed: number, alone: boolean): number[] {
  const { metric, bases, dwells, periods, endurance } = site;
  if (bases.length === 0 || (metric.size > MAX_TABLE_POINTS && !obeysTrianglesByConstruction(metric)))
    return [];
  const out = fromBases(site, (base, point) => metric.distance(base, point));
  const back = metric.symmetric ? out : fromBases(site, (base, point) => metric.distance(point, base));
  const isBase = new Set(bases);
  return [...periods.keys()].filter((point) => {
    const sortie = (out[point] + back[point]) / speed + dwells[point];
    const allowed = Math.min(endurance, alone ? periods[point] : Infinity);
    return !isBase.has(point) && (sortie === Infinity || sortie > allowed * (1 + SAFETY));
  });
}

/** The shortest way from any base to each point. Where a detour can be shorter, by Dijkstra's method. */
function fromBases({ metric, bases }: Site, leg: (from: number, to: number) => number): Float64Array {
  const ways = new Float64Array(metric.size).fill(Infinity);
  const settled = new Uint8Array(metric.size);
  const settle = (from: number): number => {
    settled[from] = 1;
    let nearest = -1;
    for (let to = 0; to < metric.size; to++) {
      ways[to] = Math.min(ways[to], ways[from] + leg(from, to));
      if (!settled[to] && (nearest < 0 || ways[to] < ways[nearest])) nearest = to;
    }
    return nearest;
  };
  let next = -1;
  for (const base of bases) ways[base] = 0;
  for (const base of bases) next = settle(base);
  while (next >= 0 && !obeysTrianglesByConstruction(metric)) next = settle(next);
  return ways;
}
