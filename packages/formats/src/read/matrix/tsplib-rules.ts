import type { PlanarOptions } from '@sweepcover/graph-metric';

/** The edge weight types that need no table. */
export const PLANAR_RULES = new Map<string, PlanarOptions>([
  ['EUC_2D', { rounding: 'nearest' }],
  ['CEIL_2D', { rounding: 'up' }],
  ['ATT', { rounding: 'up', squareDivisor: 10 }],
]);

/** TSPLIB writes 48°23′ as 48.23. */
export function geoDegrees(value: number): number {
  const whole = Math.trunc(value);
  return whole + (5 * (value - whole)) / 3;
}

type Rule = (x: Float64Array, y: Float64Array) => (i: number, j: number) => number;

const geo: Rule = (x, y) => {
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: TSPLIB defines its distances with this value
  const [lat, lon] = [x, y].map((values) => values.map((value) => (3.141592 * geoDegrees(value)) / 180));
  return (i, j) => {
    const q1 = Math.cos(lon[i] - lon[j]);
    const cosine = ((1 + q1) * Math.cos(lat[i] - lat[j]) - (1 - q1) * Math.cos(lat[i] + lat[j])) / 2;
    return Math.trunc(6378.388 * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
  };
};

/** The edge weight types that are worked out into a table. */
export const TABLE_RULES = new Map<string, Rule>([
  ['GEO', geo],
  ['MAN_2D', (x, y) => (i, j) => Math.round(Math.abs(x[i] - x[j]) + Math.abs(y[i] - y[j]))],
  ['MAX_2D', (x, y) => (i, j) => Math.round(Math.max(Math.abs(x[i] - x[j]), Math.abs(y[i] - y[j])))],
]);

type Span = (row: number, size: number) => [first: number, end: number];

const upper: Span = (row, size) => [row + 1, size];
const lower: Span = (row) => [0, row];
const upperDiagonal: Span = (row, size) => [row, size];
const lowerDiagonal: Span = (row) => [0, row + 1];

/** The columns that each row holds, for each edge weight format. */
export const ROW_SPANS = new Map<string, Span>([
  ['FULL_MATRIX', (_, size) => [0, size]],
  ['UPPER_ROW', upper],
  ['LOWER_COL', upper],
  ['LOWER_ROW', lower],
  ['UPPER_COL', lower],
  ['UPPER_DIAG_ROW', upperDiagonal],
  ['LOWER_DIAG_COL', upperDiagonal],
  ['LOWER_DIAG_ROW', lowerDiagonal],
  ['UPPER_DIAG_COL', lowerDiagonal],
]);
