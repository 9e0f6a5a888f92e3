import { planPatrol } from '@sweepcover/bsc';
import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { solveMop } from '@sweepcover/mop';
import {
  bestCoverageByPaths,
  bestCoverageOfAll,
  check,
  clusteredPoints,
  patrolGames,
  seededRandom,
  uniformPoints,
  wildInstances,
} from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linearProver } from '../src/index.js';
import { lowestBound, subjectOf } from './support.js';

const prover = linearProver();
const field = planarMetric(uniformPoints(30, 3, 100));
const battery = { sensors: 3, speed: 1, period: 120, dwell: 2, bases: ['1'], endurance: 150, recharge: 100 };

describe('with a prover', () => {
  test('a plan has a lower bound than the forest gives, and repeats exactly', async () => {
    const plain = await planPatrol(field, battery);
    const plan = await planPatrol(field, { ...battery, prover });
    expect(plan.routes).toEqual(plain.routes);
    expect(plan.upperBound).toBeLessThan(0.9 * plain.upperBound);
    expect(await planPatrol(field, { ...battery, prover: linearProver() })).toEqual(plan);
  });

  test('a plan lies below the optimum of all schedules, and its bound above', () =>
    check(
      fc.asyncProperty(patrolGames(), async ({ distances, rules }) => {
        const loose = { ...rules, required: undefined };
        const { coveredWeight, upperBound } = await planPatrol(matrixMetric(distances), { ...loose, prover });
        const optimum = bestCoverageOfAll(distances, loose);
        expect(coveredWeight).toBeLessThanOrEqual(optimum);
        expect(upperBound).toBeGreaterThanOrEqual(optimum);
      }),
      20,
    ));

  // Sets of five points and more get rows that the exact games are too small for.
  test('no plan for a few dozen points beats the program', () =>
    check(
      fc.asyncProperty(fc.noBias(fc.integer({ min: 1, max: 1e6 })), async (seed) => {
        const random = seededRandom(seed);
        const points = (random() < 0.5 ? uniformPoints : clusteredPoints)(24, seed, 100);
        const wind = random() < 0.3 ? 0.3 : 0;
        const distances = points.map((a) =>
          points.map((b) => Math.hypot(a.x - b.x, a.y - b.y) + wind * Math.max(0, b.x - a.x)),
        );
        const period = 20 + 100 * random();
        const rules = {
          fleet: [1, 1.5, 0.8, 2].slice(0, 1 + 4 * random() ** 2).map((speed) => ({ count: 1, speed })),
          periods: points.map(() => period * (seed % 2 && random() < 0.6 ? 3 : 1)),
          dwell: seed % 3,
          ...(random() < 0.5 && { bases: ['1'], endurance: 60 + 100 * random(), recharge: 30 * random() }),
        };
        const { coveredWeight } = await planPatrol(matrixMetric(distances), rules);
        expect(await lowestBound(subjectOf({ distances, rules }), { work: 1e8 })).toBeGreaterThanOrEqual(
          coveredWeight,
        );
      }),
      8,
    ));

  test('HiGHS is not loaded unless it is needed, and a run can do without it', async () => {
    const errors: unknown[] = [];
    const options = { wasmUrl: '/no/such/highs.wasm' };
    const broken = linearProver({ ...options, onLoadError: (error) => errors.push(error) });
    await planPatrol(field, { ...battery, prover: broken, method: 'certified' });
    await planPatrol(field, { ...battery, prover: broken, timeLimit: 0.2 });
    await planPatrol(field, { sensors: 40, speed: 1, period: 1, prover: broken });
    expect(errors).toEqual([]);
    expect(await planPatrol(field, { ...battery, prover: broken })).toEqual(await planPatrol(field, battery));
    expect(errors).toHaveLength(1);
    await expect(planPatrol(field, { ...battery, prover: linearProver(options) })).rejects.toThrow(
      /highs\.wasm/,
    );
  });
});

describe('prove', () => {
  test('turns any answer for open paths into the optimum, whatever the weights', () =>
    check(
      fc.asyncProperty(
        wildInstances(),
        fc.integer({ min: 1, max: 3 }),
        fc.nat(60),
        async (instance, paths, length) => {
          const weights = instance.weights.map((_, point) => 1 + Math.sin(point) ** 2);
          const problem = { paths, budget: length * instance.scale, weights };
          const metric = matrixMetric(instance.distances);
          const result = await solveMop(metric, { ...problem, method: 'certified', prover, prove: true });
          expect(result.coveredWeight).toBeCloseTo(
            bestCoverageByPaths(instance.distances, weights, problem),
            9,
          );
          expect(result.upperBound).toBe(result.coveredWeight);
          expect(result.paths).toHaveLength(Math.min(paths, metric.size));
        },
      ),
      60,
    ));

  test('takes the better loop of a lone sensor, and reports both sides closing in', async () => {
    const rules = { sensors: 1, speed: 1, period: 230, method: 'certified' } as const;
    const reports: number[][] = [];
    const plan = await planPatrol(field, {
      ...rules,
      prover,
      prove: true,
      onProgress: ({ coveredWeight, upperBound }) => reports.push([coveredWeight, upperBound]),
    });
    expect(plan.coveredWeight).toBeGreaterThan((await planPatrol(field, rules)).coveredWeight);
    expect(reports.at(-1)).toEqual([plan.coveredWeight, plan.coveredWeight]);
    expect(reports.toSorted((a, b) => a[0] - b[0] || b[1] - a[1])).toEqual(reports);
  });

  test('ends the search once the answer is proven', async () => {
    const result = await solveMop(field, { paths: 2, budget: 150, prover, prove: true, timeLimit: 3600 });
    expect(result).toMatchObject({ upperBound: result.coveredWeight, cutShort: false });
  });

  test('keeps the bound so far when it is stopped', async () => {
    const forest = (await planPatrol(field, { ...battery, method: 'certified' })).upperBound;
    const controller = new AbortController();
    const plan = await planPatrol(field, {
      ...battery,
      prover,
      prove: true,
      signal: controller.signal,
      onProgress: ({ upperBound }) => upperBound < forest && controller.abort(),
    });
    expect(plan.upperBound).toBeLessThan(forest);
  });

  test.each([
    [{ prove: true }, /prove needs a prover/],
    [{ prover: {} }, /prover must be/],
    [{ prover, prove: 'yes' }, /prove must be true or false/],
  ])('refuses %j', async (options, message) => {
    const call = solveMop(field, { paths: 1, budget: 1, ...(options as object) });
    await expect(call).rejects.toThrow(message);
    await expect(call).rejects.toBeInstanceOf(InputError);
  });
});

test.each([null, 'highs.wasm', { wasmUrl: 5 }, { wasmURL: 'highs.wasm' }, { onLoadError: true }])(
  'linearProver refuses %j',
  (options) => expect(() => linearProver(options as never)).toThrow(InputError),
);
