import { InputError } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { checkLegs, exportPlan, readFloor } from '../../src/index.js';
import { collection, feature } from '../read/files.js';
import { box, expectRefusal, named, readSite, tourOf, zoneFile } from './sites.js';

const CELLS = [0, 0, 0, 0, 1, 0, 0, 2, 0];
const GREYS = CELLS.map((cell) => [254, 0, 205][cell]);
const POINTS = 'id,x,y\na,11,21\nb,15,21\n';

function yaml(changes = {}) {
  const keys = {
    image: 'map.pgm',
    resolution: 2,
    origin: '[10, 20, 0]',
    negate: 0,
    occupied_thresh: 0.65,
    free_thresh: 0.196,
    ...changes,
  };
  const lines = Object.entries(keys).filter(([, value]) => value !== undefined);
  return named('map.yaml', lines.map(([key, value]) => `${key}: ${value}\n`).join(''));
}

const netpbm = (header, values) => Uint8Array.from([...strToU8(header), ...values]);
const png = (data, channels, depth = 8, more = {}) =>
  encode({
    width: 3,
    height: 3,
    channels,
    depth,
    data: (depth > 8 ? Uint16Array : Uint8Array).from(data),
    ...more,
  });
const PGM = netpbm('P5\n# a comment\n3 3\n255\n', GREYS);
const map = (changes = {}, image = PGM) => [yaml(changes), named('map.pgm', image)];

test.each([
  ['a binary PGM', PGM, {}],
  ['a PGM from Windows', netpbm('P5\r\n3 3\r\n255\r\n', GREYS), {}],
  ['a plain PGM', `P2 3 3 # size\n15\n${CELLS.map((cell) => [15, 0, 8][cell]).join(' ')}`, {}],
  [
    'a PGM of 16 bits',
    netpbm(
      'P5 3 3 65535\n',
      GREYS.flatMap((grey) => [grey, grey]),
    ),
    {},
  ],
  [
    'a negated image',
    netpbm(
      'P5 3 3 255\n',
      GREYS.map((grey) => 255 - grey),
    ),
    { negate: 'true' },
  ],
  [
    'raw values',
    netpbm(
      'P5 3 3 255\n',
      CELLS.map((cell) => [0, 100, 255][cell]),
    ),
    { mode: 'raw' },
  ],
  ['a grey PNG', png(GREYS, 1), {}],
  [
    'a PNG of 16 bits in colour',
    png(
      GREYS.flatMap((grey) => [257 * grey, 257 * grey, 257 * grey]),
      3,
      16,
    ),
    {},
  ],
  [
    'a PNG with holes',
    png(
      CELLS.flatMap(
        (cell) =>
          [
            [255, 255],
            [0, 255],
            [255, 0],
          ][cell],
      ),
      2,
    ),
    {},
  ],
  ['a PNG of 2 bits', png([0b11111100, 0b11001100, 0b11101100], 1, 2), {}],
  [
    'a PNG with a palette',
    png(CELLS, 1, 8, { palette: [254, 0, 205].map((grey) => [grey, grey, grey]) }),
    {},
  ],
])('the cells of %s', async (_, image, changes) => {
  expect([...(await readFloor(map(changes, image))).cells]).toEqual(CELLS);
});

test('ways go round walls and unknown cells, in metres from the origin, and the picture shows the floor', async () => {
  const beside = async (name) => (name === 'map.pgm' ? PGM : undefined);
  const network = [{ ...yaml({ image: '/moved/map.pgm' }), beside }];
  const places = await readSite(`${POINTS}c,13,23\nd,13,21\ne,0,0\n`, { network });
  expect([places.unit, places.metric.distance(0, 1)]).toEqual([
    'metres',
    expect.closeTo(2 + 2 * Math.sqrt(10), 5),
  ]);
  expect(places.site.leftOut.map(({ reason }) => reason.split(' the floor')[0])).toEqual([
    'in a wall of',
    'on an unknown cell of',
    'off',
  ]);
  const picture = exportPlan('svg', await tourOf(places), places).files[0].text;
  expect(picture).toMatch(/M1 2h1v1H1z.*M1 1h1v1H1z/);
});

test('the check finds a leg that cuts a wall or crowds it', async () => {
  const places = await readSite(POINTS, { network: map(), clearance: 0.5 });
  const plan = await tourOf(places);
  expect(await checkLegs(plan, places)).toEqual([]);
  expect((await checkLegs({ ...plan, input: { clearance: 0.51 } }, places))[0]).toContain('passes a wall');
  const straight = { ...(await readSite(POINTS, {})), site: places.site };
  expect((await checkLegs(plan, straight))[0]).toContain('crosses a cell');
});

test('GeoJSON on a floor is in its metres, with areas and zones too', async () => {
  const room = collection(feature('Polygon', [box(10, 20, 16, 26)]));
  const places = await readSite(room, {
    network: map(),
    spacing: '2m',
    avoid: [zoneFile({ Wet: [box(14, 19, 17, 24)] })],
  });
  expect([places.ids.length, places.layout.geographic, places.warnings]).toEqual([5, false, []]);
});

test('a threshold that makes the usual grey free draws a warning', async () => {
  const { metric, warnings } = await readSite(POINTS, { network: map({ free_thresh: 0.25 }) });
  expect([metric.distance(0, 1), warnings]).toEqual([4, [expect.stringContaining('set it to 0.196')]]);
});

test.each([
  ['its image "map.pgm" was not found', [yaml()]],
  ['its resolution must be', map({ resolution: '0,05' })],
  ['its origin must be three numbers', map({ origin: '[1, 2]' })],
  ['its free_thresh must be a number from 0 to 1, but is missing', map({ free_thresh: undefined })],
  ['its negate must be 0 or 1', map({ negate: 2 })],
  ['the YAML is damaged', map({ origin: '[1, 2' })],
  ['it ends before its 3 × 3 cells do', map({}, PGM.slice(0, -1))],
  ['past the limit of 64,000,000', map({}, strToU8('P5 9000 9000 255\n'))],
  ['neither PGM nor PNG', map({}, strToU8('BM'))],
  ['no cell of the map is free', map({ free_thresh: 0 })],
  ['and no other --network', [...map(), named('roads', '{}')]],
])('refused: %s', (words, network) => expectRefusal(POINTS, { network }, words));

test('points in degrees are refused', () =>
  expectRefusal('lat,lon\n21,11\n', { network: map() }, 'latitude and longitude are not on a plane'));

test('so is a map that can only be in degrees', () =>
  expectRefusal('<gpx><wpt lat="21" lon="11"/></gpx>', { network: map() }, 'x and y in its own metres'));

test('a damaged map ends in a floor or a typed error', () =>
  check(
    fc.asyncProperty(
      fc.boolean(),
      fc.nat(1),
      fc.nat(),
      fc.nat(255),
      fc.boolean(),
      async (isPng, which, at, byte, cut) => {
        const files = map({}, isPng ? png(GREYS, 1) : PGM.slice());
        const { bytes } = files[which];
        if (cut) files[which].bytes = bytes.slice(0, at % bytes.length);
        else bytes[at % bytes.length] = byte;
        const floor = await readFloor(files).catch((error) => void expect(error).toBeInstanceOf(InputError));
        if (floor) expect(floor.cells).toHaveLength(floor.width * floor.height);
      },
    ),
  ));
