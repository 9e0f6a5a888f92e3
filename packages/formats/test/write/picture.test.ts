import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportPlan, fleetChart } from '../../src/index.js';
import { elementsOf, pathsOn, patrols, placesAt, planOn } from './patrols.js';

const svgOf = (result, places) => exportPlan('svg', result, places).files[0].text;
const wordsOf = (xml) => elementsOf(xml).map(({ text }) => text);

/** Each point has a circle that holds its tooltip. */
const spotsOf = (svg) =>
  elementsOf(svg)
    .filter(({ name, children }) => name === 'circle' && children.length > 0)
    .map(({ attributes, children }) => ({
      x: Number(attributes.cx),
      y: Number(attributes.cy),
      label: children[0].text,
    }));

test('the map holds every point within its bounds, and a legend', () => {
  check(
    fc.property(patrols, fc.boolean(), ({ places, plan, loops }, open) => {
      const svg = svgOf(open ? pathsOn(places, loops) : plan, places);
      const { width, height } = elementsOf(svg)[0].attributes;
      const spots = spotsOf(svg);
      expect(spots.map(({ label }) => label)).toEqual(places.ids);
      expect(spots.every(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toBe(true);
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      expect(wordsOf(svg)).toEqual(
        expect.arrayContaining([`Covered (${plan.coveredCount})`, 'Not covered (1)']),
      );
    }),
    60,
  );
});

test('north is up and east is right, across the 180th meridian too', () => {
  const places = placesAt([
    [179.9, 60],
    [-179.9, 60],
    [179.9, 60.1],
  ]);
  const [corner, east, north] = spotsOf(svgOf(planOn(places, [[0, 1, 2]]), places));
  expect(east.x - corner.x).toBeGreaterThan(300);
  // At 60° a degree of longitude is half as long as one of latitude.
  expect((corner.y - north.y) / (east.x - corner.x)).toBeCloseTo(1, 1);
});

test('a square round a pole is drawn square', () => {
  const places = placesAt([0, 90, 180, -90].map((longitude) => [longitude, -89]));
  const spots = spotsOf(svgOf(planOn(places, [[0, 1, 2, 3]]), places));
  const sides = spots.map(({ x, y }, k) => Math.hypot(x - spots.at(k - 1).x, y - spots.at(k - 1).y));
  expect(Math.min(...sides) / Math.max(...sides)).toBeGreaterThan(0.99);
});

test('routes in one corner of many points are shown close up, and the rest is counted', () => {
  const places = placesAt(
    Array.from({ length: 100 }, (_, k) => [10 * (k % 10), 10 * Math.floor(k / 10)]),
    { geographic: false },
  );
  const svg = svgOf(planOn(places, [[0, 1, 11, 10]]), places);
  expect(spotsOf(svg).map(({ label }) => label)).toEqual(['p0', 'p1', 'p10', 'p11']);
  expect(wordsOf(svg)).toContain('96 uncovered points outside the picture');
  expect(spotsOf(svgOf(planOn(places, [[0, 55]]), places)).length).toBe(100);
});

test('a world map has its seam where there are no points', () => {
  const places = placesAt([80, 170, -170, -80].map((longitude) => [longitude, 0]));
  const across = spotsOf(svgOf(planOn(places, [[1, 2]]), places)).map(({ x }) => x);
  expect(across).toEqual(across.toSorted((a, b) => a - b));
});

test('one point makes a picture', () => {
  const places = placesAt([[3, 4]], { geographic: false });
  const svg = svgOf(planOn(places, [[0]]), places);
  expect(svg).not.toContain('NaN');
  expect(wordsOf(svg)).toContain('Route 1: 1 sensor, 1 point, parked');
});

test.each(['svg', 'gpx'])('text stays text in %s', (format) => {
  const places = placesAt(
    [
      [0, 0],
      [1, 1],
    ],
    { ids: ['<script>&"', 'a\u0000\ud800b'] },
  );
  const { text } = exportPlan(format, planOn(places, [[0, 1]]), places).files[0];
  expect(wordsOf(text)).toEqual(expect.arrayContaining(['<script>&"', 'a\ufffd\ufffdb']));
});

test.each([0, 1, 1e-6])('the fleet chart names its answer and its limit, at weights of %d', (scale) => {
  const curve = [1, 2, 3].map((sensors) => ({
    sensors,
    coveredWeight: 10 * sensors * scale,
    upperBound: 30 * scale,
  }));
  const svg = fleetChart(
    { sensors: 3, lowerBound: 2, curve, plan: { coveredWeight: 30 * scale } },
    { target: 27 * scale },
  );
  expect(wordsOf(svg)).toEqual(
    expect.arrayContaining(['3 sensors will do', 'No schedule does it with fewer than 2', 'Target']),
  );
  expect(svg).not.toMatch(/NaN|Infinity/);
});
