import { matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { bestPathsCost, check, clusteredPoints, instances, wildInstances } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { prizeCollectingPaths } from '../src/index.js';

const problems = (source) =>
  fc
    .tuple(source, fc.integer({ min: 1, max: 4 }), fc.constantFrom(0.1, 1, 7, 20, 50, 1000))
    .map(([{ distances, weights, scale }, paths, factor]) => ({
      distances,
      paths: Math.min(paths, weights.length),
      penalties: weights.map((weight) => weight * factor * scale),
    }));

function expectLmp(metric, result, { paths, penalties }, factor) {
  const stops = result.paths.flatMap((path) => path.stops);
  expect(result.paths.filter((path) => path.stops.length > 0)).toHaveLength(paths);
  expect(new Set(stops).size).toBe(stops.length);
  const legs = result.paths.flatMap((path) =>
    path.stops.slice(1).map((stop, i) => metric.distance(path.stops[i], stop)),
  );
  const length = legs.reduce((sum, leg) => sum + leg, 0);
  const missed = penalties.reduce((sum, penalty, point) => sum + (stops.includes(point) ? 0 : penalty), 0);
  expect(Math.abs(result.length - length)).toBeLessThanOrEqual(1e-9 * length);
  expect(result.missedPenalty).toBe(missed);
  expect(length + factor * missed).toBeLessThanOrEqual(factor * result.lowerBound * (1 + 1e-9));
}

describe.each([
  ['certified', 2],
  ['paper', 4],
])('prizeCollectingPaths by %s', (method, factor) => {
  it(`is a ${factor}-LMP`, () => {
    check(
      fc.property(problems(instances()), (problem) => {
        const metric = matrixMetric(problem.distances);
        const result = prizeCollectingPaths(metric, { ...problem, method });
        expectLmp(metric, result, problem, factor);
        expect(result.lowerBound).toBeLessThanOrEqual(
          bestPathsCost(problem.distances, problem.paths, problem.penalties) * (1 + 1e-9),
        );
      }),
      1500,
    );
  });

  it('has a true bound on any matrix', () => {
    check(
      fc.property(problems(wildInstances()), ({ distances, paths, penalties }) => {
        const { lowerBound } = prizeCollectingPaths(matrixMetric(distances), { paths, penalties, method });
        expect(lowerBound).toBeLessThanOrEqual(bestPathsCost(distances, paths, penalties) * (1 + 1e-9));
      }),
      600,
    );
  });

  it('keeps the inequality on hundreds of points', () => {
    check(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 20 }),
        fc.constantFrom(1, 5, 20, 500),
        (seed, paths, penalty) => {
          const metric = planarMetric(clusteredPoints(500, seed));
          const problem = { paths, penalties: Array(500).fill(penalty) };
          expectLmp(metric, prizeCollectingPaths(metric, { ...problem, method }), problem, factor);
        },
      ),
      30,
    );
  });
});
