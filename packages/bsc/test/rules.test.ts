import { matrixMetric, planarMetric } from '@sweepcover/graph-metric';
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
import { InfeasibleError, planPatrol, sizeFleet, verify } from '../src/index.js';
import { expectFeasible } from './oracle.js';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const line = (...xs) => planarMetric(xs.map((x) => ({ x, y: 0 })));

/** A metric with any mix of the rules. */
const mixes = (source) =>
  source.chain(({ metric, weights, scale }) => {
    const each = (item) => fc.array(item, { minLength: metric.size, maxLength: metric.size });
    const ids = fc.array(fc.integer({ min: 1, max: metric.size }).map(String), {
      minLength: 1,
      maxLength: 3,
    });
    const group = fc.record({
      count: fc.integer({ min: 1, max: 3 }),
      speed: fc.constantFrom(scale, 2 * scale, 0.7 * scale),
    });
    const battery = fc.record({
      bases: ids,
      endurance: maybe(fc.constantFrom(15, 60, 110, 250)),
      recharge: maybe(fc.constantFrom(0, 5, 80)),
    });
    return fc
      .tuple(
        fc.record({
          fleet: fc.array(group, { minLength: 1, maxLength: 2 }),
          period: fc.constantFrom(10, 40, 100, 300),
          periods: maybe(each(fc.constantFrom(null, null, 20, 70, 500))),
          dwell: maybe(fc.constantFrom(1, 8, 50)),
          dwells: maybe(each(fc.constantFrom(null, 0, 3, 30))),
          required: maybe(ids),
          method: fc.constantFrom('search', 'search', 'certified'),
        }),
        maybe(battery),
      )
      .map(([rules, base]) => ({ metric, options: { ...rules, ...base, weights } }));
  });
const small = fc
  .oneof(instances(), instances(), wildInstances())
  .map((instance) => ({ ...instance, metric: matrixMetric(instance.distances) }));
const larger = fc.nat().map((seed) => ({
  metric: planarMetric((seed % 2 ? clusteredPoints : uniformPoints)(60, seed, 100)),
  scale: 1,
}));

/** The plan, or the shortfall if there is none. */
const attempt = (metric, options) =>
  planPatrol(metric, options).catch((error) =>
    error instanceof InfeasibleError ? error.shortfall : Promise.reject(error),
  );

describe('any mix of rules', () => {
  it.each([
    ['small', small, 400],
    ['larger', larger, 40],
  ])('gives a feasible plan, or a fleet that does, on %s instances', async (_, source, runs) => {
    await check(
      fc.asyncProperty(mixes(source), async ({ metric, options }) => {
        const outcome = await attempt(metric, options);
        if (outcome.routes) return expectFeasible(metric, outcome, options);
        expect(outcome.points.length).toBeGreaterThan(0);
        expect(options.required).toEqual(expect.arrayContaining(outcome.points));
        if (!outcome.fleet) return;
        const enlarged = { ...options, fleet: outcome.fleet, method: 'certified' };
        expectFeasible(metric, await planPatrol(metric, enlarged), enlarged);
      }),
      runs,
    );
  });

  it('fails verify once a sensor is dropped, a leg is too long or the base is skipped', async () => {
    const spoiled = { sensor: 0, leg: 0, base: 0 };
    await check(
      fc.asyncProperty(mixes(larger), async ({ metric, options }) => {
        const plan = await attempt(metric, { ...options, method: 'certified' });
        const route = plan.routes?.[0];
        fc.pre(route?.stops.length > 2);
        const expectFailure = (kind, change, on = metric) => {
          spoiled[kind]++;
          expect(
            verify(on, { ...plan, routes: plan.routes.with(0, { ...route, ...change }) }, options).ok,
          ).toBe(false);
        };
        expect(verify(metric, plan, options).ok).toBe(true);
        expectFailure('sensor', { sensors: route.sensors.slice(1) });
        const rows = Array.from({ length: 60 }, (_, i) =>
          Array.from({ length: 60 }, (_, j) => metric.distance(i, j)),
        );
        rows[route.stops[0] - 1][route.stops[1] - 1] += 1e4;
        expectFailure(
          'leg',
          { length: route.length + 1e4, lapTime: route.lapTime + 1e4 / route.speed },
          matrixMetric(rows),
        );
        if (options.bases)
          expectFailure('base', { stops: route.stops.filter((id) => !options.bases.includes(id)) });
      }),
      80,
    );
    expect(Math.min(...Object.values(spoiled))).toBeGreaterThan(10);
  });
});

describe('against brute force', () => {
  const problems = fc.tuple(
    instances({ minPoints: 4 }),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(20, 50, 120),
    fc.constantFrom(0, 4, 25),
  );

  it('dwell keeps the bound true, and the search at the optimum 99 times in 100', async () => {
    let misses = 0;
    await check(
      fc.asyncProperty(problems, async ([{ distances, weights, scale }, sensors, period, dwell]) => {
        const plan = await planPatrol(matrixMetric(distances), {
          weights,
          sensors,
          speed: scale,
          period,
          dwell,
        });
        const optimum = bestCoverageByTeams(distances, weights, {
          sensors,
          reach: scale * period * (1 + 1e-12),
          dwell: dwell * scale,
        });
        expect(plan.upperBound).toBeGreaterThanOrEqual(optimum * (1 - 1e-12));
        expect(plan.guarantee.established).toBe(dwell === 0);
        if (plan.coveredWeight < optimum * (1 - 1e-9)) misses++;
      }),
    );
    expect(misses).toBeLessThanOrEqual(2);
  });

  it('required points are covered whenever they can be', async () => {
    await check(
      fc.asyncProperty(problems, async ([{ distances, weights, scale }, sensors, period]) => {
        const wanted = weights.map((_, point) => (point < 4 ? 1 : 0));
        const possible =
          bestCoverageByTeams(distances, wanted, { sensors, reach: scale * period * (1 + 1e-12) }) === 4;
        const outcome = await attempt(matrixMetric(distances), {
          weights,
          sensors,
          speed: scale,
          period,
          required: ['1', '2', '3', '4'],
        });
        expect('routes' in outcome).toBe(possible);
      }),
    );
  });

  it('sizeFleet brackets the fewest team loops, with a curve that never falls', async () => {
    await check(
      fc.asyncProperty(
        problems,
        fc.constantFrom(1, 0.9, 0.5),
        async ([{ distances, weights, scale }, , period], cover) => {
          const metric = matrixMetric(distances);
          const options = { weights, speed: scale, period, cover };
          const { sensors, lowerBound, curve, plan } = await sizeFleet(metric, options);
          const best = (count) =>
            bestCoverageByTeams(distances, weights, { sensors: count, reach: scale * period * (1 + 1e-12) });
          const target = cover * weights.reduce((sum, weight) => sum + weight, 0) * (1 - 1e-12);
          expectFeasible(metric, plan, { ...options, sensors });
          expect(verify(metric, plan, options).ok).toBe(true);
          expect(plan.coveredWeight).toBeGreaterThanOrEqual(target);
          expect(lowerBound).toBeLessThanOrEqual(sensors);
          if (sensors > 1) expect(best(sensors - 1)).toBeLessThan(target);
          expect(curve.map((point) => point.sensors)).toEqual(
            Array.from({ length: sensors }, (_, i) => i + 1),
          );
          curve.forEach((point, i) => {
            expect(point.coveredWeight).toBeGreaterThanOrEqual(curve[i - 1]?.coveredWeight ?? 0);
            expect(point.upperBound).toBeGreaterThanOrEqual(best(point.sensors) * (1 - 1e-12));
          });
        },
      ),
      100,
    );
  });
});

describe('worked cases', () => {
  it('a parked sensor may dwell for longer than the period', async () => {
    const plan = await planPatrol(line(0, 1, 2), { sensors: 2, speed: 1, period: 10, dwell: 60 });
    expect(plan.routes.map((route) => [route.stops.length, route.lapTime])).toEqual([
      [1, 0],
      [1, 0],
    ]);
  });

  it('one sensor makes two trips from its base', async () => {
    const plan = await planPatrol(line(0, -10, 10), {
      sensors: 1,
      speed: 1,
      period: 50,
      bases: ['1'],
      endurance: 20,
      recharge: 5,
    });
    expect([plan.coveredCount, plan.routes[0].stops.length, plan.routes[0].lapTime]).toEqual([3, 4, 50]);
  });

  it('recharging calls for a relief sensor', async () => {
    const options = { speed: 1, period: 25, bases: ['1'], endurance: 20 };
    expect((await sizeFleet(line(0, 10), options)).sensors).toBe(1);
    expect((await sizeFleet(line(0, 10), { ...options, recharge: 20 })).sensors).toBe(2);
  });

  it('the bound allows for two sensors that relieve each other far from their base', async () => {
    const metric = line(0, 100, 101);
    const plan = await planPatrol(metric, {
      sensors: 2,
      speed: 1,
      period: 10,
      periods: [1000, null, null],
      bases: ['1'],
    });
    const stops = ['1', ...Array(150).fill(['2', '3']).flat()];
    const sensors = [
      { number: 1, offset: 0 },
      { number: 2, offset: 250 },
    ];
    const relay = {
      ...plan,
      coveredCount: 3,
      coveredWeight: 3,
      routes: [{ stops, length: 500, lapTime: 500, speed: 1, sensors }],
    };
    expect(verify(metric, relay, { periods: [1000, null, null] }).problems).toEqual([]);
  });

  it('one sensor hops from base to base', async () => {
    const options = { sensors: 1, speed: 1, period: 200, bases: ['2', '3', '4'], endurance: 25 };
    expect((await planPatrol(line(-10, 0, 22, 44, 54), options)).coveredCount).toBe(5);
  });

  it('the fast sensor takes the long loop, and the urgent pair gets its own', async () => {
    const fleet = [
      { count: 1, speed: 1 },
      { count: 1, speed: 10 },
    ];
    const plan = await planPatrol(line(0, 1, 500, 550, 600), {
      fleet,
      period: 20,
      periods: [2, 2, null, null, null],
    });
    expect(plan.routes.map((route) => [route.stops.length, route.sensors[0].number])).toEqual([
      [3, 2],
      [2, 1],
    ]);
  });

  it('no fleet serves a required point from which there is no way to a base', async () => {
    const oneWay = matrixMetric([
      [0, 1],
      [Infinity, 0],
    ]);
    const options = { sensors: 2, speed: 1, period: 10, bases: ['1'], required: ['2'] };
    expect(await attempt(oneWay, options)).toEqual({ points: ['2'], proven: true });
  });

  it('names the required points, the proof and a fleet that would do', async () => {
    const options = { sensors: 1, speed: 1, period: 10, required: ['1', '2', '3'] };
    await expect(planPatrol(line(0, 100, 200), options)).rejects.toThrow(
      /^proven impossible.*left uncovered; a fleet of 3 sensors would do/,
    );
    await expect(planPatrol(line(0, 100, 1), { ...options, bases: ['1'], endurance: 9 })).rejects.toThrow(
      /any number of sensors: the required point "2" is too far/,
    );
    await expect(
      sizeFleet(line(0, 100, 1), { speed: 1, period: 10, bases: ['1'], endurance: 9 }),
    ).rejects.toThrow(/66.6% of the weight/);
  });
});
