import {
  geographicMetric,
  InputError,
  type Metric,
  type PlanarOptions,
  planarMetric,
} from '@sweepcover/graph-metric';
import type { Layout, Places } from '../places.js';
import type { Limit } from './limits.js';
import type { Reading } from './reading.js';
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
}

/** Positions, in arrays of either kind. */
interface Scatter {
  readonly x: Float64Array | readonly number[];
  readonly y: Float64Array | readonly number[];
}

function rangeOf(values: ArrayLike<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  return [least, most];
}

export function spanOf(values: ArrayLike<number>): number {
  const [least, most] = rangeOf(values);
  return most - least;
}

export function fitsDegrees({ x, y }: Scatter): boolean {
  return x.every((value) => Math.abs(value) <= 180) && y.every((value) => Math.abs(value) <= 90);
}

/** Whether the points lie as a town does in degrees: finely given, close together, and far from the origin. */
export function looksLikeDegrees({ x, y }: Scatter): boolean {
  if (!fitsDegrees({ x, y })) return false;
  const span = Math.max(spanOf(x), spanOf(y));
  const isFine = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) > 1e-6;
  return span > 0 && span < 3 && Math.hypot(x[0], y[0]) > Math.max(5, 10 * span) && x.some(isFine);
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

/** The sites as degrees or as a plane. Where the file left that open, the user is told. */
export function placeSites(sites: Sites, geographic: boolean, reading: Reading): Omit<Found, 'metric'> {
  const { x, y, system, format, attributes } = sites;
  if (geographic && system !== 'degrees') {
    reading.warn(
      'x and y were read as degrees of longitude and latitude; for a plane, name them with --x and --y',
    );
  } else if (!geographic && system !== 'plane' && looksLikeDegrees(sites)) {
    reading.warn(
      'x and y were read as a plane, but look like degrees; if they are, name them with --lon and --lat',
    );
  }
  const zero = geographic ? x.findIndex((value, i) => value === 0 && y[i] === 0) : -1;
  if (
    zero >= 0 &&
    x.some(Boolean) &&
    x.every((value, i) => Math.hypot(value, y[i]) > 20 || (value === 0 && y[i] === 0))
  ) {
    reading.warn(
      `the point ${JSON.stringify(attributes.ids[zero])} is at latitude 0, longitude 0, far from the rest: is its position missing?`,
    );
  }
  return { ...attributes, format, layout: { geographic, x, y }, unit: geographic ? 'metres' : 'own' };
}

/** The sites, with straight lines or great circles between them. */
export function inTheOpen(sites: Sites, reading: Reading): Found {
  const placed = placeSites(sites, sites.system.endsWith('degrees'), reading);
  return { ...placed, metric: metricOf(placed.layout as Layout) };
}

/** Refuses the options that pick columns, for a file that has no such columns. */
export function refuseColumns(
  { options }: Reading,
  kind: string,
  roles: readonly ('id' | 'lat' | 'lon' | 'x' | 'y' | 'weight')[] = ['id', 'lat', 'lon', 'x', 'y', 'weight'],
): void {
  const option = roles.find((role) => options[role] !== undefined);
  if (option)
    throw new InputError(`--${option} picks a column, and ${kind} has none to pick; leave it out`, {
      option,
    });
}

export function pointLimit({ options }: Reading): Limit {
  return options.network?.length ? 'points on a network' : 'points';
}
