import { replay } from '@sweepcover/bsc';
import { InputError } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportPlan } from '../../src/index.js';
import { metresBetween, oneWayBlock, pathsOn, patrols, placesAt, planOn } from './patrols.js';

const missionsOf = (plan, places, options = {}) =>
  exportPlan('plan', plan, places, { altitude: 40, ...options }).files.map(
    ({ text }) => JSON.parse(text).mission,
  );
const CLEARS = expect.stringContaining('an upload clears');
const placeOf = ({ params }) => [params[5], params[4]];

/** Runs a mission as an autopilot would: when and where it leaves each waypoint. */
function fly({ items }) {
  const departures = [];
  let [time, speed, jumps, at] = [0, Number.NaN, 0, placeOf(items[0])];
  for (let next = 1; items[next].command !== 20; next++) {
    const { command, params } = items[next];
    if (command === 178) speed = params[1];
    if (command === 177 && jumps++ < params[1])
      next = items.findIndex(({ doJumpId }) => doJumpId === params[0]) - 1;
    if (command !== 16) continue;
    time += metresBetween(at, [params[5], params[4]]) / speed + params[0];
    at = [params[5], params[4]];
    departures.push({ time, at });
  }
  return departures;
}

test('a flown mission keeps to the timetable of the plan, lap after lap', () => {
  check(
    fc.property(patrols, ({ places, plan }) => {
      const motion = replay(places.metric, plan, places);
      const missions = missionsOf(plan, places, { laps: 3 });
      const where = (point) => [places.layout.x[point], places.layout.y[point]];
      for (const [route, { sensors, stops }] of plan.routes.entries()) {
        for (const [sensor, { number }] of sensors.entries()) {
          const departures = fly(missions[number - 1]);
          expect([0, 1]).toContain(departures.length - 3 * stops.length);
          for (const { time, at } of departures) {
            const { from, to, fraction } = motion.position(route, sensor, time);
            const leg = places.metric.distance(from, to);
            const [end, away] = fraction < 0.5 ? [from, fraction * leg] : [to, (1 - fraction) * leg];
            expect(metresBetween(at, where(end)) + away).toBeLessThan(10);
          }
        }
      }
    }),
    60,
  );
});

test('a mission follows the roads, and holds for the dwell and the recharge', () => {
  const { places, corners } = oneWayBlock();
  const plan = planOn(places, [[0, 1]], { dwell: 5, bases: ['p0'], recharge: 60, endurance: 1000 });
  const { files, warnings } = exportPlan('plan', plan, places, { altitude: 40 });
  expect(files.map(({ suffix }) => suffix)).toEqual(['.plan']);
  expect(warnings).toEqual([CLEARS, expect.stringContaining('they do not land')]);
  const { items } = JSON.parse(files[0].text).mission;
  expect(items.map(({ command }) => command)).toEqual([22, 178, 16, 16, 16, 16, 16, 177, 20]);
  expect(items.every(({ params }) => params.length === 7)).toBe(true);
  const waypoints = items.filter(({ command }) => command === 16);
  expect(waypoints.map(placeOf)).toEqual([...corners, corners[0]]);
  expect(waypoints.map(({ params }) => [params[0], params[6]])).toEqual(
    [65, 0, 5, 0, 65].map((hold) => [hold, 40]),
  );
  expect(items[7].params.slice(0, 2)).toEqual([4, 32_767]);
});

test('more than 500 items draw a warning', () => {
  const warningsFor = (count) => {
    const places = placesAt(Array.from({ length: count }, (_, k) => [k / 1000, 0]));
    return exportPlan('plan', planOn(places, [[...places.ids.keys()]]), places, { altitude: 40 }).warnings;
  };
  expect(warningsFor(496)).toEqual([CLEARS]);
  expect(warningsFor(497)).toEqual([expect.stringContaining('more than 500 items (up to 501)'), CLEARS]);
});

test('what cannot be flown is refused', () => {
  const globe = placesAt([
    [0, 0],
    [1, 1],
  ]);
  const plane = placesAt(
    [
      [0, 0],
      [1, 1],
    ],
    { geographic: false },
  );
  const plan = planOn(globe, [[0, 1]]);
  for (const [attempt, words] of [
    [() => exportPlan('plan', plan, globe), 'altitude'],
    [() => missionsOf(plan, globe, { laps: 1 }), 'laps'],
    [() => missionsOf(plan, plane), 'latitude and longitude'],
    [() => missionsOf(plan, { ...globe, unit: 'seconds' }), 'metres'],
    [() => missionsOf(plan, { ...globe, layout: undefined }), 'no coordinates'],
    [() => missionsOf(plan, { ...globe, ids: ['p0', 'other'] }), '"p1"'],
    [() => missionsOf(pathsOn(globe, [[0, 1]]), globe), 'open paths'],
  ]) {
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(words);
  }
});
