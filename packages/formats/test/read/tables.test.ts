import { StoppedError } from '@sweepcover/graph-metric';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ColumnError, readPlaces } from '../../src/index.js';
import { fileOf, positions, read, refusal, sheetRow, workbook } from './files.js';

const CLEAN = 'id,latitude,longitude,weight\n007,51.5,-0.125,1500\n0E8,-33.25,151.75,2.5\nCafé’s,0,12,0\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['nothing', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', utf16(`\ufeff${CLEAN}`)],
  ['big-endian UTF-16 with no mark', utf16(CLEAN).swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['empty rows', CLEAN.replaceAll('\n', '\r\n,,,\r\n\r\n')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['spaces', CLEAN.replaceAll(',', '   ')],
  ['trailing separators', CLEAN.replaceAll('\n', ',\n')],
  ['quotes after spaces', CLEAN.replace(/[^,\n]+/g, ' "$&"')],
  [
    'semicolons and decimal commas',
    `sep=;\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',').replace('1500', '1.500')}`,
  ],
  ['thousands', CLEAN.replace('1500', '"1,500"')],
  ['a title', `Sites; north, south\n\n${CLEAN}`],
  ['other headers', CLEAN.replace('id,latitude,longitude', 'ID, Lat (°N) ,LNG')],
  [
    'degrees and minutes',
    CLEAN.replace('51.5,-0.125', '51°30′N,"0°7\'30""W"').replace('-33.25,151.75', 'S 33 15,151d45m0s'),
  ],
])('a table with %s reads like its clean twin', async (_, content) => {
  const places = await read(content);
  expect(places.ids).toEqual(['007', '0E8', 'Café’s']);
  expect(positions(places)).toEqual([
    [-0.125, 51.5],
    [151.75, -33.25],
    [12, 0],
  ]);
  expect([...places.weights]).toEqual([1500, 2.5, 0]);
  expect(places.unit).toBe('metres');
});

test('any table of points that is written reads back', async () => {
  const number = fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 64);
  const name = fc.string({ unit: fc.constantFrom(...'ab,;"\t\n é') }).map((text) => `n${text}.`);
  const tables = fc.tuple(
    fc.array(fc.tuple(name, number, number), { minLength: 1 }),
    fc.constantFrom(',', ';', '\t'),
    fc.boolean(),
  );
  await check(
    fc.asyncProperty(tables, async ([rows, separator, comma]) => {
      const cell = (value) =>
        typeof value === 'number' && comma ? String(value).replace('.', ',') : String(value);
      const lines = [['name', 'x', 'y'], ...rows].map((row) =>
        row.map((value) => `"${cell(value).replaceAll('"', '""')}"`).join(separator),
      );
      const places = await read(lines.join('\n'), { decimal: comma ? 'comma' : 'point' });
      expect(positions(places).map((position, i) => [places.names[i], ...position])).toEqual(rows);
    }),
  );
});

test.each([
  ['name,x,y\nA,0,0\nB,3,4', ['1', '2']],
  ['code,x,y\nA,0,0\nB,3,4', ['A', 'B']],
  ['zone_id,x,y\nA,0,0\nA,3,4', ['1', '2']],
  ['code,id,x,y\nA,x,0,0\nB,y,3,4', ['x', 'y']],
  ["id,x,y\n'=1,0,0\n'a,3,4", ['=1', "'a"]],
])('the ids of %j', async (text, ids) => {
  expect(await read(text)).toMatchObject({ ids, unit: 'own', warnings: [] });
});

test('options pick columns by name or number, with or without a header', async () => {
  for (const text of ['a;4;3;7\nb;0;0;1', 'Title\nwho;up;across;worth\na;4;3;7\nb;0;0;1']) {
    const places = await read(text, { id: '1', x: '3', y: '2', weight: '4' });
    expect([places.ids, positions(places), [...places.weights]]).toEqual([
      ['a', 'b'],
      [
        [3, 4],
        [0, 0],
      ],
      [7, 1],
    ]);
  }
  const places = await read('Up,Across\n4,3', { lat: 'up', lon: 'Across' });
  expect([places.columns, positions(places)]).toEqual([{ lat: 'Up', lon: 'Across' }, [[3, 4]]]);
});

test('rules come from their columns, in the units of the cell or the header', async () => {
  const places = await read('x,y,Dwell (min),period,required\n0,0,1.5,45min,yes\n1,1,,,\n2,2,10s,90,TRUE');
  expect(places).toMatchObject({ dwells: [90, null, 10], periods: [2700, null, 90], required: ['1', '3'] });
  expect((await read('x,y,period_h\n0,0,2')).periods).toEqual([7200]);
});

test.each([
  ['x,y\n1,2\n\nNaN,3', { row: 4, column: 'x', option: 'x' }, '"NaN"'],
  ['x,y\n0x10,2', { row: 2 }, '"0x10"'],
  ['x,y\n1,5,2,5', { row: 2 }, '4 cells'],
  ['x,y,name\n1,2,"open\n3,4,b', { row: 2 }, 'not closed'],
  ['x,y,weight\n1,2,-1', { row: 2, column: 'weight' }, '"-1"'],
  ['x,y,weight\n1,2,', { option: 'missingWeight' }, '--missing-weight'],
  ['id,x,y\na,1,2\na,3,4', { row: 3, option: 'id' }, 'repeated from row 2'],
  ['id,x,y\n,1,2', { row: 2, option: 'id' }, 'blank'],
  ['lat,lon\n151.2,-33.9', { row: 2, option: 'lat' }, '--lat "lon" --lon "lat"'],
  ['lat,lon\n12°E,50°N', { row: 2, option: 'lat' }, 'swapped'],
  ['lat,lon\n50°61′,3', { row: 2 }, 'not a latitude'],
  ['lat,lon\n180000,530000', { row: 2 }, '--x'],
  ['x;y\n1.200;3\n950;4', { row: 2, option: 'decimal' }, '1.200 or 1200'],
  ['x,y,weight\n1,2,"1,200"', { option: 'decimal' }, '--decimal'],
  ['x,y,period\n1,2,0', { column: 'period' }, 'above 0'],
  ['x,y,dwell (ticks)\n1,2,3', { row: 2 }, 'no unit of time'],
  ['x,y,required\n1,2,maybe', { row: 2 }, '"maybe"'],
  ['x,y\n', {}, 'no rows'],
  [' \n', {}, 'empty'],
  [`x,y\n${','.repeat(20_000)}`, {}, '16,384 columns'],
  [`x,y${'\n'.repeat(5_000_001)}`, {}, '5,000,000 lines'],
])('bad table %# is refused, with its place', async (text, location, words) => {
  expect(await refusal(text)).toMatchObject({ location, message: expect.stringContaining(words) });
});

test.each([
  ['lat,latitude,lon\n1,2,3', {}, ['lat', 'latitude', 'lon']],
  ['3,4\n5,6\n7,9', {}, ['1', '2']],
  ['x,y\n1,2', { weight: 'size' }, ['x', 'y']],
  ['x,y\n1,2', { x: '2' }, ['x', 'y']],
])('unclear columns in %j come with the headers', async (text, options, headers) => {
  const error = await refusal(text, options);
  expect(error).toBeInstanceOf(ColumnError);
  expect(error.headers).toEqual(headers);
});

test.each([
  ['x,y\n8.5123,47.3456\n8.5234,47.3567', {}, 'own', 'look like degrees'],
  ['x_coord,y_coord\n8.5123,47.3456\n8.5234,47.3567', {}, 'metres', 'read as degrees'],
  ['x,y,lat,lon\n1,2,3,4', {}, 'metres', 'x and y too'],
  ['lat,lon\n0,0\n50,8', {}, 'metres', 'position missing'],
  ['x;y\n1,200;3', {}, 'own', 'read as 1.200'],
  ['x,y,weight\n1,2,', { missingWeight: 3 }, 'own', 'the weight 3'],
  ['x,y\n1,2\n#gone', {}, 'own', 'row 3'],
  ['1,2\nx,y\n1,2', {}, 'own', 'row 1'],
  ['id,x,y\na,1,2\nTotal,1,2', {}, 'own', 'total'],
  [Buffer.from('id,x,y\n\xe9,1,2', 'latin1'), {}, 'own', '--encoding'],
])('assumption %# is not made in silence', async (content, options, unit, words) => {
  expect(await read(content, options)).toMatchObject({ unit, warnings: [expect.stringContaining(words)] });
});

test('options settle what a file leaves open', async () => {
  expect(positions(await read('x;y\n1.200;3\n950;4', { decimal: 'comma' }))[0]).toEqual([1200, 3]);
  expect(
    (await read(Buffer.from('id,x,y\n\xc4\xe0,1,2', 'latin1'), { encoding: 'windows-1251' })).ids,
  ).toEqual(['Да']);
  expect(positions(await read('lat,Longitude (°W)\n1,70'))).toEqual([[-70, 1]]);
  expect(positions(await read('lat,lon\n1,350'))).toEqual([[-10, 1]]);
});

test('an error names its file, and reading can be stopped', async () => {
  await expect(readPlaces({ ...fileOf(''), name: 'a.csv' })).rejects.toThrow('a.csv: the file is empty');
  await expect(read(CLEAN, { signal: AbortSignal.abort() })).rejects.toThrow(StoppedError);
  await expect(read(`x,y${'\n1,2'.repeat(20_000)}`, { timeLimit: 0 })).rejects.toThrow(StoppedError);
});

const HEADER = sheetRow(
  'id',
  '<c t="s"><v>0</v></c>',
  'lon',
  '<c r="F1" t="str"><v>period</v></c>',
  'weight',
);

test('a workbook gives numbers as their formats mean them', async () => {
  const rows = [
    sheetRow('<c s="1"><v>7</v></c>', 51.5, '-0,125', '<c r="F2" s="2"><v>0.03125</v></c>', 1.234),
    sheetRow('B', 1e-7, '<c><f>1+1</f><v>2</v></c>', '<c r="G3"><v>3</v></c>', 'a note under no header'),
  ];
  const book = workbook({ Notes: sheetRow('Read me'), Sites: sheetRow('Title') + HEADER + rows.join('') });
  const places = await read(book);
  expect(places).toMatchObject({
    format: 'xlsx',
    ids: ['007', 'B'],
    periods: [2700, null],
    warnings: [expect.stringContaining('--sheet')],
  });
  expect([positions(places), [...places.weights]]).toEqual([
    [
      [-0.125, 51.5],
      [2, 1e-7],
    ],
    [1.234, 3],
  ]);
  expect((await read(book, { sheet: '2' })).warnings).toEqual([]);
  expect((await refusal(book, { sheet: 'Other' })).location.option).toBe('sheet');
});

test.each([
  ['<c s="3"><v>45413</v></c>', '2024-05-01'],
  ['<c t="e"><v>#REF!</v></c>', '#REF!'],
  ['<c><f>A1</f></c>', 'NO SAVED VALUE'],
])('the cell %s is not taken for a number', async (cell, words) => {
  expect((await refusal(workbook({ Sites: sheetRow('x', 'y') + sheetRow(cell, 1) }))).message).toContain(
    words,
  );
});

test('in a workbook, the text 1.500 is not the number 1.5', async () => {
  const rows = sheetRow('id', 'x', 'y') + sheetRow('1.001', '1.500', 1.125) + sheetRow('b', '2,5', '3,5');
  const places = await read(workbook({ Sites: rows }));
  expect([places.ids[0], positions(places)[0]]).toEqual(['1.001', [1500, 1.125]]);
});

test('a workbook that would unzip past the limit is refused before it is unzipped', async () => {
  const book = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(9) }, { level: 0 }));
  book.writeUInt32LE(2 ** 29, book.indexOf('PK\x01\x02') + 24);
  expect((await refusal(book)).message).toContain('256 MB when unzipped');
});
