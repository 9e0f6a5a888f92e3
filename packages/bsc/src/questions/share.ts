import { checkPositive, reject } from '@sweepcover/graph-metric/internal';
import type { Demand, RunOptions } from '@sweepcover/mop/internal';
import { InfeasibleError } from '../problem/infeasible.js';
import type { FleetSize } from '../problem/options.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { patrolSubject, unreachablePoints } from '../problem/relaxation.js';
import type { Site } from '../problem/site.js';
import { Planner } from '../solve/planner.js';
import { listed, provesShortfall } from '../solve/required.js';
import { wantedPoints } from '../solve/revisits.js';

export function checkCover(cover = 1): number {
  return checkPositive('cover', cover) > 1 ? reject('cover', 'a share of at most 1', cover) : cover;
}

/** The share of the weight that is asked for, beside what lies within the range of the bases. */
export class Share {
  /** The weight to cover: what was asked for, or else all that is within range. */
  readonly target: number;
  readonly unreachable: number[];
  /** The points within range that are worth covering. */
  readonly points: number[];
  /** Whether it takes all of those. */
  readonly isAll: boolean;
  /** Whether more was asked for than is within range. */
  readonly isBeyondRange: boolean;
  private readonly site: Site;
  private readonly withinRange: number;

  /** Throws InfeasibleError if a required point is out of range. */
  constructor(site: Site, cover: number, speed: number) {
    const { weights, required } = site;
    this.site = site;
    this.unreachable = unreachablePoints(site, speed, false);
    this.points = wantedPoints(site, this.unreachable);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const within = this.points.reduce((sum, point) => sum + weights[point], 0);
    this.withinRange = within / (total || 1);
    this.isBeyondRange = within < cover * total * (1 - 1e-12);
    this.isAll = cover * total >= within;
    this.target = Math.min(within, cover * total) * (1 - 1e-12);
    const lost = new Set(this.unreachable);
    const blocking = required.filter((point) => lost.has(point));
    if (blocking.length > 0)
      throw this.outOfRange(undefined, this.isBeyondRange ? this.unreachable : blocking);
  }

  /** If it takes all the points, the most weight that a schedule can cover and yet miss one. */
  get mostShortOfIt(): number {
    if (!this.isAll) return Infinity;
    const weights = this.points.map((point) => this.site.weights[point]).filter((weight) => weight > 0);
    const lightest = weights.reduce((a, b) => Math.min(a, b), Infinity);
    const exact = weights.every(Number.isInteger) ? 1 : 1 + 1e-12;
    return weights.reduce((sum, weight) => sum + weight, 0) * exact - lightest;
  }

  /** Those of its points that are on a plan's routes. */
  coveredBy({ routes }: Plan): number[] {
    const covered = new Set(routes.flatMap((route) => route.stops));
    return this.points.filter((point) => covered.has(this.site.ids[point]));
  }

  outOfRange(withinRange?: FleetSize, lost = this.unreachable): InfeasibleError {
    const points = lost.map((point) => this.site.ids[point]);
    const share = `${Math.floor(1000 * this.withinRange) / 10}% of the weight is within range`;
    return new InfeasibleError(
      `proven impossible with any number of sensors: the ${listed(points)} too far from every base; ${share}`,
      { points, proven: true, ...(withinRange && { withinRange }) },
    );
  }

  /** What a prover is asked about a site, which may have other periods. */
  demandOn(site: Site, speeds: readonly number[]): Demand {
    return { subject: patrolSubject(site, speeds, site.weights, this.unreachable), target: this.target };
  }

  /** Whether a bound shows that a fleet cannot do it on a site, which may have other periods. */
  async isRuledOut(
    site: Site,
    fleet: readonly SensorGroup[],
    run: RunOptions,
    known?: number,
  ): Promise<boolean> {
    const bound = known ?? (await new Planner(site, fleet, { ...run, enough: this.target }).bound());
    return bound < this.target || (site.required.length > 0 && (await provesShortfall(site, fleet, run)));
  }
}
