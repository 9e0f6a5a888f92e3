import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, inRepository } from './run.js';

const earlier = (name) => readFileSync(inRepository(`apps/cli/test/fixtures/first-edition/${name}`), 'utf8');
const PATROL = '--sensors 1 --speed 20km/h --period 1h --threads 1';

test.each([
  ['utm.geojson', 'utm.plan.json'],
  ['utm.geojson', 'utm.fleet.json'],
  ['zero.csv', 'zero.plan.json'],
  ['zero.csv', 'zero.paths.json'],
])('%s is read as it was when the first release made %s', (points, plan) => {
  const { succeed } = folderWith({ [plan]: earlier(plan) });
  const { stdout, stderr } = succeed(`verify - ${plan}`, earlier(points));
  expect(stdout).toContain('is valid, as the files were read when it was made');
  expect(stderr).toContain('make it again');
});

test('the earlier reading saves neither a plan that is wrong, nor a new one', () => {
  const plan = JSON.parse(earlier('zero.plan.json'));
  const { run } = folderWith({
    'zero.csv': earlier('zero.csv'),
    'wrong.json': JSON.stringify({ ...plan, coveredCount: 9 }),
    'new.json': JSON.stringify({ ...plan, readAs: { edition: 2 } }),
  });
  for (const name of ['wrong.json', 'new.json']) expect(run(`verify zero.csv ${name}`).status).toBe(1);
});

test('a plan that stops at rows now left out can still be started from', () => {
  const { json } = folderWith({ 'zero.csv': earlier('zero.csv'), 'old.json': earlier('zero.plan.json') });
  const plan = json('plan zero.csv --sensors 1 --speed 20km/h --period 10min --threads 1 --from old.json');
  expect([plan.routes[0].stops.toSorted(), plan.readAs]).toEqual([
    ['a', 'b'],
    { edition: 2, rowsLeftOut: ['m1', 'm2', 'm3'] },
  ]);
});

test('a .prj converts a table, for GPX and for verify, and the summary shows what was read', () => {
  const { succeed, read } = folderWith({
    'p.csv': 'Site,E,N,Stay (min)\nGate,465270.42,5246384.78,5\nLost,,,\nPump,465500,5246000,25\n',
    'zone.prj': '+proj=utm +zone=32 +datum=WGS84',
  });
  const reading = [
    '--x',
    'E',
    '--y',
    'N',
    '--crs',
    'zone.prj',
    '--name',
    'Site',
    '--skip-bad-rows',
    '--dwell-column',
    'Stay (min)',
  ];
  const { stdout } = succeed([
    'plan',
    'p.csv',
    ...PATROL.split(' '),
    ...reading,
    '--base',
    'pump',
    '--out',
    'p.json',
    '--out',
    'p.gpx',
  ]);
  for (const words of [
    'converted from',
    '1 more left out',
    'dwell 5 min to 25 min from the file',
    'bases 3 (Pump)',
  ])
    expect(stdout).toContain(words);
  expect(read('p.gpx')).toMatch(/lat="47\.3(7|69999)\d*" lon="8\.5(4|39999)/);
  expect(succeed('verify p.csv p.json').stdout).toMatch(/is valid\n/);
});

test('the summary counts the lines that are no roads', () => {
  const roads =
    'wkt,highway,waterway\n"LINESTRING (8.5 47.4, 8.51 47.4)",path,\n"LINESTRING (8.5 47.4, 8.5 47.5)",,river';
  const { succeed } = folderWith({ 'p.csv': 'lat,lon\n47.4,8.5\n47.4,8.51', 'r.csv': roads });
  expect(succeed(`plan p.csv ${PATROL} --network r.csv --travel foot`).stdout).toContain(
    'lines left out: 1 no road',
  );
});
