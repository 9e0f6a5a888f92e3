import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { expectRefusal, folderWith, inRepository, SQUARES } from './run.js';

const fixture = (name) => readFileSync(inRepository(`apps/cli/test/fixtures/${name}`), 'utf8');

/** These files stand for those that users have saved: they are never to be made anew. */
const savedFiles = () =>
  folderWith({
    'p.csv': fixture('harbour.csv'),
    'plan.json': fixture('plan-v1.json'),
    'paths.json': fixture('paths-v1.json'),
  });

test.each(['plan.json', 'paths.json'])('a saved version 1 %s verifies with no flags', (name) => {
  expect(savedFiles().succeed(`verify p.csv ${name}`).stdout).toContain('is valid');
});

test.each([
  [
    'plan',
    'plan p.csv --fleet 1x1,1x2 --period 40 --base a,e --endurance 99 --recharge 1 --dwell 1 --weight value',
  ],
  ['plan', 'plan p.csv --sensors 2 --speed 1 --period 40'],
  ['paths', 'mop p.csv --paths 2 --budget 40'],
])('real output meets the %s schema', (format, line) => {
  const meets = new Ajv().compile(
    JSON.parse(readFileSync(inRepository(`docs/sweepcover-${format}.schema.json`), 'utf8')),
  );
  const result = folderWith({ 'p.csv': SQUARES }).json(line);
  expect(meets(result), JSON.stringify(meets.errors)).toBe(true);
  expect(meets({ ...result, settings: {} })).toBe(false);
});

test.each([
  ['plan.json', (plan) => plan.routes[0].sensors.pop(), /waits|no sensor/],
  ['plan.json', (plan) => plan.routes[0].stops.push('ghost'), /"ghost"/],
  ['plan.json', (plan) => plan.coveredCount++, /coveredCount/],
  ['paths.json', (saved) => saved.paths[0].stops.push('ghost'), /"ghost"/],
  ['paths.json', (saved) => saved.coveredWeight++, /coveredWeight/],
  ['paths.json', (saved) => Object.assign(saved, { upperBound: 1 }), /upperBound/],
])('a spoiled %s fails with status 1, and is not exported: %#', (name, spoil, words) => {
  const { run, read, list } = savedFiles();
  const saved = JSON.parse(read(name));
  spoil(saved);
  const { status, stdout } = run('verify p.csv - --out o.csv', JSON.stringify(saved));
  expect([status, stdout]).toEqual([1, expect.stringMatching(words)]);
  expect(list()).not.toContain('o.csv');
});

test.each([
  ['plan.json --period 1min', 1],
  ['plan.json --period 9h', 0],
  ['plan.json --sensors 1', 1],
  ['plan.json --speed 1kn', 1],
  ['plan.json --weight depth', 1],
  ['paths.json --budget 1m', 1],
  ['paths.json --paths 1', 1],
  ['paths.json --period 5', 2],
])('flags override what was saved: %s gives status %i', (rest, status) => {
  expect(savedFiles().run(`verify p.csv ${rest}`).status).toBe(status);
});

test('verify exports a saved plan, but not over it', () => {
  const { succeed, run, read } = savedFiles();
  succeed('verify p.csv plan.json --out o.gpx');
  expect(read('o.gpx')).toContain('<rte>');
  expectRefusal(run('verify p.csv plan.json --out plan.json'), 'it is an input');
});

test('a plan that PowerShell saved as UTF-16 loads, and a newer version is refused', () => {
  const { succeed, run, read, write } = savedFiles();
  write('wide.json', Buffer.from(`\uFEFF${read('plan.json')}`, 'utf16le'));
  succeed('verify p.csv wide.json');
  write('new.json', read('plan.json').replace('"version": 1', '"version": 2'));
  expectRefusal(run('verify p.csv new.json'), 'new.json: the plan has version 2');
});
