import { type Metric, pathLength } from '@sweepcover/graph-metric';
import type { Clock, Work } from '@sweepcover/graph-metric/internal';
import {
  ForestSolver,
  penaltyOutside,
  type SolverSettings,
  type Tolerance,
} from '@sweepcover/pcf-lmp/internal';

export interface Path {
  readonly stops: readonly number[];
  readonly length: number;
}

export interface PrizePaths {
  /** As many as were asked for, or one for each point if there are fewer points. */
  readonly paths: readonly Path[];
  readonly length: number;
  /** The penalties of the points on no path. */
  readonly missedPenalty: number;
  /** No set of this many paths has a smaller length plus missed penalty. */
  readonly lowerBound: number;
}

export interface Loops {
  readonly loops: number[][];
  readonly lowerBound: number;
}

/** Solves for many penalties on one metric, at less cost than starting afresh each time. */
export class PathSolver {
  private readonly metric: Metric;
  private readonly clock: Clock;
  private readonly forests: ForestSolver;

  constructor(metric: Metric, clock: Clock, settings?: SolverSettings) {
    this.metric = metric;
    this.clock = clock;
    this.forests = new ForestSolver(metric, settings);
  }

  /**
   * Closed loops with lengths + 2·missed penalties ≤ 2·lowerBound, at a tolerance of 0. The bound holds for any `count` walks,
   * disjoint or not, unless this is a `draft`. A tree's points in depth-first order are its shortcut.
   */
  loops(count: number, penalties: Float64Array): Loops {
    return this.clock.complete(this.growLoops(count, penalties));
  }

  /** The same, with pauses. */
  *growLoops(count: number, penalties: Float64Array, tolerance: Tolerance = 0): Work<Loops> {
    const halved = penalties.map((penalty) => penalty / 2);
    const { trees, lowerBound } = yield* this.forests.growing(count, halved, tolerance);
    return { loops: trees, lowerBound: 2 * lowerBound };
  }

  paths(count: number, penalties: Float64Array, method: 'certified' | 'paper'): PrizePaths {
    const { loops, lowerBound } =
      method === 'paper' ? this.paperLoops(count, penalties) : this.loops(count, penalties);
    const paths = loops.map((loop) => {
      const stops = openLoop(this.metric, loop);
      return { stops, length: pathLength(this.metric, stops) };
    });
    const length = paths.reduce((sum, path) => sum + path.length, 0);
    return { paths, length, missedPenalty: penaltyOutside(loops, penalties), lowerBound };
  }

  /** Theorem 8 of the paper: the forest for the penalties as they are, shortcut. */
  private paperLoops(count: number, penalties: Float64Array): Loops {
    const { trees, lowerBound } = this.forests.grow(count, penalties, this.clock);
    return { loops: trees, lowerBound };
  }
}

/** A loop less its longest edge. */
export function openLoop(metric: Metric, loop: readonly number[]): number[] {
  let start = 0;
  let longest = metric.distance(loop[loop.length - 1], loop[0]);
  for (let i = 1; i < loop.length; i++) {
    const distance = metric.distance(loop[i - 1], loop[i]);
    if (distance > longest) {
      longest = distance;
      start = i;
    }
  }
  return loop.slice(start).concat(loop.slice(0, start));
}
