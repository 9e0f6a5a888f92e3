import { Clock } from '@sweepcover/graph-metric/internal';
import { type Demand, type Limit, type Proving, type RunOptions, Turns } from '@sweepcover/mop/internal';

/** The prover leaves this share of the time for what follows the search. */
const CLOSING_SHARE = 0.1;
/** Once the answer is proven, what follows gets about the time that it takes with no limit. */
const CLOSING_SECONDS = 0.2;
const CLOSING_SECONDS_PER_POINT = 0.005;

/** A question whose answer, a fleet or a factor, is narrowed from above by a search and from below by bounds. */
export interface Narrowed extends Limit {
  readonly method: 'fewestSensors' | 'leastFactor';
  readonly demand: Demand;
  isMet(): boolean;
}

/** A prover's part in such a question. */
export class Narrowing {
  private readonly question: Narrowed;
  private readonly proving: Proving | undefined;
  private turns: Turns | undefined;

  constructor(question: Narrowed, proving: Proving | undefined) {
    this.question = question;
    this.proving = proving;
  }

  /** Whether `prove` was asked for, and has nothing left to do. */
  get isProven(): boolean {
    return this.proving?.prove === true && this.question.isMet();
  }

  /** To be called when either side has moved. */
  stopIfProven(): void {
    if (this.isProven) this.turns?.end();
  }

  /** Runs the search, with the prover if there is one, and returns the run for what follows. */
  async beside(run: RunOptions, search: (run: RunOptions) => Promise<void>): Promise<RunOptions> {
    const { question, proving } = this;
    if (!proving) return search(run).then(() => run);
    const { size } = question.demand.subject.metric;
    this.turns = new Turns(size, { clock: run.clock, prove: proving.prove });
    await this.turns.run({
      search: (clock) => search({ ...run, clock }),
      isReady: () => question.found() < Infinity,
      async prove({ clock, prove }) {
        if (clock.expired || question.isMet()) return;
        const effort = { prove, clock: new Clock(clock.share(1 - CLOSING_SHARE)) };
        await proving.engine[question.method](question.demand, question, effort);
      },
    });
    if (!this.isProven) return run;
    const seconds = CLOSING_SECONDS + CLOSING_SECONDS_PER_POINT * size;
    return { ...run, clock: new Clock(run.clock.share(Math.min(1, seconds / (run.clock.secondsLeft || 1)))) };
  }
}
