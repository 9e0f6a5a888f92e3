import { type RunOptions, withShare } from '@sweepcover/mop/internal';
import { FULL_LOAD, type Laps, leastLoad, resumeLoad, type Team } from '@sweepcover/route-search/internal';
import type { Plan } from '../problem/plan.js';
import type { Site } from '../problem/site.js';
import { lapSearch, Terrain } from '../solve/revisits.js';
import { lapsOf } from '../solve/routes.js';
import type { Share } from './share.js';

/** A fleet that is being sized. */
export interface Shrinking {
  /** The fewest sensors found so far, with their plan. */
  readonly sensors: () => number;
  readonly plan: Plan;
  readonly speed: number;
  /** Gets laps that keep every period with so many sensors. */
  take(teams: Team[], sensors: number): Promise<void>;
}

/** The first size to try, as a share of what plain loops need. */
const FIRST_SIZE = 0.85;
/** The tries end after so many in a row have found no smaller fleet. */
const MOST_FAILURES = 4;

/**
 * Where periods differ, anneals the laps through a plan's points for ever fewer sensors. Each try goes on from
 * the last, whose load says which size is next.
 */
export async function shrinkFleet(
  site: Site,
  share: Share,
  fleet: Shrinking,
  run: RunOptions,
): Promise<void> {
  const terrain = await Terrain.of(site, run.clock);
  const points = share.coveredBy(fleet.plan);
  let size = Math.floor(FIRST_SIZE * fleet.sensors());
  let laps: Laps | undefined;
  for (let failures = 0; terrain && size > 0 && failures < MOST_FAILURES && !run.clock.expired; failures++) {
    const speeds = Array<number>(size).fill(fleet.speed);
    const search = lapSearch({ ...withShare(run, 0.3), effort: 0.3 }, points.length);
    const task = { ground: terrain.ground, speeds, points, share: 1 };
    laps = laps
      ? await resumeLoad(search, task, laps.teams, FULL_LOAD)
      : await leastLoad(
          search,
          { ...task, given: [lapsOf(site, speeds, fleet.plan, share.unreachable)] },
          FULL_LOAD,
        );
    if (laps?.missing !== 0) return;
    if (laps.score <= FULL_LOAD) await fleet.take(terrain.walks(laps.teams), size);
    const found = fleet.sensors() <= size;
    if (found) failures = -1;
    size = Math.min(fleet.sensors() - 1, found ? Math.floor(0.98 * size) : Math.ceil(size * laps.score));
  }
}
