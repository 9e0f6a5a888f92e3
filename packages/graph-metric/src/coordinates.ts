import { checkChoice, checkPositive, LARGEST_VALUE, lengthOf, reject } from './checks.js';
import { type Metric, metricFromData, type Rounding } from './metric.js';
import { checkOptions, type Known } from './options.js';

export interface PlanarPoint {
  readonly x: number;
  readonly y: number;
}

/** Degrees, north and east. */
export interface GeographicPoint {
  readonly latitude: number;
  readonly longitude: number;
}

export interface PlanarOptions {
  /** Default `none`. Rounding to the `nearest` whole number can break the triangle inequality. */
  readonly rounding?: Rounding;
  /** Divides the squared distance before its root is taken: TSPLIB's ATT uses 10. Default 1. */
  readonly squareDivisor?: number;
}

const PLANAR_OPTIONS: Known<PlanarOptions> = { rounding: true, squareDivisor: true };

const [PLANAR, GEOGRAPHIC] = ['{ x, y }', '{ latitude, longitude }'];

function coordinate<Point>(
  points: ArrayLike<Point>,
  index: number,
  name: keyof Point & string,
  limit: number,
): number {
  const value = points[index]?.[name];
  if (typeof value === 'number' && Math.abs(value) <= limit) return value;
  if (Array.isArray(points[index])) {
    const shape = name === 'x' ? `${PLANAR}, as from pairs.map(([x, y]) => (${PLANAR}))` : GEOGRAPHIC;
    reject(`points[${index}]`, shape, points[index]);
  }
  return reject(`points[${index}].${name}`, `a number from -${limit} to ${limit}`, value);
}

/** Straight-line distances, in the points' own unit. Takes O(n) memory. */
export function planarMetric(points: ArrayLike<PlanarPoint>, options: PlanarOptions = {}): Metric {
  checkOptions(options, PLANAR_OPTIONS);
  const size = lengthOf('points', points, PLANAR, 1);
  const rounding = checkChoice('rounding', options.rounding ?? 'none', ['none', 'nearest', 'up']);
  const squareDivisor = checkPositive('squareDivisor', options.squareDivisor ?? 1);
  const values = new Float64Array(2 * size);
  for (let i = 0; i < size; i++) {
    values[2 * i] = coordinate(points, i, 'x', LARGEST_VALUE);
    values[2 * i + 1] = coordinate(points, i, 'y', LARGEST_VALUE);
  }
  return metricFromData({ kind: 'planar', size, symmetric: true, values, rounding, squareDivisor });
}

/** Great-circle distances in metres, on a sphere of radius 6,371,008.8 m. Takes O(n) memory. */
export function geographicMetric(points: ArrayLike<GeographicPoint>): Metric {
  const size = lengthOf('points', points, GEOGRAPHIC, 1);
  const values = new Float64Array(3 * size);
  for (let i = 0; i < size; i++) {
    const latitude = coordinate(points, i, 'latitude', 90);
    const longitude = coordinate(points, i, 'longitude', 180);
    // A pole, or a place on the 180th meridian, is one place however it is written.
    const radius = Math.abs(latitude) === 90 ? 0 : Math.cos((latitude * Math.PI) / 180);
    const angle = ((longitude === -180 ? 180 : longitude) * Math.PI) / 180;
    values[3 * i] = radius * Math.cos(angle);
    values[3 * i + 1] = radius * Math.sin(angle);
    values[3 * i + 2] = Math.sin((latitude * Math.PI) / 180);
  }
  return metricFromData({ kind: 'geographic', size, symmetric: true, values });
}
