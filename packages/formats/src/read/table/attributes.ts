import { InputError } from '@sweepcover/graph-metric';
import type { Places } from '../../places.js';
import { counted, parseDuration } from '../../units.js';
import { isFirstEdition, quote, type Reading } from '../reading.js';
import { isUsualName, plainName, suggestsIds, timeUnitOf, unitOf } from './names.js';
import type { Notation } from './numbers.js';
import { type Column, cellError, shown } from './table.js';

/** All that a file says of its points, apart from where they are. */
export type Attributes = Pick<
  Places,
  'ids' | 'names' | 'weights' | 'dwells' | 'periods' | 'required' | 'columns' | 'numberColumns'
>;

const YES = /^(1(\.0+)?|true|t|yes|y|x|✓|ja|oui|s[ií]|wahr|vrai|required)$/i;
const NO = /^(|0(\.0+)?|false|f|no|n|-|nein|non|falsch|faux|optional)$/i;
const NO_VALUE = /^(|-|null|none|n\/?a|#n\/a)$/i;

export function rowNumbers(count: number): string[] {
  const ids: string[] = new Array(count);
  for (let i = 0; i < count; i++) ids[i] = String(i + 1);
  return ids;
}

export function readFlag(column: Column, record: number): boolean {
  const cell = column.cells[record];
  if (NO.test(cell)) return false;
  if (YES.test(cell)) return true;
  throw cellError(column, record, `${quote(cell)} is neither yes nor no; write yes, no, true, false, 1 or 0`);
}

/** Cells as text, without the apostrophe that keeps them from being taken for a formula or a number. */
export function textOf({ cells }: Column): string[] {
  return cells.map((cell) =>
    cell[0] === "'" && /^'(\s*[=+\-@]|\d+[.,]\d{3}$)/.test(cell) ? cell.slice(1) : cell,
  );
}

/** The record that each id belongs to. Ids must be present and distinct. */
export function indexIds(column: Column, ids: readonly string[], option?: string): Map<string, number> {
  const records = new Map<string, number>();
  const mend = `give each its own id${option ? `, or choose other ids with --${option}` : ''}`;
  ids.forEach((id, record) => {
    if (id === '') throw cellError(column, record, `the id is blank; ${mend}`, option);
    const earlier = records.get(id);
    if (earlier !== undefined) {
      throw cellError(
        column,
        record,
        `the id ${quote(id)} is repeated from ${column.noun} ${column.rows[earlier]}; ${mend}`,
        option,
      );
    }
    records.set(id, record);
  });
  return records;
}

function chooseIds(
  id: Column | undefined,
  others: readonly (Column | undefined)[],
  reading: Reading,
): Column | undefined {
  if (id?.noun === 'feature' && reading.options.id === undefined && id.cells.includes('')) {
    if (id.cells.some(Boolean))
      reading.warn(`some points have no ${quote(id.header)}, so it is not used for ids`);
  } else if (id) {
    indexIds(id, textOf(id), 'id');
    return id;
  }
  return others.find(
    (other) => other && !other.cells.includes('') && new Set(textOf(other)).size === other.cells.length,
  );
}

function readWeights(column: Column, notation: Notation, reading: Reading): Float64Array {
  const { missingWeight } = reading.options;
  const numbers = notation.numbers(column.cells.length, cellError.bind(null, column));
  let missing = 0;
  column.cells.forEach((cell, record) => {
    if (numbers.read(record, cell) >= 0) return;
    if (!NO_VALUE.test(cell)) {
      throw cellError(
        column,
        record,
        `${quote(cell)} is not a weight of 0 or more; mend it, or choose other weights with --weight`,
        'weight',
      );
    }
    if (missingWeight === undefined) {
      throw cellError(
        column,
        record,
        `${shown(cell)} is no weight; fill it in, or give --missing-weight 0 or another number`,
        'missingWeight',
      );
    }
    numbers.values[record] = missingWeight;
    missing++;
  });
  if (missing > 0)
    reading.warn(
      `${counted(missing, 'point')} with no ${quote(column.header)} got the weight ${missingWeight}`,
    );
  return numbers.values;
}

/** What `parse` returns, or NaN if it refuses its input. */
export function orNaN(parse: () => number): number {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError) return Number.NaN;
    throw error;
  }
}

/** Reads a column of times. The result may be asked for once the notation is settled. */
function readTimes(
  column: Column,
  role: 'dwell' | 'period',
  notation: Notation,
  reading: Reading,
): () => (number | null)[] {
  const numbers = notation.numbers(column.cells.length, cellError.bind(null, column));
  // The first edition saw no unit in full-width brackets.
  const unit =
    isFirstEdition(reading) && !/[([]/.test(column.header)
      ? unitOf(plainName(column.header))
      : timeUnitOf(column.header, role);
  const bareScale = orNaN(() => parseDuration(`1${unit}`));
  const scales = column.cells.map((cell, record) => {
    if (NO_VALUE.test(cell)) return null;
    const bare = !Number.isNaN(numbers.read(record, cell));
    if (!bare) numbers.values[record] = orNaN(() => parseDuration(cell));
    const value = numbers.values[record];
    if (!(value > 0 || (value === 0 && role === 'dwell'))) {
      const expected = `a time ${role === 'dwell' ? 'of 0 or more' : 'above 0'}, such as 90, 45min or 01:30:00`;
      throw cellError(
        column,
        record,
        `${quote(cell)} is not ${expected}; mend it, or rename the column if it is no ${role}`,
      );
    }
    if (bare && Number.isNaN(bareScale)) {
      throw cellError(
        column,
        record,
        `${quote(unit)} in the header is no unit of time; write s, min, h or d`,
      );
    }
    return bare ? bareScale : 1;
  });
  return () => scales.map((scale, record) => (scale === null ? null : scale * numbers.values[record]));
}

/**
 * Reads the columns of `attributeColumns`, and settles the notation. `numbers` stand in where there are no ids: the
 * place of each record among those of the file.
 */
export function readAttributes(
  columns: readonly (Column | undefined)[],
  numbers: string[],
  notation: Notation,
  reading: Reading,
): Attributes {
  const [declaredId, name, weight, dwell, period, required] = columns;
  const others = columns.slice(6) as Column[];
  const candidates = others.filter(({ header }) => suggestsIds(header));
  // A map has no row numbers that its user could look up, so there distinct names serve as ids.
  if (name?.noun === 'feature' && isUsualName(name.header, 'name')) candidates.push(name);
  const id = chooseIds(declaredId, candidates, reading);
  const ids = id ? textOf(id) : numbers;
  const named = name?.header !== id?.header && name?.cells.some(Boolean) ? name : undefined;
  const weights = weight && readWeights(weight, notation, reading);
  const dwells = dwell && readTimes(dwell, 'dwell', notation, reading);
  const periods = period && readTimes(period, 'period', notation, reading);
  notation.settle();
  const used = Object.entries({ id, name: named, weight, dwell, period, required });
  return {
    ids,
    ...(named && { names: textOf(named) }),
    ...(weights && { weights }),
    ...(dwells && { dwells: dwells() }),
    ...(periods && { periods: periods() }),
    ...(required && { required: ids.filter((_, record) => readFlag(required, record)) }),
    ...(!id &&
      others.length > 0 && {
        numberColumns: Object.fromEntries(others.map(({ header, cells }) => [header, cells])),
      }),
    columns: Object.fromEntries(used.flatMap(([role, column]) => (column ? [[role, column.header]] : []))),
  };
}
