import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { check, seededRandom } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replay } from '../src/replay/replay.js';
import { verify } from '../src/replay/verify.js';

const SIZE = 5;
const int = (min, max) => fc.integer({ min, max });
const each = (item) => fc.array(item, { minLength: SIZE, maxLength: SIZE });

// Every leg, stay and offset is a whole number of ticks, so that the simulation is exact.
const worlds = fc.record({
  legs: each(each(int(0, 6))),
  dwells: each(fc.option(int(0, 2))),
  dwell: int(0, 1),
  recharge: int(0, 3),
  periods: each(int(1, 25)),
  tick: fc.constantFrom(1, 0.1, 1e-6, 1e9),
  routes: fc.array(
    fc.record({
      stops: fc.array(int(0, SIZE - 1), { minLength: 1, maxLength: 8 }),
      offsets: fc.array(int(-20, 60), { minLength: 1, maxLength: 5 }),
      even: fc.boolean(),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

/** Walks one sensor from long before time 0, and lists each stop that it makes. */
function walk(world, stops, offset) {
  const stay = (point) => (world.dwells[point] ?? world.dwell) + (point === 0 ? world.recharge : 0);
  const leg = (a, b) => (a === b ? 0 : world.legs[a][b]);
  const after = (i) => stops[(i + 1) % stops.length];
  const lapTime =
    stops.length === 1 ? 0 : stops.reduce((sum, at, i) => sum + stay(at) + leg(at, after(i)), 0);
  const events = [];
  let time = -offset - lapTime * Math.ceil(300 / lapTime);
  for (let i = 0; lapTime > 0 && time < 400; i = (i + 1) % stops.length) {
    const leaves = time + stay(stops[i]);
    events.push({
      from: stops[i],
      to: after(i),
      arrives: time,
      leaves,
      ends: leaves + leg(stops[i], after(i)),
    });
    time = events.at(-1).ends;
  }
  return { lapTime, events };
}

function simulate(world) {
  const { tick } = world;
  const teams = world.routes.map(({ stops, offsets, even }) => {
    const { lapTime } = walk(world, stops, 0);
    const count = [5, 4, 3, 2, 1].find((size) => lapTime % size === 0);
    const spaced = even
      ? Array.from({ length: count }, (_, i) => offsets[0] + (i * lapTime) / count)
      : offsets;
    return {
      stops,
      lapTime,
      offsets: spaced,
      walks: spaced.map((offset) => walk(world, stops, offset).events),
    };
  });
  const routes = teams.map(({ stops, lapTime, offsets }) => ({
    stops: stops.map((stop) => String(stop + 1)),
    lapTime: lapTime * tick,
    speed: 2,
    sensors: offsets.map((offset) => ({ number: 1, offset: offset * tick })),
  }));
  const settings = { fleet: [], dwell: world.dwell * tick, recharge: world.recharge * tick, bases: ['1'] };
  const timed = (values) => values.map((value) => (value === null ? null : value * tick));
  const metric = matrixMetric(world.legs.map((row) => row.map((leg) => 2 * leg * tick)));
  return {
    teams,
    input: [metric, { settings, routes }, { dwells: timed(world.dwells), periods: timed(world.periods) }],
  };
}

/** For each route through a point, the times at which it is visited: every half tick if it is watched. */
function visitsTo(point, teams) {
  return teams
    .filter(({ stops }) => stops.includes(point))
    .map(({ lapTime, walks }) =>
      lapTime === 0
        ? { watched: true, times: Array.from({ length: 200 }, (_, i) => i / 2 - 10) }
        : {
            times: walks
              .flat()
              .filter(({ from }) => from === point)
              .map(({ arrives }) => arrives)
              .sort((a, b) => a - b),
          },
    );
}

const longestGap = (times) =>
  Math.max(...times.slice(1).map((time, i) => (time > -150 && time < 250 ? time - times[i] : 0)));

test('waits and first visits are those of a simulation', () => {
  check(
    fc.property(worlds, (world) => {
      const { teams, input } = simulate(world);
      for (const [point, report] of verify(...input).points.entries()) {
        const visits = visitsTo(point, teams);
        const waits = visits.map(({ watched, times }) => (watched ? 0 : longestGap(times)));
        expect(report.covered).toBe(Math.min(...waits) <= world.periods[point]);
        if (visits.length === 0) {
          expect(report).toEqual({ covered: false, route: null, firstVisit: null, longestWait: null });
          continue;
        }
        const first = Math.min(...visits.flatMap(({ times }) => times.filter((time) => time >= 0)));
        expect(report.longestWait / world.tick).toBeCloseTo(Math.min(...waits), 9);
        expect(report.firstVisit / world.tick).toBeCloseTo(first, 9);
        expect(teams[report.route].stops).toContain(point);
      }
    }),
    600,
  );
});

test('positions and times since the last visit are those of a simulation', () => {
  check(
    fc.property(worlds, int(-5, 80), (world, ticks) => {
      const { teams, input } = simulate(world);
      const motion = replay(...input);
      for (const time of [ticks, ticks + 0.5]) {
        for (let point = 0; point < SIZE; point++) {
          const last = Math.max(
            ...visitsTo(point, teams).flatMap(({ times }) => times.filter((at) => at <= time)),
          );
          expect(motion.sinceLastVisit(point, time * world.tick) / world.tick).toBeCloseTo(time - last, 9);
        }
      }
      const time = ticks + 0.5;
      for (const [route, { stops, walks }] of teams.entries()) {
        for (const [sensor, events] of walks.entries()) {
          const { from, to, leaves, ends } = events.find((event) => event.ends > time) ?? { from: stops[0] };
          const expected =
            time > leaves
              ? { from, to, fraction: expect.closeTo((time - leaves) / (ends - leaves), 9) }
              : { from, to: from, fraction: 0 };
          expect(motion.position(route, sensor, time * world.tick)).toEqual(expected);
        }
      }
    }),
    400,
  );
});

test('replay refuses a route that cannot be travelled, and bad arguments', () => {
  const metric = planarMetric([{ x: 0, y: 0 }]);
  const planTo = (id) => ({
    settings: { fleet: [] },
    routes: [{ stops: [id], speed: 1, sensors: [{ number: 1, offset: 0 }] }],
  });
  expect(() => replay(metric, planTo('01'))).toThrow(/route 1 stops at "01"/);
  const motion = replay(metric, planTo('1'));
  expect(() => motion.position(1, 0, 0)).toThrow(InputError);
  expect(() => motion.position(0, 1, 0)).toThrow(InputError);
  expect(() => motion.sinceLastVisit(1, 0)).toThrow(InputError);
  expect(() => motion.sinceLastVisit(0, Number.NaN)).toThrow(InputError);
});

test('rounding in a long lap does not fall into one gap of a large team', () => {
  const random = seededRandom(1);
  const [count, sensors] = [50_000, 10_000];
  const points = Array.from({ length: count }, (_, i) => ({ x: i + random(), y: 0 }));
  const out = points.map((_, i) => String(i + 1));
  const length = 2 * (points[count - 1].x - points[0].x) * (1 - 1e-11);
  const team = Array.from({ length: sensors }, (_, i) => ({ number: i + 1, offset: (i * length) / sensors }));
  const plan = {
    pointCount: count,
    coveredCount: count,
    coveredWeight: count,
    upperBound: count,
    settings: { fleet: [{ count: sensors, speed: 1 }], period: length / sensors },
    routes: [
      { stops: [...out, ...out.slice(1, -1).reverse()], length, lapTime: length, speed: 1, sensors: team },
    ],
  };
  expect(verify(planarMetric(points), plan, { ids: out }).problems).toEqual([]);
  plan.settings.period /= 2;
  const { problems } = verify(planarMetric(points), plan);
  expect(problems).toHaveLength(101);
  expect(problems[100]).toMatch(/^and \d+ more$/);
});
