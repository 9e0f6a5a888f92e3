import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportPlan, routeLine } from '../../src/index.js';
import { elementsOf, metresAlong, oneWayBlock, pathsOn, patrols, placesAt, planOn } from './patrols.js';

const featuresOf = (result, places) =>
  JSON.parse(exportPlan('geojson', result, places).files[0].text).features;
const geometries = (result, places) =>
  featuresOf(result, places)
    .filter(({ properties }) => properties.stops)
    .sort((a, b) => a.properties.route - b.properties.route)
    .map(({ geometry }) => geometry);

const partsOf = ({ type, coordinates }) =>
  ({ Point: [], LineString: [coordinates], MultiLineString: coordinates })[type];

function gpxRoutes(result, places) {
  const routes = elementsOf(exportPlan('gpx', result, places).files[0].text).filter(
    ({ name }) => name === 'rte',
  );
  return routes.map(({ children }) =>
    children.filter(({ name }) => name === 'rtept').map(({ attributes }) => [attributes.lon, attributes.lat]),
  );
}
const numbers = (line) => line.map((position) => position.map(Number));

test('a GeoJSON line, drawn straight on the map, is as long as its route and stays within ±180', () => {
  check(
    fc.property(patrols, ({ places, plan }) => {
      for (const [index, geometry] of geometries(plan, places).entries()) {
        let length = 0;
        for (const part of partsOf(geometry)) {
          expect(part.length).toBeGreaterThan(1);
          expect(part.every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)).toBe(true);
          const halved = part.flatMap((to, k) =>
            k === 0 ? [to] : [to.map((value, axis) => (value + part[k - 1][axis]) / 2), to],
          );
          length += metresAlong(halved);
        }
        expect(Math.abs(length - plan.routes[index].length)).toBeLessThan(1e-3 * length + 100);
      }
    }),
    300,
  );
});

test('a line is cut at the 180th meridian, and for a viewer runs on past it', () => {
  const places = placesAt([
    [179.75, 10],
    [-179.75, 10.5],
  ]);
  expect(geometries(pathsOn(places, [[0, 1]]), places)).toEqual([
    {
      type: 'MultiLineString',
      coordinates: [
        [
          [179.75, 10],
          [180, 10.25],
        ],
        [
          [-180, 10.25],
          [-179.75, 10.5],
        ],
      ],
    },
  ]);
  expect(routeLine(places, [0, 1])).toEqual([
    [179.75, 10],
    [180.25, 10.5],
    [179.75, 10],
  ]);
});

test('the way between opposite meridians leads over the pole', () => {
  const line = routeLine(
    placesAt([
      [0, 89],
      [180, 89],
    ]),
    [0, 1],
    { closed: false },
  );
  expect(line.every(([lon, lat]) => lat > 89.9999 || Math.abs(lon) % 180 < 1e-6)).toBe(true);
  expect(Math.max(...line.map(([, lat]) => lat))).toBeCloseTo(90, 6);
});

test('a parked sensor is a point', () => {
  const places = placesAt([
    [5, 6],
    [7, 8],
  ]);
  expect(geometries(planOn(places, [[1]]), places)).toEqual([{ type: 'Point', coordinates: [7, 8] }]);
  expect(featuresOf(planOn(places, [[1]]), places).map(({ id }) => id)).toEqual(['p0', 'p1']);
});

test('GPX has a closed route for each sensor, in plain decimals, with no longitude of 180', () => {
  check(
    fc.property(patrols, ({ places, plan }) => {
      const lengths = plan.routes.flatMap(({ sensors, length }) => sensors.map(() => length));
      const routes = gpxRoutes(plan, places);
      expect(routes.length).toBe(lengths.length);
      for (const [index, route] of routes.entries()) {
        for (const value of route.flat()) expect(value).toMatch(/^(?!180$)-?\d+(\.\d+)?$/);
        expect(route.at(-1)).toEqual(route[0]);
        expect(Math.abs(metresAlong(numbers(route)) - lengths[index])).toBeLessThan(2);
      }
    }),
    60,
  );
});

test('exports follow the roads, the way that they run', () => {
  const { places, corners } = oneWayBlock();
  const [a, b, c, d] = corners;
  const plan = planOn(places, [[0, 1]], { team: 2 });
  expect(geometries(plan, places)[0].coordinates).toEqual([a, b, c, d, a]);
  expect(gpxRoutes(plan, places).map(numbers)).toEqual([
    [a, b, c, d, a],
    [c, d, a, b, c],
  ]);
  expect(gpxRoutes(pathsOn(places, [[1, 0]]), places).map(numbers)).toEqual([[c, d, a]]);
});
