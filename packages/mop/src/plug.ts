// What a problem gives to a run.
import type { Metric } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import type { Origin, Problem, Solution } from '@sweepcover/route-search/internal';
import type { Cutting, Relaxation } from './certifier.js';
import type { Provable } from './prover.js';
import type { Coverage } from './types.js';

/** What the run, and not the answer, has to say in a result. */
export type Claims = Pick<Coverage, 'upperBound' | 'guarantee' | 'searchSteps' | 'cutShort'>;

/** The multi-orienteering problem that the paper reduces this one to. */
export interface PaperReduction {
  readonly paths: number;
  readonly budget: number;
  /** The share of the optimum that the paper proves. */
  readonly ratio: number;
  /** Gets the best paths so far, and once more when they are `final`. */
  take(paths: number[][], final: boolean): void;
}

export interface Search {
  /** The distances to plan with, where the bound needs kinder ones. Default: the plug's. */
  readonly metric?: Metric;
  readonly problem: Omit<Problem, 'metric' | 'neighbours'>;
  /** Starts that go first, such as an earlier plan. */
  readonly given: readonly Origin[];
  /** Gets each best solution so far. */
  take(solution: Solution): void;
}

/** A search of the problem's own, which follows the race. */
export interface Sequel {
  /** Of the time for searching. */
  readonly share: number;
  readonly steps: number;
  /** Whether its clock left it less than its usual work. */
  readonly hurried: boolean;
  /** It may end on covering the `target` weight. */
  run(clock: Clock, target: number, report: (fraction: number) => void): Promise<void>;
}

/** A problem, which keeps its own best answer. */
export interface Plug<Result> {
  readonly metric: Metric;
  readonly relaxation: Relaxation;
  readonly cutting: Cutting;
  readonly paper: PaperReduction;
  readonly provable: Provable;
  /** Whether it has no rule beyond the paper's, so that a ratio may be claimed. */
  readonly plain: boolean;
  /** Whether even `certified` needs the search's starts for its answer. */
  readonly needsStarts: boolean;
  /** The weight of the best answer so far. */
  readonly weight: number;
  readonly sequel?: Sequel;
  /** A bound of the problem's own, if it is below one that is `known`. It may end on getting below `enough`. */
  ownBound?(known: number, enough: number, clock: Clock): Promise<number>;
  /** Takes up the answers that need no bound. */
  begin?(): void;
  /** Takes up what `cutting` made of the forests, if it does not do so at once. */
  takeCuts?(): void;
  /** Undefined if there is nothing to gain. */
  search(upperBound: number): Search | undefined;
  /** The best answer so far, verified. Undefined while none keeps every rule. */
  result(claimsFor: (weight: number) => Claims): Result | undefined;
}
