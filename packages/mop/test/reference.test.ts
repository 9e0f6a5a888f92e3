import { Clock } from '@sweepcover/graph-metric/internal';
import { prizeCollectingPaths } from '@sweepcover/pcp-paths';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import { check, paperOrienteering, plantedRings, scatters } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matrixMetric, planarMetric, solveMop } from '../src/index.js';
import { OpenPaths } from '../src/open-paths.js';
import { heaviestPiece, paperPaths } from '../src/paper.js';

const counts = fc.integer({ min: 1, max: 3 });

test('paper gives the paths of a plain Algorithm 3', async () => {
  await check(
    fc.asyncProperty(
      scatters(40, 90),
      counts,
      fc.constantFrom(20, 100, 300, 2000),
      async ({ points, distances }, paths, budget) => {
        const metric = planarMetric(points);
        const pathsAt = (penalties) =>
          prizeCollectingPaths(metric, { paths, penalties, method: 'paper' }).paths.map(({ stops }) => stops);
        const result = await solveMop(metric, { paths, budget, method: 'paper' });
        expect(result.paths.map(({ stops }) => stops)).toEqual(
          paperOrienteering({ distances, count: paths, pathsAt }, budget),
        );
      },
    ),
    20,
  );
});

test.each([
  ['paper', 0.035],
  ['certified', 1 / 3.03],
])('%s keeps its ratio, and its bound, on a planted optimum', async (method, ratio) => {
  await check(
    fc.asyncProperty(plantedRings(), async ({ points, rings, ringSize }) => {
      const result = await solveMop(planarMetric(points), {
        paths: rings,
        budget: rings * (ringSize - 1),
        method,
      });
      expect(result.coveredCount).toBeGreaterThanOrEqual(ratio * rings * ringSize);
      expect(result.upperBound).toBeGreaterThanOrEqual(rings * ringSize);
      expect(result.guarantee).toEqual({ established: true, ratio: expect.closeTo(ratio, 12) });
    }),
    10,
  );
});

test('each growth for a guess g finds g/3, or proves that the optimum is below g', () => {
  const outcomes = new Set();
  check(
    fc.property(scatters(60, 120), counts, fc.constantFrom(50, 400, 2500), ({ points }, paths, budget) => {
      const metric = planarMetric(points);
      const { cutting } = new OpenPaths(metric, { paths, budget }, 'certified');
      const solver = new PathSolver(metric, new Clock());
      for (let guess = 4; guess <= metric.size; guess *= 1.3) {
        const penalty = (cutting.factor * budget) / guess;
        const { loops, lowerBound } = solver.loops(paths, new Float64Array(metric.size).fill(penalty));
        const refuted = metric.size - (lowerBound - budget) / penalty < guess;
        if (!refuted) expect(cutting.cut(loops)).toBeGreaterThanOrEqual(guess / 3);
        outcomes.add(refuted);
      }
    }),
    20,
  );
  expect(outcomes.size).toBe(2);
});

const onLine = (xs) => planarMetric(xs.map((x) => ({ x, y: 0 })));

test('Algorithm 3 says that it has finished only if it has, and may spend the whole budget', async () => {
  const [metric, problem] = [onLine([...Array(40).keys()]), { paths: 1, budget: 1 }];
  expect(await paperPaths(metric, problem, new Clock({ timeLimit: 0 }))).toEqual({
    paths: [[0]],
    finished: false,
  });
  const { paths, finished } = await paperPaths(metric, problem, new Clock());
  expect([paths[0].length, finished]).toEqual([2, true]);
  const fractions = [];
  await paperPaths(onLine([0, 1]), problem, new Clock(), (_, fraction) => fractions.push(fraction));
  expect(fractions).toEqual([0.5, 1]);
});

test('a path of no length stays whole, and one with a gap keeps a point', () => {
  expect(heaviestPiece(onLine([3, 3]), [0, 1], 28)).toEqual([0, 1]);
  expect(
    heaviestPiece(
      matrixMetric([
        [0, null],
        [null, 0],
      ]),
      [1, 0],
      28,
    ),
  ).toEqual([1]);
});
