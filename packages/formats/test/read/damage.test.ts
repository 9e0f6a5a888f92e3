import { InputError } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  collection,
  distances,
  feature,
  GPX,
  KML,
  OSRM,
  PATROL_GRAPH,
  read,
  sheetRow,
  tsplib,
  workbook,
} from './files.js';
import {
  blob,
  dbf,
  declaring,
  ESRI,
  fixture,
  geoPackage,
  OSM,
  OTHER_SIDES,
  OVERPASS,
  PRJ,
  REPLIES,
  ROUTE_GRAPH,
  shp,
  WEST_AND_EAST,
  zipOf,
} from './gis-files.js';

const SCRAPS = [
  ...',;\t\n" .-:<>{}[]&#\0é09',
  '',
  'null',
  '1e999',
  '1e100',
  '-1',
  '99999999999',
  '1,234',
  '__proto__',
  'constructor',
  '[]',
  '{}',
  '""',
  'true',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...SCRAPS), fc.boolean()), {
  minLength: 1,
  maxLength: 4,
});

/** Replaces runs of characters, or of whole words. */
function damage(text, changes) {
  return changes.reduce((current, [at, count, scrap, byWord]) => {
    const parts = byWord ? (current.match(/"\w*"|[\w.]+|\W/g) ?? []) : current.split('');
    return parts.toSpliced(at % (parts.length + 1), byWord ? 1 : count, scrap).join('');
  }, text);
}

async function expectResultOrTypedError(content, options?) {
  const places = await read(content, options).catch((error) => {
    if (!(error instanceof InputError) || error.message.includes('\n')) throw error;
  });
  if (!places) return;
  const { ids, metric, weights = [], layout = { x: [], y: [] } } = places;
  expect(new Set(ids).size).toBe(metric.size);
  expect([...distances(places).flat(), ...weights].every((value) => value >= 0)).toBe(true);
  expect([...layout.x, ...layout.y].every(Number.isFinite)).toBe(true);
}

const NODES = 'id,x,y\na,0,0\nb,3,4\nc,9,1\n';
const LINKS = 'from,to,oneway,length,wkt\na,b,no,7,"LINESTRING (0 0, 1 3, 3 4)"\nb,c,-1,,\n';
const POINTS = collection(
  feature('Point', [8.5, 50], { id: 'a', weight: 2 }),
  feature('MultiPoint', [[8, 51]], { id: 'b', weight: '3' }),
);
const ROADS = collection(
  feature(
    'MultiLineString',
    [
      [
        [0, 0],
        [3, 4],
        [9, 9],
      ],
    ],
    { oneway: 'yes' },
  ),
);
const alone = (text) => [text];

test.each([
  ['CSV', 'id,lat,lon,weight,dwell,required\n"a",51°30′N,-0.5,1,5min,yes\nb,52.25,1,2.5,,no\n', alone],
  ['CSV with no header', '1,5;2\n3;4,25\n', (text) => [text, { x: '1', y: '2' }]],
  ['a matrix', ',a,b,c\na,0,1,2\nb,1,0,null\nc,2,3.5,0\n', alone],
  ['a bare matrix', '0 1 2\n1 0 4\n2 3 0\n', alone],
  ['GeoJSON', JSON.stringify(POINTS), alone],
  ['KML', KML, alone],
  ['GPX', GPX, alone],
  ['OSRM', JSON.stringify(OSRM), alone],
  [
    'TSPLIB',
    tsplib('GEO', 'NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 5 5\nNODE_SCORE_SECTION\n1 1\n2 2\n3 3'),
    alone,
  ],
  ['TSPLIB weights', tsplib('EXPLICIT', 'EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3'), alone],
  ['a graph', PATROL_GRAPH, alone],
  [
    'a sheet',
    sheetRow('x', 'y') + sheetRow('<c r="A2" s="2"><v>1</v></c>', 2),
    (text) => [workbook({ Sites: text })],
  ],
  ['roads', JSON.stringify(ROADS), (text) => [NODES, { network: [text] }]],
  ['an edge list', LINKS, (text) => [NODES, { network: [text] }]],
  ['nodes', NODES, (text) => ['x,y\n1,1\n5,3', { network: [LINKS, text] }]],
  ['pairs', 'a,gps\nx,"(48.2, 16.3)"\ny,48°12′N 16°18′E\n', (text) => [text, { skipBadRows: true }]],
  [
    'WKT',
    'id,wkt\na,"SRID=32632;GEOMETRYCOLLECTION (POINT (465000 5246000), POLYGON ((0 0, 1 0, 1 1, 0 0)))"\nb,MULTIPOINT Z (465000 5247000 1)',
    alone,
  ],
  ['JSON records', '{"data":[{"id":1,"at":{"lat":48.2,"lon":16.3}},{"id":2,"at":{"lat":0,"lon":0}}]}', alone],
  ['a triangle', ',a,b,c\na,0\nb,4,0\nc,5,NaN,0\n', alone],
  ["Esri's JSON", JSON.stringify(ESRI), alone],
  ['OSM', OSM, (text) => [text, { network: [text] }]],
  ['Overpass JSON', JSON.stringify(OVERPASS), (text) => [text, { network: [text] }]],
  ['a route graph', JSON.stringify(ROUTE_GRAPH), (text) => [text, { network: [text] }]],
  ['KML roads', KML, (text) => [WEST_AND_EAST, { network: [text] }]],
  ['a config.csv', 'long_length,crs\nmile,32632', (text) => [NODES, { network: [LINKS, text] }]],
  ['a .prj', PRJ.dutch, (crs) => ['x,y\n121819,487013\n121000,487000', { crs }]],
  [
    'a PROJ string',
    '+proj=utm +zone=32 +towgs84=1,2,3',
    (crs) => [declaring(crs, collection(feature('Point', [465e3, 5e6])))],
  ],
  ...Object.entries(REPLIES).map(([server, reply]) => [server, JSON.stringify(reply), alone]),
])('damage to %s gives a result or a typed error', async (_, text, wrap) => {
  await check(
    fc.asyncProperty(edits, (changes) => expectResultOrTypedError(...wrap(damage(text, changes)))),
    400,
  );
});

test('so do a damaged zip file, and any bytes at all', async () => {
  const book = workbook({ Sites: sheetRow('x', 'y') + sheetRow(1, 2) });
  const flipped = fc.tuple(fc.nat(book.length - 1), fc.nat(255)).map(([at, byte]) => book.with(at, byte));
  const cut = fc.nat(book.length).map((end) => book.slice(0, end));
  await check(
    fc.asyncProperty(fc.oneof(flipped, cut, fc.uint8Array()), (bytes) => expectResultOrTypedError(bytes)),
    600,
  );
});

const RINGS = shp(5, [[OTHER_SIDES, OTHER_SIDES.toReversed()]]);
const SPOTS = shp(1, [
  [8.5, 47.4],
  [8.6, 47.5],
]);
const asRoads = (bytes) => [WEST_AND_EAST, { network: [bytes] }];

test.each([
  ['a shapefile of points', SPOTS, alone, 300],
  ['a shapefile of lines', shp(3, [[OTHER_SIDES, OTHER_SIDES]]), asRoads, 300],
  ['a shapefile of polygons', RINGS, alone, 300],
  [
    'a .dbf',
    dbf(
      ['id', 'weight'],
      [
        ['a', '1'],
        ['b', '2'],
      ],
    ),
    (bytes) => [zipOf({ 'a.shp': SPOTS, 'a.dbf': bytes })],
    300,
  ],
  ['a zipped shapefile', fixture('points-shp.zip'), alone, 200],
  ['a KMZ', fixture('gdal.kmz'), alone, 200],
  ['a GeoPackage', geoPackage({ a: ['POINT', blob(1, [8, 47]), blob(1, [9, 47])] }), alone, 200],
  [
    'a geometry in one',
    blob(2, OTHER_SIDES),
    async (bytes) => asRoads(await geoPackage({ a: ['LINESTRING', bytes] })),
    100,
  ],
])('damage to the bytes of %s gives a result or a typed error', async (_, content, wrap, runs) => {
  const bytes = Uint8Array.from(await content);
  const flips = fc.array(
    fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255))),
    { minLength: 1, maxLength: 4 },
  );
  const flipped = flips.map((changes) =>
    changes.reduce((current, [at, byte]) => current.with(at, byte), bytes),
  );
  const cut = fc.nat(bytes.length).map((end) => bytes.slice(0, end));
  await check(
    fc.asyncProperty(fc.oneof(flipped, flipped, cut), async (damaged) =>
      expectResultOrTypedError(...(await wrap(damaged))),
    ),
    runs,
  );
});
