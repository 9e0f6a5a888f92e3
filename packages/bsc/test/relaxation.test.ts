import { matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { check, patrolGames } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  flyingShare,
  patrolRelaxation,
  patrolSubject,
  unreachablePoints,
} from '../src/problem/relaxation.js';
import { Site } from '../src/problem/site.js';

const onLine = (xs, options?) =>
  planarMetric(
    xs.map((x) => ({ x, y: 0 })),
    options,
  );

test('the rules are relaxed to the longest period, the longest reach and the shortest dwell', () => {
  const rules = { periods: [10, 20, 50, 90], dwells: [3, 2, 4, 5], weights: [1, 1, 1, 0] };
  const site = new Site(onLine([0, 1, 2, 3]), rules);
  const { count, budget, weights, cost } = patrolRelaxation(site, [5, 3, 2], site.weights, [2]);
  expect({ count, budget, weights: [...weights] }).toEqual({ count: 3, budget: 200, weights: [1, 1, 0, 0] });
  expect([...site.weights]).toEqual(rules.weights);
  // The reach is 100, and each leg is 2 × 2 longer.
  expect(cost(46)).toBeCloseTo(100, 5);
  expect(cost(46)).toBeLessThan(100);
  expect([cost(96) < Infinity, cost(96.001)]).toEqual([true, Infinity]);
  expect(patrolRelaxation(site, [1, 1, 1, 1, 1], site.weights, [0, 1, 2])).toMatchObject({
    count: 4,
    budget: 50,
  });
  expect(patrolSubject(site, [1], site.weights, [2])).toMatchObject({
    periods: site.periods,
    unreachable: [2],
  });
});

test('recharging at the quickest base comes off the budget', () => {
  const rules = { period: 10, dwells: [9, 3, 1], bases: ['1', '2'], recharge: 7 };
  const site = (more) => new Site(onLine([0, 1, 2]), { ...rules, ...more });
  const { budget } = patrolRelaxation(site({ endurance: 30 }), [4], Float64Array.of(1, 1, 1), []);
  expect(budget).toBeGreaterThan(31);
  expect(budget).toBeCloseTo(31, 5);
  expect(flyingShare(site({}))).toBe(1);
  expect(flyingShare(site({ endurance: 30, recharge: 0, dwells: [0, 0, 0] }))).toBe(1);
});

test('a point is out of range exactly if its shortest round trip is too long', () => {
  check(
    fc.property(patrolGames({ oneSpeed: true }), fc.boolean(), ({ distances, rules }, alone) => {
      const site = new Site(matrixMetric(distances), rules);
      const ways = distances.map((row) => [...row]);
      for (const [via, onward] of ways.entries()) {
        for (const row of ways)
          for (const to of row.keys()) row[to] = Math.min(row[to], row[via] + onward[to]);
      }
      const beyond = [...ways.keys()].filter((point) => {
        if (site.bases.length === 0 || site.bases.includes(point)) return false;
        const out = Math.min(...site.bases.map((base) => ways[base][point]));
        const back = Math.min(...site.bases.map((base) => ways[point][base]));
        const trip = (out + back) / rules.speed + site.dwells[point];
        return trip === Infinity || trip > site.endurance || (alone && trip > site.periods[point]);
      });
      expect(unreachablePoints(site, rules.speed, alone)).toEqual(beyond);
    }),
    500,
  );
});

test('a chain of short legs is found where the direct way is long', () => {
  const order = [1, 0, 2, 4, 3];
  const rows = order.map((a) => order.map((b) => (Math.abs(a - b) === 1 ? 1 : 50 - 3 * (a + b))));
  const beyond = (endurance) =>
    unreachablePoints(new Site(matrixMetric(rows), { period: 9, bases: ['2'], endurance }), 1, false);
  expect([beyond(8), beyond(7)]).toEqual([[], [3]]);
});

test('a point with no way back is out of range, even with no battery', () => {
  const site = new Site(
    matrixMetric([
      [0, 1],
      [null, 0],
    ]),
    { period: 9, bases: ['1'] },
  );
  expect(unreachablePoints(site, 1, false)).toEqual([1]);
});

test('above 5,000 points none is ruled out where a detour can be shorter', () => {
  const beyond = (size, rounding) => {
    const metric = onLine([...Array(size).keys()], { rounding });
    return unreachablePoints(new Site(metric, { period: 9, bases: ['1'], endurance: 2 }), 1, false).length;
  };
  expect([beyond(5001, 'none'), beyond(5001, 'nearest'), beyond(50, 'nearest')]).toEqual([4999, 0, 48]);
});
