import { InfeasibleError, planPatrol, shortestPeriod, sizeFleet } from '@sweepcover/bsc';
import { planarMetric } from '@sweepcover/graph-metric';
import { uniformPoints } from '@sweepcover/testkit';
import { expect, test } from 'vitest';
import { linearProver } from '../src/index.js';

const prover = linearProver();
const field = planarMetric(uniformPoints(12, 5, 100));
const battery = { speed: 1, dwell: 2, bases: ['1'], endurance: 260, recharge: 200 };

test('the limit on a fleet rises, and progress says so', async () => {
  const rules = { ...battery, period: 200 };
  const limits: number[] = [];
  const size = await sizeFleet(field, {
    ...rules,
    prover,
    onProgress: ({ lowerBound }) => limits.push(lowerBound),
  });
  expect(size.lowerBound).toBeGreaterThan((await sizeFleet(field, rules)).lowerBound);
  expect(limits.at(-1)).toBe(size.lowerBound);
});

test('the limit on a period rises', async () => {
  const rules = { ...battery, sensors: 4, method: 'search' } as const;
  const alone = await shortestPeriod(field, rules);
  const { period, lowerBound } = await shortestPeriod(field, { ...rules, prover });
  expect(lowerBound).toBeGreaterThan(1.1 * alone.lowerBound);
  expect(lowerBound).toBeLessThanOrEqual(period as number);
});

test.each([1, 0.6])(
  'prove ends when the period of a lone sensor for %s of the points is proven',
  async (cover) => {
    const rules = { sensors: 1, speed: 1, cover, timeLimit: 3600 };
    const { period, lowerBound, plan } = await shortestPeriod(field, { ...rules, prover, prove: true });
    expect(lowerBound / (period as number)).toBeCloseTo(1, 5);
    expect(plan.cutShort).toBe(false);
  },
);

test('prove ends when the fleet is proven, and still draws the curve', async () => {
  const size = await sizeFleet(field, { speed: 1, period: 1000, prover, prove: true, timeLimit: 3600 });
  expect(size).toMatchObject({
    sensors: 1,
    lowerBound: 1,
    curve: [{ sensors: 1 }],
    plan: { cutShort: false },
  });
});

test('required points that the forest cannot rule out are proven impossible', async () => {
  const line = planarMetric([0, 1, 2, 3, 4, 5, 6, 7].map((x) => ({ x, y: 0 })));
  const rules = { sensors: 1, speed: 1, period: 13, required: ['1', '2', '3', '4', '5', '6', '7', '8'] };
  const proven = (options: object) =>
    planPatrol(line, { ...rules, ...options }).catch(
      (error) => error instanceof InfeasibleError && error.shortfall.proven,
    );
  expect([await proven({}), await proven({ prover })]).toEqual([false, true]);
});
