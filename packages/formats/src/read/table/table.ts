import { InputError } from '@sweepcover/graph-metric';
import type { Limit } from '../limits.js';
import { ColumnError, flagOf, listOf, quote } from '../reading.js';
import type { Dialect } from './grid.js';
import { isOtherName, isUsualName, type Role, sameName } from './names.js';

export interface Column {
  readonly header: string;
  /** Trimmed text, one cell for each record. */
  readonly cells: readonly string[];
  /** Where each record is in the file, from 1. */
  readonly rows: readonly number[];
  readonly noun: Table['noun'];
}

/** Records with named fields: the rows of a sheet, or the features of a map. */
export interface Table {
  readonly headers: readonly string[];
  /** What a record is called in messages. */
  readonly noun: 'row' | 'feature';
  readonly dialect: Dialect;
  /** Whether only the usual headers count, and not those of other languages. */
  readonly usualOnly?: boolean;
  /** The cells of a column in the first records. */
  sample(index: number): string[];
  /** Reads these columns in one pass, and refuses more records than `limit`. */
  read(indices: readonly (number | undefined)[], limit: Limit): (Column | undefined)[];
}

/** A column with only some of its records. */
export function pickCells(column: Column, records: readonly number[]): Column {
  const { cells, rows } = column;
  return {
    ...column,
    cells: records.map((record) => cells[record]),
    rows: records.map((record) => rows[record]),
  };
}

export function cellError(column: Column, record: number, problem: string, option?: string): InputError {
  const row = column.rows[record];
  const field = column.noun === 'row' ? 'column' : 'property';
  const message = `${column.noun} ${row}, ${field} ${quote(column.header)}: ${problem}`;
  return new InputError(message, { row, column: column.header, option });
}

/** A cell as the subject of a message. */
export function shown(cell: string): string {
  return cell === '' ? 'a blank' : quote(cell);
}

/** The column that a number from 1 stands for. */
export function numberedColumn(asked: string | undefined): number | undefined {
  return /^[1-9]\d*$/.test(asked?.trim() ?? '') ? Number(asked) - 1 : undefined;
}

export function indicesWhere(headers: readonly string[], test: (header: string) => boolean): number[] {
  return headers.flatMap((header, index) => (test(header) ? [index] : []));
}

/** The option that picks the column of each role, where one does. */
export const OPTIONS = {
  id: 'id',
  name: 'name',
  lat: 'lat',
  lon: 'lon',
  x: 'x',
  y: 'y',
  geometry: 'position',
  weight: 'weight',
  dwell: 'dwellColumn',
  period: 'periodColumn',
  required: 'requiredColumn',
} as const;

const optionOf = (role: Role): string | undefined => (OPTIONS as Partial<Record<Role, string>>)[role];

function onlyOne({ headers }: Table, found: readonly number[], role: Role): number | undefined {
  if (found.length < 2) return found[0];
  const option = optionOf(role);
  const choices = found.slice(0, 4).map((index) => `${quote(headers[index])} (column ${index + 1})`);
  const mend = option ? `choose one with ${flagOf(option)}` : 'rename all but one';
  const location = { option, column: headers[found[1]] };
  throw new ColumnError(`${choices.join(' and ')} could each be the ${role}; ${mend}`, headers, location);
}

function askedColumn(table: Table, role: Role, asked: string): number {
  const { headers } = table;
  const exact = indicesWhere(headers, (header) => header === asked.trim());
  const named = exact.length > 0 ? exact : indicesWhere(headers, (header) => sameName(header, asked));
  const index = onlyOne(table, named, role) ?? numberedColumn(asked);
  if (index !== undefined && index < headers.length) return index;
  const [field, fields] = table.noun === 'row' ? ['column', 'columns'] : ['property', 'properties'];
  const present = headers.length > 0 ? `the ${fields} are ${listOf(headers)}` : `there are no ${fields}`;
  const option = optionOf(role) ?? role;
  const message = `${flagOf(option)} asks for the ${field} ${quote(asked)}, but ${present}`;
  throw new ColumnError(message, headers, { option, column: asked });
}

/** The columns whose headers name a role: in the usual words, or else in others. */
export function usualColumns({ headers, usualOnly }: Table, role: Role): number[] {
  const usual = indicesWhere(headers, (header) => isUsualName(header, role));
  return usual.length > 0 || usualOnly ? usual : indicesWhere(headers, (header) => isOtherName(header, role));
}

/** The column that was asked for, or else the only one with a usual name that is not `taken`. */
export function findColumn(
  table: Table,
  role: Role,
  asked?: string,
  taken: readonly unknown[] = [],
): number | undefined {
  if (asked !== undefined) return askedColumn(table, role, asked);
  return onlyOne(
    table,
    usualColumns(table, role).filter((index) => !taken.includes(index)),
    role,
  );
}
