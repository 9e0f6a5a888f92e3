import { type Metric, StoppedError } from '@sweepcover/graph-metric';
import { checkPositive, reject } from '@sweepcover/graph-metric/internal';
import { checkCall, type RunOptions, startRun, withShare } from '@sweepcover/mop/internal';
import { InfeasibleError } from '../problem/infeasible.js';
import { checkParts, FLEET_OPTIONS } from '../problem/known.js';
import type { CurvePoint, FleetOptions, FleetSize } from '../problem/options.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { unreachablePoints } from '../problem/relaxation.js';
import { MAX_SENSORS, Site } from '../problem/site.js';
import { attempt } from '../solve/attempt.js';
import { Planner } from '../solve/planner.js';
import { listed, provesShortfall } from '../solve/required.js';
import { checkEarlier } from './patrol.js';

/** The curve has every size up to this one, and about this many sizes for a larger fleet. */
const CURVE_POINTS = 16;
/** The share of a full search that a size gets while the answer is being bracketed. */
const PROBE_EFFORT = 0.15;

/**
 * How many sensors it takes to cover a share of the weight, and the required points: the fewest found, a proven
 * lower limit, and coverage against fleet size. Throws InfeasibleError if no fleet of up to 10,000 was found
 * to do it, and StoppedError if it is stopped before any was.
 */
export async function sizeFleet(metric: Metric, options: FleetOptions): Promise<FleetSize> {
  checkCall(metric, options, FLEET_OPTIONS);
  checkParts(options);
  return new FleetSizer(metric, options).solve();
}

class FleetSizer {
  private readonly site: Site;
  private readonly run: RunOptions;
  private readonly options: FleetOptions;
  private readonly total: number;
  private readonly target: number;
  /** The best plan found for each size that was tried, unless none covered the required points. */
  private readonly plans = new Map<number, Plan>();
  /** The smallest size found to do it, and the largest proven not to. */
  private enough = Infinity;
  private tooFew = 0;
  private probes = 0;

  constructor(metric: Metric, options: FleetOptions) {
    const cover = checkPositive('cover', options.cover ?? 1);
    if (cover > 1) reject('cover', 'a share of at most 1', cover);
    checkPositive('speed', options.speed);
    this.run = startRun(metric, options);
    this.site = new Site(metric, options);
    this.options = options;
    this.total = this.site.weights.reduce((sum, weight) => sum + weight, 0);
    this.target = cover * this.total * (1 - 1e-12);
  }

  async solve(): Promise<FleetSize> {
    const { clock } = this.run;
    this.checkRange();
    let failed = 0;
    while (this.enough === Infinity || (this.enough - failed > 1 && !clock.expired)) {
      if (failed === MAX_SENSORS) throw this.notFound();
      const size = this.enough < Infinity ? (failed + this.enough) >> 1 : this.sizeAfter(failed);
      if (!(await this.probe(size, PROBE_EFFORT, 0.12))) failed = size;
    }
    await this.raiseLowerLimit();
    // One sensor fewer deserves a full search.
    while (this.enough - 1 > this.tooFew && !clock.expired && (await this.probe(this.enough - 1, 1, 0.4)));
    const step = Math.ceil(this.enough / CURVE_POINTS);
    for (let size = step; size < this.enough && !clock.expired; size += step) {
      if (!this.plans.has(size)) await this.probe(size, PROBE_EFFORT, step / (this.enough - size + step));
    }
    return {
      sensors: this.enough,
      lowerBound: this.tooFew + 1,
      curve: this.curve(),
      plan: this.plans.get(this.enough) as Plan,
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

  /** Refuses at once if too much lies beyond the range of the bases. */
  private checkRange(): void {
    const { site } = this;
    const lost = unreachablePoints(site, this.options.speed, false);
    const within = lost.reduce((sum, point) => sum - site.weights[point], this.total);
    const required = new Set(site.required);
    const blocking = within < this.target ? lost : lost.filter((point) => required.has(point));
    if (blocking.length === 0) return;
    const points = blocking.map((point) => site.ids[point]);
    const share = `${Math.floor((1000 * within) / (this.total || 1)) / 10}% of the weight is within range`;
    throw new InfeasibleError(
      `proven impossible with any number of sensors: the ${listed(points)} too far from every base; ${share}`,
      { points, proven: true },
    );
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
  private async probe(size: number, effort: number, timeShare: number): Promise<boolean> {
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
    });
    this.probes++;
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
    const best = this.plans.get(this.enough);
    this.options.onProgress?.({
      phase: 'search',
      fraction: 1 - 0.9 ** this.probes,
      coveredWeight: (best ?? plan).coveredWeight,
      upperBound: (best ?? plan).upperBound,
      best: () => best,
    });
  }

  /** Bisects for the largest size that a bound alone rules out. */
  private async raiseLowerLimit(): Promise<void> {
    const { site } = this;
    for (let open = this.enough; open - this.tooFew > 1 && !this.run.clock.expired; ) {
      const size = (this.tooFew + open) >> 1;
      const fleet = this.fleetOf(size);
      const run = withShare(this.run, 0.05);
      const bound = this.plans.get(size)?.upperBound ?? (await new Planner(site, fleet, run).bound());
      if (bound < this.target || (site.required.length > 0 && (await provesShortfall(site, fleet, run))))
        this.tooFew = size;
      else open = size;
    }
  }

  /** A larger fleet can do what a smaller one does, and a smaller one no more than a larger. */
  private curve(): CurvePoint[] {
    const curve = [...this.plans]
      .filter(([sensors]) => sensors <= this.enough)
      .sort(([a], [b]) => a - b)
      .map(([sensors, { coveredWeight, upperBound }]) => ({ sensors, coveredWeight, upperBound }));
    for (let i = 1; i < curve.length; i++)
      curve[i].coveredWeight = Math.max(curve[i].coveredWeight, curve[i - 1].coveredWeight);
    for (let i = curve.length - 2; i >= 0; i--)
      curve[i].upperBound = Math.min(curve[i].upperBound, curve[i + 1].upperBound);
    return curve;
  }
}
