import { replay } from '@sweepcover/bsc';
import { readPlaces } from '@sweepcover/formats';
import { expect, test } from 'vitest';
import { aircraftOf, exportPatrol, flownBy, launchesOf, parseStart, timetable } from '../src/index.js';
import { parseCsv } from './pilot.js';
import { fileOf, planOn } from './sites.js';

const table = (text) => readPlaces(fileOf('p.csv', text));
const line = { ...(await table('id,name,x,y\npad,Pad,0,0\nw,West,-100,0\ne,East,200,0\n')), unit: 'metres' };
/** A sortie of 20 s and one of 40 s, and 30 s on the pad after each. */
const BATTERY = { period: 60, bases: ['pad'], endurance: 40, recharge: 30 };
const pair = planOn(line, [[[1, 0, 2, 0], 2]], BATTERY);
const textOf = (...call) => exportPatrol(...call).files[0].content;

test('a team is spread by its launches, and is back by the end', () => {
  expect(textOf('csv', pair, line, { duration: 130, missions: 'm.plan' }).split('\n')).toEqual([
    'sensor,sortie,id,name,arrive,leave,mission',
    '1,1,pad,Pad,0,0,m-1.plan',
    '1,1,e,East,20,20,',
    '1,2,pad,Pad,40,70,m-2.plan',
    '1,2,w,West,80,80,',
    '1,2,pad,Pad,90,130,',
    '2,1,pad,Pad,0,10,m-2.plan',
    '2,1,w,West,20,20,',
    '2,2,pad,Pad,30,60,m-1.plan',
    '2,2,e,East,80,80,',
    '2,2,pad,Pad,100,130,',
    '',
  ]);
  const { points, bases } = timetable(pair, line, { duration: 150 });
  expect(points).toEqual([0, 20, 20].map((from, point) => ({ from, until: [150, 150, 140][point] })));
  expect(bases).toEqual([{ point: 0, most: 2, mostBetweenTrips: 2 }]);
  expect(launchesOf(pair, line, { missions: 'm.plan' })[1]).toEqual({
    sensor: 2,
    begins: 0,
    launches: [
      { point: 0, time: 10, file: 'm-2.plan' },
      { point: 0, time: 60, file: 'm-1.plan' },
    ],
    every: 120,
  });
});

test('without bases each sensor begins at the next stop of the steady state', () => {
  const plan = planOn(
    line,
    [
      [[1, 2], 3],
      [[0], 1],
    ],
    { period: 30, dwell: 6 },
  );
  const { sensors, points } = timetable(plan, line, { duration: 100 });
  expect(sensors.map(({ stops }) => stops[0])).toMatchObject([
    { point: 1, arrive: 0, leave: 6 },
    { point: 2, arrive: 12, leave: 18 },
    { point: 1, arrive: 24, leave: 30 },
    { point: 0, arrive: 0, leave: 100 },
  ]);
  expect(points.map(({ from }) => from)).toEqual([0, 0, 12]);
});

test('a factor on the periods counts', () => {
  const scaled = { ...pair, settings: { ...pair.settings, period: 30, periodFactor: 2 } };
  expect(timetable(scaled, line).points).toEqual(timetable(pair, line).points);
});

test('a sensor is where the replay has it, by its shift', () => {
  const motion = replay(line.metric, pair, line);
  for (const [index, { stops, shift }] of timetable(pair, line).sensors.entries()) {
    for (const { point, arrive } of stops.slice(1)) {
      const { from, to, fraction } = motion.position(0, index, arrive + shift);
      expect(fraction < 0.5 ? from : to).toBe(point);
    }
  }
});

test('aircraft of two routes do not leave one pad together', () => {
  const plan = planOn(
    line,
    [
      [[0, 1], 1],
      [[0, 2], 1],
    ],
    BATTERY,
  );
  const flown = flownBy(aircraftOf('px4', { altitude: 20 }), plan, line);
  expect(launchesOf(flown, line).map(({ launches }) => launches[0].time)).toEqual([0, 30]);
});

test('a shift that is too short says so, and one that is too long is refused', () => {
  const { sensors, points, warnings } = timetable(pair, line, { duration: 35 });
  expect(sensors[0].stops).toEqual([{ point: 0, sortie: 1, arrive: 0, leave: 35 }]);
  expect([points[2], warnings]).toEqual([null, [expect.stringContaining('too short to visit 1 ')]]);
  expect(() => timetable(pair, line, { duration: 1e9 })).toThrow('give a shorter duration');
  expect(() => timetable(pair, line, { duration: 0 })).toThrow('duration');
});

test('clock times run over midnight, and keep their offset', () => {
  const rows = parseCsv(textOf('csv', pair, line, { start: '2028-02-28 23:59:30+05:30' }));
  expect(rows[2]).toMatchObject({ arrive: '2028-02-29T00:00:10+05:30', mission: '' });
  for (const start of ['2027-02-29T08:00', '2027-03-01T24:00', '2027-03-01', '08:00', '1/3/2027 08:00'])
    expect(() => parseStart(start)).toThrow('such as 2027-03-01T08:00');
});

test("times in a file's own unit are not rounded to whole ones", () => {
  const places = { ...line, unit: 'own' };
  const rows = parseCsv(textOf('csv', planOn(places, [[[0, 1], 1]], { period: 1, speed: 400 }), places));
  expect(rows.map(({ arrive }) => arrive)).toEqual(['0', '0.25', '0.5']);
});

test("the page has a sheet for each sensor, and a user's text stays text", async () => {
  const places = await table('id,name,x,y\npad,=1+1,0,0\nw,<script>x</script>,-100,0\ne,E,200,0\n');
  const page = textOf('html', pair, places, { start: '2027-03-01T08:00', missions: '<b>.plan' });
  const sheets = page.split('<section>').slice(1);
  expect(sheets.map((sheet) => /<h1>(.*)</.exec(sheet)[1])).toEqual([
    'Sensor 1',
    'Sensor 2',
    'The whole shift',
  ]);
  expect(sheets[1]).toContain('leave at 08:00:10');
  expect(page).not.toMatch(/<script|<b>/);
  expect(parseCsv(textOf('csv', pair, places))[0].name).toBe("'=1+1");
});
