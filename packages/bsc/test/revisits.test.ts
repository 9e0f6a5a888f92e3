import { geographicMetric, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { bestCoverageOfAll, check, patrolGames, uniformPoints } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  InfeasibleError,
  insertionCosts,
  planPatrol,
  shortestPeriod,
  sizeFleet,
  verify,
  whyUncovered,
} from '../src/index.js';
import { expectFeasible } from './oracle.js';

const plane = (...points) => planarMetric(points.map(([x, y]) => ({ x, y })));
const globe = (...points) =>
  geographicMetric(points.map(([latitude, longitude]) => ({ latitude, longitude })));
const FLOWER = plane([0, 0], [0, 45], [45, 0], [0, -45], [-45, 0]);
const PETALS = [100, 400, 400, 400, 400];
const star = (size) =>
  matrixMetric(
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i * j === 0 ? 1 : 1000))),
  );
const sensorsOf = (plan) => plan.routes.flatMap((route) => route.sensors).length;
const visitsOf = (plan, id) =>
  plan.routes.flatMap((route) => route.stops).filter((stop) => stop === id).length;

async function planned(metric, options) {
  const plan = await planPatrol(metric, options);
  expectFeasible(metric, plan, options);
  return plan;
}

describe('laps that revisit', () => {
  it.each([1, 2, 3, 4, 5])('one sensor returns to the gate between the wings, with seed %i', async (seed) => {
    const plan = await planned(FLOWER, { sensors: 1, speed: 1, periods: PETALS, seed });
    expect([plan.coveredCount, plan.routes[0].stops.length]).toEqual([5, 8]);
  });

  it('has no more rounds than pay', async () => {
    const plan = await planned(FLOWER, { sensors: 1, speed: 1, periods: [160, 640, 640, 640, 640] });
    expect([plan.coveredCount, visitsOf(plan, '1')]).toEqual([5, 2]);
  });

  it('takes the daily points on every sortie, and the weekly ones in turn', async () => {
    const metric = globe(
      [48.2, 16.3],
      [48.21, 16.31],
      [48.22, 16.3],
      [48.6, 16.3],
      [48.2, 16.9],
      [47.8, 16.3],
      [48.2, 15.7],
    );
    const hour = 3600;
    const plan = await planned(metric, {
      sensors: 1,
      speed: 30 / 3.6,
      period: 168 * hour,
      periods: [null, 24 * hour, 24 * hour, null, null, null, null],
      weights: [0, 1, 1, 5, 5, 1, 1],
      required: ['2', '3'],
      dwell: hour / 3,
      bases: ['1'],
      endurance: 8 * hour,
      recharge: 16 * hour,
    });
    expect(plan.coveredCount).toBe(7);
  });

  it("lets one route keep a base's period for all", async () => {
    const metric = plane([0, 0], [40, 0], [-40, 0]);
    const rules = { speed: 1, periods: [10, 200, 200], bases: ['1'] };
    expect((await planned(metric, { ...rules, sensors: 2 })).coveredCount).toBe(3);
    expect((await sizeFleet(metric, rules)).sensors).toBe(2);
  });

  it('covers required points that only revisits can', async () => {
    const options = { sensors: 1, speed: 1, periods: PETALS, required: ['1', '2', '3', '4', '5'] };
    expect((await planned(FLOWER, options)).coveredCount).toBe(5);
  });

  it('starts from an earlier lap that revisits, with no time, or after a point has gone', async () => {
    const options = { sensors: 1, speed: 1, periods: PETALS };
    const from = await planPatrol(FLOWER, options);
    expect((await planned(FLOWER, { ...options, from, timeLimit: 0 })).coveredCount).toBe(5);
    const fewer = plane([0, 0], [0, 45], [45, 0], [0, -45]);
    expect((await planned(fewer, { ...options, periods: PETALS.slice(0, 4), from })).coveredCount).toBe(4);
  });

  it('comes to the urgent points far sooner than a tour would, and repeats exactly', async () => {
    const metric = planarMetric(uniformPoints(36, 5, 100));
    const strides = Array.from({ length: 36 }, (_, i) => (i % 6 === 0 ? 1 : i % 6 < 3 ? 3 : 9));
    const alone = { sensors: 1, speed: 1 };
    const tour = (await shortestPeriod(metric, alone)).period;
    expect((await shortestPeriod(metric, { ...alone, periods: strides })).factor).toBeLessThan(0.7 * tour);
    const periods = strides.map((stride) => 0.35 * tour * stride);
    const size = await sizeFleet(metric, { speed: 1, periods });
    expectFeasible(metric, size.plan, { sensors: size.sensors, speed: 1, periods });
    expect(await sizeFleet(metric, { speed: 1, periods })).toEqual(size);
  });

  it('prices a further point by the waits of the lap as it is', async () => {
    const metric = plane([0, 0], [0, 45], [45, 0], [0, -45], [-45, 0], [0, 20], [0, 60]);
    const from = await planPatrol(FLOWER, { sensors: 1, speed: 1, periods: PETALS });
    const costs = insertionCosts(metric, from, { periods: [...PETALS, 400, 400] });
    expect(costs[5]).toMatchObject({ extraSensors: 0, extraLength: 0 });
    // The gate would wait 120. Two sensors, 195 apart, bring that to 90.
    expect(costs[6]).toMatchObject({ extraSensors: 1, extraLength: 30 });
  });

  it('is feasible and within its bound, and mostly the best of all schedules, under any rules', async () => {
    let [games, misses] = [0, 0];
    await check(
      fc.asyncProperty(patrolGames(), async ({ distances, rules }) => {
        const best = bestCoverageOfAll(distances, rules);
        const metric = matrixMetric(distances);
        const plan = await planned(metric, rules).catch((error) =>
          error instanceof InfeasibleError ? undefined : Promise.reject(error),
        );
        games++;
        if ((plan?.coveredWeight ?? -Infinity) < best) misses++;
        if (!plan) return;
        expect(plan.coveredWeight).toBeLessThanOrEqual(best);
        expect(plan.upperBound).toBeGreaterThanOrEqual(best);
      }),
      120,
    );
    // Schedules may also linger, and share a point between routes.
    expect(misses / games).toBeLessThan(0.06);
  });
});

describe('ways through third points', () => {
  it('go through the hub of a star', async () => {
    expect((await planned(star(41), { sensors: 1, speed: 1, period: 80 })).coveredCount).toBe(41);
    expect((await sizeFleet(star(41), { speed: 1, period: 80 })).sensors).toBe(1);
  });

  it('pay the dwell of each passing', async () => {
    const dwells = [1, ...Array(10).fill(0)];
    expect((await planned(star(11), { sensors: 1, speed: 1, period: 20, dwells })).coveredCount).toBe(7);
  });

  it('may keep the period of an urgent hub', async () => {
    const periods = [2, ...Array(10).fill(20)];
    expect((await planned(star(11), { sensors: 1, speed: 1, periods })).coveredCount).toBe(11);
  });

  it('avoid a hub whose period they cannot keep', async () => {
    const periods = [1, ...Array(10).fill(20)];
    expect((await planned(star(11), { sensors: 1, speed: 1, periods })).coveredCount).toBe(1);
  });

  it('are found in a large matrix too', async () => {
    const options = { sensors: 1, speed: 1, period: 798 };
    expect((await planned(star(400), options)).coveredCount).toBe(400);
  });
});

describe('among plans of equal weight', () => {
  const villages = globe(
    [48.2, 16.3],
    [48.205, 16.31],
    [48.21, 16.3],
    [48.205, 16.29],
    [48.25, 16.4],
    [48.255, 16.41],
  );

  it('one sensor does it, and three are spare', async () => {
    const plan = await planned(villages, { sensors: 4, speed: 20 / 3.6, period: 7200 });
    expect([plan.coveredCount, sensorsOf(plan)]).toEqual([6, 1]);
  });

  it('the fast sensor does it, and the slow ones are spare', async () => {
    const fleet = [
      { count: 3, speed: 1 },
      { count: 1, speed: 6 },
    ];
    const plan = await planned(villages, { fleet, period: 7200 });
    expect(plan.routes.map(({ sensors }) => sensors)).toEqual([[{ number: 4, offset: 0 }]]);
  });

  it('the lap round a ring is the ring, however much time there is to spare', async () => {
    const turns = Array.from({ length: 40 }, (_, i) => (2 * Math.PI * ((i * 17) % 40)) / 40);
    const ring = plane(...turns.map((turn) => [Math.cos(turn), Math.sin(turn)]));
    const { routes } = await planned(ring, { sensors: 3, speed: 1, period: 1000 });
    expect(routes.map(({ length }) => length)).toEqual([expect.closeTo(80 * Math.sin(Math.PI / 40), 9)]);
  });
});

describe('points left out', () => {
  const X = null;
  const metric = matrixMetric([
    [0, 4, 5, 50, X],
    [4, 0, 9, 50, X],
    [5, 9, 0, 50, X],
    [50, 50, 50, 0, X],
    [1, 1, 1, 1, 0],
  ]);
  const rules = { speed: 1, period: 10, bases: ['1'], endurance: 20, weights: [1, 2, 1, 1, 1] };

  it('each have a reason', async () => {
    const plan = await planned(metric, { ...rules, sensors: 1 });
    expect(whyUncovered(metric, plan, rules)).toEqual([
      null,
      null,
      'not-worth-it',
      'out-of-range',
      'cut-off',
    ]);
  });

  it('leave a fleet size for the rest', async () => {
    const { shortfall } = await sizeFleet(metric, rules).catch((error) => error);
    expect(shortfall).toMatchObject({ points: ['4', '5'], proven: true, withinRange: { sensors: 2 } });
    expect(shortfall.withinRange.curve.map(({ coveredWeight }) => coveredWeight)).toEqual([3, 4]);
    expect(verify(metric, shortfall.withinRange.plan, rules).ok).toBe(true);
  });
});
