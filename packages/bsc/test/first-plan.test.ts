import { geographicMetric, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { clusteredPoints, seededRandom, uniformPoints } from '@sweepcover/testkit';
import { describe, expect, it } from 'vitest';
import { planPatrol, verify } from '../src/index.js';

const points = uniformPoints(60, 5);
const plane = planarMetric(points);
const random = seededRandom(1);
const fleet = { sensors: 3, speed: 1, period: 900 };
const RULES = {
  'no rules': {},
  weights: { weights: points.map(() => Math.ceil(100 * random() ** 4)) },
  dwell: { dwell: 30 },
  periods: { periods: points.map((_, i) => (i % 4 === 0 ? 200 : null)) },
  required: { required: ['3', '4', '5'] },
  endurance: { bases: ['1', '2'], endurance: 1000, recharge: 20 },
  'a mixed fleet': {
    sensors: undefined,
    speed: undefined,
    fleet: [3, 1].map((speed) => ({ count: 1, speed })),
  },
};

describe('with no time at all', () => {
  it.each(Object.keys(RULES))('a plan with %s has most of the weight of a full run', async (name) => {
    const options = { ...fleet, ...RULES[name] };
    const full = await planPatrol(plane, { ...options });
    const rushed = await planPatrol(plane, { ...options, timeLimit: 0 });
    expect([full.cutShort, rushed.cutShort]).toEqual([false, 'time-limit']);
    expect(rushed.coveredWeight).toBeGreaterThanOrEqual(0.7 * full.coveredWeight);
  });

  it('five easy points are all covered, and nothing was cut short', async () => {
    const easy = planarMetric(uniformPoints(5));
    const plan = await planPatrol(easy, { sensors: 1, speed: 1, period: 5000, timeLimit: 0 });
    expect([plan.coveredCount, plan.cutShort]).toEqual([5, false]);
  });

  it('certified falls back on the first plan, but not in a run that ends', async () => {
    const options = { ...fleet, method: 'certified' };
    const full = await planPatrol(plane, options);
    expect(await planPatrol(plane, { ...options, timeLimit: 1000 })).toEqual(full);
    for (const stop of [{ timeLimit: 0 }, { signal: AbortSignal.abort() }]) {
      const plan = await planPatrol(plane, { ...options, ...stop });
      expect(plan.cutShort).toBe(stop.signal ? 'signal' : 'time-limit');
      expect(plan.coveredCount).toBeGreaterThanOrEqual(full.coveredCount);
    }
  });

  const many = uniformPoints(1500, 2);
  const flat = planarMetric(many);
  const METRICS = {
    plane: () => flat,
    clusters: () => planarMetric(clusteredPoints(1500, 2)),
    'one far point': () => planarMetric([...many.slice(1), { x: 1e12, y: 0 }]),
    'the date line': () =>
      geographicMetric(
        many.map(({ x, y }) => ({
          latitude: 60 + y / 111_200,
          longitude: ((359.99 + x / 55_600) % 360) - 180,
        })),
      ),
    'a table': () => matrixMetric(many.map((_, i) => many.map((_, j) => flat.distance(i, j)))),
  };
  it.each(Object.keys(METRICS))(
    'many points on %s are covered as densely as by a good tour',
    async (name) => {
      const plan = await planPatrol(METRICS[name](), { sensors: 10, speed: 1, period: 1000, timeLimit: 0 });
      // The shortest tour of n random points in an area A measures about 0.72·√(nA).
      expect(plan.coveredCount).toBeGreaterThan((0.7 * 10_000) / (0.72 * Math.sqrt(1e6 / 1500)));
    },
  );

  it.each(Object.keys(RULES).slice(2))('many points are planned for under %s', async (name) => {
    const periods = name === 'periods' ? many.map((_, i) => (i % 4 === 0 ? 200 : null)) : undefined;
    const options = { ...fleet, ...RULES[name], periods, period: 3000 };
    const plan = await planPatrol(flat, { ...options, timeLimit: 0 });
    expect(verify(flat, plan, options).ok).toBe(true);
    expect(plan.coveredCount).toBeGreaterThan(100);
  });
});

it('the first report has a plan, and comes before the bound', async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = ({ upperBound, best }) => {
    reports.push([upperBound, best().coveredCount > 15]);
    controller.abort();
  };
  const plan = await planPatrol(plane, { ...fleet, signal: controller.signal, onProgress });
  expect([reports[0], plan.cutShort]).toEqual([[60, true], 'signal']);
});
