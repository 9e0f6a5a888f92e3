import { readPlaces } from '@sweepcover/formats';
import { expect, test } from 'vitest';
import { edited, tableOf, tableText } from '../src/point-table.js';

const read = (text) => readPlaces({ bytes: new TextEncoder().encode(text) });

test('edited points read back with all of their columns', async () => {
  const places = await read(
    'id,name,lat,lon,weight,period,dwell,required\n007,"A, ""the"" first",1.125,-179.5,2.5,3min,,yes\nb,B,2,179,0,,45,\nc,C,3,178,1,,,\n',
  );
  const edits = [
    { kind: 'remove', id: 'c' },
    { kind: 'add', position: [1e-7, -4] },
    { kind: 'move', id: 'b', position: [170, 5] },
  ];
  const again = await read(tableText(edits.reduce(edited, tableOf(places, false))));
  expect(again).toMatchObject({
    ids: ['007', 'b', 'new-1'],
    required: ['007'],
    layout: { geographic: true },
  });
  expect(again.names[0]).toBe('A, "the" first');
  const { layout, weights, periods, dwells } = again;
  expect([layout.x, layout.y, weights, periods, dwells].map((values) => Array.from(values))).toEqual([
    [-179.5, 170, 1e-7],
    [1.125, 5, -4],
    [2.5, 0, 1],
    [180, null, null],
    [null, 45, null],
  ]);
});

test('a name that a spreadsheet would run is written as text', async () => {
  const table = tableOf(await read('id,name,x,y\n-5,=1+1,-1,2\n'), false);
  expect(tableText(table)).toBe(`id,x,y,name\n-5,-1,2,"'=1+1"\n`);
});

test.each([
  'a,b\n0,1\n1,0\n',
  'NAME: t\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 30 40\nEOF\n',
])('a file with its own distances cannot be edited: %j', async (text) => {
  expect(tableOf(await read(text), false)).toBeUndefined();
});
