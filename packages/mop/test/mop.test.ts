import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import {
  bestCoverageByPaths,
  check,
  clusteredPoints,
  instances,
  uniformPoints,
  wildInstances,
} from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { heaviestArcs } from '../src/arcs.js';
import { Certifier } from '../src/certifier.js';
import { solveMop, verifyPaths } from '../src/index.js';
import { mopRelaxation } from '../src/open-paths.js';
import { heaviestPiece } from '../src/paper.js';
import { certify } from '../src/stages.js';

const problems = (source) =>
  fc
    .tuple(source, fc.integer({ min: 1, max: 3 }), fc.constantFrom(0, 3, 20, 40, 61.5, 100, 170))
    .map(([instance, paths, budget]) => ({
      ...instance,
      metric: instance.points ? planarMetric(instance.points) : matrixMetric(instance.distances),
      paths,
      budget: budget * instance.scale,
    }));
const optimumOf = ({ distances, weights, paths, budget }) =>
  bestCoverageByPaths(distances, weights, {
    paths: Math.min(paths, weights.length),
    budget: budget * (1 + 1e-12),
  });

function expectFeasible(result, { metric, paths, budget, weights = Array(metric.size).fill(1) }) {
  const stops = result.paths.flatMap((path) => path.stops);
  expect(result.paths.filter((path) => path.stops.length > 0)).toHaveLength(Math.min(paths, metric.size));
  expect([new Set(stops).size, result.coveredCount]).toEqual([stops.length, stops.length]);
  let length = 0;
  for (const path of result.paths)
    for (let i = 1; i < path.stops.length; i++) length += metric.distance(path.stops[i - 1], path.stops[i]);
  expect(length).toBeLessThanOrEqual(budget * (1 + 1e-9));
  expect(result.coveredWeight).toBeCloseTo(
    stops.reduce((sum, stop) => sum + weights[stop], 0),
    8,
  );
}

describe('against brute force', () => {
  it.each([
    ['certified', 1 / 3.03, instances({ maxPoints: 9 }), 1000],
    ['paper', 0.035, instances({ unitWeights: true }), 200],
  ])('%s keeps its ratio and its bound', async (method, ratio, source, runs) => {
    await check(
      fc.asyncProperty(problems(source), async (problem) => {
        const result = await solveMop(problem.metric, { ...problem, method });
        const optimum = optimumOf(problem);
        expectFeasible(result, problem);
        expect(result.upperBound).toBeGreaterThanOrEqual(optimum * (1 - 1e-12));
        expect(result.coveredWeight).toBeGreaterThanOrEqual(ratio * optimum);
        expect(result.guarantee).toEqual({ established: true, ratio: expect.closeTo(ratio, 12) });
      }),
      runs,
    );
  });

  it.each([0, 1e9])(
    'the bound holds for clusters from one neighbour of each point, with a slack of %s',
    async (slack) => {
      const clusters = fc.nat().map((seed) => {
        const points = clusteredPoints(9, seed, 100);
        const distances = points.map((a) => points.map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
        return { points, distances, weights: uniformPoints(9, seed + 1, 5).map(({ x }) => x), scale: 0.05 };
      });
      await check(
        fc.asyncProperty(
          problems(fc.oneof(clusters, instances({ minPoints: 7, maxPoints: 9 }))),
          async (problem) => {
            const { metric, paths, budget } = problem;
            const weights = Float64Array.from(problem.weights);
            const relaxation = mopRelaxation(metric, paths, budget, weights);
            const cut = (loops) =>
              heaviestArcs(metric, loops, weights, relaxation.budget)
                .flat()
                .reduce((sum, point) => sum + weights[point], 0);
            const certifier = new Certifier(
              metric,
              relaxation,
              { factor: 1.5, divisor: 3, cut },
              new Clock(),
              { degree: 1, slack },
            );
            await certify(certifier, new Clock(), true);
            expect(certifier.upperBound).toBeGreaterThanOrEqual(optimumOf(problem) * (1 - 1e-12));
          },
        ),
        500,
      );
    },
  );

  it('search finds the optimum 99 times in 100, and never less than certified', async () => {
    let misses = 0;
    await check(
      fc.asyncProperty(problems(instances({ minPoints: 5, maxPoints: 9 })), async (problem) => {
        const result = await solveMop(problem.metric, problem);
        const certified = await solveMop(problem.metric, { ...problem, method: 'certified' });
        expectFeasible(result, problem);
        expect(result.coveredWeight).toBeGreaterThanOrEqual(certified.coveredWeight * (1 - 1e-12));
        if (result.coveredWeight < optimumOf(problem) * (1 - 1e-9)) misses++;
      }),
    );
    expect(misses).toBeLessThanOrEqual(2);
  });

  it.each(['search', 'certified', 'paper'])(
    '%s is feasible, with a true bound, on any matrix',
    async (method) => {
      await check(
        fc.asyncProperty(problems(wildInstances({ unitWeights: method === 'paper' })), async (problem) => {
          const result = await solveMop(problem.metric, { ...problem, method });
          expectFeasible(result, problem);
          expect(result.upperBound).toBeGreaterThanOrEqual(optimumOf(problem) * (1 - 1e-12));
          if (!problem.metric.symmetric)
            expect(result.guarantee).toEqual({ established: false, reason: 'one-way' });
        }),
      );
    },
  );
});

describe('on hundreds of points', () => {
  it('certified is within 3.03 of its own bound', async () => {
    await check(
      fc.asyncProperty(
        fc.nat(),
        fc.integer({ min: 1, max: 12 }),
        fc.constantFrom(5, 200, 2000, 9000),
        async (seed, paths, budget) => {
          const metric = planarMetric((seed % 2 ? clusteredPoints : uniformPoints)(400, seed));
          const problem = {
            metric,
            paths,
            budget,
            weights: uniformPoints(400, seed + 1, 3).map(({ x }) => x ** 4),
          };
          const result = await solveMop(metric, { ...problem, method: 'certified' });
          expectFeasible(result, problem);
          expect(result.upperBound).toBeLessThanOrEqual(3.03 * result.coveredWeight);
        },
      ),
      40,
    );
  });

  const metric = planarMetric(uniformPoints(200, 5));
  const problem = { metric, paths: 2, budget: 4000 };

  it('paper covers less than certified, and that less than search, which repeats exactly', async () => {
    const results = [];
    for (const method of ['paper', 'certified', 'search', 'search'])
      results.push(await solveMop(metric, { ...problem, method }));
    for (const result of results) expectFeasible(result, problem);
    const [paper, certified, search, again] = results;
    expect(paper.coveredCount).toBeGreaterThanOrEqual(0.035 * paper.upperBound);
    expect(certified.coveredCount).toBeGreaterThan(paper.coveredCount);
    expect(search.coveredCount).toBeGreaterThan(certified.coveredCount);
    expect(again).toEqual(search);
  });

  it.each(['search', 'certified', 'paper'])(
    '%s with no time gives feasible paths, and claims no ratio',
    async (method) => {
      // So short that the first plan is below every method's ratio of all the points.
      const short = { ...problem, budget: problem.budget / 4 };
      const result = await solveMop(metric, { ...short, method, timeLimit: 0 });
      expectFeasible(result, short);
      expect(result.cutShort).toBe('time-limit');
      expect([result.upperBound, result.guarantee]).toEqual([200, { established: false, reason: 'stopped' }]);
    },
  );

  it('returns the best so far when its signal is aborted', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = ({ phase, best }) => {
      seen.push({ phase, result: best() });
      if (phase === 'search') controller.abort();
    };
    const result = await solveMop(metric, { ...problem, signal: controller.signal, onProgress });
    expect(seen.filter(({ phase }) => phase === 'search')).toHaveLength(1);
    expect(result).toEqual({ ...seen.at(-1).result, cutShort: 'signal' });
  });
});

it("keeps the paper's piece with the most points, and a path of length 0 whole", () => {
  const metric = planarMetric([0, 10, 11, 12, 29, 30, 30].map((x) => ({ x, y: 0 })));
  expect(heaviestPiece(metric, [0, 1, 2, 3, 4, 5], 3)).toEqual([1, 2, 3]);
  expect(heaviestPiece(metric, [5, 6], 28)).toEqual([5, 6]);
});

describe('bad input and bad paths', () => {
  const metric = planarMetric([0, 3, 7].map((x) => ({ x, y: 0 })));

  it.each([
    [{ paths: 0 }, /paths .* but is 0/],
    [{ budget: Number.NaN }, /budget .* but is NaN/],
    [{ weights: [1, -1, 1] }, /weights\[1\]/],
    [{ weights: [1, 2, 1], method: 'paper' }, /unit weights only, but point 2 weighs 2/],
    [{ method: 'best' }, /method .* "best"/],
    [{ seed: -1 }, /seed/],
  ])('refuses %o', async (options, message) => {
    const result = solveMop(metric, { paths: 1, budget: 5, ...options });
    await expect(result).rejects.toThrow(InputError);
    await expect(result).rejects.toThrow(message);
  });

  it.each([
    [[{ stops: [0, 1, 2], length: 7 }], /over the budget/],
    [[{ stops: [0, 1], length: 2 }], /3 long, not 2/],
    [
      [
        { stops: [0], length: 0 },
        { stops: [0], length: 0 },
      ],
      /already on a path/,
    ],
    [[{ stops: [3], length: 0 }], /not one of/],
    [[0, 1, 2].map((stop) => ({ stops: [stop], length: 0 })), /only 2 are allowed/],
  ])('verifyPaths fails %j', (paths, message) => {
    expect(verifyPaths(metric, paths, { paths: 2, budget: 5 })).toMatchObject({
      ok: false,
      problems: [expect.stringMatching(message)],
    });
  });
});
