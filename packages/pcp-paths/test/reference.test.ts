import { prizeCollectingForest } from '@sweepcover/pcf-lmp';
import { check, scatters } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planarMetric, prizeCollectingPaths } from '../src/index.js';

const sorted = (points) => points.toSorted((a, b) => a - b);

test.each([
  ['paper', 1],
  ['certified', 2],
])('%s walks round the forest for the penalties over %i', (method, divisor) => {
  check(
    fc.property(
      scatters(10, 60),
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom(5, 30, 90),
      ({ points }, paths, penalties) => {
        const metric = planarMetric(points);
        const forest = prizeCollectingForest(metric, { trees: paths, penalties: penalties / divisor });
        const result = prizeCollectingPaths(metric, { paths, penalties, method });
        expect(result.paths.map(({ stops }) => sorted(stops))).toEqual(
          forest.trees.map((tree) => sorted(tree.points)),
        );
        expect(result.length).toBeLessThanOrEqual(2 * forest.length);
        expect(result.lowerBound).toBe(divisor * forest.lowerBound);
      },
    ),
    40,
  );
});

test('a loop is opened at its longest edge', () => {
  check(
    fc.property(scatters(3, 20), ({ points }) => {
      const metric = planarMetric(points);
      const [{ stops }] = prizeCollectingPaths(metric, { paths: 1, penalties: 1e6 }).paths;
      const legs = stops.map((stop, i) => metric.distance(stops.at(i - 1), stop));
      expect(legs[0]).toBe(Math.max(...legs));
    }),
    40,
  );
});
