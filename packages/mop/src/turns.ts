import { Clock } from '@sweepcover/graph-metric/internal';
import type { Effort } from './prover.js';

/** Under a time limit the search has this long to itself, which is ample for its usual work. */
const SEARCH_SECONDS_PER_POINT = 0.02;
/** Of the time beyond that, a prover that was not asked for may use this share, if it comes to enough. */
const UNASKED_SHARE = 0.25;
const LEAST_SECONDS = 0.25;
/** With `prove`, the search has at most this share of the time to itself. */
const HEAD_START = 0.02;
const POLL_SECONDS = 0.02;

export interface Pair {
  search(clock: Clock): Promise<void>;
  /** Whether the search has found enough for the prover to begin. Default: at once. */
  isReady?(): boolean;
  prove(effort: Effort): Promise<void>;
}

/**
 * Runs a search and a prover. With no time limit the prover comes second, so that the result repeats. Under one
 * they take turns on this thread.
 */
export class Turns {
  private readonly pointCount: number;
  private readonly effort: Effort;
  private readonly ended = new AbortController();

  constructor(pointCount: number, effort: Effort) {
    this.pointCount = pointCount;
    this.effort = effort;
  }

  /** Stops both, as the answer has met the bound. */
  readonly end = (): void => this.ended.abort();

  async run(pair: Pair): Promise<void> {
    const { clock } = this.effort;
    if (!clock.timed) {
      await pair.search(clock);
      return pair.prove(this.effort);
    }
    const { signal, timeLimit } = clock.share(1);
    if (signal?.aborted) this.end();
    signal?.addEventListener('abort', this.end);
    const shared = new Clock({ signal: this.ended.signal, timeLimit });
    const searching = pair.search(shared);
    try {
      await Promise.all([searching, this.proveBeside(searching, pair, shared)]);
    } finally {
      this.end();
      signal?.removeEventListener('abort', this.end);
    }
  }

  private async proveBeside(searching: Promise<void>, pair: Pair, clock: Clock): Promise<void> {
    const { prove } = this.effort;
    const usual = SEARCH_SECONDS_PER_POINT * this.pointCount;
    const alone = prove ? Math.min(usual, HEAD_START * clock.secondsLeft) : usual;
    if (!prove && UNASKED_SHARE * (clock.secondsLeft - alone) < LEAST_SECONDS) return;
    let ended = await endsWithin(searching, alone);
    while (!ended && pair.isReady?.() === false) ended = await endsWithin(searching, POLL_SECONDS);
    await pair.prove({ prove, clock: prove ? clock : new Clock(clock.share(UNASKED_SHARE)) });
  }
}

async function endsWithin(work: Promise<void>, seconds: number): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const waited = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, 1000 * seconds, false);
  });
  return Promise.race([work.then(() => true), waited]).finally(() => clearTimeout(timer));
}
