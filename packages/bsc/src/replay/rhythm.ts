import { firstAbove, wrap } from './cycle.js';

/** Times closer than this share of the mean headway differ by rounding alone. */
const ROUNDING = 1e-10;

/** Looking into one gap costs about as much as merging this many. */
const LOOKUP_COST = 32;

/**
 * The beats of a team: the moments, for ever in both directions, at which one of its sensors begins a lap.
 * A stop that lies `arrival` into the lap is reached that long after every beat.
 */
export class Rhythm {
  private readonly cycle: number;
  /** The beats of one cycle, rising. */
  private readonly beats: Float64Array;
  /** Each beat's index, those before the longest gaps first. */
  private readonly byGap: number[];
  private readonly slack: number;

  /** Needs a lap time above 0, and at least one offset. */
  constructor(lapTime: number, offsets: Float64Array) {
    const beats = offsets.map((offset) => wrap(-offset, lapTime)).sort();
    const headway = lapTime / beats.length;
    this.slack = ROUNDING * headway;
    // An evenly spaced team beats like one sensor on a shorter lap.
    const even = beats.every((beat, i) => Math.abs(beat - beats[0] - i * headway) <= this.slack);
    this.cycle = even ? headway : lapTime;
    this.beats = even ? beats.slice(0, 1) : beats;
    this.byGap = [...this.beats.keys()].sort((a, b) => this.gapAfter(b) - this.gapAfter(a));
  }

  /** The time since a sensor last reached the stop at `arrival`. */
  since(arrival: number, time: number): number {
    return Math.max(0, time - arrival - this.beat(this.firstAfter(time - arrival + this.slack) - 1));
  }

  /** When a sensor first reaches the stop at `arrival`, from time 0 on. */
  first(arrival: number): number {
    return Math.max(0, arrival + this.beat(this.firstAfter(-arrival - this.slack)));
  }

  /**
   * The longest time between visits to a point that each lap reaches at these arrivals. The later ones can
   * only cut the gaps that the first leaves, so it is enough to look at the gaps longer than the answer.
   */
  longestWait(arrivals: readonly number[]): number {
    if (arrivals.length === 1) return this.gapAfter(this.byGap[0]);
    let longest = 0;
    for (let rank = 0; rank < this.byGap.length; rank++) {
      if (this.gapAfter(this.byGap[rank]) <= longest + this.slack) break;
      if (arrivals.length === 2 && rank * LOOKUP_COST > this.byGap.length) {
        return this.longestWaitOfTwo(arrivals[1] - arrivals[0]);
      }
      longest = Math.max(longest, this.longestPiece(this.byGap[rank], arrivals));
    }
    return longest;
  }

  /** Merges the beats with their echoes `delay` later. A nearly even team has no gap that can be skipped. */
  private longestWaitOfTwo(delay: number): number {
    const { beats, cycle } = this;
    const first = this.firstAfter(beats[0] - delay);
    let echo = wrap(first, beats.length);
    let shift = delay + Math.floor(first / beats.length) * cycle;
    let last = beats[0];
    let longest = 0;
    for (let next = 1; next <= beats.length; ) {
      const beat = next < beats.length ? beats[next] : beats[0] + cycle;
      const visit = Math.min(beats[echo] + shift, beat);
      longest = Math.max(longest, visit - last);
      last = visit;
      if (visit === beat) next++;
      else if (++echo === beats.length) {
        echo = 0;
        shift += cycle;
      }
    }
    return longest;
  }

  private longestPiece(index: number, arrivals: readonly number[]): number {
    const start = this.beat(index);
    const end = this.beat(index + 1);
    const cuts: number[] = [];
    for (let i = 1; i < arrivals.length; i++) {
      const delay = arrivals[i] - arrivals[0];
      for (let next = this.firstAfter(start - delay); this.beat(next) + delay < end; next++) {
        cuts.push(this.beat(next) + delay);
      }
    }
    if (arrivals.length > 2) cuts.sort((a, b) => a - b);
    let longest = 0;
    let last = start;
    for (const cut of cuts) {
      longest = Math.max(longest, cut - last);
      last = cut;
    }
    return Math.max(longest, end - last);
  }

  /** Any whole number is an index: those outside the first cycle count on into the others. */
  private beat(index: number): number {
    const cycles = Math.floor(index / this.beats.length);
    return cycles * this.cycle + this.beats[index - cycles * this.beats.length];
  }

  private gapAfter(index: number): number {
    return this.beat(index + 1) - this.beat(index);
  }

  private firstAfter(time: number): number {
    const { beats, cycle } = this;
    const cycles = Math.floor(time / cycle);
    return cycles * beats.length + firstAbove(beats, time - cycles * cycle);
  }
}
