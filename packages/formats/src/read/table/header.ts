import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { checkLimit } from '../limits.js';
import type { ReadOptions } from '../options.js';
import { isFirstEdition, listOf, type Reading } from '../reading.js';
import { parseDegrees } from './degrees.js';
import { filledCount, type Grid, type Row, widthOf } from './grid.js';
import { isOtherName, isUsualName, sameName } from './names.js';
import { isNumeric } from './numbers.js';
import { holdsPosition } from './pairs.js';
import { numberedColumn, type Table } from './table.js';

const PAIRS = [
  ['lat', 'lon'],
  ['x', 'y'],
  ['from', 'to'],
] as const;

/** A wider row is a matrix's, and is not searched for the headers of other languages, which is slow. */
const WIDEST_SEARCHED = 500;

const TOTAL = /^((grand )?totals?|sum|summe|gesamt|average|mean):?$/i;

export function askedPositions({ lat, lon, x, y, position }: ReadOptions): string[] {
  return [lat, lon, x, y, position].filter((asked) => asked !== undefined);
}

/** The first row that names both coordinates, or both ends of an edge. */
export function namedHeader(head: readonly Row[], options: ReadOptions): Row | undefined {
  const asked = askedPositions(options).filter((name) => numberedColumn(name) === undefined);
  const namesPair = ({ cells }: Row, names: typeof isUsualName): boolean =>
    PAIRS.some((pair) => {
      const [first, second] = pair.map((role) => cells.findIndex((cell) => names(cell, role)));
      return first >= 0 && second >= 0 && first !== second;
    });
  const usual = head.find(
    (row) =>
      namesPair(row, isUsualName) ||
      (row.cells.length > 1 &&
        asked.length > 0 &&
        asked.every((name) => row.cells.some((cell) => sameName(cell, name)))),
  );
  const inAnyWords: typeof isUsualName = (cell, role) =>
    !isNumeric(cell) && (isUsualName(cell, role) || isOtherName(cell, role));
  return usual ?? head.find((row) => row.cells.length <= WIDEST_SEARCHED && namesPair(row, inAnyWords));
}

/** The first row that is about as full as the rest: those above it are a title. */
export function firstFullRow(head: readonly Row[]): Row {
  if (head.length === 0) throw new InputError('the file is empty');
  const usual = filledCount(head[head.length >> 1]);
  const least = Math.min(usual, Math.max(2, usual / 2));
  return head.find((row) => filledCount(row) >= least) as Row;
}

function holdsData({ cells }: Row, options: ReadOptions): boolean {
  const picked = askedPositions(options).flatMap((asked) => cells[numberedColumn(asked) ?? -1] ?? []);
  const isValue = (cell: string): boolean =>
    isNumeric(cell) ||
    holdsPosition(cell) ||
    !Number.isNaN(parseDegrees(cell, 'lat')) ||
    !Number.isNaN(parseDegrees(cell, 'lon'));
  return (picked.length > 0 ? picked : cells).some(isValue);
}

/** Says so if a row that is taken for a title might be data. */
export function reportTitle(head: readonly Row[], first: Row, hasHeader: boolean, reading: Reading): void {
  const doubtful = head.filter(
    ({ number, cells }) => number < first.number && (!hasHeader || cells.filter(isNumeric).length > 1),
  );
  if (doubtful.length === 0) return;
  reading.warn(
    `skipped as a title, above the table: row ${listOf(
      doubtful.map(({ number }) => number),
      5,
    )}`,
  );
}

/** Visits the records from row `start` on. A row with too many cells has lost its alignment, and is refused. */
function scanRecords(
  grid: Grid,
  start: number,
  width: number,
  reading: Reading,
  visit: (row: Row) => void,
): void {
  const comments: number[] = [];
  const short: number[] = [];
  let last: Row | undefined;
  grid.scan((row) => {
    const { number, cells } = row;
    if (number < start) return;
    if (cells[0]?.[0] === '#' && width > 1 && widthOf(row) === 1) {
      comments.push(number);
      return;
    }
    if (cells.length > width && widthOf(row) > width) {
      const mend = 'put quotes round a cell that holds the separator, or give every column a header';
      throw new InputError(
        `row ${number} has ${widthOf(row)} cells, but the table has ${width} columns; ${mend}`,
        { row: number },
      );
    }
    if (cells.length < width) short.push(number);
    visit(row);
    last = row;
  });
  if (last?.cells.some((cell) => TOTAL.test(cell)))
    reading.warn(`row ${last.number} was read as data; if it is a total, take it out`);
  if (comments.length > 0) reading.warn(`skipped as a comment: row ${listOf(comments, 5)}`);
  if (short.length > 0 && grid.dialect !== 'typed') {
    reading.warn(
      `${counted(short.length, 'row')} ended early, and the last cells were read as blank: row ${listOf(short, 5)}`,
    );
  }
}

/** A grid as records under a header. Columns with no header are known by their numbers. */
export function tableOf(grid: Grid, reading: Reading): Table {
  const named = namedHeader(grid.head, reading.options);
  const first = named ?? firstFullRow(grid.head);
  const hasHeader = named !== undefined || !holdsData(first, reading.options);
  // A separator at the end of every line, the header's too, makes no column.
  const width =
    grid.dialect === 'typed' ||
    grid.head.some((row) => row.number > first.number && widthOf(row) >= first.cells.length)
      ? first.cells.length
      : widthOf(first);
  const headers = first.cells.slice(0, width).map((cell, index) => (hasHeader && cell) || String(index + 1));
  const body = grid.head.filter(({ number }) => number >= first.number + (hasHeader ? 1 : 0));
  return {
    headers,
    noun: 'row',
    dialect: grid.dialect,
    usualOnly: isFirstEdition(reading),
    sample: (index) => body.map(({ cells }) => cells[index] ?? ''),
    read(indices, limit) {
      reportTitle(grid.head, first, hasHeader, reading);
      const rows: number[] = [];
      const wanted = [...new Set(indices)].filter((index) => index !== undefined);
      const kept = wanted.map((): string[] => []);
      scanRecords(grid, first.number + (hasHeader ? 1 : 0), width, reading, ({ number, cells }) => {
        checkLimit(limit, rows.push(number));
        for (let i = 0; i < wanted.length; i++) kept[i].push(cells[wanted[i]] ?? '');
      });
      if (rows.length === 0)
        throw new InputError(`there are no rows under the header in row ${first.number}`, {
          row: first.number,
        });
      return indices.map((index) =>
        index === undefined
          ? undefined
          : { header: headers[index], cells: kept[wanted.indexOf(index)], rows, noun: 'row' },
      );
    },
  };
}
