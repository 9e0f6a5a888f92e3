import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { exportPlan, parsePlan, readPlaces } from '../../src/index.js';
import { metresBetween, pathsOn, patrols, placesAt, planOn } from './patrols.js';

const written = (format, result, places) => exportPlan(format, result, places).files[0].text;
const reread = (format, text, options?) =>
  readPlaces({ name: `out.${format}`, bytes: new TextEncoder().encode(text) }, options);
const rowsOf = (text) => Papa.parse(text, { header: true, skipEmptyLines: true, delimiter: ',' }).data;
const positionOf = ({ layout }, point) => [layout.x[point], layout.y[point]];

test('both JSON formats read back as they were', async () => {
  await check(
    fc.asyncProperty(patrols, async ({ places, loops, plan }) => {
      for (const result of [plan, pathsOn(places, loops)]) {
        expect(await parsePlan(written('json', result, places))).toEqual(result);
      }
    }),
    60,
  );
});

test.each(['csv', 'geojson', 'gpx'])('the points of a %s export read back', async (format) => {
  await check(
    fc.asyncProperty(patrols, async ({ places, plan }) => {
      const again = await reread(format, written(format, plan, places));
      expect(again.ids).toEqual(places.ids);
      for (const point of places.ids.keys()) {
        expect(metresBetween(positionOf(again, point), positionOf(places, point))).toBeLessThan(0.001);
      }
      if (format !== 'gpx') expect(Array.from(again.weights)).toEqual(places.weights);
    }),
    60,
  );
});

test('planar GeoJSON warns, and does not read back as degrees', async () => {
  const places = placesAt(
    [
      [0, 0],
      [3, 4],
    ],
    { geographic: false },
  );
  const { files, warnings } = exportPlan('geojson', planOn(places, [[0, 1]]), places);
  expect(warnings).toEqual([expect.stringContaining('not longitude and latitude')]);
  expect((await reread('geojson', files[0].text)).metric.distance(0, 1)).toBe(5);
});

test('the CSV gives each visit and wait, and what an uncovered point would cost', () => {
  const places = placesAt(
    [
      [0, 0],
      [30, 0],
      [30, 40],
    ],
    { geographic: false },
  );
  expect(written('csv', planOn(places, [[0, 1]]), places).split('\n')).toEqual([
    'id,x,y,weight,covered,route,first_visit,longest_wait,add_to_route,extra_length,extra_time,extra_sensors,why_uncovered',
    'p0,0,0,1,true,1,0,6,,,,,',
    'p1,30,0,1,true,1,3,6,,,,,',
    'p2,30,40,1,false,,,,1,60,6,1,not-worth-it',
    '',
  ]);
  expect(
    rowsOf(written('csv', pathsOn(places, [[2, 0]]), places)).map(({ path, stop }) => [path, stop]),
  ).toEqual([
    ['1', '2'],
    ['', ''],
    ['1', '1'],
  ]);
});

test('no cell of the CSV is a formula', () => {
  const names = ['=1+1', '+A1', '-2+3', '@SUM(A1)', '\t=1', ' =1', 'a;=1', '-5'];
  const places = placesAt(
    names.map((_, k) => [-k, 0]),
    { ids: names, names },
  );
  const text = written('csv', planOn(places, [[0]]), places);
  const safe = ["'=1+1", "'+A1", "'-2+3", "'@SUM(A1)", "'\t=1", "' =1", 'a;=1', '-5'];
  expect(rowsOf(text).map(({ id, name }) => [id, name])).toEqual(safe.map((cell) => [cell, cell]));
  expect(text).toContain('"a;=1"');
});
