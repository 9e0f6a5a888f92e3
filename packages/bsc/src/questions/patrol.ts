import type { Metric } from '@sweepcover/graph-metric';
import { reject } from '@sweepcover/graph-metric/internal';
import { startRun } from '@sweepcover/mop/internal';
import type { PatrolOptions } from '../problem/options.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { Planner, type PlannerOptions, withShare } from '../solve/planner.js';
import { planRequired, provesShortfall, shortfallOf } from '../solve/required.js';
import { checkFleet, Site } from '../problem/site.js';

/**
 * Budgeted sweep coverage: a schedule in which as much weight as possible is visited once every period.
 *
 * `search` and `certified` cover at least 1/5.05 of the optimum, and `paper` 0.0116 of it, given symmetry, the
 * triangle inequality and none of the further rules. In every case the plan has passed `verify`, and the upper
 * bound holds. Throws InfeasibleError if the required points could not be covered.
 */
export async function planPatrol(metric: Metric, options: PatrolOptions): Promise<Plan> {
  const run = startRun(metric, options);
  const site = new Site(metric, options);
  const fleet = checkFleet(options);
  const outcome = await attempt(site, fleet, {
    ...run,
    from: checkEarlier(options.from),
    onProgress: options.onProgress,
  });
  if ('plan' in outcome) return outcome.plan;
  throw await shortfallOf(site, fleet, run, outcome);
}

export function checkEarlier(from: Plan | undefined): Plan[] {
  if (from === undefined) return [];
  return from?.format === 'sweepcover-plan'
    ? [from]
    : reject('from.format', '"sweepcover-plan"', from?.format);
}

export type Attempt =
  { readonly plan: Plan } | { readonly missing: readonly number[]; readonly proven: boolean };

/** Plans for the required points alone first: that is far easier, and gives the search a start that is feasible. */
export async function attempt(
  site: Site,
  fleet: readonly SensorGroup[],
  options: PlannerOptions,
): Promise<Attempt> {
  let rest = options;
  if (site.required.length > 0 && options.method !== 'paper') {
    const core = await planRequired(
      site.requiredOnly(),
      fleet,
      withShare({ ...options, onProgress: undefined }, 0.3),
      options.from,
    );
    const covered = new Set(core.routes.flatMap((route) => route.stops));
    const missing = site.required.filter((point) => !covered.has(site.ids[point]));
    if (missing.length > 0) {
      if (await provesShortfall(site, fleet, withShare(options, 0.2))) return { missing, proven: true };
      rest = withShare(options, 0.6);
    }
    rest = { ...rest, from: [...(options.from ?? []), core] };
  }
  const planner = await new Planner(site, fleet, rest).solve();
  return planner.missing.length > 0 ? { missing: planner.missing, proven: false } : { plan: planner.plan() };
}
