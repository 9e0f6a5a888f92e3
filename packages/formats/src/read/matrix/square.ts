import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { checkLimit } from '../limits.js';
import { ColumnError, isFirstEdition, quote, type Reading, tick } from '../reading.js';
import { type Found, refuseColumns } from '../sites.js';
import { rowNumbers } from '../table/attributes.js';
import { type Grid, type Row, widthOf } from '../table/grid.js';
import { firstFullRow, reportTitle } from '../table/header.js';
import { foldName, sameName } from '../table/names.js';
import { type Blame, isNumeric, Notation } from '../table/numbers.js';
import { shown } from '../table/table.js';
import { costMetric, isCost, mirror, NO_COST, NO_WAY } from './costs.js';

/** Where the costs lie in a grid. */
export interface MatrixShape {
  readonly first: Row;
  /** The labels above the columns, if the first row holds them. */
  readonly labels?: readonly string[];
  readonly hasRowLabels: boolean;
  /** The first column of costs. */
  readonly left: number;
  readonly size: number;
}

const NOT_AVAILABLE = /^(#?n\/?a|nan)$/i;

/** Whether the first rows have a matrix's diagonal: all zero or blank, or in a larger one all the same filler. */
function hasDiagonal(body: readonly Row[], left: number, size: number): boolean {
  const diagonal = body.slice(0, size).map(({ cells }, i) => cells[left + i] ?? '');
  if (diagonal.length < 2) return false;
  return (
    diagonal.every((cell) => NO_COST.test(cell)) ||
    (diagonal.length > 2 && diagonal.every((cell) => cell === diagonal[0]))
  );
}

/** The shape of the matrix that a grid holds. With `labelledOnly`, its rows and columns must have the same labels. */
export function findMatrix({ head }: Grid, labelledOnly: boolean): MatrixShape | undefined {
  const first = firstFullRow(head);
  const rows = head.filter(({ number }) => number >= first.number);
  const body = rows.slice(1);
  const margin = Math.min(...rows.map(({ cells }) => cells.findIndex(Boolean)));
  const top = first.cells.slice(margin, widthOf(first));
  const rowLabels = body.map(({ cells }) => cells[margin]);
  const width = Math.max(...rows.slice(0, 3).map(widthOf)) - margin;
  const bare = top.every(isCost) && hasDiagonal(rows, margin, width);
  // R writes no corner cell, so that its header is one cell short.
  const labels = top.length < width && top[0] === rowLabels[0] ? top : top.slice(1);
  const known = new Set(labels.map(foldName));
  const matching = rowLabels.filter((label) => known.has(foldName(label ?? ''))).length;
  const labelled = { first, labels, hasRowLabels: true, left: margin + 1, size: labels.length };
  const sameLabels = 2 * matching > body.length && labels.length > 1 && !isNumeric(top[0]) && !bare;
  if (labelledOnly) return sameLabels && hasDiagonal(body, margin + 1, labels.length) ? labelled : undefined;
  if (sameLabels || (top[0] === '' && matching === body.length && matching > 0)) return labelled;
  if (bare) return { first, hasRowLabels: false, left: margin, size: width };
  if (hasDiagonal(body, margin, top.length) && rowLabels.every(isCost)) {
    return { first, labels: top, hasRowLabels: false, left: margin, size: top.length };
  }
  if (hasDiagonal(rows, margin + 1, width - 1) && top.slice(1).every(isCost)) {
    return { first, hasRowLabels: true, left: margin + 1, size: width - 1 };
  }
  return hasDiagonal(body, margin + 1, labels.length) ? labelled : undefined;
}

function notSquare({ first, labels }: MatrixShape, problem: string, row?: number): InputError {
  const headers = first.cells.map((cell, index) => (labels && cell) || String(index + 1));
  const mend = 'mend it, or if these are points, pick their columns with --x and --y, or --lat and --lon';
  return new ColumnError(`the matrix is not square: ${problem}; ${mend}`, headers, { row, option: 'x' });
}

function indexLabels(labels: readonly string[], row: number): Map<string, number> {
  const indices = new Map(labels.map((label, index) => [label, index]));
  const bad = labels.find((label, index) => label === '' || indices.get(label) !== index);
  if (bad === undefined) return indices;
  throw new InputError(`the label ${quote(bad)} is blank or repeated; give each place its own`, {
    row,
    column: bad,
  });
}

/** The half that holds all the costs, if the other is nothing but a filler, as programs pad a triangle. */
function soleHalf(costs: Float64Array, size: number, filler: number): 'lower' | 'upper' | undefined {
  const filled = { lower: false, upper: false };
  for (let from = 1; from < size && !(filled.lower && filled.upper); from++) {
    for (let to = 0; to < from; to++) {
      filled.lower ||= costs[from * size + to] !== filler;
      filled.upper ||= costs[to * size + from] !== filler;
    }
  }
  if (size < 3 || filled.lower === filled.upper) return undefined;
  return filled.lower ? 'lower' : 'upper';
}

/** A square table of costs. Labelled rows may come in any order. */
export function readSquareMatrix(grid: Grid, shape: MatrixShape, reading: Reading): Found {
  const { first, labels, hasRowLabels, left, size } = shape;
  refuseColumns(reading, 'a matrix');
  checkLimit('points in a matrix', size);
  reportTitle(grid.head, first, true, reading);
  const indices = labels && indexLabels(labels, first.number);
  const ids = labels ? [...labels] : rowNumbers(size);
  const rows: number[] = new Array(size).fill(0);
  const blame: Blame = (at, problem, option) => {
    const [row, column] = [
      rows[Math.floor(at / size)],
      labels?.[at % size] ?? String(left + (at % size) + 1),
    ];
    return new InputError(`row ${row}, column ${quote(column)}: ${problem}`, { row, column, option });
  };
  const notation = new Notation(grid.dialect, reading);
  const numbers = notation.numbers(size * size, blame);
  let count = 0;
  let unavailable = '';
  grid.scan((row) => {
    const { number, cells } = row;
    if (number < first.number + (labels ? 1 : 0)) return;
    if (count === size)
      throw notSquare(shape, `it has ${counted(size, 'column')}, and row ${number} is one row more`, number);
    const label = cells[left - 1];
    const from =
      hasRowLabels && indices
        ? (indices.get(label) ?? labels.findIndex((above) => sameName(above, label ?? '')))
        : count;
    if (from < 0 || rows[from] > 0) {
      throw new InputError(
        `row ${number}: the label ${quote(label)} is repeated, or above no column; rows and columns need the same labels`,
        { row: number },
      );
    }
    const width = Math.max(widthOf(row) - left, Math.min(size, cells.length - left));
    if (width !== size && !(width === from && from === size - 1)) {
      throw notSquare(shape, `row ${number} has ${counted(width, 'cost')}, not ${size}`, number);
    }
    if (hasRowLabels) ids[from] = label;
    rows[from] = number;
    for (let to = 0; to < size; to++) {
      const [at, cell] = [from * size + to, cells[left + to] ?? ''];
      tick(reading, count * size + to);
      if (to === from || numbers.read(at, cell) >= 0) continue;
      if (!NO_WAY.test(cell))
        throw blame(
          at,
          `${shown(cell)} is not a cost; write a number of 0 or more, or null where there is no way`,
        );
      numbers.values[at] = Infinity;
      if (!unavailable && NOT_AVAILABLE.test(cell))
        unavailable = blame(at, `${quote(cell)} was read as no way, here and wherever it stands`).message;
    }
    count++;
  });
  if (count < size) throw notSquare(shape, `it has ${counted(size, 'column')} and ${counted(count, 'row')}`);
  indexLabels(ids, first.number);
  notation.settle();
  const half = isFirstEdition(reading)
    ? undefined
    : soleHalf(numbers.values, size, unavailable ? Infinity : 0);
  if (half) {
    mirror(numbers.values, size, half);
    reading.warn(`only the ${half} half of the matrix has costs, so each was taken to hold both ways`);
  } else if (unavailable) reading.warn(unavailable);
  return {
    metric: costMetric(numbers.values, size, reading),
    ids,
    unit: 'own',
    format: `${grid.format} matrix`,
    columns: {},
  };
}
