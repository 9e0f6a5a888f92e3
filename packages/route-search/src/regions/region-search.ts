import { Clock } from '@sweepcover/graph-metric/internal';
import type { Schedule } from '../anneal/annealer.js';
import { mapOf } from '../curve.js';
import { type Model, paceOf } from '../model.js';
import type { SearchPool, TaskRunner } from '../pool.js';
import { type Solution, stopsOf, type Team } from '../problem.js';
import type { Random } from '../random.js';
import { fit } from '../shape/fit.js';
import { Bank } from './bank.js';
import { regionsOf } from './partition.js';
import { type Patch, Patchwork } from './patchwork.js';
import { type RegionOutcome, type RegionTask, runRegion } from './region.js';

export interface RegionOptions {
  readonly random: Random;
  readonly clock: Clock;
  readonly pool?: SearchPool;
  /** Under a time limit: how many regions are worked on at once. */
  readonly lanes: number;
  /** The most points of a region. */
  readonly regionSize?: number;
  /** It ends on covering this much weight. */
  readonly target: number;
  /** Gets the solution after each pass, which may be worse than the one before. */
  readonly onPass: (solution: Solution) => void;
}

/** So many points stay in a core's cache, and make for short reversals. */
const REGION = 3000;
/** How many regions are out at once with no time limit. It is fixed, so that the threads do not change the result. */
const WINDOW = 8;
/** A solution with fewer stops than this, or a problem with fewer points than twice that, is annealed whole. */
const FEWEST_STOPS = 2500;
/** So are paths that have fewer stops each than this: a region cannot move their ends. */
const FEWEST_STOPS_PER_PATH = 100;
/** A guess at one thread's pace, until it has been measured. */
const STEPS_PER_SECOND = 80_000;
/** The temperature that the passes cool down to, as a share of the weight of a stop. */
const COOL = 0.04;

/** Whether a solution of so many stops is best annealed by regions. A limit on trips would reach across them. */
export function suitsRegions({ metric, size, problem }: Model, stops: number): boolean {
  return (
    (metric.kind === 'planar' || metric.kind === 'geographic') &&
    problem.endurance === Infinity &&
    size >= 2 * FEWEST_STOPS &&
    stops >= Math.max(FEWEST_STOPS, FEWEST_STOPS_PER_PATH * problem.breaks)
  );
}

/** A task that is under way. */
interface Loan {
  readonly patch: Patch;
  readonly task: RegionTask;
  readonly outcome: Promise<RegionOutcome>;
}

/**
 * Anneals one large solution region by region, each region on whichever thread is free. A region may use the
 * slack that it is handed and no more, so the solution fits at every moment.
 */
export class RegionSearch {
  steps = 0;
  private readonly model: Model;
  private readonly options: RegionOptions;
  private readonly map: Float64Array;
  private teams: readonly Team[];
  private weight = 0;
  private readonly banks: Bank[];

  constructor(model: Model, teams: readonly Team[], options: RegionOptions) {
    this.model = model;
    this.options = options;
    this.map = mapOf(model.metric) as Float64Array;
    this.teams = teams;
    this.banks = teams.map(() => new Bank());
  }

  /** Takes about so many steps; if that is Infinity, as many as the clock allows. */
  async run(steps: number): Promise<void> {
    const { clock, lanes } = this.options;
    const stops = stopsOf(this.teams);
    let pace = STEPS_PER_SECOND * lanes;
    const left = (): number => Math.min(steps - this.steps, pace * clock.secondsLeft) / stops;
    // Short anneals come first, so that there is soon a good plan to show.
    for (let short = 2; 12 * short < left() && !this.finished; short *= 8) {
      const [stepsBefore, secondsBefore] = [this.steps, clock.secondsLeft];
      await this.anneal(short, short * stops, Infinity);
      if (clock.timed) pace = (this.steps - stepsBefore) / (secondsBefore - clock.secondsLeft);
    }
    await this.anneal(left(), steps - this.steps, clock.secondsLeft);
  }

  private get finished(): boolean {
    return this.options.clock.expired || this.weight >= this.options.target;
  }

  /** One anneal, in passes that each go on at the temperature where the last left off. */
  private async anneal(stepsPerStop: number, steps: number, seconds: number): Promise<void> {
    const passes = Math.max(1, Math.round(Math.min(stepsPerStop / 3, 1.6 * Math.sqrt(stepsPerStop))));
    const hottest = Math.max(COOL, Math.min(0.35, 0.075 * stepsPerStop ** 0.38));
    const heatAt = (pass: number): number => hottest * (COOL / hottest) ** (pass / passes);
    const own = new Clock({ timeLimit: seconds < Infinity ? seconds : undefined });
    for (let pass = 0; pass < passes && !this.finished; pass++) {
      const solution = await this.pass({
        steps: steps / passes,
        seconds: own.secondsLeft / (passes - pass),
        heat: heatAt(pass),
        cold: pass < passes - 1 ? heatAt(pass + 1) : undefined,
        target: Infinity,
      });
      this.weight = solution.weight;
      this.options.onPass(solution);
    }
  }

  /** Goes over every region once. The steps and the seconds are for all of them together. */
  private async pass(schedule: Schedule): Promise<Solution> {
    const { model } = this;
    const { clock, random, lanes, regionSize = REGION } = this.options;
    const patchwork = new Patchwork(model, this.teams);
    for (const [i, bank] of this.banks.entries()) bank.open(model, this.teams[i]);
    const stops = stopsOf(this.teams);
    const deadline = performance.now() + 1000 * schedule.seconds;
    const loans: Loan[] = [];
    const collect = async (): Promise<void> => {
      // With no time limit the regions come back in the order in which they left.
      const waited = clock.timed ? loans : loans.slice(0, 1);
      const [loan, outcome] = await Promise.race(
        waited.map(async (one) => [one, await one.outcome] as const),
      );
      loans.splice(loans.indexOf(loan), 1);
      this.settle(patchwork, loan, outcome);
      await clock.breathe();
    };

    let left = stops;
    for (const area of regionsOf(this.map, regionSize, random)) {
      while (loans.length >= (clock.timed ? lanes : WINDOW)) await collect();
      if (clock.expired) break;
      const patch = patchwork.lend(area);
      if (!patch) continue;
      const own = patch.loops.reduce((sum, loop) => sum + loop.length, 0);
      const seconds = (Math.max(0, deadline - performance.now()) / 1000) * Math.min(1, (lanes * own) / left);
      left = Math.max(1, left - own);
      loans.push(
        this.send(patch, { ...schedule, steps: Math.ceil((schedule.steps * own) / stops), seconds }, loans),
      );
    }
    while (loans.length > 0) await collect();
    this.teams = new Clock().complete(fit(model, patchwork.teams()));
    return model.score(this.teams);
  }

  private send(patch: Patch, schedule: Schedule, loans: readonly Loan[]): Loan {
    const { clock, random, pool } = this.options;
    const banks = patch.teams.map((team) => this.banks[team]);
    const region = {
      problem: patch.problem,
      teams: patch.loops.map((stops, i) => ({ stops, speeds: [paceOf(this.teams[patch.teams[i]])] })),
      frame: {
        legs: patch.legs,
        slack: Float64Array.from(banks, (bank, i) => bank.lend(patch.loops[i].length)),
        headway: Float64Array.from(banks, (bank) => bank.headway),
        prices: Float64Array.from(banks, (bank, i) => (patch.whole[i] ? 0 : bank.price)),
      },
    };
    const task = { region, seed: random.bits(), schedule };
    const run = (): Promise<RegionOutcome> => runRegion(task, clock.share(1));
    // This thread takes one at a time.
    const outcome = pool
      ? (pool as TaskRunner).runRegion(task, clock.share(1))
      : (loans.at(-1)?.outcome.then(() => clock.breathe()) ?? Promise.resolve()).then(run);
    // A failure is thrown when the loan is collected.
    outcome.catch(() => {});
    return { patch, task, outcome };
  }

  private settle(
    patchwork: Patchwork,
    { patch, task }: Loan,
    { change, market, steps }: RegionOutcome,
  ): void {
    patchwork.takeBack(patch, change?.loops);
    patch.teams.forEach((team, i) => {
      this.banks[team].payBack((change ?? task.region.frame).slack[i]);
      if (market) this.banks[team].learn(market.capacities[i], market.prices[i]);
    });
    this.steps += steps;
  }
}
