import { expect, test } from 'vitest';
import { expectRefusal, folderWith, SQUARES } from './run.js';

const MASTS = 'id,latitude,longitude\npad,47,8\nwest,47,7.99\neast,47,8.01\n';
const RULES = '--speed 13 --base pad --endurance 4min --recharge 1min --threads 1';
const PLAN = `plan p.csv --sensors 2 --period 5min ${RULES}`;
const PX4 = '--aircraft px4 --altitude 30m';
const SHIFT = '--timetable t.csv --start 2027-03-01T08:00 --duration 1h';

test('a plan is handed over as sorties and a timetable, and verify gives the same again', () => {
  const { succeed, run, read, list } = folderWith({ 'p.csv': MASTS });
  const { stdout, stderr } = succeed(`${PLAN} ${PX4} --reserve 20% ${SHIFT} --out m.plan --out m.json`);
  expect(stderr.match(/MPC_XY_VEL_MAX/g)).toHaveLength(1);
  for (const words of [
    /reserve 20%/,
    /px4 at 30 m/,
    /1 +pad +m-\d.plan at 08:0/,
    /most sensors at once: pad 2/,
  ])
    expect(stdout).toMatch(words);
  const first = read('t.csv');
  expect([...new Set(first.match(/m-\d\.plan/g))].sort()).toEqual(
    list().filter((name) => name.endsWith('.plan')),
  );
  succeed(`verify p.csv m.json ${SHIFT} --out m.plan`);
  expect(read('t.csv')).toBe(first);

  succeed('verify p.csv m.json --aircraft dji-m30 --out d.kmz --out d.kml');
  expect(list()).toEqual(expect.arrayContaining(['d-1.kmz', 'd.kml']));
  const higher = run('verify p.csv m.json --altitude 120m --out high.plan');
  expect([higher.status, list().join()]).toEqual([1, expect.not.stringContaining('high')]);
  expect(higher.stdout).toContain('less a reserve of 48');
});

test.each([`fleet p.csv --period 5min ${RULES}`, `period p.csv --sensors 2 ${RULES}`])(
  '%s writes a timetable',
  (line) => {
    const { succeed, read } = folderWith({ 'p.csv': MASTS });
    expect(succeed(`${line} ${PX4} ${SHIFT}`).stdout).toContain("each holds from its point's first visit");
    expect(read('t.csv')).toMatch(
      /^sensor,sortie,id,name,arrive,leave,mission\n1,1,pad,,2027-03-01T08:00:00,/,
    );
  },
);

test('a stated top speed slows the sensors', () => {
  const { json } = folderWith({ 'p.csv': MASTS });
  expect(json(`${PLAN} ${PX4} --top-speed 36km/h`).settings.fleet).toEqual([{ count: 2, speed: 10 }]);
});

test.each([
  ['--aircraft px4', '--altitude is missing'],
  ['--climb 2', '--aircraft is missing'],
  ['--reserve 20', 'a share below 100%'],
  ['--timetable t.pdf', 'use one of .csv, .html'],
  ['--timetable t.csv --out ./t.csv', 'both --out and --timetable'],
  ['--timetable p.csv', 'it is an input'],
  ['--timetable t.csv --start 2027-02-30T08:00', '--start must be a date and a time'],
  ['--out m.kmz --altitude 30', 'names its DJI aircraft'],
])('%s is refused before an hour of solving', (flags, words) => {
  const { run } = folderWith({ 'p.csv': MASTS });
  expectRefusal(run(`${PLAN} --time-limit 1h ${flags}`), words);
});

test('a robot on a plane gets Nav2 waypoints', () => {
  const { succeed, read } = folderWith({ 'p.csv': SQUARES });
  succeed('plan p.csv --sensors 1 --speed 1 --period 40 --base a --out r.yaml --timetable t.csv');
  expect(read('t.csv')).toContain('1,1,a,,0,0,r.yaml');
  expect(read('r.yaml').match(/pose:/g)).toHaveLength(5);
});
