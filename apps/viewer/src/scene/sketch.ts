import type { Layout } from '@sweepcover/formats';
import type { Metric } from '@sweepcover/graph-metric';
import { extent } from './frame.js';

const MOST_PIVOTS = 24;
const ROUNDS = 60;

/** The distances from points that lie far apart to all points. No way at all counts as a long way. */
function pivotRows(metric: Metric): { pivots: number[]; rows: Float64Array[] } {
  const nearest = new Float64Array(metric.size).fill(Infinity);
  const pivots: number[] = [];
  const rows: Float64Array[] = [];
  while (pivots.length < Math.min(MOST_PIVOTS, metric.size)) {
    const pivot = nearest.indexOf(extent(nearest)[1]);
    const row = nearest.map((_, point) =>
      Math.min(metric.distance(pivot, point), metric.distance(point, pivot)),
    );
    for (let point = 0; point < metric.size; point++) nearest[point] = Math.min(nearest[point], row[point]);
    pivots.push(pivot);
    rows.push(row);
  }
  const longest = Math.max(...rows.map((row) => extent(row.filter(Number.isFinite))[1])) || 1;
  return { pivots, rows: rows.map((row) => row.map((distance) => Math.min(distance / longest, 1.5))) };
}

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The leading eigenvector of a symmetric matrix, which is then taken out of it. */
function takeLeading(matrix: Float64Array[]): { vector: Float64Array; value: number } {
  const shift = Math.sqrt(matrix.reduce((sum, row) => sum + dot(row, row), 0)) / 2;
  let vector = Float64Array.from(matrix, (_, i) => Math.sin(1 + i * i));
  for (let round = 0; round < ROUNDS; round++) {
    const next = vector.map((entry, i) => dot(matrix[i], vector) + shift * entry);
    const size = Math.sqrt(dot(next, next)) || 1;
    vector = next.map((entry) => entry / size);
  }
  const value = dot(
    vector,
    Float64Array.from(matrix, (row) => dot(row, vector)),
  );
  for (const [i, row] of matrix.entries())
    row.set(row.map((entry, j) => entry - value * vector[i] * vector[j]));
  return { vector, value };
}

/** Positions whose distances resemble the metric's, up to scale: landmark multidimensional scaling, in O(n). */
export function sketchOf(metric: Metric): Layout {
  const { pivots, rows } = pivotRows(metric);
  const squares = rows.map((row) => row.map((distance) => distance * distance));
  const among = squares.map((row) => Float64Array.from(pivots, (pivot) => row[pivot]));
  const means = Float64Array.from(among, mean);
  const overall = mean(means);
  const products = among.map((row, i) =>
    row.map((square, j) => (means[i] + means[j] - overall - square) / 2),
  );
  const axis = (): Float64Array => {
    const { vector, value } = takeLeading(products);
    const coordinates = new Float64Array(metric.size);
    if (value < 1e-9) return coordinates;
    return coordinates.map(
      (_, point) =>
        vector.reduce((sum, entry, i) => sum + entry * (means[i] - squares[i][point]), 0) /
        (2 * Math.sqrt(value)),
    );
  };
  return { geographic: false, x: axis(), y: axis() };
}
