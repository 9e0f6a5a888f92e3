import { withShare } from '@sweepcover/mop/internal';
import type { Plan, SensorGroup } from '../problem/plan.js';
import type { Site } from '../problem/site.js';
import { Planner, type PlannerOptions } from './planner.js';
import { planRequired, provesShortfall } from './required.js';

export type Attempt =
  { readonly plan: Plan } | { readonly missing: readonly number[]; readonly proven: boolean };

/** Plans for the required points alone first: that is far easier, and gives the search a start that is feasible. */
export async function attempt(
  site: Site,
  fleet: readonly SensorGroup[],
  options: PlannerOptions,
): Promise<Attempt> {
  const quiet = { ...options, onProgress: undefined, proving: undefined };
  let rest = options;
  if (site.required.length > 0 && options.method !== 'paper') {
    const core = await planRequired(site.requiredOnly(), fleet, withShare(quiet, 0.3), options.from);
    const covered = new Set(core.routes.flatMap((route) => route.stops));
    const missing = site.required.filter((point) => !covered.has(site.ids[point]));
    if (missing.length > 0) {
      if (await provesShortfall(site, fleet, withShare(quiet, 0.2))) return { missing, proven: true };
      rest = withShare(options, 0.6);
    }
    rest = { ...rest, from: [...(options.from ?? []), core] };
  }
  const planner = new Planner(site, fleet, rest);
  const plan = await planner.solve();
  return plan ? { plan } : { missing: planner.missing, proven: planner.impossible };
}
