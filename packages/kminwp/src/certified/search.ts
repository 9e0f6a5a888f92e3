import { type Metric, StoppedError } from '@sweepcover/graph-metric';
import { Clock, indexOf } from '@sweepcover/graph-metric/internal';
import { measure, type Span, type Walks } from '../span.js';
import { type Bracket, type Goal, narrowBracket } from './bracket.js';
import { grow } from './grow.js';
import { cutRing } from './ring.js';
import { shed, shortestRuns } from './shrink.js';
import { untangle } from './untangle.js';

/** The share of the time, and of the progress, that goes to the penalties. */
const BRACKET_SHARE = 0.7;

/** Holds m paths on exactly k points from the start, and shortens them step by step. */
export class CertifiedSearch {
  private best: Omit<Span, 'lowerBound'>;
  private walks: Walks;
  private bracket: Bracket = { lowerBound: 0 };

  constructor(
    private readonly metric: Metric,
    private readonly goal: Goal,
    private readonly clock: Clock,
  ) {
    this.walks = cutRing(metric, Array.from(indexOf(metric).order.subarray(0, goal.points)), goal.paths);
    this.best = measure(metric, this.walks);
  }

  get span(): Span {
    return { ...this.best, lowerBound: this.bracket.lowerBound };
  }

  /** Yields how far it has come, from 0 to 1. Throws StoppedError when stopped; `span` is sound even then. */
  *steps(): Generator<number> {
    const { metric, goal, clock } = this;
    if (this.best.length === 0) return;
    this.consider(
      grow(
        metric,
        this.walks.map((stops) => stops.slice(0, 1)),
        goal.points,
        clock,
      ),
    );
    if (this.best.length === 0) return;
    yield* this.bisect();

    const { fewer, enough } = this.bracket;
    if (fewer) this.consider(grow(metric, untangle(metric, fewer, clock), goal.points, clock));
    if (enough) {
      const tidy = untangle(metric, enough, clock);
      this.consider(shed(metric, tidy, goal.points));
      this.consider(shed(metric, shortestRuns(metric, tidy, goal.points), goal.points));
    }
    yield* this.exchange();
  }

  /** If its share of the time runs out, the rest is left for making use of what it has found. */
  private *bisect(): Generator<number> {
    const { metric, goal } = this;
    const meanStep = this.best.length < Infinity ? this.best.length / goal.points : 1;
    let runs = 0;
    try {
      for (const bracket of narrowBracket(
        metric,
        goal,
        meanStep,
        new Clock(this.clock.share(BRACKET_SHARE)),
      )) {
        this.bracket = bracket;
        yield BRACKET_SHARE * (1 - 0.8 ** ++runs);
      }
    } catch (error) {
      if (!(error instanceof StoppedError)) throw error;
    }
  }

  /** Trades ever smaller batches of the costliest points for the cheapest ones outside. */
  private *exchange(): Generator<number> {
    const { metric, clock } = this;
    const { paths, points } = this.goal;
    for (let batch = points >> 1; batch > 0; batch >>= 1) {
      yield 1 - ((1 - BRACKET_SHARE) * Math.log(batch + 1)) / Math.log(points);
      const more = grow(metric, this.walks, Math.min(metric.size, points + batch), clock);
      this.consider(shed(metric, untangle(metric, more, clock), points));
      const fewer = shed(metric, this.walks, Math.max(paths, points - batch));
      this.consider(grow(metric, untangle(metric, fewer, clock), points, clock));
    }
  }

  private consider(walks: Walks): void {
    this.keepIfShorter(walks);
    this.keepIfShorter(untangle(this.metric, walks, this.clock));
  }

  private keepIfShorter(walks: Walks): void {
    const measured = measure(this.metric, walks);
    if (measured.length > this.best.length) return;
    this.best = measured;
    this.walks = walks;
  }
}
