import type { Metric } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import { countStops, provenLength, type Walks, walksOf } from '../span.js';

export interface Goal {
  readonly paths: number;
  readonly points: number;
  readonly epsilon: number;
}

/** The answers of the 2-LMP for the closest penalties so far that span too few points, and enough. */
export interface Bracket {
  readonly fewer?: Walks;
  readonly enough?: Walks;
  readonly lowerBound: number;
}

const LEAST_PENALTY = 1e-200;
const MOST_PENALTY = 1e110;

/** Strides ever farther from a first penalty until k lies between two answers, and then bisects. */
export function* narrowBracket(
  metric: Metric,
  goal: Goal,
  firstPenalty: number,
  clock: Clock,
): Generator<Bracket> {
  const solver = new PathSolver(metric, clock);
  let bracket: Bracket = { lowerBound: 0 };
  let low = LEAST_PENALTY;
  let high = MOST_PENALTY;
  let penalty = firstPenalty;
  for (let stride = 2; high > low * (1 + goal.epsilon); stride *= stride) {
    const run = solver.paths(goal.paths, new Float64Array(metric.size).fill(penalty), 'certified');
    const walks = walksOf(run);
    const lowerBound = Math.max(bracket.lowerBound, provenLength(run, penalty, metric.size - goal.points));
    const spansEnough = countStops(walks) >= goal.points;
    bracket = { ...bracket, lowerBound, [spansEnough ? 'enough' : 'fewer']: walks };
    yield bracket;
    if (spansEnough) high = penalty;
    else low = penalty;
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (!bracket.fewer) penalty = Math.max(middle, penalty / stride);
    else penalty = bracket.enough ? middle : Math.min(middle, penalty * stride);
  }
}
