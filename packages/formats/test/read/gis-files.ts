// Files as GIS programs write them, built from their specifications.
import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import startSqlite from 'sql.js/dist/sql-wasm-inline.js';

export const fixture = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));

const packed = (size, write) => (values) =>
  Buffer.concat(
    values.map((value) => {
      const bytes = Buffer.alloc(size);
      bytes[write](value);
      return bytes;
    }),
  );
const [big, little, doubles] = [
  packed(4, 'writeInt32BE'),
  packed(4, 'writeInt32LE'),
  packed(8, 'writeDoubleLE'),
];

/** A `.shp` of points (type 1), or of lines (3) or polygons (5), each a list of parts. */
export function shp(type, shapes) {
  const records = shapes.map((shape, index) => {
    const starts = shape.map((_, part) => shape.slice(0, part).flat().length);
    const body =
      type === 1
        ? [doubles(shape)]
        : [
            doubles([0, 0, 0, 0]),
            little([shape.length, shape.flat().length, ...starts]),
            doubles(shape.flat(2)),
          ];
    const content = Buffer.concat([little([type]), ...body]);
    return Buffer.concat([big([index + 1, content.length / 2]), content]);
  });
  const length = 50 + Buffer.concat(records).length / 2;
  const header = [big([9994, 0, 0, 0, 0, 0, length]), little([1000, type]), Buffer.alloc(64)];
  return new Uint8Array(Buffer.concat([...header, ...records]));
}

/** A `.dbf` of text fields, 12 bytes wide. A record that is null was deleted. */
export function dbf(names, records, encode = (text) => Buffer.from(text)) {
  const header = Buffer.alloc(32);
  header.writeUInt8(3);
  header.writeUInt32LE(records.length, 4);
  header.writeUInt16LE(33 + 32 * names.length, 8);
  header.writeUInt16LE(1 + 12 * names.length, 10);
  const fields = names.map((name) => Buffer.from(`${name.padEnd(11, '\0')}C\0\0\0\0\x0c`.padEnd(32, '\0')));
  const cell = (text) => Buffer.concat([encode(text), Buffer.alloc(12, ' ')]).subarray(0, 12);
  const rows = records.flatMap((cells) => [Buffer.from(cells ? ' ' : '*'), ...(cells ?? names).map(cell)]);
  return new Uint8Array(Buffer.concat([header, ...fields, Buffer.from('\r'), ...rows]));
}

const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content);

export const zipOf = (members) =>
  zipSync(Object.fromEntries(Object.entries(members).map(([name, content]) => [name, bytesOf(content)])));

/** The first of some files of one folder. */
export function inFolder(files) {
  const [name] = Object.keys(files);
  return {
    name,
    bytes: bytesOf(files[name]),
    beside: async (other) => files[other] && bytesOf(files[other]),
  };
}

/** A GeoPackage's blob for a point (type 1), a line (2) or a polygon (3). */
export function blob(type, coordinates) {
  const nested = (value) =>
    typeof value[0] === 'number' ? [doubles(value)] : [little([value.length]), ...value.flatMap(nested)];
  return Buffer.concat([
    Buffer.from('GP\0\x01\0\0\0\0\x01', 'latin1'),
    little([type]),
    ...nested(coordinates),
  ]);
}

/** Each layer is its type of geometry, and its blobs. `more` is SQL. */
export async function geoPackage(layers, code = 4326, more = '') {
  const database = new (await startSqlite()).Database();
  database.run(`PRAGMA page_size = 512;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (9, 'EPSG', ${code}, 'undefined');
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id)`);
  for (const [name, [type, ...blobs]] of Object.entries(layers)) {
    database.run(`CREATE TABLE ${name} (fid INTEGER PRIMARY KEY, geom);
      INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', '${type}', 9)`);
    for (const geometry of blobs) database.run(`INSERT INTO ${name} (geom) VALUES (?)`, [geometry]);
  }
  if (more) database.run(more);
  return database.export();
}

const prj = (name, datum, spheroid, method, parameters, unit = '"Meter",1.0') =>
  `PROJCS["${name}",GEOGCS["GCS",DATUM["${datum}",SPHEROID["S",${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["${method}"],${Object.entries(
    parameters,
  ).map(([key, value]) => `PARAMETER["${key}",${value}]`)},UNIT[${unit}]]`;

/** Definitions as Esri writes them: with no code, and no word of how their datums lie. */
export const PRJ = {
  utm32: prj('UTM_32N', 'D_WGS_1984', '6378137,298.257223563', 'Transverse_Mercator', {
    False_Easting: 500000,
    False_Northing: 0,
    Central_Meridian: 9,
    Scale_Factor: 0.9996,
    Latitude_Of_Origin: 0,
  }),
  dutch: prj('RD_New', 'D_Amersfoort', '6377397.155,299.1528128', 'Double_Stereographic', {
    False_Easting: 155000,
    False_Northing: 463000,
    Central_Meridian: 5.38763888888889,
    Scale_Factor: 0.9999079,
    Latitude_Of_Origin: 52.1561605555556,
  }),
  longIsland: prj(
    'Long_Island',
    'D_North_American_1983',
    '6378137,298.257222101',
    'Lambert_Conformal_Conic',
    {
      False_Easting: 984250,
      False_Northing: 0,
      Central_Meridian: -74,
      Standard_Parallel_1: 41.0333333333333,
      Standard_Parallel_2: 40.6666666666667,
      Latitude_Of_Origin: 40.1666666666667,
    },
    '"Foot_US",0.304800609601219',
  ),
  british: prj('British_National_Grid', 'D_OSGB_1936', '6377563.396,299.3249646', 'Transverse_Mercator', {
    False_Easting: 400000,
    False_Northing: -100000,
    Central_Meridian: -2,
    Scale_Factor: 0.9996012717,
    Latitude_Of_Origin: 49,
  }),
  mercator41: prj('Mercator_41', 'D_WGS_1984', '6378137,298.257223563', 'Mercator', {
    False_Easting: 0,
    False_Northing: 0,
    Central_Meridian: 100,
    Standard_Parallel_1: -41,
  }),
};

export const declaring = (name, map) => ({ ...map, crs: { type: 'name', properties: { name } } });

/** A block of streets: 753 m from west to east along the south side, and 2,976 m round the other three. */
export const SOUTH_SIDE = [
  [8.5, 47.4],
  [8.51, 47.4],
];
export const OTHER_SIDES = [
  [8.51, 47.4],
  [8.51, 47.41],
  [8.5, 47.41],
  [8.5, 47.4],
];
export const WEST_AND_EAST = 'id,lat,lon\nw,47.4,8.5\ne,47.4,8.51\n';

export const OSM = `<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<node id="1" lat="47.4" lon="8.5"><tag k="name" v="Well"/></node><node id="2" lat="47.4" lon="8.51"/>
<node id="3" lat="47.41" lon="8.51"/><node id="4" lat="47.41" lon="8.5"/><node id="5" lat="47.405" lon="8.505"/>
<way id="10"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="oneway" v="yes"/></way>
<way id="11"><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/><tag k="highway" v="residential"/></way>
<way id="12"><nd ref="2"/><nd ref="1"/><tag k="waterway" v="river"/></way>
<relation id="20"><member type="way" ref="10" role="outer"/><member type="way" ref="11" role="outer"/>
<tag k="type" v="multipolygon"/><tag k="name" v="Park"/></relation>
</osm>`;

export const OVERPASS = {
  elements: [
    { type: 'way', id: 10, nodes: [1, 2], tags: { highway: 'residential', oneway: 'yes' } },
    {
      type: 'way',
      id: 11,
      geometry: OTHER_SIDES.map(([lon, lat]) => ({ lat, lon })),
      tags: { highway: 'service' },
    },
    { type: 'node', id: 1, lat: 47.4, lon: 8.5, tags: { name: 'Well' } },
    { type: 'node', id: 1, lat: 47.4, lon: 8.5 },
    { type: 'node', id: 2, lat: 47.4, lon: 8.51 },
    { type: 'way', id: 13, center: { lat: 47.405, lon: 8.505 }, tags: { building: 'yes' } },
  ],
};

/** Four nodes round a square, joined one way only. Its last edge is drawn somewhere else. */
export const ROUTE_GRAPH = declaring('urn:ogc:def:crs:EPSG::3857', {
  type: 'FeatureCollection',
  features: [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ].flatMap((at, id, all) => [
    { type: 'Feature', properties: { id }, geometry: { type: 'Point', coordinates: at } },
    {
      type: 'Feature',
      properties: { id: 100 + id, startid: id, endid: (id + 1) % 4 },
      geometry: { type: 'LineString', coordinates: [at, all[id + 1] ?? [7, 7]] },
    },
  ]),
});

const SECONDS = [
  [0, 60, 90],
  [70, 0, 40],
  [80, null, 0],
];
const cells = (write) => SECONDS.map((row, from) => row.map((time, to) => write(time, from, to)));
const kilometres = cells((time) => time && time / 100);

/** The same three places from each server. A second of travel is 10 m. */
export const REPLIES = {
  openrouteservice: { durations: SECONDS, distances: kilometres, metadata: { query: { units: 'km' } } },
  Valhalla: {
    sources_to_targets: cells((time) => ({ time, distance: time && time / 100 })),
    units: 'kilometers',
  },
  'Valhalla, concise and in miles': {
    sources_to_targets: { durations: SECONDS, distances: cells((time) => time && time / 160.9344) },
    sources: [[8.5, 8.6, 8.7].map((lon) => ({ lon, lat: 47 }))],
    units: 'miles',
  },
  Google: {
    origin_addresses: ['A', 'B', 'C'],
    destination_addresses: ['A', 'B', 'C'],
    rows: cells((time) =>
      time === null
        ? { status: 'ZERO_RESULTS' }
        : { status: 'OK', duration: { value: time }, distance: { value: 10 * time, text: '1 mi' } },
    ).map((elements) => ({ elements })),
    status: 'OK',
  },
  'Google Routes': cells((time, from, to) => ({
    ...(from > 0 && { originIndex: from }),
    destinationIndex: to,
    ...(time && { duration: `${time}s`, distanceMeters: 10 * time }),
    condition: time === null ? 'ROUTE_NOT_FOUND' : 'ROUTE_EXISTS',
  }))
    .flat()
    .reverse(),
};

export const ESRI = {
  geometryType: 'esriGeometryPoint',
  spatialReference: { wkid: 102100, latestWkid: 3857 },
  features: [{ attributes: { OBJECTID: 7 }, geometry: { x: -9810586.72, y: 5221087.11 } }],
  exceededTransferLimit: true,
};
