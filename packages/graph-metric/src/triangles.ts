import { checkMetric } from './check-metric.js';
import { checkCount } from './checks.js';
import { Clock, type StopOptions, type Work } from './clock.js';
import { isSymmetric, MAX_TABLE_POINTS } from './matrix.js';
import { type Metric, metricFromData } from './metric.js';
import { findSharedNeighbours } from './neighbours.js';
import { checkOptions, STOP_OPTIONS } from './options.js';

/** Going from `from` to `to` costs more than going there by way of `via`. */
export interface TriangleViolation {
  readonly from: number;
  readonly via: number;
  readonly to: number;
}

const TOLERANCE = 1e-9;
const MOST_POINTS_CHECKED_IN_FULL = 300;

/** Whether the way a metric is made already gives the triangle inequality. */
export function obeysTrianglesByConstruction(metric: Metric): boolean {
  return metric.kind !== 'matrix' && metric.data.rounding !== 'nearest';
}

function violationThrough(metric: Metric, from: number, via: number): TriangleViolation | undefined {
  const first = metric.distance(from, via);
  for (let to = 0; to < metric.size; to++) {
    if (metric.distance(from, to) > (first + metric.distance(via, to)) * (1 + TOLERANCE))
      return { from, via, to };
  }
  return undefined;
}

/**
 * Three points that break the triangle inequality by more than one part in 10⁹, if there are any.
 * O(n³) for a matrix or for distances rounded to the nearest; other metrics cannot break it.
 * Throws StoppedError when stopped.
 */
export function findTriangleViolation(
  metric: Metric,
  options: StopOptions = {},
): TriangleViolation | undefined {
  checkMetric(metric);
  checkOptions(options, STOP_OPTIONS);
  if (obeysTrianglesByConstruction(metric)) return undefined;
  const clock = new Clock(options);
  for (let from = 0; from < metric.size; from++) {
    clock.throwIfExpired();
    for (let via = 0; via < metric.size; via++) {
      const violation = violationThrough(metric, from, via);
      if (violation) return violation;
    }
  }
  return undefined;
}

/** Whether a quick check finds a violation: of all triangles on a small metric, of a sample on a large one. */
export function showsTriangleViolation(metric: Metric, clock: Clock): boolean {
  const sampled = metric.size > MOST_POINTS_CHECKED_IN_FULL && !obeysTrianglesByConstruction(metric);
  return (sampled ? clock : new Clock()).complete(seekTriangleViolation(metric));
}

/** The same, with pauses. */
export function* seekTriangleViolation(metric: Metric): Work<boolean> {
  if (obeysTrianglesByConstruction(metric)) return false;
  if (metric.size <= MOST_POINTS_CHECKED_IN_FULL) return findTriangleViolation(metric) !== undefined;
  const { count, points } = yield* findSharedNeighbours(metric);
  for (let from = 0; from < Math.min(metric.size, MAX_TABLE_POINTS); from++) {
    yield;
    if (violationThrough(metric, from, points[from * count + (from % count)])) return true;
  }
  return false;
}

/**
 * The metric of shortest ways: each distance is lowered to that of the cheapest chain of points. O(n³), for
 * up to 5,000 points. A metric that cannot break the inequality comes back as it is.
 * Throws StoppedError when stopped.
 */
export function repairTriangles(metric: Metric, options: StopOptions = {}): Metric {
  checkMetric(metric);
  checkOptions(options, STOP_OPTIONS);
  if (obeysTrianglesByConstruction(metric)) return metric;
  const size = checkCount('metric.size', metric.size, 1, MAX_TABLE_POINTS);
  const clock = new Clock(options);
  const values = new Float64Array(size * size).map((_, at) =>
    metric.distance(Math.floor(at / size), at % size),
  );
  for (let via = 0; via < size; via++) {
    clock.throwIfExpired();
    for (let from = 0; from < size; from++) {
      const first = values[from * size + via];
      for (let to = 0; to < size; to++) {
        const through = first + values[via * size + to];
        if (through < values[from * size + to]) values[from * size + to] = through;
      }
    }
  }
  return metricFromData({ kind: 'matrix', size, symmetric: isSymmetric(values, size), values });
}
