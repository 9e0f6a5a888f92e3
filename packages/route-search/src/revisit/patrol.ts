import type { Team } from '../problem.js';
import { penaltyFor, type Tariff, type Visits } from './fitting.js';
import { Gauge } from './gauge.js';
import type { Ground } from './ground.js';
import { Lap } from './lap.js';

/** A sortie that outlasts the battery by a whole endurance costs as much as this many sensors. */
const OVERRUN_PRICE = 1000;

/**
 * The laps of a whole fleet while they are searched. Each covered point is owned by the one lap that keeps its
 * period, though any lap may call at a base. Edits go to drafts, which are then kept or dropped together.
 */
export class Patrol {
  readonly laps: Lap[];
  /** The index of each point's lap, or −1. */
  readonly owners: Int32Array;
  /** The laps that have drafts. */
  readonly drafted: number[] = [];
  /** What each lap's cost is multiplied by. Dear laps shed points to cheap ones, which evens the loads. */
  readonly prices: Float64Array;
  weight = 0;
  /** How many of the points that are needed are not covered. */
  missing: number;
  /** The stops that have been looked at: a measure of time that repeats from run to run. */
  work = 0;
  private readonly ground: Ground;
  private readonly needed: Uint8Array;
  private readonly tariff: Tariff;
  private readonly gauge: Gauge;
  /** While a lap has a draft, the lap as it was. Otherwise spare memory. */
  private readonly twins: Lap[];
  /** Pairs of a point and its owner before an edit. */
  private readonly journal: number[] = [];
  private weightBefore = 0;
  private missingBefore = 0;

  /** With bases, each team has one among its stops. No other point is in two teams. */
  constructor(ground: Ground, teams: readonly Team[], needed: Uint8Array, tariff: Tariff) {
    this.ground = ground;
    this.needed = needed;
    this.tariff = tariff;
    this.gauge = new Gauge(ground);
    this.owners = new Int32Array(ground.size).fill(-1);
    this.missing = needed.reduce((count, on) => count + on, 0);
    this.prices = new Float64Array(teams.length).fill(1);
    this.twins = teams.map(({ speeds }) => new Lap(speeds));
    this.laps = teams.map(({ stops, speeds }, index) => {
      const lap = new Lap(speeds);
      lap.setStops(ground, stops);
      lap.dropRepeats(ground);
      for (const stop of stops) this.own(stop, index);
      return lap;
    });
    this.shareBases();
    this.keep();
    this.measureAll();
  }

  /** The highest load, or Infinity if a lap cannot be travelled. */
  get worst(): number {
    let worst = 0;
    for (const lap of this.laps) worst = Math.max(worst, lap.overrun > 0 ? Infinity : lap.worst);
    return worst;
  }

  teams(): Team[] {
    return this.laps.map((lap) => lap.toTeam());
  }

  measureAll(): void {
    for (let index = 0; index < this.laps.length; index++) this.measure(index);
  }

  /** A lap that may be edited. */
  draft(index: number): Lap {
    if (!this.drafted.includes(index)) {
      this.twins[index].copyFrom(this.laps[index]);
      this.swap(index);
      this.drafted.push(index);
    }
    return this.laps[index];
  }

  own(point: number, index: number): void {
    const before = this.owners[point];
    const gain = Number(index >= 0) - Number(before >= 0);
    this.journal.push(point, before);
    this.owners[point] = index;
    this.weight += gain * this.ground.weights[point];
    this.missing -= gain * this.needed[point];
  }

  cover(point: number, index: number, { places, count }: Visits): void {
    const lap = this.draft(index);
    // From the last place back, so that the places still to come stay where they are.
    for (let left = count; left > 0; left--) {
      let last = 0;
      for (let i = 1; i < left; i++) if (placeIn(places[i]) > placeIn(places[last])) last = i;
      const place = placeIn(places[last]);
      if (places[last] < 0) lap.insert(this.ground, place, lap.stops[place]);
      lap.insert(this.ground, place, point);
      places[last] = places[left - 1];
    }
    this.own(point, index);
  }

  /** Takes the points that have lost their owner off the drafts. */
  sweep(): void {
    const { owners } = this;
    for (const index of this.drafted) {
      const lap = this.laps[index];
      const { stops, size } = lap;
      for (let i = 0; i < size; i++) if (stops[i] >= 0 && owners[stops[i]] < 0) stops[i] = -1 - stops[i];
      lap.sweep(this.ground);
    }
  }

  /** Makes another lap that calls at a base keep its period, looking from the lap `from` on. */
  handOver(base: number, from: number): boolean {
    const { laps, owners } = this;
    for (let step = 0; step < laps.length; step++) {
      const index = (from + step) % laps.length;
      this.work += laps[index].size;
      if (index === owners[base] || laps[index].placeOf(base) < 0) continue;
      this.draft(owners[base]);
      this.draft(index);
      this.own(base, index);
      return true;
    }
    return false;
  }

  /** Measures the drafts, and returns what they cost beyond the laps that they replace, in sensors. */
  settle(): number {
    let rise = 0;
    for (const index of this.drafted) {
      this.laps[index].dropRepeats(this.ground);
      this.measure(index);
      rise += this.prices[index] * (this.costOf(this.laps[index]) - this.costOf(this.twins[index]));
    }
    return rise;
  }

  /** What a little more load on a lap costs, against the same on one that is just full. */
  marginOf(index: number): number {
    const { power } = this.tariff;
    return power === 1
      ? this.prices[index]
      : Math.min(1, Math.max(0.5, this.laps[index].load)) ** (power - 1);
  }

  /** The least that a point costs, on average, on a lap that has a draft; or `otherwise` if all are parked. */
  costOfPoint(otherwise: number): number {
    let least = Infinity;
    for (const index of this.drafted) {
      const { sensors, load, points } = this.twins[index];
      if (load > 0) least = Math.min(least, (sensors * load) / points);
    }
    return least < Infinity ? least : otherwise;
  }

  keep(): void {
    this.drafted.length = this.journal.length = 0;
    this.weightBefore = this.weight;
    this.missingBefore = this.missing;
  }

  undo(): void {
    const { journal } = this;
    for (const index of this.drafted) this.swap(index);
    for (let i = journal.length - 2; i >= 0; i -= 2) this.owners[journal[i]] = journal[i + 1];
    this.weight = this.weightBefore;
    this.missing = this.missingBefore;
    this.keep();
  }

  private costOf({ sensors, load, over, overrun, lapTime }: Lap): number {
    const { aim, penalty, power } = this.tariff;
    const travel = power > 1 && load < 1 ? load ** power / power : load + (1 / power - 1);
    const broken =
      overrun > 0 ? OVERRUN_PRICE * aim * (0.01 + overrun / Math.min(lapTime, this.ground.endurance)) : 0;
    return sensors * (travel + penalty * penaltyFor(over, aim)) + broken;
  }

  private measure(index: number): void {
    this.gauge.measure(this.laps[index], index, this.owners, this.tariff.aim);
    this.work += 6 * this.laps[index].size + 60;
  }

  private swap(index: number): void {
    const lap = this.laps[index];
    this.laps[index] = this.twins[index];
    this.twins[index] = lap;
  }

  /** Gives each base to the lap that leaves it waiting least. */
  private shareBases(): void {
    const { isBase, size } = this.ground;
    const alone = new Int32Array(size).fill(-1);
    const least = new Map<number, number>();
    this.laps.forEach((lap, index) => {
      for (const base of new Set(lap.toTeam().stops.filter((stop) => isBase[stop]))) {
        alone[base] = index;
        this.gauge.measure(lap, index, alone, this.tariff.aim);
        alone[base] = -1;
        if (lap.worst > (least.get(base) ?? Infinity)) continue;
        least.set(base, lap.worst);
        this.owners[base] = index;
      }
    });
  }
}

function placeIn(code: number): number {
  return code < 0 ? -1 - code : code;
}
