// What every map format is read into. Geometries are GeoJSON's, and are checked only when they are used.
import { InputError } from '@sweepcover/graph-metric';
import { membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { quote } from '../reading.js';
import { parseDecimal } from '../table/numbers.js';
import type { Table } from '../table/table.js';

export type Properties = Readonly<Record<string, unknown>>;
export type Corner = readonly [x: number, y: number];

export interface Feature {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly geometry: unknown;
  readonly properties: Properties;
}

export interface Layer {
  readonly format: string;
  readonly features: readonly Feature[];
  /** The coordinate system that it declares: a code, or well-known text. */
  readonly crs?: string;
  /** Whether its format is in degrees unless it declares otherwise. */
  readonly saysDegrees?: boolean;
  /** For the rows of a table: its columns, how they write numbers, and which one holds the geometry. */
  readonly table?: Pick<Table, 'headers' | 'dialect'> & { readonly position: number };
}

/** What a map is read for: the points to visit, roads, zones, or places of any shape. */
export type Purpose = 'points' | 'lines' | 'polygons' | 'all';

/** One of the layers of a file, not yet read. */
export interface LayerEntry {
  readonly name: string;
  readonly holds: Purpose;
  open(purpose: Purpose): Layer | Promise<Layer>;
}

export const GEOMETRIES = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

export function featureError(feature: number, problem: string, option?: string): InputError {
  return new InputError(`feature ${feature}: ${problem}`, { row: feature, option });
}

/** A property as the text of a cell. */
export function cellOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? quote(value) : String(value).trim();
}

export function listIn(value: unknown, what: string, feature: number): unknown[] {
  if (Array.isArray(value)) return value;
  throw featureError(feature, `${what} must be a list, but is ${quote(value)}`);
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

/** The coordinates of each geometry of one type in a feature, with those in multi-geometries and collections. */
export function partsOf(
  geometry: unknown,
  wanted: 'Point' | 'LineString' | 'Polygon',
  feature: number,
  depth = 0,
): unknown[] {
  if (geometry === null || geometry === undefined) return [];
  checkLimit('levels of nesting', depth);
  const { type, coordinates, geometries } = membersOf(geometry);
  if (!GEOMETRIES.test(cellOf(type)))
    throw featureError(feature, `its geometry has no known type: the type is ${quote(type)}`);
  if (type === wanted) return listIn(coordinates, 'coordinates', feature).length > 0 ? [coordinates] : [];
  if (type === `Multi${wanted}`) return listIn(coordinates, 'coordinates', feature);
  if (type !== 'GeometryCollection') return [];
  return listIn(geometries, 'geometries', feature).flatMap((part) =>
    partsOf(part, wanted, feature, depth + 1),
  );
}

function cornersOf(part: unknown, what: string, least: number, feature: number): [number, number][] {
  const corners = listIn(part, what, feature).map((position) => readPosition(position, feature));
  if (corners.length >= least) return corners;
  throw featureError(feature, `${what} needs ${least === 2 ? 'two' : 'three'} positions or more`);
}

export function linesOf({ number, geometry }: Feature): [number, number][][] {
  return partsOf(geometry, 'LineString', number).map((part) => cornersOf(part, 'a line', 2, number));
}

/** Each is its outer ring, and then its holes. */
export function polygonsOf({ number, geometry }: Feature): [number, number][][][] {
  return partsOf(geometry, 'Polygon', number)
    .map((part) => listIn(part, 'a polygon', number).map((ring) => cornersOf(ring, 'a ring', 3, number)))
    .filter((rings) => rings.length > 0);
}
