import { expect, test } from 'vitest';
import { expectRefusal, folderWith, SQUARES } from './run.js';

const FLOWER = 'id,x,y,period\ngate,0,0,100\nn,0,45,400\ne,45,0,400\ns,0,-45,400\nw,-45,0,400\n';

test('period saves a file that verify, --from and --out take', () => {
  const { succeed, json, read } = folderWith({ 'f.csv': FLOWER });
  const { stdout } = succeed(
    'period f.csv --sensors 1 --speed 1 --out p.json --timetable t.csv --duration 720',
  );
  expect(stdout).toContain('every period × 0.9 is enough to cover all of the points');
  const saved = JSON.parse(read('p.json'));
  expect(Object.keys(saved)).toEqual(['format', 'version', 'factor', 'lowerBound', 'plan']);
  expect(saved).toMatchObject({ format: 'sweepcover-period', version: 1, factor: expect.closeTo(0.9, 9) });
  expect(read('t.csv').match(/,gate,/g).length).toBeGreaterThanOrEqual(8);
  expect(succeed('verify f.csv p.json --out o.csv --out o.svg --out o.html').stdout).toContain('is valid');
  expect(read('o.csv')).toMatch(/^gate,0,0,1,true,1,[\d.]+,90,/m);
  expect(json('plan f.csv --sensors 1 --speed 1 --from p.json --time-limit 0').coveredCount).toBe(5);
});

test('the period that is shown still holds when it is typed back', () => {
  const { succeed, json } = folderWith({ 's.csv': SQUARES });
  const [, shown] = /^Period +(.+) is enough/m.exec(succeed('period s.csv --sensors 3 --speed 0.7').stdout);
  expect(shown).toBe('57.15');
  expect(json(`plan s.csv --sensors 3 --speed 0.7 --period ${shown}`).coveredCount).toBe(9);
});

test('period asks for the period of the rest if only some points have their own', () => {
  const { run } = folderWith({ 'f.csv': FLOWER.replace('45,400', '45,') });
  expectRefusal(run('period f.csv --sensors 1 --speed 1'), '--period is missing');
});

test('plan says that all is covered, or why not', () => {
  const { succeed, read } = folderWith({ 's.csv': SQUARES });
  expect(succeed('plan s.csv --sensors 3 --speed 1 --period 40').stdout).toContain('"sweepcover period"');
  const rules = '--base a --endurance 100 --period 25 --out o.csv';
  const { stdout } = succeed(`plan s.csv --sensors 1 --speed 1 ${rules}`);
  expect(stdout).toMatch(
    /Uncovered +6 out of range of the bases: c, e, f, g, h, far\n +1 not worth the time/,
  );
  expect(read('o.csv')).toMatch(/^far,.*,out-of-range$/m);
});

test('fleet gives its curve up to what is within range, and still fails', () => {
  const { run, succeed, read } = folderWith({ 's.csv': SQUARES });
  const { status, stdout, stderr } = run(
    'fleet s.csv --speed 1 --period 20 --base a --endurance 100 --out f.json',
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('too far from every base')]);
  expect(stdout).toContain('2 will cover all that is within range');
  expect(JSON.parse(read('f.json'))).toMatchObject({ format: 'sweepcover-fleet', version: 1, sensors: 2 });
  succeed('verify s.csv f.json');
});
