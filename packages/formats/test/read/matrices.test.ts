import { expect, test } from 'vitest';
import { distances, OSRM, PATROL_GRAPH, positions, read, refusal, tsplib } from './files.js';

const NUMBERED = ['1', '2', '3'];

test.each([
  ['0,1.5,null\n2,0,3\n4,5,0', NUMBERED],
  ['999 1.5 inf\n2 999 3\n4 5 999', NUMBERED],
  ['Minutes\n;a;b;c\na;-;1,5;null\nb;2;-;3\nc;4;5;-', ['a', 'b', 'c']],
  ['from/to,A,B,C\nc,4,5,0\na,0,1.5,null\nb,2,0,3', ['a', 'b', 'c']],
  [',x,y,z\nx,,1.5,null\ny,2,,3\nz,4,5,', ['x', 'y', 'z']],
  ['a,b,c\n0,1.5,null\n2,0,3\n4,5,0', ['a', 'b', 'c']],
  ['a,b,c\na,0,1.5,null\nb,2,0,3\nc,4,5,0', ['a', 'b', 'c']],
  ['a,0,1.5,null\nb,2,0,3\nc,4,5,0', ['a', 'b', 'c']],
  [',0,1,2\n0,0,1.5,null\n1,2,0,3\n2,4,5,0', ['0', '1', '2']],
  ['0,1,2\n0,1.5,null\n2,0,3\n4,5,0', ['0', '1', '2']],
  ['id,1,2,3\n1,0,1.5,null\n2,2,0,3\n3,4,5,0', NUMBERED],
])('the matrix %j', async (text, ids) => {
  const places = await read(text);
  expect([places.ids, distances(places)]).toEqual([
    ids,
    [
      [0, 1.5, Infinity],
      [2, 0, 3],
      [4, 5, 0],
    ],
  ]);
});

test('points whose ids are their column names are still points', async () => {
  expect(positions(await read('id,x,y\nx,1,2\ny,3,4'))).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('an OSRM table gives seconds, or metres on request', async () => {
  const places = await read(OSRM);
  expect(places).toMatchObject({ unit: 'seconds', warnings: [expect.stringContaining('2 groups')] });
  expect([distances(places)[1], positions(places)[2]]).toEqual([
    [45.5, 0, Infinity],
    [9, 55],
  ]);
  const metres = await read(OSRM, { costs: 'distances' });
  expect([metres.unit, metres.metric.distance(1, 0)]).toEqual(['metres', 400]);
});

const NODES = 'NODE_COORD_SECTION\n0001 0 0\n 3 0 1.0e+01\n2 1.0 1.0';

test.each([
  ['EUC_2D', 'planar', [0, 1, 10]],
  ['CEIL_2D', 'planar', [0, 2, 10]],
  ['ATT', 'planar', [0, 1, 4]],
  ['MAN_2D', 'matrix', [0, 2, 10]],
  ['GEO', 'matrix', [0, 158, 1114]],
])('TSPLIB %s', async (type, kind, fromFirst) => {
  const places = await read(tsplib(type, NODES));
  expect([places.ids, places.metric.kind, distances(places)[0]]).toEqual([NUMBERED, kind, fromFirst]);
});

test.each([
  ['FULL_MATRIX', '99 1 2 1\n99 3 2 3 99'],
  ['UPPER_ROW', '1 2 3'],
  ['UPPER_COL', '1 2 3'],
  ['LOWER_DIAG_ROW', '0 1 0 2 3 0'],
  ['LOWER_DIAG_COL', '0 1 2 0 3 0'],
])('TSPLIB %s', async (format, costs) => {
  const places = await read(
    tsplib('EXPLICIT', `EDGE_WEIGHT_FORMAT: ${format} \nEDGE_WEIGHT_SECTION\n${costs}`),
  );
  expect(distances(places)).toEqual([
    [0, 1, 2],
    [1, 0, 3],
    [2, 3, 0],
  ]);
});

test('OPLib scores are weights, and GEO is degrees and minutes', async () => {
  const places = await read(
    tsplib(
      'GEO',
      `${NODES.replace('1.0 1.0', '48.30 -2.45')}\nNODE_SCORE_SECTION\n1 0\n2 7\n3 9\nDEPOT_SECTION\n1\n-1`,
    ),
  );
  expect([[...places.weights], places.warnings]).toEqual([[0, 7, 9], []]);
  expect(positions(places)[1]).toEqual([expect.closeTo(-2.75, 9), expect.closeTo(48.5, 9)]);
});

test('a patrolling_sim graph is points and roads, in metres', async () => {
  const places = await read(PATROL_GRAPH);
  expect([places.ids, places.metric.symmetric, distances(places)[0], positions(places)[2]]).toEqual([
    ['0', '1', '2'],
    true,
    [0, 15, 18],
    [11, 7],
  ]);
});

test.each([
  ['0,1,2\n1,0,3', 'not square'],
  ['0,1\n1,0\n2,3', 'not square'],
  ['0,1,2\n1,0\n2,3,0', 'row 2 has 2 costs'],
  ['0,0\n0,0', 'every cost'],
  [',a,b\na,0,-1\nb,1,0', 'row 2, column "b"'],
  [',a,b,c\na,0,1,2\nb,1,0,2\nd,1,1,0', '"d"'],
  [`0${',1'.repeat(5000)}\n1,0${',1'.repeat(4999)}`, '5,000 points'],
  [{ code: 'TooBig', message: 'Too many' }, 'TooBig'],
  [{ code: 'Ok', durations: [[0, 1]] }, 'not square'],
  [{ ...OSRM, destinations: OSRM.sources.toReversed() }, 'different places'],
  [tsplib('EUC_2D', `${NODES}\n4 1 1`), 'line 8'],
  [tsplib('EUC_2D', NODES.replace('\n2 1.0 1.0', '')), '"EOF"'],
  [tsplib('EUC_2D', NODES.replace('0001', '2')), 'twice'],
  [tsplib('XRAY1', NODES), 'XRAY1'],
  [tsplib('GEO', NODES).replace(': 3', ': 2000000000'), 'limit'],
  [PATROL_GRAPH.slice(0, -3), 'the file ends'],
])('bad matrix or graph %# is refused', async (content, words) => {
  expect((await refusal(content)).message).toContain(words);
});

test('an option that a file cannot honour is refused', async () => {
  expect((await refusal(OSRM, { weight: 'size' })).location.option).toBe('weight');
  expect((await refusal(OSRM, { network: ['from,to\n1,2'] })).location.option).toBe('network');
});
