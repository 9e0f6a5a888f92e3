import { loopLength, type Metric } from '@sweepcover/graph-metric';
import { checkMetric, indexOf, type PointFilter } from '@sweepcover/graph-metric/internal';
import { capacityOf, workloadOf } from '@sweepcover/route-search/internal';
import { checkPlan, checkPointData, POINT_DATA } from '../problem/known.js';
import type { Plan, PointData, Route } from '../problem/plan.js';
import { Site } from '../problem/site.js';

/** What a route would need in order to cover one more point. */
export interface InsertionCost {
  /** The index of the route. */
  readonly route: number;
  readonly extraLength: number;
  /** How much longer the lap would take. */
  readonly extraTime: number;
  /** How many more sensors the route would need, at its speed, with the point once in its lap. */
  readonly extraSensors: number;
}

/** Up to this many pairs of an uncovered point and a leg, every leg is tried. */
const MOST_PAIRS = 5e6;
/** On laps that revisit, so many stops in all are replayed to see whether fewer sensors than the sure number do. */
const MOST_REPLAYED = 2e6;
const MOST_TEAM_SIZES = 12;

/** A leg of a route, by the place of the stop that it leaves. */
interface Leg {
  readonly lap: Lap;
  readonly place: number;
}

function detourIn(metric: Metric, from: number, via: number, to: number): number {
  return metric.distance(from, via) + metric.distance(via, to) - metric.distance(from, to);
}

/** A route, measured for insertions. */
class Lap {
  readonly stops: number[];
  private readonly site: Site;
  /** Over the route's speed, the time of each leg. */
  private readonly metric: Metric;
  private readonly length: number;
  private readonly route: Route;
  private readonly index: number;
  private readonly headway: number;
  private readonly stay: number;
  /** For each leg, the time away from a base of the trip that it is part of. */
  private readonly away: Float64Array;
  private readonly bases: ReadonlySet<number>;

  constructor(site: Site, route: Route, index: number) {
    const stops = route.stops.flatMap((id) => site.indexOf.get(id) ?? []);
    this.site = site;
    this.metric = site.metricAt(route.speed);
    this.length = loopLength(this.metric, stops);
    this.route = route;
    this.index = index;
    this.stops = stops;
    this.headway = site.headway(stops);
    this.stay = site.stay(stops);
    this.bases = new Set(site.bases);
    this.away = new Float64Array(stops.length);
    const first = stops.findIndex((stop) => this.bases.has(stop));
    for (let i = first, start = first, time = 0; first >= 0 && i < first + stops.length; i++) {
      const next = stops[(i + 1) % stops.length];
      time += this.metric.distance(stops[i % stops.length], next) / route.speed;
      if (this.bases.has(next)) {
        for (; start <= i; start++) this.away[start % stops.length] = time;
        time = 0;
      } else time += site.dwells[next];
    }
  }

  /** The cost of a detour on a leg or, where the endurance forbids that, of a trip of its own from a base. */
  costOf(point: number, place: number): InsertionCost | null {
    const { ground, services, endurance } = this.site;
    const { metric, stops, route } = this;
    const from = stops[place];
    const to = stops[(place + 1) % stops.length];
    const detour = detourIn(metric, from, point, to);
    if (this.away[place] + detour / route.speed + this.site.dwells[point] <= endurance) {
      return this.priced(point, detourIn(ground, from, point, to), detour, services[point]);
    }
    if (!this.bases.has(from)) return null;
    const trip = detourIn(metric, from, point, from);
    const fits = trip / route.speed + this.site.dwells[point] <= endurance;
    const extraLength = detourIn(ground, from, point, from);
    return fits ? this.priced(point, extraLength, trip, services[point] + services[from]) : null;
  }

  /** Whether its sensors keep the periods only by coming to some points several times, or by another route's help. */
  get revisits(): boolean {
    const { speed, sensors } = this.route;
    return (
      this.stops.length > 1 &&
      workloadOf(this.length, this.stay, speed) > capacityOf(sensors.length, speed, this.headway)
    );
  }

  /** The same detour, with the fewest further sensors that keep the periods that the lap now keeps. */
  replayed(cost: InsertionCost, point: number, place: number): InsertionCost {
    const { stops, route, site } = this;
    const detour = detourIn(this.metric, stops[place], point, stops[(place + 1) % stops.length]);
    const fits = this.away[place] + detour / route.speed + site.dwells[point] <= site.endurance;
    const longer = stops.toSpliced(place + 1, 0, ...(fits ? [point] : [point, stops[place]]));
    const excused = this.overdue(stops, route.sensors.length);
    for (let extraSensors = 0; extraSensors < Math.min(cost.extraSensors, MOST_TEAM_SIZES); extraSensors++) {
      const overdue = this.overdue(longer, route.sensors.length + extraSensors);
      if (overdue.every((stop) => excused.includes(stop))) return { ...cost, extraSensors };
    }
    return cost;
  }

  /** The points that wait too long on a walk with evenly spaced sensors. */
  private overdue(stops: readonly number[], sensors: number): number[] {
    const { services, periods } = this.site;
    const arrivals = new Map(stops.map((stop): [number, number[]] => [stop, []]));
    let time = 0;
    stops.forEach((stop, i) => {
      arrivals.get(stop)?.push(time);
      time += services[stop] + this.metric.distance(stop, stops[(i + 1) % stops.length]) / this.route.speed;
    });
    const cycle = time / sensors;
    return [...arrivals].flatMap(([stop, times]) => {
      const phases = times.map((arrival) => arrival % cycle).sort((a, b) => a - b);
      const late = phases.some(
        (phase, i) => (phases[i + 1] ?? phases[0] + cycle) - phase > periods[stop] * (1 + 1e-10),
      );
      return late ? stop : [];
    });
  }

  private priced(
    point: number,
    extraLength: number,
    extraTravel: number,
    extraStay: number,
  ): InsertionCost | null {
    if (!Number.isFinite(extraLength)) return null;
    const { lapTime, speed, sensors } = this.route;
    const workload = workloadOf(this.length + extraTravel, this.stay + extraStay, speed);
    const needed = Math.ceil(
      workload / capacityOf(1, speed, Math.min(this.headway, this.site.periods[point])),
    );
    const extraSensors = Math.max(0, needed - sensors.length);
    return { route: this.index, extraLength, extraTime: workload / speed - lapTime, extraSensors };
  }
}

/**
 * For each point that a plan leaves out, the cheapest way to add it to a route: fewest further sensors, then
 * least time. Null for a covered point, and for one that no route can take. On a large plan only the legs at the
 * point's nearest stop, and at the bases, are tried.
 */
export function insertionCosts(metric: Metric, plan: Plan, data: PointData = {}): (InsertionCost | null)[] {
  checkMetric(metric);
  checkPlan(plan);
  checkPointData(data, POINT_DATA);
  const { ids, weights, periods, dwells } = data;
  const site = new Site(metric, { ...plan.settings, ids, weights, periods, dwells });
  const legs: Leg[] = [];
  const legsAt = new Map<number, Leg[]>();
  plan.routes.forEach((route, index) => {
    const lap = new Lap(site, route, index);
    lap.stops.forEach((stop, place) => {
      const own = legsAt.get(stop) ?? [];
      own.push({ lap, place }, { lap, place: (place || lap.stops.length) - 1 });
      legsAt.set(stop, own);
      legs.push({ lap, place });
    });
  });
  const tryAll = legs.length * (metric.size - legsAt.size) <= MOST_PAIRS;
  const legsNear = tryAll ? (): Leg[] => legs : nearLegs(site, legsAt);

  const isCheaper = (cost: InsertionCost, best: InsertionCost | null): boolean =>
    !best || (cost.extraSensors - best.extraSensors || cost.extraTime - best.extraTime) < 0;
  let replayed = 0;

  return site.ids.map((_, point) => {
    let best: InsertionCost | null = null;
    let shortest: (Leg & { cost: InsertionCost }) | undefined;
    for (const { lap, place } of legsAt.has(point) ? [] : legsNear(point)) {
      const cost = lap.costOf(point, place);
      if (cost && isCheaper(cost, best)) best = cost;
      if (cost && lap.revisits && !(shortest && shortest.cost.extraTime <= cost.extraTime))
        shortest = { lap, place, cost };
    }
    if (shortest && replayed < MOST_REPLAYED) {
      const cost = shortest.lap.replayed(shortest.cost, point, shortest.place);
      replayed += shortest.lap.stops.length * (2 + Math.min(cost.extraSensors, MOST_TEAM_SIZES));
      if (isCheaper(cost, best)) best = cost;
    }
    return best;
  });
}

function nearLegs({ metric, bases }: Site, legsAt: ReadonlyMap<number, Leg[]>): (point: number) => Leg[] {
  const index = indexOf(metric);
  const covered = new Uint8Array(metric.size);
  for (const stop of legsAt.keys()) covered[stop] = 1;
  const holds = index.tree?.ranges(covered).greatest;
  const stops: PointFilter = {
    mayHold: (node) => holds?.[node] === 1,
    wants: (point) => covered[point] === 1,
  };
  const atBases = bases.flatMap((base) => legsAt.get(base)?.[0] ?? []);
  return (point) => atBases.concat(legsAt.get(index.nearest(point, Infinity, stops)) ?? []);
}
