import { InputError, StoppedError } from '@sweepcover/graph-metric';
import { seededRandom } from '@sweepcover/testkit';
import { expect, test } from 'vitest';
import { modelSite, outlineOf } from '../src/index.js';
import { avoid, box, connect, floorOf, pairsOf, ring, within } from './helpers.js';
import { apart, haversine } from './oracle.js';

const ACROSS = ring(-4, 0, 6, 0);
const circle = (centre, radius, inclusion = false) => ({
  name: 'circle',
  inclusion,
  polygons: [],
  circle: { centre, radius },
});

test.each([
  ['a box', [avoid(box(0, -3, 2, 3))]],
  ['the other winding, with corners repeated', [avoid(ring(0, -3, 0, 3, 0, 3, 2, 3, 2, -3, 0, -3))]],
  ['a ring that goes round twice', [avoid([...box(0, -3, 2, 3), ...box(0, -3, 2, 3)])]],
  ['halves that share an edge', [avoid(box(0, -3, 2, 0)), avoid(box(0, 0, 2, 3))]],
  ['parts that overlap', [avoid(box(0, -3, 2, 1)), avoid(box(0, -1, 2, 3))]],
  ['a bow tie', [avoid(ring(0, -3, 2, -3, 0, 3, 2, 3))]],
  ['triangles that touch at a corner', [avoid(ring(0, -3, 2, -3, 1, 0)), avoid(ring(0, 3, 2, 3, 1, 0))]],
  ['a hole in a boundary', [within([box(-9, -9, 9, 9), box(0, -3, 2, 3)])]],
])('the way round %s', (_, zones) => {
  const { length, legOf } = connect(ACROSS, { zones });
  expect(length).toBeCloseTo(12, 5);
  expect(legOf(0, 1)).toHaveLength(3);
});

test('points on an edge or a corner are in the open, and fields side by side are one', () => {
  expect(connect(ring(0, 0, 2, 3), { zones: [avoid(box(0, -3, 2, 3))] }).length).toBeCloseTo(5, 5);
  const wedge = ring(0, 0, 10, 0, 10, 2);
  expect(connect(wedge, { zones: [within([wedge])] }).kept).toEqual([0, 1, 2]);
  const fields = within([ring(-5, -5, 0, -5, 1, 4, -5, 4)], [ring(1 / 3, -2, 7, -2, 7, 3, 8 / 9, 3)]);
  expect(connect(ACROSS, { zones: [fields] }).length).toBe(10);
});

test('the way round a circle is at most 0.12% too long', () => {
  const best = 2 * Math.sqrt(25 - 9) + 3 * (Math.PI - 2 * Math.acos(3 / 5));
  for (const terrain of [{ zones: [circle([1, 0], 3)] }, { zones: [circle([1, 0], 2)], clearance: 1 }]) {
    const { length } = connect(ACROSS, terrain);
    expect(length / best).toBeGreaterThan(1);
    expect(length / best).toBeLessThan(1.0012);
  }
});

test('a circle to stay in keeps its own points, and several inclusions leave what they share', () => {
  const zones = [circle([0, 0], 10, true), within([box(-5, -20, 20, 20)])];
  expect(connect(ring(0, 0, 9.98, 0, 7.1, 7.1, -6, 0), { zones }).kept).toEqual([0, 1]);
});

test('the smaller group is walled off, and told where its wall is', () => {
  const moat = avoid(box(0, 0, 10, 10), box(2, 2, 8, 8));
  const { kept, stranded } = connect(ring(5, 5, -1, 0, 1, 1, 12, 0), { zones: [moat] });
  expect(kept).toEqual([1, 3]);
  expect(
    stranded.map(({ point, wall }) => [point, wall?.map((corner) => Math.round(apart(corner, [5, 5])))]),
  ).toEqual([
    [0, [4, 4, 4, 4]],
    [2, undefined],
  ]);
  expect(connect(ring(1, 1), { zones: [moat] })).toBeUndefined();
});

test('on the globe, a way goes round a zone over the pole, and an edge keeps to its parallel', () => {
  const cap = [0, 90, 180, -90].map((longitude) => [longitude, 89]);
  const tangent = Math.acos(Math.cos(Math.PI / 90) / Math.cos(Math.PI / 180));
  const skirted = Math.PI - 2 * Math.acos(Math.tan(Math.PI / 180) / Math.tan(Math.PI / 90));
  const best = 6_371_008.8 * (2 * tangent + skirted * Math.sin(Math.PI / 180));
  expect(connect(ring(0, 88, 180, 88), { geographic: true, zones: [avoid(cap)] }).length / best).toBeCloseTo(
    1,
    4,
  );
  // A great circle along the southern edge would pass 0.4° north of the second point.
  const { kept } = connect(ring(0, 48.99, 0, 49.01), {
    geographic: true,
    zones: [avoid(box(-10, 49, 10, 55))],
  });
  expect(kept).toEqual([0]);
});

test('a clearance is metres at any distance from the middle of a large site', () => {
  const zones = [circle([40, 60], 1), circle([0, 0], 1e5)];
  const near = (metres) => [40, 60 + metres / haversine([0, 0], [0, 1])];
  const points = [near(1010), near(990), [1, 1], [-30, -10]];
  expect(connect(points, { geographic: true, zones, clearance: 999 }).kept).toEqual([0, 2, 3]);
});

test('zones far from the points are not modelled', () => {
  const [near, far] = [avoid(box(-1, -1, 1, 1)), avoid(box(170, 10, 171, 11))];
  expect(modelSite({ geographic: true, zones: [far, near], points: ACROSS }).zones).toEqual([near]);
});

test('a floor has its origin, its turn and its top row last, and shuts diagonal gaps', () => {
  const floor = floorOf(['...', '.#.', '.?.'], 2, [10, 20, Math.PI / 2]);
  expect(connect(ring(9, 21, 9, 25), { floor }).length).toBeCloseTo(2 + 2 * Math.sqrt(10), 5);
  expect(connect(ring(0.5, 0.5, 1.5, 1.5), { floor: floorOf(['#.', '.#']) }).kept).toHaveLength(1);
});

test('a door lets through only a robot that fits', () => {
  const floor = floorOf(['.....', '.....', '##.##', '.....', '.....']);
  expect(connect(ring(2.5, 1, 2.5, 4), { floor, clearance: 0.49 }).length).toBe(3);
  expect(connect(ring(2.5, 1, 2.5, 4), { floor, clearance: 0.51 }).kept).toHaveLength(1);
});

test('on a floor strewn with specks, thinned ways are within 2% of straight, and no detour is shorter', () => {
  const random = seededRandom(5);
  const cells = new Uint8Array(1500 * 1500);
  for (let speck = 0; speck < 1800; speck++) cells[Math.floor(cells.length * random())] = 1;
  const floor = { width: 1500, height: 1500, resolution: 1, origin: [0, 0, 0], cells };
  const points = Array.from({ length: 12 }, () => [1500 * random(), 1500 * random()]);
  const { metric, kept, legOf } = connect(points, { floor });
  expect([kept.length, metric.data.graph.direct]).toEqual([12, undefined]);
  for (const [from, to] of pairsOf(12)) {
    const length = metric.distance(from, to);
    expect(length / apart(points[from], points[to])).toBeLessThan(1.02);
    expect(
      Math.min(...kept.map((via) => metric.distance(from, via) + metric.distance(via, to))) / length,
    ).toBeCloseTo(1, 12);
  }
  expect(legOf(0, 1).reduce((sum, [a, b]) => sum + apart(a, b), 0)).toBeCloseTo(metric.distance(0, 1), 6);
});

test('a square field gets a square grid, and a fence even steps up to each zone', () => {
  const figures = [
    { polygons: [[box(0, 0, 1000, 1000)]], lines: [] },
    { polygons: [], lines: [ring(0, -10, 100, -10, 100, -110)] },
  ];
  const [field, fence] = modelSite({ figures, spacing: 50, zones: [avoid(box(90, -80, 110, -30))] }).spread();
  const round = (points) => points.map((point) => point.map(Math.round));
  expect(field).toHaveLength(400);
  expect(
    new Set(
      round(field)
        .flat()
        .map((value) => value % 50),
    ),
  ).toEqual(new Set([25]));
  expect(round(fence)).toEqual(ring(20, -10, 60, -10, 100, -10, 100, -95));
});

test('a fence that is also the boundary keeps its points', () => {
  const corners = ring(7, 50, 7.03, 50.001, 7.02, 50.02, 7, 50);
  const figures = [{ polygons: [], lines: [corners] }];
  const spread = (zones) => modelSite({ geographic: true, figures, spacing: 100, zones }).spread()[0];
  const points = spread([within([corners])]);
  expect(points).toHaveLength(spread([]).length);
  expect(connect(points, { geographic: true, zones: [within([corners])] }).kept).toHaveLength(points.length);
});

test('an outline has simple rings with the corners that were given', () => {
  const sorted = (polygons) => polygons.map((rings) => rings.map((one) => one.map(String).sort())).sort();
  expect(sorted(outlineOf(avoid(ring(0, 0, 2, 0, 0, 2, 2, 2))))).toEqual([
    [['0,0', '1,1', '2,0']],
    [['0,2', '1,1', '2,2']],
  ]);
  const halves = within(
    [box(179.9, 0.1, 180, 0.3)],
    [box(-180, 0.1, -179.7, 0.3), box(-179.9, 0.15, -179.8, 0.2)],
  );
  expect(sorted(outlineOf(halves, true))).toEqual(
    sorted([[box(179.9, 0.1, -179.7, 0.3), box(-179.9, 0.15, -179.8, 0.2)]]),
  );
});

const FIELD = [{ polygons: [[box(0, 0, 1000, 1000)]], lines: [] }];
const ZONES = [avoid(box(0, -3, 2, 3))];
const manyOf = (count) => Array.from({ length: count }, (_, at) => [at, 10 + (at % 2)]);

test.each([
  [
    'about 100,000,000 points, and the limit is 1,000,000',
    () => modelSite({ figures: FIELD, spacing: 0.1 }).spread(),
  ],
  ['the limit is 5,000 among zones', () => modelSite({ figures: FIELD, spacing: 10, zones: ZONES }).spread()],
  ['5,000 points among zones', () => connect(manyOf(5001), { zones: ZONES })],
  ['200,000 corners of zones', () => connect(ACROSS, { zones: [avoid(manyOf(200_001))] })],
  ['8,000 km', () => connect(ring(-100, 0, 100, 0, 0, 50), { geographic: true, zones: ZONES })],
  ['"zone" has no area', () => connect(ACROSS, { zones: [avoid(ring(0, 0, 1, 1, 2, 2))] })],
  [
    'zones[0].polygons[0][0][1] must be x and y',
    () => connect(ACROSS, { zones: [avoid(ring(0, 0, 1, Number.NaN))] }),
  ],
  ['zones[0].circle.radius', () => connect(ACROSS, { zones: [circle([0, 0], -1)] })],
  ['floor.cells.length', () => connect(ACROSS, { floor: { ...floorOf(['..']), height: 2 } })],
  ['spacing must be', () => modelSite({ figures: FIELD })],
  ['did you mean "clearance"', () => connect(ACROSS, { clearence: 1 })],
])('refused: %s', (words, work) => {
  expect(work).toThrow(InputError);
  expect(work).toThrow(words);
});

test('a signal stops it', () => {
  expect(() => connect(ACROSS, { zones: ZONES, signal: AbortSignal.abort() })).toThrow(StoppedError);
});
