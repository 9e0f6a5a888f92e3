import type { Metric } from '@sweepcover/graph-metric';
import {
  Clock,
  checkChoice,
  checkCount,
  obeysTrianglesByConstruction,
  seekTriangleViolation,
} from '@sweepcover/graph-metric/internal';
import type { SearchPool } from '@sweepcover/route-search';
import type { Certifier } from './certifier.js';
import { PROVING_SECONDS, type Proving } from './proof.js';
import type { Guarantee, Method, Progress, SolveOptions } from './types.js';

/** The checked options that every solver has. */
export interface RunOptions<Result = unknown> {
  readonly method: Method;
  readonly seed: number;
  readonly pool: SearchPool | undefined;
  /** It runs out early enough to build and verify a result within the time limit. */
  readonly clock: Clock;
  /** The share of the usual amount of work to do, where there is no time limit. Default 1. */
  readonly effort?: number;
  /** The search may end on covering this much weight. */
  readonly enough?: number;
  /** Only for the run whose bound is reported, so `startRun` leaves it out. */
  readonly proving?: Proving;
  readonly onProgress?: (progress: Progress<Result>) => void;
}

const CLOSING_SECONDS = 0.005;
const CLOSING_SECONDS_PER_POINT = 2e-6;

export function startRun(metric: Metric, options: Omit<SolveOptions<unknown>, 'onProgress'>): RunOptions {
  const { signal, pool, timeLimit = options.prove ? PROVING_SECONDS : undefined } = options;
  const seconds =
    new Clock({ timeLimit }).secondsLeft - CLOSING_SECONDS - CLOSING_SECONDS_PER_POINT * metric.size;
  return {
    method: checkChoice('method', options.method ?? 'search', ['search', 'certified', 'paper']),
    seed: checkCount('seed', options.seed ?? 1, 0, 2 ** 32 - 1),
    pool,
    clock: new Clock({ signal, timeLimit: seconds < Infinity ? Math.max(0, seconds) : undefined }),
  };
}

/** The same run, with a share of the time that is left. */
export function withShare<T extends Pick<RunOptions, 'clock'>>(run: T, fraction: number): T {
  return { ...run, clock: new Clock(run.clock.share(fraction)) };
}

/** Runs the certified method. Under a time limit it leaves most of the time to a method that follows. */
export async function certify(certifier: Certifier, clock: Clock, alone: boolean): Promise<void> {
  const drafting = new Clock(clock.share(alone ? 1 : 0.25));
  const proving = new Clock(clock.share(alone ? 1 : 0.5));
  // Without the first growth there is neither a bound nor a good start, so that is not given up as soon.
  await certifier.establish(new Clock(clock.share(alone ? 1 : 0.7)));
  await certifier.tighten(drafting, proving);
}

/** Why a metric does not bear the proofs of the ratios, if it does not. */
export async function flawOf(metric: Metric, clock: Clock): Promise<Guarantee | undefined> {
  if (!metric.symmetric) return { established: false, reason: 'one-way' };
  if (obeysTrianglesByConstruction(metric)) return undefined;
  const violated = await clock.attempt(seekTriangleViolation(metric));
  if (violated === false) return undefined;
  return { established: false, reason: violated ? 'triangle-inequality' : 'stopped' };
}

/**
 * A ratio is established when the result and its bound show it. A proof that ran to its end will do instead,
 * but only on a metric that is sure to obey the triangle inequality.
 */
export function guaranteeOf(
  metric: Metric,
  ratio: number,
  { weight, upperBound, finished }: { weight: number; upperBound: number; finished: boolean },
): Guarantee {
  if (weight * (1 + 1e-12) >= ratio * upperBound || (finished && obeysTrianglesByConstruction(metric))) {
    return { established: true, ratio };
  }
  return { established: false, reason: finished ? 'triangle-inequality' : 'stopped' };
}

/** A bound may fall below a covered weight only by the rounding of a sum. Anything more is a fault. */
export function boundAbove(upperBound: number, coveredWeight: number): number {
  if (upperBound >= coveredWeight * (1 - 1e-9)) return Math.max(upperBound, coveredWeight);
  throw new Error(
    `internal error: the upper bound ${upperBound} is below the covered weight ${coveredWeight}`,
  );
}
