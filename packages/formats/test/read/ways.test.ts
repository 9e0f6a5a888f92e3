import { expect, test } from 'vitest';
import { readPlaces } from '../../src/index.js';
import { collection, distances, feature, fileOf, read, refusal } from './files.js';
import {
  dbf,
  inFolder,
  OSM,
  OTHER_SIDES,
  OVERPASS,
  ROUTE_GRAPH,
  SOUTH_SIDE,
  shp,
  WEST_AND_EAST,
  zipOf,
} from './gis-files.js';

const [SHORT, LONG] = [753, 2976];
const thereAndBack = ({ metric }) => [metric.distance(0, 1), metric.distance(1, 0)].map(Math.round);
const block = (tags) =>
  collection(
    feature('LineString', SOUTH_SIDE, tags),
    feature('LineString', OTHER_SIDES, { highway: 'residential' }),
  );
const text = (line, between, apart) => line.map((corner) => corner.join(between)).join(apart);
const wkt = (line) => `"LINESTRING (${text(line, ' ', ',')})"`;

test.each([
  [{ highway: 'residential', other_tags: '"name"=>"A \\"B\\"","oneway"=>"yes"' }, undefined, [SHORT, LONG]],
  [{ highway: 'residential', other_tags: '"access"=>"no"' }, undefined, [LONG, LONG], 'closed'],
  [{ tags: { highway: 'residential', oneway: '-1' } }, undefined, [LONG, SHORT]],
  [{ fclass: 'residential', oneway: 'T' }, undefined, [LONG, SHORT]],
  [{ fclass: 'residential', oneway: 'F' }, undefined, [SHORT, LONG]],
  [{ fclass: 'residential', oneway: 'B' }, undefined, [SHORT, SHORT]],
  [{ fclass: 'river' }, undefined, [LONG, LONG], 'no road'],
  [{ waterway: 'river' }, undefined, [LONG, LONG], 'no road'],
  [{ '@id': 'way/1', barrier: 'fence' }, undefined, [LONG, LONG], 'no road'],
  [{ waterway: 'river' }, 'any', [SHORT, SHORT]],
  [{ name: 'drawn by hand' }, 'car', [SHORT, SHORT]],
  [{ highway: 'A1' }, 'car', [SHORT, SHORT]],
  [{ highway: 'service', oneway: 'yes;no' }, undefined, [LONG, LONG], 'of unclear direction'],
  [{ highway: 'construction' }, undefined, [LONG, LONG], 'not built'],
  [{ highway: 'steps', access: 'no' }, undefined, [LONG, LONG], 'closed'],
  [{ highway: 'service', access: 'private' }, 'car', [LONG, LONG], 'private'],
  [{ highway: 'service', access: 'no', foot: 'yes' }, 'foot', [SHORT, SHORT]],
  [{ highway: 'service', access: 'no', foot: 'yes' }, 'bike', [LONG, LONG], 'closed'],
  [{ highway: 'steps' }, undefined, [SHORT, SHORT]],
  [{ highway: 'steps' }, 'car', [LONG, LONG], 'not for cars'],
  [{ highway: 'footway' }, 'bike', [LONG, LONG], 'not for bikes'],
  [{ highway: 'footway', bicycle: 'yes' }, 'bike', [SHORT, SHORT]],
  [{ highway: 'motorway' }, 'foot', [LONG, LONG], 'not for walking'],
  [{ highway: 'primary', oneway: 'yes' }, 'foot', [SHORT, SHORT]],
  [{ highway: 'primary', oneway: 'yes' }, 'bike', [SHORT, LONG]],
  [{ highway: 'primary', oneway: 'yes', 'oneway:bicycle': 'no' }, 'bike', [SHORT, SHORT]],
])('a line with %j, by %s', async (tags, travel, expected, reason = undefined) => {
  const places = await read(WEST_AND_EAST, { network: [block(tags)], travel });
  expect([thereAndBack(places), places.readAs.waysLeftOut]).toEqual([expected, reason && { [reason]: 1 }]);
});

test('a network of nothing but rivers is refused, with the way to travel them', async () => {
  const rivers = collection(feature('LineString', SOUTH_SIDE, { waterway: 'river' }));
  expect((await refusal(WEST_AND_EAST, { network: [rivers] })).message).toContain('--travel any');
});

const placemark = (line, oneway) =>
  `<Placemark><ExtendedData><Data name="oneway"><value>${oneway}</value></Data></ExtendedData><LineString><coordinates>${text(line, ',', ' ')}</coordinates></LineString></Placemark>`;
const stops = (tag, line) => line.map(([lon, lat]) => `<${tag} lat="${lat}" lon="${lon}"/>`).join('');

test.each([
  ['OSM', OSM],
  ['Overpass JSON', OVERPASS],
  [
    'a shapefile',
    zipOf({ 'r.shp': shp(3, [[SOUTH_SIDE], [OTHER_SIDES]]), 'r.dbf': dbf(['oneway'], [['F'], ['B']]) }),
  ],
  ['KML', `<kml>${placemark(SOUTH_SIDE, 'yes')}${placemark(OTHER_SIDES, 'no')}</kml>`],
  [
    'GPX',
    `<gpx><rte><extensions><oneway>yes</oneway></extensions>${stops('rtept', SOUTH_SIDE)}</rte><trk><trkseg>${stops('trkpt', OTHER_SIDES)}</trkseg></trk></gpx>`,
  ],
  ['WKT', `WKT,oneway\n${wkt(SOUTH_SIDE)},yes\n${wkt(OTHER_SIDES)},no`],
  [
    'WKT with cross streets',
    `from,to,oneway,geom\nMain,High,yes,${wkt(SOUTH_SIDE)}\nHigh,Mill,,${wkt(OTHER_SIDES.slice(0, 2))}\nMain,Elm,,${wkt(OTHER_SIDES.slice(1, 3))}\nHigh,Oak,,${wkt(OTHER_SIDES.slice(2))}`,
  ],
])('roads come from %s', async (_, roads) => {
  expect(thereAndBack(await read(WEST_AND_EAST, { network: [roads] }))).toEqual([SHORT, LONG]);
});

test('a way is not joined across a node that the file lacks', async () => {
  const places = await read(WEST_AND_EAST, { network: [OSM.replace('<node id="3"', '<node id="6"')] });
  expect([thereAndBack(places), places.warnings[0]]).toEqual([
    [SHORT, Infinity],
    expect.stringContaining('lacks nodes'),
  ]);
});

test("Nav2's edges are directed, join by id, and are in a floor's metres", async () => {
  const places = await read(ROUTE_GRAPH, { network: [ROUTE_GRAPH] });
  expect(places).toMatchObject({
    ids: ['0', '1', '2', '3'],
    unit: 'metres',
    layout: { geographic: false },
    warnings: [],
  });
  expect(distances(places)[1]).toEqual([30, 0, 10, 20]);
  expect((await read(ROUTE_GRAPH)).warnings).toEqual([expect.stringContaining('--network')]);
});

const NODES = 'node_id,x_coord,y_coord\n1,322000,4698000\n2,323000,4698000\n';
const LINKS = 'from_node_id,to_node_id,directed,length,allowed_uses\n1,2,false,0.62,walk\n1,2,false,1,auto\n';
const CONFIG = 'dataset_name,short_length,long_length,crs\nTown,foot,mile,\n';

test('GMNS has its unit in config.csv, given or beside, and is refused without', async () => {
  const beside = await readPlaces(fileOf(NODES), {
    network: [inFolder({ 'link.csv': LINKS, 'config.csv': CONFIG })],
  });
  expect([thereAndBack(beside), beside.unit, beside.readAs.lengthUnit]).toEqual([
    [998, 998],
    'metres',
    'mile',
  ]);
  const given = await read(NODES, {
    network: [CONFIG.replace(/,\n$/, ',32619'), LINKS, NODES],
    travel: 'car',
  });
  expect([thereAndBack(given), given.layout.x[0]]).toEqual([[1609, 1609], expect.closeTo(-71.16, 1)]);
  expect((await refusal(NODES, { network: [LINKS] })).message).toContain('config.csv');
});

test('a config.csv that the map belies is overruled, with a warning', async () => {
  const places = await read(WEST_AND_EAST, { network: ['from_node_id,to_node_id,length\nw,e,800', CONFIG] });
  expect([thereAndBack(places), places.warnings]).toEqual([
    [800, 800],
    [expect.stringContaining('read as metres')],
  ]);
});

test('the first edition knew none of these tags', async () => {
  const network = [block({ fclass: 'steps', access: 'no', other_tags: '"oneway"=>"yes"' })];
  expect(thereAndBack(await read(WEST_AND_EAST, { network, edition: 1 }))).toEqual([SHORT, SHORT]);
});
