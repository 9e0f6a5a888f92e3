import type { Metric, StopOptions, Tree } from '@sweepcover/graph-metric';
import {
  Clock,
  cheaperDistance,
  checkCount,
  checkMetric,
  checkOptions,
  checkPerPoint,
  type Known,
  STOP_OPTIONS,
} from '@sweepcover/graph-metric/internal';
import { ForestSolver, penaltyOutside } from './forest-solver.js';

export interface ForestOptions extends StopOptions {
  /** How many trees (m). */
  readonly trees: number;
  /** What leaving a point out costs (π), in units of length: one for each point, or one for all. */
  readonly penalties: number | ArrayLike<number>;
}

const OPTIONS: Known<ForestOptions> = { ...STOP_OPTIONS, trees: true, penalties: true };

export interface Forest {
  /** As many as were asked for, or one for each point if there are fewer points. */
  readonly trees: readonly (Tree & { readonly length: number })[];
  readonly length: number;
  /** The penalties of the points in no tree. */
  readonly missedPenalty: number;
  /** No forest of this many trees has a smaller length plus missed penalty. */
  readonly lowerBound: number;
}

/**
 * A prize-collecting forest with **length + 2·missedPenalty ≤ 2·lowerBound ≤ 2·optimum**. This needs no
 * triangle inequality. An edge counts by its cheaper direction.
 *
 * Moat growth after Goemans and Williamson, in about O(n log n) for coordinates and O(n²) for a table.
 * Throws StoppedError when stopped.
 */
export function prizeCollectingForest(metric: Metric, options: ForestOptions): Forest {
  checkMetric(metric);
  checkOptions(options, OPTIONS);
  const count = checkCount('trees', options.trees);
  const penalties = checkPerPoint('penalties', options.penalties, metric.size);
  const grown = new ForestSolver(metric).grow(count, penalties, new Clock(options));
  const trees = grown.trees.map((points) => {
    const edges = points.slice(1).map((point): [number, number] => [grown.parents[point], point]);
    return { points, edges, length: edges.reduce((sum, [a, b]) => sum + cheaperDistance(metric, a, b), 0) };
  });
  return {
    trees,
    length: trees.reduce((sum, tree) => sum + tree.length, 0),
    missedPenalty: penaltyOutside(grown.trees, penalties),
    lowerBound: grown.lowerBound,
  };
}
