import { Clock } from '@sweepcover/graph-metric/internal';

/** Work that may still be done. It is counted, not timed, so that a run with no time limit repeats. */
export class Budget {
  private readonly clock: Clock;
  private readonly whole: Budget | undefined;
  left: number;

  /** A unit of work takes about a nanosecond. */
  constructor(clock: Clock, work: number, whole?: Budget) {
    this.clock = clock;
    this.left = work;
    this.whole = whole;
  }

  /** A share of the work and the time that are left. */
  share(fraction: number): Budget {
    return new Budget(new Clock(this.clock.share(fraction)), fraction * this.left, this);
  }

  spend(work: number): void {
    this.left -= work;
    this.whole?.spend(work);
  }

  /** Lets other work have its turn, and says whether to go on. */
  async lasts(): Promise<boolean> {
    await this.clock.breathe();
    return this.left > 0 && !this.clock.expired;
  }
}
