import { ColumnError, listOf, quote, type Reading } from '../reading.js';
import {
  degreesProblem,
  looksLikeDegrees,
  pointLimit,
  type Sites,
  type System,
  signedLongitude,
} from '../sites.js';
import { attributeColumns, readAttributes } from './attributes.js';
import { parseDegrees } from './degrees.js';
import { Notation } from './numbers.js';
import { type Column, cellError, findColumn, shown, type Table, usualColumns } from './table.js';

/** The columns of the positions. In degrees, x is the longitude. */
export interface Axes {
  readonly indices: readonly [x: number, y: number];
  readonly roles: typeof DEGREES | typeof PLANE;
}

type Positions = { readonly x: Float64Array; readonly y: Float64Array };

const DEGREES = ['lon', 'lat'] as const;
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
  if (hasPair(table, DEGREES) && hasPair(table, PLANE)) {
    reading.warn(
      'latitude and longitude were used, though there are x and y too; to use those, name them with --x and --y',
    );
  }
  const roles =
    [DEGREES, PLANE].find((pair) => hasPair(table, pair)) ??
    [DEGREES, PLANE].find((pair) => pair.some((role) => usualColumns(table, role).length > 0));
  if (roles) return roles;
  const mend = 'pick them by name or by number with --lat and --lon, or --x and --y';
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
  const message = `the column ${quote(headers[x])} cannot be both coordinates; give --${roles[0]} and --${roles[1]}`;
  throw new ColumnError(message, headers, { option: roles[1], column: headers[x] });
}

function readLengths(column: Column, role: 'x' | 'y', notation: Notation): Float64Array {
  const { cells } = column;
  const numbers = notation.numbers(cells.length, cellError.bind(null, column));
  for (let record = 0; record < cells.length; record++) {
    if (!Number.isNaN(numbers.read(record, cells[record]))) continue;
    throw cellError(
      column,
      record,
      `${shown(cells[record])} is not a number; mend it, or pick another column with --${role}`,
      role,
    );
  }
  return numbers.values;
}

function readDegrees(column: Column, axis: 'lat' | 'lon', notation: Notation, swap: string): Float64Array {
  const numbers = notation.numbers(column.cells.length, cellError.bind(null, column), true);
  // Under a header such as `Longitude (°W)`, a bare number counts westward.
  const reversed = /[([]\s*(°|deg\w*)?\s*(w|west|s|south)\s*[)\]]/i.test(column.header);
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
    throw cellError(
      column,
      record,
      `${shown(cell)} is not a ${axis === 'lat' ? 'latitude' : 'longitude'}; ${mend}`,
      axis,
    );
  });
  return numbers.values;
}

/** The values of x and y are final once the notation is settled. */
export function readPositions(across: Column, up: Column, { roles }: Axes, notation: Notation): Positions {
  if (roles === PLANE) return { x: readLengths(across, 'x', notation), y: readLengths(up, 'y', notation) };
  const swap = `if latitude and longitude are swapped, give --lat ${quote(across.header)} --lon ${quote(up.header)}`;
  const y = readDegrees(up, 'lat', notation, swap);
  const x = readDegrees(across, 'lon', notation, swap);
  for (let record = 0; record < x.length; record++) {
    const problem = degreesProblem(x[record], y[record]);
    if (problem) {
      const mend = problem.swapped
        ? swap
        : 'mend it, or if these are not degrees, pick the columns with --x and --y';
      throw cellError(problem.axis === 'lat' ? up : across, record, `${problem.text}; ${mend}`, problem.axis);
    }
    x[record] = signedLongitude(x[record]);
  }
  return { x, y };
}

export function systemOf(
  { roles }: Axes,
  header: string,
  positions: Positions,
  { options }: Reading,
): System {
  if (roles === DEGREES) return 'degrees';
  if (options.x !== undefined || options.y !== undefined || /easting/i.test(header)) return 'plane';
  // GMNS and GIS programs write degrees under `x_coord` and `POINT_X`.
  return /coord|point/i.test(header) && looksLikeDegrees(positions) ? 'presumed degrees' : 'presumed plane';
}

/** The points of a table, one for each row. */
export function readTableSites(table: Table, format: string, reading: Reading): Sites {
  const axes = findAxes(table, reading);
  const indices = [...axes.indices, ...attributeColumns(table, reading, axes.indices)];
  const [across, up, ...rest] = table.read(indices, pointLimit(reading)) as Column[];
  const notation = new Notation(table.dialect, reading);
  const positions = readPositions(across, up, axes, notation);
  const { columns, ...attributes } = readAttributes(rest, across.cells.length, notation, reading);
  const used: Record<string, string> =
    axes.roles === DEGREES ? { lat: up.header, lon: across.header } : { x: across.header, y: up.header };
  const system = systemOf(axes, across.header, positions, reading);
  return { ...positions, system, format, attributes: { ...attributes, columns: { ...used, ...columns } } };
}
