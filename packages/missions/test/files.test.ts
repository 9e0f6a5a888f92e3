import { readPlaces } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { gpx, kml } from '@tmcw/togeojson';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { aircraftOf, exportPatrol, flownBy, speedWarnings, timetable, zipFiles } from '../src/index.js';
import { metresBetween, parseXml, READERS } from './pilot.js';
import { fileOf, placesAt, planOn } from './sites.js';

const places = await placesAt([
  [0, 0],
  [2000, 0],
  [300, 200],
  [500, -300],
  [9000, 9000],
]);
const BATTERY = { period: 1e4, speed: 9.6, bases: ['p0', 'p1'], endurance: 900, recharge: 60 };
const plain = planOn(places, [[[2, 0, 2, 0, 3, 1, 0], 2]], BATTERY);
const flown = (model, plan = plain, figures = {}) =>
  flownBy(aircraftOf(model, { altitude: 40, ...figures }), plan, places);
const contentsOf = (...call) => exportPatrol(...call).files.map(({ content }) => content);
const commandsOf = (text) => JSON.parse(text).mission.items.map(({ command }) => command);

test('each distinct sortie has one file, from pad to pad, with no jump', () => {
  const { files, warnings } = exportPatrol('plan', flown('px4'), places);
  expect(files.map(({ suffix }) => suffix)).toEqual(['-1.plan', '-2.plan', '-3.plan']);
  expect(commandsOf(files[0].content)).toEqual([22, 178, 16, 16, 21]);
  const { mission } = JSON.parse(files[0].content);
  expect(mission).toMatchObject({
    firmwareType: 12,
    cruiseSpeed: 10,
    hoverSpeed: 10,
    plannedHomePosition: [47, 8, 0],
  });
  expect([mission.items[1].params[1], mission.items[2].params[0]]).toEqual([9.6, 1]);
  expect(warnings).toEqual([expect.stringContaining('an upload clears')]);
  expect(JSON.parse(contentsOf('plan', flown('ardupilot'), places)[0]).mission.firmwareType).toBe(3);
});

test('long legs are cut, unless the mission would then not fit', async () => {
  for (const { home, waypoints } of contentsOf('plan', flown('px4'), places).map(READERS.plan)) {
    const legs = waypoints.map(({ at }, i) => metresBetween(waypoints[i - 1]?.at ?? home, at));
    expect(Math.max(...legs)).toBeLessThan(900);
  }
  const far = await placesAt([
    [0, 0],
    [300_000, 0],
  ]);
  const { files, warnings } = exportPatrol('plan', planOn(far, [[[0, 1], 1]], { period: 1e5 }), far, {
    altitude: 40,
  });
  expect(commandsOf(files[0].content)).toEqual([22, 178, 16, 16, 177, 20]);
  expect(warnings).toContainEqual(expect.stringContaining('MIS_DIST_WPS'));
});

test('with no battery a mission loops, for the laps or for the shift', () => {
  const plan = flown('dji-m3e', planOn(places, [[[0, 2, 3], 1]], { period: 1e4, bases: ['p2'] }));
  const holdsOf = (options) => READERS.kmz(contentsOf('kmz', plan, places, options)[0]).waypoints.length;
  expect([{}, { laps: 4 }, { duration: 2.9 * plan.routes[0].lapTime }].map(holdsOf)).toEqual([3, 12, 6]);
  expect(() => holdsOf({ laps: 30_000 })).toThrow('give fewer laps');
});

test("a DJI file names its aircraft, and its template has the route's waypoints", () => {
  const entries = unzipSync(contentsOf('kmz', flown('dji-m30t'), places)[1]);
  expect(Object.keys(entries)).toEqual(['wpmz/template.kml', 'wpmz/waylines.wpml']);
  const [template, route] = Object.values(entries).map((bytes) => parseXml(strFromU8(bytes)));
  const all = (file, name) =>
    [...file.getElementsByTagNameNS('http://www.dji.com/wpmz/1.0.2', name)].map((node) => node.textContent);
  for (const file of [template, route]) {
    const names = ['droneEnumValue', 'droneSubEnumValue', 'payloadEnumValue', 'globalRTHHeight', 'hoverTime'];
    expect(names.flatMap((name) => all(file, name))).toEqual(['67', '1', '53', '40', '1']);
  }
  expect(kml(template).features.map(({ geometry }) => geometry)).toEqual(
    kml(route).features.map(({ geometry }) => geometry),
  );
  expect(kml(route).features.length).toBe(3);
});

test('KML has each sortie from the ground up, and each point', () => {
  const named = { ...places, names: ['A & <b>', '', '', '', ''] };
  const { features } = kml(parseXml(contentsOf('kml', flown('px4'), named)[0]));
  expect(features[0].geometry.coordinates.map(([, , height]) => height)).toEqual([0, 40, 40, 40, 0]);
  expect(features.slice(3).map(({ properties }) => properties.name)).toEqual([
    'p0 (A & <b>)',
    'p1',
    'p2',
    'p3',
    'p4',
  ]);
});

test('a GPX route has the order and the start of the timetable', () => {
  for (const plan of [plain, planOn(places, [[[0, 1, 2, 3], 3]], { period: 1e4 })]) {
    const routes = gpx(parseXml(contentsOf('gpx', plan, places)[0])).features.filter(
      ({ geometry }) => geometry.type === 'LineString',
    );
    const { sensors } = timetable(plan, places);
    expect(routes.length).toBe(sensors.length);
    for (const [i, { geometry }] of routes.entries()) {
      expect(geometry.coordinates.length).toBe(plan.routes[0].stops.length + 1);
      for (const [k, at] of geometry.coordinates.entries()) {
        const { point } = sensors[i].stops[k];
        expect(metresBetween(at, [places.layout.x[point], places.layout.y[point]])).toBeLessThan(0.01);
      }
    }
  }
});

const floor = await readPlaces(fileOf('p.csv', 'id,x,y\ndock,0,0\n"a\nb: c",1e-8,3\nc,-4,3\n'));
const robot = planOn(floor, [[[1, 2, 0], 1]], { period: 99, bases: ['dock'] });

test('a Nav2 file has poses that face the way ahead', () => {
  const { waypoints } = parse(contentsOf('yaml', robot, floor)[0], { version: '1.1' });
  expect(Object.keys(waypoints)).toEqual(['waypoint0', 'waypoint1', 'waypoint2', 'waypoint3']);
  expect(Object.values(waypoints).map(({ pose }) => pose)).toEqual([
    [0, 0, 0],
    [1e-8, 3, 0],
    [-4, 3, 0],
    [0, 0, 0],
  ]);
  const degrees = Object.values(waypoints).map(({ orientation: [w, , , z] }) =>
    Math.round((360 * Math.atan2(z, w)) / Math.PI),
  );
  expect(degrees).toEqual([90, 180, -37, -37]);
});

test('a speed above the limit names the parameter, unless the limit was raised', () => {
  const at = (speed, model, figures) =>
    speedWarnings(flown(model, planOn(places, [[[0, 1], 1]], { period: 1e4, speed }), figures));
  expect([at(12, 'px4'), at(15, 'px4', { topSpeed: 15 })]).toEqual([[], []]);
  expect(at(12.1, 'px4')[0]).toContain('raise MPC_XY_VEL_MAX');
  expect(at(21, 'px4', { topSpeed: 25 })[0]).toContain('20 m/s that MPC_XY_VEL_MAX allows');
  expect(at(11, 'ardupilot')[0]).toContain('WPNAV_SPEED');
});

test('a bound is kept only for an aircraft that is no nimbler', () => {
  const plan = flown('px4');
  expect(
    [plan, flown('ardupilot', plan), flown('px4', plan, { altitude: 20 })].map(
      ({ upperBound }) => upperBound,
    ),
  ).toEqual([4, 4, 5]);
});

test('files go into one archive', () => {
  const { files } = exportPatrol('waypoints', flown('ardupilot'), places);
  expect(strFromU8(unzipSync(zipFiles('m', files))['m-2.waypoints'])).toBe(files[1].content);
});

test.each([
  ['altitude', () => exportPatrol('plan', plain, places)],
  ['the 40 m that the plan was made for', () => exportPatrol('plan', flown('px4'), places, { altitude: 90 })],
  ['names its DJI aircraft', () => exportPatrol('kmz', flown('px4'), places)],
  ['write .kmz', () => exportPatrol('waypoints', flown('dji-m30'), places)],
  [
    '15 m/s at most',
    () => exportPatrol('kmz', flown('dji-m30', planOn(places, [[[0, 1], 1]], { speed: 16 })), places),
  ],
  ['needs x and y', () => exportPatrol('yaml', plain, places)],
  ['needs latitude and longitude', () => exportPatrol('kml', robot, floor)],
  ['either laps or duration', () => exportPatrol('gpx', plain, places, { laps: 2, duration: 9 })],
  ['did you mean "duration"', () => timetable(plain, places, { duraton: 9 })],
  ['through a base', () => timetable(planOn(places, [[[2, 3], 1]], BATTERY), places)],
])('a refusal says: %s', (words, attempt) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(words);
});
