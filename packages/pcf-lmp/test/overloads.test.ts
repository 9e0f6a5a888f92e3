import { planarMetric } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { check, clusteredPoints, uniformPoints } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { candidateEdges } from '../src/candidates.js';
import { Growth } from '../src/growth.js';
import { incidenceOf } from '../src/incidence.js';
import { findOverloads } from '../src/overloads.js';
import { PairingHeaps } from '../src/pairing-heaps.js';

const SIZE = 60;
const cost = (distance) => distance;

/** The duals of the sets that hold one of two points, by walking up from each. */
function loadOn({ parents, duals }, a, b) {
  const sets = (point) => (point < 0 ? [] : [point, ...sets(parents[point])]);
  const [ofA, ofB] = [sets(a), sets(b)];
  return [...ofA, ...ofB].reduce(
    (sum, set) => sum + (ofA.includes(set) && ofB.includes(set) ? 0 : duals[set]),
    0,
  );
}

it.each([1, 1e-12, 1e12])('the excess is that of all pairs together, at a scale of %s', (scale) => {
  let overloaded = 0;
  check(
    fc.property(fc.nat(), fc.constantFrom(20, 90, 400), (seed, penalty) => {
      const metric = planarMetric(
        (seed % 2 ? clusteredPoints : uniformPoints)(SIZE, seed).map(({ x, y }) => ({
          x: x * scale,
          y: y * scale,
        })),
      );
      const clock = new Clock();
      const edges = clock.complete(candidateEdges(metric, 1, cost));
      const penalties = Float64Array.from(uniformPoints(SIZE, seed + 1, penalty), ({ x }) => x * scale);
      const growth = new Growth(edges, incidenceOf(edges, SIZE), penalties, new PairingHeaps(SIZE));
      clock.complete(growth.growUntil(2));
      let expected = 0;
      for (let a = 0; a < SIZE; a++)
        for (let b = 0; b < a; b++) expected += Math.max(0, loadOn(growth, a, b) - metric.distance(a, b));
      if (expected > scale) overloaded++;
      expect(
        clock.complete(findOverloads(metric, growth, cost, new Set(), Infinity)).excess / scale,
      ).toBeCloseTo(expected / scale, 6);
    }),
    60,
  );
  expect(overloaded).toBeGreaterThan(10);
});
