import type { Clock } from '@sweepcover/graph-metric/internal';
import { stopsOf, type Team } from '../problem.js';
import { Random } from '../random.js';
import { type Goal, isBetter, LapAnnealer, type Laps } from './anneal.js';
import type { Ground } from './ground.js';
import { shortTour } from './tour.js';

/** A start is built when its turn comes, as it may never come. */
export type Start = () => readonly Team[] | Promise<readonly Team[]>;

export interface LapSearchOptions {
  readonly seed: number;
  /** Under a time limit the search uses all of it. */
  readonly clock: Clock;
  /** Without one, it does this much work. */
  readonly work: number;
  /** Gets the best laps of the stint in hand now and then, and the share of the search that is done. */
  readonly onProgress?: (laps: Laps, fraction: number) => void;
}

/** A guess at one thread's pace. It only shapes the search: the clock ends it. */
export const WORK_PER_SECOND = 1e8;
/** With fewer steps than this for each point, an anneal says little of its start. */
const LEAST_STEPS = 20;
const MOST_STARTS = 32;
const KICK_WORK = 30_000;
/** For each point. A tour gains next to nothing from more. */
const MOST_KICKS = 40;
/** Each stage of a contest keeps one entry of this many. */
const THINNING = 4;
/** Laps of twice the stops must be this much better to be worth reading. */
const BREVITY = 0.002;
const REHEAT = 0.1;

/** The work that a search of so many points does when it has no time limit. */
export function usualWork(points: number): number {
  return Math.min(1.5e6 + 1e4 * points ** 2, 1.5e7 * Math.sqrt(points), 3e9);
}

/** About the work of a step, among so many points and laps. */
export function stepWork(points: number, laps: number, rounds: number): number {
  return 1000 + (12 * points * Math.max(1, rounds / 3) * Math.min(2, laps)) / laps;
}

/** Anneals laps from several starts, within one allowance of time or work. */
export class LapSearch {
  steps = 0;
  readonly random: Random;
  readonly clock: Clock;
  private readonly options: LapSearchOptions;
  private readonly seconds: number;
  private spent = 0;

  constructor(options: LapSearchOptions) {
    this.options = options;
    this.clock = options.clock;
    this.random = new Random(options.seed);
    this.seconds = options.clock.secondsLeft;
  }

  /** Whether its clock has left it less than the work that it would do without one. */
  get hurried(): boolean {
    return this.clock.expired && this.spent < 0.9 * this.options.work;
  }

  get workLeft(): number {
    return this.clock.timed
      ? WORK_PER_SECOND * this.clock.secondsLeft
      : Math.max(0, this.options.work - this.spent);
  }

  /**
   * Spends a share of what is left: short anneals of as many of the starts as it allows, then longer ones of the
   * best, and at `least` so many. `step` is about the work of a step. Undefined if none ended in laps that meet the goal's rules.
   */
  async contest(
    ground: Ground,
    starts: readonly Start[],
    goal: Goal,
    { share, step, least }: Record<'share' | 'step' | 'least', number>,
  ): Promise<Laps | undefined> {
    const reserve = (1 - share) * this.workLeft;
    const affordable = (0.35 * share * this.workLeft) / (LEAST_STEPS * step * goal.points.length);
    let entries = starts.slice(
      0,
      Math.max(least, goal.points.length < 30 ? 6 : 1, Math.min(MOST_STARTS, affordable)),
    );
    let best: Laps | undefined;
    for (let from = 0; ; from = REHEAT) {
      const stages = 1 + Math.ceil(Math.log(entries.length) / Math.log(THINNING) - 0.3);
      const pool = Math.max(0, this.workLeft - reserve) / Math.max(entries.length > 1 ? 2.8 : 1, stages);
      const results: Laps[] = [];
      for (const start of entries) {
        if (this.clock.expired && (best || results.length > 0)) break;
        const laps = await this.anneal(ground, await start(), goal, pool / entries.length, from);
        if (laps?.missing === 0 && laps.score <= goal.enough) return laps;
        if (laps) results.push(laps);
      }
      const ranked = results.map((laps) => ({ laps, mark: markOf(laps) }));
      ranked.sort((a, b) => a.laps.missing - b.laps.missing || a.mark - b.mark);
      const winner =
        goal.kind === 'load' ? ranked[0]?.laps : results.find((a) => !results.some((b) => isBetter(b, a)));
      if (winner && isBetter(winner, best)) best = winner;
      if (entries.length <= 1 || ranked.length === 0 || this.clock.expired) return best;
      entries = ranked.slice(0, Math.max(1, Math.round(entries.length / THINNING))).map(
        ({ laps }) =>
          () =>
            laps.teams,
      );
    }
  }

  /** A tour of some points, for which a share of what is left may be spent. */
  async tour(ground: Ground, points: readonly number[], share: number): Promise<number[]> {
    const { clock, random } = this;
    const work = share * this.workLeft;
    const kicks = Math.min(MOST_KICKS * points.length, clock.timed ? Infinity : work / KICK_WORK);
    this.spent += Math.min(work, kicks * KICK_WORK);
    return shortTour(
      ground,
      points,
      { kicks, seconds: clock.timed ? work / WORK_PER_SECOND : Infinity },
      random,
      clock,
    );
  }

  /** One anneal, of so much work or the time that stands for it. */
  async anneal(
    ground: Ground,
    teams: readonly Team[],
    goal: Goal,
    work: number,
    from: number,
  ): Promise<Laps | undefined> {
    const { clock, options } = this;
    const annealer = new LapAnnealer(ground, teams, goal, this.random);
    const report = (): void => {
      const done = clock.timed
        ? 1 - clock.secondsLeft / this.seconds
        : (this.spent + annealer.work) / options.work;
      if (annealer.best) options.onProgress?.(annealer.best, Math.min(1, done || 0));
    };
    const length = clock.timed
      ? { work: Infinity, seconds: work / WORK_PER_SECOND }
      : { work, seconds: Infinity };
    await annealer.run({ ...length, from }, clock, report);
    report();
    this.steps += annealer.steps;
    this.spent += annealer.work;
    return annealer.best;
  }
}

/** The score, made a little worse for each doubling of the stops. */
function markOf({ teams, score }: Laps): number {
  return score + Math.abs(score) * BREVITY * Math.log2(1 + stopsOf(teams));
}
