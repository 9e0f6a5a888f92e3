// Among plans of equal weight: fewer sensors, and then less travel.
import { Clock } from '@sweepcover/graph-metric/internal';
import type { RunOptions } from '@sweepcover/mop/internal';
import { LapSearch, leastTravel, WORK_PER_SECOND } from '@sweepcover/route-search/internal';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { type Site, speedsOf } from '../problem/site.js';
import { attempt } from './attempt.js';
import { Incumbent } from './incumbent.js';
import { Terrain } from './revisits.js';
import { lapsOf } from './routes.js';

/** The share of a full search that a smaller fleet gets. */
const PROBE_EFFORT = 0.15;
/** Up to this many points, a little of a time limit is kept for tidying. Beyond, it gets what the search leaves. */
export const MOST_POINTS_TIDIED = 300;

const MOST_POINTS_SHORTENED = 100_000;

const sensorsOf = ({ routes }: Plan): number => routes.reduce((sum, route) => sum + route.sensors.length, 0);
const lengthOf = ({ routes }: Plan): number => routes.reduce((sum, route) => sum + route.length, 0);

/** A share of the time that is left, but no more than the seconds that the work would usually take. */
function within({ clock }: RunOptions, share: number, seconds: number): Clock {
  const { signal, timeLimit } = clock.share(share);
  return new Clock({ signal, timeLimit: timeLimit === undefined ? undefined : Math.min(timeLimit, seconds) });
}

/** A plan with other routes, if they keep the rules and cover as much. */
function rerouted(plan: Plan, best: Incumbent): Plan | undefined {
  const { routes, coveredCount, coveredWeight } = best.draft();
  if (best.missing.length > 0 || coveredWeight < plan.coveredWeight * (1 - 1e-12)) return undefined;
  return {
    ...plan,
    routes,
    coveredCount,
    coveredWeight,
    upperBound: Math.max(plan.upperBound, coveredWeight),
  };
}

/** Leaves spare as many of the slowest sensors as the rest can do without. */
export async function withFewerSensors(site: Site, plan: Plan, run: RunOptions): Promise<Plan> {
  const { fleet } = plan.settings;
  const speeds = speedsOf(fleet);
  const optimal = plan.coveredWeight >= plan.upperBound;
  let best = plan;
  // Short of the bound a spare sensor could park on one more point, unless it has to stay at a base.
  for (let failed = optimal || site.bases.length > 0 ? 0 : Infinity; !run.clock.expired; ) {
    const used = sensorsOf(best);
    const size = optimal ? (failed + used) >> 1 : used - 1;
    if (size <= failed) break;
    const some = speeds.slice(0, size);
    const groups = [...new Set(some)].map(
      (speed): SensorGroup => ({ count: some.filter((own) => own === speed).length, speed }),
    );
    const outcome = await attempt(site, groups, {
      ...run,
      clock: within(run, 0.3, 0.1 + site.metric.size / 2000),
      effort: PROBE_EFFORT,
      enough: plan.coveredWeight * (1 - 1e-12),
      from: [best],
    });
    const incumbent = new Incumbent(site, fleet, plan.method);
    if ('plan' in outcome) incumbent.offerLaps(walksOf(site, outcome.plan));
    const smaller = rerouted(best, incumbent);
    if (smaller && smaller.routes.length > 0) best = smaller;
    else failed = size;
  }
  return best;
}

/** The very routes of a plan for this site, with the speed of each sensor. */
function walksOf(site: Site, { routes, settings }: Plan): { stops: number[]; speeds: number[] }[] {
  const speeds = settings.fleet.flatMap(({ count, speed }) => Array<number>(count).fill(speed));
  return routes.map(({ stops, sensors }) => ({
    stops: stops.map((id) => site.indexOf.get(id) as number),
    speeds: sensors.map(({ number }) => speeds[number - 1]).sort((a, b) => b - a),
  }));
}

/** Shortens the laps, and drops the rounds that do not pay. */
export async function withLessTravel(site: Site, plan: Plan, run: RunOptions): Promise<Plan> {
  const count = plan.coveredCount;
  // A search that was still short of its bound has kept its laps short already.
  if (count > (plan.coveredWeight >= plan.upperBound ? MOST_POINTS_SHORTENED : 2000)) return plan;
  const work = Math.min(5e4 + 3e3 * count ** 2, 2e7);
  const clock = within(run, 1, (2 * work) / WORK_PER_SECOND + count / 20_000);
  const terrain = clock.expired || lengthOf(plan) === 0 ? undefined : await Terrain.of(site, clock);
  if (!terrain) return plan;
  const { fleet } = plan.settings;
  const teams = lapsOf(site, speedsOf(fleet), plan, []);
  const points = [...new Set(teams.flatMap((team) => team.stops))];
  const search = new LapSearch({ seed: run.seed, clock, work });
  const incumbent = new Incumbent(site, fleet, plan.method);
  incumbent.offerLaps(terrain.walks(await leastTravel(search, { ground: terrain.ground, points }, teams)));
  const shorter = rerouted(plan, incumbent);
  const gain = shorter
    ? sensorsOf(plan) - sensorsOf(shorter) || lengthOf(plan) * (1 - 1e-9) - lengthOf(shorter)
    : 0;
  return shorter && gain > 0 ? shorter : plan;
}
