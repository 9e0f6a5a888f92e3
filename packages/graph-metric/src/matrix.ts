import { checkCount, checkLength, isNonNegative, reject } from './checks.js';
import { type Metric, metricFromData } from './metric.js';

/** The most points that a table of all distances may have: it then takes 200 MB. */
export const MAX_TABLE_POINTS = 5000;

export function isSymmetric(values: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) if (values[i * size + j] !== values[j * size + i]) return false;
  }
  return true;
}

/**
 * Distances from a square matrix: `rows[i][j]` is the cost from i to j, and null or Infinity means
 * that there is no way. It may be asymmetric. The diagonal counts as 0, whatever it holds.
 */
export function matrixMetric(rows: ArrayLike<ArrayLike<number | null>>): Metric {
  const size = checkCount('rows.length', rows?.length, 1, MAX_TABLE_POINTS);
  const values = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    const row = rows[i];
    checkLength(`rows[${i}]`, row, size);
    for (let j = 0; j < size; j++) {
      if (i === j) continue;
      const cell = row[j] === null ? Infinity : (row[j] as number);
      if (cell !== Infinity && !isNonNegative(cell)) {
        reject(`rows[${i}][${j}]`, 'a number from 0 to 1e100, or null', cell);
      }
      values[i * size + j] = cell;
    }
  }
  return metricFromData({ kind: 'matrix', size, symmetric: isSymmetric(values, size), values });
}
