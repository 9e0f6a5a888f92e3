import type { InputError } from '@sweepcover/graph-metric';
import { ColumnError, listOf, quote, type Reading } from '../reading.js';
import { looksLikeTown } from '../scatter.js';
import { degreesProblem, type System, signedLongitude } from '../sites.js';
import { parseDegrees } from './degrees.js';
import { remarksOf } from './names.js';
import type { Notation } from './numbers.js';
import { type Column, cellError, findColumn, shown, type Table, usualColumns } from './table.js';

/** The columns of the positions. In degrees, x is the longitude. */
export interface Axes {
  readonly indices: readonly [x: number, y: number];
  readonly roles: typeof DEGREES | typeof PLANE;
}

export type Positions = { readonly x: Float64Array; readonly y: Float64Array };

/** Throws the error for a position that cannot be read, or returns if its record is to be left out. */
export type Refuse = (error: () => InputError) => void;

export const DEGREES = ['lon', 'lat'] as const;
const PLANE = ['x', 'y'] as const;

function hasPair(table: Table, roles: Axes['roles']): boolean {
  return roles.every((role) => usualColumns(table, role).length > 0);
}

export function namesPositions(table: Table): boolean {
  return hasPair(table, DEGREES) || hasPair(table, PLANE);
}

function chooseRoles(table: Table, reading: Reading): Axes['roles'] {
  const { headers } = table;
  const asked = [DEGREES, PLANE].filter((roles) => roles.some((role) => reading.options[role] !== undefined));
  if (asked.length > 1)
    throw new ColumnError('give --lat and --lon, or --x and --y, but not both', headers, { option: 'x' });
  if (asked.length === 1) return asked[0];
  const [latitude, northing] = (['lat', 'y'] as const).map((role) => usualColumns(table, role)[0]);
  if (hasPair(table, DEGREES) && hasPair(table, PLANE) && latitude !== northing) {
    reading.warn(
      'latitude and longitude were used, though there are x and y too; to use those, name them with --x and --y',
    );
  }
  const roles =
    [DEGREES, PLANE].find((pair) => hasPair(table, pair)) ??
    [DEGREES, PLANE].find((pair) => pair.some((role) => usualColumns(table, role).length > 0));
  if (roles) return roles;
  const mend =
    'pick them by name or by number with --lat and --lon, or --x and --y, or --position for both in one';
  throw new ColumnError(`no coordinates were found among the columns ${listOf(headers)}; ${mend}`, headers, {
    option: 'lat',
  });
}

export function findAxes(table: Table, reading: Reading): Axes {
  const { headers } = table;
  const roles = chooseRoles(table, reading);
  const [x, y] = roles.map((role) => {
    const index = findColumn(table, role, reading.options[role]);
    if (index !== undefined) return index;
    throw new ColumnError(
      `none of the columns ${listOf(headers)} is called ${role}; pick it with --${role}`,
      headers,
      { option: role },
    );
  });
  if (x !== y) return { indices: [x, y], roles };
  const message = `the column ${quote(headers[x])} cannot be both coordinates; give --${roles[0]} and --${roles[1]}, or if it holds both, --position`;
  throw new ColumnError(message, headers, { option: roles[1], column: headers[x] });
}

function readLengths(column: Column, role: 'x' | 'y', notation: Notation, refuse: Refuse): Float64Array {
  const { cells } = column;
  const numbers = notation.numbers(cells.length, cellError.bind(null, column));
  for (let record = 0; record < cells.length; record++) {
    if (!Number.isNaN(numbers.read(record, cells[record]))) continue;
    const problem = `${shown(cells[record])} is not a number; mend it, or pick another column with --${role}`;
    refuse(() => cellError(column, record, problem, role));
  }
  return numbers.values;
}

function readDegrees(
  column: Column,
  axis: 'lat' | 'lon',
  notation: Notation,
  swap: string,
  refuse: Refuse,
): Float64Array {
  const numbers = notation.numbers(column.cells.length, cellError.bind(null, column), true);
  // Under a header such as `Longitude (°W)`, a bare number counts westward.
  const reversed = remarksOf(column.header).some((remark) => /^(°|deg\w*)?\s*(w|west|s|south)$/.test(remark));
  column.cells.forEach((cell, record) => {
    const bare = numbers.read(record, cell);
    if (reversed && bare < 0) {
      throw cellError(
        column,
        record,
        `${quote(cell)} has a sign, and the header a direction; take one of them out`,
        axis,
      );
    }
    const value = Number.isNaN(bare) || /\s/.test(cell) ? parseDegrees(cell, axis) : bare;
    numbers.values[record] = reversed && !/[nsew]/i.test(cell) ? -value : value;
    if (!Number.isNaN(value)) return;
    const swapped = !Number.isNaN(parseDegrees(cell, axis === 'lat' ? 'lon' : 'lat'));
    const mend = swapped ? swap : `write it like 51.5072 or 51°30'26", or pick another column with --${axis}`;
    const problem = `${shown(cell)} is not a ${axis === 'lat' ? 'latitude' : 'longitude'}; ${mend}`;
    refuse(() => cellError(column, record, problem, axis));
  });
  return numbers.values;
}

/**
 * Wraps the longitudes, and refuses positions that are not on the globe. A few may be left out, but many mean that
 * the rest are wrong too, as when the axes are swapped.
 */
export function checkDegrees(
  { x, y }: Positions,
  blame: (record: number, problem: NonNullable<ReturnType<typeof degreesProblem>>) => InputError,
  refuse: Refuse,
): void {
  const wrong: number[] = [];
  for (let record = 0; record < x.length; record++) {
    if (Number.isNaN(x[record] + y[record])) continue;
    if (degreesProblem(x[record], y[record])) wrong.push(record);
    else x[record] = signedLongitude(x[record]);
  }
  const problemAt = (record: number): Parameters<typeof blame>[1] =>
    degreesProblem(x[record], y[record]) as Parameters<typeof blame>[1];
  const swapped = wrong.filter((record) => problemAt(record).swapped);
  const telling =
    swapped.length > Math.max(1, x.length / 20) ? swapped : 2 * wrong.length > x.length ? wrong : [];
  if (telling.length > 0) throw blame(telling[0], problemAt(telling[0]));
  for (const record of wrong) {
    refuse(() => blame(record, problemAt(record)));
    x[record] = Number.NaN;
  }
}

/** The values of x and y are final once the notation is settled. */
export function readPositions(
  across: Column,
  up: Column,
  { roles }: Axes,
  notation: Notation,
  refuse: Refuse,
): Positions {
  if (roles === PLANE)
    return { x: readLengths(across, 'x', notation, refuse), y: readLengths(up, 'y', notation, refuse) };
  const swap = `if latitude and longitude are swapped, give --lat ${quote(across.header)} --lon ${quote(up.header)}`;
  const y = readDegrees(up, 'lat', notation, swap, refuse);
  const x = readDegrees(across, 'lon', notation, swap, refuse);
  const other = 'mend it, or if these are not degrees, pick the columns with --x and --y';
  checkDegrees(
    { x, y },
    (record, { axis, text, swapped }) =>
      cellError(axis === 'lat' ? up : across, record, `${text}; ${swapped ? swap : other}`, axis),
    refuse,
  );
  return { x, y };
}

/** What the headers and the numbers say of the coordinates, where no system is declared. */
export function systemOf({ roles }: Axes, header: string, positions: Positions): System {
  if (roles === DEGREES) return 'degrees';
  if (/easting/i.test(header)) return 'plane';
  // GMNS and GIS programs write degrees under `x_coord` and `POINT_X`.
  return /coord|point/i.test(header) && looksLikeTown(positions) ? 'presumed degrees' : 'presumed plane';
}
