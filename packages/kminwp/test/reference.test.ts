import { prizeCollectingPaths } from '@sweepcover/pcp-paths';
import { check, paperSpans, plantedRings, scatters } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planarMetric, spanPoints } from '../src/index.js';

const ALPHA = 11 - 4 * Math.sqrt(7);

test('paper gives the paths of a plain Algorithm 1 and 2', async () => {
  await check(
    fc.asyncProperty(
      scatters(20, 80),
      fc.integer({ min: 1, max: 4 }),
      async ({ points, distances }, paths) => {
        const metric = planarMetric(points);
        const pathsAt = (penalties) =>
          prizeCollectingPaths(metric, { paths, penalties, method: 'paper' }).paths.map(({ stops }) => stops);
        const spanFor = paperSpans({ distances, count: paths, pathsAt });
        for (const k of [paths, 7, 12, 20, points.length]) {
          const span = await spanPoints(metric, { paths, points: k, method: 'paper' });
          expect(span.paths.map(({ stops }) => stops)).toEqual(spanFor(k));
        }
      },
    ),
    15,
  );
});

// The least penalty that buys any side of a ring buys them all, so only trimming keeps the paths short.
test('Theorem 17 holds where it needs the trimming, and the bound stays below the optimum', async () => {
  await check(
    fc.asyncProperty(plantedRings(), fc.constantFrom(5, 6, 8, 40), async ({ points, rings }, k) => {
      const span = await spanPoints(planarMetric(points), { paths: rings, points: k, method: 'paper' });
      const factor = (1.01 * (span.coveredCount >= k ? 16 : 8 - 4 * ALPHA)) / (1 - ALPHA);
      expect(span.coveredCount).toBeGreaterThan(ALPHA * k);
      expect(span.coveredCount).toBeLessThanOrEqual(2 * k);
      expect(span.length).toBeLessThanOrEqual(factor * (k - rings));
      expect(span.lowerBound).toBeLessThanOrEqual(k - rings);
    }),
    15,
  );
});

test('200 points a unit apart are trimmed to 7 for k = 4', async () => {
  const metric = planarMetric(Array.from({ length: 200 }, (_, x) => ({ x, y: 0 })));
  const span = await spanPoints(metric, { paths: 1, points: 4, method: 'paper' });
  expect(span).toMatchObject({ coveredCount: 7, length: 6, case: 'feasible' });
  expect(span.lowerBound).toBeGreaterThan(1.4);
  expect(span.lowerBound).toBeLessThanOrEqual(3);
});
