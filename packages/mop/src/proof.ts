import { InputError, type Metric } from '@sweepcover/graph-metric';
import { type Clock, reject } from '@sweepcover/graph-metric/internal';
import type { Effort, Provable, ProverEngine } from './prover.js';
import { Turns } from './turns.js';
import type { SolveOptions } from './types.js';

/** A prover that takes on a problem of this size, and how far it is to go. */
export interface Proving {
  readonly engine: ProverEngine;
  readonly prove: boolean;
}

/** The time limit of `prove`, in seconds, if none is given. */
export const PROVING_SECONDS = 60;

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
  private readonly engine: ProverEngine;
  private readonly turns: Turns;

  constructor(problem: Provable, { engine, prove }: Proving, clock: Clock) {
    this.problem = problem;
    this.engine = engine;
    this.turns = new Turns(problem.subject.metric.size, { clock, prove });
  }

  /** No solution covers more weight. Sums that differ only by their rounding count as equal. */
  get upperBound(): number {
    const weight = this.problem.weight();
    return Math.abs(this.proven - weight) <= 2e-12 * weight ? weight : this.proven;
  }

  /** Runs a search, and tries to get below the bound that is `known`. `onNews` hears when either side moves. */
  beside(search: (clock: Clock) => Promise<void>, known: () => number, onNews: () => void): Promise<void> {
    return this.turns.run({ search, prove: (effort) => this.lower(known(), effort, onNews) });
  }

  /** To be called when the answer has improved. */
  stopIfMet(): void {
    if (this.problem.weight() >= this.upperBound) this.turns.end();
  }

  private async lower(known: number, effort: Effort, onNews: () => void): Promise<void> {
    const { problem } = this;
    if (effort.clock.expired || problem.weight() >= known * (1 - 1e-12)) return;
    const moved = (): void => {
      this.stopIfMet();
      onNews();
    };
    const offer = (walks: number[][]): void => {
      problem.offer(walks);
      moved();
    };
    await this.engine.mostWeight({ ...problem, offer }, effort, (upperBound) => {
      if (upperBound >= this.proven) return;
      this.proven = upperBound;
      moved();
    });
  }
}
