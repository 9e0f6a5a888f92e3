// Where a site meets the search for laps that revisit.
import { type Clock, findSharedNeighbours } from '@sweepcover/graph-metric/internal';
import type { RunOptions } from '@sweepcover/mop/internal';
import {
  Ground,
  LapSearch,
  type Laps,
  roundsFor,
  stepWork,
  type Team,
  usualWork,
  WORK_PER_SECOND,
} from '@sweepcover/route-search/internal';
import type { Site } from '../problem/site.js';
import type { Ways } from '../problem/ways.js';

/** With fewer steps than this for each point, plain loops make better use of the time. */
const LEAST_STEPS = 6;

/** The points that a plan has a reason to cover, but for those that no route can include. */
export function wantedPoints({ weights, required }: Site, unreachable: readonly number[]): number[] {
  const wanted = weights.map((weight) => Number(weight > 0));
  for (const point of required) wanted[point] = 1;
  for (const point of unreachable) wanted[point] = 0;
  return [...wanted.keys()].filter((point) => wanted[point] > 0);
}

/** The share of a run that should go to laps that revisit: 0 if the periods are all alike, or it is too short. */
export function revisitShare(
  site: Site,
  points: readonly number[],
  sensors: number,
  run: Omit<RunOptions, 'onProgress'>,
): number {
  const { periods, bases } = site;
  const { clock, method, effort = 1 } = run;
  const counted = [...points, ...bases];
  if (method !== 'search' || effort === 0 || counted.every((point) => periods[point] === periods[counted[0]]))
    return 0;
  const [rounds] = roundsFor(site, counted);
  // The more points, the more the search for plain loops gains from its time.
  const share = rounds > 1 || bases.length > 0 ? (points.length <= 500 ? 0.8 : 0.6) : 0.25;
  const work = clock.timed ? share * clock.secondsLeft * WORK_PER_SECOND : effort * usualWork(points.length);
  return points.length <= 300 ||
    work >= LEAST_STEPS * points.length * stepWork(points.length, sensors, rounds)
    ? share
    : 0;
}

/** A site as the search for laps reads it. */
export class Terrain {
  private constructor(
    readonly ground: Ground,
    private readonly ways: Ways | undefined,
  ) {}

  /** Undefined if the clock stopped it. By default its ways may go through any point. */
  static async of(
    site: Site,
    clock: Clock,
    ways: Ways | null = site.ways?.any ?? null,
  ): Promise<Terrain | undefined> {
    const metric = ways?.metric ?? site.metric;
    const neighbours = await clock.attempt(findSharedNeighbours(metric));
    return neighbours && new Terrain(new Ground(metric, neighbours, site), ways ?? undefined);
  }

  /** The teams that have stops, with those on their ways. */
  walks(teams: readonly Team[]): Team[] {
    return teams
      .filter(({ stops }) => stops.length > 0)
      .map(({ stops, speeds }) => ({ stops: this.ways?.expand(stops) ?? stops, speeds }));
  }
}

export function lapSearch(
  { seed, clock, effort = 1 }: Pick<RunOptions, 'seed' | 'clock' | 'effort'>,
  points: number,
  onProgress?: (laps: Laps, fraction: number) => void,
): LapSearch {
  return new LapSearch({
    seed,
    clock,
    work: Math.max(usualWork(1) / 2, effort * usualWork(points)),
    onProgress,
  });
}
