import type { Ground } from './ground.js';
import { type Lap, MOST_SLOTS } from './lap.js';

/** How many slots the most urgent point's wait is cut into. */
const SLOTS_PER_UNIT = 8;

/** Works out the exact waits on a lap: the gaps among each point's arrivals, taken modulo the cycle. */
export class Gauge {
  private readonly ground: Ground;
  private readonly visits: Int32Array;
  private readonly latest: Float64Array;
  /** The sum of the squares of each point's waits. */
  private readonly squares: Float64Array;
  private readonly slotStarts = new Int32Array(MOST_SLOTS + 1);
  private phases = new Float64Array(0);
  private order = new Int32Array(0);

  constructor(ground: Ground) {
    this.ground = ground;
    this.visits = new Int32Array(ground.size);
    this.latest = new Float64Array(ground.size);
    this.squares = new Float64Array(ground.size);
  }

  /** Sets a lap's times and figures. Only the points whose owner is `index` count: another lap keeps the rest. */
  measure(lap: Lap, index: number, owners: Int32Array, aim: number): void {
    const urgent = this.time(lap, index, owners);
    lap.usual = lap.worst = lap.over = 0;
    lap.worstPoint = -1;
    lap.worth = Infinity;
    lap.overrun = this.overrun(lap);
    const { cycle, stops, size } = lap;
    const moving = cycle > 0 && urgent < Infinity;
    lap.unit = moving ? Math.min(cycle, aim * urgent) : aim * urgent;
    lap.slotCount = moving ? Math.min(MOST_SLOTS, Math.ceil((SLOTS_PER_UNIT * cycle) / lap.unit)) : 1;
    lap.span = moving ? Math.min(lap.slotCount, Math.ceil((lap.slotCount * lap.unit) / cycle)) : 1;
    lap.slack.fill(moving ? Infinity : lap.unit, 0, lap.slotCount);
    if (moving) this.weigh(lap, index, owners, aim);
    else lap.slots.fill(0, 0, size);
    for (let i = 0; i < size; i++) this.visits[stops[i]] = this.squares[stops[i]] = 0;
  }

  /** Sets the arrivals, counts the visits, and returns the shortest period that the lap must keep. */
  private time(lap: Lap, index: number, owners: Int32Array): number {
    const { periods, services } = this.ground;
    const { stops, legs, times, size } = lap;
    const pace = 1 / lap.speed;
    let time = 0;
    let length = 0;
    let points = 0;
    let urgent = Infinity;
    for (let i = 0; i < size; i++) {
      const stop = stops[i];
      times[i] = time;
      time += services[stop] + legs[i] * pace;
      length += legs[i];
      if (this.visits[stop]++ === 0) points++;
      if (periods[stop] < urgent && owners[stop] === index) urgent = periods[stop];
    }
    lap.points = points;
    lap.length = length;
    lap.lapTime = size > 1 ? time : 0;
    lap.cycle = lap.lapTime / lap.sensors;
    return urgent;
  }

  private weigh(lap: Lap, index: number, owners: Int32Array, aim: number): void {
    this.sortByPhase(lap);
    const { periods } = this.ground;
    const { order, phases, latest, visits, squares } = this;
    const { stops, slots, slack, size, cycle, unit } = lap;
    for (let i = 0; i < size; i++) latest[stops[order[i]]] = phases[order[i]] - cycle;
    let excess = 0;
    let usual = 0;
    let worst = 0;
    let worth = Infinity;
    for (let i = 0; i < size; i++) {
      const place = order[i];
      const stop = stops[place];
      if (owners[stop] !== index) continue;
      const period = periods[stop];
      const wait = phases[place] - latest[stop];
      latest[stop] = phases[place];
      squares[stop] += wait * wait;
      if (squares[stop] > usual * period) usual = squares[stop] / period;
      if (wait > worst * period) {
        worst = wait / period;
        lap.worstPoint = stop;
      }
      if (visits[stop] * period < worth) worth = visits[stop] * period;
      const spare = aim * period - wait;
      if (spare < 0) excess += (spare * spare) / (period * period);
      const share = wait > unit ? (spare * unit) / wait : spare;
      if (share < slack[slots[place]]) slack[slots[place]] = share;
    }
    lap.usual = usual / cycle;
    lap.worst = worst;
    lap.worth = worth;
    lap.over = worst > aim ? (worst - aim + Math.sqrt(excess / size)) / 2 : 0;
  }

  /** Sets each visit's time within the cycle and its slot, and orders the visits by that time. */
  private sortByPhase({ stops, times, slots, size, cycle, slotCount, sensors }: Lap): void {
    if (this.order.length < size) {
      this.order = new Int32Array(2 * size);
      this.phases = new Float64Array(2 * size);
    }
    const { order, phases, slotStarts } = this;
    const scale = slotCount / cycle;
    for (let i = 0; i < size; i++) {
      phases[i] = sensors > 1 ? Math.max(0, times[i] - cycle * Math.floor(times[i] / cycle)) : times[i];
      slots[i] = Math.min(slotCount - 1, (phases[i] * scale) | 0);
      order[i] = i;
    }
    if (sensors === 1) return;
    // A point with one visit needs no order, so those come first and the sort has less to do.
    const { visits } = this;
    slotStarts.fill(0, 0, slotCount + 1);
    let singles = 0;
    for (let i = 0; i < size; i++) {
      if (visits[stops[i]] === 1) order[singles++] = i;
      else slotStarts[slots[i] + 1]++;
    }
    slotStarts[0] = singles;
    for (let slot = 1; slot < slotCount; slot++) slotStarts[slot] += slotStarts[slot - 1];
    for (let i = 0; i < size; i++) if (visits[stops[i]] > 1) order[slotStarts[slots[i]]++] = i;
    for (let i = singles + 1; i < size; i++) {
      const place = order[i];
      let at = i;
      for (; at > singles && phases[order[at - 1]] > phases[place]; at--) order[at] = order[at - 1];
      order[at] = place;
    }
  }

  private overrun({ stops, legs, size, speed }: Lap): number {
    const { isBase, services, endurance, far } = this.ground;
    let overrun = 0;
    for (let i = 0; i < size && far < Infinity; i++) if (legs[i] >= far) overrun += far / speed;
    if (endurance === Infinity || size < 2) return overrun;
    let first = 0;
    while (first < size - 1 && !isBase[stops[first]]) first++;
    let away = 0;
    for (let step = 0, i = first; step < size; step++) {
      away += legs[i] / speed;
      i = i + 1 < size ? i + 1 : 0;
      if (!isBase[stops[i]]) away += services[stops[i]];
      else {
        if (away > endurance * (1 + 1e-11)) overrun += away - endurance;
        away = 0;
      }
    }
    return overrun;
  }
}
