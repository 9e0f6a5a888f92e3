import { type Clock, unlessStopped } from '@sweepcover/graph-metric/internal';
import type { Model } from './model.js';
import type { SearchPool, TaskRunner } from './pool.js';
import type { Origin } from './prepare.js';
import { byMerit, type Solution } from './problem.js';
import { Random } from './random.js';
import { runTask } from './task.js';
import { T } from './tune.js';

export interface RaceOptions {
  /** The start of a given number, from 0. It may throw StoppedError. */
  readonly start: (index: number, random: Random) => Origin;
  /** About how many points a good solution covers. */
  readonly stops: number;
  /** The race ends on covering this much weight. */
  readonly target: number;
  /** The share of the usual amount of work to do, where there is no time limit. 0 only builds a few starts. */
  readonly effort: number;
  readonly seed: number;
  readonly clock: Clock;
  readonly pool?: SearchPool;
  readonly onProgress: (best: Solution, fraction: number) => void;
}

interface Entry {
  readonly origin: Origin;
  readonly heat: number;
}

/** How many tasks a round of exploration has. It is fixed, so that the threads do not change the result. */
const ROUND = 8;

/**
 * Races starts against each other. Half of the work explores: short anneals of fresh starts, then of kicked
 * copies of the best so far. The other half gives ever longer anneals to ever fewer of them.
 */
export class Race {
  steps = 0;
  private readonly model: Model;
  private readonly options: RaceOptions;
  private readonly random: Random;
  private readonly threads: number;
  private readonly seconds: number;
  /** The steps to take in all; under a time limit, a guess at how many there is time for. */
  private readonly budget: number;
  private spent = 0;
  private field: Solution[] = [];

  constructor(model: Model, options: RaceOptions) {
    this.model = model;
    this.options = options;
    this.random = new Random(options.seed);
    this.threads = options.pool?.threads ?? 1;
    this.seconds = options.clock.secondsLeft;
    const { stops, effort, clock } = options;
    const usual = Math.min(600 * stops + 3000, 12_000 * Math.sqrt(stops) + 20 * stops);
    this.budget = clock.timed && effort > 0 ? T.rate * this.seconds * this.threads : effort * usual;
  }

  async run(): Promise<Solution | undefined> {
    if (this.budget === 0) {
      await this.round(this.starts(0, 2), 0, Infinity);
      return this.field[0];
    }
    await this.explore();
    if (this.budget > 100 * this.options.stops) await this.deepen(T.semiWidth, T.semi);
    await this.deepen(this.options.clock.timed ? 1 : 2, 1);
    return this.field[0];
  }

  private get progress(): number {
    const { clock } = this.options;
    return Math.min(1, clock.timed ? 1 - clock.secondsLeft / this.seconds : this.spent / (this.budget || 1));
  }

  private get finished(): boolean {
    const [best] = this.field;
    return this.options.clock.expired || (best?.missing === 0 && best.weight >= this.options.target);
  }

  private async explore(): Promise<void> {
    const { clock, stops } = this.options;
    // With little time for each stop, it is better spent on one long anneal.
    const share = Math.min(T.explore, Math.max(0.2, this.budget / (T.thin ?? 200) / stops));
    const steps = Math.ceil(Math.min(T.quick * stops + 40, (share * this.budget) / 4));
    const wanted = Math.max(2, Math.min(ROUND, Math.floor((share * this.budget) / steps / 2)));
    const width = clock.timed ? this.threads * Math.ceil(wanted / this.threads) : wanted;
    const seconds = (share * this.seconds * this.threads) / width / 2;
    let started = 0;
    for (let pace = 0; started === 0 || (!this.finished && this.progress + pace / 2 < share); ) {
      const before = this.progress;
      const fresh = this.field.length === 0 || before < T.startShare * share ? width : 1;
      const entries = this.starts(started, fresh);
      started += fresh;
      while (entries.length < width && this.field.length > 0) {
        const { teams } = this.field[Math.floor(this.random.next() ** 2 * this.field.length)];
        entries.push({ origin: { teams, kick: true }, heat: T.kickHeat });
      }
      await this.round(entries, steps, seconds);
      pace = this.progress - before;
    }
  }

  /** Spends a share of what is left on the best few. */
  private async deepen(count: number, share: number): Promise<void> {
    if (this.finished || this.field.length === 0) return;
    const { clock } = this.options;
    const width = clock.timed ? this.threads * Math.ceil(count / this.threads) : count;
    const entries = Array.from({ length: width }, (_, i) => ({
      origin: { teams: this.field[(i % count) % this.field.length].teams, kick: false },
      heat: T.heat,
    }));
    const steps = clock.timed ? Infinity : Math.ceil((share * Math.max(0, this.budget - this.spent)) / width);
    await this.round(entries, steps, (share * clock.secondsLeft * this.threads) / width);
  }

  private starts(first: number, count: number): Entry[] {
    const entries: Entry[] = [];
    for (let index = first; index < first + count; index++) {
      const origin = unlessStopped(() => this.options.start(index, this.random));
      if (origin) entries.push({ origin, heat: T.quickHeat });
    }
    return entries;
  }

  /** Runs the entries, as many at a time as there are threads, and keeps the best of old and new. */
  private async round(entries: readonly Entry[], steps: number, seconds: number): Promise<void> {
    const { clock, pool, target, onProgress, stops } = this.options;
    const tasks = entries.map(({ origin, heat }) => ({
      origin,
      seed: this.random.bits(),
      schedule: { steps, seconds, heat, target },
    }));
    const solutions: (Solution | undefined)[] = [];
    let next = 0;
    const lane = async (): Promise<void> => {
      while (next < tasks.length && !clock.expired) {
        const index = next++;
        const outcome = await (pool
          ? (pool as TaskRunner).run(this.model.problem, tasks[index], clock.share(1))
          : runTask(this.model, tasks[index], clock.share(1)));
        solutions[index] = outcome.solution;
        this.steps += outcome.steps;
        // Setting a task up costs about this many steps.
        this.spent += outcome.steps + 20 + stops + (this.model.size >> 4);
        await clock.breathe();
      }
    };
    await Promise.all(Array.from({ length: this.threads }, lane));
    this.field = this.field
      .concat(solutions.filter((solution) => solution !== undefined))
      .sort(byMerit)
      .filter((solution, i, all) => i === 0 || !isAlike(solution, all[i - 1]))
      .slice(0, T.pop);
    if (this.field.length > 0) onProgress(this.field[0], this.progress);
  }
}

function isAlike(a: Solution, b: Solution): boolean {
  return a.weight === b.weight && a.missing === b.missing && a.teams.length === b.teams.length;
}
