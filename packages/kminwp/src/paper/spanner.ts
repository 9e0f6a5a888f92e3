import { InputError, type Metric } from '@sweepcover/graph-metric';
import { type Clock, smallestPositiveDistance } from '@sweepcover/graph-metric/internal';
import type { PrizePaths } from '@sweepcover/pcp-paths';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import { countStops, measure, provenLength, type Span, walksOf } from '../span.js';
import { trimPaths } from './trim.js';

/** The α at which the paper's ratio for multi-orienteering is best: 11 − 4√7. */
export const PAPER_ALPHA = 11 - 4 * Math.sqrt(7);
export const PAPER_EPSILON = 0.01;
const MAX_PAPER_POINTS = 5000;

export function checkPaperSize({ size }: Metric): void {
  if (size <= MAX_PAPER_POINTS) return;
  throw new InputError(
    `the paper method takes at most ${MAX_PAPER_POINTS} points, but there are ${size}; use the default method`,
    { option: 'method' },
  );
}

export interface PaperSettings {
  readonly paths: number;
  readonly epsilon: number;
  readonly alpha: number;
}

export type PaperSpan = Required<Span>;

/** The paper's algorithm for k-MinWP. Its penalties lie on a (1 + ε) grid, so that all k share their runs. */
export class PaperSpanner {
  private readonly paths: number;
  private readonly alpha: number;
  private readonly solver: PathSolver;
  private readonly runs = new Map<number, PrizePaths>();
  /** The penalty at level j is exp(logFloor + j · logStep), for j from 0 to `topLevel`. */
  private readonly logFloor: number;
  private readonly logStep: number;
  private readonly topLevel: number;

  /** It and its methods throw StoppedError when the clock runs out. */
  constructor(
    private readonly metric: Metric,
    { paths, epsilon, alpha }: PaperSettings,
    clock: Clock,
  ) {
    checkPaperSize(metric);
    this.paths = Math.min(paths, metric.size);
    this.alpha = alpha;
    this.solver = new PathSolver(metric, clock);
    const longest = longestDistance(metric, clock) || 1;
    // Paths bought at the floor are shorter than any positive distance. If they span too few, the optimum is above 0.
    this.logFloor = Math.log(Math.min(smallestPositiveDistance(metric), longest)) - Math.log(8 * metric.size);
    this.logStep = Math.log1p(epsilon);
    // The paper's upper end Q is at most (k − m) · longest, which makes a penalty below longest / (1 − α).
    this.topLevel = Math.ceil((Math.log(longest / (1 - alpha)) - this.logFloor) / this.logStep);
  }

  span(points: number): PaperSpan {
    const search = this.search(points);
    for (;;) {
      const step = search.next();
      if (step.done) return step.value;
    }
  }

  /**
   * Algorithm 1, the binary search for the least guess L = λ(1 − α)k whose penalty λ buys more than αk points,
   * and then Algorithm 2. Yields how far it has come, from 0 to 1, with the state of its upper end.
   */
  *search(points: number): Generator<{ fraction: number; length: number; lowerBound: number }, PaperSpan> {
    const wanted = Math.max(points, this.paths);
    let lowerBound = 0;
    const spansEnough = (level: number): boolean => {
      const run = this.run(level);
      lowerBound = Math.max(lowerBound, provenLength(run, this.penalty(level), this.metric.size - wanted));
      return countStops(walksOf(run)) > this.alpha * wanted;
    };
    let low = 0;
    let high = spansEnough(0) ? 0 : this.topLevel;
    // Only unreachable pairs can make the top level fail, and then its paths are all that there is.
    if (!spansEnough(high)) low = high;
    while (high - low > 1) {
      const fraction = 1 - Math.log(high - low) / Math.log(this.topLevel);
      yield { fraction, length: this.run(high).length, lowerBound };
      const middle = Math.floor((low + high) / 2);
      if (spansEnough(middle)) high = middle;
      else low = middle;
    }
    const span = measure(this.metric, trimPaths(this.metric, walksOf(this.run(high)), wanted));
    return { ...span, lowerBound, case: span.coveredCount >= points ? 'feasible' : 'bicriteria' };
  }

  private penalty(level: number): number {
    return Math.exp(this.logFloor + level * this.logStep);
  }

  private run(level: number): PrizePaths {
    let run = this.runs.get(level);
    if (!run) {
      run = this.solver.paths(
        this.paths,
        new Float64Array(this.metric.size).fill(this.penalty(level)),
        'paper',
      );
      this.runs.set(level, run);
    }
    return run;
  }
}

/** The longest distance that is finite. */
function longestDistance(metric: Metric, clock: Clock): number {
  let longest = 0;
  for (let from = 0; from < metric.size; from++) {
    clock.throwIfExpired();
    for (let to = metric.symmetric ? from + 1 : 0; to < metric.size; to++) {
      const distance = metric.distance(from, to);
      if (distance > longest && distance < Infinity) longest = distance;
    }
  }
  return longest;
}
