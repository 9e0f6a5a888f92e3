import {
  geographicMetric,
  InputError,
  type Metric,
  type PlanarOptions,
  planarMetric,
} from '@sweepcover/graph-metric';
import type { Layout, Places } from '../places.js';
import type { Projection } from './crs/projection.js';
import type { Limit } from './limits.js';
import type { Shape } from './map/corners.js';
import { flagOf, type Reading } from './reading.js';
import { likeMercator, looksLikeDegrees } from './scatter.js';
import type { Attributes } from './table/attributes.js';

/** A file, read, but for its warnings. */
export type Found = Omit<Places, 'warnings'>;

/**
 * What a file says that its coordinates are. With columns `x` and `y` it says nothing, and they are presumed to
 * lie on a plane; GeoJSON with no `crs`, and columns such as `x_coord`, may be presumed to be degrees.
 */
export type System = 'degrees' | 'plane' | 'presumed degrees' | 'presumed plane';

export interface Coordinates {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly system: System;
}

/** Points that have coordinates, and as yet no distances. */
export interface Sites extends Coordinates {
  readonly format: string;
  readonly attributes: Attributes;
  /** What the coordinates were converted from. */
  readonly projection?: Projection;
  /** Where the reading wants shapes: the shape of each record that is one. Its x and y are its first corner. */
  readonly shapes?: readonly (Shape | undefined)[];
}

/** Some of the records of the sites, in the order given. */
export function pickRecords(sites: Sites, records: readonly number[]): Sites {
  const pick = <T>(values: ArrayLike<T>): T[] => records.map((record) => values[record]);
  const { ids, names, weights, dwells, periods, required, numberColumns, columns } = sites.attributes;
  const kept = new Set(pick(ids));
  const numbers = Object.entries(numberColumns ?? {}).map(([header, cells]) => [header, pick(cells)]);
  return {
    ...sites,
    x: Float64Array.from(pick(sites.x)),
    y: Float64Array.from(pick(sites.y)),
    ...(sites.shapes && { shapes: pick(sites.shapes) }),
    attributes: {
      ids: pick(ids),
      ...(names && { names: pick(names) }),
      ...(weights && { weights: Float64Array.from(pick(weights)) }),
      ...(dwells && { dwells: pick(dwells) }),
      ...(periods && { periods: pick(periods) }),
      ...(required && { required: required.filter((id) => kept.has(id)) }),
      ...(numberColumns && { numberColumns: Object.fromEntries(numbers) }),
      columns,
    },
  };
}

/** What is wrong with a position in degrees, if anything. Longitudes may run from 0 to 360. */
export function degreesProblem(
  longitude: number,
  latitude: number,
): { axis: 'lat' | 'lon'; text: string; swapped: boolean } | undefined {
  if (!(Math.abs(latitude) <= 90)) {
    const swapped = Math.abs(latitude) <= 180 && Math.abs(longitude) <= 90;
    return { axis: 'lat', text: `the latitude ${latitude} is not from -90 to 90`, swapped };
  }
  if (longitude >= -180 && longitude <= 360) return undefined;
  return { axis: 'lon', text: `the longitude ${longitude} is not from -180 to 180`, swapped: false };
}

export function signedLongitude(longitude: number): number {
  return longitude > 180 ? longitude - 360 : longitude;
}

export function metricOf({ geographic, x, y }: Layout, options?: PlanarOptions): Metric {
  const points = new Array(x.length);
  for (let i = 0; i < x.length; i++)
    points[i] = geographic ? { longitude: x[i], latitude: y[i] } : { x: x[i], y: y[i] };
  return geographic ? geographicMetric(points) : planarMetric(points, options);
}

/** What else bare x and y that are read as a plane might be. */
function doubtAboutPlane(sites: Sites): string | undefined {
  if (looksLikeDegrees(sites))
    return 'look like degrees; if they are, give --crs 4326, or name them with --lon and --lat';
  const like = likeMercator(sites);
  if (!like) return undefined;
  const mercator = `Web Mercator, where lengths here are ${like.stretch.toFixed(2)} times the true ones`;
  const mend = 'give --crs 3857 for Web Mercator, the code or .prj of another system, or --crs plane';
  return `look like ${like.orUtm ? 'UTM or ' : ''}${mercator}; ${mend}`;
}

/** The sites as degrees or as a plane. Where the file left that open, the user is told. */
export function placeSites(sites: Sites, geographic: boolean, reading: Reading): Omit<Found, 'metric'> {
  const { x, y, system, format, attributes } = sites;
  const doubt = !geographic && system !== 'plane' && doubtAboutPlane(sites);
  if (doubt) reading.warn(`x and y were read as a plane, but ${doubt}`);
  if (geographic && system !== 'degrees')
    reading.warn('x and y were read as degrees of longitude and latitude; for a plane, give --crs plane');
  return { ...attributes, format, layout: { geographic, x, y }, unit: geographic ? 'metres' : 'own' };
}

/** The sites, with straight lines or great circles between them. */
export function inTheOpen(sites: Sites, reading: Reading): Found {
  const placed = placeSites(sites, sites.system.endsWith('degrees'), reading);
  return { ...placed, metric: metricOf(placed.layout as Layout) };
}

/** The options that pick a column. */
export const COLUMN_OPTIONS = [
  'id',
  'name',
  'lat',
  'lon',
  'x',
  'y',
  'position',
  'weight',
  'dwellColumn',
  'periodColumn',
  'requiredColumn',
] as const;

/** Refuses the options that pick columns, for a file that has no such columns. */
export function refuseColumns(
  { options }: Reading,
  kind: string,
  roles: readonly (typeof COLUMN_OPTIONS)[number][] = COLUMN_OPTIONS,
): void {
  const option = roles.find((role) => options[role] !== undefined);
  if (option)
    throw new InputError(`${flagOf(option)} picks a column, and ${kind} has none to pick; leave it out`, {
      option,
    });
}

export function pointLimit({ options }: Reading): Limit {
  return options.network?.length ? 'points on a network' : 'points';
}
