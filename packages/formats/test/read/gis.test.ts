import { expect, test } from 'vitest';
import { inspectFile, readPlaces } from '../../src/index.js';
import { readShapes } from '../../src/read/map/shapes.js';
import { startReading } from '../../src/read/read-places.js';
import {
  collection,
  feature,
  fileOf,
  KML,
  OSRM,
  positions,
  read,
  refusal,
  sheetRow,
  workbook,
} from './files.js';
import {
  blob,
  dbf,
  declaring,
  ESRI,
  fixture,
  geoPackage,
  inFolder,
  OSM,
  OVERPASS,
  PRJ,
  shp,
  zipOf,
} from './gis-files.js';

const TWO = shp(1, [
  [8.5, 47.4],
  [8.6, 47.5],
]);

test.each(['points-shp.zip', 'points-gpkg.zip', 'gdal.kmz'])(
  '%s, as GDAL wrote it, gives its points and their rules',
  async (name) => {
    const places = await read(fixture(name));
    expect(places).toMatchObject({
      ids: ['007', 'A2', 'A3', 'A4', 'A5'],
      dwells: [60, 30, 30, 30, 30],
      required: ['A3'],
      warnings: [],
    });
    expect([places.names[0], [...places.weights], positions(places)[2]]).toEqual([
      'Zürich gate',
      [5, 1, 2, 1, 3],
      [expect.closeTo(8.52, 9), expect.closeTo(47.42, 9)],
    ]);
  },
);

test('a shapefile is read with what is beside it, and says what is not', async () => {
  const table = dbf(['NAME'], [['\xcf\xee\xf1\xf2'], null], (text) => Buffer.from(text, 'latin1'));
  const places = await readPlaces(inFolder({ 'a.shp': TWO, 'a.dbf': table, 'a.cpg': 'ANSI 1251' }));
  expect([places.ids, positions(places), places.unit]).toEqual([['Пост'], [[8.5, 47.4]], 'metres']);
  expect((await read(TWO)).warnings).toEqual([
    expect.stringContaining('no .dbf'),
    expect.stringContaining('read as degrees'),
  ]);
});

test.each([
  [TWO.slice(0, -4), 'cut short'],
  [zipOf({ 'a.shp': TWO, 'a.dbf': dbf(['id'], [['a']]) }), '2 shapes, and its .dbf 1 record'],
  [zipOf({ 'a.shp': TWO, 'a.dbf': dbf(['id'], [['a'], ['b']]).slice(0, -2) }), '.dbf is damaged'],
  [zipOf({ 'a.csv': 'x,y\n1,2', 'b.csv': 'x,y\n1,2' }), 'unzip it'],
  [zipOf(Object.fromEntries(Array.from({ length: 201 }, (_, i) => [`${i}.shp`, TWO]))), 'limit of 200 maps'],
  [{ elements: [], remark: 'runtime error: Query timed out' }, 'did not finish'],
  [`wkt\n"${'GEOMETRYCOLLECTION ('.repeat(300)}"`, 'nesting'],
  [dbf(['id'], [['a']]), 'give its .shp'],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), 'xls'],
  ['\0\0\0\x0d\x0a\x09OSMHeader\x18', 'osmium cat'],
  ['points:\n  - lat: 48.2\n    lon: 16.3\n', 'YAML'],
  ['PAR1\x15\x04', 'Parquet'],
  [zipOf({ 'content.xml': '<a/>' }), 'OpenDocument'],
  [{ type: 'Topology', objects: {} }, 'TopoJSON'],
  [Uint8Array.of(0, 0, 1, 7, 200, 201, 202, 203, 204, 205), 'not text'],
])('bad or unread file %# is named, with a way out', async (content, words) => {
  expect((await refusal(content)).message).toContain(words);
});

test('of several layers, the one that fits is read, and the option picks another', async () => {
  const road = [
    'LINESTRING',
    blob(2, [
      [8.5, 47.4],
      [8.51, 47.4],
    ]),
  ];
  const layers = {
    rivers: road,
    wells: ['POINT', blob(1, [8.5, 47.4])],
    masts: ['POINT', blob(1, [8.51, 47.4])],
  };
  const file = await geoPackage({ ...layers, roads: road });
  const places = await read(file, { network: [file] });
  expect([positions(places), places.warnings]).toEqual([
    [[8.5, 47.4]],
    [expect.stringContaining('not "masts"'), expect.stringContaining('"roads" was read')],
  ]);
  expect(positions(await read(file, { layer: 'Masts' }))).toEqual([[8.51, 47.4]]);
  const unclear = await geoPackage({ ...layers, tracks: road });
  expect((await refusal(file, { network: [unclear] })).location.option).toBe('networkLayer');
  expect((await read(file, { network: [unclear], networkLayer: 'tracks' })).roads.x).toHaveLength(2);
});

test("a GeoPackage's own SQL is never run", async () => {
  const endless = `CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) AS geom FROM n;
    INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'POINT', 9)`;
  expect((await refusal(await geoPackage({}, 4326, endless))).message).toContain('computed');
});

test('a KMZ follows its inner links, once each, and counts those that lead outside', async () => {
  const links = (...targets) =>
    `<kml>${targets.map((to) => `<NetworkLink><Link><href>${to}</href></Link></NetworkLink>`).join('')}</kml>`;
  const members = {
    'spare.kml': KML,
    'doc.kml': links('a/b%20c.kml', 'far.kml'),
    'a/b c.kml': links('../doc.kml', 'd.kml'),
    'a/d.kml': KML,
  };
  expect(await read(zipOf(members))).toMatchObject({
    ids: ['Pier <1>', 'Buoy & bell'],
    warnings: ['1 link', '"spare.kml"', 'feature 2'].map((words) => expect.stringContaining(words)),
  });
});

test.each([
  [OSM, ['node/1', 'node/5']],
  [OVERPASS, ['node/1', 'way/13']],
])(
  "OpenStreetMap's points are its nodes with tags, those in no way, and centres: %#",
  async (content, ids) => {
    const places = await read(content);
    expect([places.ids, places.names, positions(places)]).toEqual([
      ids,
      ['Well', ''],
      [
        [8.5, 47.4],
        [8.505, 47.405],
      ],
    ]);
  },
);

test('an id that only repeats another is no rival to it', async () => {
  const map = (other) => collection({ ...feature('Point', [1, 2], { '@id': other }), id: 'node/11' });
  expect((await read(map('node/11'))).ids).toEqual(['node/11']);
  expect((await refusal(map('node/12'))).location.option).toBe('id');
  expect((await read('id,@id,x,y\nnode/11,node/11,1,2')).ids).toEqual(['node/11']);
});

// Two islands, clockwise. The second lies in the bounding box of the first, and has a hole.
const ELL = [
  [8, 47],
  [8, 48],
  [8.1, 48],
  [8.1, 47.1],
  [9, 47.1],
  [9, 47],
  [8, 47],
];
const ISLAND = [
  [8.3, 47.3],
  [8.3, 47.9],
  [8.9, 47.9],
  [8.9, 47.3],
  [8.3, 47.3],
];
const HOLE = [
  [8.5, 47.5],
  [8.6, 47.5],
  [8.6, 47.6],
  [8.5, 47.5],
];
const text = (ring, between, apart) => ring.map((corner) => corner.join(between)).join(apart);
const kmlRing = (tag, ring) =>
  `<${tag}><LinearRing><coordinates>${text(ring, ', ', '\n')}</coordinates></LinearRing></${tag}>`;
const way = (role, ring) => ({ type: 'way', role, geometry: ring.map(([lon, lat]) => ({ lon, lat })) });
const shapesIn = async (content, frame = { geographic: true }) =>
  readShapes(fileOf(await content), frame, startReading({}).reading);

test.each([
  ['GeoJSON', collection(feature('MultiPolygon', [[ELL], [ISLAND, HOLE]]))],
  ["Esri's JSON", { features: [{ attributes: {}, geometry: { rings: [ELL, ISLAND, HOLE] } }] }],
  ['a shapefile', shp(5, [[HOLE, ELL, ISLAND]])],
  ['a GeoPackage', geoPackage({ a: ['POLYGON', blob(3, [ELL])], b: ['POLYGON', blob(3, [ISLAND, HOLE])] })],
  [
    'KML',
    `<Placemark><Polygon>${kmlRing('outerBoundaryIs', ELL)}</Polygon><Polygon>${kmlRing('innerBoundaryIs', HOLE)}${kmlRing('outerBoundaryIs', ISLAND)}</Polygon></Placemark>`,
  ],
  [
    'WKT',
    `MULTIPOLYGON (((${text(ELL, ' ', ', ')})), ((${text(ISLAND, ' ', ', ')}), (${text(HOLE, ' ', ', ')})))`,
  ],
  [
    'Overpass',
    {
      elements: [
        {
          type: 'relation',
          tags: { type: 'multipolygon' },
          members: [
            way('outer', ELL.slice(0, 3)),
            way('inner', HOLE),
            way('outer', ISLAND),
            way('outer', ELL.slice(2).reverse()),
          ],
        },
      ],
    },
  ],
])('%s gives polygons with their holes', async (_, content) => {
  expect((await shapesIn(content)).flatMap(({ polygons }) => polygons)).toEqual([[ELL], [ISLAND, HOLE]]);
});

test('shapes are converted as points are, and refused where they cannot meet them', async () => {
  const line = [
    [465270.42, 5246384.78],
    [466_000, 5_246_000],
  ];
  const [{ lines, label }] = await shapesIn(
    zipOf({ 'a.shp': shp(3, [[line]]), 'a.prj': PRJ.utm32, 'a.dbf': dbf(['Name'], [['Fence']]) }),
  );
  expect([label, lines[0][0]]).toEqual(['Fence', [expect.closeTo(8.54, 6), expect.closeTo(47.37, 6)]]);
  const bare = collection(feature('LineString', line));
  expect((await shapesIn(declaring('EPSG:32632', bare), { geographic: false }))[0].lines).toEqual([line]);
  await expect(shapesIn(bare)).rejects.toThrow('--crs');
  await expect(shapesIn(KML, { geographic: false })).rejects.toThrow('it is in degrees');
});

test.each([
  ['a,b\n1,x\n2,y', 'table', ['a', 'b'], 'position', 'sheet'],
  [workbook({ One: sheetRow('x', 'y'), Two: sheetRow('a') }), 'table', ['x', 'y'], 'sheet', 'encoding'],
  [collection(feature('Point', [1, 200], { size: 1 })), 'map', ['size'], 'crs', 'lat'],
  [OSRM, 'matrix', [], 'costs', 'id'],
  ['{"cut', 'unknown', [], 'encoding', 'id'],
])(
  'file %# is outlined for a form, though it may not be readable',
  async (content, kind, headers, fitting, unfitting) => {
    const outline = await inspectFile(fileOf(content));
    expect(outline).toMatchObject({ kind, headers, options: expect.arrayContaining([fitting]) });
    expect(outline.options).not.toContain(unfitting);
  },
);

test("Esri's JSON is converted, and says if the server cut it short", async () => {
  const places = await read(ESRI);
  expect([places.ids, places.warnings]).toEqual([
    ['7'],
    [expect.stringContaining('only the first features')],
  ]);
  expect(positions(places)).toEqual([[expect.closeTo(-88.13, 6), expect.closeTo(42.4, 6)]]);
});

test('a GeoPackage that was left with a write-ahead log is read', async () => {
  const file = await geoPackage({ a: ['POINT', blob(1, [8.5, 47.4])] });
  expect(positions(await read(file.fill(2, 18, 20)))).toEqual([[8.5, 47.4]]);
});
