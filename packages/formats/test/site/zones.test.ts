import { check, seededRandom } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkLegs, exportPlan, findPoints, parsePlan, routeLine } from '../../src/index.js';
import { collection, feature } from '../read/files.js';
import { box, expectRefusal, named, readSite, tourOf, zoneFile } from './sites.js';

const PLANE = 'id,x,y\na,-4,0\nb,6,0\n';
const GLOBE = 'id,lat,lon\na,0,-0.004\nb,0,0.006\n';
/** The metres in a thousandth of a degree. */
const STEP = 111.195;
const SHED = zoneFile({ Shed: [box(0, -3, 2, 3)] });
const RING = box(0, -0.003, 0.002, 0.003);

const fence = (geoFence, rest = {}) =>
  named('site.plan', { fileType: 'Plan', geoFence: { version: 2, ...geoFence }, ...rest });
const latitudeFirst = (ring) => ring.slice(1).map(([x, y]) => [y, x]);

test.each([
  ['GeoJSON', collection(feature('MultiPolygon', [[RING]]))],
  [
    'KML',
    `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${RING.join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`,
  ],
  [
    'a GPX track',
    `<gpx><trk><trkseg>${RING.map(([x, y]) => `<trkpt lat="${y}" lon="${x}"/>`).join('')}</trkseg></trk></gpx>`,
  ],
  ['well-known text', `name,wkt\nShed,"POLYGON((${RING.map((corner) => corner.join(' ')).join(',')}))"\n`],
  [
    'a fence',
    {
      fileType: 'Plan',
      geoFence: { version: 2, polygons: [{ inclusion: false, polygon: latitudeFirst(RING) }] },
    },
  ],
])('a zone in %s bends the leg', async (_, content) => {
  const places = await readSite(GLOBE, { avoid: [named('zone', content)] });
  expect(places.metric.distance(0, 1) / STEP).toBeCloseTo(12, 2);
  expect(routeLine(places, [0, 1], { closed: false })).toHaveLength(4);
  expect(places.warnings).toEqual([]);
});

test('a fence says for itself which side is closed, and brings its circles and rally points', async () => {
  const file = fence(
    {
      polygons: [{ inclusion: true, polygon: latitudeFirst(box(-0.01, -0.01, 0.01, 0.02)) }],
      circles: [{ inclusion: false, circle: { center: [0, 0.001], radius: 3 * STEP } }],
    },
    { rallyPoints: { version: 2, points: [[0.005, 0.006, 30]] } },
  );
  const { metric, site } = await readSite(`${GLOBE}c,0,0.001\nd,0.03,0\n`, { avoid: [file], within: [file] });
  expect(metric.distance(0, 1) / STEP).toBeCloseTo(8 + 3 * (Math.PI - 2 * Math.acos(0.6)), 1);
  expect(site.zones.map(({ inclusion }) => inclusion)).toEqual([true, false]);
  expect(site.rallyPoints).toEqual([[0.006, 0.005, 30]]);
  expect(site.leftOut.map(({ reason }) => reason)).toEqual([
    'in the zone "circle 1 of site.plan"',
    'outside the zone "polygon 1 of site.plan"',
  ]);
});

test('a fence that QGroundControl would ignore counts, and a circle about home is put there', async () => {
  const old = fence({ version: 1, polygon: latitudeFirst(box(-1, -1, 1, 1)) });
  const circles = [{ inclusion: true, homeCentered: true, circle: { center: [9, 9], radius: 900 } }];
  const home = fence({ circles }, { mission: { plannedHomePosition: [0, 0.001, 5] } });
  const { site, warnings } = await readSite(GLOBE, { within: [old, home] });
  expect(site.zones[1].circle.centre).toEqual([0.001, 0]);
  expect(warnings).toEqual([
    expect.stringContaining('would ignore it'),
    expect.stringContaining('planned home'),
  ]);
});

test('the polygons of one map to stay within add up, and several maps leave what they share', async () => {
  const fields = zoneFile({ west: [box(-5, -5, 0, 5)], east: [box(0, -1, 9, 1)] }, 'farm.geojson');
  const { ids, metric, site } = await readSite(`${PLANE}c,8,0\nd,5,4\n`, {
    within: [fields, zoneFile({ Lease: [box(-9, -9, 7, 9)] })],
  });
  expect([ids, metric.distance(0, 1)]).toEqual([['a', 'b'], 10]);
  expect(site.leftOut.map(({ reason }) => reason)).toEqual([
    'outside the zone "Lease"',
    'outside the zone "farm.geojson"',
  ]);
});

test('points in a zone, too near it or walled off are reported, and naming one names the zone', async () => {
  const moat = zoneFile({ Moat: [box(10, 10, 30, 30), box(12, 12, 28, 28)], Hut: [box(21, 21, 22, 22)] });
  const points = 'id,name,x,y\na,A,0,0\nb,B,40,0\nwet,W,11,11\nclose,C,9.5,20\nisle,Island,19,19\n';
  const places = await readSite(points, { avoid: [moat], clearance: 1 });
  expect(places.ids).toEqual(['a', 'b']);
  expect(places.warnings).toEqual([
    'left out 1 point in the zone "Moat": "wet"',
    'left out 1 point too near the edge of the zone "Moat" for the clearance of 1: "close"',
    'left out 1 point walled off from the other points by the zone "Moat", with the clearance of 1: "isle"',
  ]);
  expect(places.readAs.pointsLeftOut.map(({ id }) => id)).toEqual(['wet', 'close', 'isle']);
  expect(() => findPoints('a,wet', places, '--base')).toThrow(
    '--base names "wet", which is in the zone "Moat"',
  );
  expect(() => findPoints('Island', places)).toThrow('walled off from the other points by the zone "Moat"');
});

test('what is passed over or assumed draws a warning', async () => {
  const mixed = collection(
    feature('Polygon', [box(0, -3, 2, 3)]),
    feature('Point', [1, 1]),
    feature('LineString', [
      [0, 0],
      [1, 9],
    ]),
  );
  const far = zoneFile({ Far: [box(900, 0, 901, 1)] }, 'far.geojson');
  const { warnings, unit } = await readSite(PLANE, { avoid: [named('m', mixed), far], clearance: '1m' });
  expect(unit).toBe('metres');
  expect(warnings.join('\n')).toMatch(
    /no line or polygon\n.*enclose nothing.*\nfar.geojson: no zone of it is near.*\n.*taken as metres/,
  );
  expect((await readSite(PLANE, { clearance: 1 })).warnings).toEqual([
    expect.stringContaining('does nothing'),
  ]);
});

test.each([
  [
    '"c" is required, but it is in the zone "Shed"',
    'id,x,y,required\na,9,9,no\nc,1,1,yes\n',
    { avoid: [SHED] },
  ],
  ['no point is in the open: "a", for one, is outside the zone "Shed"', PLANE, { within: [SHED] }],
  ['no polygons for --avoid', PLANE, { avoid: [named('z', feature('Point', [1, 1]))] }],
  ['it is in degrees, and the points are not', PLANE, { avoid: [fence({})] }],
  ['holds no fence', GLOBE, { avoid: [fence({})] }],
  ['version 3', GLOBE, { avoid: [fence({ version: 3 })] }],
  [
    'the inclusion of polygon 1 must be true or false',
    GLOBE,
    { avoid: [fence({ polygons: [{ polygon: RING }] })] },
  ],
  [
    '[latitude, longitude]',
    GLOBE,
    { avoid: [fence({ circles: [{ inclusion: true, circle: { center: [120, 5], radius: 1 } }] })] },
  ],
  ['--avoid is for points with coordinates', ',a,b\na,0,1\nb,1,0\n', { avoid: [SHED] }],
  ['clearance must be a length', PLANE, { clearance: 'wide' }],
  ['zones[0].name', PLANE, { zones: [null] }],
])('refused: %s', (words, points, options) => expectRefusal(points, options, words));

const line = (corners, properties = null) => feature('LineString', corners, properties);

test('a zone closes the roads in it, but not those along its edge, nor the open ends of a long one', async () => {
  const roads = collection(
    line([
      [-9, 0],
      [9, 0],
      [9, 3],
      [-9, 3],
      [-9, 0],
    ]),
    line(
      [
        [9, 0],
        [9, -20],
      ],
      { oneway: 'no' },
    ),
  );
  const gate = zoneFile({ Gate: [box(8, -12, 10, -10)] });
  const places = await readSite(`${PLANE}c,1,0\nd,9,-15\n`, {
    crs: 'plane',
    network: [named('roads', roads)],
    avoid: [SHED, gate],
  });
  expect(places.metric.distance(0, 1)).toBeCloseTo(5 + 3 + 18 + 3 + 3, 9);
  expect(places.site.leftOut.map(({ id, reason }) => `${id} ${reason}`)).toEqual([
    'c in the zone "Shed"',
    'd walled off from the other points by the zone "Gate"',
  ]);
  expect(await checkLegs(await tourOf(places), places)).toEqual([]);
});

test('a saved plan brings its zones back, and the picture shows them as text', async () => {
  const places = await readSite(PLANE, {
    avoid: [zoneFile({ '<Shed>': [box(0, -3, 2, 3)] })],
    clearance: '0.5',
  });
  const plan = await tourOf(places);
  const { input } = await parsePlan(exportPlan('json', plan, places).files[0].text);
  expect(input.clearance).toBe(0.5);
  expect((await readSite(PLANE, input)).metric.distance(0, 1)).toBe(places.metric.distance(0, 1));
  const picture = exportPlan('svg', plan, places).files[0].text;
  expect(picture).toContain('<title>&lt;Shed&gt;</title>');
  expect(picture).toContain('Keep out, by 0.5');
  expect(picture).not.toContain('Road');
});

const polygon = (inclusion, ...polygons) => ({ name: 'Z', inclusion, polygons });
const disc = (inclusion, centre, radius) => ({ ...polygon(inclusion), circle: { centre, radius } });

test.each([
  ['enters', PLANE, polygon(false, [box(0, -3, 0.001, 3)]), 0],
  [
    'enters',
    PLANE,
    polygon(false, [
      [
        [-2, 0],
        [0, 1],
        [2, 0],
        [0, -1],
      ],
    ]),
    0,
  ],
  ['enters', PLANE, disc(false, [1, 2], 2.01), 0],
  ['leaves', PLANE, polygon(true, [box(-9, -9, 9, 9), box(0, -1, 1, 1)]), 0],
  ['leaves', PLANE, polygon(true, [box(-9, -9, 0, 9)], [box(0.1, -9, 9, 9)]), 0],
  [
    'passes the edge of',
    PLANE,
    polygon(false, [
      [
        [1, 0.99],
        [1.1, 9],
        [0.9, 9],
      ],
    ]),
    1,
  ],
  ['passes the edge of', PLANE, disc(true, [0, 0], 6.9), 1],
  ['enters', 'id,lat,lon\na,0,179.9\nb,0,-179.9\n', polygon(false, [box(179.99, -1, -179.99, 1)]), 0],
  // The great circle bows north, into a zone that the parallel stays clear of.
  ['enters', 'id,lat,lon\na,60,0\nb,60,2\n', polygon(false, [box(0.9, 60.003, 1.1, 60.1)]), 0],
  ['passes the edge of', GLOBE, polygon(false, [box(0, 0.001, 0.001, 0.002)]), 112],
  [undefined, GLOBE, polygon(false, [box(0, 0.001, 0.001, 0.002)]), 111],
  [undefined, PLANE, polygon(false, [box(0, 0, 1, 1)]), 0],
  [undefined, PLANE, polygon(true, [box(-9, -9, 0, 9)], [box(0, -2, 9, 2)]), 2],
])('a straight leg %s a recorded zone (%#)', async (verb, points, zone, clearance) => {
  const places = await readSite(points, {});
  const [problem] = await checkLegs(
    { ...(await tourOf(places)), input: { zones: [zone], clearance } },
    places,
  );
  expect(problem?.replace(/.*" to ".*?" (.*) the zone "Z".*/, '$1')).toBe(verb);
});

test('a leg whose length is not that of its corners is found out', async () => {
  const places = await readSite(PLANE, { avoid: [SHED] });
  const plan = await tourOf(places);
  places.metric.data.values.fill(10, 1, 3);
  expect((await checkLegs(plan, places))[0]).toContain('counts as 10 long, but its corners make it 12');
});

test('the check passes every planned leg, and fails the straight ones that were bent', () =>
  check(
    fc.asyncProperty(fc.noShrink(fc.nat()), async (seed) => {
      const random = seededRandom(seed);
      const place = (x, y) => [179.99 + 0.02 * x - (x > 0.5 ? 360 : 0), 55 + 0.02 * y];
      const corners = () => Array.from({ length: 4 }, () => place(random(), 0.3 + 0.4 * random()));
      const input = {
        zones: [polygon(false, [corners()]), disc(false, corners()[0], 200)],
        clearance: random() < 0.5 ? 30 : 0,
      };
      const points = `id,lon,lat\na,${place(random(), 0)}\nb,${place(random(), 1)}\n`;
      const [planned, straight] = [await readSite(points, input), await readSite(points, {})];
      const plan = await tourOf(planned);
      expect(await checkLegs(plan, planned)).toEqual([]);
      const detour = planned.metric.distance(0, 1) - straight.metric.distance(0, 1);
      if (detour > 0.1 || detour === 0) expect((await checkLegs(plan, straight)).length > 0).toBe(detour > 0);
    }),
    30,
  ));
