import type { StopOptions } from '@sweepcover/graph-metric';
import type { SearchPool } from '@sweepcover/route-search';
import type { Prover } from './prover.js';

/**
 * - `paper`: the published algorithm, step by step. Unit weights only.
 * - `certified`: a fast answer within a proven ratio of the optimum.
 * - `search`: `certified`, then a local search that never returns less.
 */
export type Method = 'search' | 'certified' | 'paper';

/**
 * Whether the method's ratio was established for this result. The result is feasible and its upper bound
 * holds either way. `ratio` is the least share of the optimum that the method promises.
 */
export type Guarantee =
  | { readonly established: true; readonly ratio: number }
  | { readonly established: false; readonly reason: 'stopped' | 'rules' | 'one-way' | 'triangle-inequality' };

/** A report from a running solver. */
export interface Progress<Result> {
  readonly phase: 'bound' | 'paper' | 'search';
  /** How much of the run is done, from 0 to 1. */
  readonly fraction: number;
  readonly coveredWeight: number;
  readonly upperBound: number;
  /** Builds the best result so far, in O(n). Undefined while none keeps every rule. */
  best(): Result | undefined;
}

/** How to solve. When the signal or the time limit stops a run, its best result so far comes back. */
export interface SolveOptions<Result> extends StopOptions {
  /** Default `search`. */
  readonly method?: Method;
  /** A whole number from 0 to 2³² − 1. Default 1. */
  readonly seed?: number;
  /** Threads for the search. Without a time limit they do not change the result. Default: this thread. */
  readonly pool?: SearchPool;
  /** Lowers the bound of `search` on a few hundred points, by a fixed amount of work. Default: none. */
  readonly prover?: Prover;
  /** Has the prover go on until the bound meets the answer, or the time limit ends, which is then 60 s by default. */
  readonly prove?: boolean;
  readonly onProgress?: (progress: Progress<Result>) => void;
}

/** What every solver says of its result. */
export interface Coverage {
  readonly method: Method;
  readonly pointCount: number;
  readonly coveredCount: number;
  readonly coveredWeight: number;
  /** No solution covers more weight than this. */
  readonly upperBound: number;
  readonly guarantee: Guarantee;
  /** How many steps the local search took. */
  readonly searchSteps: number;
  /**
   * What ended the run before it had done the work of one with no limit, or false if nothing did. Absent from
   * the `best` of a progress report, and from a plan that was saved without it.
   */
  readonly cutShort?: false | 'time-limit' | 'signal';
}

export interface MopProblem {
  /** How many disjoint paths (m). */
  readonly paths: number;
  /** The most that their lengths may add up to (B). */
  readonly budget: number;
  /** One for each point. Default: all 1. */
  readonly weights?: ArrayLike<number>;
}

export interface MopOptions extends MopProblem, SolveOptions<MopResult> {}

export interface MopResult extends Coverage {
  /** As many as were asked for, or one for each point if there are fewer points. */
  readonly paths: readonly { readonly stops: readonly number[]; readonly length: number }[];
}
