import type { Metric } from '@sweepcover/graph-metric';
import { checkCall, MOP_OPTIONS } from './known.js';
import { OpenPaths } from './open-paths.js';
import { provingOf } from './proof.js';
import { Run } from './run.js';
import { startRun } from './stages.js';
import type { MopOptions, MopResult } from './types.js';

/**
 * Multi-orienteering: disjoint paths of a total length within the budget that cover the most weight.
 *
 * `search` and `certified` cover at least 1/3.03 of the optimum, and `paper` 0.035 of it, given symmetry and the
 * triangle inequality. On any metric the paths are feasible and the upper bound holds.
 */
export async function solveMop(metric: Metric, options: MopOptions): Promise<MopResult> {
  checkCall(metric, options, MOP_OPTIONS);
  const run = {
    ...startRun(metric, options),
    proving: provingOf(metric, options),
    onProgress: options.onProgress,
  };
  return (await new Run(new OpenPaths(metric, options, run.method), run).solve()) as MopResult;
}
