import type { Metric, StopOptions } from '@sweepcover/graph-metric';
import {
  Clock,
  checkChoice,
  checkCount,
  checkMetric,
  checkOptions,
  checkPerPoint,
  type Known,
  STOP_OPTIONS,
} from '@sweepcover/graph-metric/internal';
import { PathSolver, type PrizePaths } from './path-solver.js';

export interface PathsOptions extends StopOptions {
  /** How many disjoint paths (m). */
  readonly paths: number;
  /** What leaving a point out costs (π), in units of length: one for each point, or one for all. */
  readonly penalties: number | ArrayLike<number>;
  /** `certified`, the default, is the 2-LMP; `paper` is the published 4-LMP. */
  readonly method?: 'certified' | 'paper';
}

const OPTIONS: Known<PathsOptions> = { ...STOP_OPTIONS, paths: true, penalties: true, method: true };

/**
 * Prize-collecting paths with **length + r·missedPenalty ≤ r·lowerBound ≤ r·optimum**, where r is 2, or 4 for
 * `paper`. The first step needs symmetry and the triangle inequality; the lower bound holds without them.
 *
 * Costs one prize-collecting forest. Throws StoppedError when stopped.
 */
export function prizeCollectingPaths(metric: Metric, options: PathsOptions): PrizePaths {
  checkMetric(metric);
  checkOptions(options, OPTIONS);
  const count = checkCount('paths', options.paths);
  const penalties = checkPerPoint('penalties', options.penalties, metric.size);
  const method = checkChoice('method', options.method ?? 'certified', ['certified', 'paper']);
  return new PathSolver(metric, new Clock(options)).paths(count, penalties, method);
}
