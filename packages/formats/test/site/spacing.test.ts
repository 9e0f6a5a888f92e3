import { planPatrol } from '@sweepcover/bsc';
import { expect, test } from 'vitest';
import { findPoints } from '../../src/index.js';
import { collection, feature } from '../read/files.js';
import { box, expectRefusal, readSite, zoneFile } from './sites.js';

const FIELD = feature('Polygon', [box(0, 0, 40, 20)], {
  id: 'f',
  name: 'Field',
  weight: 4,
  period: '1h',
  dwell: 5,
});
const FENCE = feature(
  'LineString',
  [
    [0, 30],
    [30, 30],
  ],
  { id: 'n', weight: 6, required: true },
);
const PAD = feature('Point', [-5, -5], { id: 'pad', weight: 0 });
const onPlane = (options) => ({ crs: 'plane', spacing: 10, ...options });

test('areas and lines become points beside the others, inherit their rules and share their weight', async () => {
  const places = await readSite(collection(FIELD, PAD, FENCE), onPlane());
  const times = (count, value) => Array(count).fill(value);
  expect(places.ids.join(' ')).toBe('pad f-1 f-2 f-3 f-4 f-5 f-6 f-7 f-8 n-1 n-2 n-3');
  expect([...places.weights]).toEqual([0, ...times(8, 0.5), 2, 2, 2]);
  expect(places.names).toEqual(['', ...times(8, 'Field'), '', '', '']);
  expect([places.periods[1], places.dwells[8], places.periods[9]]).toEqual([3600, 5, null]);
  expect(places.required).toEqual(['n-1', 'n-2', 'n-3']);
  expect(places.site.shapes.map(({ id, points }) => [id, points.length])).toEqual([
    ['f', 8],
    ['n', 3],
  ]);
  expect([places.metric.kind, places.warnings]).toEqual(['planar', []]);
  expect(findPoints('Field', places).ids).toEqual(places.ids.slice(1, 9));
});

test('a shape with no id costs the points none of theirs, and no id that is made is taken', async () => {
  const plot = feature('Polygon', [box(0, 0, 10, 10)], { name: 'Plot' });
  const { ids } = await readSite(collection(plot, feature('Point', [20, 0], { id: 'Plot-1' })), onPlane());
  expect(ids).toEqual(['Plot-1', 'Plot--1']);
});

test('only what lies outside the zones gets points, and what is walled off is counted', async () => {
  const avoid = [zoneFile({ River: [box(20, -50, 30, 25)] })];
  const within = [zoneFile({ Farm: [box(-10, -10, 50, 25)] })];
  const fence = { ...FENCE, properties: { id: 'n', weight: 6 } };
  const places = await readSite(collection(FIELD, PAD, fence), onPlane({ avoid, within }));
  expect(places.site.shapes.map(({ points, walledOff }) => [points.length, walledOff])).toEqual([
    [4, 2],
    [0, 0],
  ]);
  expect(places.site.leftOut.at(-1)).toMatchObject({ id: 'n', reason: 'outside the zone "Farm"' });
  expect(() => findPoints('f', places, '--require')).toThrow('part of which is walled off');
  await expectRefusal(
    collection(PAD, FENCE),
    onPlane({ within }),
    '"n" is required, but it is outside the zone "Farm"',
  );
});

test('without a spacing, the message names it', async () => {
  await expectRefusal(collection(FIELD), {}, '--spacing');
  expect((await readSite(collection(FIELD, PAD), {})).warnings).toEqual([
    expect.stringContaining('--spacing'),
  ]);
});

test.each([
  ['about 8,000,000 points', FIELD, 0.01],
  ['spacing must be a number above 0', FIELD, '0m'],
  ['"feature 1": its polygon has no area', feature('Polygon', [box(0, 0, 9, 0)]), 1],
])('refused: %s', (words, shape, spacing) => expectRefusal(shape, onPlane({ spacing }), words));

test('the lap of a convex field is at most 1.3 × area ÷ spacing', async () => {
  const triangle = [
    [0, 0],
    [1000, 300],
    [200, 860],
    [0, 0],
  ];
  const { metric } = await readSite(feature('Polygon', [triangle]), onPlane({ spacing: 30 }));
  const { coveredCount, routes } = await planPatrol(metric, {
    sensors: 1,
    speed: 1,
    period: (1.3 * 400_000) / 30,
  });
  expect(metric.size).toBeGreaterThan(400);
  expect([coveredCount, routes.length]).toEqual([metric.size, 1]);
});
