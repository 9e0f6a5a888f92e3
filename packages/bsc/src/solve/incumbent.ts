import type { Method } from '@sweepcover/mop';
import type { Team } from '@sweepcover/route-search/internal';
import type { Plan, Route, SensorGroup } from '../problem/plan.js';
import type { Site } from '../problem/site.js';
import { verify } from '../replay/verify.js';
import { remeasured, routesOf } from './routes.js';

interface Candidate {
  readonly weight: number;
  /** The required points that it misses. */
  readonly missing: readonly number[];
  routes(): readonly Route[];
}

/** The best of the plans that are offered: the one that misses the fewest required points, then the heaviest. */
export class Incumbent {
  private readonly site: Site;
  private readonly fleet: readonly SensorGroup[];
  private readonly method: Method;
  private best: Candidate;

  constructor(site: Site, fleet: readonly SensorGroup[], method: Method) {
    this.site = site;
    this.fleet = fleet;
    this.method = method;
    this.best = { weight: 0, missing: site.required, routes: () => [] };
  }

  get weight(): number {
    return this.best.weight;
  }

  get missing(): readonly number[] {
    return this.best.missing;
  }

  /** Offers teams that fit. */
  offerTeams(teams: readonly Team[]): void {
    const { site, fleet } = this;
    const covered = new Uint8Array(site.metric.size);
    for (const { stops } of teams) for (const stop of stops) covered[stop] = 1;
    this.offer({
      weight: this.weightOf(covered),
      missing: site.required.filter((point) => !covered[point]),
      routes: () => routesOf(site, fleet, teams),
    });
  }

  /** Offers laps that may revisit their points, and says whether they keep the rules. */
  offerLaps(teams: readonly Team[]): boolean {
    return this.offerRoutes(routesOf(this.site, this.fleet, teams));
  }

  /** Offers an earlier plan's very routes, if they keep today's rules. */
  offerPlan(plan: Plan): void {
    const { site } = this;
    this.offerRoutes(site.rules.aircraft ? plan.routes.map((route) => remeasured(site, route)) : plan.routes);
  }

  /** A plan of some routes, by default the best, that claims no bound but its own weight. */
  draft(routes = this.best.routes()): Plan {
    const { site } = this;
    const covered = new Uint8Array(site.metric.size);
    for (const { stops } of routes) for (const id of stops) covered[site.indexOf.get(id) ?? -1] = 1;
    const coveredWeight = this.weightOf(covered);
    return {
      format: 'sweepcover-plan',
      version: 1,
      method: this.method,
      pointCount: site.metric.size,
      coveredCount: covered.reduce((count, on) => count + on, 0),
      coveredWeight,
      upperBound: coveredWeight,
      guarantee: { established: false, reason: 'stopped' },
      searchSteps: 0,
      settings: site.settings(this.fleet),
      routes,
    };
  }

  private offerRoutes(routes: readonly Route[]): boolean {
    const draft = this.draft(routes);
    const { ok } = verify(this.site.ground, draft, this.site.rules);
    if (ok) this.offer({ weight: draft.coveredWeight, missing: [], routes: () => routes });
    return ok;
  }

  private offer(candidate: Candidate): void {
    const fewer = this.missing.length - candidate.missing.length;
    if (fewer > 0 || (fewer === 0 && candidate.weight >= this.weight)) this.best = candidate;
  }

  private weightOf(covered: Uint8Array): number {
    return this.site.weights.reduce((sum, weight, point) => sum + covered[point] * weight, 0);
  }
}
