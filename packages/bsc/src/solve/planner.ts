import { InputError } from '@sweepcover/graph-metric';
import { Clock, sharedNeighbours, unlessStopped } from '@sweepcover/graph-metric/internal';
import type { Guarantee, Progress } from '@sweepcover/mop';
import {
  boundAbove,
  Certifier,
  certify,
  checkForPaper,
  EPSILON,
  flawOf,
  forestStarts,
  guaranteeOf,
  paperPaths,
  type Relaxation,
  type Run,
} from '@sweepcover/mop/internal';
import { openLoop } from '@sweepcover/pcp-paths/internal';
import { Model, Race, type Team } from '@sweepcover/route-search/internal';
import { Incumbent } from './incumbent.js';
import type { Plan, SensorGroup } from '../problem/plan.js';
import { patrolRelaxation, unreachablePoints } from '../problem/relaxation.js';
import { verify } from '../replay/verify.js';
import { teamsOf } from './routes.js';
import { outAndBack, type Shuttles, shuttlesOn } from './shuttles.js';
import { type Site, speedsOf } from '../problem/site.js';

export interface PlannerOptions extends Run {
  /** Earlier plans to start from. */
  readonly from?: readonly Plan[];
  /** The share of the usual amount of work to do, where there is no time limit. Default 1. */
  readonly effort?: number;
  /** The search may end on covering this much weight. */
  readonly enough?: number;
  readonly onProgress?: (progress: Progress<Plan>) => void;
}

/** Theorem 20 of the paper. */
const PAPER_RATIO = 0.0116;

/** One attempt at one site with one fleet. */
export class Planner {
  private readonly site: Site;
  private readonly options: PlannerOptions;
  private readonly speeds: number[];
  private readonly unreachable: number[];
  private readonly relaxation: Relaxation;
  private readonly certifier: Certifier;
  private readonly plain: boolean;
  private readonly best: Incumbent;
  /** The best shuttles so far. They ignore the rules. */
  private shuttles: Shuttles = { stretches: [], weight: -1 };
  private flaw: Guarantee | undefined;
  private race: Race | undefined;
  private finished = false;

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
    this.site = site;
    this.options = options;
    this.plain = rule === undefined;
    this.speeds = speedsOf(fleet);
    this.unreachable = unreachablePoints(site, this.speeds[0], this.speeds.length === 1);
    this.relaxation = patrolRelaxation(site, this.speeds, weights, this.unreachable);
    this.best = new Incumbent(site, fleet, options.method);
    const cut = (loops: number[][]): number => this.cut(loops);
    this.certifier = new Certifier(
      site.metric,
      this.relaxation,
      { factor: 5 / 4, divisor: 5, cut },
      options.clock,
    );
  }

  get missing(): readonly number[] {
    return this.best.missing;
  }

  get upperBound(): number {
    return this.certifier.upperBound;
  }

  /** Proves a bound, and does nothing else. */
  async bound(): Promise<number> {
    await certify(this.certifier, this.options.clock, true);
    return this.upperBound;
  }

  async solve(): Promise<this> {
    const { method, clock, from = [] } = this.options;
    this.flaw = this.plain ? flawOf(this.site.metric, clock) : { established: false, reason: 'rules' };
    for (const plan of from) this.best.offerPlan(plan);
    await certify(this.certifier, clock, method === 'certified' && this.plain);
    if (method === 'paper') await this.followPaper();
    else {
      if (this.plain) this.offerShuttles(this.shuttles);
      else this.best.offerTeams(this.parked());
      this.report('bound', 0);
      if (method === 'search' || !this.plain || from.length > 0) await this.search();
    }
    return this;
  }

  /** The best plan so far, verified. It must miss no required point. */
  plan(): Plan {
    const { site, finished } = this;
    const { method } = this.options;
    const draft = this.best.draft();
    const upperBound = boundAbove(this.upperBound, draft.coveredWeight);
    const ratio = method === 'paper' ? PAPER_RATIO : 1 / (5 * (1 + EPSILON));
    const guarantee =
      this.flaw ?? guaranteeOf(site.metric, ratio, { weight: draft.coveredWeight, upperBound, finished });
    const plan = { ...draft, upperBound, guarantee, searchSteps: this.race?.steps ?? 0 };
    const { ok, problems } = verify(site.metric, plan, site.rules);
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

  /** Algorithm 4 of the paper: N paths within N reaches, and the best allocation of the sensors to them. */
  private async followPaper(): Promise<void> {
    const { metric, weights, periods } = this.site;
    const sensors = this.speeds.length;
    const reach = this.speeds[0] * periods[0];
    const { paths, finished } = await paperPaths(
      metric,
      { paths: sensors, budget: sensors * reach },
      this.options.clock,
      (_, fraction) => this.report('paper', fraction),
    );
    this.offerShuttles(shuttlesOn(metric, paths, weights, { sensors, reach, exact: true }));
    this.finished = finished;
  }

  /** Under rules, or from an earlier plan, `certified` comes here too: it builds its starts but does not anneal. */
  private async search(): Promise<void> {
    const { site, speeds, unreachable, relaxation, certifier, options } = this;
    const { metric, weights, periods, services, required, bases, endurance } = site;
    const neighbours = unlessStopped(() => sharedNeighbours(metric, options.clock));
    if (!neighbours) return;
    const problem = {
      weights,
      periods,
      services,
      required,
      bases,
      endurance,
      speeds,
      unreachable,
      neighbours,
    };
    const model = new Model({ ...problem, metric: metric.data, breaks: 0 });
    const given = (options.from ?? []).map((plan) => ({
      teams: teamsOf(site, speeds, plan, unreachable),
      kick: false,
    }));
    const teams = this.shuttles.stretches.map((stops, i) => ({ stops, speeds: [speeds[i]] }));
    const fallback = { teams: this.plain ? teams : this.parked(), kick: false };
    const starts = forestStarts({ model, relaxation, certifier, given, fallback, clock: options.clock });
    this.race = new Race(model, {
      ...options,
      ...starts,
      target: Math.min(starts.target, options.enough ?? Infinity),
      effort: options.method === 'search' ? (options.effort ?? 1) : 0,
      onProgress: (solution, fraction) => {
        this.best.offerTeams(solution.teams);
        this.report('search', fraction);
      },
    });
    await this.race.run();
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

  private report(phase: Progress<Plan>['phase'], fraction: number): void {
    const best = (): Plan | undefined => (this.missing.length > 0 ? undefined : this.plan());
    this.options.onProgress?.({
      phase,
      fraction,
      coveredWeight: this.best.weight,
      upperBound: this.upperBound,
      best,
    });
  }
}

/** The same run, with a share of the time that is left. */
export function withShare<T extends Run>(run: T, fraction: number): T {
  return { ...run, clock: new Clock(run.clock.share(fraction)) };
}
