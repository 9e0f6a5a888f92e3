import type { Metric } from '@sweepcover/graph-metric';
import { stretchesBetween } from '@sweepcover/graph-metric/internal';
import type { Plan, PointData } from '../problem/plan.js';
import type { Findings } from './findings.js';
import { type Lap, timeLap } from './lap.js';
import type { Stretches } from './motion.js';
import { Sites } from './sites.js';

/** How the routes serve one point. */
export interface Service {
  /** The index of the route that leaves it waiting least. */
  readonly route: number;
  readonly firstVisit: number;
  readonly longestWait: number;
}

export function routeName(index: number): string {
  return `route ${index + 1}`;
}

/** Every route's lap, and every point's visits. */
export class Timetable {
  readonly sites: Sites;
  /** Undefined for a route that cannot be travelled. */
  readonly laps: (Lap | undefined)[];
  /** A point's visits form a list, route by route: its head, and each visit's successor. −1 ends it. */
  private readonly heads: Int32Array;
  private readonly successors: Int32Array;
  private readonly routes: Int32Array;
  private readonly arrivals: Float64Array;

  constructor(
    metric: Metric,
    plan: Plan,
    data: PointData,
    findings: Findings,
    stretches: Stretches = (from, to) => stretchesBetween(metric, from, to),
  ) {
    this.sites = new Sites(metric.size, plan.settings, data, findings, stretches);
    this.laps = plan.routes.map((route, i) => timeLap(metric, this.sites, route, routeName(i), findings));
    let visit = this.laps.reduce((sum, lap) => sum + (lap?.stops.length ?? 0), 0);
    this.heads = new Int32Array(metric.size).fill(-1);
    this.successors = new Int32Array(visit);
    this.routes = new Int32Array(visit);
    this.arrivals = new Float64Array(visit);
    for (let route = this.laps.length - 1; route >= 0; route--) {
      const lap = this.laps[route];
      if (!lap) continue;
      for (let i = lap.stops.length - 1; i >= 0; i--) {
        visit--;
        this.routes[visit] = route;
        this.arrivals[visit] = lap.arrivals[i];
        this.successors[visit] = this.heads[lap.stops[i]];
        this.heads[lap.stops[i]] = visit;
      }
    }
  }

  sinceLastVisit(point: number, time: number): number {
    let least = Infinity;
    for (let visit = this.heads[point]; visit >= 0; visit = this.successors[visit]) {
      least = Math.min(least, this.laps[this.routes[visit]]?.rhythm?.since(this.arrivals[visit], time) ?? 0);
    }
    return least;
  }

  /** Undefined for a point on no route. */
  service(point: number): Service | undefined {
    let best = -1;
    let firstVisit = Infinity;
    let longestWait = Infinity;
    for (let visit = this.heads[point]; visit >= 0; ) {
      const route = this.routes[visit];
      const rhythm = this.laps[route]?.rhythm;
      const arrivals: number[] = [];
      for (; visit >= 0 && this.routes[visit] === route; visit = this.successors[visit]) {
        arrivals.push(this.arrivals[visit]);
        firstVisit = Math.min(firstVisit, rhythm?.first(this.arrivals[visit]) ?? 0);
      }
      const wait = rhythm?.longestWait(arrivals) ?? 0;
      if (wait < longestWait) {
        best = route;
        longestWait = wait;
      }
    }
    return best < 0 ? undefined : { route: best, firstVisit, longestWait };
  }
}
