import type { Team } from '../problem.js';
import type { Ground } from './ground.js';

/** The most slots that a lap's cycle is cut into. */
export const MOST_SLOTS = 160;
const WORST_SHARE = 0.3;

/**
 * The closed walk of one team, on which a point may come many times. Its sensors are evenly spaced, so all that
 * happens repeats after one `cycle`: the lap time ÷ the sensors. A load is a wait ÷ the point's period.
 *
 * Edits keep `stops` and `legs` right. The times and the figures are those of the last measuring, and serve as
 * estimates until the next.
 */
export class Lap {
  /** Of each member, fastest first. */
  readonly speeds: number[];
  readonly sensors: number;
  readonly speed: number;
  size = 0;
  stops = new Int32Array(0);
  /** The length from each stop to the next. */
  legs = new Float64Array(0);
  /** The arrival at each stop. */
  times = new Float64Array(0);
  /** The slot of the cycle in which each leg begins. */
  slots = new Uint8Array(0);

  /** How many points it has, each counted once. */
  points = 0;
  length = 0;
  lapTime = 0;
  cycle = 0;
  /** The least of visits × period among its points. Lap time ÷ this is the sensors that it needs at best. */
  worth = Infinity;
  /** The highest among the points of their load at a random moment. */
  usual = 0;
  /** The highest load, and the point that has it. */
  worst = 0;
  worstPoint = -1;
  /** How far the loads exceed the aim: midway between the most and the root mean square. */
  over = 0;
  /** The time by which sorties outlast the endurance, or that legs with no way take. */
  overrun = 0;
  slotCount = 1;
  /** The most urgent point's wait when at the aim, and how many slots that spans. */
  unit = 0;
  span = 1;
  /** By how much the waits that end in each slot could grow within a unit of time. */
  readonly slack = new Float64Array(MOST_SLOTS);
  private team: Team | undefined;

  constructor(speeds: number[]) {
    this.speeds = speeds;
    this.sensors = speeds.length;
    this.speed = speeds[speeds.length - 1];
  }

  /** The load that the search lowers. Unlike the worst alone, it falls with a saving anywhere on the lap. */
  get load(): number {
    return (1 - WORST_SHARE) * this.usual + WORST_SHARE * this.worst;
  }

  toTeam(): Team {
    this.team ??= { stops: Array.from(this.stops.subarray(0, this.size)), speeds: this.speeds };
    return this.team;
  }

  setStops(ground: Ground, stops: ArrayLike<number>, size = stops.length): void {
    this.reserve(size);
    this.size = size;
    for (let i = 0; i < size; i++) {
      this.stops[i] = stops[i];
      this.legs[i] = ground.leg(stops[i], stops[i + 1 < size ? i + 1 : 0]);
    }
    this.team = undefined;
  }

  copyFrom(other: Lap): void {
    this.reserve(other.size);
    this.size = other.size;
    this.stops.set(other.stops.subarray(0, other.size));
    this.legs.set(other.legs.subarray(0, other.size));
    this.times.set(other.times.subarray(0, other.size));
    this.slots.set(other.slots.subarray(0, other.size));
    this.slack.set(other.slack);
    this.points = other.points;
    this.lapTime = other.lapTime;
    this.cycle = other.cycle;
    this.worth = other.worth;
    this.usual = other.usual;
    this.worst = other.worst;
    this.over = other.over;
    this.slotCount = other.slotCount;
    this.unit = other.unit;
    this.span = other.span;
    this.team = undefined;
  }

  after(place: number): number {
    return place + 1 < this.size ? place + 1 : 0;
  }

  /** The first place of a point from `from` on, round the lap, or −1. */
  placeOf(point: number, from = 0): number {
    for (let i = from; i < this.size; i++) if (this.stops[i] === point) return i;
    for (let i = 0; i < from; i++) if (this.stops[i] === point) return i;
    return -1;
  }

  /** About when a point would be reached on a detour from the leg at `place`. */
  timeOn(ground: Ground, place: number, point: number): number {
    const next = this.after(place);
    const from = this.stops[place];
    const before = ground.services[from] * this.speed + ground.leg(from, point);
    const whole = before + ground.services[point] * this.speed + ground.leg(point, this.stops[next]);
    const end = next > 0 ? this.times[next] : this.times[0] + this.lapTime;
    return this.times[place] + (whole > 0 ? (before / whole) * (end - this.times[place]) : 0);
  }

  /** Puts a visit on the leg at `place`. */
  insert(ground: Ground, place: number, point: number): void {
    if (this.size === 0) {
      this.setStops(ground, [point]);
      this.times[0] = this.slots[0] = 0;
      return;
    }
    this.reserve(this.size + 1);
    const { stops, legs, times, slots, size } = this;
    const time = this.timeOn(ground, place, point);
    const out = ground.leg(stops[place], point);
    const on = ground.leg(point, stops[this.after(place)]);
    this.spend(slots[place], (out + on - legs[place]) / this.speed + ground.services[point]);
    stops.copyWithin(place + 2, place + 1, size);
    legs.copyWithin(place + 2, place + 1, size);
    times.copyWithin(place + 2, place + 1, size);
    slots.copyWithin(place + 1, place, size);
    stops[place + 1] = point;
    times[place + 1] = time;
    legs[place] = out;
    legs[place + 1] = on;
    this.size++;
  }

  /** Takes out the visits whose stop has been set to −1 − itself. */
  sweep(ground: Ground): void {
    const { stops, legs, times, slots, size, speed } = this;
    let kept = 0;
    let gap = false;
    for (let i = 0; i < size; i++) {
      const stop = stops[i];
      if (stop < 0) {
        this.spend(slots[i], -legs[i] / speed - ground.services[-1 - stop]);
        gap = true;
        continue;
      }
      if (gap && kept > 0) this.rejoin(ground, kept - 1, stop);
      gap = false;
      stops[kept] = stop;
      legs[kept] = legs[i];
      times[kept] = times[i];
      slots[kept++] = slots[i];
    }
    this.size = kept;
    if (kept > 0 && kept < size) this.rejoin(ground, kept - 1, stops[0]);
    this.team = undefined;
  }

  /** Makes one visit of two in a row. */
  dropRepeats(ground: Ground): void {
    const { stops, size } = this;
    let repeats = 0;
    for (let i = size - 1; i > 0; i--) {
      if (stops[i] !== stops[i - 1]) continue;
      stops[i] = -1 - stops[i];
      repeats++;
    }
    if (repeats > 0) this.sweep(ground);
    const last = this.size - 1;
    if (last > 0 && stops[last] === stops[0]) this.size--;
  }

  /** The least slack among the waits that a leg in this slot is part of. */
  roomAt(slot: number): number {
    let room = Infinity;
    for (let step = 0, at = slot; step < this.span; step++, at = at + 1 < this.slotCount ? at + 1 : 0)
      if (this.slack[at] < room) room = this.slack[at];
    return room;
  }

  private spend(slot: number, time: number): void {
    const share = time / this.sensors;
    for (let step = 0, at = slot; step < this.span; step++, at = at + 1 < this.slotCount ? at + 1 : 0)
      this.slack[at] -= share;
  }

  private rejoin(ground: Ground, place: number, next: number): void {
    const leg = ground.leg(this.stops[place], next);
    this.spend(this.slots[place], (leg - this.legs[place]) / this.speed);
    this.legs[place] = leg;
  }

  private reserve(size: number): void {
    if (size <= this.stops.length) return;
    const { stops, legs, times, slots } = this;
    const capacity = Math.ceil(1.25 * size) + 16;
    this.stops = new Int32Array(capacity);
    this.legs = new Float64Array(capacity);
    this.times = new Float64Array(capacity);
    this.slots = new Uint8Array(capacity);
    this.stops.set(stops);
    this.legs.set(legs);
    this.times.set(times);
    this.slots.set(slots);
  }
}
