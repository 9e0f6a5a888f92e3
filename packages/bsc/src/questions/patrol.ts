import type { Metric } from '@sweepcover/graph-metric';
import { reject } from '@sweepcover/graph-metric/internal';
import { checkCall, provingOf, startRun, withShare } from '@sweepcover/mop/internal';
import { checkParts, checkRoutes, PATROL_OPTIONS } from '../problem/known.js';
import type { PatrolOptions } from '../problem/options.js';
import type { Plan } from '../problem/plan.js';
import { checkFleet, Site, speedsOf } from '../problem/site.js';
import { attempt } from '../solve/attempt.js';
import { shortfallOf } from '../solve/required.js';
import { MOST_POINTS_TIDIED, withFewerSensors, withLessTravel } from '../solve/tidy.js';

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
  const given = new Site(metric, options);
  const fleet = checkFleet(options);
  const site = await given.withWays(speedsOf(fleet)[0], run);
  const searches = run.method === 'search';
  const outcome = await attempt(site, fleet, {
    ...withShare(run, searches && metric.size <= MOST_POINTS_TIDIED ? 0.97 : 1),
    proving: provingOf(metric, options),
    from: checkEarlier(options.from),
    onProgress: options.onProgress,
  });
  if (!('plan' in outcome)) throw await shortfallOf(site, fleet, run, outcome);
  return searches ? withLessTravel(site, await withFewerSensors(site, outcome.plan, run), run) : outcome.plan;
}

export function checkEarlier(from: Plan | undefined): Plan[] {
  if (from === undefined) return [];
  if (from?.format !== 'sweepcover-plan') reject('from.format', '"sweepcover-plan"', from?.format);
  checkRoutes('from', from);
  return [from];
}
