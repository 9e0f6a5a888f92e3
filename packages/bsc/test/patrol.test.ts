import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import {
  bestCoverageByTeams,
  check,
  clusteredPoints,
  instances,
  uniformPoints,
  wildInstances,
} from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { insertionCosts, planPatrol } from '../src/index.js';
import { expectFeasible } from './oracle.js';

const problems = (source) =>
  fc
    .tuple(source, fc.integer({ min: 1, max: 4 }), fc.constantFrom(1, 10, 20, 40, 63, 100, 200))
    .map(([instance, sensors, period]) => ({
      ...instance,
      metric: instance.points ? planarMetric(instance.points) : matrixMetric(instance.distances),
      sensors,
      speed: instance.scale,
      period,
    }));
const optimumOf = ({ distances, weights, sensors, speed, period }) =>
  bestCoverageByTeams(distances, weights, { sensors, reach: speed * period * (1 + 1e-12) });

describe('against brute force', () => {
  it.each([
    ['certified', 1 / 5.05, instances({ maxPoints: 9 }), 1000],
    ['paper', 0.0116, instances({ unitWeights: true }), 200],
  ])('%s keeps its ratio and its bound', async (method, ratio, source, runs) => {
    await check(
      fc.asyncProperty(problems(source), async (problem) => {
        const plan = await planPatrol(problem.metric, { ...problem, method });
        const optimum = optimumOf(problem);
        expectFeasible(problem.metric, plan, problem);
        expect(plan.upperBound).toBeGreaterThanOrEqual(optimum * (1 - 1e-12));
        expect(plan.coveredWeight).toBeGreaterThanOrEqual(ratio * optimum);
        expect(plan.guarantee).toEqual({ established: true, ratio: expect.closeTo(ratio, 12) });
      }),
      runs,
    );
  });

  it('search finds the best team loops 99 times in 100, and never less than certified', async () => {
    let misses = 0;
    await check(
      fc.asyncProperty(problems(instances({ minPoints: 5, maxPoints: 9 })), async (problem) => {
        const plan = await planPatrol(problem.metric, problem);
        const certified = await planPatrol(problem.metric, { ...problem, method: 'certified' });
        expectFeasible(problem.metric, plan, problem);
        expect(plan.coveredWeight).toBeGreaterThanOrEqual(certified.coveredWeight * (1 - 1e-12));
        if (plan.coveredWeight < optimumOf(problem) * (1 - 1e-9)) misses++;
      }),
    );
    expect(misses).toBeLessThanOrEqual(2);
  });

  it.each(['search', 'certified', 'paper'])(
    '%s is feasible, with a true bound, on any matrix',
    async (method) => {
      await check(
        fc.asyncProperty(problems(wildInstances({ unitWeights: method === 'paper' })), async (problem) => {
          const plan = await planPatrol(problem.metric, { ...problem, method });
          expectFeasible(problem.metric, plan, problem);
          expect(plan.upperBound).toBeGreaterThanOrEqual(optimumOf(problem) * (1 - 1e-12));
        }),
      );
    },
  );
});

describe('the bound', () => {
  it('holds for any walks, shared points and uneven offsets too', async () => {
    const walks = fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 7 }), fc.nat(99)), {
      minLength: 1,
      maxLength: 3,
    });
    await check(
      fc.asyncProperty(
        fc.oneof(instances(), wildInstances()),
        walks,
        fc.nat(),
        async ({ distances, weights, scale }, sensors, pick) => {
          // Every walk is slowed to one common lap, so that the waits can be read off that lap.
          const legs = sensors.map(([stops]) =>
            stops.map(
              (stop, i) => distances[stop % weights.length][stops[(i + 1) % stops.length] % weights.length],
            ),
          );
          const lengths = legs.map((own) => own.reduce((sum, leg) => sum + leg, 0));
          const lap = Math.max(scale, ...lengths);
          fc.pre(lap < Infinity);
          const visits = weights.map(() => []);
          sensors.forEach(([stops, offset], sensor) => {
            let time = (offset / 100) * lap;
            stops.forEach((stop, i) => {
              visits[stop % weights.length].push(time % lap);
              time += legs[sensor][i];
            });
          });
          const waits = visits.map((times) =>
            times.length
              ? Math.max(...times.sort((a, b) => a - b).map((t, i) => (times[i + 1] ?? times[0] + lap) - t))
              : Infinity,
          );
          const period = waits[sensors[0][0][pick % sensors[0][0].length] % weights.length];
          const covered = weights.reduce(
            (sum, weight, point) => sum + (waits[point] <= period ? weight : 0),
            0,
          );
          const plan = await planPatrol(matrixMetric(distances), {
            weights,
            sensors: sensors.length,
            speed: 1,
            period,
            method: 'certified',
          });
          expect(plan.upperBound).toBeGreaterThanOrEqual(covered * (1 - 1e-12));
        },
      ),
      1000,
    );
  });

  it('knows that a sensor must come back', async () => {
    // A path of one reach passes two of these points, but no sensor can serve two.
    const metric = planarMetric(Array.from({ length: 30 }, (_, i) => ({ x: 90 * i, y: 0 })));
    const plan = await planPatrol(metric, { sensors: 5, speed: 1, period: 100, method: 'certified' });
    expect([plan.coveredCount, plan.upperBound]).toEqual([5, 5]);
  });

  it('is within 5.05 of certified on hundreds of points', async () => {
    await check(
      fc.asyncProperty(
        fc.nat(),
        fc.integer({ min: 1, max: 30 }),
        fc.constantFrom(5, 80, 400, 3000),
        async (seed, sensors, period) => {
          const metric = planarMetric((seed % 2 ? clusteredPoints : uniformPoints)(400, seed));
          const options = {
            sensors,
            speed: 1,
            period,
            weights: uniformPoints(400, seed + 1, 3).map(({ x }) => x ** 4),
            method: 'certified',
          };
          const plan = await planPatrol(metric, options);
          expectFeasible(metric, plan, options);
          expect(plan.upperBound).toBeLessThanOrEqual(5.05 * plan.coveredWeight);
        },
      ),
      40,
    );
  });
});

describe('a run', () => {
  const points = uniformPoints(150, 3);
  const metric = planarMetric(points);
  const options = { sensors: 4, speed: 2, period: 500 };

  it('repeats exactly, and survives JSON', async () => {
    const plan = await planPatrol(metric, options);
    expectFeasible(metric, plan, options);
    expect(JSON.parse(JSON.stringify(await planPatrol(metric, options)))).toStrictEqual(plan);
  });

  it.each(['search', 'certified', 'paper'])(
    'by %s with no time is feasible, and claims no ratio',
    async (method) => {
      // So many points that the first plan is below every method's ratio of them all.
      const many = planarMetric(uniformPoints(1000, 3));
      const brief = { ...options, period: 200 };
      const plan = await planPatrol(many, { ...brief, method, timeLimit: 0 });
      expectFeasible(many, plan, brief);
      expect([plan.cutShort, plan.upperBound, plan.guarantee]).toEqual([
        'time-limit',
        1000,
        { established: false, reason: 'stopped' },
      ]);
    },
  );

  it('from an unchanged plan is never worse, even with no time', async () => {
    const from = await planPatrol(metric, options);
    for (const stop of [{ timeLimit: 0 }, { seed: 9 }, { method: 'certified' }]) {
      expect((await planPatrol(metric, { ...options, ...stop, from })).coveredCount).toBeGreaterThanOrEqual(
        from.coveredCount,
      );
    }
  });

  it('from a plan is feasible after points and sensors have changed', async () => {
    const from = await planPatrol(metric, options);
    const fewer = planarMetric(points.slice(0, 110));
    for (const change of [{ sensors: 2 }, { sensors: 6 }, { speed: 1 }, { bases: ['7'], endurance: 300 }]) {
      const changed = { ...options, ...change, method: 'certified' };
      expectFeasible(fewer, await planPatrol(fewer, { ...changed, from }), changed);
    }
  });

  it.each([
    [{ speed: 0 }, /speed .* but is 0/],
    [{ sensors: 2.5 }, /sensors .* but is 2.5/],
    [{ sensors: 10_001 }, /sensors .* to 10000/],
    [{ period: undefined }, /period .* but is undefined/],
    [{ ids: Array(150).fill('a') }, /ids\[1\] .* "a"/],
    [{ required: ['x'] }, /required point "x"/],
    [{ endurance: 5 }, /no base/],
    [{ fleet: [{ count: 1, speed: 1 }] }, /not both/],
    [{ method: 'paper', dwell: 1 }, /cannot honour time on site/],
    [{ method: 'paper', required: ['1'] }, /cannot honour required points/],
  ])('refuses bad input: %#', async (change, message) => {
    const plan = planPatrol(metric, { ...options, ...change });
    await expect(plan).rejects.toThrow(InputError);
    await expect(plan).rejects.toThrow(message);
  });
});

describe('insertionCosts', () => {
  const metric = planarMetric([0, 4, 9, -5, 40].map((x) => ({ x, y: 0 })));

  it('prices a detour', async () => {
    const plan = await planPatrol(metric, { sensors: 1, speed: 1, period: 10, dwell: 1 });
    expect(insertionCosts(metric, plan)).toEqual([
      null,
      null,
      { route: 0, extraLength: 10, extraTime: 11, extraSensors: 2 },
      { route: 0, extraLength: 10, extraTime: 11, extraSensors: 2 },
      { route: 0, extraLength: 72, extraTime: 73, extraSensors: 8 },
    ]);
  });

  it('prices a trip of its own where the endurance forbids a detour, and nothing beyond range', async () => {
    const plan = await planPatrol(metric, {
      sensors: 1,
      speed: 1,
      period: 10,
      bases: ['1'],
      endurance: 11,
      recharge: 2,
    });
    expect(insertionCosts(metric, plan)).toEqual([
      null,
      null,
      null,
      { route: 0, extraLength: 10, extraTime: 12, extraSensors: 2 },
      null,
    ]);
  });

  it('looks at the nearest stop on a large plan', async () => {
    const line = planarMetric(Array.from({ length: 6000 }, (_, x) => ({ x, y: 0 })));
    const plan = await planPatrol(line, { sensors: 1, speed: 1, period: 3000, method: 'certified' });
    const stops = plan.routes[0].stops.map((id) => id - 1);
    const [low, high] = [Math.min(...stops), Math.max(...stops)];
    const expected = Array.from({ length: 6000 }, (_, x) => 2 * Math.max(0, low - x, x - high));
    expect(insertionCosts(line, plan).map((cost) => cost?.extraLength ?? 0)).toEqual(expected);
  });
});
