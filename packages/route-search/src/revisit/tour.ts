import type { Metric } from '@sweepcover/graph-metric';
import { type Clock, findSharedNeighbours, subsetOf } from '@sweepcover/graph-metric/internal';
import type { Random } from '../random.js';
import type { Ground } from './ground.js';

/** How many neighbours a chain tries for its first exchanges. After those it takes only the best. */
const BREADTHS = [5, 3];
const DEEPEST = 12;
/** A chain reverses no more stops than this at a time, unless that already shortens the tour. */
const LONGEST_TRIAL = 1000;
const LONGEST_KICK = 50;
/** When every neighbour is taken, the next stop is the nearest of at most this many of the rest. */
const MOST_LOOKED_AT = 4000;

/** Kicking ends on either limit. */
export interface Kicking {
  readonly kicks: number;
  readonly seconds: number;
}

export const NO_KICKS: Kicking = { kicks: 0, seconds: 0 };

/**
 * A short closed tour of some points: from the nearest-neighbour tour, by Lin and Kernighan's chains of 2-opt
 * exchanges, with double bridges as kicks. One-way lengths count as the mean of both ways.
 */
export async function shortTour(
  ground: Ground,
  points: readonly number[],
  kicking: Kicking,
  random: Random,
  clock: Clock,
): Promise<number[]> {
  const metric = points.length > 3 ? subsetOf(ground.metric, points) : undefined;
  const neighbours = metric && (await clock.attempt(findSharedNeighbours(metric)));
  let stops = [...points];
  if (metric && neighbours) {
    const tour = new Tour(metric, neighbours.points, neighbours.count, ground.far);
    await tour.improve(kicking, random, clock);
    stops = Array.from(tour.order, (point) => points[point]);
  }
  const bias = stops.reduce((sum, stop, i) => {
    const next = stops[(i + 1) % stops.length];
    return sum + ground.leg(stop, next) - ground.leg(next, stop);
  }, 0);
  return bias > 0 ? stops.reverse() : stops;
}

class Tour {
  readonly order: Int32Array;
  private readonly places: Int32Array;
  private readonly size: number;
  /** Pairs of places between which the order was reversed, since the last kick was judged. */
  private readonly flips: number[] = [];
  private readonly pending: number[] = [];
  private readonly isPending: Uint8Array;
  /** The joins that the chain has made, which it may not cut again. */
  private readonly joins = new Int32Array(2 * DEEPEST);

  constructor(
    private readonly metric: Metric,
    private readonly near: Int32Array,
    private readonly width: number,
    private readonly far: number,
  ) {
    this.size = metric.size;
    this.order = new Int32Array(this.size).map((_, i) => i);
    this.places = this.order.slice();
    this.isPending = new Uint8Array(this.size);
  }

  async improve({ kicks, seconds }: Kicking, random: Random, clock: Clock): Promise<void> {
    const end = performance.now() + 1000 * seconds;
    for (let place = 1; place < this.size && !(place % 256 === 0 && clock.expired); place++) {
      this.exchange(place, this.nearestFrom(place));
      if (place % 256 === 0) await clock.breathe();
    }
    for (const point of this.order) this.wake(point);
    while (this.pending.length > 0 && !clock.expired) {
      this.descend(64);
      this.flips.length = 0;
      await clock.breathe();
    }
    for (let kick = 0; kick < kicks && this.size >= 8 && !clock.expired && performance.now() < end; kick++) {
      if (this.kick(random) + this.descend(Infinity) < 0) this.unflip(0);
      this.flips.length = 0;
      if (kick % 16 === 0) await clock.breathe();
    }
  }

  private leg(a: number, b: number): number {
    const there = Math.min(this.far, this.metric.distance(a, b));
    return this.metric.symmetric ? there : (there + Math.min(this.far, this.metric.distance(b, a))) / 2;
  }

  /** The place of the point nearest to the one before `place`, among those from `place` on. */
  private nearestFrom(place: number): number {
    const { order, places, width } = this;
    const last = order[place - 1];
    for (let at = last * width; at < (last + 1) * width; at++)
      if (places[this.near[at]] >= place) return places[this.near[at]];
    let best = place;
    let shortest = Infinity;
    for (
      let i = place, stride = Math.ceil((this.size - place) / MOST_LOOKED_AT);
      i < this.size;
      i += stride
    ) {
      const leg = this.leg(last, order[i]);
      if (leg < shortest) {
        shortest = leg;
        best = i;
      }
    }
    return best;
  }

  private exchange(i: number, j: number): void {
    const { order, places } = this;
    const point = order[i];
    order[i] = order[j];
    order[j] = point;
    places[order[i]] = i;
    places[point] = j;
  }

  private step(point: number, forward: boolean): number {
    const place = this.places[point] + (forward ? 1 : -1);
    return this.order[place === this.size ? 0 : place < 0 ? this.size - 1 : place];
  }

  private wake(point: number): void {
    if (!this.isPending[point]) this.pending.push(point);
    this.isPending[point] = 1;
  }

  private reverse(from: number, count: number): void {
    const { size } = this;
    for (let i = from, j = (from + count - 1) % size, left = count >> 1; left > 0; left--) {
      this.exchange(i, j);
      i = i + 1 === size ? 0 : i + 1;
      j = j === 0 ? size - 1 : j - 1;
    }
  }

  private flip(from: number, count: number): void {
    this.reverse(from, count);
    this.flips.push(from, count);
  }

  private unflip(keep: number): void {
    while (this.flips.length > keep) {
      const count = this.flips.pop() as number;
      this.reverse(this.flips.pop() as number, count);
    }
  }

  /** Swaps two short strings that follow each other, and returns the gain. */
  private kick(random: Random): number {
    const { order, size } = this;
    const longest = Math.min(LONGEST_KICK, (size - 2) >> 1);
    const from = random.below(size);
    const first = 1 + random.below(longest);
    const both = first + 1 + random.below(longest);
    const cut = (offset: number): number => {
      const a = order[(from + offset + size - 1) % size];
      const b = order[(from + offset) % size];
      this.wake(a);
      this.wake(b);
      return this.leg(a, b);
    };
    const before = cut(0) + cut(first) + cut(both);
    this.flip(from, first);
    this.flip((from + first) % size, both - first);
    this.flip(from, both);
    return before - cut(0) - cut(both - first) - cut(both);
  }

  /** Starts chains at up to `most` of the points that are pending, and returns the gain. */
  private descend(most: number): number {
    let total = 0;
    for (let left = most; left > 0 && this.pending.length > 0; left--) {
      const first = this.pending.pop() as number;
      this.isPending[first] = 0;
      for (let side = 0; side < 2; side++) {
        const second = this.step(first, side === 0);
        const leg = this.leg(first, second);
        const gain = this.chain(first, second, leg, 1e-9 * leg, 0);
        if (gain > 0) this.wake(first);
        total += gain;
      }
    }
    return total;
  }

  /**
   * The leg from `first` to `loose` is cut, at a gain of `open` so far. Goes on until closing the tour gains more
   * than `least`, and returns that gain; or else restores the tour and returns 0.
   */
  private chain(first: number, loose: number, open: number, least: number, depth: number): number {
    const { near, width, size, places, joins } = this;
    let ceiling = Infinity;
    for (let tries = depth < BREADTHS.length ? BREADTHS[depth] : 1; tries > 0; tries--) {
      const forward = this.step(first, true) === loose;
      let joined = -1;
      let best = -Infinity;
      for (let at = loose * width; at < (loose + 1) * width; at++) {
        const point = near[at];
        const join = this.leg(loose, point);
        if (join >= open) break;
        const cut = this.step(point, !forward);
        if (point === first || cut === loose || this.isJoin(point, cut, depth)) continue;
        const change = this.leg(point, cut) - join;
        if (change <= best || change >= ceiling) continue;
        best = change;
        joined = point;
      }
      if (joined < 0) return 0;
      ceiling = best;
      const cut = this.step(joined, !forward);
      const closed = open + best - this.leg(cut, first);
      const from = places[forward ? loose : cut];
      const count = ((places[forward ? cut : loose] - from + size) % size) + 1;
      if (closed <= least && (depth + 1 === DEEPEST || Math.min(count, size - count) > LONGEST_TRIAL))
        continue;
      const mark = this.flips.length;
      if (2 * count <= size) this.flip(from, count);
      else this.flip((from + count) % size, size - count);
      joins[2 * depth] = loose;
      joins[2 * depth + 1] = joined;
      const deeper =
        depth + 1 < DEEPEST ? this.chain(first, cut, open + best, Math.max(least, closed), depth + 1) : 0;
      if (deeper > 0 || closed > least) {
        this.wake(loose);
        this.wake(joined);
        this.wake(cut);
        return deeper || closed;
      }
      this.unflip(mark);
    }
    return 0;
  }

  private isJoin(a: number, b: number, depth: number): boolean {
    const { joins } = this;
    for (let i = 0; i < 2 * depth; i++) if (joins[i] === a && joins[i ^ 1] === b) return true;
    return false;
  }
}
