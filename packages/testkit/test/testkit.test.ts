import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bestCoverageByPaths,
  bestCoverageByTeams,
  bestForestCost,
  bestPathsCost,
  check,
  clusteredPoints,
  instances,
  shortestSpan,
  uniformPoints,
  wildInstances,
} from '../src/index.js';

const onLine = (...xs) => xs.map((a) => xs.map((b) => Math.abs(a - b)));
const line = onLine(0, 1, 3, 10, 11);
const ones = [1, 1, 1, 1, 1];
const star = [
  [0, 1, 1, 1],
  [1, 0, 2, 2],
  [1, 2, 0, 2],
  [1, 2, 2, 0],
];
const oneWayRing = [
  [0, 1, Infinity],
  [Infinity, 0, 2],
  [4, Infinity, 0],
];

test('a tree may branch and a path may not', () => {
  expect(bestForestCost(star, 1, [9, 9, 9, 9])).toBe(3);
  expect(bestPathsCost(star, 1, [9, 9, 9, 9])).toBe(4);
  expect(bestPathsCost(star, 1, [9, 9, 9, 1.5])).toBe(3.5);
  expect(bestPathsCost(star, 2, [9, 9, 9, 9])).toBe(2);
  expect(bestForestCost(line, 2, [5, 5, 1, 5, 5])).toBe(3);
  expect(bestForestCost(line, 9, ones)).toBe(0);
});

test('the shortest spans of a line, and of a one-way ring', () => {
  expect([1, 2, 3, 4, 5].map((points) => shortestSpan(line, 1, points))).toEqual([0, 1, 3, 10, 11]);
  expect([2, 3, 4, 5].map((points) => shortestSpan(line, 2, points))).toEqual([0, 1, 2, 4]);
  expect(shortestSpan(oneWayRing, 1, 3)).toBe(3);
  expect(
    shortestSpan(
      [
        [0, Infinity],
        [Infinity, 0],
      ],
      1,
      2,
    ),
  ).toBe(Infinity);
});

test('paths share their budget', () => {
  expect([0, 1, 2, 3.9, 4].map((budget) => bestCoverageByPaths(line, ones, { paths: 2, budget }))).toEqual([
    2, 3, 4, 4, 5,
  ]);
  expect(bestCoverageByPaths(line, [1, 1, 1, 0, 7], { paths: 1, budget: 8 })).toBe(8);
});

test('teams pay for the way back and for their stops', () => {
  expect([1, 2, 3, 4].map((sensors) => bestCoverageByTeams(line, ones, { sensors, reach: 2 }))).toEqual([
    2, 4, 5, 5,
  ]);
  expect(bestCoverageByTeams(line, ones, { sensors: 1, reach: 6, dwell: 1 })).toBe(2);
  expect(bestCoverageByTeams(line, ones, { sensors: 1, reach: 9, dwell: 1 })).toBe(3);
  expect(bestCoverageByTeams(line, ones, { sensors: 2, reach: 1, dwell: 5 })).toBe(2);
  expect([3.4, 3.5].map((reach) => bestCoverageByTeams(oneWayRing, ones, { sensors: 2, reach }))).toEqual([
    2, 3,
  ]);
});

const keepsTriangles = ({ distances: d }) =>
  d.every((row) =>
    row.every((direct, b) => row.every((first, via) => direct <= (first + d[via][b]) * (1 + 1e-12))),
  );
const isSymmetric = ({ distances: d }) => d.every((row, a) => row.every((cell, b) => cell === d[b][a]));

test('instances are metrics, and wild instances break each rule of one', () => {
  check(fc.property(instances(), (instance) => keepsTriangles(instance) && isSymmetric(instance)));
  const wild = fc.sample(wildInstances(), { seed: 1, numRuns: 50 });
  expect(wild.every(keepsTriangles)).toBe(false);
  expect(wild.every(isSymmetric)).toBe(false);
  expect(wild.flatMap(({ distances }) => distances.flat())).toContain(Infinity);
});

test('check fails a false property', () => {
  expect(() => check(fc.property(instances(), ({ weights }) => !weights.includes(0)))).toThrow(
    /Property failed/,
  );
});

test.each([uniformPoints, clusteredPoints])('generated points depend on the seed alone', (generate) => {
  expect(generate(300, 5)).toEqual(generate(300, 5));
  expect(generate(300, 5)).not.toEqual(generate(300, 6));
  expect(new Set(generate(300).map(({ x }) => x)).size).toBe(300);
});
