import type { Metric } from '@sweepcover/graph-metric';
import { reject } from '@sweepcover/graph-metric/internal';
import { checkCall, provingOf, startRun } from '@sweepcover/mop/internal';
import { checkParts, checkRoutes, PATROL_OPTIONS } from '../problem/known.js';
import type { PatrolOptions } from '../problem/options.js';
import type { Plan } from '../problem/plan.js';
import { checkFleet, Site } from '../problem/site.js';
import { attempt } from '../solve/attempt.js';
import { shortfallOf } from '../solve/required.js';

/**
 * Budgeted sweep coverage: a schedule in which as much weight as possible is visited once every period.
 *
 * `search` and `certified` cover at least 1/5.05 of the optimum, and `paper` 0.0116 of it, given symmetry, the
 * triangle inequality and none of the further rules. In every case the plan has passed `verify`, and the upper
 * bound holds. Throws InfeasibleError if the required points could not be covered.
 */
export async function planPatrol(metric: Metric, options: PatrolOptions): Promise<Plan> {
  checkCall(metric, options, PATROL_OPTIONS);
  checkParts(options);
  const run = startRun(metric, options);
  const site = new Site(metric, options);
  const fleet = checkFleet(options);
  const outcome = await attempt(site, fleet, {
    ...run,
    proving: provingOf(metric, options),
    from: checkEarlier(options.from),
    onProgress: options.onProgress,
  });
  if ('plan' in outcome) return outcome.plan;
  throw await shortfallOf(site, fleet, run, outcome);
}

export function checkEarlier(from: Plan | undefined): Plan[] {
  if (from === undefined) return [];
  if (from?.format !== 'sweepcover-plan') reject('from.format', '"sweepcover-plan"', from?.format);
  checkRoutes('from', from);
  return [from];
}
