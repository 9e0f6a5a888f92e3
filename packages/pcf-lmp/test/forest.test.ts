import {
  geographicMetric,
  InputError,
  matrixMetric,
  planarMetric,
  StoppedError,
} from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import {
  bestForestCost,
  check,
  clusteredPoints,
  instances,
  uniformPoints,
  wildInstances,
} from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { penaltyOutside } from '../src/forest-solver.js';
import { prizeCollectingForest } from '../src/index.js';
import { ForestSolver } from '../src/internal.js';

const problems = (source) =>
  fc
    .tuple(source, fc.integer({ min: 1, max: 4 }), fc.constantFrom(0.1, 1, 7, 20, 1000))
    .map(([instance, trees, factor]) => ({
      metric: instance.points ? planarMetric(instance.points) : matrixMetric(instance.distances),
      cheaper: instance.distances.map((row, i) =>
        row.map((cell, j) => Math.min(cell, instance.distances[j][i])),
      ),
      trees: Math.min(trees, instance.weights.length),
      penalties: instance.weights.map((weight) => weight * factor * instance.scale),
    }));

/** Checks that the trees are trees, and the inequality that needs no optimum. */
function expectLmp(metric, forest, { trees, penalties }) {
  expect(forest.trees).toHaveLength(trees);
  const spanned = new Set();
  let length = 0;
  for (const { points, edges } of forest.trees) {
    const joined = new Set([points[0]]);
    for (const [a, b] of edges) {
      expect(joined.has(a) && !joined.has(b)).toBe(true);
      joined.add(b);
      length += Math.min(metric.distance(a, b), metric.distance(b, a));
    }
    expect([...joined]).toEqual(points);
    for (const point of points) expect(spanned.size + 1).toBe(spanned.add(point).size);
  }
  const missed = penalties.reduce((sum, penalty, point) => sum + (spanned.has(point) ? 0 : penalty), 0);
  expect(Math.abs(forest.length - length)).toBeLessThanOrEqual(1e-9 * length);
  expect(forest.missedPenalty).toBe(missed);
  expect(length + 2 * missed).toBeLessThanOrEqual(2 * forest.lowerBound * (1 + 1e-9));
}

/** Moat growth as first described: every pair is looked at for every event. */
function plainLowerBound(metric, trees, penalties) {
  const cluster = penalties.map((_, point) => point);
  const radius = penalties.map(() => 0);
  const slack = new Map(penalties.map((penalty, point) => [point, penalty]));
  let bound = 0;
  while (slack.size > trees) {
    let event = [...slack]
      .map(([dying, wait]) => ({ wait, dying }))
      .reduce((a, b) => (b.wait < a.wait ? b : a));
    for (let a = 0; a < metric.size; a++) {
      for (let b = 0; b < a; b++) {
        const rate = slack.has(cluster[a]) + slack.has(cluster[b]);
        const wait = (metric.distance(a, b) - radius[a] - radius[b]) / rate;
        if (cluster[a] !== cluster[b] && rate > 0 && wait < event.wait)
          event = { wait, into: cluster[a], dying: cluster[b] };
      }
    }
    bound += (slack.size - trees) * event.wait;
    for (const point of radius.keys()) if (slack.has(cluster[point])) radius[point] += event.wait;
    for (const [active, left] of slack) slack.set(active, left - event.wait);
    if (event.into !== undefined) {
      slack.set(event.into, (slack.get(event.into) ?? 0) + (slack.get(event.dying) ?? 0));
      for (const point of cluster.keys()) if (cluster[point] === event.dying) cluster[point] = event.into;
    }
    slack.delete(event.dying);
  }
  return bound;
}

describe('prizeCollectingForest', () => {
  it.each([
    ['metrics', instances()],
    ['any matrix', wildInstances()],
  ])('is a 2-LMP on %s', (_, source) => {
    check(
      fc.property(problems(source), (problem) => {
        const forest = prizeCollectingForest(problem.metric, problem);
        expectLmp(problem.metric, forest, problem);
        expect(forest.lowerBound).toBeLessThanOrEqual(
          bestForestCost(problem.cheaper, problem.trees, problem.penalties) * (1 + 1e-9),
        );
      }),
      1500,
    );
  });

  it.each([0, Infinity])(
    'keeps its bound for the whole metric from one neighbour of each point, at a tolerance of %s',
    (tolerance) => {
      check(
        fc.property(
          problems(fc.oneof(instances({ minPoints: 6, maxPoints: 9 }), wildInstances())),
          ({ metric, cheaper, trees, penalties }) => {
            const { lowerBound } = new ForestSolver(metric, { degree: 1 }).grow(
              trees,
              Float64Array.from(penalties),
              new Clock(),
              tolerance,
            );
            expect(lowerBound).toBeLessThanOrEqual(bestForestCost(cheaper, trees, penalties) * (1 + 1e-9));
          },
        ),
        1000,
      );
    },
  );

  it('proves what a growth on the complete graph proves, however sparse its start', () => {
    let draftsOff = 0;
    check(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 6 }),
        fc.constantFrom(3, 20, 90),
        fc.boolean(),
        (seed, trees, penalty, flat) => {
          const points = (seed % 2 ? clusteredPoints : uniformPoints)(70, seed);
          const onSphere = points.map(({ x, y }) => ({
            latitude: y / 1e5,
            longitude: ((x / 1e5 + 359.995) % 360) - 180,
          }));
          const metric = flat ? planarMetric(points) : geographicMetric(onSphere);
          const penalties = Float64Array.from(uniformPoints(70, seed + 1, 2 * penalty), ({ x }) => x);
          const expected = plainLowerBound(metric, trees, [...penalties]);
          const solver = new ForestSolver(metric, { degree: 1 });
          if (Math.abs(solver.grow(trees, penalties, new Clock(), 'draft').lowerBound / expected - 1) > 1e-9)
            draftsOff++;
          expect(solver.grow(trees, penalties, new Clock()).lowerBound / expected).toBeCloseTo(1, 9);
          // The edges that one growth turned out to need serve the next.
          expect(solver.grow(trees, penalties, new Clock()).lowerBound / expected).toBeCloseTo(1, 9);
        },
      ),
      150,
    );
    expect(draftsOff).toBeGreaterThan(10);
  });

  it('keeps the inequality on hundreds of points', () => {
    check(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 30 }),
        fc.constantFrom(1, 8, 15, 500),
        (seed, trees, penalty) => {
          const metric = planarMetric((seed % 2 ? clusteredPoints : uniformPoints)(600, seed));
          const problem = { trees, penalties: Array(600).fill(penalty) };
          expectLmp(metric, prizeCollectingForest(metric, problem), problem);
        },
      ),
      30,
    );
  });

  it('adds up the penalties outside some groups, and leaves them as they were', () => {
    const penalties = Float64Array.of(1, 2, 4, 8);
    expect([penaltyOutside([[0], [2]], penalties), ...penalties]).toEqual([10, 1, 2, 4, 8]);
  });

  it('gives each point its own tree when there are too few, and names bad input', () => {
    const metric = planarMetric(uniformPoints(3));
    expect(prizeCollectingForest(metric, { trees: 5, penalties: 1 }).trees).toHaveLength(3);
    expect(() => prizeCollectingForest(metric, { trees: 1.5, penalties: 1 })).toThrow(InputError);
    expect(() => prizeCollectingForest(metric, { trees: 1, penalties: [1, -2, 1] })).toThrow(
      /penalties\[1\].*-2/,
    );
    expect(() => prizeCollectingForest(metric, { trees: 1, penalties: 1, timeLimit: 0 })).toThrow(
      StoppedError,
    );
  });
});
