import type { PathsSubject, PatrolSubject } from '@sweepcover/mop/internal';

/** More than rounding can move a sum of a few thousand weights, as a share of it. */
const ROUNDING = 1e-12;
const MOST_DECIMALS = 6;

/** The weights of a problem, those that a program gets, and the totals that they can add up to. */
export class Weights {
  /** At most 1, and 0 only for points that add nothing. */
  readonly scaled: Float64Array;
  readonly unit: number;
  private readonly own: Float64Array;
  /** Every total is a multiple of step ÷ parts. The step is 0 if the weights have no common measure. */
  private readonly step: number = 0;
  private readonly parts: number = 1;

  constructor(subject: PathsSubject | PatrolSubject) {
    const own = subject.weights.slice();
    if ('unreachable' in subject) for (const point of subject.unreachable) own[point] = 0;
    this.own = own;
    this.unit = own.reduce((most, weight) => Math.max(most, weight), 0) || 1;
    this.scaled = own.map((weight) => (weight > 0 ? Math.max(1e-200, weight / this.unit) : 0));
    for (let parts = 1; parts <= 10 ** MOST_DECIMALS && this.step === 0; parts *= 10) {
      const counts = own.map((weight) => Math.round(weight * parts));
      if (this.unit * parts > 1e12 || counts.some((count, point) => count / parts !== own[point])) continue;
      this.step = counts.reduce(commonDivisor);
      this.parts = parts;
    }
  }

  ofPair(a: number, b: number): number {
    return this.own[a] + (a === b ? 0 : this.own[b]);
  }

  /** The greatest total up to a bound on the scaled weights, and of the points that are not fixed at 0. */
  atMost(bound: number, points?: Int8Array): number {
    const { step, parts } = this;
    const most = bound * this.unit * (1 + ROUNDING);
    const total = step > 0 ? (Math.floor((most * parts) / step) * step) / parts : most;
    if (total < 0) return -Infinity;
    if (!points) return total;
    return Math.min(
      total,
      this.own.reduce((sum, weight, point) => (points[point] === 0 ? sum : sum + weight), 0),
    );
  }

  /** No total of at least `target` is below this, scaled. */
  leastFrom(target: number): number {
    const { step, parts } = this;
    const least = target * (1 - ROUNDING);
    return (
      ((step > 0 ? (Math.ceil((least * parts) / step) * step) / parts : least) / this.unit) * (1 - ROUNDING)
    );
  }

  /** The next total above one, scaled. */
  nextAbove(total: number): number {
    return (Math.max(0, total) + this.step / this.parts) / this.unit;
  }
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
