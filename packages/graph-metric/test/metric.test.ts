import { check, clusteredPoints, instances, wildInstances } from '@sweepcover/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  findTriangleViolation,
  geographicMetric,
  InputError,
  loopLength,
  matrixMetric,
  metricFromData,
  nearestNeighbours,
  pathLength,
  planarMetric,
  repairTriangles,
  StoppedError,
  shortcutTree,
} from '../src/index.js';
import { smallestPositiveDistance, subsetOf } from '../src/internal.js';

const RADIUS = 6_371_008.8;
const place = fc.record({
  latitude: fc.oneof(
    fc.integer({ min: -9000, max: 9000 }).map((v) => v / 100),
    fc.constantFrom(90, -90, 0.001),
  ),
  longitude: fc.oneof(
    fc.integer({ min: -18000, max: 18000 }).map((v) => v / 100),
    fc.constantFrom(180, -180, 179.9),
  ),
});
const others = (metric, point) =>
  [...Array(metric.size).keys()]
    .filter((other) => other !== point)
    .map((other) => Math.min(metric.distance(point, other), metric.distance(other, point)))
    .sort((a, b) => (a === b ? 0 : a - b));

describe('distances', () => {
  it('agrees with the spherical arc-tangent formula, near and far', () => {
    const rad = Math.PI / 180;
    check(
      fc.property(place, place, fc.boolean(), (a, far, near) => {
        const b = near ? { latitude: a.latitude * 0.99, longitude: a.longitude * 0.995 } : far;
        const [p, q, l] = [a.latitude * rad, b.latitude * rad, (b.longitude - a.longitude) * rad];
        const y = Math.hypot(
          Math.cos(q) * Math.sin(l),
          Math.cos(p) * Math.sin(q) - Math.sin(p) * Math.cos(q) * Math.cos(l),
        );
        const expected =
          RADIUS * Math.atan2(y, Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos(l));
        expect(Math.abs(geographicMetric([a, b]).distance(0, 1) - expected)).toBeLessThan(
          expected > 2e7 ? 0.5 : 1e-5,
        );
      }),
      1000,
    );
  });

  it('takes a pole, and a place on the 180th meridian, as one place', () => {
    const metric = geographicMetric(
      [
        [90, 0],
        [90, 77],
        [10, 180],
        [10, -180],
      ].map(([latitude, longitude]) => ({ latitude, longitude })),
    );
    expect([metric.distance(0, 1), metric.distance(2, 3)]).toEqual([0, 0]);
  });

  it('rounds as asked', () => {
    const points = [
      { x: 0, y: 0 },
      { x: 10, y: 10 },
    ];
    expect(planarMetric(points, { rounding: 'nearest' }).distance(0, 1)).toBe(14);
    expect(planarMetric(points, { rounding: 'up' }).distance(0, 1)).toBe(15);
    expect(planarMetric(points, { rounding: 'up', squareDivisor: 10 }).distance(0, 1)).toBe(5);
  });

  it('measures walks in the direction travelled, also after a trip through structuredClone', () => {
    const metric = metricFromData(
      structuredClone(
        matrixMetric([
          [9, 1, null],
          [5, 9, 2],
          [4, 7, 9],
        ]).data,
      ),
    );
    expect(metric.symmetric).toBe(false);
    expect([pathLength(metric, [0, 1, 2]), loopLength(metric, [0, 1, 2]), loopLength(metric, [1])]).toEqual([
      3, 7, 0,
    ]);
    expect(pathLength(metric, [0, 2])).toBe(Infinity);
    expect(loopLength(subsetOf(metric, [2, 1]), [0, 1])).toBe(9);
  });

  it.each([
    [() => planarMetric([]), /points.length .* but is 0/],
    [
      () =>
        planarMetric([
          { x: 0, y: 0 },
          { x: Number.NaN, y: 0 },
        ]),
      /points\[1\].x .* but is NaN/,
    ],
    [() => geographicMetric([{ latitude: 91, longitude: 0 }]), /latitude .* but is 91/],
    [() => matrixMetric([[0, 1], [1]]), /rows\[1\].length/],
    [
      () =>
        matrixMetric([
          [0, -1],
          [1, 0],
        ]),
      /rows\[0\]\[1\] .* but is -1/,
    ],
    [() => pathLength(matrixMetric([[0]]), [0, 1]), /stops\[1\]/],
    [() => shortcutTree({ points: [0, 1], edges: [] }), /edges/],
  ])('names bad input: %#', (make, message) => {
    expect(make).toThrow(InputError);
    expect(make).toThrow(message);
  });
});

describe('nearest neighbours', () => {
  const metrics = fc.oneof(
    fc
      .tuple(fc.integer({ min: 1, max: 150 }), fc.nat())
      .map(([n, seed]) => planarMetric(clusteredPoints(n, seed))),
    fc
      .array(fc.record({ x: fc.nat(4), y: fc.nat(4) }), { minLength: 1, maxLength: 90, size: 'max' })
      .map((p) => planarMetric(p)),
    fc.array(place, { minLength: 1, maxLength: 90, size: 'max' }).map(geographicMetric),
    wildInstances().map(({ distances }) => matrixMetric(distances)),
  );

  it('are those of a full sort', () => {
    check(
      fc.property(metrics, fc.integer({ min: 1, max: 12 }), (metric, wanted) => {
        const { count, points } = nearestNeighbours(metric, { count: wanted });
        expect(count).toBe(Math.min(wanted, metric.size - 1));
        for (let point = 0; point < metric.size; point++) {
          const found = [...points.subarray(point * count, (point + 1) * count)];
          expect(new Set([point, ...found]).size).toBe(count + 1);
          const distances = found.map((other) =>
            Math.min(metric.distance(point, other), metric.distance(other, point)),
          );
          expect(distances).toEqual(others(metric, point).slice(0, count));
        }
      }),
      100,
    );
  });

  it('include the least distance above 0', () => {
    check(
      fc.property(metrics, (metric) => {
        const all = [...Array(metric.size).keys()].flatMap((point) => others(metric, point));
        expect(smallestPositiveDistance(metric)).toBe(Math.min(...all.filter((distance) => distance > 0)));
      }),
      100,
    );
  });

  it('stop when told to', () => {
    expect(() =>
      nearestNeighbours(planarMetric(clusteredPoints(9)), { count: 2, signal: AbortSignal.abort() }),
    ).toThrow(StoppedError);
  });
});

describe('the triangle inequality', () => {
  it('is found broken exactly where a repair lowers a distance', () => {
    check(
      fc.property(fc.oneof(instances(), wildInstances()), ({ distances }) => {
        const metric = matrixMetric(distances);
        const repaired = repairTriangles(metric);
        const lowered = distances.some((row, i) =>
          row.some((cell, j) => repaired.distance(i, j) < cell * (1 - 1e-8)),
        );
        const violation = findTriangleViolation(metric);
        expect(violation !== undefined).toBe(lowered);
        expect(findTriangleViolation(repaired)).toBeUndefined();
        if (!violation) return;
        const { from, via, to } = violation;
        expect(distances[from][to]).toBeGreaterThan(distances[from][via] + distances[via][to]);
      }),
    );
  });

  it('keeps the shortcut of a tree within twice its length', () => {
    check(
      fc.property(instances(), fc.array(fc.nat(), { minLength: 8 }), ({ distances }, draws) => {
        const points = [...distances.keys()];
        const edges = points.slice(1).map((point) => [draws[point] % point, point]);
        const loop = shortcutTree({ points, edges });
        expect(loop.toSorted()).toEqual(points);
        const length = edges.reduce((sum, [a, b]) => sum + distances[a][b], 0);
        expect(loopLength(matrixMetric(distances), loop)).toBeLessThanOrEqual(2 * length * (1 + 1e-9));
      }),
    );
  });
});
