import { type Metric, pathLength } from '@sweepcover/graph-metric';
import {
  checkCount,
  checkNonNegative,
  checkPerPoint,
  sharedNeighbours,
  smallestPositiveDistance,
  unlessStopped,
} from '@sweepcover/graph-metric/internal';
import { loopOf, Model, pathsOf, Race } from '@sweepcover/route-search/internal';
import { heaviestArcs } from './arcs.js';
import { Certifier, EPSILON, type Relaxation, SAFETY } from './certifier.js';
import { forestStarts } from './forest-starts.js';
import { checkForPaper, PAPER_RATIO, paperPaths } from './paper.js';
import { boundAbove, certify, flawOf, guaranteeOf, type Run, startRun } from './stages.js';
import type { Guarantee, MopOptions, MopResult, Progress } from './types.js';
import { verifyPaths } from './verify-paths.js';

/**
 * Multi-orienteering: disjoint paths of a total length within the budget that cover the most weight.
 *
 * `search` and `certified` cover at least 1/3.03 of the optimum, and `paper` 0.035 of it, given symmetry and the
 * triangle inequality. On any metric the paths are feasible and the upper bound holds.
 */
export async function solveMop(metric: Metric, options: MopOptions): Promise<MopResult> {
  return new MopSolver(metric, options).solve();
}

/** The walks of a solution are its paths. A budget of 0 acts like any other that buys no leg of any length. */
export function mopRelaxation(
  metric: Metric,
  paths: number,
  budget: number,
  weights: Float64Array,
): Relaxation {
  const usable = budget > 0 ? budget : Math.min(1, smallestPositiveDistance(metric) / 2);
  return {
    count: Math.min(paths, metric.size),
    budget: usable,
    weights,
    cost: (distance) => (distance > usable * (1 + SAFETY) ? Infinity : distance),
  };
}

class MopSolver {
  private readonly metric: Metric;
  private readonly options: MopOptions;
  private readonly run: Run;
  private readonly relaxation: Relaxation;
  private readonly certifier: Certifier;
  private best = { paths: [] as number[][], weight: -1 };
  private flaw: Guarantee | undefined;
  private race: Race | undefined;
  private finished = false;

  constructor(metric: Metric, options: MopOptions) {
    this.metric = metric;
    this.options = options;
    this.run = startRun(metric, options);
    const weights = checkPerPoint('weights', options.weights ?? 1, metric.size);
    if (this.run.method === 'paper') checkForPaper(metric, weights);
    this.relaxation = mopRelaxation(
      metric,
      checkCount('paths', options.paths),
      checkNonNegative('budget', options.budget),
      weights,
    );
    const cut = (loops: number[][]): number =>
      this.offer(heaviestArcs(metric, loops, weights, this.relaxation.budget));
    this.certifier = new Certifier(
      metric,
      this.relaxation,
      { factor: 3 / 2, divisor: 3, cut },
      this.run.clock,
    );
  }

  async solve(): Promise<MopResult> {
    const { method, clock } = this.run;
    this.flaw = flawOf(this.metric, clock);
    await certify(this.certifier, clock, method === 'certified');
    if (method === 'paper') await this.followPaper();
    else this.report('bound', method === 'certified' ? 1 : 0);
    if (method === 'search') await this.search();
    return this.result();
  }

  private async followPaper(): Promise<void> {
    const take = (paths: number[][]): void => {
      if (paths !== this.best.paths) this.best = { paths, weight: paths.flat().length };
    };
    const { paths, finished } = await paperPaths(
      this.metric,
      this.options,
      this.run.clock,
      (best, fraction) => {
        take(best);
        this.report('paper', fraction);
      },
    );
    take(paths);
    this.finished = finished;
  }

  private async search(): Promise<void> {
    const { metric, relaxation, certifier, run } = this;
    const neighbours = unlessStopped(() => sharedNeighbours(metric, run.clock));
    if (!neighbours || this.best.weight >= certifier.upperBound) return;
    // One sensor of speed 1, whose period is the budget, on a loop that breaks into the paths.
    const model = new Model({
      metric: metric.data,
      neighbours,
      weights: relaxation.weights,
      speeds: [1],
      periods: new Float64Array(metric.size).fill(relaxation.budget),
      services: new Float64Array(metric.size),
      required: [],
      unreachable: [],
      bases: [],
      endurance: Infinity,
      breaks: relaxation.count,
    });
    const fallback = { teams: [{ stops: loopOf(this.best.paths), speeds: [1] }], kick: false };
    this.race = new Race(model, {
      ...run,
      ...forestStarts({ model, relaxation, certifier, given: [], fallback, clock: run.clock }),
      effort: 1,
      onProgress: ({ teams }, fraction) => {
        this.offer(pathsOf(teams[0].stops));
        this.report('search', fraction);
      },
    });
    await this.race.run();
  }

  /** Keeps paths if they are at least as heavy as the best so far, and returns their weight. */
  private offer(paths: number[][]): number {
    let weight = 0;
    for (const path of paths) for (const point of path) weight += this.relaxation.weights[point];
    if (weight >= this.best.weight) this.best = { paths, weight };
    return weight;
  }

  private report(phase: Progress<MopResult>['phase'], fraction: number): void {
    const { upperBound } = this.certifier;
    this.options.onProgress?.({
      phase,
      fraction,
      coveredWeight: this.best.weight,
      upperBound,
      best: () => this.result(),
    });
  }

  private result(): MopResult {
    const { metric, finished } = this;
    const { method } = this.run;
    const paths = this.best.paths.map((stops) => ({ stops, length: pathLength(metric, stops) }));
    const { ok, problems, coveredCount, coveredWeight } = verifyPaths(metric, paths, this.options);
    if (!ok) throw new Error(`internal error: the paths fail verification: ${problems[0]}`);
    const upperBound = boundAbove(this.certifier.upperBound, coveredWeight);
    const ratio = method === 'paper' ? PAPER_RATIO : 1 / (3 * (1 + EPSILON));
    return {
      method,
      pointCount: metric.size,
      coveredCount,
      coveredWeight,
      upperBound,
      guarantee: this.flaw ?? guaranteeOf(metric, ratio, { weight: coveredWeight, upperBound, finished }),
      searchSteps: this.race?.steps ?? 0,
      paths,
    };
  }
}
