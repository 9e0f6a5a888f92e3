import { matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { forestBound } from '@sweepcover/mop/internal';
import { bestCoverageOfAll, check, patrolGames, uniformPoints } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planPatrol } from '../src/index.js';
import { periodBound } from '../src/problem/period-bounds.js';
import { patrolRelaxation } from '../src/problem/relaxation.js';
import { checkFleet, Site, speedsOf } from '../src/problem/site.js';

/** The same game on a line, where the triangle inequality holds by construction. */
const onLine = fc
  .tuple(patrolGames(), fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 5, maxLength: 5 }))
  .map(([{ distances, rules }, places]) => {
    const points = distances.map((_, point) => ({ x: 2 * places[point], y: 0 }));
    return { rules, points, distances: points.map((a) => points.map((b) => Math.abs(a.x - b.x))) };
  });

test('the charges for recharging and for shorter periods hold for all schedules', async () => {
  const lowered = { recharging: 0, periods: 0 };
  await check(
    fc.asyncProperty(fc.oneof(patrolGames(), onLine), async (game) => {
      const rules = { ...game.rules, required: undefined };
      const site = new Site(
        'points' in game ? planarMetric(game.points) : matrixMetric(game.distances),
        rules,
      );
      const { weights } = site;
      const speeds = speedsOf(checkFleet(rules));
      const relaxation = patrolRelaxation(site, speeds, weights, []);
      const forest = await forestBound(site.metric, relaxation, new Clock());
      const bound = await periodBound({ site, speeds, weights }, forest, -Infinity, new Clock());
      expect(bound).toBeGreaterThanOrEqual(
        bestCoverageOfAll(game.distances, { ...rules, stopsAnywhere: true }),
      );
      if (bound < forest) lowered.periods++;
      if (relaxation.budget < speeds[0] * Math.min(...site.periods)) lowered.recharging++;
    }),
    300,
  );
  expect(Math.min(lowered.periods, lowered.recharging)).toBeGreaterThan(5);
});

const field = planarMetric(uniformPoints(200, 1, 100));
const boundOf = async (rules: object) =>
  (await planPatrol(field, { sensors: 2, speed: 1, period: 300, method: 'certified', ...rules })).upperBound;

test('recharging for as long as a flight lasts about halves the bound', async () => {
  const battery = { bases: ['1'], endurance: 300 };
  expect(await boundOf({ ...battery, recharge: 300 })).toBeLessThan(0.65 * (await boundOf(battery)));
});

test('one point with a long period does not lend it to the rest', async () => {
  const periods = Array.from({ length: 200 }, (_, point) => (point === 0 ? 1e6 : null));
  expect(await boundOf({ periods })).toBeLessThanOrEqual((await boundOf({})) + 2);
});
