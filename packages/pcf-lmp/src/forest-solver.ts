import type { Metric } from '@sweepcover/graph-metric';
import { type Clock, cheaperDistance, type Work } from '@sweepcover/graph-metric/internal';
import { candidateEdges, type EdgeCost } from './candidates.js';
import type { EdgeList } from './edge-list.js';
import { Growth } from './growth.js';
import { type Incidence, incidenceOf } from './incidence.js';
import { findOverloads, pairKey } from './overloads.js';
import { PairingHeaps } from './pairing-heaps.js';
import { type PrunedForest, prune } from './pruning.js';

export interface SolverSettings {
  /** Default: the distance itself. */
  readonly cost?: EdgeCost;
  /** How many neighbours of each point the growth starts with. It changes the speed, never the guarantee. */
  readonly degree?: number;
}

export interface GrownForest extends PrunedForest {
  readonly lowerBound: number;
}

/**
 * How much the lower bound may give up to save growing again. The LMP inequality then fails by as much.
 * A `draft` is not checked at all, so its bound is only an estimate.
 */
export type Tolerance = number | 'draft';

const DEFAULT_DEGREE = 8;

/** Grows forests on one metric, and keeps the edges that earlier runs turned out to need. */
export class ForestSolver {
  private readonly metric: Metric;
  private readonly cost: EdgeCost;
  private readonly degree: number;
  private readonly added = new Set<number>();
  private graph: { edges: EdgeList; heaps: PairingHeaps } | undefined;
  private incidence: Incidence | undefined;

  constructor(metric: Metric, settings: SolverSettings = {}) {
    this.metric = metric;
    this.cost = settings.cost ?? ((distance) => distance);
    this.degree = settings.degree ?? DEFAULT_DEGREE;
  }

  /**
   * A forest whose lower bound holds for the whole metric: overloaded pairs join the edges, and the growth
   * runs again, until their excess is within the tolerance.
   */
  grow(count: number, penalties: Float64Array, clock: Clock, tolerance: Tolerance = 0): GrownForest {
    return clock.complete(this.growing(count, penalties, tolerance));
  }

  /** The same, with pauses. A solver does one such piece of work at a time. */
  *growing(count: number, penalties: Float64Array, tolerance: Tolerance): Work<GrownForest> {
    const { metric, cost, added } = this;
    if (!this.graph) {
      const edges = yield* candidateEdges(metric, this.degree, cost);
      this.graph = { edges, heaps: new PairingHeaps(3 * metric.size) };
    }
    const { edges, heaps } = this.graph;
    for (;;) {
      yield;
      this.incidence ??= incidenceOf(edges, metric.size);
      yield;
      const growth = new Growth(edges, this.incidence, penalties, heaps);
      const roots = yield* growth.growUntil(count);
      yield;
      const { pairs, excess } =
        tolerance === 'draft'
          ? { pairs: [], excess: 0 }
          : yield* findOverloads(metric, growth, cost, added, tolerance);
      for (const [a, b] of pairs) {
        added.add(pairKey(a, b, metric.size));
        edges.add(a, b, cost(cheaperDistance(metric, a, b)));
        this.incidence = undefined;
      }
      if (tolerance === 'draft' || excess <= tolerance)
        return { ...prune(growth, edges, roots, penalties), lowerBound: growth.lowerBound - excess };
    }
  }
}

/** The sum of the penalties of the points that are in none of `groups`. */
export function penaltyOutside(groups: readonly (readonly number[])[], penalties: Float64Array): number {
  const missed = penalties.slice();
  for (const group of groups) for (const point of group) missed[point] = 0;
  return missed.reduce((sum, penalty) => sum + penalty, 0);
}
