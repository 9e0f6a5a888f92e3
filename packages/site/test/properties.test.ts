import { check, seededRandom } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modelSite } from '../src/index.js';
import {
  avoid,
  box,
  connect,
  floorOf,
  mapZones,
  pairsOf,
  randomPoints,
  randomRing,
  randomZones,
  within,
} from './helpers.js';
import {
  allEdges,
  apart,
  around,
  between,
  edgesOf,
  enters,
  gap,
  haversine,
  inPolygons,
  isClosed,
  shortestAmong,
  toEdge,
} from './oracle.js';

const forSeeds = (runs, body) =>
  check(
    fc.property(fc.noShrink(fc.nat()), (seed) => void body(seededRandom(seed))),
    runs,
  );

/** Checks the points that are kept and each way between them against a table of the shortest. */
function expectShortest(found, table, open, [least, most], judge, length = apart) {
  const groups = open.map((point) => open.filter((other) => table[point][other] < Infinity).length);
  expect(found?.kept.length ?? 0).toBe(Math.max(0, ...groups));
  for (const [from, to] of pairsOf(found?.kept.length ?? 0)) {
    const [given, best] = [found.metric.distance(from, to), table[found.kept[from]][found.kept[to]]];
    expect(given).toBeGreaterThanOrEqual(least(best));
    expect(given).toBeLessThanOrEqual(most(best));
    const leg = found.legOf(from, to);
    expect(leg.reduce((sum, [a, b]) => sum + length(a, b), 0) / given).toBeCloseTo(1, 7);
    leg.forEach(judge);
  }
}

const openOf = (points, closed) => [...points.keys()].filter((point) => !closed(points[point]));
const EXACT = [(best) => best - 1e-9, (best) => best + 1e-4];

test('on a plane no leg enters a zone, and none could be shorter', () => {
  let bent = 0;
  forSeeds(80, (random) => {
    const [zones, points] = [randomZones(random), randomPoints(random, 8)];
    const nodes = [...points, ...zones.flatMap(({ polygons }) => polygons.flat(2))];
    const table = shortestAmong(nodes, (a, b) => apart(a, b) > 0 && !enters(a, b, zones, 1e-7));
    const found = connect(points, { zones });
    const open = openOf(points, (point) => isClosed(point, zones));
    expectShortest(found, table, open, EXACT, ([a, b], at) => {
      expect(enters(a, b, zones)).toBe(false);
      bent += Math.sign(at);
    });
  });
  expect(bent).toBeGreaterThan(200);
});

test('on the globe too, across the 180th meridian and in the far north', () => {
  forSeeds(40, (random) => {
    const zones = mapZones(randomZones(random, 3), ([x, y]) => [30 * x - 1500, 30 * y]);
    const points = randomPoints(random, 6).map(([x, y]) => [30 * x - 1500, 30 * y]);
    const { toGlobe, toPlane } = around([random() < 0.7 ? 180 : 360 * random(), 140 * random() - 70]);
    const nodes = [...points, ...zones.flatMap(({ polygons }) => polygons.flat(2))];
    const length = (a, b) => haversine(toGlobe(a), toGlobe(b));
    const table = shortestAmong(nodes, (a, b) => apart(a, b) > 0 && !enters(a, b, zones, 1e-6), length);
    const found = connect(points.map(toGlobe), { zones: mapZones(zones, toGlobe), geographic: true });
    const open = openOf(points, (point) => isClosed(point, zones));
    const judge = ([a, b]) => {
      const vectors = [a, b].map(([x, y]) => [x, y].map((degrees) => (degrees * Math.PI) / 180));
      const [u, v] = vectors.map(([x, y]) => [
        Math.cos(y) * Math.cos(x),
        Math.cos(y) * Math.sin(x),
        Math.sin(y),
      ]);
      for (let t = 0; t <= 1; t += 1 / 32) {
        const [x, y, z] = u.map((value, axis) => value + t * (v[axis] - value));
        const place = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))].map(
          (turn) => (turn * 180) / Math.PI,
        );
        expect(isClosed(toPlane(place), zones)).toBe(false);
      }
    };
    expectShortest(found, table, open, [(best) => best - 0.01, (best) => best + 1.5], judge, haversine);
  });
});

/** The shortest ways that keep a clearance, by way of nodes on a polygon of `sides` round each corner. */
function keepingClear(drawn, zones, clearance, sides) {
  const edges = allEdges(zones);
  // Round a corner, the model closes up to 0.5% more than the clearance.
  const points = drawn.filter((point) =>
    edges.every(([corner]) => Math.abs(apart(point, corner) / clearance - 1) > 0.005),
  );
  const isClear = (a, b) => edges.every((edge) => gap([a, b], edge) >= clearance - 1e-9);
  const radius = clearance / Math.cos(Math.PI / sides);
  const corners = [...new Map(edges.map(([corner]) => [String(corner), corner])).values()];
  const rounding = corners.flatMap(([x, y]) =>
    Array.from({ length: sides }, (_, side) => ((2 * side + 1) * Math.PI) / sides).map((turn) => [
      x + radius * Math.cos(turn),
      y + radius * Math.sin(turn),
    ]),
  );
  const closed = (point) => !isClear(point, point) || isClosed(point, zones);
  const table = shortestAmong([...points, ...rounding.filter((node) => !closed(node))], isClear);
  return { points, table, open: openOf(points, closed), judge: ([a, b]) => expect(isClear(a, b)).toBe(true) };
}

test('a clearance is kept, and costs under 0.5% more than it must', () => {
  forSeeds(15, (random) => {
    const zones = [0, 1].map(() =>
      avoid(randomRing(random, [30 + 40 * random(), 30 + 40 * random()], 30, true)),
    );
    const [drawn, clearance] = [randomPoints(random, 7), 1 + 6 * random()];
    const { points, table, open, judge } = keepingClear(drawn, zones, clearance, 48);
    const bounds = [(best) => 0.997 * best, (best) => 1.005 * best];
    expectShortest(connect(points, { zones, clearance }), table, open, bounds, judge);
  });
});

test('on a floor, ways keep the radius from every closed cell, and are within 2% of the shortest', () => {
  forSeeds(15, (random) => {
    const rows = Array.from({ length: 6 }, () =>
      Array.from({ length: 7 }, () => (random() < 0.25 ? '#?'[Math.floor(2 * random())] : '.')).join(''),
    );
    const cells = rows.flatMap((row, top) =>
      [...row].flatMap((cell, x) => (cell === '.' ? [] : [avoid(box(x, 5 - top, x + 1, 6 - top))])),
    );
    const drawn = randomPoints(random, 8).map(([x, y]) => [0.07 * x, 0.06 * y]);
    const clearance = 0.01 + 0.3 * random();
    const { points, table, open, judge } = keepingClear(
      drawn,
      [...cells, within([box(0, 0, 7, 6)])],
      clearance,
      16,
    );
    const bounds = [(best) => 0.98 * best, (best) => 1.002 * best];
    expectShortest(connect(points, { floor: floorOf(rows), clearance }), table, open, bounds, judge);
  });
});

test('zones on whole numbers, which touch and line up, are never entered nor slipped between', () => {
  forSeeds(60, (random) => {
    const whole = (most) => Math.floor(most * random());
    const zones = Array.from({ length: 8 }, () => {
      const [x, y] = [whole(10), whole(10)];
      const corners = box(x, y, x + 1 + whole(4), y + 1 + whole(4));
      return avoid(random() < 0.4 ? corners.toSpliced(whole(4), 1) : corners);
    });
    const points = Array.from({ length: 8 }, () => [whole(25) / 2, whole(25) / 2]);
    const found = connect(points, { zones });
    for (const [from, to] of pairsOf(found?.kept.length ?? 0)) {
      const leg = found.legOf(from, to);
      expect(leg.length).toBeGreaterThan(0);
      for (const line of leg)
        expect(Math.min(...allEdges(zones).map((edge) => gap(line, edge)))).toBeGreaterThan(0);
      for (let via = 0; via < found.kept.length; via++) {
        const detour = found.metric.distance(from, via) + found.metric.distance(via, to);
        expect(found.metric.distance(from, to)).toBeLessThanOrEqual(detour * (1 + 1e-9));
      }
    }
  });
});

test('spread points lie on their figure, in the open, and within 0.75 spacings of every open spot of it', () => {
  forSeeds(80, (random) => {
    const polygons = [
      [randomRing(random, [50, 50], 60, random() < 0.7), randomRing(random, [50, 50], 15, true)],
    ];
    const lines = [randomPoints(random, 4)];
    const zones = random() < 0.6 ? randomZones(random, 3) : [];
    const spacing = 4 + 30 * random();
    const { toGlobe, toPlane } = around([180, 60]);
    const geographic = random() < 0.4;
    const [out, back] = geographic ? [toGlobe, toPlane] : [(place) => place, (place) => place];
    const figures = [
      { polygons: mapZones([{ polygons }], out)[0].polygons, lines: [] },
      { polygons: [], lines: [lines[0].map(out)] },
    ];
    const model = modelSite({ geographic, zones: mapZones(zones, out), figures, spacing });
    const [area, line] = model.spread().map((points) => points.map(back));
    const segments = edgesOf(lines[0]).slice(1);
    expect(area.filter((point) => !inPolygons(point, polygons) || isClosed(point, zones))).toEqual([]);
    expect(line.filter((point) => segments.every((edge) => toEdge(point, edge) > 1e-6))).toEqual([]);
    expect([...area, ...line].filter((point) => !model.isOpen(out(point)))).toEqual([]);

    const along = (edges) =>
      edges.flatMap(([a, b]) => Array.from({ length: 41 }, (_, i) => between(a, b, i / 40)));
    const jiggle = ([x, y]) => [x + 0.1 * (random() - 0.5), y + 0.1 * (random() - 0.5)];
    const spots = [...randomPoints(random, 600), ...along(allEdges([{ polygons }, ...zones])).map(jiggle)];
    // On the globe, slivers of open ground a few centimetres wide are closed.
    const roomy = ([x, y]) =>
      [-0.03, 0.03].every((d) => !isClosed([x + d, y], zones) && !isClosed([x, y + d], zones));
    const inner = ([x, y]) =>
      [-0.02, 0.02].every((d) => inPolygons([x + d, y], polygons) && inPolygons([x, y + d], polygons));
    const far = (points) => (spot) =>
      points.every((point) => apart(point, spot) > 0.75 * spacing) && roomy(spot);
    expect(
      spots.filter(far(area)).filter((spot) => (geographic ? inner(spot) : inPolygons(spot, polygons))),
    ).toEqual([]);
    expect(along(segments).filter(far(line))).toEqual([]);
  });
});
