import { Clock } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import { bestCoverageByPaths, check, clusteredPoints, scatters } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Certifier } from '../src/certifier.js';
import { matrixMetric, planarMetric, verifyPaths } from '../src/index.js';
import { OpenPaths } from '../src/open-paths.js';
import { boundAbove, certify, flawOf, guaranteeOf } from '../src/stages.js';

const onLine = (...xs) => planarMetric(xs.map((x) => ({ x, y: 0 })));

function certifierOf(metric, problem, settings?, cut?) {
  const plug = new OpenPaths(metric, problem, 'certified');
  const cutting = { ...plug.cutting, ...(cut && { cut }) };
  return { plug, certifier: new Certifier(metric, plug.relaxation, cutting, new Clock(), settings) };
}

describe('the certifier', () => {
  test('states W − (P − B)/λ, rounded up by a hair, or down to a whole weight, and is within its ratio', async () => {
    await check(
      fc.asyncProperty(
        scatters(30, 50),
        fc.constantFrom(1, 0.7),
        fc.constantFrom(30, 300),
        async ({ points }, unit, budget) => {
          const metric = planarMetric(points);
          const weights = points.map((_, i) => (i % 3 === 0 ? 2 : unit));
          const total = weights.reduce((a, b) => a + b);
          const { plug, certifier } = certifierOf(metric, { paths: 2, budget, weights });
          await certifier.establish(new Clock());
          const { penalty, upperBound, hurried } = certifier;
          const solver = new PathSolver(metric, new Clock(), { cost: plug.relaxation.cost });
          const { lowerBound } = solver.loops(
            2,
            Float64Array.from(weights, (weight) => penalty * weight),
          );
          const exact = total - (lowerBound - budget) / penalty;
          const raised = exact + 2e-9 * (total + budget / penalty);
          expect(upperBound).toBeCloseTo(Math.min(total, unit === 1 ? Math.floor(raised) : raised), 10);
          expect([upperBound <= 3.03 * plug.weight, hurried]).toEqual([true, false]);
        },
      ),
      30,
    );
  });

  test('takes no bound from a draft, nor from a growth whose excess is left out', async () => {
    await check(
      fc.asyncProperty(
        fc.nat(),
        fc.constantFrom(0, 1e9),
        fc.constantFrom(3, 60),
        async (seed, slack, budget) => {
          const points = clusteredPoints(8, seed, 100);
          const weights = points.map((_, i) => 1 + i / 7);
          const { certifier } = certifierOf(
            planarMetric(points),
            { paths: 1, budget, weights },
            { degree: 1, slack },
          );
          await certify(certifier, new Clock(), true);
          const distances = points.map((a) => points.map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
          expect(certifier.upperBound).toBeGreaterThanOrEqual(
            bestCoverageByPaths(distances, weights, { paths: 1, budget }),
          );
        },
      ),
      60,
    );
  });

  test('keeps a true bound when every draft claims too much', async () => {
    const { growLoops } = PathSolver.prototype;
    let drafts = 0;
    const spy = vi.spyOn(PathSolver.prototype, 'growLoops').mockImplementation(function* (...args) {
      const run = yield* growLoops.apply(this, args);
      if (args[2] !== 'draft') return run;
      drafts++;
      return { ...run, lowerBound: 3 * run.lowerBound };
    });
    const { certifier } = certifierOf(onLine(...Array(30).keys()), { paths: 1, budget: 9 }, {}, () => 1);
    await certify(certifier, new Clock(), true).finally(() => spy.mockRestore());
    expect(drafts).toBeGreaterThan(0);
    expect(certifier.upperBound).toBeGreaterThanOrEqual(10);
  });

  test("charges the relaxation's costs, and not the distances", async () => {
    const metric = onLine(...Array(30).keys());
    const { relaxation, cutting } = new OpenPaths(metric, { paths: 1, budget: 9 }, 'certified');
    const dear = { ...relaxation, cost: (distance) => 3 * distance };
    const certifier = new Certifier(metric, dear, { ...cutting, cut: () => 1 }, new Clock());
    await certify(certifier, new Clock(), true);
    expect(certifier.upperBound).toBe(4);
  });

  test('ends, with a true bound, when no loop is ever cut into an answer', async () => {
    const { certifier } = certifierOf(onLine(0, 1, 2, 50, 90), { paths: 1, budget: 2 }, {}, () => 0);
    await certifier.establish(new Clock());
    expect(certifier.upperBound).toBe(3);
  });

  test('proves nothing when it is stopped, or when the penalties would overflow', async () => {
    const stopped = certifierOf(onLine(0, 10, 20, 30), { paths: 1, budget: 2 }).certifier;
    await stopped.establish(new Clock({ timeLimit: 0 }));
    expect(stopped).toMatchObject({ upperBound: 4, hurried: true });
    const faint = certifierOf(onLine(0, 10), {
      paths: 1,
      budget: 1e100,
      weights: [1e-300, 1e-300],
    }).certifier;
    await faint.establish(new Clock());
    expect(faint.upperBound).toBe(2e-300);
  });
});

test.each([
  [onLine(0), 2, false, { established: true, ratio: 0.2 }],
  [onLine(0), 2 - 1e-13, false, { established: true, ratio: 0.2 }],
  [onLine(0), 1.999, false, { established: false, reason: 'stopped' }],
  [onLine(0), 1, true, { established: true, ratio: 0.2 }],
  [matrixMetric([[0]]), 1, true, { established: false, reason: 'triangle-inequality' }],
])(
  'a ratio is shown by the result, or by a finished proof on a true metric: case %#',
  (metric, weight, finished, guarantee) => {
    expect(guaranteeOf(metric, 0.2, { weight, upperBound: 10, finished })).toEqual(guarantee);
  },
);

test('no ratio is claimed for one-way costs, a broken triangle, or triangles that there was no time to check', async () => {
  const matrix = (size, cost) =>
    matrixMetric(Array.from({ length: size }, (_, a) => Array.from({ length: size }, (_, b) => cost(a - b))));
  const flaws = await Promise.all([
    flawOf(matrix(3, Math.abs), new Clock()),
    flawOf(
      matrix(3, (gap) => (gap > 0 ? 2 : 1)),
      new Clock(),
    ),
    flawOf(
      matrix(3, (gap) => gap ** 2),
      new Clock(),
    ),
    flawOf(matrix(301, Math.abs), new Clock({ timeLimit: 0 })),
  ]);
  const refused = ['one-way', 'triangle-inequality', 'stopped'].map((reason) => ({
    established: false,
    reason,
  }));
  expect(flaws).toEqual([undefined, ...refused]);
});

test('a bound is raised to a covered weight only by rounding', () => {
  expect([boundAbove(11, 10), boundAbove(10 - 1e-9, 10), boundAbove(0, 0)]).toEqual([11, 10, 0]);
  expect(() => boundAbove(10 - 1e-7, 10)).toThrow('internal error');
});

describe('verifyPaths', () => {
  const metric = onLine(0, 3, 7, 9);
  const problem = { paths: 2, budget: 7, weights: [1, 2, 4, 8] };
  const parked = { stops: [3], length: 0 };

  test('passes paths that spend the whole budget, and counts them', () => {
    const paths = [parked, { stops: Int32Array.of(2, 0), length: 7 + 1e-9 }];
    expect(verifyPaths(metric, paths, problem)).toEqual({
      ok: true,
      problems: [],
      coveredCount: 3,
      coveredWeight: 13,
    });
    expect(verifyPaths(metric, paths, { paths: 2, budget: 7 - 1e-9 })).toMatchObject({
      ok: true,
      coveredWeight: 3,
    });
    expect(verifyPaths(metric, paths, { paths: 2, budget: 7 - 1e-7 }).ok).toBe(false);
    expect(verifyPaths(metric, [parked], { paths: 1, budget: 0 }).ok).toBe(true);
    expect(() => verifyPaths(metric, [{ stops: [0] }], problem)).toThrow('paths[0].length must be a number');
    expect(() => verifyPaths(metric, [null], problem)).toThrow('paths[0].stops must be a list');
    expect(() => verifyPaths(metric, [{ stops: '0', length: 0 }], problem)).toThrow('must be a list');
  });

  test.each([
    [[{ stops: [], length: 0 }], 'path 2 has no stop'],
    [[{ stops: [0, 4], length: 0 }], 'path 2 has a stop that is not one of the 4 points'],
    [[{ stops: [0, '1'], length: 3 }], 'path 2 has a stop that is not one of the 4 points'],
    [[{ stops: [2, 3], length: 2 }], 'path 2 comes to point 4, which is already on a path'],
    [[{ stops: [0, 1], length: 3.0000001 }], 'path 2 is 3 long, not 3.0000001'],
    [[{ stops: [0, 1], length: Infinity }], 'path 2 is 3 long, not Infinity'],
    [[{ stops: [0, 2, 1], length: 11 }], 'the paths are 11 long, over the budget of 7'],
    [[0, 1].map((stop) => ({ stops: [stop], length: 0 })), 'there are 3 paths, but only 2 are allowed'],
  ])('fails %j', (paths, message) => {
    expect(verifyPaths(metric, [parked, ...paths], problem)).toMatchObject({
      ok: false,
      problems: [message],
    });
  });
});
