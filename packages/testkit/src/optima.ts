// Exact optima, by trying every set of points. "At most m" trees or paths do as well as "exactly m",
// since a path can be cut, or a lone point added, at no cost.
import { type Distances, members, splitCosts, sumOver, treeLengths, walkLengths } from './subsets.js';

export interface TeamRules {
  readonly sensors: number;
  /** Speed times period. */
  readonly reach: number;
  /** The time at each stop, as a length: speed times dwell time. A parked sensor pays none. Default 0. */
  readonly dwell?: number;
}

function pathsLengths(distances: Distances, paths: number): number[] {
  return splitCosts(walkLengths(distances, false), paths);
}

function leastWithPenalties(lengths: number[], penalties: ArrayLike<number>): number {
  const all = lengths.length - 1;
  return Math.min(...lengths.map((length, set) => length + sumOver(all ^ set, penalties)));
}

function heaviestWithin(costs: number[], limit: number, weights: ArrayLike<number>): number {
  return Math.max(...costs.map((cost, set) => (cost <= limit ? sumOver(set, weights) : 0)));
}

/** The least length of `trees` disjoint trees plus the penalties of the points that they miss. */
export function bestForestCost(distances: Distances, trees: number, penalties: ArrayLike<number>): number {
  return leastWithPenalties(splitCosts(treeLengths(distances), trees), penalties);
}

/** The least length of `paths` disjoint paths plus the penalties of the points that they miss. */
export function bestPathsCost(distances: Distances, paths: number, penalties: ArrayLike<number>): number {
  return leastWithPenalties(pathsLengths(distances, paths), penalties);
}

/** k-MinWP: the least length of `paths` disjoint paths with at least `points` points. May be Infinity. */
export function shortestSpan(distances: Distances, paths: number, points: number): number {
  return Math.min(...pathsLengths(distances, paths).filter((_, set) => members(set).length >= points));
}

/** MOP: the most weight on `paths` disjoint paths whose lengths add up to at most `budget`. */
export function bestCoverageByPaths(
  distances: Distances,
  weights: ArrayLike<number>,
  { paths, budget }: { readonly paths: number; readonly budget: number },
): number {
  return heaviestWithin(pathsLengths(distances, paths), budget, weights);
}

/** The most weight on disjoint loops, where a loop takes max(1, ⌈lap / reach⌉) of the sensors. */
export function bestCoverageByTeams(
  distances: Distances,
  weights: ArrayLike<number>,
  { sensors, reach, dwell = 0 }: TeamRules,
): number {
  const teamSizes = walkLengths(distances, true).map((length, set) => {
    const stops = members(set).length;
    const lap = length + (stops > 1 ? stops * dwell : 0);
    return lap === 0 ? 1 : Math.ceil(lap / reach);
  });
  return heaviestWithin(splitCosts(teamSizes, sensors), sensors, weights);
}
