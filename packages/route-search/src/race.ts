import type { Clock } from '@sweepcover/graph-metric/internal';
import type { Schedule } from './anneal/annealer.js';
import { Field } from './field.js';
import type { Model } from './model.js';
import type { SearchPool, TaskRunner } from './pool.js';
import type { Origin } from './prepare.js';
import { byMerit, type Solution, stopsOf } from './problem.js';
import { Random } from './random.js';
import { RegionSearch, suitsRegions } from './regions/region-search.js';
import { runTask } from './task.js';

export interface RaceOptions {
  /** The start of a given number, from 0. */
  readonly start: (index: number, random: Random) => Origin | Promise<Origin>;
  /** How many of the first starts are at hand, and need no building. Default 0. */
  readonly ready?: number;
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

/** An origin is made when its turn comes: a start takes long to build, and its turn may never come. */
type Entry = () => Origin | Promise<Origin>;

/** How many tasks a round of exploration has. It is fixed, so that the threads do not change the result. */
const ROUND = 8;
/** A guess at one thread's pace. It only shapes the race: the clock ends it. */
const STEPS_PER_SECOND = 170_000;
/** The usual most of the work that explores, and the share of that which goes to fresh starts. */
const EXPLORING = 0.65;
const STARTING = 0.25;
/** With more than `PLENTY` steps a stop, more of the work explores. */
const PLENTY = 2500;
const EXPLORING_PLENTY = 0.85;
/** A solution that suits regions is explored only with well over `AMPLE` steps a stop, and for less of the work. */
const AMPLE = 150;
const MANY_STOPS = 5000;
const EXPLORING_LARGE = 0.35;
/** Otherwise its starts may take this share of a time limit. */
const CHOOSING = 0.08;
/** An exploring task gets about this share of all the steps, and at least two for each stop. */
const TASK_SHARE = 1 / 250;
/** The share of the kicks that borrow from another solution of the field. */
const GRAFTING = 0.4;
const FIRST_STEPS = 10_000;
/** The first temperature of a short anneal and of a long one, as shares of the weight of a stop. */
const SHORT_HEAT = 0.25;
const LONG_HEAT = 0.3;

/**
 * Races starts against each other. The first part explores: short anneals of fresh starts, then of kicked
 * copies of the best so far. The rest gives ever longer anneals to ever fewer of them.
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
  /** The steps that it takes with no time limit. */
  private readonly usual: number;
  private spent = 0;
  private started = 0;
  private best: Solution | undefined;
  private readonly field: Field;
  private readonly start: Entry = () => this.options.start(this.started++, new Random(this.random.bits()));
  private readonly kicked: Entry = () => ({ teams: this.field.draw(this.random).teams, kick: true });

  constructor(model: Model, options: RaceOptions) {
    this.model = model;
    this.options = options;
    this.field = new Field(model);
    this.random = new Random(options.seed);
    this.threads = options.pool?.threads ?? 1;
    this.seconds = options.clock.secondsLeft;
    const { stops, effort, clock } = options;
    this.usual = effort * Math.min(600 * stops + 3000, 12_000 * Math.sqrt(stops) + 20 * stops);
    this.budget = clock.timed && effort > 0 ? STEPS_PER_SECOND * this.seconds * this.threads : this.usual;
  }

  async run(): Promise<Solution | undefined> {
    if (this.budget === 0) {
      await this.round([this.start, this.start], { steps: 0, seconds: Infinity, heat: SHORT_HEAT });
      return this.best;
    }
    const { stops } = this.options;
    const ample = this.budget / stops;
    if (suitsRegions(this.model, stops)) {
      // The more stops there are, the slower is a whole anneal, and the less does one kick change.
      const share = Math.min(EXPLORING_LARGE, (ample * Math.min(1, MANY_STOPS / stops) - AMPLE) / AMPLE / 4);
      await (share > 0.1 ? this.explore(share) : this.chooseStart());
      // A weak bound may have promised far more stops than there are.
      if (this.best?.missing === 0 && suitsRegions(this.model, stopsOf(this.best.teams)))
        return this.deepenByRegions(this.best);
    }
    // With little time for each stop, it is better spent on one long anneal. With plenty, those gain no more.
    await this.explore(ample > PLENTY ? EXPLORING_PLENTY : Math.min(EXPLORING, Math.max(0.2, ample / 120)));
    // Each stage has an equal share of the rest, and a third as many entries as the one before.
    const stepsPerStop = ((1 - this.progress) * this.budget) / stops;
    const last = stepsPerStop > 500 ? 2 : 1;
    const stages = stepsPerStop > 150 ? 3 : stepsPerStop > 40 ? 2 : 1;
    for (let stage = stages; stage > 0; stage--) await this.deepen(last * 3 ** (stage - 1), 1 / stage);
    return this.best;
  }

  /** Whether it was stopped short of both its target and its usual work. */
  get hurried(): boolean {
    const { clock } = this.options;
    return (clock.timed || clock.expired) && !this.won && (this.spent < this.usual || !this.best);
  }

  private get won(): boolean {
    return this.best?.missing === 0 && this.best.weight >= this.options.target;
  }

  private get progress(): number {
    const { clock } = this.options;
    return Math.min(1, clock.timed ? 1 - clock.secondsLeft / this.seconds : this.spent / (this.budget || 1));
  }

  private get finished(): boolean {
    return this.options.clock.expired || this.won;
  }

  /** Fits a few starts without annealing them, on this thread, so that no other needs a copy of the problem. */
  private async chooseStart(): Promise<void> {
    const { clock, target, ready = 0 } = this.options;
    const schedule = { steps: 0, seconds: Infinity, heat: 0, target };
    const hasTime = (): boolean => this.started <= ready || this.progress < CHOOSING;
    while (this.started < ready + 3 && hasTime() && !this.finished) {
      const task = { origin: await this.start(), seed: this.random.bits(), schedule };
      const { solution } = await runTask(this.model, task, clock.share(1));
      if (solution) this.report(solution);
    }
  }

  private async deepenByRegions({ teams }: Solution): Promise<Solution | undefined> {
    const { clock } = this.options;
    const { steps, spent } = this;
    const search: RegionSearch = new RegionSearch(this.model, teams, {
      ...this.options,
      random: this.random,
      lanes: this.threads,
      onPass: (solution) => {
        this.steps = steps + search.steps;
        this.spent = spent + search.steps;
        this.report(solution);
      },
    });
    if (!this.finished) await search.run(clock.timed ? Infinity : Math.max(0, this.budget - spent));
    return this.best;
  }

  /** Spends a share of the work on short anneals. */
  private async explore(share: number): Promise<void> {
    const { clock, stops } = this.options;
    const steps = Math.ceil(
      Math.min(Math.max(2 * stops + 40, TASK_SHARE * this.budget), (share * this.budget) / 4),
    );
    // Under a time limit each thread runs rounds of its own, so that none waits for another.
    const explorers = clock.timed ? this.threads : 1;
    const width = Math.max(2, Math.min(ROUND, Math.floor((share * this.budget) / explorers / steps / 2)));
    const seconds = (share * this.seconds) / width / 2;
    const explorer = async (): Promise<void> => {
      let overshoot = 0;
      do {
        const before = this.progress;
        const fresh = this.field.ranked.length === 0 || before < STARTING * share ? width : 1;
        const entries = Array.from({ length: width }, (_, i) => (i < fresh ? this.start : this.kicked));
        // However long the race may be, its first anneals are short, so that there is soon a good plan to show.
        const eased = Math.ceil(Math.min(steps, Math.max(2 * stops + FIRST_STEPS, this.steps / ROUND)));
        const length = { steps: clock.timed ? eased : steps, seconds, heat: SHORT_HEAT };
        await this.round(entries, length, this.threads / explorers, share);
        if (!clock.timed) overshoot = (this.progress - before) / 2;
      } while (!this.finished && this.progress + overshoot < share);
    };
    await Promise.all(Array.from({ length: explorers }, explorer));
  }

  /** Spends a share of what is left on the best few. */
  private async deepen(count: number, share: number): Promise<void> {
    if (this.finished || this.field.ranked.length === 0) return;
    const { clock } = this.options;
    const width = clock.timed ? this.threads * Math.ceil(count / this.threads) : Math.max(2, count);
    const entries = Array.from({ length: width }, (_, i): Entry => {
      const { teams } = this.field.ranked[(i % count) % this.field.ranked.length];
      return () => ({ teams, kick: false });
    });
    const steps = clock.timed ? Infinity : Math.ceil((share * Math.max(0, this.budget - this.spent)) / width);
    const seconds = (share * clock.secondsLeft * this.threads) / width;
    await this.round(entries, { steps, seconds, heat: LONG_HEAT });
  }

  /**
   * Runs the entries, `lanes` at a time, and keeps the best of old and new. Under a time
   * limit, none but the first begins once the race has made the progress `until`.
   */
  private async round(
    entries: readonly Entry[],
    length: Omit<Schedule, 'target'>,
    lanes = this.threads,
    until = 1,
  ): Promise<void> {
    const { clock, pool, target, stops } = this.options;
    const solutions: (Solution | undefined)[] = [];
    let next = 0;
    const isLate = (): boolean => clock.expired || (clock.timed && next > 0 && this.progress > until);
    const lane = async (): Promise<void> => {
      while (next < entries.length && !isLate()) {
        const index = next++;
        const seed = this.random.bits();
        const mate =
          entries[index] === this.kicked && this.random.chance(GRAFTING)
            ? this.random.pick(this.field.ranked).teams
            : undefined;
        const task = { origin: await entries[index](), mate, seed, schedule: { ...length, target } };
        const outcome = await (pool
          ? (pool as TaskRunner).run(this.model.problem, task, clock.share(1))
          : runTask(this.model, task, clock.share(1)));
        solutions[index] = outcome.solution;
        // With no time limit, what is reported must not depend on the order in which the threads finish.
        if (clock.timed && outcome.solution) this.report(outcome.solution);
        this.steps += outcome.steps;
        // Setting a task up costs about this many steps.
        this.spent += outcome.steps + 20 + stops + (this.model.size >> 4);
        await clock.breathe();
      }
    };
    await Promise.all(Array.from({ length: lanes }, lane));
    this.field.admit(solutions.filter((solution) => solution !== undefined));
    if (this.field.ranked.length > 0) this.report(this.field.ranked[0]);
  }

  private report(solution: Solution): void {
    if (!this.best || byMerit(solution, this.best) <= 0) this.best = solution;
    this.options.onProgress(this.best, this.progress);
  }
}
