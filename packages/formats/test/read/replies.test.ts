import { expect, test } from 'vitest';
import { distances, read, refusal } from './files.js';
import { REPLIES } from './gis-files.js';

const SECONDS = [
  [0, 60, 90],
  [70, 0, 40],
  [80, Infinity, 0],
];

test.each(Object.keys(REPLIES))('%s gives seconds, or metres', async (server) => {
  const times = await read(REPLIES[server]);
  expect([distances(times), times.unit, times.warnings]).toEqual([SECONDS, 'seconds', []]);
  const lengths = await read(REPLIES[server], { costs: 'distances' });
  const metres = SECONDS.map((row) => row.map((time) => expect.closeTo(10 * time, 6)));
  expect([distances(lengths), lengths.unit]).toEqual([metres, 'metres']);
});

test.each([
  [{ ...REPLIES.openrouteservice, metadata: { query: { units: 'leagues' } } }, '"leagues"'],
  [{ ...REPLIES.Google, destination_addresses: ['A', 'C', 'B'] }, 'different places'],
  [{ ...REPLIES.Google, status: 'OVER_QUERY_LIMIT' }, 'OVER_QUERY_LIMIT'],
  [JSON.stringify(REPLIES.Google).replace('ZERO_RESULTS', 'NOT_FOUND'), 'NOT_FOUND'],
  [REPLIES['Google Routes'].slice(1), 'one for each pair'],
  [{ sources_to_targets: new Array(5001).fill([]) }, '5,000'],
])('bad reply %# is refused', async (reply, words) => {
  expect((await refusal(reply, { costs: 'distances' })).message).toContain(words);
});

const FULL = [
  [0, 4, 5, 7],
  [4, 0, 3, 8],
  [5, 3, 0, 6],
  [7, 8, 6, 0],
];

test.each([
  [',a,b,c,d\na,0,,,\nb,4,0,,\nc,5,3,0,\nd,7,8,6,0', 'abcd'],
  ['Distances\nfrom,a,b,c,d\na,0,4,5,7\nb,,0,3,8\nc,,,0,6\nd,,,,0', 'abcd'],
  [',a,b,c,d\na,-,4,5,7\nb,-,-,3,8\nc,-,-,-,6\nd,-,-,-,-', 'abcd'],
  [',a,b,c,d\na,,,,\nb,4,,,\nc,5,3,,\nd,7,8,6,', 'abcd'],
  ['  a b c\nb 4\nc 5 3\nd 7 8 6', 'abcd'],
  [',b,c,d\na,4,5,7\nb,,3,8\nc,,,6', 'abcd'],
  ['a,0\nb,4,0\nc,5,3,0\nd,7,8,6,0', 'abcd'],
  [',6,7,8,9\n6,0\n7,4,0\n8,5,3,0\n9,7,8,6,0', '6789'],
  ['0\n4 0\n5 3 0\n7 8 6 0', '1234'],
  ['NaN\n4 0\n5 3 inf\n7 8 6 0', '1234'],
  ['4\n5,3\n7,8,6', '1234'],
  ['0 4 5 7\n  0 3 8\n    0 6\n      0', '1234'],
  ['0,0,0,0\n4,0,0,0\n5,3,0,0\n7,8,6,0', '1234'],
  [',a,b,c,d\na,0,4,5,7\nb,NA,0,3,8\nc,NA,NA,0,6\nd,NA,NA,NA,0', 'abcd'],
])('the triangle %j holds both ways', async (text, ids) => {
  const places = await read(text);
  expect([distances(places), places.ids, places.warnings]).toEqual([
    FULL,
    [...ids],
    [expect.stringContaining('both ways')],
  ]);
});

test.each([
  [',a,b,c\nb,0,,\na,4,0,\nc,5,3,0', 'order'],
  [',a,b,c,d\na,0,,,\nb,4,0,,\nc,5,3,0,', 'labels'],
  [',a,b,c\na,0,,1\nb,4,0,\nc,5,3,0', 'a blank is not a cost'],
  ['0 4 5 7 1\n0 3 8 1\n0 6 1', 'ends after'],
])('%j is no whole triangle', async (text, words) => {
  expect((await refusal(text)).message).toContain(words);
});

test('NaN is no way, and points that reach each other through a third are one group', async () => {
  const places = await read(',a,b,c\na,0,4,NaN\nb,4,0,3\nc,NaN,3,0');
  expect([distances(places)[0], places.warnings]).toEqual([
    [0, 4, Infinity],
    [expect.stringContaining('no way')],
  ]);
});
