import type { Model } from '../model.js';
import type { Team } from '../problem.js';
import { loopOf } from '../shape/paths.js';

/** How many points in a row one round of thinning may skip. */
const MOST_SKIPPED = 5;
const MOST_ROUNDS = 12;
const BISECTIONS = 5;
/** Sensors down to this share of the speed of the fastest are planned for as if they were alike. */
const ALIKE = 0.8;

/** The part of a tour from `start` up to, but not including, `end`. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly worth: number;
}

/**
 * Teams made from one rough tour, in linear time and with no lists of neighbours. The tour is thinned to the
 * points that pay their way, and each team gets a stretch of it. The rules are only estimated, so the teams
 * still have to be cut to fit.
 */
export class Sketch {
  private readonly model: Model;
  private readonly worths: Float64Array;
  /** By point: how much longer the way to it gets through the calls at a base that it needs. */
  private readonly detours: Float64Array;
  private readonly tour: Int32Array;

  /** Of `tour`, only the points of at least this period are used. */
  constructor(model: Model, tour: Int32Array, period: number) {
    const { weights, periods, speeds, endurance, required } = model.problem;
    this.model = model;
    this.worths = weights.slice();
    const bonus = required.length > 0 ? 1 + weights.reduce((sum, weight) => sum + weight, 0) : 0;
    for (const point of required) this.worths[point] += bonus;
    this.detours = new Float64Array(model.size).fill(1);
    for (let point = 0; endurance < Infinity && point < model.size; point++)
      this.detours[point] = 1 / Math.max(0.02, 1 - this.roundTrip(point, point) / (speeds[0] * endurance));
    const wanted = tour.filter(
      (point) => model.isPlaceable[point] === 1 && this.worths[point] > 0 && periods[point] >= period,
    );
    this.tour = this.thinned(wanted, period * speeds.reduce((sum, speed) => sum + speed, 0));
  }

  /** Teams of `size` sensors, or one loop of paths that have `size` shares of the budget each. */
  teams(size: number, turn: number): Team[] {
    const { speeds, breaks } = this.model.problem;
    const shares = breaks > 0 ? Array<number>(breaks).fill(1 / breaks) : speeds;
    const offset = Math.floor(turn * this.tour.length);
    let rest = this.tour.map((_, i) => this.tour[(i + offset) % this.tour.length]);
    const teams: Team[] = [];
    for (let first = 0; first < shares.length && rest.length > 0; ) {
      const alike = shares.findLastIndex((speed) => speed >= ALIKE * shares[first]) + 1 - first;
      const members = Math.min(size, alike);
      const count = Math.floor(alike / members);
      const chosen = this.stretches(rest, members, shares[first + count * members - 1])
        .sort((a, b) => b.worth - a.worth)
        .slice(0, count);
      for (const { start, end } of chosen) {
        teams.push({
          stops: Array.from(rest.subarray(start, end)),
          speeds: shares.slice(first, first + members),
        });
        rest.fill(-1, start, end);
        first += members;
      }
      if (first < shares.length) rest = rest.filter((point) => point >= 0);
    }
    if (breaks === 0 || teams.length === 0) return teams;
    return [{ stops: loopOf(teams.map(({ stops }) => stops)), speeds: [...speeds] }];
  }

  /** Cuts a tour into the longest stretches that a team can serve. */
  private stretches(tour: Int32Array, members: number, speed: number): Stretch[] {
    const { model, worths } = this;
    const { periods, services, breaks, bases } = model.problem;
    const stretches: Stretch[] = [];
    for (let start = 0, end = 1; start < tour.length; start = end++) {
      const first = tour[start];
      let worth = worths[first];
      let headway = periods[first];
      for (let workload = speed * services[first]; end < tour.length; end++) {
        const point = tour[end];
        workload += this.cost(tour[end - 1], point, speed);
        headway = Math.min(headway, periods[point]);
        const back =
          bases.length > 0 ? this.roundTrip(first, point) : breaks > 0 ? 0 : model.leg(point, first);
        if (workload + back > members * speed * headway) break;
        worth += worths[point];
      }
      stretches.push({ start, end, worth });
    }
    return stretches;
  }

  /** Raises the price of length until the tour is only just over the budget, or until it gains no more by that. */
  private thinned(whole: Int32Array, budget: number): Int32Array {
    let tour = whole;
    for (let round = 0, last = 0; round < MOST_ROUNDS; round++) {
      const { weight, workload } = this.measure(tour);
      const price = weight / workload;
      if (workload <= budget || !(price > 1.01 * last)) break;
      last = price;
      const thinner = this.paying(tour, price);
      if (this.measure(thinner).workload < budget) return this.bisected(tour, price, budget);
      tour = thinner;
    }
    return tour;
  }

  private bisected(tour: Int32Array, tooHigh: number, budget: number): Int32Array {
    let best = tour;
    for (let i = 0, low = 0, high = tooHigh; i < BISECTIONS; i++) {
      const price = (low + high) / 2;
      const thinner = this.paying(tour, price);
      if (this.measure(thinner).workload < budget) high = price;
      else [low, best] = [price, thinner];
    }
    return best;
  }

  /** The points, in their order, whose worth less the price of the way through them is the greatest. */
  private paying(tour: Int32Array, price: number): Int32Array {
    const speed = this.model.problem.speeds[0];
    const values = new Float64Array(tour.length + 1);
    const before = new Int32Array(tour.length + 1);
    for (let i = 0; i <= tour.length; i++) {
      let best = i <= MOST_SKIPPED ? 0 : -Infinity;
      let from = -1;
      for (let j = Math.max(0, i - 1 - MOST_SKIPPED); j < i; j++) {
        const value = values[j] - (i < tour.length ? price * this.cost(tour[j], tour[i], speed) : 0);
        if (value < best) continue;
        best = value;
        from = j;
      }
      values[i] = i < tour.length ? best + this.worths[tour[i]] : best;
      before[i] = from;
    }
    const kept = new Int32Array(tour.length);
    let first = kept.length;
    for (let i = before[tour.length]; i >= 0; i = before[i]) kept[--first] = tour[i];
    return kept.subarray(first);
  }

  private measure(tour: Int32Array): { weight: number; workload: number } {
    const { weights, speeds } = this.model.problem;
    let weight = 0;
    let workload = 0;
    for (let i = 0; i < tour.length; i++) {
      weight += weights[tour[i]];
      if (i > 0) workload += this.cost(tour[i - 1], tour[i], speeds[0]);
    }
    return { weight, workload };
  }

  private cost(from: number, to: number, speed: number): number {
    return (this.model.leg(from, to) + speed * this.model.problem.services[to]) * this.detours[to];
  }

  /** The way from a base to `first`, and back to it from `last`. */
  private roundTrip(first: number, last: number): number {
    const home = this.model.homes[first];
    return this.model.leg(home, first) + this.model.leg(last, home);
  }
}
