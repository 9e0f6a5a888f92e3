import { expect, test } from 'vitest';
import { readPlaces } from '../../src/index.js';
import { collection, feature, positions, read, refusal } from './files.js';
import { declaring, inFolder, PRJ, shp } from './gis-files.js';

/** Within about half a metre. */
const at = (longitude, latitude) => [[expect.closeTo(longitude, 5), expect.closeTo(latitude, 5)]];
const point = (x, y) => collection(feature('Point', [x, y]));
const UTM_ROAD = collection(
  feature('LineString', [
    [465_000, 5_246_000],
    [466_000, 5_246_000],
  ]),
);

// The positions are PROJ 9's.
test.each([
  ['32632', 465270.42, 5246384.78, 8.54, 47.37],
  ['EPSG:32756', 333510.65, 6250800.24, 151.2, -33.87],
  ['urn:ogc:def:crs:EPSG::25833', 391390.73, 5817855.24, 13.4, 52.5],
  ['http://www.opengis.net/def/crs/EPSG/0/2263', 989791.46, 212522.52, -73.98, 40.75],
  ['epsg:2154', 652301.56, 6861302.73, 2.35, 48.85],
  ['28992', 121819.37, 487013.76, 4.9, 52.37],
  ['2056', 2600104.11, 1199879.63, 7.44, 46.95],
  ['31370', 148679.45, 171066.81, 4.35, 50.85],
  ['3826', 300454.06, 2770301.23, 121.5, 25.04],
  ['ESRI:102100', -9810586.72, 5221087.11, -88.13, 42.4],
  ['4289', 4.9003626, 52.3710126, 4.9, 52.37],
  ['urn:ogc:def:crs:EPSG::3824', 121.5, 25.04, 121.5, 25.04],
  ['+proj=utm +zone=32 +datum=WGS84', 465270.42, 5246384.78, 8.54, 47.37],
])('%s is converted, whether declared or given', async (crs, x, y, longitude, latitude) => {
  for (const places of [await read(declaring(crs, point(x, y))), await read(`X,Y\n${x},${y}`, { crs })]) {
    expect(places).toMatchObject({ unit: 'metres', layout: { geographic: true }, warnings: [] });
    expect(positions(places)).toEqual(at(longitude, latitude));
  }
});

test.each([
  ['utm32', 465270.42, 5246384.78, 8.54, 47.37],
  ['dutch', 121819.37, 487013.76, 4.9, 52.37],
  ['longIsland', 989791.46, 212522.52, -73.98, 40.75],
])(
  'the .prj of %s serves beside a shapefile or a table, and as the option',
  async (name, x, y, ...degrees) => {
    const table = `x,y\n${x},${y}`;
    for (const places of [
      await readPlaces(inFolder({ 'a.shp': shp(1, [[x, y]]), 'a.PRJ': PRJ[name] })),
      await readPlaces(inFolder({ 'a.csv': table, 'a.prj': PRJ[name] })),
      await read(table, { crs: PRJ[name], x: 'x', y: 'y' }),
    ])
      expect(positions(places)).toEqual(at(...degrees));
  },
);

test.each([
  ['EPSG:27700', 530_000, 180_000],
  [PRJ.british, 530_000, 180_000],
  [PRJ.dutch.replace('D_Amersfoort', 'D_Unheard_Of'), 121_819, 487_013],
  [PRJ.mercator41, 6_000_000, -3_800_000],
  ['+proj=tmerc +lon_0=9 +ellps=bessel', 10_000, 5_000_000],
  ['EPSG:4301', 139.7, 35.6],
  ['EPSG:99999', 530_000, 180_000],
  ['PROJCS["cut short', 530_000, 180_000],
])(
  'system %# cannot be converted exactly, and is refused unless it is taken as a plane',
  async (crs, x, y) => {
    const map = declaring(crs, point(x, y));
    for (const error of [await refusal(map), await refusal(`x,y\n${x},${y}`, { crs })])
      expect(error).toMatchObject({
        message: expect.stringContaining('exactly'),
        location: { option: 'crs' },
      });
    expect(positions(await read(map, { crs: 'plane' }))).toEqual([[x, y]]);
  },
);

test('a declared system goes before the option, unless it is unknown', async () => {
  const zurich = point(465270.42, 5246384.78);
  const declared = await read(declaring('EPSG:32632', zurich), { crs: '32633' });
  expect([positions(declared), declared.readAs.crs]).toEqual([at(8.54, 47.37), 'EPSG:32632']);
  expect(declared.warnings).toEqual([expect.stringContaining('--crs was not applied')]);
  expect(positions(await read(declaring('EPSG:99999', zurich), { crs: '32632' }))).toEqual(at(8.54, 47.37));
});

test('positions that do not fit their system are not converted in silence', async () => {
  expect((await refusal('x,y\n8.5412,47.3768\n8.5612,47.3912', { crs: '32632' })).message).toContain('4326');
  expect((await refusal('x,y\n465270,5246384', { crs: '4326' })).message).toContain('latitude 5246384');
  expect((await refusal('x,y\n99465270,5246384', { crs: '32632' })).message).toContain('nowhere');
  expect((await read('x,y\n6861302,652301', { crs: '2154' })).warnings).toEqual([
    expect.stringContaining('far from'),
  ]);
});

test.each([
  ['X,Y\n-122.374889,37.618972\n-117.189667,32.733556', 'degrees; if they are, give --crs 4326'],
  ['X,Y\n-122.37,37.62\n-117.19,32.73', 'degrees'],
  ['X,Y\n151.2093,-33.8688\n-0.1276,51.5072', 'degrees'],
  [
    'X,Y\n-9810586.724,5221087.110\n-9810586.724,5222442.901',
    'Web Mercator, where lengths here are 1.35 times',
  ],
  ['X,Y\n261600,6250000\n262600,6251000', 'UTM or Web Mercator'],
])('bare %j draws a warning, unless it is said to be a plane', async (table, words) => {
  expect(await read(table)).toMatchObject({ unit: 'own', warnings: [expect.stringContaining(words)] });
  expect((await read(table, { crs: 'plane' })).warnings).toEqual([]);
});

test.each(['x,y\n0,0\n30,40', 'x,y\n2.5,-19.65\n0.5,6', 'x,y\n0.1234,0.9876\n0.5555,0.2222'])(
  '%j is plainly a plane',
  async (table) => {
    expect((await read(table)).warnings).toEqual([]);
  },
);

test('Web Mercator gives the true distance', async () => {
  const { metric } = await read('X,Y\n-9810586.724,5221087.110\n-9810586.724,5222442.901', { crs: '3857' });
  expect(metric.distance(0, 1)).toBeCloseTo(1000, 0);
});

const EAST_WEST = 'x,y\n465100,5246010\n465600,5246010';
test.each([
  [
    'points in degrees',
    'lat,lon\n47.366528,8.537775\n47.366554,8.544396',
    declaring('EPSG:32632', UTM_ROAD),
    {},
  ],
  ['bare points', EAST_WEST, declaring('EPSG:32632', UTM_ROAD), {}],
  [
    'bare roads',
    declaring(
      'EPSG:32632',
      collection(
        feature('MultiPoint', [
          [465100, 5246010],
          [465600, 5246010],
        ]),
      ),
    ),
    UTM_ROAD,
    {},
  ],
  ['both bare', EAST_WEST, UTM_ROAD, { crs: '32632' }],
  [
    'points that are the nodes',
    'id,x,y\na,465100,5246010\nb,465600,5246010',
    'from,to\na,b',
    { crs: '32632' },
  ],
])('points and roads meet in one system: %s', async (_, points, roads, options) => {
  const places = await read(points, { ...options, network: [roads] });
  expect([places.layout.geographic, places.roads.y[0]]).toEqual([true, expect.closeTo(47.3665, 3)]);
  expect(Math.abs(places.metric.distance(0, 1) - 500)).toBeLessThan(2);
});

test('the first edition converts nothing', async () => {
  const places = await read(declaring('EPSG:32632', point(465_000, 5_246_000)), { edition: 1 });
  expect([places.unit, positions(places), places.readAs]).toEqual([
    'own',
    [[465_000, 5_246_000]],
    { edition: 1 },
  ]);
});
