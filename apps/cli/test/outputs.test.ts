import { linkSync, lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeWhole } from '../src/files.js';
import { BUOYS, expectRefusal, folderWith, SQUARES } from './run.js';

const PLAN = 'plan p.csv --sensors 2 --speed 10 --period 5min';
const outs = (extensions) => extensions.map((extension) => `--out o.${extension}`).join(' ');

test('each extension gives its format', () => {
  const { succeed, read, list } = folderWith({ 'p.csv': BUOYS });
  const marks = {
    json: '"sweepcover-plan"',
    CSV: 'longest_wait',
    geojson: 'MultiLineString',
    gpx: '<rtept',
    svg: '<svg',
    html: '<script',
  };
  const { stdout } = succeed(`${PLAN} ${outs([...Object.keys(marks), 'plan'])} --altitude 100ft --laps 5`);
  for (const [extension, mark] of Object.entries(marks)) expect(read(`o.${extension}`)).toContain(mark);
  const { items } = JSON.parse(read('o-2.plan')).mission;
  expect([items[0].params[6], items.at(-2).params[1]]).toEqual([30.48, 4]);
  expect(stdout).toContain('o.html, o-1.plan, o-2.plan');
  expect(list().length).toBe(9);
});

test('open paths go to the formats that can hold them', () => {
  const { succeed, run, list } = folderWith({ 'p.csv': BUOYS });
  const line = 'mop p.csv --paths 1 --budget 5km';
  succeed(`${line} ${outs(['json', 'csv', 'geojson', 'gpx', 'svg'])}`);
  for (const extension of ['plan', 'html'])
    expectRefusal(run(`${line} --out o.${extension}`), 'not open paths');
  expect(list().length).toBe(6);
});

test.each([
  ['o.txt', 'use one of .json'],
  ['none/o.json', 'there is no folder none'],
  ['folder.json', 'not a regular file'],
  ['o.plan', '--altitude is missing'],
  ['o.gpx', 'needs latitude and longitude'],
  ['./p.csv', 'it is an input'],
  ['soft.csv', 'it is an input'],
  ['hard.csv', 'it is an input'],
  ['m.plan --altitude 5', 'it is an input'],
])('--out %s is refused before an hour of solving', (out, words) => {
  const { run, path, list, read } = folderWith({ 'p.csv': SQUARES });
  mkdirSync(path('folder.json'));
  for (const name of ['soft.csv', 'm-2.plan']) symlinkSync('p.csv', path(name));
  linkSync(path('p.csv'), path('hard.csv'));
  const before = list();
  expectRefusal(run(`${PLAN} --time-limit 1h --out fine.json --out ${out}`), words);
  expect([list(), read('p.csv')]).toEqual([before, SQUARES]);
});

test('writing through a link keeps the link', () => {
  const { succeed, path, read } = folderWith({ 'p.csv': SQUARES, 'real.json': 'old' });
  symlinkSync('real.json', path('link.json'));
  succeed(`${PLAN} --out link.json`);
  expect(lstatSync(path('link.json')).isSymbolicLink()).toBe(true);
  expect(read('real.json')).toContain('sweepcover-plan');
});

test('missions left from a larger fleet draw a warning', () => {
  const { succeed } = folderWith({ 'p.csv': BUOYS, 'o-1.plan': '', 'o-7.plan': '' });
  expect(succeed(`${PLAN} --out o.plan --altitude 30`).stderr).toMatch(/not part of this plan.*: o-7.plan\n/);
});

test('if one file of a set cannot be written, none is', () => {
  const { path, list, read } = folderWith({ 'a.plan': 'old' });
  expect(() =>
    writeWhole(['a.plan', 'none/b.plan'].map((name) => ({ path: path(name), text: 'new' }))),
  ).toThrow('ENOENT');
  expect([list(), read('a.plan')]).toEqual([['a.plan'], 'old']);
});
