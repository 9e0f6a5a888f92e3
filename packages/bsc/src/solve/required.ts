import { type RunOptions, withShare } from '@sweepcover/mop/internal';
import { InfeasibleError } from '../problem/infeasible.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { unreachablePoints } from '../problem/relaxation.js';
import { MAX_SENSORS, type Site, sizeOf, speedsOf } from '../problem/site.js';
import { Planner, type PlannerOptions } from './planner.js';

/** A plan for the required points alone, which covers as many of them as was found possible. */
export async function planRequired(
  core: Site,
  fleet: readonly SensorGroup[],
  run: PlannerOptions,
  from: readonly Plan[] = [],
): Promise<Plan> {
  return (await new Planner(core, fleet, { ...run, method: 'search', from }).solve()) as Plan;
}

/** Whether the upper bound shows that no schedule covers all the required points. */
export async function provesShortfall(
  site: Site,
  fleet: readonly SensorGroup[],
  run: RunOptions,
): Promise<boolean> {
  const weights = new Float64Array(site.metric.size);
  for (const point of site.required) weights[point] = 1;
  return (
    (await new Planner(site, fleet, { ...run, method: 'certified' }, weights).bound()) < site.required.length
  );
}

/** The error for required points that a fleet leaves uncovered, with a larger fleet that does cover them. */
export async function shortfallOf(
  site: Site,
  fleet: readonly SensorGroup[],
  run: RunOptions,
  { missing, proven }: { readonly missing: readonly number[]; readonly proven: boolean },
): Promise<InfeasibleError> {
  const hopeless = new Set(unreachablePoints(site, speedsOf(fleet)[0], false));
  const outOfRange = site.required.filter((point) => hopeless.has(point)).map((point) => site.ids[point]);
  const points = missing.map((point) => site.ids[point]);
  if (outOfRange.length > 0) {
    const message = `proven impossible with any number of sensors: the required ${listed(outOfRange)} too far from every base`;
    return new InfeasibleError(message, { points, proven: true });
  }
  const found = await fleetForRequired(site, fleet, run);
  const verdict = proven
    ? `proven impossible: no schedule covers all ${site.required.length} required points with ${counted(sizeOf(fleet))}`
    : `not found, though not proven impossible: a plan that covers all ${site.required.length} required points with ${counted(sizeOf(fleet))}`;
  const advice = found
    ? `a fleet of ${counted(sizeOf(found))} would do${fleet.length > 1 ? ', the further ones of the fastest kind' : ''}`
    : 'no larger fleet was found to do it';
  return new InfeasibleError(`${verdict}; the ${listed(points)} left uncovered; ${advice}`, {
    points,
    proven,
    fleet: found,
  });
}

/** Adds sensors of the fastest kind: doubles their number until that does it, then bisects. */
async function fleetForRequired(
  site: Site,
  fleet: readonly SensorGroup[],
  run: RunOptions,
): Promise<SensorGroup[] | undefined> {
  const core = site.requiredOnly();
  const fastest = fleet.reduce((a, b) => (b.speed > a.speed ? b : a));
  const enlarged = (extra: number): SensorGroup[] =>
    fleet.map((group) => (group === fastest ? { ...group, count: group.count + extra } : group));
  const room = MAX_SENSORS - sizeOf(fleet);
  let low = 0;
  let high = Infinity;
  while (low < room && high - low > 1 && !(run.clock.expired && high < Infinity)) {
    const extra = high < Infinity ? (low + high) >> 1 : Math.min(room, 2 * low + 1);
    const plan = await planRequired(core, enlarged(extra), { ...withShare(run, 0.2), rounds: false });
    if (plan.coveredWeight === site.required.length) high = extra;
    else low = extra;
  }
  return high < Infinity ? enlarged(high) : undefined;
}

function counted(sensors: number): string {
  return sensors === 1 ? '1 sensor' : `${sensors} sensors`;
}

/** "point "a" is", or "points "a", "b" and 3 more are". */
export function listed(ids: readonly string[]): string {
  const names = ids
    .slice(0, 20)
    .map((id) => JSON.stringify(id))
    .join(', ');
  return ids.length === 1
    ? `point ${names} is`
    : `points ${names}${ids.length > 20 ? ` and ${ids.length - 20} more` : ''} are`;
}
