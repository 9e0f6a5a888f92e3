import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal, folderWith } from './run.js';

const zone = (name, west, south, east, north) =>
  `name,wkt\n${name},"POLYGON((${west} ${south},${east} ${south},${east} ${north},${west} ${north},${west} ${south}))"\n`;
const FILES = { 'p.csv': 'id,x,y\na,-4,0\nb,6,0\nc,1,1\n', 'shed.csv': zone('Shed', 0, -3, 2, 4) };
const PLAN = 'plan p.csv --avoid shed.csv --sensors 1 --speed 1 --period 30 --method certified';

test('a plan records its zones, and verify holds it to them and to new ones', () => {
  const { succeed, run, read, write, path } = folderWith(FILES);
  expect(succeed(`${PLAN} --out plan.json`).stdout).toContain('Left out   "c", which is in the zone "Shed"');
  const plan = JSON.parse(read('plan.json'));
  expect(plan.routes[0].length).toBeCloseTo(24, 5);

  rmSync(path('shed.csv'));
  succeed('verify p.csv plan.json --out again.json');
  expect(JSON.parse(read('again.json'))).toEqual(plan);

  const again = 'plan p.csv --sensors 1 --speed 1 --period 30 --from plan.json';
  expect(succeed(again).stderr).toContain('plan.json was planned round zones, and this plan has none');

  write('pond.csv', zone('Pond', 0, -5, 2, -2));
  expect(run('verify p.csv plan.json --avoid pond.csv').status).toBe(1);
  plan.routes[0].stops.push('c');
  write('plan.json', JSON.stringify(plan));
  const { status, stdout } = run('verify p.csv plan.json');
  expect([status, stdout]).toEqual([1, expect.stringContaining('stops at "c", which is in the zone "Shed"')]);
});

test('a base in a zone is an error that names it, and a zone is never written over', () => {
  const { run } = folderWith(FILES);
  const { status, stderr } = run(`${PLAN} --base c`);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('--base names "c", which is in the zone "Shed"'),
  ]);
  expectRefusal(run(`${PLAN} --out shed.csv`), 'it is an input');
});

test('a floor map finds its image, and the summary gives the share of each area', () => {
  const { succeed } = folderWith({
    'room.csv': zone('Room', 0, 0, 4, 1),
    'map.pgm': 'P2 4 1 255 254 254 254 0',
    'map.yaml':
      'image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\noccupied_thresh: 0.65\nfree_thresh: 0.196\n',
  });
  const { stdout } = succeed(
    'mop room.csv --network map.yaml --spacing 1m --paths 1 --budget 1.5 --threads 1',
  );
  expect(stdout).toContain('map.yaml (4 × 1 cells of 1 m)');
  expect(stdout).toMatch(/ 3 +2 +66.6% +1 \(Room\)/);
});
