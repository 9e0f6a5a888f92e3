import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { describe, expect, test } from 'vitest';
import { verify } from '../src/replay/verify.js';

/**
 * Two sensors share a 3-4-5 triangle from a base: 12 of travel, 3 of dwell and 5 of recharge make a lap of
 * 20, with 14 away from the base. A third is parked at a second base. Every rule is kept with nothing to spare.
 */
function patrol(scale = 1) {
  const corners = [
    [0, 0],
    [3, 0],
    [3, 4],
    [50, 50],
    [90, 90],
  ];
  const metric = planarMetric(corners.map(([x, y]) => ({ x: x * scale, y: y * scale })));
  const data = { ids: ['home', 'a', 'b', 'post', 'far'], weights: [1, 2, 3, 4, 5], required: ['a'] };
  const plan = {
    pointCount: 5,
    coveredCount: 4,
    coveredWeight: 10,
    upperBound: 10,
    settings: {
      fleet: [
        { count: 1, speed: 1 },
        { count: 2, speed: 2 },
      ],
      period: 10 * scale,
      dwell: scale,
      recharge: 5 * scale,
      endurance: 14 * scale,
      bases: ['home', 'post'],
      required: ['b'],
    },
    routes: [
      {
        stops: ['a', 'b', 'home'],
        length: 12 * scale,
        lapTime: 20 * scale,
        speed: 1,
        sensors: [
          { number: 1, offset: 0 },
          { number: 3, offset: 10 * scale },
        ],
      },
      { stops: ['post'], length: 0, lapTime: 0, speed: 2, sensors: [{ number: 2, offset: 0 }] },
    ],
  };
  return { metric, plan, data, settings: plan.settings, loop: plan.routes[0], parked: plan.routes[1] };
}

const HAIR = 1 + 1e-8;
const set = (part, key, value) => (it) => Object.assign(it[part], { [key]: value });
const nudge = (part, key, factor) => (it) => set(part, key, it[part][key] * factor)(it);
const sensor = (change) => (it) => Object.assign(it.loop.sensors[1], change(it.loop.sensors[1]));

const SPOILERS = [
  [/stops at "x", which is not/, set('loop', 'stops', ['a', 'x', 'home'])],
  [/route 2 has no stop/, set('parked', 'stops', [])],
  [/route 2 has no sensor/, set('parked', 'sensors', [])],
  [/point "a" on route 1 waits/, nudge('settings', 'period', 1 / HAIR)],
  [/point "a" on route 1 waits/, (it) => it.loop.sensors.pop()],
  [/point "a" on route 1 waits/, sensor(({ offset }) => ({ offset: offset * HAIR }))],
  [
    /point "b" on route 1 waits/,
    (it) => set('data', 'periods', [null, null, it.settings.period / HAIR, null, null])(it),
  ],
  [/point "post" on route 2 has no period/, set('settings', 'period', undefined)],
  [/length of route 1/, nudge('loop', 'length', HAIR)],
  [/length of route 1/, nudge('loop', 'length', 1 / HAIR)],
  [/lap time of route 1/, nudge('loop', 'lapTime', HAIR)],
  [/lap time of route 1/, set('data', 'dwells', [null, 0, null, null, null])],
  [/lap time of route 2/, set('parked', 'lapTime', 1e-300)],
  [/pointCount/, set('plan', 'pointCount', 4)],
  [/coveredCount/, set('plan', 'coveredCount', 5)],
  [/coveredWeight/, nudge('plan', 'coveredWeight', HAIR)],
  [/below the covered weight/, nudge('plan', 'upperBound', 1 / HAIR)],
  [/uses sensor 4/, sensor(() => ({ number: 4 }))],
  [/uses sensor 0/, sensor(() => ({ number: 0 }))],
  [/uses sensor 2.5/, sensor(() => ({ number: 2.5 }))],
  [/sensor 2 is used again on route 2/, sensor(() => ({ number: 2 }))],
  [/its sensor 1 has only 1/, nudge('loop', 'speed', HAIR)],
  [/"far" is required/, set('settings', 'required', ['far'])],
  [/"far" is required/, set('data', 'required', ['far'])],
  [/required point "x" is not among/, set('data', 'required', ['x'])],
  [/route 2 passes through no base/, set('settings', 'bases', ['home'])],
  [/base "x" is not among/, set('settings', 'bases', ['home', 'post', 'x'])],
  [/an endurance, but no base/, set('settings', 'bases', undefined)],
  [/route 1 is away from a base/, nudge('settings', 'endurance', 1 / HAIR)],
];

describe.each([1, 1e-12, 1e9])('at scale %d', (scale) => {
  test('a sound plan passes', () => {
    const { metric, plan, data } = patrol(scale);
    const result = verify(metric, plan, data);
    expect(result).toMatchObject({ ok: true, problems: [], coveredCount: 4, coveredWeight: 10 });
    expect(result.points.map(({ route }) => route)).toEqual([0, 0, 0, 1, null]);
  });

  test.each(SPOILERS)('a spoiled plan fails with %s', (message, spoil) => {
    const it = patrol(scale);
    spoil(it);
    const { ok, problems } = verify(it.metric, it.plan, it.data);
    expect(ok).toBe(false);
    expect(problems).toContainEqual(expect.stringMatching(message));
  });
});

function* numbersIn(object) {
  for (const [key, value] of Object.entries(object)) {
    if (typeof value === 'number') yield [object, key, value];
    else if (typeof value === 'object') yield* numbersIn(value);
  }
}

test.each([Number.NaN, Infinity, -Infinity, null])('%s in place of any number fails', (bad) => {
  const { metric, plan, data } = patrol();
  for (const [holder, key, value] of numbersIn(plan)) {
    holder[key] = bad;
    expect(verify(metric, plan, data).ok, key).toBe(false);
    holder[key] = value;
  }
});

function pair(there, back) {
  const route = { stops: ['1', '2'], length: 0, lapTime: 0, speed: 1, sensors: [{ number: 1, offset: 0 }] };
  const settings = { fleet: [{ count: 1, speed: 1 }], period: 1 };
  const plan = { pointCount: 2, coveredCount: 2, coveredWeight: 2, upperBound: 2, settings, routes: [route] };
  return verify(
    matrixMetric([
      [0, there],
      [back, 0],
    ]),
    plan,
  );
}

test('a loop of coincident points takes no time', () => {
  expect(pair(0, 0)).toMatchObject({ ok: true, points: [{ longestWait: 0 }, { longestWait: 0 }] });
});

test('the way back must exist', () => {
  expect(pair(0, null).problems).toContain('route 1 goes from "2" to "1", but there is no way');
});

test.each([
  { ids: ['a', 'b', 'c', 'a', 'e'] },
  { ids: ['a'] },
  { weights: [1, 1, -1, 1, 1] },
  { periods: [1, 1, Number.NaN, 1, 1] },
  { dwells: [1] },
])('bad point data is an input error: %j', (data) => {
  const { metric, plan } = patrol();
  expect(() => verify(metric, plan, data)).toThrow(InputError);
});
