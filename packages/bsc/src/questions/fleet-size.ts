import { type Metric, StoppedError } from '@sweepcover/graph-metric';
import { checkPositive } from '@sweepcover/graph-metric/internal';
import { checkCall, provingOf, type RunOptions, startRun, withShare } from '@sweepcover/mop/internal';
import type { Team } from '@sweepcover/route-search/internal';
import { InfeasibleError } from '../problem/infeasible.js';
import { checkParts, FLEET_OPTIONS } from '../problem/known.js';
import type { CurvePoint, FleetOptions, FleetSize } from '../problem/options.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { MAX_SENSORS, Site } from '../problem/site.js';
import { attempt } from '../solve/attempt.js';
import { Incumbent } from '../solve/incumbent.js';
import { Planner } from '../solve/planner.js';
import { listed } from '../solve/required.js';
import { revisitShare } from '../solve/revisits.js';
import { withLessTravel } from '../solve/tidy.js';
import { Narrowing } from './narrowing.js';
import { checkEarlier } from './patrol.js';
import { checkCover, Share } from './share.js';
import { shrinkFleet } from './shrink-fleet.js';

/** The curve has every size up to this one, and about this many sizes for a larger fleet. */
const CURVE_POINTS = 16;
/** The share of a full search that a size gets while the answer is being bracketed. */
const PROBE_EFFORT = 0.15;

/**
 * How many sensors it takes to cover a share of the weight, and the required points: the fewest found, a proven
 * lower limit, and coverage against fleet size. Throws InfeasibleError if no fleet of up to 10,000 was found
 * to do it, with the answer for the points in range if that is why. Throws StoppedError if it is stopped before
 * any was.
 */
export async function sizeFleet(metric: Metric, options: FleetOptions): Promise<FleetSize> {
  checkCall(metric, options, FLEET_OPTIONS);
  checkParts(options);
  const cover = checkCover(options.cover);
  const speed = checkPositive('speed', options.speed);
  const run = startRun(metric, options);
  const site = await new Site(metric, options).withWays(speed, run);
  const share = new Share(site, cover, speed);
  const size = await new FleetSizer(site, share, run, options).solve();
  if (share.isBeyondRange) throw share.outOfRange(size);
  return size;
}

class FleetSizer {
  private readonly site: Site;
  private readonly narrowing: Narrowing;
  private run: RunOptions;
  private readonly options: FleetOptions;
  private readonly share: Share;
  private readonly target: number;
  /** The best plan found for each size that was tried, unless none covered the required points. */
  private readonly plans = new Map<number, Plan>();
  /** The smallest size found to do it, and the largest proven not to. */
  private enough = Infinity;
  private tooFew = 0;
  private probes = 0;
  private hurried: Plan['cutShort'] = false;

  constructor(site: Site, share: Share, run: RunOptions, options: FleetOptions) {
    this.site = site;
    this.share = share;
    this.run = run;
    this.options = options;
    this.target = share.target;
    this.narrowing = new Narrowing(
      {
        method: 'fewestSensors',
        demand: share.demandOn(site, [options.speed]),
        found: () => this.enough,
        tooSmall: () => this.tooFew,
        isMet: () => this.tooFew + 1 >= this.enough,
        raise: (size) => this.ruleOut(size),
      },
      provingOf(site.metric, options),
    );
  }

  async solve(): Promise<FleetSize> {
    this.run = await this.narrowing.beside(this.run, (run) => this.search(run));
    if (this.tooFew >= this.enough)
      throw new Error(`internal error: ${this.tooFew} sensors were ruled out, but ${this.enough} do it`);
    if (this.narrowing.isProven) this.hurried = false;
    return this.result();
  }

  private async search(run: RunOptions): Promise<void> {
    const { clock } = run;
    this.run = run;
    const revisits = revisitShare(this.site, this.share.points, this.share.points.length / 50, this.run) > 0;
    let failed = 0;
    while (this.enough === Infinity || (this.enough - failed > 1 && !clock.expired)) {
      if (failed === MAX_SENSORS) throw this.notFound();
      const size = this.enough < Infinity ? (failed + this.enough) >> 1 : this.sizeAfter(failed);
      if (!(await this.probe(size, PROBE_EFFORT, revisits ? 0.015 : 0.12, false))) failed = size;
    }
    await this.raiseLowerLimit();
    if (revisits && this.enough - 1 > this.tooFew) await this.shrink();
    if (clock.expired) this.hurried = 'time-limit';
    // One sensor fewer deserves a full search.
    while (this.enough - 1 > this.tooFew && !clock.expired && (await this.probe(this.enough - 1, 1, 0.4)));
  }

  private async result(): Promise<FleetSize> {
    const { clock } = this.run;
    const step = Math.ceil(this.enough / CURVE_POINTS);
    for (let size = step; size < this.enough && !clock.expired; size += step) {
      if (!this.plans.has(size))
        await this.probe(size, PROBE_EFFORT, step / (this.enough - size + 1.3 * step));
    }
    let plan = this.plans.get(this.enough) as Plan;
    if (this.run.method === 'search') plan = await withLessTravel(this.site, plan, this.run);
    const cutShort = this.run.clock.share(1).signal?.aborted ? 'signal' : this.hurried;
    return {
      sensors: this.enough,
      lowerBound: this.tooFew + 1,
      curve: this.curve(),
      plan: { ...plan, cutShort },
    };
  }

  /** Twice a size that failed, or more where its coverage was far short: further sensors tend to add less. */
  private sizeAfter(failed: number): number {
    const covered = this.plans.get(failed)?.coveredWeight || Infinity;
    const inProportion = Math.min(this.site.metric.size, Math.ceil((failed * this.target) / covered));
    return Math.min(MAX_SENSORS, Math.max(1, 2 * failed, inProportion));
  }

  private fleetOf(count: number): SensorGroup[] {
    return [{ count, speed: this.options.speed }];
  }

  private shrink(): Promise<void> {
    const { site, share, run } = this;
    const take = async (teams: Team[], sensors: number): Promise<void> => {
      const fleet = this.fleetOf(sensors);
      const found = new Incumbent(site, fleet, run.method);
      if (!found.offerLaps(teams)) return;
      this.record(sensors, await new Planner(site, fleet, withShare(run, 0.02)).attest(found.draft()));
    };
    const plan = this.plans.get(this.enough) as Plan;
    const shrinking = { sensors: () => this.enough, plan, speed: this.options.speed, take };
    return shrinkFleet(site, share, shrinking, withShare(run, 0.9));
  }

  private notFound(): Error {
    if (this.run.clock.expired)
      return new StoppedError('stopped before a fleet was found that covers the share');
    const covered = new Set(this.plans.get(MAX_SENSORS)?.routes.flatMap((route) => route.stops));
    const points = this.site.ids.filter((id) => !covered.has(id));
    const proven = this.tooFew >= MAX_SENSORS;
    const verdict = proven ? 'proven impossible' : 'not found, though not proven impossible';
    return new InfeasibleError(
      `${verdict}: a plan that covers the share with up to ${MAX_SENSORS} sensors; the ${listed(points)} left uncovered`,
      { points, proven },
    );
  }

  /** Plans for one size, from the plans of the nearest sizes, and says whether it does it. */
  private async probe(size: number, effort: number, timeShare: number, rounds = true): Promise<boolean> {
    const sizes = [...this.plans.keys()];
    const nearest = [
      Math.max(...sizes.filter((other) => other <= size)),
      Math.min(...sizes.filter((other) => other > size)),
    ];
    const known = this.run.method === 'paper' ? [] : nearest.flatMap((other) => this.plans.get(other) ?? []);
    const from = known.concat(checkEarlier(this.options.from));
    const outcome = await attempt(this.site, this.fleetOf(size), {
      ...withShare(this.run, timeShare),
      from,
      effort,
      enough: this.target,
      rounds,
    });
    this.probes++;
    if (effort === 1 && 'plan' in outcome && outcome.plan.coveredWeight < this.target)
      this.hurried ||= outcome.plan.cutShort;
    if ('plan' in outcome) this.record(size, outcome.plan);
    else if (outcome.proven) this.tooFew = Math.max(this.tooFew, size);
    return this.enough <= size;
  }

  private record(size: number, plan: Plan): void {
    this.plans.set(size, plan);
    if (plan.upperBound < this.target) this.tooFew = Math.max(this.tooFew, size);
    if (plan.coveredWeight >= this.target) {
      // A plan numbers its sensors from 1, and a bound for a fleet holds for a smaller one.
      const used = plan.routes.reduce(
        (most, route) => route.sensors.reduce((a, b) => Math.max(a, b.number), most),
        1,
      );
      if (used < this.enough) {
        this.enough = used;
        this.plans.set(used, { ...plan, settings: this.site.settings(this.fleetOf(used)) });
      }
    }
    this.report(plan);
  }

  private ruleOut(size: number): void {
    if (!(size > this.tooFew)) return;
    this.tooFew = size;
    this.report(this.plans.get(this.enough) as Plan);
  }

  /** Speaks of the best plan, or of this one while none does it. */
  private report(plan: Plan): void {
    const best = this.plans.get(this.enough);
    this.narrowing.stopIfProven();
    this.options.onProgress?.({
      phase: 'search',
      fraction: 1 - 0.9 ** this.probes,
      coveredWeight: (best ?? plan).coveredWeight,
      upperBound: (best ?? plan).upperBound,
      ...(best && { sensors: this.enough }),
      lowerBound: this.tooFew + 1,
      best: () => best,
    });
  }

  /** Bisects for the largest size that a bound alone rules out. */
  private async raiseLowerLimit(): Promise<void> {
    const { site } = this;
    for (let open = this.enough; open - this.tooFew > 1 && !this.run.clock.expired; ) {
      const size = (this.tooFew + open) >> 1;
      const run = withShare(this.run, 0.05);
      if (await this.share.isRuledOut(site, this.fleetOf(size), run, this.plans.get(size)?.upperBound))
        this.ruleOut(size);
      else open = size;
    }
  }

  /** A larger fleet can do what a smaller one does, and a smaller one no more than a larger. */
  private curve(): CurvePoint[] {
    const short = this.share.mostShortOfIt;
    const curve = [...this.plans]
      .filter(([sensors]) => sensors <= this.enough)
      .sort(([a], [b]) => a - b)
      .map(([sensors, { coveredWeight, upperBound }]) => ({
        sensors,
        coveredWeight,
        upperBound: Math.max(coveredWeight, Math.min(upperBound, sensors <= this.tooFew ? short : Infinity)),
      }));
    for (let i = 1; i < curve.length; i++)
      curve[i].coveredWeight = Math.max(curve[i].coveredWeight, curve[i - 1].coveredWeight);
    for (let i = curve.length - 2; i >= 0; i--)
      curve[i].upperBound = Math.min(curve[i].upperBound, curve[i + 1].upperBound);
    return curve;
  }
}
