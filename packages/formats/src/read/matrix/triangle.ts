// A symmetric matrix of which only one half is written out, with or without its diagonal.
import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { checkLimit } from '../limits.js';
import { quote, type Reading, tick } from '../reading.js';
import { type Found, refuseColumns } from '../sites.js';
import { rowNumbers } from '../table/attributes.js';
import { filledCount, type Grid, type Row } from '../table/grid.js';
import { sameName } from '../table/names.js';
import { type Blame, Notation } from '../table/numbers.js';
import { costMetric, isCost, mirror, NO_COST, NO_WAY } from './costs.js';

export interface Triangle {
  readonly half: 'lower' | 'upper';
  readonly hasDiagonal: boolean;
  readonly hasRowLabels: boolean;
  /** The number of its first row of costs. */
  readonly start: number;
  /** The labels above the columns. */
  readonly labels?: readonly string[];
}

const BLANK = /^[-–—]?$/;

/** The label of a row, and the cells that are filled, wherever they stand. */
function split({ cells }: Row, hasRowLabels: boolean): { label: string; costs: string[] } {
  const at = hasRowLabels ? cells.findIndex(Boolean) : -1;
  return { label: cells[at] ?? '', costs: cells.slice(at + 1).filter((cell) => !BLANK.test(cell)) };
}

function triangleIn(
  body: readonly Row[],
  hasRowLabels: boolean,
  labels?: readonly string[],
): Triangle | undefined {
  const rows = body.map((row) => split(row, hasRowLabels));
  if (rows.length < (labels ? 2 : 3) || !rows.every(({ costs }) => costs.every(isCost))) return undefined;
  const first = rows[0].costs.length;
  const step = rows[1].costs.length - first;
  if (Math.abs(step) !== 1 || (step > 0 && first > 1)) return undefined;
  if (rows.some(({ costs }, i) => costs.length !== first + step * i)) return undefined;
  // Labels that are numbers are told from costs only by those above the columns.
  if (hasRowLabels && isCost(rows[0].label) && !labels?.slice(0, 3).includes(rows[0].label)) return undefined;
  // The diagonal is mostly zeros or gaps, or else one filler.
  const edge = rows.map(({ costs }) => costs.at(step > 0 ? -1 : 0));
  const empty = edge.filter((cell = '') => NO_COST.test(cell) || NO_WAY.test(cell)).length;
  const isFiller = edge.length > 2 && edge.every((cell) => cell === edge[0] && /^9{3,}$/.test(cell ?? ''));
  const hasDiagonal = !edge.includes(undefined) && (2 * empty > edge.length || isFiller);
  return { half: step > 0 ? 'lower' : 'upper', hasDiagonal, hasRowLabels, start: body[0].number, labels };
}

/** The triangle that a grid holds: rows of costs, each one longer than the last, or each one shorter. */
export function findTriangle({ head }: Grid): Triangle | undefined {
  // A title is a line of text on its own.
  const top = head.findIndex(
    (row, at) => filledCount(row) > 1 || isCost(row.cells[0]) || filledCount(head[at + 1] ?? row) === 2,
  );
  const rows = head.slice(Math.max(0, top));
  const labels = rows[0]?.cells.filter(Boolean) ?? [];
  const isHeader = rows[0]?.cells[0] === '' || !labels.every(isCost);
  return (
    (isHeader && labels.length > 1
      ? (triangleIn(rows.slice(1), true, labels) ?? triangleIn(rows.slice(1), false, labels))
      : undefined) ??
    triangleIn(rows, false) ??
    triangleIn(rows, true)
  );
}

/** The ids, from the labels on either side. With no diagonal each side may lack one, as R writes them. */
function idsOf(ofRows: readonly (string | undefined)[], { half, labels, start }: Triangle): string[] {
  const size = ofRows.length;
  const named = ofRows.findIndex(Boolean);
  // A corner cell may stand before the labels.
  const hasCorner =
    labels &&
    (labels.length > size ||
      (named === 0 &&
        labels.length === size &&
        sameName(labels[1], ofRows[half === 'lower' ? 0 : 1] ?? '') &&
        !sameName(labels[0], ofRows[0] as string)));
  const listed = labels?.slice(hasCorner ? 1 : 0) ?? [];
  const above = half === 'upper' && listed.length === size - 1 ? [undefined, ...listed] : listed;
  if (!labels && named < 0) return rowNumbers(size);
  const ids = Array.from(ofRows, (label, at) => label ?? above[at] ?? '');
  const odd = ids.find((id, at) => id === '' || ids.indexOf(id) !== at || !sameName(id, above[at] ?? id));
  if (odd === undefined && above.length <= size) return ids;
  const problem = odd
    ? `the label ${quote(odd)} is repeated, or out of its order`
    : `its labels are not one for each of its ${size} places`;
  throw new InputError(`the matrix is a triangle, and ${problem}; give rows and columns the same labels`, {
    row: start,
  });
}

export function readTriangle(grid: Grid, triangle: Triangle, reading: Reading): Found {
  const { half, hasDiagonal, hasRowLabels, start } = triangle;
  refuseColumns(reading, 'a matrix');
  const lengths: number[] = [];
  grid.scan((row) => {
    if (row.number >= start)
      checkLimit('points in a matrix', lengths.push(split(row, hasRowLabels).costs.length));
  });
  const size = (half === 'lower' ? lengths[0] + lengths.length - 1 : lengths[0]) + (hasDiagonal ? 0 : 1);
  checkLimit('points in a matrix', size);
  const rows: number[] = [];
  const blame: Blame = (at, problem, option) => {
    const row = rows[Math.floor(at / size)];
    return new InputError(`row ${row}: ${problem}`, { row, option });
  };
  const notation = new Notation(grid.dialect, reading);
  const numbers = notation.numbers(size * size, blame);
  const ofRows = new Array<string | undefined>(size).fill(undefined);
  let from = half === 'lower' ? size - lengths.length : 0;
  grid.scan((row) => {
    if (row.number < start) return;
    const { label, costs } = split(row, hasRowLabels);
    const expected = (half === 'lower' ? from : size - 1 - from) + (hasDiagonal ? 1 : 0);
    if (costs.length !== expected || from >= size) {
      const problem = `row ${row.number} has ${counted(costs.length, 'cost')}, not ${Math.max(0, expected)}`;
      throw new InputError(`the matrix is a triangle, but ${problem}; write null where there is no way`, {
        row: row.number,
      });
    }
    [rows[from], ofRows[from]] = [row.number, label || undefined];
    costs.forEach((cell, index) => {
      const to = half === 'lower' ? index : size - costs.length + index;
      tick(reading, from * size + to);
      if (to === from || numbers.read(from * size + to, cell) >= 0) return;
      if (!NO_WAY.test(cell))
        throw blame(
          from * size,
          `${quote(cell)} is not a cost; write a number of 0 or more, or null where there is no way`,
        );
      numbers.values[from * size + to] = Infinity;
    });
    from++;
  });
  if (from < size - (hasDiagonal ? 0 : 1))
    throw new InputError(
      `the matrix is a triangle of ${size} places, but ends after ${counted(from, 'row')}`,
    );
  notation.settle();
  mirror(numbers.values, size, half);
  reading.warn(`only the ${half} half of the matrix is filled in, so each cost holds both ways`);
  const ids = idsOf(ofRows, triangle);
  return {
    metric: costMetric(numbers.values, size, reading),
    ids,
    unit: 'own',
    format: `${grid.format} matrix`,
    columns: {},
  };
}
