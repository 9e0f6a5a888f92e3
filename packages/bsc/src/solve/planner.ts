import { InputError, type Metric } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import {
  type Claims,
  type Cutting,
  checkForPaper,
  type PaperReduction,
  type Plug,
  type Provable,
  type Relaxation,
  Run,
  type RunOptions,
  type Search,
} from '@sweepcover/mop/internal';
import { openLoop } from '@sweepcover/pcp-paths/internal';
import type { Team } from '@sweepcover/route-search/internal';
import { periodBound } from '../problem/period-bounds.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { patrolRelaxation, patrolSubject, unreachablePoints } from '../problem/relaxation.js';
import { type Site, speedsOf } from '../problem/site.js';
import { verify } from '../replay/verify.js';
import { Incumbent } from './incumbent.js';
import { revisitShare, wantedPoints } from './revisits.js';
import { Rounds } from './rounds.js';
import { routesOf, teamsOf } from './routes.js';
import { outAndBack, type Shuttles, shuttlesOn } from './shuttles.js';

export interface PlannerOptions extends RunOptions<Plan> {
  /** Earlier plans to start from. */
  readonly from?: readonly Plan[];
  /** Whether to search for laps that revisit, where periods differ. Default true. */
  readonly rounds?: boolean;
}

/** Theorem 20 of the paper. */
const PAPER_RATIO = 0.0116;

/** One attempt at one site with one fleet. */
export class Planner implements Plug<Plan> {
  readonly metric: Metric;
  readonly relaxation: Relaxation;
  readonly cutting: Cutting = { factor: 5 / 4, divisor: 5, cut: (loops) => this.cut(loops) };
  readonly provable: Provable;
  readonly plain: boolean;
  readonly sequel: Rounds | undefined;
  /** Whether solving has proven that the required points cannot all be covered. */
  impossible = false;
  private readonly site: Site;
  private readonly options: PlannerOptions;
  private readonly speeds: number[];
  private readonly unreachable: number[];
  private readonly best: Incumbent;
  /** The best shuttles so far. They ignore the rules. */
  private shuttles: Shuttles = { stretches: [], weight: -1 };

  /** With `weights`, only `bound` makes sense: it is then a bound on those weights. */
  constructor(site: Site, fleet: readonly SensorGroup[], options: PlannerOptions, weights = site.weights) {
    const rule = site.ruleInForce(fleet);
    if (options.method === 'paper') {
      checkForPaper(site.metric, site.weights);
      const refused = rule ?? (options.from?.length ? 'a plan to start from' : undefined);
      if (refused)
        throw new InputError(`the paper method cannot honour ${refused}; use search or certified`, {
          option: 'method',
        });
    }
    this.metric = site.boundMetric;
    this.site = site;
    this.options = options;
    this.plain = rule === undefined;
    this.speeds = speedsOf(fleet);
    this.unreachable = unreachablePoints(site, this.speeds[0], this.speeds.length === 1);
    this.relaxation = patrolRelaxation(site, this.speeds, weights, this.unreachable);
    this.best = new Incumbent(site, fleet, options.method);
    const { speeds, unreachable, best } = this;
    const differ = options.rounds !== false && site.periods.some((period) => period !== site.periods[0]);
    const points = differ ? wantedPoints(site, unreachable) : [];
    const share = differ ? revisitShare(site, points, speeds.length, options) : 0;
    this.sequel =
      share > 0 ? new Rounds(share, { site, speeds, points, unreachable, best, options }) : undefined;
    this.provable = {
      subject: patrolSubject(site, this.speeds, weights, this.unreachable),
      weight: () => (this.missing.length > 0 ? -Infinity : this.weight),
      offer: ([stops]) =>
        this.best.offerPlan(this.best.draft(routesOf(site, fleet, [{ stops, speeds: this.speeds }]))),
    };
  }

  get missing(): readonly number[] {
    return this.best.missing;
  }

  get weight(): number {
    return this.best.weight;
  }

  get needsStarts(): boolean {
    return !this.plain || Boolean(this.options.from?.length);
  }

  /** Algorithm 4 of the paper: N paths within N reaches, and the best allocation of the sensors to them. */
  get paper(): PaperReduction {
    const { metric, weights, periods } = this.site;
    const sensors = this.speeds.length;
    const reach = this.speeds[0] * periods[0];
    return {
      paths: sensors,
      budget: sensors * reach,
      ratio: PAPER_RATIO,
      take: (paths, final) => {
        if (final) this.offerShuttles(shuttlesOn(metric, paths, weights, { sensors, reach, exact: true }));
      },
    };
  }

  /** Proves a bound, and does nothing else. */
  bound(): Promise<number> {
    return new Run(this, this.options).bound();
  }

  /** Undefined if a required point is `missing`. */
  async solve(): Promise<Plan | undefined> {
    // Checking a large site and setting up its run each take a while.
    await this.options.clock.breathe();
    const run = new Run(this, this.options);
    const plan = await run.solve();
    this.impossible = run.upperBound === -Infinity;
    return plan;
  }

  /** A plan that keeps the rules, with its bound and its guarantee. */
  async attest(plan: Plan): Promise<Plan> {
    this.best.offerPlan(plan);
    return (await new Run(this, this.options).attest()) as Plan;
  }

  ownBound(known: number, enough: number, clock: Clock): Promise<number> {
    const { site, speeds, relaxation } = this;
    return periodBound({ site, speeds, weights: relaxation.weights }, known, enough, clock);
  }

  begin(): void {
    for (const plan of this.options.from ?? []) this.best.offerPlan(plan);
  }

  takeCuts(): void {
    if (this.plain) this.offerShuttles(this.shuttles);
    else this.best.offerTeams(this.parked());
  }

  search(): Search {
    const { site, speeds, unreachable } = this;
    const { weights, periods, services, required, bases, endurance } = site;
    const ways = site.ways?.safe;
    return {
      metric: ways?.metric ?? site.metric,
      problem: { weights, periods, services, required, bases, endurance, speeds, unreachable, breaks: 0 },
      given: (this.options.from ?? []).map((plan) => ({
        teams: teamsOf(site, speeds, plan, unreachable),
        kick: false,
      })),
      take: ({ teams }) =>
        this.best.offerTeams(
          ways ? teams.map((team) => ({ ...team, stops: ways.expand(team.stops) })) : teams,
        ),
    };
  }

  result(claimsFor: (weight: number) => Claims): Plan | undefined {
    if (this.missing.length > 0) return undefined;
    const draft = this.best.draft();
    const plan = { ...draft, ...claimsFor(draft.coveredWeight) };
    const { ok, problems } = verify(this.site.ground, plan, this.site.rules);
    if (!ok) throw new Error(`internal error: the plan fails verification: ${problems[0]}`);
    return plan;
  }

  /** Cuts loops into shuttles as if all sensors were average and there were no rules. */
  private cut(loops: number[][]): number {
    const { metric } = this.site;
    const { budget, weights } = this.relaxation;
    const sensors = this.speeds.length;
    const reach = this.plain ? this.speeds[0] * this.site.periods[0] : budget / sensors;
    const shuttles = shuttlesOn(
      metric,
      loops.map((loop) => openLoop(metric, loop)),
      weights,
      { sensors, reach },
    );
    if (shuttles.weight >= this.shuttles.weight) this.shuttles = shuttles;
    return shuttles.weight;
  }

  /** Sensors parked on the required points and then the heaviest, or only on bases if there are any. */
  private parked(): Team[] {
    const { weights, required, bases } = this.site;
    const isRequired = new Set(required);
    const spots = bases.length > 0 ? [...bases] : [...weights.keys()];
    return spots
      .sort((a, b) => Number(isRequired.has(b)) - Number(isRequired.has(a)) || weights[b] - weights[a])
      .slice(0, this.speeds.length)
      .map((point, i) => ({ stops: [point], speeds: [this.speeds[i]] }));
  }

  private offerShuttles({ stretches }: Shuttles): void {
    const teams = stretches.map((stretch) => ({ stops: outAndBack(stretch), speeds: [this.speeds[0]] }));
    this.best.offerTeams(teams.length > 0 ? teams : this.parked());
  }
}
