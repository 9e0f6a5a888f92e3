import { check, seededRandom } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  graphMetric,
  InputError,
  matrixMetric,
  metricFromData,
  StoppedError,
  wayBetween,
} from '../src/index.js';

function directCosts({ vertexCount, edges }) {
  const costs = Array.from({ length: vertexCount }, (_, i) =>
    new Float64Array(vertexCount).fill(Infinity).fill(0, i, i + 1),
  );
  for (const { from, to, length, oneWay } of edges) {
    costs[from][to] = Math.min(costs[from][to], length);
    if (!oneWay) costs[to][from] = Math.min(costs[to][from], length);
  }
  return costs;
}

function floydWarshall(graph) {
  const costs = directCosts(graph);
  for (const via of costs.keys()) {
    for (const row of costs)
      for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + costs[via][to]);
  }
  return costs;
}

const agrees = (a, b) => a === b || Math.abs(a - b) <= 1e-12 * Math.min(a, b);

/** The pairs of points whose distance or way is wrong. */
function faults(graph, points, metric = graphMetric(graph, { points })) {
  const [direct, shortest] = [directCosts(graph), floydWarshall(graph)];
  return points.flatMap((source, from) =>
    points.flatMap((target, to) => {
      const expected = shortest[source][target];
      const way = wayBetween(metric, from, to);
      const walked = way.slice(1).reduce((sum, vertex, i) => sum + direct[way[i]][vertex], 0);
      const arrives =
        expected === Infinity
          ? way.length === 0
          : way[0] === source && way.at(-1) === target && agrees(walked, expected);
      return arrives && agrees(metric.distance(from, to), expected) ? [] : [[from, to]];
    }),
  );
}

const graphs = (oneWay) =>
  fc.integer({ min: 1, max: 25 }).chain((vertexCount) => {
    const vertex = fc.nat(vertexCount - 1);
    const length = fc.oneof(
      fc.nat(3),
      fc.nat(10_000).map((n) => n / 7),
    );
    const edges = fc.array(fc.record({ from: vertex, to: vertex, length, oneWay }), {
      maxLength: 60,
      size: 'max',
    });
    return fc.tuple(
      fc.record({ vertexCount: fc.constant(vertexCount), edges }),
      fc.array(vertex, { minLength: 1 }),
    );
  });

test('distances and ways agree with Floyd–Warshall', () => {
  check(
    fc.property(graphs(fc.boolean()), ([graph, points]) => void expect(faults(graph, points)).toEqual([])),
    600,
  );
});

test('with no one-way edge, both directions are the same to the bit', () => {
  check(
    fc.property(graphs(fc.constant(false)), ([graph, points]) => {
      const metric = graphMetric(graph, { points });
      expect(faults(graph, points, metric)).toEqual([]);
      expect(metric.symmetric).toBe(true);
      return points.every((_, i) => points.every((_, j) => metric.distance(i, j) === metric.distance(j, i)));
    }),
  );
});

test.each([
  ['tied', () => 1],
  ['uneven', (random) => 0.1 + random()],
])('a town of %s blocks with one-way streets and a hub, whose hierarchy is deep', (_, lengthOf) => {
  const random = seededRandom(3);
  const [side, hub] = [18, 18 * 18];
  const edges = [];
  for (let from = 0; from < hub; from++) {
    for (const to of [(from + 1) % side ? from + 1 : hub, from + side]) {
      if (to < hub) edges.push({ from, to, length: lengthOf(random), oneWay: random() < 0.3 });
    }
  }
  for (let i = 0; i < 320; i++) edges.push({ from: hub, to: i % 9, length: 1 + random() });
  expect(faults({ vertexCount: hub + 1, edges }, [...Array(hub + 1).keys()])).toEqual([]);
});

const ROAD = {
  vertexCount: 3,
  edges: [
    { from: 0, to: 1, length: 2 },
    { from: 1, to: 2, length: 3, oneWay: true },
  ],
};

test('every vertex is a point by default, and a copy of the data keeps the ways', () => {
  const copy = metricFromData(structuredClone(graphMetric(ROAD).data));
  expect([copy.size, copy.symmetric, copy.distance(0, 2), copy.distance(2, 0)]).toEqual([
    3,
    false,
    5,
    Infinity,
  ]);
  expect(wayBetween(copy, 0, 2)).toEqual([0, 1, 2]);
});

test.each([
  [() => graphMetric({ vertexCount: 0, edges: [] }), 'vertexCount'],
  [() => graphMetric({ vertexCount: 2 }), 'edges.length'],
  [() => graphMetric({ ...ROAD, vertexCount: 2 }), 'edges[1].to'],
  [() => graphMetric({ vertexCount: 2, edges: [null] }), 'edges[0].from'],
  [() => graphMetric({ vertexCount: 2, edges: [{ from: 0, to: 1, length: Number.NaN }] }), 'edges[0].length'],
  [
    () => graphMetric({ vertexCount: 2, edges: [{ from: 0, to: 1, length: 1, oneWay: 'no' }] }),
    'edges[0].oneWay',
  ],
  [() => graphMetric(ROAD, { points: [0, 1.5] }), 'points[1]'],
  [() => graphMetric({ vertexCount: 5001, edges: [] }), 'points.length'],
  [() => wayBetween(graphMetric(ROAD), 0, 3), 'to must'],
  [() => wayBetween(matrixMetric([[0]]), 0, 0), 'graphMetric'],
])('bad input %# is refused by name', (call, text) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(text);
});

test('it can be stopped', () => {
  expect(() => graphMetric(ROAD, { signal: AbortSignal.abort() })).toThrow(StoppedError);
  expect(() => graphMetric(ROAD, { timeLimit: 0 })).toThrow(StoppedError);
});
