import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bestCoverageByTeams,
  bestCoverageOfAll,
  check,
  fewestSensorsOfAll,
  patrolGames,
} from '../src/index.js';

const onLine = (...xs) => xs.map((a) => xs.map((b) => Math.abs(a - b)));
const star = (...arms) => arms.map((a, i) => arms.map((b, j) => (i === j ? 0 : a + b)));
const one = { sensors: 1, speed: 1 };

// With every leg a tick long, this is pinwheel scheduling, whose small cases are known.
test.each([
  [[2, 4, 4], 3],
  [[2, 3, 20], 2],
  [[3, 3, 3], 3],
  [[3, 4, 5, 8], 4],
  [[3, 4, 4, 15], 3],
])('one sensor and the periods %j', (periods, best) => {
  expect(bestCoverageOfAll(star(...periods.map(() => 0.5)), { ...one, periods })).toBe(best);
});

test('a wait runs from arrival to arrival, and a parked sensor watches whatever the dwell', () => {
  const best = (period) => bestCoverageOfAll(onLine(0, 2), { ...one, period, dwell: 3 });
  expect([1, 9, 10].map(best)).toEqual([1, 1, 2]);
});

test('the endurance counts the dwell away from a base, and the lap counts the recharge', () => {
  const rules = { ...one, bases: ['1'], dwell: 5, period: 32, endurance: 25, recharge: 2 };
  expect(bestCoverageOfAll(onLine(0, 10), rules)).toBe(2);
  expect(bestCoverageOfAll(onLine(0, 10), { ...rules, endurance: 24 })).toBe(1);
  expect(bestCoverageOfAll(onLine(0, 10), { ...rules, recharge: 3 })).toBe(1);
  expect(bestCoverageOfAll(onLine(0, 10), { ...rules, recharge: 3, required: ['2'] })).toBe(-Infinity);
});

test('with bases, a sensor parks only at one, but sensors may relieve each other', () => {
  const rules = { speed: 1, bases: ['1'], weights: [0, 1], periods: [50, 1] };
  expect(bestCoverageOfAll(onLine(0, 3), { ...rules, sensors: 1 })).toBe(0);
  expect(bestCoverageOfAll(onLine(0, 3), { ...rules, sensors: 2 })).toBe(1);
  expect(fewestSensorsOfAll(onLine(0, 2), { ...rules, endurance: 5 }, { most: 4 })).toBe(3);
  expect(fewestSensorsOfAll(onLine(0, 2), { ...rules, endurance: 3 }, { most: 3 })).toBe(Infinity);
});

test('a stop must be covered, unless sensors may stop anywhere', () => {
  const rules = { ...one, bases: ['1'], periods: [1, 9] };
  expect(bestCoverageOfAll(onLine(0, 3), { ...rules, weights: [1, 5] })).toBe(1);
  expect(bestCoverageOfAll(onLine(0, 3), { ...rules, weights: [1, 5], stopsAnywhere: true })).toBe(5);
});

test('each sensor of a mixed fleet keeps its own speed', () => {
  const fleet = [1, 2].map((speed) => ({ count: 1, speed }));
  expect(bestCoverageOfAll(onLine(0, 2, 20, 22, 24), { fleet, period: 4 })).toBe(5);
  expect(bestCoverageOfAll(onLine(0, 4, 20, 22, 24), { fleet, period: 4 })).toBe(4);
  expect(() => bestCoverageOfAll(onLine(0, 1), { fleet, period: 4 })).toThrow('a leg is 0.5');
});

test('no schedule is worse than the best team loops', () => {
  check(
    fc.property(patrolGames({ oneSpeed: true }), ({ distances, rules }) => {
      const { sensors, speed, period, dwell = 0, weights = distances.map(() => 1) } = rules;
      expect(bestCoverageOfAll(distances, { sensors, speed, period, dwell, weights })).toBeGreaterThanOrEqual(
        bestCoverageByTeams(distances, weights, { sensors, reach: speed * period, dwell: speed * dwell }),
      );
    }),
    100,
  );
});

/** The weight that one sensor covers by repeating a walk, or −Infinity if that breaks a rule. */
function worth(walk, distances, rules) {
  const { speed, bases = [], required = [], endurance = Infinity, recharge = 0 } = rules;
  const isBase = (point) => bases.includes(String(point + 1));
  if (required.some((id) => !walk.includes(id - 1))) return -Infinity;
  if (walk.length > 0 && bases.length > 0 && !walk.some(isBase)) return -Infinity;
  const last = new Map();
  let [time, left] = [0, 0];
  for (let i = 0; walk.length > 1 && i < 3 * walk.length; i++) {
    const [point, next] = [walk[i % walk.length], walk[(i + 1) % walk.length]];
    if (time - last.get(point) > (rules.periods?.[point] ?? rules.period)) return -Infinity;
    last.set(point, time);
    time += (rules.dwells?.[point] ?? rules.dwell ?? 0) + (isBase(point) ? recharge : 0);
    if (isBase(point)) left = time;
    time += distances[point][next] / speed;
    if (time === Infinity || time - left > endurance) return -Infinity;
  }
  return [...new Set(walk)].reduce((sum, point) => sum + (rules.weights?.[point] ?? 1), 0);
}

function* walks(size, most, walk = []) {
  yield walk;
  for (let next = 0; next < size && walk.length < most; next++) {
    if (next !== walk.at(-1)) yield* walks(size, most, [...walk, next]);
  }
}

test('one sensor on three points does as well as the best short walk, and no better', () => {
  check(
    fc.property(patrolGames({ maxPoints: 3, maxSensors: 1 }), ({ distances, rules }) => {
      const worths = [...walks(distances.length, 7)].map((walk) => worth(walk, distances, rules));
      expect(bestCoverageOfAll(distances, rules)).toBe(Math.max(...worths));
    }),
    400,
  );
});
