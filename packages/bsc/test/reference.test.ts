import { Clock } from '@sweepcover/graph-metric/internal';
import { startRun } from '@sweepcover/mop/internal';
import { prizeCollectingPaths } from '@sweepcover/pcp-paths';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import { check, paperCoverage, plantedRings, scatters } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planarMetric, planPatrol } from '../src/index.js';
import { Site } from '../src/problem/site.js';
import { Planner } from '../src/solve/planner.js';

const counts = fc.noBias(fc.integer({ min: 2, max: 5 }));

test('paper covers as much as a plain Algorithm 4', async () => {
  await check(
    fc.asyncProperty(scatters(60, 110), counts, async ({ points, distances }, sensors) => {
      const metric = planarMetric(points);
      const runs = new Map();
      const pathsAt = (penalties) => {
        if (!runs.has(penalties))
          runs.set(penalties, prizeCollectingPaths(metric, { paths: sensors, penalties, method: 'paper' }));
        return runs.get(penalties).paths.map(({ stops }) => stops);
      };
      // So short that the budget binds: a piece is only a 28th or an 11th of its path.
      for (const period of [5, 10, 20]) {
        const plan = await planPatrol(metric, { sensors, speed: 2, period, method: 'paper' });
        expect(plan.coveredCount).toBe(paperCoverage({ distances, count: sensors, pathsAt }, 2 * period));
      }
    }),
    12,
  );
});

test.each([
  ['paper', 0.0116],
  ['certified', 1 / 5.05],
])('%s keeps its ratio, and its bound, on a planted optimum', async (method, ratio) => {
  await check(
    fc.asyncProperty(plantedRings(), async ({ points, rings, ringSize }) => {
      const plan = await planPatrol(planarMetric(points), {
        sensors: rings,
        speed: 1,
        period: ringSize,
        method,
      });
      expect(plan.coveredCount).toBeGreaterThanOrEqual(ratio * rings * ringSize);
      expect(plan.upperBound).toBeGreaterThanOrEqual(rings * ringSize);
      expect(plan.guarantee).toEqual({ established: true, ratio: expect.closeTo(ratio, 12) });
    }),
    10,
  );
});

test('each growth for a guess g finds g/5, or proves that the optimum is below g', () => {
  const outcomes = new Set();
  check(
    fc.property(scatters(60, 120), counts, fc.constantFrom(50, 400, 1500), ({ points }, count, period) => {
      const metric = planarMetric(points);
      const site = new Site(metric, { period });
      const { cutting, relaxation } = new Planner(
        site,
        [{ count, speed: 1 }],
        startRun(metric, { method: 'certified' }),
      );
      const solver = new PathSolver(metric, new Clock(), { cost: relaxation.cost });
      for (let guess = 6; guess <= metric.size; guess *= 1.3) {
        const penalty = (cutting.factor * count * period) / guess;
        const { loops, lowerBound } = solver.loops(count, new Float64Array(metric.size).fill(penalty));
        const refuted = metric.size - (lowerBound - count * period) / penalty < guess;
        if (!refuted) expect(cutting.cut(loops)).toBeGreaterThanOrEqual(guess / 5);
        outcomes.add(refuted);
      }
    }),
    20,
  );
  expect(outcomes.size).toBe(2);
});
