import type { Metric } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';

/** Every solution of the real problem gives `count` walks whose legs cost at most `budget` in all. */
export interface Relaxation {
  readonly count: number;
  readonly budget: number;
  readonly weights: Float64Array;
  /** What a leg of some length costs. It never falls as the length grows, and is never below the length. */
  readonly cost: (distance: number) => number;
}

/** How loops become an answer of the real problem. */
export interface Cutting {
  /** The penalty for a guess g at the optimum is `factor` × budget / g. */
  readonly factor: number;
  /** If g is at most the optimum, the answer holds at least g / `divisor`. */
  readonly divisor: number;
  /** Makes an answer, keeps it if it is the best so far, and returns its weight. */
  cut(loops: number[][]): number;
}

/** The relative gap at which the bisection of the guess ends. */
export const EPSILON = 0.01;
/** More than rounding can take from a bound, and more than `verify` forgives. */
export const SAFETY = 2e-9;
const GOLDEN = 0.382;
/** Above this many points a growth takes long, and the bound gives up a little to save some. */
export const LARGE = 20_000;

export interface CertifierSettings {
  /** How many neighbours of each point the growth starts with. */
  readonly degree?: number;
  /** The share of the budget that a forest's bound may give up. Default: 0, or a thousandth if the input is large. */
  readonly slack?: number;
}

interface Sample {
  readonly penalty: number;
  readonly bound: number;
  /** Whether the loops hold every point of any weight: no higher penalty can then prove more. */
  readonly complete: boolean;
}

/**
 * The certified method. Each growth with penalties λ·w gives an answer, and proves
 * **optimum ≤ W − (lowerBound − budget)/λ**.
 */
export class Certifier {
  /** No solution covers more weight. */
  upperBound: number;
  /** Whether a growth was stopped, or left out for lack of time. */
  hurried = false;
  /** The loops of the latest growth, and how long that took. */
  loops: number[][] = [];
  secondsPerGrowth = 0;
  readonly solver: PathSolver;
  private readonly relaxation: Relaxation;
  private readonly cutting: Cutting;
  private readonly tolerance: number;
  private readonly total: number;
  private readonly whole: boolean;
  private weight: number;
  private best: Sample | undefined;

  constructor(
    metric: Metric,
    relaxation: Relaxation,
    cutting: Cutting,
    clock: Clock,
    { degree, slack = metric.size > LARGE ? 1e-3 : 0 }: CertifierSettings = {},
  ) {
    const { weights, count, cost } = relaxation;
    this.relaxation = relaxation;
    this.cutting = cutting;
    this.solver = new PathSolver(metric, clock, { cost, degree });
    this.tolerance = slack * relaxation.budget;
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
    this.whole = this.total < 2 ** 53 && weights.every(Number.isInteger);
    this.upperBound = this.total;
    this.weight = cutting.cut(heaviest(weights, count).map((point) => [point]));
  }

  /** The penalty that gave the lowest bound: about what a unit of weight is worth in length. */
  get penalty(): number {
    return this.best?.penalty ?? this.relaxation.budget / (this.total || 1);
  }

  /** Bisects the guess until the answer is within the method's ratio of the bound. */
  async establish(clock: Clock): Promise<void> {
    const { factor, divisor } = this.cutting;
    // Without the triangle inequality a guess may fail and yet be below the bound.
    let failed = Infinity;
    while (this.weight < this.upperBound) {
      const high = Math.min(failed, this.upperBound);
      const low = Math.min(high, Math.max(divisor * this.weight, 1e-9 * high));
      if (this.best && high <= low * (1 + EPSILON)) return;
      // A good share of the weight is the usual optimum, so the first guess is high.
      const guess = this.best ? Math.sqrt(low) * Math.sqrt(high) : Math.max(low, high / 2);
      // That guess often settles it. If not, the proof of the ratio needs growths that give up nothing.
      const tolerance = this.best ? 0 : this.tolerance;
      if (!(await this.sample((factor * this.relaxation.budget) / guess, tolerance, clock))) return;
      if (tolerance === 0 && divisor * this.weight < guess) failed = guess;
    }
  }

  /** Looks for the penalty that proves the most, by drafts while `drafting` lasts, and then proves that one. */
  async tighten(drafting: Clock, clock: Clock): Promise<void> {
    if (!this.best || this.weight >= this.upperBound) return;
    const draft = async (penalty: number): Promise<Sample | undefined> => {
      if (drafting.secondsLeft >= 3 * this.secondsPerGrowth) return this.sample(penalty, 'draft', drafting);
      this.hurried = true;
    };
    let middle = this.best;
    let low = 0;
    let high = middle.complete ? middle.penalty : Infinity;
    const large = this.relaxation.weights.length > LARGE;
    const resolution = large ? 1.15 : 1.04;
    for (let step = 1.5, tries = 0; high > low * resolution && tries < 40; tries++) {
      const { penalty } = middle;
      let next: number;
      if (low === 0 || high === Infinity) {
        next = low === 0 ? penalty / step : penalty * step;
        step *= 1.2;
      } else next = penalty * ((high / penalty > penalty / low ? high : low) / penalty) ** GOLDEN;
      const sample = await draft(next);
      if (!sample) break;
      const outer = sample.bound < middle.bound ? penalty : next;
      const level = Math.abs(sample.bound - middle.bound) < 1e-3 * middle.bound;
      if (sample.bound < middle.bound) middle = sample;
      if (outer < middle.penalty) low = outer;
      else high = outer;
      if (large && level && low > 0 && high < Infinity) break;
      if (middle.complete && middle.bound >= this.total) break;
    }
    if (middle !== this.best && middle.bound < this.upperBound)
      await this.sample(middle.penalty, this.tolerance, clock);
    this.best = middle;
  }

  private async sample(
    penalty: number,
    tolerance: number | 'draft',
    clock: Clock,
  ): Promise<Sample | undefined> {
    const { count, budget, weights } = this.relaxation;
    await clock.breathe();
    const started = performance.now();
    const penalties = weights.map((weight) => penalty * weight);
    if (!(penalty > 0 && penalty * this.total < 1e300)) return undefined;
    const run = await clock.attempt(this.solver.growLoops(count, penalties, tolerance));
    this.hurried ||= !run;
    if (!run) return undefined;
    await clock.breathe();
    this.weight = Math.max(this.weight, this.cutting.cut(run.loops));
    this.loops = run.loops;
    this.secondsPerGrowth = (performance.now() - started) / 1000;
    for (const loop of run.loops) for (const point of loop) penalties[point] = 0;
    const bound = this.total * (1 + SAFETY) - (run.lowerBound - budget * (1 + SAFETY)) / penalty;
    const sample = { penalty, bound, complete: penalties.every((missed) => missed === 0) };
    if (tolerance !== 'draft') {
      this.upperBound = Math.min(this.upperBound, this.whole ? Math.floor(bound) : bound);
      if (!this.best || bound < this.best.bound) this.best = sample;
    }
    return sample;
  }
}

/** The `count` heaviest points, or all of them if they are fewer. */
function heaviest(weights: Float64Array, count: number): number[] {
  const least = weights.slice().sort()[Math.max(0, weights.length - count)];
  const above: number[] = [];
  const equal: number[] = [];
  weights.forEach((weight, point) => {
    if (weight >= least) (weight > least ? above : equal).push(point);
  });
  return above.concat(equal).slice(0, count);
}
