import { expect, test } from 'vitest';
import { findPoints, settleUnit } from '../../src/index.js';
import { collection, feature, positions, read, refusal } from './files.js';

const VIENNA = [
  [16.301, 48.2],
  [16.302, 48.25],
];
const rows = (header, write) =>
  [header, ...VIENNA.map(([lon, lat]) => write(lat, lon))].filter(Boolean).join('\n');

test.each([
  rows('address,Location 1', (lat, lon) => `Elm St,"(${lat}, ${lon})"`),
  rows('address,Location', (lat, lon) => `Elm St,"1 Elm St\nWien\n(${lat}°, ${lon}°)"`),
  rows('address,where', (lat, lon) => `Elm St,(${lat}, ${lon})`),
  rows('name;geo_point_2d', (lat, lon) => `A;${lat}, ${lon}`),
  rows('name|GPS', (lat, lon) => `A|${lat}; ${lon}`.replaceAll('.', ',')),
  rows('name,lng_lat', (lat, lon) => `A,"${lon},${lat}"`),
  rows('name,position', (lat, lon) => `A,${lon}°E ${lat}°N`),
  rows('name,the_geom', (lat, lon) => `A,POINT (${lon} ${lat})`),
  rows('name,shape', (lat, lon) => `A,"SRID=4326;MULTIPOINT Z ((${lon} ${lat} 5))"`),
  rows('coordinates', (lat, lon) => `${lat}, ${lon}`),
  rows('WKT', (lat, lon) => `POINT(${lon} ${lat})`),
  rows('', (lat, lon) => `(${lat}, ${lon})`),
  rows('', (lat, lon) => `"${lat}, ${lon}"`),
  rows('', (lat, lon) => `${lat}, ${lon}`),
  rows('', (lat, lon) => `POINT (${lon} ${lat})`),
  rows('', (lat, lon) => `Elm St,"(${lat}, ${lon})"`),
  ...[
    '經度 (Longitude),緯度 (Latitude)',
    '经度,纬度',
    '経度（度）,緯度（度）',
    '경도,위도',
    'Долгота,Широта',
    'Länge,Breite',
    'Boylam,Enlem',
    'خط الطول,خط العرض',
    'Kinh độ,Vĩ độ',
    'देशांतर,अक्षांश',
    'WGS84經度,WGS84緯度',
    'X (Longitude),Y (Latitude)',
  ].map((header) => rows(`Sites\n${header}`, (lat, lon) => `${lon},${lat}`)),
  VIENNA.map(([lng, lat]) => ({ lat, lng })),
  VIENNA.map(([lng, lat]) => JSON.stringify({ lat: `${lat}`, lng: `${lng}` })).join('\n'),
  {
    code: 200,
    result: {
      fields: [{ id: 'a' }],
      records: VIENNA.map(([longitude, latitude]) => ({ location: { latitude, longitude } })),
    },
  },
  VIENNA.map((coordinates) => ({ name: 'A', the_geom: { type: 'Point', coordinates } })),
  VIENNA.map((coordinates) => ({ coordinates })),
])('%j is two places in Vienna', async (content) => {
  const places = await read(content);
  expect([positions(places), places.unit]).toEqual([VIENNA, 'metres']);
});

test('the order of a pair is stated, or else warned of', async () => {
  const table = 'a,b\n"16.3, 48.2","1.5, 2.5"';
  expect((await read(table, { position: 'a' })).warnings).toEqual([
    expect.stringContaining('--axis-order lon,lat'),
  ]);
  const stated = await read(table, { position: '1', axisOrder: 'lon,lat' });
  expect([positions(stated), stated.warnings]).toEqual([[[16.3, 48.2]], []]);
  expect((await refusal('gps\n"151.2, -33.9"')).location.option).toBe('axisOrder');
});

const table = (header, cell = '25') => `id,lat,lon,${header}\na,48.2,16.3,${cell}`;

test.each([
  ['Service time (min)', '25', 'dwellColumn', '--dwell-column', { dwells: [1500] }],
  ['visitDurationMinutes', '25', 'dwellColumn', '--dwell-column', { dwells: [1500] }],
  ['Revisit interval [Std]', '2', 'periodColumn', '--period-column', { periods: [7200] }],
  ['Mandatory', 'yes', 'requiredColumn', '--required-column', { required: ['a'] }],
  ['Priority', '3', 'weight', '--weight', { weights: Float64Array.of(3) }],
])('the column %s draws a warning until it is named', async (header, cell, option, flag, expected) => {
  expect((await read(table(header, cell))).warnings).toEqual([
    expect.stringContaining(`${flag} "${header}"`),
  ]);
  expect(await read(table(header, cell), { [option]: header })).toMatchObject({ ...expected, warnings: [] });
});

test.each(['period（min）', 'period【分】', 'ｐｅｒｉｏｄ ［ｍｉｎ］', '週期 (period) (min)'])(
  '%s is in minutes',
  async (header) => {
    expect((await read(table(header))).periods).toEqual([1500]);
  },
);

test('a unit that is unknown is refused, in brackets of any width or after the name', async () => {
  expect((await refusal(table('dwell（fortnights）'))).message).toContain('no unit of time');
  expect((await refusal(table('stay_ms'), { dwellColumn: 'stay_ms' })).message).toContain('no unit of time');
});

const DISTRICTS =
  'DISTRICT,DISTRICT_NAME,lat,lon\n1,Harbour,48.2,16.3\n3,"Hill, upper",48.21,16.31\n4,Mill,48.3,16.5\nHQ,Harbour,48.2,16.2';

test('points are found by id or by name, and a row number that could mean another draws a warning', async () => {
  const places = await read(DISTRICTS);
  expect(findPoints('1, mill', places)).toEqual({ ids: ['1', '3'], warnings: [] });
  expect(findPoints('Hill, upper', places).ids).toEqual(['2']);
  expect(findPoints('3', places, '--base').warnings).toEqual([
    expect.stringMatching(/row numbers.*"Mill".*--id DISTRICT$/),
  ]);
  expect(() => findPoints('Harbour', places)).toThrow('"1", "4"');
  expect(() => findPoints('Port', places)).toThrow('nor that name');
  expect((await read(DISTRICTS, { name: 'DISTRICT' })).names).toEqual(['1', '3', '4', 'HQ']);
});

test.each([
  ['lat,lon,weight\n36.06,-95.88,1\n0,0,\n36.2,-95.7,2\n0.0,0.0,', {}],
  ['lat,lon\n6.45,3.39\n0,0\n6.46,3.4\n0,0', {}],
  ['x,y\n465270,5246384\n0,0\n465370,5246484\n0,0', { crs: '32632' }],
  ['easting,northing\n465270,5246384\n0,0\n465370,5246484\n0,0', {}],
  ['lat,lon\n48.2,16.3\n,\u200b\n48.3,16.3\n0,0', { skipBadRows: true }],
  ['lat,lon\n48.2,16.3\n-999,-999\n48.3,16.3\nn/a,16', { skipBadRows: true }],
  ['a,gps\n,"48.2, 16.3"\nx,\n,"48.3, 16.3"\n,unknown', { skipBadRows: true }],
  ['a,wkt\n,POINT (16.3 48.2)\nx,POINT EMPTY\n,POINT (16.3 48.3)\n,POINT (0 0)', { skipBadRows: true }],
  [
    collection(
      ...[
        [16.3, 48.2],
        [0, 0],
        [16.3, 48.3],
        [null, null],
      ].map((at) => feature('Point', at)),
    ),
    { skipBadRows: true },
  ],
])(
  'rows with no position are counted and left out, and the others keep their numbers: %#',
  async (content, options) => {
    const places = await read(content, options);
    expect(places).toMatchObject({ ids: ['1', '3'], readAs: { rowsLeftOut: ['2', '4'] } });
    expect(places.warnings).toContainEqual(expect.stringMatching(/^left out \d (row|feature)/));
    expect(() => findPoints('2', places)).toThrow('left out');
    if (options.skipBadRows) expect((await refusal(content)).message).toContain('--skip-bad-rows');
  },
);

test.each([
  'x,y\n0,0\n1000,1000\n1001,1002',
  'lat,lon\n0,0\n0.1,0.1\n0.1,0.2',
  'lat,lon\n0,0\n10,-10\n-40,120',
])('in %j, 0,0 is a place', async (content) => {
  expect((await read(content)).ids).toHaveLength(3);
});

test.each([
  ['lat,lon,required\n48.2,16.3,\n0,0,yes', 'cannot be required'],
  ['lat,lon\n151.2,-33.8\n151.3,-33.8\n15,-33.8', 'swapped'],
  ['lat,lon\nnorth,east', 'no row has a position'],
])('%j is not mended by leaving rows out', async (content, words) => {
  expect((await refusal(content, { skipBadRows: true })).message).toContain(words);
});

test('the first edition kept rows at 0,0, and knew fewer headers', async () => {
  const places = await read('lat,lon,period（min）,重量 (weight)\n48.2,16.3,30,2\n0,0,30,2', { edition: 1 });
  expect([places.ids, places.periods, places.weights]).toEqual([['1', '2'], [30, 30], undefined]);
});

test('any other column of times draws a warning too', async () => {
  expect((await read(table('Check (min)'))).warnings).toEqual([
    expect.stringContaining('--dwell-column or --period-column'),
  ]);
});

test.each(['x (km),y (km)', 'x_km,y_km'])('under %s, lengths are not taken for metres', async (header) => {
  const places = await read(`${header}\n0,0\n3,4`);
  expect(() => settleUnit(places, '20km/h')).toThrow('are in km');
  expect(settleUnit(places, '20').places.unit).toBe('own');
});
