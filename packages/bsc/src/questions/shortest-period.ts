import { InputError, type Metric, StoppedError } from '@sweepcover/graph-metric';
import { checkCall, provingOf, type RunOptions, startRun, withShare } from '@sweepcover/mop/internal';
import { leastLoad, roundsFor, type Team } from '@sweepcover/route-search/internal';
import { InfeasibleError } from '../problem/infeasible.js';
import { checkParts, PERIOD_OPTIONS } from '../problem/known.js';
import type { PeriodOptions, ShortestPeriod } from '../problem/options.js';
import type { Plan, Route, SensorGroup } from '../problem/plan.js';
import { checkFleet, Site, speedsOf } from '../problem/site.js';
import { verify } from '../replay/verify.js';
import { attempt } from '../solve/attempt.js';
import { Incumbent } from '../solve/incumbent.js';
import { Planner } from '../solve/planner.js';
import { listed } from '../solve/required.js';
import { lapSearch, Terrain } from '../solve/revisits.js';
import { lapsOf, routesOf } from '../solve/routes.js';
import { withLessTravel } from '../solve/tidy.js';
import { Narrowing } from './narrowing.js';
import { checkEarlier } from './patrol.js';
import { checkCover, Share } from './share.js';

/** The share of a full search that each factor gets. */
const PROBE_EFFORT = 0.25;
/** Factors closer than this share are not told apart by another search, nor by another bound. */
const SEARCH_PRECISION = 0.004;
const BOUND_PRECISION = 0.002;
/** A lower limit within this share of the factor has met it, but for its margins against rounding. */
const MET = 1e-6;
const MOST_PROBES = 12;
/** Until a plan is found, the periods grow by this much, up to so many times. */
const GROWTH = 4;
const MOST_GROWTHS = 12;

/**
 * The shortest period in which a fleet was found to cover a share of the weight and the required points, with a
 * proven lower limit and the plan. Where points have periods of their own, the least factor on all periods.
 * Throws InfeasibleError if no period will do, and StoppedError if it is stopped before any plan was found.
 */
export async function shortestPeriod(metric: Metric, options: PeriodOptions): Promise<ShortestPeriod> {
  checkCall(metric, options, PERIOD_OPTIONS);
  checkParts(options);
  const cover = checkCover(options.cover);
  const fleet = checkFleet(options);
  const run = startRun(metric, options);
  if (run.method === 'paper')
    throw new InputError('the paper method does not find a period; use search or certified', {
      option: 'method',
    });
  const given = new Site(metric, {
    ...options,
    period: options.period ?? (hasOwn(options) ? undefined : 1),
    periodFactor: undefined,
  });
  const site = await given.withWays(speedsOf(fleet)[0], run);
  return new PeriodFinder(site, fleet, new Share(site, cover, speedsOf(fleet)[0]), run, options).solve();
}

function hasOwn({ periods }: PeriodOptions): boolean {
  return Array.from(periods ?? []).some((period) => period !== null);
}

/** Works with a factor throughout. With one period for all, the factor is on a period of 1. */
class PeriodFinder {
  private readonly site: Site;
  private readonly speeds: number[];
  private readonly own: boolean;
  private readonly narrowing: Narrowing;
  /** The best plan so far, the least factor at which it holds, and the largest that is proven too small. */
  private best: Plan | undefined;
  private factor = Infinity;
  private tooSmall = 0;
  private fraction = 0;
  private steps = 0;
  private hurried: Plan['cutShort'] = false;

  constructor(
    site: Site,
    private readonly fleet: readonly SensorGroup[],
    private readonly share: Share,
    private run: RunOptions,
    private readonly options: PeriodOptions,
  ) {
    this.own = hasOwn(options);
    this.site = this.own ? site : site.withPeriod(1);
    this.speeds = speedsOf(fleet);
    this.narrowing = new Narrowing(
      {
        method: 'leastFactor',
        demand: share.demandOn(this.site, this.speeds),
        found: () => this.factor,
        tooSmall: () => this.tooSmall,
        isMet: () => this.tooSmall >= this.factor * (1 - MET),
        raise: (factor) => this.ruleOut(factor),
        offer: ([stops]) =>
          this.offer(routesOf(this.at(this.factor), fleet, [{ stops, speeds: this.speeds }])),
      },
      provingOf(site.metric, options),
    );
  }

  async solve(): Promise<ShortestPeriod> {
    if (this.share.isBeyondRange) throw this.share.outOfRange();
    this.run = await this.narrowing.beside(this.run, (run) => this.search(run));
    return this.result();
  }

  private async search(run: RunOptions): Promise<void> {
    const { share, site, speeds } = this;
    this.run = run;
    const earlier = checkEarlier(this.options.from);
    for (const plan of earlier) this.offer(plan.routes);
    const searches = this.run.method === 'search';
    const rounds = roundsFor(site, share.points)[0] > 1;
    // A lone sensor without bases has nothing to gain from a search that chooses among points and teams.
    const alone = share.isAll && speeds.length === 1 && site.bases.length === 0;
    if (searches) await this.anneal(earlier, share.isAll ? (alone ? 0.88 : rounds ? 0.15 : 0.4) : 0.08);
    await this.findAny(earlier);
    await this.raiseLowerLimit(withShare(this.run, alone ? 0.7 : this.isLarge ? 0.35 : 0.1));
    if (searches && share.isAll) {
      if (!alone) await this.improveOnAll(rounds);
    } else {
      await this.bisect();
      if (searches) await this.anneal([this.best as Plan], 0.8, share.coveredBy(this.best as Plan));
    }
  }

  private ruleOut(factor: number): void {
    if (!(factor > this.tooSmall)) return;
    this.tooSmall = factor;
    this.report();
  }

  private at(factor: number): Site {
    return this.own ? this.site.withPeriodFactor(factor) : this.site.withPeriod(factor);
  }

  /** Whether one bound takes a good part of a usual time limit. */
  private get isLarge(): boolean {
    return this.site.metric.size > 2000;
  }

  private get settled(): boolean {
    return this.factor <= this.tooSmall * (1 + 1e-9) || this.run.clock.expired;
  }

  /** Takes routes if they cover the share, and hold at a smaller factor than the best. */
  private offer(routes: readonly Route[]): boolean {
    const { site, fleet, run } = this;
    const draft = new Incumbent(site, fleet, run.method).draft(routes);
    if (draft.coveredWeight < this.share.target) return false;
    const factor = verify(site.ground, draft, site.rules).points.reduce(
      (most, { longestWait }, point) => Math.max(most, (longestWait ?? 0) / site.periods[point]),
      0,
    );
    // With every sensor parked any period will do, so the plan states the one that it was given.
    const scaled = this.at(factor || 1);
    const plan = { ...draft, settings: scaled.settings(fleet) };
    if (!verify(site.ground, plan, scaled.rules).ok) return false;
    if (factor < this.factor) {
      this.factor = factor;
      this.best = plan;
      this.report();
    }
    return true;
  }

  private report(): void {
    const { best, factor, tooSmall } = this;
    if (!best) return;
    this.narrowing.stopIfProven();
    const upperBound = this.share.points.reduce((sum, point) => sum + this.site.weights[point], 0);
    const plan = { ...best, upperBound: Math.max(upperBound, best.coveredWeight) };
    this.fraction += 0.05 * (1 - this.fraction);
    this.options.onProgress?.({
      phase: 'search',
      fraction: this.fraction,
      coveredWeight: plan.coveredWeight,
      upperBound: plan.upperBound,
      ...(this.own ? { factor } : { period: factor }),
      lowerBound: Math.min(factor, tooSmall),
      best: () => plan,
    });
  }

  /** Anneals the highest load of laps through some points. That load is the factor. */
  private async anneal(plans: readonly Plan[], share: number, points = this.share.points): Promise<void> {
    const { site, speeds, fleet } = this;
    const run = withShare({ ...this.run, effort: share }, share);
    const terrain = this.best && this.settled ? undefined : await Terrain.of(site, run.clock);
    if (!terrain) return;
    let offered: readonly Team[] | undefined;
    const search = lapSearch(run, points.length, ({ teams, score }) => {
      // The routes of a lap with room to spare would lose sensors, so they are made at the lap's own factor.
      if (teams !== offered && score < this.factor)
        this.offer(routesOf(this.at(score || 1e-300), fleet, terrain.walks(teams)));
      offered = teams;
    });
    const given = plans.map((plan) => lapsOf(site, speeds, plan, this.share.unreachable));
    await leastLoad(
      search,
      { ground: terrain.ground, speeds, points, given, share: 1 },
      this.tooSmall * (1 + 1e-9),
    );
    this.steps += search.steps;
    if (search.hurried) this.hurried = 'time-limit';
  }

  /** Plans for one factor. The plan may fall short of the share. */
  private async probe(
    factor: number,
    from: readonly Plan[],
    timeShare: number,
    rounds = true,
  ): Promise<Plan | undefined> {
    const outcome = await attempt(this.at(factor), this.fleet, {
      ...withShare(this.run, timeShare),
      from,
      effort: PROBE_EFFORT,
      enough: this.share.target,
      rounds,
    });
    const plan = 'plan' in outcome ? outcome.plan : undefined;
    if (plan ? plan.upperBound < this.share.target : 'proven' in outcome && outcome.proven)
      this.tooSmall = Math.max(this.tooSmall, factor);
    if (plan) this.offer(plan.routes);
    this.steps += plan?.searchSteps ?? 0;
    return plan;
  }

  /** Lengthens the periods until some plan does it, from about the time that a tour would take. */
  private async findAny(earlier: readonly Plan[]): Promise<void> {
    const { metric, services, periods, ids } = this.site;
    let time = 0;
    for (let point = 0; point < metric.size; point++) {
      const leg = metric.distance(point, (point + 1) % metric.size);
      time += services[point] + (leg < Infinity ? leg / this.speeds[0] : 0);
    }
    let factor = (time || 1) / periods.reduce((a, b) => Math.min(a, b));
    let last: Plan | undefined;
    for (let growths = 0; !this.best; growths++, factor *= GROWTH) {
      if (growths > 0 && this.run.clock.expired)
        throw new StoppedError('stopped before a plan was found that covers the share');
      if (growths === MOST_GROWTHS) {
        const covered = new Set(last?.routes.flatMap((route) => route.stops));
        const points = this.share.points.map((point) => ids[point]).filter((id) => !covered.has(id));
        throw new InfeasibleError(
          `not found, though not proven impossible: a plan that covers the share in any period; the ${listed(points)} left uncovered, so see whether there is a way there and back`,
          { points, proven: false },
        );
      }
      last = await this.probe(factor, earlier, 0.1, false);
    }
  }

  /** The search for plain loops is better at choosing teams, and its plan makes one more start for the annealing. */
  private async improveOnAll(rounds: boolean): Promise<void> {
    const starts: Plan[] = [];
    for (
      let tries = 0, before = Infinity;
      tries < MOST_PROBES && this.factor < before && !this.settled;
      tries++
    ) {
      before = this.factor;
      const plan = await this.probe(0.97 * before, [], rounds ? 0.08 : 0.2, false);
      if (plan) starts[0] = plan;
    }
    await this.anneal([this.best as Plan, ...starts], 0.92);
  }

  /** Narrows the factor between one that failed and the best. */
  private async bisect(): Promise<void> {
    let failed = this.tooSmall;
    let near: Plan[] = [];
    for (let probes = 0; probes < MOST_PROBES && !this.settled; probes++) {
      if (failed >= this.factor) failed = Math.max(this.tooSmall, 0.97 * this.factor);
      if (failed >= this.factor * (1 - SEARCH_PRECISION)) break;
      const factor = (failed + this.factor) / 2;
      const plan = await this.probe(factor, [this.best as Plan, ...near], 0.14);
      if (this.factor <= factor * (1 + 1e-9)) continue;
      failed = factor;
      near = plan ? [plan] : [];
    }
  }

  /** Bisects for the largest factor that a bound alone rules out. */
  private async raiseLowerLimit(run: RunOptions): Promise<void> {
    let open = this.factor;
    while (open - this.tooSmall > BOUND_PRECISION * this.factor && !run.clock.expired) {
      const factor = (this.tooSmall + open) / 2;
      if (await this.share.isRuledOut(this.at(factor), this.fleet, withShare(run, this.isLarge ? 0.7 : 0.3)))
        this.ruleOut(factor);
      else open = factor;
    }
  }

  private async result(): Promise<ShortestPeriod> {
    const { run } = this;
    if (this.narrowing.isProven) this.hurried = false;
    else if (run.clock.expired) this.hurried = run.clock.share(1).signal?.aborted ? 'signal' : 'time-limit';
    if (run.method === 'search' && this.factor > 0 && this.own) {
      const tidy = await withLessTravel(this.at(this.factor), this.best as Plan, withShare(run, 0.6));
      this.offer(tidy.routes);
      if (this.factor >= factorIn(tidy, this.own) * (1 - 1e-12)) this.best = tidy;
    }
    const { best, factor, tooSmall } = this;
    if (tooSmall > factor * (1 + 1e-9))
      throw new Error(`internal error: the lower limit ${tooSmall} is above the factor ${factor}`);
    const plan = await new Planner(this.at(factorIn(best as Plan, this.own)), this.fleet, run).attest(
      best as Plan,
    );
    return {
      ...(this.own ? { factor } : { period: factor }),
      lowerBound: Math.min(factor, this.tooSmall),
      plan: { ...plan, searchSteps: this.steps, cutShort: this.hurried },
    };
  }
}

function factorIn({ settings }: Plan, own: boolean): number {
  return (own ? settings.periodFactor : settings.period) as number;
}
