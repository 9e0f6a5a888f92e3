import { expect, test } from 'vitest';
import {
  findTriangleViolation,
  matrixMetric,
  planarMetric,
  repairTriangles,
  StoppedError,
} from '../src/index.js';
import { Clock, obeysTrianglesByConstruction, showsTriangleViolation } from '../src/internal.js';

/** Points a unit apart on a line, with the cost from one to another raised by a factor. */
function line(size, [from, to, factor] = [0, 0, 1]) {
  const rows = Array.from({ length: size }, (_, a) =>
    Array.from({ length: size }, (_, b) => Math.abs(a - b)),
  );
  rows[from][to] *= factor;
  return matrixMetric(rows);
}

test.each([1.005, 1 + 2e-9])('a violation by a factor of %d is found', (factor) => {
  expect(findTriangleViolation(line(3, [2, 0, factor]))).toEqual({ from: 2, via: 1, to: 0 });
  expect(showsTriangleViolation(line(3, [0, 2, factor]), new Clock())).toBe(true);
});

test('rounding is no violation, and nor are points in one place', () => {
  expect(findTriangleViolation(line(3, [0, 2, 1 + 5e-10]))).toBeUndefined();
  expect(showsTriangleViolation(line(3), new Clock())).toBe(false);
});

test('only a matrix, or rounding to the nearest, can break the inequality', () => {
  const points = [0, 1.4, 2.8].map((x) => ({ x, y: 0 }));
  const metrics = ['none', 'up', 'nearest'].map((rounding) => planarMetric(points, { rounding }));
  expect([...metrics, line(3)].map(obeysTrianglesByConstruction)).toEqual([true, true, false, false]);
  expect(metrics.map((metric) => showsTriangleViolation(metric, new Clock()))).toEqual([false, false, true]);
  expect(metrics.map((metric) => repairTriangles(metric) === metric)).toEqual([true, true, false]);
});

test('above 300 points a sample is checked, while there is time', () => {
  const late = new Clock({ timeLimit: 0 });
  expect(showsTriangleViolation(line(300, [0, 2, 2]), late)).toBe(true);
  expect(() => showsTriangleViolation(line(301), late)).toThrow(StoppedError);
  expect(() => findTriangleViolation(line(3), { timeLimit: 0 })).toThrow(StoppedError);
  expect(showsTriangleViolation(line(301), new Clock())).toBe(false);
  expect(showsTriangleViolation(line(301, [300, 7, 2]), new Clock())).toBe(true);
});

test('a repair lowers each distance to that of the cheapest chain, while there is time', () => {
  const ring = matrixMetric([
    [0, 1, 9, null],
    [9, 0, 2, 9],
    [9, 9, 0, 3],
    [4, 9, 9, 0],
  ]);
  const repaired = repairTriangles(ring);
  const rows = [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => repaired.distance(from, to)));
  expect(rows).toEqual([
    [0, 1, 3, 6],
    [9, 0, 2, 5],
    [7, 8, 0, 3],
    [4, 5, 7, 0],
  ]);
  expect(() => repairTriangles(ring, { timeLimit: 0 })).toThrow(StoppedError);
});

test('a metric that cannot break the inequality takes no time to check', () => {
  const metric = planarMetric(Array.from({ length: 301 }, (_, x) => ({ x, y: 0 })));
  expect(findTriangleViolation(metric, { timeLimit: 0 })).toBeUndefined();
  expect(showsTriangleViolation(metric, new Clock({ timeLimit: 0 }))).toBe(false);
});

test('up to 300 points every triangle is checked', () => {
  const sizes = [300, 301].map((size) => showsTriangleViolation(line(size, [5, 7, 1.005]), new Clock()));
  expect(sizes).toEqual([true, false]);
});
