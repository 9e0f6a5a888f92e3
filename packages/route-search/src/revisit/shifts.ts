import type { Random } from '../random.js';
import type { Ground } from './ground.js';
import type { Lap } from './lap.js';
import type { Patrol } from './patrol.js';

/** The moves that rearrange the lap of one covered point. Each leaves a draft, or nothing if it does not apply. */
export class Shifts {
  private readonly ground: Ground;
  private readonly patrol: Patrol;
  private readonly random: Random;
  private readonly stops: number[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  constructor(ground: Ground, patrol: Patrol, random: Random) {
    this.ground = ground;
    this.patrol = patrol;
    this.random = random;
  }

  /** 2-opt: joins a visit to the nearest visit, along the lap, of one of its neighbours. */
  reverse(point: number): void {
    const { ground, patrol, random, stops } = this;
    const { count, points } = ground.neighbours;
    const index = patrol.owners[point];
    const other = points[point * count + random.below(count)];
    if (count === 0 || patrol.owners[other] !== index) return;
    const lap = patrol.laps[index];
    const first = lap.placeOf(point, random.below(lap.size));
    const length = (lap.placeOf(other, first) - first + lap.size) % lap.size;
    const from = first + random.below(2);
    const at = (step: number): number => lap.stops[(from + step + lap.size) % lap.size];
    const gain = ground.leg(at(-1), at(0)) + ground.leg(at(length - 1), at(length));
    if (length < 2 || ground.leg(at(-1), at(length - 1)) + ground.leg(at(0), at(length)) > 1.2 * gain) return;
    stops.length = 0;
    for (let step = 0; step < lap.size; step++) stops.push(at(step < length ? length - 1 - step : step));
    patrol.draft(index).setStops(ground, stops);
  }

  /**
   * Where a lap goes from this point to another several times, swaps two of those stretches, or passes each on to
   * a later turn. The lap is no longer for it, but its waits may be more even.
   */
  turn(point: number): void {
    const { patrol, random, stops, starts, ends } = this;
    const index = patrol.owners[point];
    const lap = patrol.laps[index];
    if (!this.findStretches(lap, point)) return;
    const { length } = starts;
    const first = random.below(length);
    const by = 1 + random.below(length - 1);
    const second = (first + by) % length;
    const swapping = random.chance(0.5);
    const copy = (from: number, to: number): void => {
      for (let step = from; step < to; step++) stops.push(lap.stops[step % lap.size]);
    };
    stops.length = 0;
    for (let i = 0; i < length; i++) {
      const swapped = i === first ? second : i === second ? first : i;
      const source = swapping ? swapped : (i + by) % length;
      copy(starts[source], ends[source]);
      copy(ends[i], i + 1 < length ? starts[i + 1] : starts[0] + lap.size);
    }
    patrol.draft(index).setStops(this.ground, stops);
  }

  /** Adds a call at a base near the point, drops the next one, does both, or has another lap keep a base's period. */
  recall(point: number): void {
    const { ground, patrol, random } = this;
    const kind = random.below(4);
    const index = kind < 3 && !ground.isBase[point] ? patrol.owners[point] : random.below(patrol.laps.length);
    if (kind === 3) {
      const base = random.pick(ground.bases);
      if (patrol.owners[base] >= 0) patrol.handOver(base, index);
      return;
    }
    const lap = patrol.draft(index);
    let place = Math.max(0, lap.placeOf(point, random.below(lap.size)));
    if (kind > 0) {
      const base = random.chance(0.7) ? ground.homeOf(point) : random.pick(ground.bases);
      lap.insert(ground, place, base);
      if (patrol.owners[base] < 0) patrol.own(base, index);
      place++;
    }
    if (kind !== 1) this.dropCall(index, place, random.chance(0.5) ? 1 : lap.size - 1);
  }

  private dropCall(index: number, from: number, stride: number): void {
    const { ground, patrol } = this;
    const lap = patrol.laps[index];
    let place = -1;
    let calls = 0;
    for (let step = lap.size; step > 0; step--) {
      const at = (from + step * stride) % lap.size;
      if (!ground.isBase[lap.stops[at]]) continue;
      place = at;
      calls++;
    }
    if (calls < 2) return;
    const base = lap.stops[place];
    lap.stops[place] = -1 - base;
    lap.sweep(ground);
    if (patrol.owners[base] === index && lap.placeOf(base) < 0 && !patrol.handOver(base, 0))
      patrol.own(base, -1);
  }

  /** From each visit of the point to the next of some later stop, if that comes before the point's own next. */
  private findStretches(lap: Lap, point: number): boolean {
    const { starts, ends, random } = this;
    const { stops, size } = lap;
    starts.length = ends.length = 0;
    for (let place = 0; place < size; place++) if (stops[place] === point) starts.push(place);
    this.patrol.work += 2 * size;
    if (starts.length < 2) return false;
    let place = starts[0] + 1 + Math.floor(random.next() ** 2 * (starts[1] - starts[0] - 1));
    while (place < starts[1] && this.ground.periods[stops[place]] > this.ground.periods[point]) place++;
    const end = stops[place];
    for (let i = 0; i < starts.length; i++) {
      const limit = i + 1 < starts.length ? starts[i + 1] : starts[0] + size;
      let at = starts[i] + 1;
      while (at <= limit && stops[at % size] !== end) at++;
      if (at > limit) return false;
      ends.push(at);
    }
    return true;
  }
}
