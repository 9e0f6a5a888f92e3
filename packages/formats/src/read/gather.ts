// What tables and maps share, once their positions are numbers: rows with no position, attributes, and the system.
import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../units.js';
import { chooseForPoints } from './crs/choose.js';
import { type Projection, toDegrees } from './crs/projection.js';
import { convertShapes, type Shape } from './map/corners.js';
import { isFirstEdition, listOf, quote, type Reading } from './reading.js';
import { strayZeros } from './scatter.js';
import { degreesProblem, type Sites, type System, signedLongitude } from './sites.js';
import { readAttributes, readFlag, rowNumbers, textOf } from './table/attributes.js';
import type { Notation } from './table/numbers.js';
import type { Positions, Refuse } from './table/positions.js';
import { type Column, cellError, pickCells, type Table } from './table/table.js';

/** The records of a file. A position that is NaN could not be read, and is to be left out. */
export interface Records extends Positions {
  /** Where each record is in the file. */
  readonly rows: readonly number[];
  readonly noun: Table['noun'];
  /** Those of `attributeColumns`. */
  readonly columns: readonly (Column | undefined)[];
  readonly notation: Notation;
  /** The columns of the positions, by role. */
  readonly used: Readonly<Record<string, string>>;
  readonly format: string;
  /** The coordinate system that the file declares. */
  readonly crs: string | undefined;
  /** Whether its headers or its format say that it is in degrees. */
  readonly saysDegrees: boolean;
  readonly shapes?: readonly (Shape | undefined)[];
  /** What the coordinates are, where no system is declared or given. */
  presume(positions: Positions): System;
}

/** What to do with a position of the file of points that cannot be read. */
export function refusalOf({ options }: Reading): Refuse {
  return (make) => {
    if (options.skipBadRows) return;
    const error = make();
    error.message += ', or leave such rows out with --skip-bad-rows';
    throw error;
  };
}

/** The records to leave out, which are counted and named. A required point cannot be one. */
function findMissing(records: Records, reading: Reading): Set<number> {
  const { x, y, rows, noun, columns, crs, saysDegrees, shapes } = records;
  const unreadable: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isNaN(x[i] + y[i])) unreadable.push(i);
  const isMap =
    saysDegrees ||
    (reading.options.crs ?? crs ?? 'plane') !== 'plane' ||
    records.presume(records) === 'presumed degrees';
  const zeros = isFirstEdition(reading)
    ? []
    : strayZeros(records, isMap).filter((record) => !shapes?.[record]);
  const reasons = [
    [unreadable, 'with blank or unreadable coordinates'],
    [zeros, 'at 0,0, far from all the others, which marks a position missing'],
  ] as const;
  const required = columns[5];
  for (const [missing, reason] of reasons) {
    const needed = missing.find((record) => required && readFlag(required, record));
    if (needed !== undefined)
      throw cellError(
        required as Column,
        needed,
        `a point ${reason}, cannot be required; give it its position`,
      );
    const where = listOf(
      missing.map((record) => rows[record]),
      5,
    );
    if (missing.length === x.length)
      throw new InputError(`no ${noun} has a position that can be read`, { row: rows[0] });
    if (missing.length > 0)
      reading.warn(`left out ${counted(missing.length, noun)} ${reason}: ${noun} ${where}`);
  }
  return new Set([...unreadable, ...zeros]);
}

/** The positions and attributes of the records that have a position. The others keep their place in the count. */
function withoutMissing(records: Records, reading: Reading): Omit<Sites, 'system' | 'format'> {
  const { x, y, columns, notation, shapes } = records;
  const missing = findMissing(records, reading);
  const numbers = rowNumbers(x.length);
  if (missing.size === 0)
    return { x, y, shapes, attributes: readAttributes(columns, numbers, notation, reading) };
  const kept = Array.from(numbers.keys()).filter((record) => !missing.has(record));
  const attributes = readAttributes(
    columns.map((column) => column && pickCells(column, kept)),
    kept.map((record) => numbers[record]),
    notation,
    reading,
  );
  const id = columns.find((column) => column && column.header === attributes.columns.id);
  const ids = id ? textOf(id) : numbers;
  reading.record({ rowsLeftOut: [...missing].sort((a, b) => a - b).map((record) => ids[record]) });
  const [across, up] = [x, y].map((axis) => Float64Array.from(kept, (record) => axis[record]));
  return { x: across, y: up, shapes: shapes && kept.map((record) => shapes[record]), attributes };
}

function wrapLongitudes({ x, y, attributes }: Omit<Sites, 'system' | 'format'>, name: string): void {
  for (let i = 0; i < x.length; i++) {
    const problem = degreesProblem(x[i], y[i]);
    if (problem) {
      const mend = problem.swapped ? 'are latitude and longitude swapped?' : `is it in ${quote(name)}?`;
      throw new InputError(`at the point ${quote(attributes.ids[i])}, ${problem.text}; ${mend}`, {
        option: 'crs',
      });
    }
    x[i] = signedLongitude(x[i]);
  }
}

/** Turns the points and their shapes into latitude and longitude, in place. */
export function convertSites(sites: Omit<Sites, 'system'>, projection: Projection, reading: Reading): Sites {
  toDegrees(projection, sites, reading);
  convertShapes(projection, sites.shapes ?? [], reading);
  reading.record({ crs: projection.name });
  return { ...sites, system: 'degrees', projection };
}

/** The records as sites, in latitude and longitude if their system is known. */
export async function gatherSites(records: Records, reading: Reading): Promise<Sites> {
  const read = withoutMissing(records, reading);
  const { attributes } = read;
  const sites = {
    ...read,
    format: records.format,
    attributes: { ...attributes, columns: { ...records.used, ...attributes.columns } },
  };
  const choice = await chooseForPoints(records.crs, sites, records.saysDegrees, reading);
  if (choice === 'plane' || !choice) return { ...sites, system: choice ?? records.presume(sites) };
  if (choice.geographic) wrapLongitudes(sites, choice.name);
  return choice.convert ? convertSites(sites, choice, reading) : { ...sites, system: 'degrees' };
}
