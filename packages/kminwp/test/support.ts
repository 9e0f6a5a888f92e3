import { matrixMetric, planarMetric } from '@sweepcover/graph-metric';
import { shortestSpan } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect } from 'vitest';

export const SLACK = 1 + 1e-9;

/** An instance with a number of paths and of points, and its optimum. */
export function problems(instances) {
  return fc
    .tuple(instances, fc.integer({ min: 1, max: 4 }), fc.noBias(fc.nat(999)))
    .map(([instance, paths, pick]) => {
      const { distances } = instance;
      const points = 1 + (pick % distances.length);
      const metric = instance.points ? planarMetric(instance.points) : matrixMetric(distances);
      return { metric, paths, points, optimum: shortestSpan(distances, paths, points) };
    });
}

export function expectDisjointPaths(metric, span, count) {
  const stops = span.paths.flatMap((path) => path.stops);
  expect(span.paths).toHaveLength(Math.min(count, metric.size));
  expect(new Set(stops).size).toBe(stops.length);
  expect(span.coveredCount).toBe(stops.length);
  for (const path of span.paths) {
    expect(path.stops.length).toBeGreaterThan(0);
    expect(path.length).toBe(
      path.stops.slice(1).reduce((sum, to, i) => sum + metric.distance(path.stops[i], to), 0),
    );
  }
  expect(span.length).toBe(span.paths.reduce((sum, path) => sum + path.length, 0));
}
