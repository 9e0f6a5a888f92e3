import { InputError, type Metric, matrixMetric } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import type { Reading } from '../reading.js';

/** Says so if some points cannot be reached from others, and back. */
export function reportGroups(metric: Metric, reading: Reading): void {
  const firsts: number[] = [];
  for (let point = 0; point < metric.size; point++) {
    const joins = (first: number): boolean =>
      metric.distance(first, point) + metric.distance(point, first) < Infinity;
    if (!firsts.some(joins)) firsts.push(point);
  }
  if (firsts.length > 1) {
    reading.warn(
      `the points fall into ${counted(firsts.length, 'group')} with no way there and back between them; each needs its own sensors`,
    );
  }
}

/** The metric of a square table of costs, row by row, in which Infinity means that there is no way. */
export function costMetric(costs: Float64Array, size: number, reading: Reading): Metric {
  if (size > 1 && costs.every((cost, at) => cost === 0 || at % (size + 1) === 0)) {
    throw new InputError(
      'every cost in the matrix is 0; if a routing server made it, check that the points lie on its map, longitude first',
    );
  }
  const metric = matrixMetric(
    Array.from({ length: size }, (_, row) => costs.subarray(row * size, (row + 1) * size)),
  );
  reportGroups(metric, reading);
  return metric;
}
