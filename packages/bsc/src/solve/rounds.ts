import type { Clock } from '@sweepcover/graph-metric/internal';
import type { RunOptions, Sequel } from '@sweepcover/mop/internal';
import { FULL_LOAD, type Laps, leastLoad, mostWeight, type Team } from '@sweepcover/route-search/internal';
import type { Plan } from '../problem/plan.js';
import type { Site } from '../problem/site.js';
import type { Incumbent } from './incumbent.js';
import { lapSearch, Terrain } from './revisits.js';
import { lapsOf } from './routes.js';

export interface RoundsTask {
  readonly site: Site;
  readonly speeds: readonly number[];
  readonly points: readonly number[];
  readonly unreachable: readonly number[];
  readonly best: Incumbent;
  readonly options: RunOptions<Plan> & { readonly from?: readonly Plan[] };
}

/** A first try at covering everything that comes within this load is worth most of the time. */
const NEAR_MISS = 1.12;

/** What follows the search for plain loops where periods differ: laps that come to urgent points several times. */
export class Rounds implements Sequel {
  steps = 0;
  hurried = false;

  constructor(
    readonly share: number,
    private readonly task: RoundsTask,
  ) {}

  async run(clock: Clock, target: number, report: (fraction: number) => void): Promise<void> {
    const { site, speeds, points, unreachable, best, options } = this.task;
    const reached = (): boolean => best.missing.length === 0 && best.weight >= target;
    let terrain = reached() ? undefined : await Terrain.of(site, clock);
    this.hurried = !reached();
    if (!terrain) return;
    let offered: Laps | undefined;
    let refused = false;
    const search = lapSearch({ ...options, clock }, points.length, (laps, fraction) => {
      if (laps !== offered && laps.score <= FULL_LOAD)
        refused = !best.offerLaps((terrain as Terrain).walks(laps.teams));
      offered = laps;
      report(fraction);
    });
    const earlier = [best.draft(), ...(options.from ?? [])];
    const given: (readonly Team[])[] = earlier.map((plan) => lapsOf(site, speeds, plan, unreachable));
    const task = { ground: terrain.ground, speeds, points, given };

    // Annealing the load of laps through every point is far better at a tight fit than choosing among the points.
    const total = points.reduce((sum, point) => sum + site.weights[point], 0);
    if (best.weight >= 0.4 * total || points.length < 30) {
      let all = await leastLoad(search, { ...task, share: 0.2 }, FULL_LOAD);
      if (all?.missing === 0 && all.score > FULL_LOAD && all.score < NEAR_MISS && target > 0.99 * total)
        all = await leastLoad(search, { ...task, given: [all.teams], share: 0.75 }, FULL_LOAD);
      if (all) given.splice(all.score < NEAR_MISS ? 0 : 1, 0, all.teams);
    }
    if (!reached()) {
      const share = site.ways ? 0.8 : 1;
      const most = await mostWeight(search, { ...task, share }, site.required, target);
      // A point on a way may wait too long. Then the laps are mended with the ways that are left, or with none.
      for (const ways of most && site.ways ? [site.ways.safe, undefined] : []) {
        terrain = refused ? await Terrain.of(site, clock, ways ?? null) : undefined;
        if (!terrain || !most) break;
        const mending = { ...task, ground: terrain.ground, given: [most.teams], share: 0.6 };
        await mostWeight(search, mending, site.required, target);
      }
    }
    this.steps = search.steps;
    this.hurried = search.hurried && !reached();
  }
}
