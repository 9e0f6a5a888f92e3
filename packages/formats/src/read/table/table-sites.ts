// The points of a table, one for each row.
import { gatherSites, refusalOf } from '../gather.js';
import { isWkt } from '../map/wkt.js';
import { ColumnError, quote, type Reading } from '../reading.js';
import { fitsDegrees, presumedSystem } from '../scatter.js';
import { pointLimit, refuseColumns, type Sites } from '../sites.js';
import { askedPositions } from './header.js';
import { Notation } from './numbers.js';
import { holdsPosition, namesPosition, orderInHeader, parsePair } from './pairs.js';
import {
  checkDegrees,
  DEGREES,
  findAxes,
  namesPositions,
  type Positions,
  readPositions,
  systemOf,
} from './positions.js';
import { attributeColumns } from './rule-columns.js';
import { type Column, cellError, findColumn, indicesWhere, shown, type Table } from './table.js';

/** The column that holds both coordinates, if that is how the table gives them. */
export function findPosition(table: Table, reading: Reading): number | undefined {
  const { options } = reading;
  if (options.position !== undefined) {
    refuseColumns(reading, 'a table with --position', ['lat', 'lon', 'x', 'y']);
    return findColumn(table, 'geometry', options.position);
  }
  if (askedPositions(options).length > 0) return undefined;
  // A table of areas often gives their centres too.
  const fits = namesPositions(table)
    ? (cell: string) => Boolean(reading.wantsShapes) && isWkt(cell)
    : holdsPosition;
  const found = indicesWhere(table.headers, () => true).filter((index) => {
    const cells = table.sample(index).filter(Boolean);
    return cells.length > 0 && 2 * cells.filter(fits).length >= cells.length;
  });
  const named = found.filter(
    (index) => namesPosition(table.headers[index]) || table.sample(index).some(isWkt),
  );
  const [chosen, ...others] = named.length > 0 ? named : found;
  if (others.length > 0) {
    const [used, other] = [chosen, others[0]].map((index) => quote(table.headers[index]));
    reading.warn(`the positions were taken from ${used}, and not ${other}; choose with --position`);
  }
  return chosen;
}

/** Whether a table with no header is two columns of fine degrees, as positions are copied from a web map. */
function isCopiedFromMap(table: Table, reading: Reading): boolean {
  if (table.headers.join() !== '1,2' || askedPositions(reading.options).length > 0) return false;
  const [first, second] = [table.sample(0), table.sample(1)];
  const cells = [...first, ...second];
  const [x, y] = (reading.options.axisOrder === 'lon,lat' ? [first, second] : [second, first]).map((axis) =>
    axis.map(Number),
  );
  return (
    cells.every((cell) => /^-?\d+\.\d+$/.test(cell)) &&
    cells.some((cell) => /\.\d{3}/.test(cell)) &&
    fitsDegrees({ x, y })
  );
}

function readPairs(column: Column, reading: Reading): Positions & { readonly saysDegrees: boolean } {
  const { header, cells } = column;
  const refuse = refusalOf(reading);
  const pairs = cells.map((cell, record) => {
    const pair = parsePair(cell);
    const problem = `${shown(cell)} is not a position; write it like "48.2, 16.3", or pick another column with --position`;
    if (!pair) refuse(() => cellError(column, record, problem, 'position'));
    return pair;
  });
  const stated = reading.options.axisOrder ?? orderInHeader(header);
  const sizes = pairs.map((pair) => (pair ? Math.hypot(pair.first, pair.second) : 0)).filter(Boolean);
  const large = sizes.length > 0 && sizes.every((size) => size > 1000);
  // Projected coordinates, and a list in JSON, have x first by custom.
  const order = stated ?? (large || cells.some((cell) => cell.startsWith('[')) ? 'lon,lat' : 'lat,lon');
  const [x, y] = [order === 'lon,lat', order === 'lat,lon'].map((isFirst, axis) =>
    Float64Array.from(pairs, (pair) =>
      pair ? ((pair.lettered ? axis === 1 : isFirst) ? pair.first : pair.second) : Number.NaN,
    ),
  );
  const other = `--axis-order ${order === 'lat,lon' ? 'lon,lat' : 'lat,lon'}`;
  const saysDegrees = !large && !/^plane$/i.test(reading.options.crs ?? '');
  if (saysDegrees) {
    checkDegrees(
      { x, y },
      (record, { text, swapped }) =>
        cellError(
          column,
          record,
          `${text}; ${swapped ? `if they are swapped, give ${other}` : 'mend it, or give --crs plane'}`,
          swapped ? 'axisOrder' : 'crs',
        ),
      refuse,
    );
    if (!stated && pairs.some((pair) => pair && !pair.lettered))
      reading.warn(
        `${quote(header)} was read as ${order === 'lat,lon' ? 'latitude, longitude' : 'longitude, latitude'}; if it is the reverse, give ${other}`,
      );
  }
  return { x, y, saysDegrees };
}

async function readOneColumn(
  table: Table,
  index: number,
  format: string,
  crs: string | undefined,
  reading: Reading,
): Promise<Sites> {
  if (table.sample(index).some(isWkt)) {
    const { readMapSites, wktLayer } = await import('../on-demand.js');
    return readMapSites(wktLayer(table, index, format, crs, reading, true), reading);
  }
  const [column, ...columns] = table.read(
    [index, ...attributeColumns(table, reading, [index])],
    pointLimit(reading),
  );
  const { header, rows, noun } = column as Column;
  const { saysDegrees, ...positions } = readPairs(column as Column, reading);
  const presume = saysDegrees ? () => 'degrees' as const : presumedSystem;
  const notation = new Notation(table.dialect, reading);
  const records = { ...positions, rows, noun, columns, notation, used: { position: header } };
  return gatherSites({ ...records, format, crs, saysDegrees, presume }, reading);
}

/** `crs` is what a `.prj` beside the table declares. */
export async function readTableSites(
  table: Table,
  format: string,
  crs: string | undefined,
  given: Reading,
): Promise<Sites> {
  const position = findPosition(table, given);
  if (position !== undefined) return readOneColumn(table, position, format, crs, given);
  let reading = given;
  if (isCopiedFromMap(table, given)) {
    const [lat, lon] = given.options.axisOrder === 'lon,lat' ? ['2', '1'] : ['1', '2'];
    reading = { ...given, options: { ...given.options, lat, lon } };
    reading.warn(
      `with no header, column ${lat} was read as the latitude and ${lon} as the longitude; if not, name them with --lat and --lon, or --x and --y`,
    );
  }
  const axes = findAxes(table, reading);
  const saysDegrees = axes.roles === DEGREES;
  if (saysDegrees && /^plane$/i.test(reading.options.crs ?? ''))
    throw new ColumnError(
      'latitude and longitude are not on a plane; name the columns with --x and --y',
      table.headers,
      { option: 'x' },
    );
  const indices = [...axes.indices, ...attributeColumns(table, reading, axes.indices)];
  const [across, up, ...columns] = table.read(indices, pointLimit(reading)) as Column[];
  const notation = new Notation(table.dialect, reading);
  return gatherSites(
    {
      ...readPositions(across, up, axes, notation, refusalOf(reading)),
      rows: across.rows,
      noun: across.noun,
      columns,
      notation,
      used: saysDegrees ? { lat: up.header, lon: across.header } : { x: across.header, y: up.header },
      format,
      crs: saysDegrees ? undefined : crs,
      saysDegrees,
      presume: (positions) => systemOf(axes, across.header, positions),
    },
    reading,
  );
}
