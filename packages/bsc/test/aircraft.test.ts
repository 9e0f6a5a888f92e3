import { geographicMetric, graphMetric, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { insertionCosts, planPatrol, replay, sizeFleet, verify } from '../src/index.js';

const aircraft = { acceleration: 2, climb: 3, descent: 1.5, altitude: 30 };
const line = (...xs) => planarMetric(xs.map((x) => ({ x, y: 0 })));
const battery = { aircraft, sensors: 1, speed: 10, period: 1000, bases: ['1'], recharge: 60 };

test('a sortie is charged for braking, a hold of a second, the climb and the descent', async () => {
  // Each way 50 s and 5 s of braking; 1 s on site; 10 s up and 20 s down.
  const metric = line(0, 500);
  const plan = await planPatrol(metric, { ...battery, endurance: 141 });
  expect(plan.routes).toMatchObject([{ length: 1000, lapTime: 201 }]);
  expect(plan.settings.aircraft).toEqual(aircraft);
  for (const short of [{ endurance: 140.9 }, { endurance: 176, reserve: 0.2 }]) {
    expect(await planPatrol(metric, { ...battery, ...short })).toMatchObject({
      coveredCount: 1,
      upperBound: 1,
    });
    const { problems } = verify(metric, { ...plan, settings: { ...plan.settings, ...short } });
    expect(problems).toEqual([expect.stringContaining('away from a base for 141')]);
  }
  const motion = replay(metric, plan);
  const pad = plan.routes[0].stops.indexOf('1');
  const takeOff = motion.lap(0).departures[pad];
  expect(motion.position(0, 0, takeOff + 9)).toEqual({ from: 0, to: 0, fraction: 0 });
  expect(motion.position(0, 0, takeOff + 10 + 27.5).fraction).toBeCloseTo(0.5);
});

test('a short leg never reaches full speed, and a corner is a stop', async () => {
  const rules = { aircraft, sensors: 1, speed: 10, period: 1000, dwell: 1.5 };
  expect((await planPatrol(line(0, 8), rules)).routes[0].lapTime).toBeCloseTo(2 * (4 + 2));
  const edges = [0, 1].map((from) => ({ from, to: from + 1, length: 100 }));
  const bend = graphMetric({ vertexCount: 3, edges }, { points: [0, 2] });
  expect((await planPatrol(bend, rules)).routes[0].lapTime).toBeCloseTo(2 * (15 + 1 + 15 + 2));
});

test('the bound allows for slow aircraft, which lose less by braking', async () => {
  // On a leg of 4 m neither reaches its speed, so each can take a ring of ten in 10 × (2√2 + 1) s.
  const radius = 2 / Math.sin(Math.PI / 10);
  const rings = Array.from({ length: 20 }, (_, i) => ({
    x: (i < 10 ? 0 : 5000) + radius * Math.cos((i * Math.PI) / 5),
    y: radius * Math.sin((i * Math.PI) / 5),
  }));
  const fleet = [3, 20].map((speed) => ({ count: 1, speed }));
  expect((await planPatrol(planarMetric(rings), { aircraft, fleet, period: 39 })).upperBound).toBe(20);
});

test('the fleet size and the cost of a further point count the charges', async () => {
  const metric = line(0, 500);
  const rules = { speed: 10, period: 105 };
  expect((await sizeFleet(metric, rules)).sensors).toBe(1);
  expect(await sizeFleet(metric, { ...rules, aircraft })).toMatchObject({ sensors: 2 });
  const plan = await planPatrol(metric, { ...rules, aircraft, sensors: 1, weights: [2, 1] });
  expect(insertionCosts(metric, plan)[1]).toMatchObject({
    extraLength: 1000,
    extraTime: 112,
    extraSensors: 1,
  });
});

test.each([
  [{ endurance: 30 }, 'the climb and the descent take 30 s'],
  [{ endurance: 300, reserve: 1 }, 'reserve'],
  [{ reserve: 0.2 }, 'no endurance'],
  [{ aircraft: { ...aircraft, altitude: undefined } }, 'aircraft.altitude'],
  [{ aircraft: { ...aircraft, acceleration: 0 } }, 'aircraft.acceleration'],
  [{ aircraft: { ...aircraft, topSpeed: 9 } }, 'top speed of 9'],
])('%j is refused', async (rules, words) => {
  await expect(planPatrol(line(0, 500), { ...battery, ...rules })).rejects.toThrow(words);
});

const METRICS = [
  planarMetric,
  (points) => geographicMetric(points.map(({ x, y }) => ({ longitude: x / 1e5, latitude: y / 1e5 }))),
  (points) =>
    matrixMetric(points.map((a) => points.map((b) => Math.abs(a.x - b.x) + Math.max(0, a.y - b.y)))),
  (points) =>
    graphMetric({
      vertexCount: points.length,
      edges: points.map(({ x }, from) => ({ from, to: (from + 1) % points.length, length: x })),
    }),
];

test('the planner and the replay agree under every kind of distance and rule', async () => {
  const coordinate = fc.integer({ min: 0, max: 400 });
  const cases = fc.record({
    points: fc.array(fc.record({ x: coordinate, y: coordinate }), { minLength: 4, maxLength: 9 }),
    metricOf: fc.constantFrom(...METRICS),
    slow: fc.constantFrom(4, 12),
    period: fc.integer({ min: 40, max: 250 }),
    rules: fc.constantFrom(
      { dwell: 2.5 },
      { bases: ['1'], required: ['1'] },
      { bases: ['1', '2'], endurance: 160, recharge: 20, reserve: 0.2, required: ['2'] },
    ),
  });
  await check(
    fc.asyncProperty(cases, async ({ points, metricOf, slow, period, rules }) => {
      const metric = metricOf(points);
      const fleet = [12, slow].map((speed) => ({ count: 1, speed }));
      const plan = await planPatrol(metric, { ...rules, aircraft, fleet, period });
      expect(verify(metric, plan).problems).toEqual([]);
    }),
    30,
  );
});
