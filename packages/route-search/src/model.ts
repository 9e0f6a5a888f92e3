import { type Metric, metricFromData } from '@sweepcover/graph-metric';
import { cheaperDistance } from '@sweepcover/graph-metric/internal';
import { BREAK, type Problem, type Solution, type Team } from './problem.js';

/** Rounding may take a workload past its limit by twice this share. Running sums are held to half of that. */
export const TOLERANCE = 1e-11;

/** The speed of a team, which is that of its slowest member. */
export function paceOf(team: Team): number {
  return team.speeds[team.speeds.length - 1];
}

/** What a lap takes, as the length that could be travelled in that time. */
export function workloadOf(length: number, stay: number, speed: number): number {
  return length + speed * stay;
}

/** The most workload that evenly spaced sensors can take on and still be at most `headway` apart. */
export function capacityOf(sensors: number, speed: number, headway: number): number {
  return sensors * speed * headway * (1 + 2 * TOLERANCE);
}

/**
 * What a route costs and how many sensors it needs, under every rule. All of it is in units of length:
 *
 *     workload = length + speed × time at stops  ≤  capacity = sensors × speed × shortest period
 *
 * and likewise, between two bases, workload ≤ speed × endurance.
 */
export class Model {
  readonly problem: Problem;
  readonly metric: Metric;
  readonly size: number;
  readonly isRequired: Uint8Array;
  readonly isBase: Uint8Array;
  /** For each point, the base with the shortest round trip. */
  readonly homes: Int32Array;
  /** Stands in for any longer or unreachable leg: no route can afford it, yet sums stay exact enough. */
  readonly far: number;
  /** Whether each point is an ordinary stop: within reach, and no base. */
  readonly isPlaceable: Uint8Array;
  private measured: Float64Array | undefined;

  constructor(problem: Problem) {
    this.problem = problem;
    this.metric = metricFromData(problem.metric);
    this.size = this.metric.size;
    this.isRequired = new Uint8Array(this.size);
    for (const point of problem.required) this.isRequired[point] = 1;
    this.isBase = new Uint8Array(this.size);
    for (const point of problem.bases) this.isBase[point] = 1;
    const longestPeriod = problem.periods.reduce((a, b) => Math.max(a, b));
    this.far = 4 * problem.speeds.length * problem.speeds[0] * longestPeriod;
    this.homes = new Int32Array(problem.bases.length > 0 ? this.size : 0).map((_, point) =>
      this.homeOf(point),
    );
    this.isPlaceable = new Uint8Array(this.size).fill(1);
    for (const point of problem.unreachable.concat(problem.bases)) this.isPlaceable[point] = 0;
  }

  /** Beside `problem.neighbours`: how far each neighbour is, by the cheaper direction. Only annealing needs it. */
  get nearness(): Float64Array {
    return this.measured ?? this.measureNearness();
  }

  leg(from: number, to: number): number {
    if (from === BREAK || to === BREAK) return 0;
    const distance = this.metric.distance(from, to);
    return Math.min(distance, this.far);
  }

  /** Whether a stop is a base or a break: not a point that a loop gains or loses like any other. */
  isAnchor(stop: number): boolean {
    return stop === BREAK || this.isBase[stop] === 1;
  }

  service(stop: number): number {
    return stop === BREAK ? 0 : this.problem.services[stop];
  }

  weight(stop: number): number {
    return stop === BREAK ? 0 : this.problem.weights[stop];
  }

  /** A parked sensor has no workload: it watches its point without a break. */
  workload(stops: readonly number[], speed: number): number {
    let length = 0;
    let stay = 0;
    for (let i = 0, last = stops.length - 1; last > 0 && i <= last; i++) {
      length += this.leg(stops[i], stops[i < last ? i + 1 : 0]);
      stay += this.service(stops[i]);
    }
    return workloadOf(length, stay, speed);
  }

  /** The longest that the sensors of a loop may be apart, in time. */
  headway(stops: readonly number[]): number {
    const { periods, breaks } = this.problem;
    if (breaks > 0) return periods[0];
    let headway = Infinity;
    for (const stop of stops) if (periods[stop] < headway) headway = periods[stop];
    return headway;
  }

  capacity(team: Team): number {
    return capacityOf(team.speeds.length, paceOf(team), this.headway(team.stops));
  }

  /** By how much a team's loop is too long for it. At most 0 if it fits. */
  excess(team: Team): number {
    return this.workload(team.stops, paceOf(team)) - this.capacity(team);
  }

  sensorsNeeded(stops: readonly number[], speed: number): number {
    return Math.max(1, Math.ceil(this.workload(stops, speed) / capacityOf(1, speed, this.headway(stops))));
  }

  /** 1 for each point that is on a loop. */
  coveredBy(teams: readonly Team[]): Uint8Array {
    const covered = new Uint8Array(this.size);
    for (const team of teams) for (const stop of team.stops) if (stop !== BREAK) covered[stop] = 1;
    return covered;
  }

  /** The ordinary points that are on no loop. */
  freePoints(teams: readonly Team[]): number[] {
    const covered = this.coveredBy(teams);
    const free: number[] = [];
    for (let point = 0; point < this.size; point++)
      if (this.isPlaceable[point] > covered[point]) free.push(point);
    return free;
  }

  /** Scores teams that fit. */
  score(teams: readonly Team[]): Solution {
    const covered = this.coveredBy(teams);
    let weight = 0;
    for (let point = 0; point < this.size; point++) if (covered[point]) weight += this.problem.weights[point];
    return {
      teams,
      weight,
      missing: this.problem.required.filter((point) => !covered[point]).length,
      workload: teams.reduce((sum, team) => sum + this.workload(team.stops, paceOf(team)), 0),
    };
  }

  private measureNearness(): Float64Array {
    const { count, points } = this.problem.neighbours;
    const nearness = new Float64Array(points.length);
    for (let point = 0, at = 0; point < this.size; point++)
      for (let i = 0; i < count; i++, at++)
        nearness[at] = Math.min(this.far, cheaperDistance(this.metric, point, points[at]));
    this.measured = nearness;
    return nearness;
  }

  private homeOf(point: number): number {
    if (this.isBase[point]) return point;
    let home = -1;
    let shortest = Infinity;
    for (const base of this.problem.bases) {
      const trip = this.leg(base, point) + this.leg(point, base);
      if (trip < shortest) {
        shortest = trip;
        home = base;
      }
    }
    return home;
  }
}
