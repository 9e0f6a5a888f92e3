import { InputError, StoppedError } from '@sweepcover/graph-metric';
import { bestCoverageByTeams, check, clusteredPoints } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocateSensors, coverLine } from '../src/index.js';

const int = (min, max) => fc.integer({ min, max });
const scales = fc.constantFrom(1, 1e-6, 1e9);
const spots = (lines) =>
  fc.array(
    fc.record({ line: int(0, lines - 1), at: int(-12, 12), weight: fc.oneof(int(0, 2), int(0, 50)) }),
    { maxLength: 9, size: 'max' },
  );
const lineOf = (points, scale) => ({
  positions: points.map(({ at }) => at * scale),
  weights: points.map(({ weight }) => weight),
});

/** The optimum over all team loops, which include the shuttles. */
function optimum(points, sensors, reach) {
  const distances = points.map((a) =>
    points.map((b) => (a.line === b.line ? Math.abs(a.at - b.at) : Infinity)),
  );
  return bestCoverageByTeams(
    distances,
    points.map(({ weight }) => weight),
    { sensors, reach },
  );
}

function expectSound({ positions, weights }, { coveredWeight, stretches }, reach) {
  const covered = stretches.flat();
  expect(new Set(covered).size).toBe(covered.length);
  expect(coveredWeight).toBe(covered.reduce((sum, i) => sum + (weights?.[i] ?? 1), 0));
  const places = covered.map((i) => positions[i]);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  for (const stretch of stretches)
    expect(positions[stretch.at(-1)] - positions[stretch[0]]).toBeLessThanOrEqual(reach / 2);
}

// Scaled lengths are rounded, so they get a reach that no set of whole positions fits exactly.
const reachAt = (reach, scale) => (scale === 1 ? reach : reach + 0.01);

test('one line is covered as well as any teams could', () => {
  check(
    fc.property(spots(1), int(0, 4), int(0, 14), scales, (points, sensors, whole, scale) => {
      const line = lineOf(points, scale);
      const reach = reachAt(whole, scale);
      const result = coverLine(line, { sensors, reach: reach * scale });
      expectSound(line, result, reach * scale);
      expect(result.stretches.length).toBeLessThanOrEqual(sensors);
      expect(result.coveredWeight).toBe(optimum(points, sensors, reach));
    }),
    500,
  );
});

test('sensors are shared among lines in the best way', () => {
  check(
    fc.property(spots(3), int(0, 5), int(0, 30), scales, (points, sensors, whole, scale) => {
      const lines = [0, 1, 2].map((index) =>
        lineOf(
          points.filter(({ line }) => line === index),
          scale,
        ),
      );
      const reach = reachAt(whole, scale);
      const result = allocateSensors(lines, { sensors, reach: reach * scale });
      for (const [i, line] of lines.entries()) expectSound(line, result.lines[i], reach * scale);
      expect(result.lines.flatMap(({ stretches }) => stretches).length).toBeLessThanOrEqual(sensors);
      expect(result.coveredWeight).toBe(optimum(points, sensors, reach));
    }),
    500,
  );
});

test('on hundreds of points, an allocation equals the best split, and a mirror image changes nothing', () => {
  const [a, b] = [1, 2].map((seed) => ({ positions: clusteredPoints(400, seed).map(({ x }) => x) }));
  const weight = (line, sensors) => coverLine(line, { sensors, reach: 20 }).coveredWeight;
  for (const sensors of [1, 7, 30, 200]) {
    const splits = Array.from(
      { length: sensors + 1 },
      (_, some) => weight(a, some) + weight(b, sensors - some),
    );
    const result = allocateSensors([a, b], { sensors, reach: 20 });
    expectSound(a, result.lines[0], 20);
    expect(result.coveredWeight).toBe(Math.max(...splits));
    expect(weight({ positions: a.positions.map((x) => -x) }, sensors)).toBe(weight(a, sensors));
  }
});

test('spare sensors cost nothing, and cover points of no weight too', () => {
  const line = { positions: [9, 0, 1], weights: [0, 1, 1] };
  expect(coverLine(line, { sensors: 1e15, reach: 2 })).toEqual({
    coveredWeight: 2,
    stretches: [[1, 2], [0]],
  });
});

test('bad input is named, and a stop is reported', () => {
  const line = { positions: [0, 5] };
  const options = { sensors: 1, reach: 1 };
  expect(() => coverLine({ positions: [0, Number.NaN] }, options)).toThrow(/^positions\[1\].*NaN/);
  expect(() => allocateSensors([line, { ...line, weights: [1, -1] }], options)).toThrow(
    /^lines\[1\].weights\[1\].*-1/,
  );
  expect(() => coverLine(line, { ...options, sensors: 1.5 })).toThrow(InputError);
  expect(() => coverLine(line, { ...options, reach: -1 })).toThrow(InputError);
  const long = { positions: Array.from({ length: 100_000 }, (_, i) => i) };
  expect(() => coverLine(long, { ...options, sensors: 90_000 })).toThrow(/sensors must be at most 80000/);
  expect(() => coverLine(line, { ...options, signal: AbortSignal.abort() })).toThrow(StoppedError);
  expect(() => coverLine(line, { ...options, timeLimit: 0 })).toThrow(StoppedError);
});
