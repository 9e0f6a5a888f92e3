import type { Metric } from '@sweepcover/graph-metric';
import {
  checkMetric,
  checkOptions,
  type Known,
  reject,
  STOP_OPTIONS,
} from '@sweepcover/graph-metric/internal';
import type { TaskRunner } from '@sweepcover/route-search/internal';
import type { MopOptions, MopProblem, SolveOptions } from './types.js';

export const SOLVE_OPTIONS: Known<SolveOptions<unknown>> = {
  ...STOP_OPTIONS,
  method: true,
  seed: true,
  pool: true,
  prover: true,
  prove: true,
  onProgress: true,
};

export const MOP_PROBLEM: Known<MopProblem> = { paths: true, budget: true, weights: true };

export const MOP_OPTIONS: Known<MopOptions> = { ...MOP_PROBLEM, ...SOLVE_OPTIONS };

/** What a solver does before it reads its arguments. */
export function checkCall<T extends Pick<MopOptions, 'pool'>>(
  metric: Metric,
  options: T,
  known: Known<NoInfer<T>>,
): void {
  checkMetric(metric);
  checkOptions(options, known);
  const { pool } = options;
  if (pool && typeof (pool as TaskRunner).run !== 'function') {
    reject('pool', 'made by threadPool from @sweepcover/route-search/node', pool);
  }
}
