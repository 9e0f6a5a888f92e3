import { type Metric, pathLength } from '@sweepcover/graph-metric';
import {
  checkCount,
  checkNonNegative,
  checkPerPoint,
  smallestPositiveDistance,
} from '@sweepcover/graph-metric/internal';
import { pathsOf } from '@sweepcover/route-search/internal';
import { heaviestArcs } from './arcs.js';
import { type Cutting, type Relaxation, SAFETY } from './certifier.js';
import { checkForPaper, PAPER_RATIO } from './paper.js';
import type { Claims, PaperReduction, Plug, Search } from './plug.js';
import type { Provable } from './prover.js';
import type { Method, MopProblem, MopResult } from './types.js';
import { verifyPaths } from './verify-paths.js';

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

/** Multi-orienteering, as a run takes it. */
export class OpenPaths implements Plug<MopResult> {
  readonly metric: Metric;
  readonly relaxation: Relaxation;
  readonly cutting: Cutting;
  readonly paper: PaperReduction;
  readonly provable: Provable;
  readonly plain = true;
  readonly needsStarts = false;
  private readonly problem: MopProblem;
  private readonly method: Method;
  private best = { paths: [] as number[][], weight: -1 };

  constructor(metric: Metric, problem: MopProblem, method: Method) {
    const weights = checkPerPoint('weights', problem.weights ?? 1, metric.size);
    if (method === 'paper') checkForPaper(metric, weights);
    const paths = checkCount('paths', problem.paths);
    const budget = checkNonNegative('budget', problem.budget);
    this.metric = metric;
    this.problem = problem;
    this.method = method;
    this.relaxation = mopRelaxation(metric, paths, budget, weights);
    this.cutting = {
      factor: 3 / 2,
      divisor: 3,
      cut: (loops) => this.offer(heaviestArcs(metric, loops, weights, this.relaxation.budget)),
    };
    this.provable = {
      subject: { metric, weights, paths: this.relaxation.count, budget },
      weight: () => this.weight,
      offer: (walks) => this.offerUnchecked(walks),
    };
    this.paper = {
      paths,
      budget,
      ratio: PAPER_RATIO,
      take: (best) => {
        if (best !== this.best.paths) this.best = { paths: best, weight: best.flat().length };
      },
    };
  }

  get weight(): number {
    return this.best.weight;
  }

  /** One sensor of speed 1, whose period is the budget, on a loop that breaks into the paths. */
  search(upperBound: number): Search | undefined {
    if (this.best.weight >= upperBound) return undefined;
    const { size } = this.metric;
    const { weights, budget, count } = this.relaxation;
    return {
      problem: {
        weights,
        speeds: [1],
        periods: new Float64Array(size).fill(budget),
        services: new Float64Array(size),
        required: [],
        unreachable: [],
        bases: [],
        endurance: Infinity,
        breaks: count,
      },
      given: [],
      take: ({ teams }) => this.offer(pathsOf(teams[0].stops)),
    };
  }

  result(claimsFor: (weight: number) => Claims): MopResult {
    const { metric, method } = this;
    const paths = this.best.paths.map((stops) => ({ stops, length: pathLength(metric, stops) }));
    const { ok, problems, coveredCount, coveredWeight } = verifyPaths(metric, paths, this.problem);
    if (!ok) throw new Error(`internal error: the paths fail verification: ${problems[0]}`);
    return {
      method,
      pointCount: metric.size,
      coveredCount,
      coveredWeight,
      ...claimsFor(coveredWeight),
      paths,
    };
  }

  /** Offers paths that may be too long, or too few: spare ones are single points, new ones if there are any. */
  private offerUnchecked(walks: number[][]): void {
    const { metric, relaxation } = this;
    const used = new Set(walks.flat());
    const unused = [...relaxation.weights.keys()].filter((point) => !used.has(point));
    const paths = walks.map((walk) => [...walk]);
    while (paths.length < relaxation.count)
      paths.push([(unused.pop() ?? paths.find((path) => path.length > 1)?.pop()) as number]);
    const measured = paths.map((stops) => ({ stops, length: pathLength(metric, stops) }));
    if (verifyPaths(metric, measured, this.problem).ok) this.offer(paths);
  }

  /** Keeps paths if they are at least as heavy as the best so far, and returns their weight. */
  private offer(paths: number[][]): number {
    let weight = 0;
    for (const path of paths) for (const point of path) weight += this.relaxation.weights[point];
    if (weight >= this.best.weight) this.best = { paths, weight };
    return weight;
  }
}
