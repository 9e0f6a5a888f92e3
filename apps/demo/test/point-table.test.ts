import { readPlaces } from '@sweepcover/formats';
import { expect, test } from 'vitest';
import { edited, isEditable, tableFile, tableOf } from '../src/work/point-table.js';
import { sourceOf } from '../src/work/source.js';
import { load } from '../src/worker/read.js';

const read = (text) => readPlaces({ bytes: new TextEncoder().encode(text) });
const textOf = (table) => tableFile(table, 'edited').file.text();
const loaded = async (text, parts) =>
  (await load(sourceOf({ file: new File([text], 'a'), ...parts }), undefined)).places;

test('edited points read back with all of their columns', async () => {
  const places = await read(
    'id,name,lat,lon,weight,period,dwell,required\n007,"A, ""the"" first",1.125,-179.5,2.5,3min,,yes\nb,B,2,179,0,,45,yes\nc,C,3,178,1,,,\n',
  );
  const edits = [
    { kind: 'remove', id: 'c' },
    { kind: 'add', id: 'new-1', position: [1e-7, -4] },
    { kind: 'move', id: 'b', position: [170, 5] },
  ];
  const values = [
    ['b', { required: false, period: 7 }],
    ['c', { weight: 9 }],
  ];
  const again = await read(await textOf(edited(tableOf(places), edits, values)));
  expect(again).toMatchObject({
    ids: ['007', 'b', 'new-1'],
    required: ['007'],
    layout: { geographic: true },
  });
  expect(again.names[0]).toBe('A, "the" first');
  const { layout, weights, periods, dwells } = again;
  expect([layout.x, layout.y, weights, periods, dwells].map((column) => Array.from(column))).toEqual([
    [-179.5, 170, 1e-7],
    [1.125, 5, -4],
    [2.5, 0, 1],
    [180, 7, null],
    [null, 45, null],
  ]);
});

test('a name that a spreadsheet would run is written as text', async () => {
  expect(await textOf(tableOf(await read('id,name,x,y\n-5,=1+1,-1,2\n')))).toBe(
    `id,x,y,name\n-5,-1,2,"'=1+1"\n`,
  );
});

test.each([
  'a,b\n0,1\n1,0\n',
  'NAME: t\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 30 40\nEOF\n',
])('a file with its own distances cannot be edited: %j', async (text) => {
  expect(isEditable(await read(text), false)).toBe(false);
});

test('a point that a zone leaves out outlasts an edit, and can be moved out with its weight', async () => {
  const zones = [{ name: 'pond', inclusion: false, polygons: [], circle: { centre: [5, 5], radius: 1 } }];
  const edits = [{ kind: 'move', id: 'in', position: [9, 9] }];
  const places = await loaded('id,x,y,weight\nout,0,0,1\nin,5,5,3\n', { zones, edits });
  expect([places.ids, Array.from(places.weights)]).toEqual([
    ['out', 'in'],
    [1, 3],
  ]);
});

test.each([{}, { weight: 12 }])(
  'an edit leaves the points of an area as they were, with %j',
  async (properties) => {
    const ring = [
      [0, 0],
      [30, 0],
      [30, 30],
      [0, 30],
      [0, 0],
    ];
    const text = JSON.stringify({
      type: 'Feature',
      properties: { ...properties, period: 60 },
      geometry: { type: 'Polygon', coordinates: [ring] },
    });
    const choices = { x: '1', y: '2', spacing: '10' };
    const before = await loaded(text, { choices });
    const after = await loaded(text, { choices, edits: [{ kind: 'add', id: 'new-1', position: [50, 0] }] });
    const facts = ({ ids, weights, periods, layout }) =>
      new Map(
        ids.map((id, point) => [
          id,
          [layout.x[point], layout.y[point], weights?.[point] ?? 1, periods[point]],
        ]),
      );
    expect(facts(after)).toEqual(facts(before).set('new-1', [50, 0, 1, null]));
  },
);
