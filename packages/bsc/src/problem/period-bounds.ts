// Bounds that charge for the shorter periods, at any size. The proofs are in docs/algorithms.md.
import {
  Clock,
  cheaperDistance,
  obeysTrianglesByConstruction,
  sharedNeighbours,
  subsetOf,
  unlessStopped,
} from '@sweepcover/graph-metric/internal';
import { forestBound, SAFETY } from '@sweepcover/mop/internal';
import { flyingShare, patrolRelaxation } from './relaxation.js';
import type { Site } from './site.js';

/** How many of the shorter periods get a forest of their own, and the least ratio between two of them. */
const MOST_CLASSES = 3;
const LEAST_RATIO = 1.1;
const HALVINGS = 30;

export interface PeriodBoundSubject {
  readonly site: Site;
  readonly speeds: readonly number[];
  /** 0 for the points that no route can include. */
  readonly weights: Float64Array;
}

/** Lowers a bound that is `known`, where periods or dwells differ. It may end on getting below `enough`. */
export async function periodBound(
  subject: PeriodBoundSubject,
  known: number,
  enough: number,
  clock: Clock,
): Promise<number> {
  const { site, weights } = subject;
  const differ = (values: Float64Array): boolean => values.some((value) => value !== values[0]);
  if (!differ(site.periods) && !differ(site.dwells)) return known;
  const whole = weights.every(Number.isInteger);
  let bound = known;
  const take = (sum: number): void => {
    const raised = sum * (1 + SAFETY);
    if (raised < bound) bound = whole ? Math.floor(raised) : raised;
  };
  take(await visitsBound(subject, clock));
  const periods = shorterPeriods(subject);
  for (const [i, period] of periods.entries()) {
    const rest = weights.reduce((sum, weight, point) => sum + (site.periods[point] > period ? weight : 0), 0);
    if (bound < enough || clock.expired) break;
    if (rest < bound)
      take(rest + (await classBound(subject, period, new Clock(clock.share(1 / (periods.length - i))))));
  }
  return bound;
}

/** A few of the periods below the longest, rising, and about evenly spaced in proportion. */
function shorterPeriods({ site, weights }: PeriodBoundSubject): number[] {
  const own = site.periods.filter((_, point) => weights[point] > 0);
  const longestUpTo = (most: number): number =>
    own.reduce((longest, period) => (period <= most && period > longest ? period : longest), 0);
  const chosen = [longestUpTo(Infinity)];
  const spread = chosen[0] / own.reduce((a, b) => Math.min(a, b), Infinity);
  const ratio = Math.max(LEAST_RATIO, spread ** (1 / (MOST_CLASSES + 1)));
  while (chosen.length <= MOST_CLASSES && chosen[0] > 0) chosen.unshift(longestUpTo(chosen[0] / ratio));
  return chosen.slice(0, -1).filter((period) => period > 0);
}

/** The forest's bound on the points that are due within a period. The others stay only where they can be short cuts. */
function classBound(
  { site, speeds, weights }: PeriodBoundSubject,
  period: number,
  clock: Clock,
): Promise<number> {
  const due = weights.map((weight, point) => (site.periods[point] <= period ? weight : 0));
  const relaxation = patrolRelaxation(site, speeds, due, []);
  if (!obeysTrianglesByConstruction(site.boundMetric))
    return forestBound(site.boundMetric, relaxation, clock);
  const points = [...due.keys()].filter((point) => due[point] > 0);
  return forestBound(
    subsetOf(site.boundMetric, points),
    {
      ...relaxation,
      count: Math.min(relaxation.count, points.length),
      weights: Float64Array.from(points, (point) => due[point]),
    },
    clock,
  );
}

/**
 * A covered point takes up a whole sensor, or in each of its periods its dwell and the way to its nearest
 * neighbour. Whatever the price of a sensor, no more weight is covered than the fleet's price and the points' profits.
 */
async function visitsBound({ site, speeds, weights }: PeriodBoundSubject, clock: Clock): Promise<number> {
  const { boundMetric: metric, dwells, periods } = site;
  const neighbours = unlessStopped(() => sharedNeighbours(metric, clock));
  if (!neighbours?.count) return Infinity;
  const loads = weights.map((_, point) => {
    const way = cheaperDistance(metric, point, neighbours.points[point * neighbours.count]);
    return Math.min(1, (way / speeds[0] + dwells[point]) / periods[point]);
  });
  for (const base of site.bases) loads[base] = 0;
  const sensors = speeds.length * flyingShare(site) * (1 + 2 * SAFETY);

  let bound = Infinity;
  let low = 0;
  let high = weights.reduce((sum, weight) => sum + weight, 0) / sensors;
  for (let i = 0; i < HALVINGS && !clock.expired; i++) {
    const price = (low + high) / 2;
    let weight = 0;
    let load = 0;
    for (let point = 0; point < loads.length; point++) {
      if (weights[point] <= price * loads[point]) continue;
      weight += weights[point];
      load += loads[point];
    }
    const own = weight * (1 + SAFETY) + price * (sensors - load);
    if (own < bound) bound = own;
    if (load > sensors) low = price;
    else high = price;
    await clock.breathe();
  }
  return bound;
}
