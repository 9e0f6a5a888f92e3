import { checkNonNegative } from './checks.js';
import { StoppedError } from './errors.js';

/** Ways to end a computation early. */
export interface StopOptions {
  /** Stops the work when aborted. */
  readonly signal?: AbortSignal;
  /** Seconds from the call. Without it a run does a fixed amount of work, and repeats exactly. */
  readonly timeLimit?: number;
}

/** A long computation that pauses every few milliseconds, so that a clock can stop it or let other work in. */
export type Work<T> = Generator<void, T, void>;

const BREATH_MS = 10;
/** All the clocks of a thread share its event loop. */
let lastBreath = performance.now();

/** Tells long computations when to stop. */
export class Clock {
  private readonly signal: AbortSignal | undefined;
  private readonly deadline: number;

  constructor({ signal, timeLimit }: StopOptions = {}) {
    this.signal = signal;
    const seconds = timeLimit === undefined ? Infinity : checkNonNegative('timeLimit', timeLimit);
    this.deadline = performance.now() + 1000 * seconds;
  }

  get timed(): boolean {
    return this.deadline < Infinity;
  }

  get secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  get expired(): boolean {
    return this.signal?.aborted === true || (this.timed && performance.now() >= this.deadline);
  }

  /** Options that give another computation this signal and a share of the time that is left. */
  share(fraction: number): StopOptions {
    return { signal: this.signal, timeLimit: this.timed ? fraction * this.secondsLeft : undefined };
  }

  throwIfExpired(): void {
    if (this.expired) throw new StoppedError();
  }

  /** Lets the event loop turn now and then: no signal can be aborted while it is blocked. */
  async breathe(): Promise<void> {
    if (performance.now() - lastBreath < BREATH_MS) return;
    await nextTurn();
    lastBreath = performance.now();
  }

  /** Does some work without a break. Throws StoppedError if time runs out. */
  complete<T>(work: Work<T>): T {
    for (;;) {
      this.throwIfExpired();
      const step = work.next();
      if (step.done) return step.value;
    }
  }

  /** Does some work while the event loop keeps turning. Undefined if time runs out. */
  async attempt<T>(work: Work<T>): Promise<T | undefined> {
    for (; !this.expired; await this.breathe()) {
      const step = work.next();
      if (step.done) return step.value;
    }
    return undefined;
  }
}

/** Browsers have no `setImmediate`, and delay nested timers, but deliver a message at once. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') {
      // Work that began on input reaches its first immediate before any timer has had a turn.
      setImmediate(() => setImmediate(resolve));
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The result of `work`, or undefined if its clock stopped it. */
export function unlessStopped<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof StoppedError) return undefined;
    throw error;
  }
}
