import { planPatrol } from '@sweepcover/bsc';
import { readPlaces } from '@sweepcover/formats';
import { geographicMetric, matrixMetric } from '@sweepcover/graph-metric';
import { expect, test } from 'vitest';
import { Motion } from '../src/motion.js';
import { pageText } from '../src/page/text.js';
import { fromMap, groundOf, marksOf, patrolOf, stateOf } from '../src/scene/index.js';
import { sketchOf } from '../src/scene/sketch.js';

const file = (text) => ({ bytes: new TextEncoder().encode(text) });

/** One sensor on all the points, as plan.html gets it: through JSON. */
async function scene(points, rules, roads = []) {
  const places = await readPlaces(file(points), { network: roads.map(file) });
  const plan = await planPatrol(places.metric, { ...places, sensors: 1, ...rules });
  const ground = groundOf(places);
  const content = JSON.parse(JSON.stringify({ ground, patrol: patrolOf(plan, places, ground) }));
  const motion = new Motion(content.ground, content.patrol);
  const sensorAt = (time) => {
    const [{ x, y }] = motion.sensors(time);
    return fromMap(ground.frame, [x, y]);
  };
  return { ...content, places, plan, motion, sensorAt };
}

test.each([
  ['plane', 'x,y\n1e9,5\n1000000030,-7\n'],
  ['mercator', 'lon,lat\n179,-17\n-178,60\n'],
  ['polar', 'lon,lat\n20,89\n-100,70\n'],
  ['polar', 'lon,lat\n20,-89\n-100,-70\n'],
])('a place on a %s map leads back to its coordinates', async (kind, text) => {
  const places = await readPlaces(file(text));
  const { frame, x, y } = groundOf(places);
  expect(frame.kind).toBe(kind);
  for (const point of [0, 1]) {
    const expected = [places.layout.x[point], places.layout.y[point]];
    expect(fromMap(frame, [x[point], y[point]])).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  }
});

test('a sensor takes the short way across the 180th meridian', async () => {
  const { ground, plan, sensorAt } = await scene('lon,lat\n179,0\n-179,0\n', { speed: 100, period: 5000 });
  expect(Math.abs(ground.x[0] - ground.x[1])).toBeCloseTo((2 / 360) * 256);
  expect(Math.abs(sensorAt(plan.routes[0].lapTime / 4)[0])).toBeCloseTo(180);
});

test('a sensor follows the roads, and stays for the time on site', async () => {
  const roads = ['from,to\na,b\nb,c\nc,d\n', 'id,x,y\na,0,0\nb,0,10\nc,10,10\nd,10,0\n'];
  const { sensorAt, motion } = await scene('x,y\n0,0\n10,0\n', { speed: 1, period: 80, dwell: 5 }, roads);
  const heights = [3, 9, 20, 33, 38].map((time) => sensorAt(time)[1]);
  expect(heights).toEqual([0, 4, 10, 2, 0].map((height) => expect.closeTo(height)));
  const staleness = (time) => [0, 1].map((point) => motion.staleness(point, time)).sort();
  expect([staleness(10), staleness(40)]).toEqual([
    [10 / 80, 1],
    [5 / 80, 40 / 80].map((share) => expect.closeTo(share)),
  ]);
});

test('the ring of a base lies half a battery away, and a point beyond it is out of range', async () => {
  const rules = { speed: 10, period: 9000, dwell: 20, bases: ['pad'], endurance: 420 };
  const { ground, patrol } = await scene('id,lon,lat\npad,10,60\nnear,10,60.0179\nfar,10,60.0181\n', rules);
  const [ring] = patrol.ranges;
  const corners = Array.from({ length: ring.length / 2 }, (_, i) =>
    fromMap(ground.frame, ring.slice(2 * i, 2 * i + 2)),
  );
  const metric = geographicMetric(
    [[10, 60], ...corners].map(([longitude, latitude]) => ({ longitude, latitude })),
  );
  for (let corner = 1; corner < metric.size; corner++)
    expect(metric.distance(0, corner)).toBeCloseTo(2000, 2);
  expect([1, 2].map((point) => stateOf(patrol, point))).toEqual([
    'Route 1',
    'Not covered: out of range of every base',
  ]);
});

test('only values that most points do not share are marked', () => {
  const points = {
    ids: ['pad', 'a', 'b', 'c', 'd'],
    weights: [0, 2, 2, 2, 5],
    periods: [null, 600, null, null, 60],
    required: ['b'],
  };
  expect(marksOf(points, ['pad'], 'metres')).toEqual({
    bases: [0],
    required: [2],
    notes: { 1: 'every 10 min', 4: '×5 · every 1 min' },
  });
});

test('a sketch of planar distances keeps their proportions', () => {
  const points = Array.from({ length: 40 }, (_, i) => [(i * 37) % 101, (i * i) % 53]);
  const table = points.map(([x, y]) => points.map(([u, v]) => Math.hypot(x - u, y - v)));
  const { x, y } = sketchOf(matrixMetric(table));
  const ratio = (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]) / table[a][b];
  for (let point = 2; point < 40; point++) expect(ratio(point - 1, point) / ratio(0, 1)).toBeCloseTo(1, 2);
});

test.each([
  [[[0]]],
  [
    [
      [0, Infinity, 1],
      [Infinity, 0, Infinity],
      [2, Infinity, 0],
    ],
  ],
])('a sketch of %j is finite', (table) => {
  const { x, y } = sketchOf(matrixMetric(table));
  expect([...x, ...y].filter(Number.isFinite)).toHaveLength(2 * table.length);
});

test("users' text cannot end an element of the page", async () => {
  const name = '</script></title><img src=x><!--';
  const { ground, patrol } = await scene(`id,x,y\n${name},0,0\n`, { speed: 1, period: 1 });
  const page = pageText({ title: name, ground, patrol }, { script: '"</script>"', style: '', atlas: '' });
  expect(page.match(/<\/script|<\/title|<img|<!--/g)).toEqual([
    '</title',
    '</script',
    '</script',
    '</script',
  ]);
  expect(JSON.parse(/id="content">(.*?)<\/script>/.exec(page)[1]).ground.ids).toEqual([name]);
});
