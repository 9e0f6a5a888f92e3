import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { bestCoverageOfAll, check, patrolGames } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InfeasibleError, shortestPeriod, verify } from '../src/index.js';
import { expectFeasible } from './oracle.js';

const plane = (...points) => planarMetric(points.map(([x, y]) => ({ x, y })));
const SQUARE = [
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
];
const grid = (side) =>
  plane(
    ...Array.from({ length: side * side }, (_, i) => [
      ((i * 37) % (side * side)) % side,
      Math.floor(((i * 37) % (side * side)) / side),
    ]),
  );

async function answered(metric, options) {
  const answer = await shortestPeriod(metric, options);
  const { period, periodFactor } = answer.plan.settings;
  expectFeasible(metric, answer.plan, { ...options, period, periodFactor });
  expect(verify(metric, JSON.parse(JSON.stringify(answer.plan)), options).ok).toBe(true);
  expect(answer.lowerBound).toBeLessThanOrEqual(answer.period ?? answer.factor);
  return answer;
}

it('finds the shortest tour of a grid, and shares it among a team', async () => {
  const one = await answered(grid(8), { sensors: 1, speed: 2 });
  expect(one).toMatchObject({ period: 32, plan: { coveredCount: 64, settings: { period: 32 } } });
  expect(one).not.toHaveProperty('factor');
  expect(one.lowerBound).toBeGreaterThan(0.9 * 32);
  expect((await answered(grid(8), { sensors: 5, speed: 2 })).period).toBeLessThanOrEqual(6.4 + 1e-9);
});

it('gives each cluster its own sensor', async () => {
  const metric = plane(...SQUARE, ...SQUARE.map(([x, y]) => [x + 1000, y]));
  expect((await answered(metric, { sensors: 2, speed: 1 })).period).toBe(40);
});

it('leaves out the far point when a share will do, unless it is required', async () => {
  const metric = plane(...SQUARE, [0, 500]);
  const options = { sensors: 1, speed: 1, cover: 0.8 };
  expect((await answered(metric, options)).period).toBeCloseTo(40, 9);
  expect((await answered(metric, { ...options, required: ['5'] })).period).toBeGreaterThan(980);
});

it('finds the factor on periods of their own, and on the period of the rest', async () => {
  const flower = plane([0, 0], [0, 45], [45, 0], [0, -45], [-45, 0]);
  const answer = await answered(flower, {
    sensors: 1,
    speed: 1,
    period: 400,
    periods: [100, null, null, null, null],
  });
  expect(answer).not.toHaveProperty('period');
  expect(answer.plan.settings).toMatchObject({ period: 400, periodFactor: answer.factor });
  expect(answer.factor).toBeCloseTo(0.9, 9);
  const stricter = { ...answer.plan, settings: { ...answer.plan.settings, periodFactor: 0.89 } };
  expect(verify(flower, stricter, { periods: [100, null, null, null, null] }).ok).toBe(false);
});

it('counts the recharging between sorties', async () => {
  const options = { sensors: 1, speed: 1, bases: ['1'], endurance: 20, recharge: 5 };
  expect((await answered(plane([0, 0], [-10, 0], [10, 0]), options)).period).toBe(50);
});

it('is 0 when a sensor can park at every point', async () => {
  expect(await answered(plane(...SQUARE), { sensors: 4, speed: 1 })).toMatchObject({
    period: 0,
    lowerBound: 0,
  });
});

it('works by the certified method too', async () => {
  const { period } = await answered(plane(...SQUARE), { sensors: 1, speed: 1, method: 'certified' });
  expect(period).toBeGreaterThanOrEqual(40);
  expect(period).toBeLessThanOrEqual(60);
});

it('has a plan with no time at all, and says that it was cut short', async () => {
  const { plan } = await answered(grid(8), { sensors: 2, speed: 1, timeLimit: 0 });
  expect(plan).toMatchObject({ coveredCount: 64, cutShort: 'time-limit' });
});

it('says when no period will do', async () => {
  const options = { sensors: 1, speed: 1 };
  await expect(shortestPeriod(plane(...SQUARE), { ...options, bases: ['1'], endurance: 25 })).rejects.toThrow(
    'the point "3" is too far from every base',
  );
  await expect(
    shortestPeriod(
      matrixMetric([
        [0, 1],
        [null, 0],
      ]),
      options,
    ),
  ).rejects.toThrow(InfeasibleError);
  await expect(shortestPeriod(plane(...SQUARE), { ...options, cover: 90 })).rejects.toThrow(InputError);
  await expect(shortestPeriod(plane(...SQUARE), { ...options, method: 'paper' })).rejects.toThrow(InputError);
});

it('never has a lower limit at which some schedule does it', async () => {
  let binding = 0;
  await check(
    fc.asyncProperty(patrolGames(), async ({ distances, rules }) => {
      const best = bestCoverageOfAll(distances, rules);
      const total = distances.reduce((sum, _, point) => sum + (rules.weights?.[point] ?? 1), 0);
      fc.pre(best > 0);
      const answer = await answered(matrixMetric(distances), { ...rules, cover: best / total }).catch(
        (error) => {
          if (!(error instanceof InfeasibleError) || error.shortfall.proven) throw error;
        },
      );
      if (!answer) return;
      // Some schedule covers this share at the very periods of the game.
      const limit = answer.lowerBound / ('factor' in answer ? 1 : rules.period);
      expect(limit).toBeLessThanOrEqual(1);
      expect(answer.plan.coveredWeight).toBeGreaterThanOrEqual(best * (1 - 1e-9));
      if (limit > 0.5) binding++;
    }),
    60,
  );
  expect(binding).toBeGreaterThan(3);
});
