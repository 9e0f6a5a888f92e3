import { matrixMetric } from '@sweepcover/graph-metric';
import { expect, test } from 'vitest';
import { replay } from '../src/replay/replay.js';
import { verify } from '../src/replay/verify.js';

const metric = matrixMetric([
  [0, 500],
  [8, 0],
]);
const aircraft = { acceleration: 2, climb: 3, descent: 1.5, altitude: 30, topSpeed: 10 };

/**
 * 60 s on the pad, 10 s up, 50 s and 5 s of braking out, a hold of 2 s, 4 s back, as 8 m never reach full speed, and
 * 20 s down. That is 91 s of the 91 that the reserve leaves, in a lap of 151 s.
 */
function flight(settings = {}, lapTime = 151) {
  const battery = { bases: ['1'], recharge: 58.5, endurance: 182, reserve: 0.5 };
  return {
    pointCount: 2,
    coveredCount: 2,
    coveredWeight: 2,
    upperBound: 2,
    settings: {
      fleet: [{ count: 1, speed: 10 }],
      period: 75.5,
      periodFactor: 2,
      dwell: 1.5,
      aircraft,
      ...battery,
      ...settings,
    },
    routes: [{ stops: ['1', '2'], length: 508, lapTime, speed: 10, sensors: [{ number: 1, offset: 0 }] }],
  };
}
const AIRBORNE = { endurance: undefined, reserve: undefined, recharge: 0 };
const problemsOf = (...args) => verify(metric, flight(...args)).problems;

test('a lap counts the climb, braking, whole seconds of holding and the descent', () => {
  expect(problemsOf()).toEqual([]);
  const motion = replay(metric, flight());
  expect(motion.lap(0)).toEqual({ arrivals: [0, 125], departures: [60, 127], lapTime: 151 });
  expect(() => motion.lap(1)).toThrow('route');
  const at = (time) => Object.values(motion.position(0, 0, time));
  expect([70, 97.5, 127, 129, 140].map(at)).toEqual([
    [0, 0, 0],
    [0, 1, 0.5],
    [1, 1, 0],
    [1, 0, 0.5],
    [1, 0, 1],
  ]);
});

test('an aircraft lands only for a battery, and needs its altitude only then', () => {
  const low = { aircraft: { acceleration: 2, climb: 3, descent: 1.5 } };
  expect(problemsOf(AIRBORNE, 63)).toEqual([]);
  expect(problemsOf({ ...AIRBORNE, ...low, dwell: 0 }, 61)).toEqual([]);
  expect(problemsOf({ ...AIRBORNE, recharge: 58.5 })).toEqual([]);
  expect(problemsOf({ recharge: 0 }, 92.5)).toEqual([]);
  expect(problemsOf(low)[0]).toBe(
    "the aircraft's altitude must be a finite number above 0, but is undefined",
  );
});

test('each corner of a way is a stop of a second, and a stretch of no length is no corner', () => {
  const lapOf = (lengths) => replay(metric, flight(AIRBORNE), { stretches: () => lengths }).lap(0).lapTime;
  expect([lapOf([100, 0, 100]), lapOf([0])]).toEqual([2 * (2 + 15 + 1 + 15), 4]);
  expect(() => replay(metric, flight(), { stretches: [] })).toThrow('stretches must be a function');
});

test('a parked aircraft has a lap of no time', () => {
  const plan = flight();
  plan.routes[0].stops = ['1'];
  expect(replay(metric, plan).lap(0)).toEqual({ arrivals: [0], departures: [0], lapTime: 0 });
});

test.each([
  [{ endurance: 180 }, /away from a base for 91, but the endurance is 180, less a reserve of 90$/],
  [{ endurance: 90, reserve: 0 }, /the endurance is 90$/],
  [{ reserve: 1 }, /reserve must be from 0 up to 1/],
  [{ reserve: -0.1 }, /reserve must be from 0 up to 1/],
  [{ endurance: undefined }, /a reserve, but no endurance/],
  [{ periodFactor: 1.99 }, /waits 151, but its period is 150.245/],
  [{ aircraft: { ...aircraft, topSpeed: 9 } }, /has speed 10, but the top speed is 9/],
  [{ aircraft: { ...aircraft, climb: 0 } }, /climb must be a finite number above 0/],
  [{ aircraft: { ...aircraft, descent: Infinity } }, /descent must be a finite number above 0/],
  [{ ...AIRBORNE, aircraft: { ...aircraft, acceleration: undefined } }, /acceleration must be/],
])('%j fails', (settings, problem) => {
  expect(problemsOf(settings)[0]).toMatch(problem);
});
