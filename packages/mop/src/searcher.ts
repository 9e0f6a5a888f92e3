import { Clock, findSharedNeighbours } from '@sweepcover/graph-metric/internal';
import {
  firstPlan,
  Model,
  type Origin,
  Race,
  Random,
  RegionSearch,
  type Solution,
  stopsOf,
  suitsRegions,
} from '@sweepcover/route-search/internal';
import type { Certifier } from './certifier.js';
import { forestStarts } from './forest-starts.js';
import type { View } from './numbering.js';
import type { RunOptions } from './stages.js';

/** How many steps a stop of a large first plan gets while the bound is being proved: on other threads, or on this. */
const STEPS_BESIDE = 5;
const STEPS_BETWEEN = 1;
/** A guess at the least time in which a bound, and a better start from it, are to be had. */
const BOUND_SECONDS_PER_POINT = 3e-5;

/** The heuristic part of a run: a first plan that waits for nothing, and the race that follows the bound. */
export class Searcher {
  /** Whether time ran out before the race could begin. */
  missedRace = false;
  private readonly view: View;
  private readonly certifier: Certifier;
  private readonly options: Omit<RunOptions, 'onProgress'>;
  private first: { readonly model: Model; readonly solution: Solution } | undefined;
  /** The first plan, or what has been made of it. */
  private polished: Solution | undefined;
  private polishing: RegionSearch | undefined;
  private race: Race | undefined;

  constructor(view: View, certifier: Certifier, options: Omit<RunOptions, 'onProgress'>) {
    this.view = view;
    this.certifier = certifier;
    this.options = options;
  }

  get steps(): number {
    return (this.polishing?.steps ?? 0) + (this.race?.steps ?? 0);
  }

  /** Whether the race was stopped short of its usual work. */
  get hurried(): boolean {
    return this.race?.hurried === true;
  }

  private get target(): number {
    return Math.min(this.certifier.upperBound * (1 - 1e-12), this.options.enough ?? Infinity);
  }

  /** With no `onTaken`, the problem does not get the plan until `handOverFirst`. */
  async planAtOnce(onTaken?: () => void): Promise<void> {
    const search = this.view.search(this.certifier.upperBound);
    if (!search) return;
    this.first = await firstPlan(search.metric ?? this.view.metric, search.problem, {
      given: search.given,
      target: this.target,
      seed: this.options.seed,
      clock: this.options.clock,
      onProgress: (solution) => {
        if (onTaken) search.take(solution);
        onTaken?.();
      },
    });
    this.polished = this.first?.solution;
  }

  async handOverFirst(): Promise<void> {
    if (!this.first) await this.planAtOnce();
    if (this.first) this.view.search(this.certifier.upperBound)?.take(this.first.solution);
  }

  /**
   * Runs `bounding`. Under a time limit a large first plan is annealed meanwhile, in case the time runs out
   * before there is a better start. If it is sure to, the first plan gets all of it.
   */
  async beside(bounding: () => Promise<void>, onTaken: () => void): Promise<void> {
    const { first } = this;
    const { clock, pool, seed } = this.options;
    const stops = first?.solution.missing === 0 ? stopsOf(first.solution.teams) : 0;
    const due = first && clock.timed && !clock.expired && first.solution.weight < this.target;
    const search = due && suitsRegions(first.model, stops) && this.view.search(this.certifier.upperBound);
    if (!search) return bounding();
    const alone = clock.secondsLeft < BOUND_SECONDS_PER_POINT * first.model.size;
    this.polishing = new RegionSearch(first.model, first.solution.teams, {
      random: new Random(seed),
      clock: new Clock(clock.share(alone ? 1 : 0.5)),
      pool,
      lanes: Math.max(1, (pool?.threads ?? 1) - (alone ? 0 : 1)),
      target: this.target,
      onPass: (solution) => {
        this.polished = solution;
        search.take(solution);
        onTaken();
      },
    });
    if (alone) await this.polishing.run(Infinity).then(bounding);
    else await Promise.all([this.polishing.run((pool ? STEPS_BESIDE : STEPS_BETWEEN) * stops), bounding()]);
  }

  /** Says whether there was a race. `certified` comes here only if it needs starts, and does not anneal them. */
  async search(clock: Clock, target: number, onTaken: (fraction: number) => void): Promise<boolean> {
    const { view, certifier, options } = this;
    const neighbours = await clock.attempt(findSharedNeighbours(view.metric));
    const search = view.search(certifier.upperBound);
    this.missedRace = search !== undefined && !neighbours;
    if (!search || !neighbours) return false;
    const model = new Model({ ...search.problem, metric: (search.metric ?? view.metric).data, neighbours });
    const anneals = options.method === 'search';
    const startOf = (solution?: Solution): Origin[] =>
      solution && anneals ? [{ teams: solution.teams, kick: false }] : [];
    const starts = forestStarts({
      // Starts are compared as they are built, so the polished plan would have an unfair lead.
      given: [...search.given, ...startOf(this.first?.solution)],
      fallback: startOf(this.polished)[0] ?? { loops: [] },
      together: this.first?.solution.teams.length === 1 && model.problem.breaks === 0,
      model,
      relaxation: view.relaxation,
      certifier,
      clock,
    });
    this.race = new Race(model, {
      ...options,
      ...starts,
      clock,
      target,
      effort: anneals ? (options.effort ?? 1) : 0,
      onProgress: (solution, fraction) => {
        search.take(solution);
        onTaken(fraction);
      },
    });
    await this.race.run();
    return true;
  }
}
