import { geographicMetric, planarMetric } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { check, clusteredPoints, seededRandom, uniformPoints } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curveOrder, mapOf } from '../src/curve.js';
import { firstPlan } from '../src/first/first-plan.js';
import { Random } from '../src/random.js';
import { regionsOf } from '../src/regions/partition.js';
import { runRegion } from '../src/regions/region.js';
import { RegionSearch } from '../src/regions/region-search.js';
import { expectSound } from './models.js';

const SIZE = 400;
const KINDS = ['one loop', 'small teams', 'paths', 'rules', 'bases', 'the globe', 'a grid'];

function firstOf(kind, seed) {
  const random = seededRandom(seed);
  const points = (seed % 2 ? uniformPoints : clusteredPoints)(SIZE, seed);
  const metric =
    kind === 'the globe'
      ? geographicMetric(points.map(({ x, y }) => ({ latitude: y / 111_200, longitude: x / 111_200 })))
      : kind === 'a grid'
        ? planarMetric(
            points.map(({ x, y }) => ({ x: 20 * Math.round(x / 20), y: 20 * Math.round(y / 20) })),
            { rounding: 'nearest' },
          )
        : planarMetric(points);
  const ruled = kind === 'rules' || kind === 'bases';
  const speeds = kind === 'small teams' ? Array(40).fill(1) : ruled ? [2, 1, 1] : [1];
  const period = (seed % 2 ? 7000 : 2500) / speeds.length / (kind === 'small teams' ? 3 : 1);
  const each = (value) => Float64Array.from(points, value);
  const problem = {
    weights: each(() => Math.floor(5 * random())),
    speeds,
    periods: each(() => (ruled && random() < 0.2 ? period / 2 : period)),
    services: each(() => (ruled || kind === 'small teams' ? (period / 100) * random() : 0)),
    required: kind === 'rules' ? [5, 6] : [],
    unreachable: [],
    bases: kind === 'bases' ? [38, 39] : [],
    endurance: Infinity,
    breaks: kind === 'paths' ? 3 : 0,
  };
  return firstPlan(metric, problem, { given: [], target: 0, seed, clock: new Clock(), onProgress() {} });
}

/** Threads whose tasks end out of order. */
function shuffling(threads) {
  let calls = 0;
  return {
    threads,
    async runRegion(task, stop) {
      await new Promise((resolve) => (calls++ % 3 === 0 ? setTimeout(resolve, 1) : resolve()));
      return runRegion(structuredClone(task), stop);
    },
  };
}

async function passesOf({ model, solution }, options) {
  const passes = [];
  const onPass = (one) => passes.push(one);
  const settings = { random: new Random(1), clock: new Clock(), lanes: 1, target: Infinity, regionSize: 60 };
  await new RegionSearch(model, solution.teams, { ...settings, onPass, ...options }).run(2500);
  return passes;
}

describe.each(KINDS)('regions of a problem with %s', (kind) => {
  it('leave a solution that fits after every pass, in whatever order they come back', async () => {
    await check(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const first = await firstOf(kind, seed);
        const clock = new Clock({ timeLimit: 1e6 });
        for (const solution of await passesOf(first, { clock, pool: shuffling(4), lanes: 4 })) {
          expectSound(first.model, solution);
          expect(solution.missing).toBeLessThanOrEqual(first.solution.missing);
        }
      }),
      2,
    );
  });

  it('improve on the first plan, to the same end on any threads', async () => {
    const first = await firstOf(kind, 1);
    const passes = await passesOf(first, {});
    expect(passes.at(-1).weight).toBeGreaterThan(first.solution.weight);
    expect(await passesOf(first, { pool: shuffling(3) })).toEqual(passes);
  });
});

it('the curve and the regions hold each point once, though many lie at one place', () => {
  const points = uniformPoints(500).map((point, i) => (i % 2 ? point : { x: 7, y: 7 }));
  const metric = planarMetric(points);
  const regions = [...regionsOf(mapOf(metric), 40, new Random(1))].map((region) => [...region]);
  expect(Math.max(...regions.map((region) => region.length))).toBeLessThanOrEqual(40);
  for (const all of [regions.flat(), [...curveOrder(metric)]])
    expect(all.sort((a, b) => a - b)).toEqual([...points.keys()]);
});
