import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { checkLimit } from '../limits.js';
import { listOf, quote, type Reading } from '../reading.js';
import { degreesProblem, pointLimit, refuseColumns, type Sites, signedLongitude } from '../sites.js';
import { attributeColumns, readAttributes } from '../table/attributes.js';
import { Notation, parseDecimal, textCell } from '../table/numbers.js';
import type { Table } from '../table/table.js';

export type Properties = Readonly<Record<string, unknown>>;

interface MapPoint {
  /** The feature's place in the file, from 1. */
  readonly feature: number;
  readonly position: readonly [number, number];
  readonly properties: Properties;
}

export function featureError(feature: number, problem: string, option?: string): InputError {
  return new InputError(`feature ${feature}: ${problem}`, { row: feature, option });
}

/** A property as the text of a cell. */
export function cellOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? quote(value) : String(value).trim();
}

export function readPosition(position: unknown, feature: number): [number, number] {
  if (!Array.isArray(position))
    throw featureError(feature, `a position must be a list of numbers, but is ${quote(position)}`);
  const coordinate = (value: unknown): number => {
    const number = typeof value === 'number' && Math.abs(value) < 1e100 ? value : parseDecimal(cellOf(value));
    if (Number.isNaN(number))
      throw featureError(feature, `a coordinate must be a number, but is ${quote(value)}`);
    return number;
  };
  return [coordinate(position[0]), coordinate(position[1])];
}

function typedCell(value: unknown): string {
  return typeof value === 'string' ? textCell(value.trim()) : cellOf(value);
}

function tableOf(points: readonly MapPoint[]): Table {
  const names = new Set<string>();
  for (const { properties } of points) {
    for (const name of Object.keys(properties)) names.add(name);
    checkLimit('columns', names.size);
  }
  const headers = [...names];
  const rows = points.map(({ feature }) => feature);
  const cellsOf = (header: string): string[] =>
    points.map(({ properties }) => (Object.hasOwn(properties, header) ? typedCell(properties[header]) : ''));
  return {
    headers,
    noun: 'feature',
    dialect: 'typed',
    read: (indices) =>
      indices.map((index) =>
        index === undefined
          ? undefined
          : { header: headers[index], cells: cellsOf(headers[index]), rows, noun: 'feature' },
      ),
  };
}

/** In a map, the options that pick coordinates count the numbers of a position. */
function isSwapped({ options }: Reading): boolean {
  const orders = (['lon', 'x', 'lat', 'y'] as const).flatMap((option, index) => {
    const asked = options[option];
    if (asked === undefined) return [];
    if (asked === '1' || asked === '2') return [asked !== (index < 2 ? '1' : '2')];
    throw new InputError(
      `in a map --${option} is 1 or 2, the first or second number of a position, but is ${quote(asked)}`,
      { option },
    );
  });
  if (new Set(orders).size > 1)
    throw new InputError('one number of a position cannot be both coordinates', { option: 'lat' });
  return orders[0] ?? false;
}

function checkDegrees(longitude: number, latitude: number, feature: number): number {
  const problem = degreesProblem(longitude, latitude);
  if (!problem) return signedLongitude(longitude);
  const mend = problem.swapped
    ? 'if latitude and longitude are swapped, give --lat 1 --lon 2'
    : 'mend it, or if these are not degrees, give --x 1 --y 2';
  throw featureError(feature, `${problem.text}; ${mend}`, problem.axis);
}

/** Collects the points of a map, and keeps count of the features that have none. */
export class MapPoints {
  private readonly points: MapPoint[] = [];
  private readonly skipped: number[] = [];
  private readonly several: number[] = [];

  constructor(private readonly reading: Reading) {}

  /** Each point of a feature gets all its properties, and an id of its own. */
  add(feature: number, positions: readonly unknown[], properties: Properties): void {
    checkLimit(pointLimit(this.reading), this.points.length + positions.length);
    if (positions.length === 0) this.skipped.push(feature);
    if (positions.length > 1) this.several.push(feature);
    const id = positions.length > 1 ? cellOf(properties.id) : '';
    positions.forEach((position, index) => {
      const own = id ? { ...properties, id: `${id}.${index + 1}` } : properties;
      this.points.push({ feature, position: readPosition(position, feature), properties: own });
    });
  }

  sites(format: string, projected = false): Sites {
    const { points, skipped, several, reading } = this;
    if (points.length === 0) {
      throw new InputError(
        `it holds no points${skipped.length > 0 ? '; if its features are roads, give it as --network' : ''}`,
      );
    }
    if (skipped.length > 0)
      reading.warn(
        `left out ${counted(skipped.length, 'feature')} with no point: feature ${listOf(skipped, 5)}`,
      );
    if (several.length > 0)
      reading.warn(
        `each of the several points of feature ${listOf(several, 5)} counts as a place of its own`,
      );
    const planar = reading.options.x !== undefined || reading.options.y !== undefined || projected;
    if (planar) refuseColumns(reading, 'a map on a plane', ['lat', 'lon']);
    const [across, up] = isSwapped(reading) ? [1, 0] : [0, 1];
    const y = Float64Array.from(points, ({ position }) => position[up]);
    const x = Float64Array.from(points, ({ position, feature }) =>
      planar ? position[across] : checkDegrees(position[across], position[up], feature),
    );
    const table = tableOf(points);
    const columns = table.read(attributeColumns(table, reading), 'points');
    const attributes = readAttributes(columns, points.length, new Notation(table.dialect, reading), reading);
    return { x, y, system: planar ? 'plane' : 'degrees', format, attributes };
  }
}
