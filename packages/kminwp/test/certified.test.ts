import { InputError, matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { check, clusteredPoints, instances, uniformPoints, wildInstances } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spanPoints } from '../src/index.js';
import { expectDisjointPaths, problems, SLACK } from './support.js';

function expectSpan(metric, span, { paths, points }) {
  expectDisjointPaths(metric, span, paths);
  expect(span.coveredCount).toBe(Math.max(points, span.paths.length));
  expect(span.lowerBound).toBeLessThanOrEqual(span.length);
}

test('on a metric it spans k points, bounds the optimum, and nearly always meets it', async () => {
  let optimal = 0;
  await check(
    fc.asyncProperty(problems(instances({ maxPoints: 9 })), async ({ metric, optimum, ...options }) => {
      const span = await spanPoints(metric, options);
      expectSpan(metric, span, options);
      expect(span.lowerBound).toBeLessThanOrEqual(optimum);
      expect(span.lowerBound > 0).toBe(optimum > 0);
      expect(span.length).toBeLessThanOrEqual(2 * optimum);
      if (span.length <= optimum * SLACK) optimal++;
    }),
    500,
  );
  expect(optimal).toBeGreaterThan(475);
});

test('on any matrix it spans k points and bounds the optimum', async () => {
  await check(
    fc.asyncProperty(problems(wildInstances()), async ({ metric, optimum, ...options }) => {
      const span = await spanPoints(metric, options);
      expectSpan(metric, span, options);
      expect(span.lowerBound).toBeLessThanOrEqual(optimum);
    }),
    400,
  );
});

test('points that no path can join give an infinite length', async () => {
  const islands = matrixMetric([
    [0, 1, null],
    [1, 0, null],
    [null, null, 0],
  ]);
  expect((await spanPoints(islands, { paths: 1, points: 3 })).length).toBe(Infinity);
  expect((await spanPoints(islands, { paths: 2, points: 3 })).length).toBe(1);
});

test.each([uniformPoints, clusteredPoints])(
  'on hundreds of points it stays near its bound, at any scale',
  async (generate) => {
    for (const options of [
      { paths: 1, points: 60 },
      { paths: 5, points: 200 },
      { paths: 40, points: 400 },
    ]) {
      for (const scale of [1, 1e-6, 1e9]) {
        const metric = planarMetric(generate(400, 3, 1000 * scale));
        const span = await spanPoints(metric, options);
        expectSpan(metric, span, options);
        expect(span.length).toBeLessThan(2 * span.lowerBound);
      }
    }
  },
);

test('it reports progress, and returns its best so far when stopped', async () => {
  const metric = planarMetric(uniformPoints(300));
  const options = { paths: 3, points: 100 };
  const reports = [];
  const full = await spanPoints(metric, { ...options, onProgress: (report) => reports.push(report) });
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toEqual({ fraction: 1, length: full.length, lowerBound: full.lowerBound });

  const stopper = new AbortController();
  const early = await spanPoints(metric, {
    ...options,
    signal: stopper.signal,
    onProgress: () => stopper.abort(),
  });
  expectSpan(metric, early, options);
  expect(early.length).toBeGreaterThan(full.length);
  expectSpan(
    metric,
    await spanPoints(planarMetric(uniformPoints(300)), { ...options, timeLimit: 0 }),
    options,
  );
});

test.each([{ paths: 0 }, { points: 6 }, { points: 1.5 }, { method: 'search' }, { epsilon: 0 }, { alpha: 1 }])(
  'bad input is refused: %j',
  async (bad) => {
    await expect(spanPoints(planarMetric(uniformPoints(5)), { paths: 1, points: 2, ...bad })).rejects.toThrow(
      InputError,
    );
  },
);
