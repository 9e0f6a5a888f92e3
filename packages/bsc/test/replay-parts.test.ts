import { matrixMetric } from '@sweepcover/graph-metric';
import { seededRandom } from '@sweepcover/testkit';
import { expect, test } from 'vitest';
import { firstAbove, wrap } from '../src/replay/cycle.js';
import { Findings } from '../src/replay/findings.js';
import { pointFinder } from '../src/replay/ids.js';
import { replay } from '../src/replay/replay.js';
import { Rhythm } from '../src/replay/rhythm.js';
import { verify } from '../src/replay/verify.js';

test('times wrap into a cycle, even from just below 0', () => {
  expect([-1e-30, -1, 0, 0.1, 10].map((time) => wrap(time, 10))).toEqual([0, 9, 0, 0.1, 0]);
  expect([0, 1, 2, 3].map((limit) => firstAbove(Float64Array.of(1, 2, 2), limit))).toEqual([0, 1, 3, 3]);
});

test('past the first hundred, problems are only counted', () => {
  const findings = new Findings();
  for (let i = 0; i < 100; i++) findings.add(`problem ${i}`);
  expect(findings.lines()).toHaveLength(100);
  findings.add('one more');
  expect(findings.lines().slice(99)).toEqual(['problem 99', 'and 1 more']);
});

test('a point is found by its very id, and by nothing else', () => {
  expect(['1', '3', '0', '4', '01', '1.0', '-1', 1].map(pointFinder(3, undefined))).toEqual([
    0, 2, -1, -1, -1, -1, -1, -1,
  ]);
  const ids = Array.from({ length: 63 }, (_, i) => `p${i}`);
  const find = pointFinder(63, ids);
  expect([...ids, 'p63', '', null].map(find)).toEqual([...ids.keys(), -1, -1, -1]);
  expect(() => pointFinder(2, ['a', 7])).toThrow('ids[1] must be a string');
  expect(() => pointFinder(2, ['a', 'a'])).toThrow('ids[1] must be unlike');
  expect(() => pointFinder(1, ['a', 'b'])).toThrow('ids.length');
});

test('the longest wait under an uneven team is the longest gap between all its visits', () => {
  const random = seededRandom(1);
  const upTo = (most) => Math.floor(most * random());
  for (let run = 0; run < 300; run++) {
    const size = 1 + upTo(run % 3 === 0 ? 80 : 6);
    const lap = 20 * size;
    const spread = [0, 3, lap][upTo(3)];
    const offsets = Float64Array.from({ length: size }, (_, i) => 20 * i + upTo(spread) - 7);
    const arrivals = Array.from({ length: 1 + upTo(4) }, () => upTo(lap)).sort((a, b) => a - b);
    const visits = arrivals
      .flatMap((at) => [...offsets].map((offset) => (at - offset + 3 * lap) % lap))
      .sort((a, b) => a - b);
    const gaps = visits.map((time, i) => (visits[i + 1] ?? visits[0] + lap) - time);
    expect(new Rhythm(lap, offsets).longestWait(arrivals)).toBe(Math.max(...gaps));
  }
});

test('a team in close order is not taken for an even one', () => {
  expect(new Rhythm(4, Float64Array.of(0, -0.5)).longestWait([0])).toBe(3.5);
});

test('a visit that rounding puts just after a moment counts at that moment', () => {
  const rhythm = new Rhythm(
    200,
    Float64Array.from({ length: 20 }, (_, i) => 10 * i),
  );
  expect([rhythm.since(3, 3 - 1e-12), rhythm.first(10 - 1e-12)]).toEqual([0, 0]);
  expect([rhythm.since(3, 3 - 1e-8), rhythm.first(10 - 1e-8)].map(Math.round)).toEqual([10, 10]);
});

const metric = matrixMetric([
  [0, 4],
  [4, 0],
]);
const pair = [0, 4].map((offset, i) => ({ number: i + 1, offset }));

function shuttle(route = {}, fleet = [{ count: 2, speed: 1 }]) {
  const routes = [{ stops: ['1', '2'], length: 8, lapTime: 8, speed: 1, sensors: pair, ...route }];
  return {
    pointCount: 2,
    coveredCount: 2,
    coveredWeight: 2,
    upperBound: 2,
    settings: { fleet, period: 4 },
    routes,
  };
}

test('offsets count on the lap as it is stated, if that is right but for rounding', () => {
  const waitAt = (lapTime) => {
    const sensors = [pair[0], { number: 2, offset: lapTime / 2 }];
    return verify(metric, shuttle({ lapTime, sensors })).points[0].longestWait;
  };
  expect(waitAt(8 * (1 + 9e-10))).toBeCloseTo(4, 12);
  expect(waitAt(10)).toBe(5);
});

test.each([
  [{ speed: 0 }, undefined, 'the speed of route 1 must be a finite number above 0, but is 0'],
  [{ speed: -1 }, undefined, 'the speed of route 1 must be a finite number above 0, but is -1'],
  [
    { speed: 1e-310 },
    undefined,
    'the lap time of route 1 must be a finite number of at least 0, but is Infinity',
  ],
  [
    { sensors: [{ number: 1, offset: Number.NaN }] },
    undefined,
    'the offset of sensor 1 must be a finite number, but is NaN',
  ],
  [{ stops: ['2', '3'] }, undefined, 'route 1 stops at "3", which is not among the points'],
  [{ stops: [] }, undefined, 'route 1 has no stop'],
  [
    {},
    [
      { count: 2, speed: 1 },
      { count: -1, speed: 1 },
    ],
    'a count in the fleet must be a whole number of at least 0, but is -1',
  ],
  [{}, [{ count: 1.5, speed: 1 }], 'a count in the fleet must be a whole number of at least 0, but is 1.5'],
  [
    {},
    [
      { count: 2, speed: 1 },
      { count: 0, speed: 1 },
    ],
    undefined,
  ],
])('a route with %j in a fleet of %j has its one problem named', (route, fleet, problem) => {
  const { problems } = verify(metric, shuttle(route, fleet));
  expect(problems.filter((line) => !line.startsWith('covered'))).toEqual(problem ? [problem] : []);
});

test('of routes that serve a point equally well the first is named, and a setting below 0 is a problem', () => {
  const plan = shuttle();
  expect(verify(metric, { ...plan, routes: [...plan.routes, ...plan.routes] }).points[0].route).toBe(0);
  const { problems } = verify(metric, { ...plan, settings: { ...plan.settings, recharge: -1 } });
  expect(problems).toEqual(['the recharge must be a finite number of at least 0, but is -1']);
});

test('the replay names a bad argument', () => {
  const motion = replay(metric, shuttle());
  expect(() => motion.position(1, 0, 0)).toThrow('route must be a whole number from 0 to 0');
  expect(() => motion.position(0, 2, 0)).toThrow('sensor must be a whole number from 0 to 1');
  expect(() => replay(metric, shuttle({ stops: [] }))).toThrow(
    expect.objectContaining({ location: { option: 'plan' } }),
  );
  expect(() => replay(metric, shuttle(), { stretch: [] })).toThrow('"stretches"?');
});
