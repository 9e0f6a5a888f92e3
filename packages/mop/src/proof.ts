import { InputError, type Metric } from '@sweepcover/graph-metric';
import { Clock, reject } from '@sweepcover/graph-metric/internal';
import type { Provable, ProverEngine } from './prover.js';
import type { SolveOptions } from './types.js';

/** A prover that takes on a problem of this size, and how far it is to go. */
export interface Proving {
  readonly engine: ProverEngine;
  readonly prove: boolean;
}

/** The time limit of `prove`, in seconds, if none is given. */
export const PROVING_SECONDS = 60;
/** Under a time limit the search has this long to itself, which is ample for its usual work. */
const SEARCH_SECONDS_PER_POINT = 0.02;
/** Of the time beyond that, a prover that was not asked for may use this share, if it comes to enough. */
const UNASKED_SHARE = 0.25;
const LEAST_SECONDS = 0.25;
/** With `prove`, the search has at most this share of the time to itself. */
const HEAD_START = 0.02;

/** Undefined if no prover is given, or it has no part in this run. */
export function provingOf(
  metric: Metric,
  { prover, prove = false, method = 'search' }: Omit<SolveOptions<unknown>, 'onProgress'>,
): Proving | undefined {
  if (typeof prove !== 'boolean') reject('prove', 'true or false', prove);
  if (prover === undefined) {
    if (!prove) return undefined;
    throw new InputError('prove needs a prover: make one with linearProver from @sweepcover/lp-bound', {
      option: 'prover',
    });
  }
  const engine = prover as ProverEngine;
  if (typeof engine?.mostWeight !== 'function') reject('prover', 'what linearProver returns', prover);
  if (prove) return metric.size <= engine.mostPoints.proving ? { engine, prove } : undefined;
  return method === 'search' && metric.size <= engine.mostPoints.unasked ? { engine, prove } : undefined;
}

/** A prover's part in a run. */
export class Proof {
  private proven = Infinity;
  private readonly problem: Provable;
  private readonly proving: Proving;
  private readonly clock: Clock;
  private readonly met = new AbortController();

  constructor(problem: Provable, proving: Proving, clock: Clock) {
    this.problem = problem;
    this.proving = proving;
    this.clock = clock;
  }

  /** No solution covers more weight. Sums that differ only by their rounding count as equal. */
  get upperBound(): number {
    const weight = this.problem.weight();
    return Math.abs(this.proven - weight) <= 2e-12 * weight ? weight : this.proven;
  }

  /**
   * Runs a search and the prover. With no time limit the prover comes second, so that the result repeats. Under
   * one they take turns on this thread, and both end when the answer meets the bound.
   */
  async beside(
    search: (clock: Clock) => Promise<void>,
    known: () => number,
    onNews: () => void,
  ): Promise<void> {
    const { clock, met } = this;
    if (!clock.timed) {
      await search(clock);
      return this.lower(known(), clock, onNews);
    }
    const { signal, timeLimit } = clock.share(1);
    const stop = (): void => met.abort();
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    const shared = new Clock({ signal: met.signal, timeLimit });
    const searching = search(shared);
    const proving = async (): Promise<void> => {
      const { prove } = this.proving;
      const usual = SEARCH_SECONDS_PER_POINT * this.problem.subject.metric.size;
      const alone = prove ? Math.min(usual, HEAD_START * shared.secondsLeft) : usual;
      if (!prove && UNASKED_SHARE * (shared.secondsLeft - alone) < LEAST_SECONDS) return;
      await endOf(searching, alone);
      await this.lower(known(), prove ? shared : new Clock(shared.share(UNASKED_SHARE)), onNews);
    };
    try {
      await Promise.all([searching, proving()]);
    } finally {
      stop();
      signal?.removeEventListener('abort', stop);
    }
  }

  /** To be called when the answer has improved. */
  stopIfMet(): void {
    if (this.problem.weight() >= this.upperBound) this.met.abort();
  }

  /** Tries to get below a bound that is `known`. */
  async lower(known: number, clock: Clock, onNews?: () => void): Promise<void> {
    const { engine, prove } = this.proving;
    if (clock.expired || this.problem.weight() >= known * (1 - 1e-12)) return;
    const offer = (walks: number[][]): void => {
      this.problem.offer(walks);
      this.stopIfMet();
      onNews?.();
    };
    await engine.mostWeight({ ...this.problem, offer }, { clock, prove }, (upperBound) => {
      if (upperBound >= this.proven) return;
      this.proven = upperBound;
      this.stopIfMet();
      onNews?.();
    });
  }
}

/** Waits for some work to end, but no longer than so many seconds. */
async function endOf(work: Promise<void>, seconds: number): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const waited = new Promise((resolve) => {
    timer = setTimeout(resolve, 1000 * seconds);
  });
  await Promise.race([work, waited]).finally(() => clearTimeout(timer));
}
