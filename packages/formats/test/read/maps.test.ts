import { expect, test } from 'vitest';
import { collection, feature, GPX, KML, PROJECTED, positions, read, refusal, zip } from './files.js';

const point = (x, y, properties?) => feature('Point', [x, y], properties);

test('GeoJSON gives positions, properties and rules, and tells of what it leaves out', async () => {
  const map = collection(
    point(8.5, 54, { name: 'Gate', size: '24', dwell: '2min', required: true }),
    feature('LineString', [
      [0, 0],
      [1, 1],
    ]),
    point(-179.5, -90, { name: 'Gate', size: 1.125, period: 60 }),
    { type: 'Feature', geometry: null, properties: null },
    point(1, 2),
  );
  expect((await refusal(map, { weight: 'size' })).location).toEqual({
    row: 5,
    column: 'size',
    option: 'missingWeight',
  });
  const places = await read(map, { weight: 'size', missingWeight: 0 });
  expect(places).toMatchObject({
    ids: ['1', '2', '3'],
    names: ['Gate', 'Gate', ''],
    dwells: [120, null, null],
    periods: [null, 60, null],
    required: ['1'],
  });
  expect([positions(places), [...places.weights]]).toEqual([
    [
      [8.5, 54],
      [-179.5, -90],
      [1, 2],
    ],
    [24, 1.125, 0],
  ]);
  expect(places.warnings[0]).toContain('feature 2, 4');
});

test('each point of a multi-point gets its own id', async () => {
  const places = await read(
    collection(
      {
        ...feature('MultiPoint', [
          [1, 2],
          [3, 4],
        ]),
        id: 'a',
      },
      { ...point(5, 6), id: 7 },
    ),
  );
  expect(places.ids).toEqual(['a.1', 'a.2', '7']);
});

test('one feature a line is GeoJSON too', async () => {
  expect(
    positions(await read([point(1, 2), point(3, 4)].map((item) => JSON.stringify(item)).join('\n'))),
  ).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test.each([
  ['urn:ogc:def:crs:EPSG::27700', 'own'],
  ['EPSG:3857', 'own'],
  ['urn:ogc:def:crs:OGC:1.3:CRS84', 'metres'],
  ['urn:ogc:def:crs:EPSG::4326', 'metres'],
  ['EPSG:4258', 'metres'],
])('the crs %s gives %s units', async (name, unit) => {
  const places = await read({
    ...collection(point(0, 0), point(3, 4)),
    crs: { ...PROJECTED, properties: { name } },
  });
  expect([places.unit, places.metric.distance(0, 1) === 5]).toEqual([unit, unit === 'own']);
});

test('the options that an error names mend a map', async () => {
  const swapped = collection(point(-33, 151));
  expect((await refusal(swapped)).message).toContain('--lat 1 --lon 2');
  expect(positions(await read(swapped, { lat: '1', lon: '2' }))).toEqual([[151, -33]]);
  const floor = collection(point(400, 900));
  expect((await refusal(floor)).message).toContain('--x 1 --y 2');
  expect((await read(floor, { x: '1', y: '2' })).layout.geographic).toBe(false);
});

test.each([
  ['KML', KML],
  ['KMZ', zip({ 'doc.kml': KML })],
])('%s placemarks have names and data', async (_, content) => {
  const places = await read(content, { weight: 'depth' });
  expect(places).toMatchObject({
    ids: ['Pier <1>', 'Buoy & bell'],
    warnings: [expect.stringContaining('feature 2')],
  });
  expect([positions(places), [...places.weights]]).toEqual([
    [
      [8.5, 54.25],
      [8.25, 54.5],
    ],
    [4, 12.5],
  ]);
});

test('GPX gives its waypoints, or else its track', async () => {
  const places = await read(GPX, { weight: 'ele' });
  expect(places).toMatchObject({ names: ['Hut', ''], warnings: [expect.stringContaining('1 track point')] });
  expect([positions(places), [...places.weights]]).toEqual([
    [
      [8.5, 54.25],
      [8.25, 54.5],
    ],
    [3, 9],
  ]);
  expect(positions(await read(GPX.replace(/<wpt.*/, '')))).toEqual([[2, 1]]);
});

test.each([
  [collection(), 'no points'],
  [
    collection(
      feature('LineString', [
        [0, 0],
        [1, 1],
      ]),
    ),
    '--network',
  ],
  [collection(point(1, null)), 'feature 1: a coordinate'],
  [collection(point(1, 2, { id: 'a' }), point(3, 4, { id: 'a' })), 'repeated'],
  [{ places: [] }, 'neither GeoJSON'],
  ['{"type":\n"Point",}', 'line 2'],
  ['<html></html>', 'neither KML'],
  [KML.slice(0, 200), 'XML is damaged'],
  [KML.replace('8.25,54.5', '8,25,54,5'), 'feature 3'],
  ['<!DOCTYPE gpx [<!ENTITY e "text">]><gpx><wpt lat="1" lon="2"><name>&e;</name></wpt></gpx>', 'entity'],
  [`<gpx>${'<a>'.repeat(300)}`, 'nesting'],
])('bad map %# is refused', async (content, words) => {
  expect((await refusal(content)).message).toContain(words);
});
