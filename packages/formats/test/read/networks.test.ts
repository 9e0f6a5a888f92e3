import { wayBetween } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collection, distances, feature, PROJECTED, read, refusal } from './files.js';

const line = (corners, properties?) => feature('LineString', corners, properties);
const floor = (...lines) => ({ ...collection(...lines), crs: PROJECTED });
const way = ({ metric, roads }, from, to) =>
  wayBetween(metric, from, to).map((vertex) => [roads.x[vertex], roads.y[vertex]]);
const near = (rows, digits = 9) => rows.map((row) => row.map((value) => expect.closeTo(value, digits)));
const METRES_A_DEGREE = 111_195.08;
const BLOCK = [
  [0, 0],
  [100, 0],
  [100, 100],
  [0, 100],
  [0, 0],
];

test.each([
  [null, 50, 50],
  [{ oneway: 'yes' }, 50, 350],
  [{ oneway: true }, 50, 350],
  [{ oneway: -1 }, 350, 50],
  [{ junction: 'roundabout' }, 50, 350],
  [{ junction: 'roundabout', oneway: 'no' }, 50, 50],
])('points snap into a street with %j', async (properties, there, back) => {
  const places = await read('x,y\n20,-1\n70,2', { network: [floor(line(BLOCK, properties))] });
  expect(distances(places)).toEqual(
    near([
      [0, there],
      [back, 0],
    ]),
  );
  if (there === 50)
    expect(way(places, 0, 1)).toEqual([
      [20, 0],
      [70, 0],
    ]);
});

test('lines join at any shared vertex, and not where they only cross', async () => {
  const roads = floor(
    line([
      [0, 0],
      [50, 0],
      [100, 0],
    ]),
    line([
      [50, -10],
      [50, 0],
      [50, 30],
    ]),
    line([
      [80, -10],
      [80, 30],
    ]),
  );
  const places = await read('x,y\n0,0\n50,60\n80,20', { network: [roads] });
  expect(distances(places)[0]).toEqual([0, 80, Infinity]);
  expect(places.warnings.slice(1)).toEqual([
    expect.stringContaining('from any road: "2"'),
    expect.stringContaining('2 groups'),
  ]);
});

test('the snapped place is the nearest of all, by sampling every road', async () => {
  const corner = fc.tuple(fc.nat(40), fc.nat(40));
  const segment = fc.tuple(corner, corner).filter(([a, b]) => `${a}` !== `${b}`);
  await check(
    fc.asyncProperty(fc.array(segment, { minLength: 1, maxLength: 30 }), corner, async (segments, [x, y]) => {
      const places = await read(`x,y\n${x},${y}`, {
        network: [floor(...segments.map((ends) => line(ends)))],
      });
      const gap = ([px, py]) => Math.hypot(px - x, py - y);
      const samples = segments.flatMap(([a, b]) =>
        Array.from({ length: 501 }, (_, k) => gap([0, 1].map((i) => a[i] + ((b[i] - a[i]) * k) / 500))),
      );
      const excess = gap(way(places, 0, 0)[0]) - Math.min(...samples);
      return excess < 1e-9 && excess > -0.06;
    }),
  );
});

test('in the far north a degree of longitude is short', async () => {
  const roads = collection(
    line([
      [10.002, 79.9],
      [10.002, 80.1],
    ]),
    line([
      [9.9, 80.001],
      [10.001, 80.001],
    ]),
  );
  expect(way(await read('lat,lon\n80,10', { network: [roads] }), 0, 0)).toEqual(near([[10.002, 80]]));
});

test.each([
  [
    [
      [
        [179.99, 0],
        [-179.99, 0],
      ],
    ],
  ],
  [
    [
      [
        [179.99, 0],
        [180, 0],
      ],
      [
        [-180, 0],
        [-179.99, 0],
      ],
    ],
  ],
])('a road crosses the 180th meridian as %j', async (parts) => {
  const places = await read('lat,lon\n0.0001,179.995\n0,-179.995', {
    network: [collection(feature('MultiLineString', parts))],
  });
  expect([places.metric.distance(0, 1), places.warnings]).toEqual([
    expect.closeTo(0.01 * METRES_A_DEGREE, 1),
    [],
  ]);
});

const NODES = '\ufeffnode_id,x_coord,y_coord\na,0,0\nb,30,0\nc,30,40\n';
const LINKS =
  'from_node_,to_node_id,directed,length,geometry\na,b,1,60, \nb,a,1,60, \nb,c,0, ,"LINESTRING (30 40, 45 20, 30 0)"\n';

test('an edge list has lengths, directions and shapes, and its nodes come in either order or are the points', async () => {
  for (const network of [[LINKS, NODES], [NODES, LINKS], [LINKS]]) {
    const places = await read(NODES, { network });
    expect([distances(places)[0], places.metric.symmetric]).toEqual([[0, 60, 110], true]);
    expect(way(places, 0, 2)).toEqual([
      [0, 0],
      [30, 0],
      [45, 20],
      [30, 40],
    ]);
  }
});

test('a street that is listed once for each direction is cut in both', async () => {
  expect(distances(await read('x,y\n10,1\n20,-1', { network: [LINKS, NODES] }))).toEqual(
    near([
      [0, 20],
      [20, 0],
    ]),
  );
});

test('an edge list with shapes needs no nodes, and x and y follow roads in degrees', async () => {
  const links = 'u,v,length_km,wkt\n1,2,2,"MULTILINESTRING ((8.501 50.001, 8.511 50.001))"';
  const places = await read('x,y\n8.501,50.001\n8.506,50.001', { network: [links] });
  expect([places.unit, places.layout.geographic, places.metric.distance(0, 1)]).toEqual([
    'metres',
    true,
    expect.closeTo(1000, 3),
  ]);
});

const TOWN = collection(
  line([
    [8.5, 50],
    [8.6, 50],
  ]),
);

test.each([
  ['lat,lon\n8.55,50', [TOWN], '--lat "lon" --lon "lat"'],
  ['x,y\n5000,7000', [TOWN], 'roads are in degrees'],
  ['lat,lon\n0,0', [floor(line(BLOCK))], 'points are in degrees'],
  ['lat,lon\n50,8.5', [collection(feature('Point', [8, 50]))], 'no lines'],
  ['x,y\n0,0', [floor(line(BLOCK, { oneway: 'sundays' }))], '"sundays"'],
  ['x,y\n0,0', ['from,to\na,b'], 'second --network'],
  ['x,y\n0,0', [NODES], 'edge list'],
  ['x,y\n0,0', ['from,to\na,d', NODES], 'row 2, column "to"'],
  ['x,y\n0,0', ['from,to,length\na,b,-1', NODES], '"-1"'],
  ['x,y\n0,0', ['from,to,wkt\na,b,POINT (1 2)', NODES], 'not a line'],
  ['lat,lon\n50,8', ['from,to,length\na,b,1.1', 'id,lat,lon\na,50,8\nb,50.01,8'], 'length_km'],
  [`x,y${'\n1,2'.repeat(5001)}`, [TOWN], '5,000 points'],
])('bad network %# is refused', async (points, network, words) => {
  expect((await refusal(points, { network })).message).toContain(words);
});
