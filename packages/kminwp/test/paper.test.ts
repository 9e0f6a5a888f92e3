import { planarMetric, StoppedError } from '@sweepcover/graph-metric';
import { Clock } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import { check, clusteredPoints, instances, uniformPoints, wildInstances } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { spanPoints } from '../src/index.js';
import { checkPaperSize, PAPER_ALPHA, PAPER_EPSILON, PaperSpanner } from '../src/internal.js';
import { trimPaths } from '../src/paper/trim.js';
import { measure } from '../src/span.js';
import { expectDisjointPaths, problems, SLACK } from './support.js';

const onLine = (xs) => planarMetric(xs.map((x) => ({ x, y: 0 })));

/** The theorem, for any length that is at least the optimum. */
function expectTheorem(span, points, optimum, alpha = PAPER_ALPHA, epsilon = PAPER_EPSILON) {
  const factor = span.case === 'feasible' ? 16 : 8 - 4 * alpha;
  expect(span.case).toBe(span.coveredCount >= points ? 'feasible' : 'bicriteria');
  expect(span.coveredCount).toBeGreaterThan(alpha * points);
  expect(span.coveredCount).toBeLessThanOrEqual(2 * Math.max(points, span.paths.length));
  expect(span.length).toBeLessThanOrEqual((factor / (1 - alpha)) * (1 + epsilon) * optimum * SLACK);
  expect(span.lowerBound).toBeLessThanOrEqual(optimum);
}

test('the bicriteria inequalities hold against the optimum', async () => {
  const cases = new Set();
  const settings = fc.record({
    alpha: fc.constantFrom(undefined, 0.1, 0.5, 0.95),
    epsilon: fc.constantFrom(undefined, 0.5, 1e-9),
  });
  await check(
    fc.asyncProperty(
      problems(instances({ maxPoints: 9 })),
      settings,
      async ({ metric, paths, points, optimum }, { alpha, epsilon }) => {
        const span = await spanPoints(metric, { paths, points, method: 'paper', alpha, epsilon });
        expectDisjointPaths(metric, span, paths);
        expectTheorem(span, points, optimum, alpha, epsilon);
        cases.add(span.case);
      },
    ),
    500,
  );
  expect(cases.size).toBe(2);
});

test('the search stops at the least penalty that spans enough', async () => {
  // A larger penalty would also buy the far point, and 2k points are not trimmed.
  const span = await spanPoints(onLine([0, 1, 2, 1000]), { paths: 1, points: 3, method: 'paper' });
  expect(span).toMatchObject({ length: 2, coveredCount: 3, case: 'feasible' });
});

test('the highest penalty buys the farthest point', async () => {
  const span = await spanPoints(onLine([0, 1000, 1001]), {
    paths: 1,
    points: 3,
    method: 'paper',
    alpha: 0.9,
  });
  expect(span.coveredCount).toBe(3);
});

test('the bound holds, and the search ends, on any matrix', async () => {
  await check(
    fc.asyncProperty(problems(wildInstances()), async ({ metric, paths, points, optimum }) => {
      const span = await spanPoints(metric, { paths, points, method: 'paper' });
      expectDisjointPaths(metric, span, paths);
      expect(span.lowerBound).toBeLessThanOrEqual(optimum);
    }),
  );
});

test('trimming keeps k to 2k of p points, at no more than twice their share of the length', () => {
  const steps = fc.array(fc.oneof(fc.nat(3), fc.nat(1000)), { minLength: 1, maxLength: 40, size: 'max' });
  check(
    fc.property(fc.array(steps, { minLength: 1, maxLength: 5 }), fc.nat(20), (stepLists, extra) => {
      const xs = [];
      const walks = stepLists.map((list) => list.map((step) => xs.push((xs.at(-1) ?? 0) + step) - 1));
      const points = walks.length + extra;
      fc.pre(xs.length > 2 * points);
      const metric = onLine(xs);
      const trimmed = measure(metric, trimPaths(metric, walks, points));
      expectDisjointPaths(metric, trimmed, walks.length);
      expect(trimmed.coveredCount).toBeGreaterThan(points);
      expect(trimmed.coveredCount).toBeLessThanOrEqual(2 * points);
      expect(trimmed.length * xs.length).toBeLessThanOrEqual(
        2 * trimmed.coveredCount * measure(metric, walks).length,
      );
    }),
    1000,
  );
});

test('trimming drops the costlier half and keeps a middle point', () => {
  expect(trimPaths(onLine([0, 9, 10, 11, 12]), [[0, 1, 2, 3, 4]], 2)).toEqual([[2, 3, 4]]);
  expect(trimPaths(onLine([0, 1, 2]), [[0, 1, 2]], 1)).toEqual([[1, 2]]);
  expect(trimPaths(onLine([0, 1, 5, 7]), [[0, 1, 2, 3]], 1)).toEqual([[0, 1]]);
});

test.each([uniformPoints, clusteredPoints])(
  'on hundreds of points, all k share their runs',
  async (generate) => {
    const metric = planarMetric(generate(300));
    const runs = vi.spyOn(PathSolver.prototype, 'paths');
    const spanner = new PaperSpanner(
      metric,
      { paths: 3, epsilon: PAPER_EPSILON, alpha: PAPER_ALPHA },
      new Clock(),
    );
    const spans = Array.from({ length: 300 }, (_, i) => spanner.span(i + 1));
    expect(runs.mock.calls.length).toBeLessThan(300);
    runs.mockRestore();
    for (const points of [1, 4, 20, 100, 300]) {
      expectDisjointPaths(metric, spans[points - 1], 3);
      expectTheorem(spans[points - 1], points, (await spanPoints(metric, { paths: 3, points })).length);
    }
  },
);

test('it refuses too many points, and has no answer when stopped', async () => {
  const options = { paths: 1, points: 9, method: 'paper' };
  await expect(spanPoints(planarMetric(uniformPoints(5001)), options)).rejects.toThrow(/at most 5000 points/);
  expect(() => checkPaperSize({ size: 5001 })).toThrow(
    expect.objectContaining({ location: { option: 'method' } }),
  );
  expect(() => checkPaperSize({ size: 5000 })).not.toThrow();
  await expect(spanPoints(planarMetric(uniformPoints(20)), { ...options, timeLimit: 0 })).rejects.toThrow(
    StoppedError,
  );
});

test('progress rises with the state of the upper end, and a second search repeats no run', () => {
  const metric = onLine([0, 1, 3, 7, 15, 31, 63, 127]);
  const spanner = new PaperSpanner(
    metric,
    { paths: 1, epsilon: PAPER_EPSILON, alpha: PAPER_ALPHA },
    new Clock(),
  );
  const steps = [...spanner.search(6)];
  expect(steps[0]).toMatchObject({ fraction: 0, length: 127 });
  // Each step halves the levels that are left.
  for (const [i, { fraction }] of steps.entries())
    expect(Math.abs(fraction - i / steps.length)).toBeLessThan(0.12);
  const runs = vi.spyOn(PathSolver.prototype, 'paths');
  const span = spanner.span(6);
  const repeated = runs.mock.calls.length;
  runs.mockRestore();
  expect([span.coveredCount, span.length, repeated]).toEqual([3, 3, 0]);
});
