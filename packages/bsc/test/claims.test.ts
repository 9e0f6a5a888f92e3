// Whatever is said to be proven is judged by the best of all schedules, and must not rest on the search.
import { bestCoverageOfAll, check, fewestSensorsOfAll, patrolGames } from '@sweepcover/testkit';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import {
  InfeasibleError,
  matrixMetric,
  planarMetric,
  planPatrol,
  shortestPeriod,
  sizeFleet,
} from '../src/index.js';
import { Incumbent } from '../src/solve/incumbent.js';

const onLine = (...xs) => planarMetric(xs.map((x) => ({ x, y: 0 })));

const orShortfall = (error) => {
  if (!(error instanceof InfeasibleError)) throw error;
  return error.shortfall;
};

test('no plan is above the best of all schedules, and no bound below it', async () => {
  await check(
    fc.asyncProperty(patrolGames(), async ({ distances, rules: { required, ...rules } }) => {
      const best = bestCoverageOfAll(distances, rules);
      const plan = await planPatrol(matrixMetric(distances), { ...rules, method: 'certified' });
      expect(plan.coveredWeight).toBeLessThanOrEqual(best);
      expect(plan.upperBound).toBeGreaterThanOrEqual(best);
    }),
  );
});

test('a dwell counts once against the endurance', async () => {
  const rules = { sensors: 1, speed: 1, period: 99, bases: ['1'], dwell: 5 };
  const reached = await planPatrol(onLine(0, 10), { ...rules, endurance: 25, required: ['2'] });
  const missed = await planPatrol(onLine(0, 10), { ...rules, endurance: 24.99 });
  expect([reached.coveredCount, reached.upperBound, missed.upperBound]).toEqual([2, 2, 1]);
});

test('the lower limit of a period comes from the bound, where the search finds no plan below 20', async () => {
  const { offer } = Incumbent.prototype;
  const spy = vi.spyOn(Incumbent.prototype, 'offer').mockImplementation(function (candidate) {
    const slow = candidate.routes().every(({ stops }) => stops.length === 1);
    if (slow || this.site.periods[0] >= 20) offer.call(this, candidate);
  });
  const options = { sensors: 1, speed: 1, cover: 0.5, method: 'certified' };
  const { period, lowerBound } = await shortestPeriod(onLine(0, 1, 8, 9.5), options).finally(() =>
    spy.mockRestore(),
  );
  expect(lowerBound).toBeGreaterThan(1.5);
  expect(lowerBound).toBeLessThanOrEqual(2);
  expect(period).toBeGreaterThan(2);
});

describe('with a search that finds nothing but parked sensors', () => {
  beforeEach(() => {
    const { offer } = Incumbent.prototype;
    vi.spyOn(Incumbent.prototype, 'offer').mockImplementation(function (candidate) {
      if (candidate.routes().every(({ stops }) => stops.length === 1)) offer.call(this, candidate);
    });
  });
  afterEach(() => vi.restoreAllMocks());

  const quick = { speed: 1, period: 2, method: 'certified' };

  test('required points are "proven impossible" only if they are', async () => {
    const options = { ...quick, sensors: 1, required: ['1', '2'] };
    await expect(planPatrol(onLine(0, 1), options)).rejects.toMatchObject({
      message: expect.stringMatching(/^not found, though not proven impossible/),
      shortfall: { proven: false, fleet: [{ count: 2, speed: 1 }] },
    });
    await expect(planPatrol(onLine(0, 3), options)).rejects.toMatchObject({
      message: expect.stringMatching(/^proven impossible/),
      shortfall: { proven: true },
    });
  });

  test('the lower limit of a fleet comes from the bound', async () => {
    const size = await sizeFleet(onLine(0, 1, 10, 11, 20, 21), quick);
    expect([size.sensors, size.lowerBound]).toEqual([6, 3]);
  });

  test('no ratio is claimed that the plan does not show', async () => {
    const plan = await planPatrol(onLine(...Array(40).keys()), { ...quick, sensors: 1, period: 78 });
    expect(plan.coveredCount).toBeLessThanOrEqual(1);
    expect([plan.upperBound, plan.guarantee.established]).toEqual([40, false]);
  });

  // A sensor cannot park away from a base, so with bases no fleet would do, and all sizes would be tried.
  const games = patrolGames({ oneSpeed: true, maxPoints: 4 }).filter(({ rules }) => !rules.bases);

  test('no required points that some schedule covers are "proven impossible"', async () => {
    const verdicts = new Set();
    await check(
      fc.asyncProperty(games, async ({ distances, rules }) => {
        const all = { ...rules, required: distances.map((_, point) => String(point + 1)) };
        const { proven } = await planPatrol(matrixMetric(distances), { ...all, method: 'certified' }).catch(
          orShortfall,
        );
        const possible = bestCoverageOfAll(distances, all) >= 0;
        if (possible) expect(proven).not.toBe(true);
        verdicts.add(`${possible} ${proven}`);
      }),
      30,
    );
    expect([...verdicts]).toEqual(expect.arrayContaining(['true false', 'false true']));
  });

  test('no lower limit is above the fewest sensors of any schedule', async () => {
    let fellShort = 0;
    await check(
      fc.asyncProperty(
        games,
        fc.constantFrom(0.5, 1),
        async ({ distances, rules: { sensors, ...rules } }, cover) => {
          const weight = cover * (rules.weights?.reduce((a, b) => a + b) ?? distances.length);
          const fewest = fewestSensorsOfAll(distances, rules, { most: 4, weight });
          const size = await sizeFleet(matrixMetric(distances), { ...rules, cover, method: 'certified' });
          expect(size.lowerBound).toBeLessThanOrEqual(fewest);
          expect(size.sensors).toBeGreaterThanOrEqual(fewest);
          if (size.sensors > fewest) fellShort++;
        },
      ),
      30,
    );
    expect(fellShort).toBeGreaterThan(0);
  });
});
