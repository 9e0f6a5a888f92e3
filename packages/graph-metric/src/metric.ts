import { reject } from './checks.js';
import type { GraphData } from './graph/graph-data.js';

/** The mean radius of the Earth, in metres. */
export const EARTH_RADIUS = 6_371_008.8;

/** How a planar distance becomes a whole number, as in TSPLIB. */
export type Rounding = 'none' | 'nearest' | 'up';

/**
 * A metric as plain data, which can be posted to a worker and revived with `metricFromData`.
 * Treat it as opaque: its fields may change in any release.
 */
export interface MetricData {
  readonly kind: 'planar' | 'geographic' | 'matrix' | 'graph';
  readonly size: number;
  readonly symmetric: boolean;
  /** Pairs x, y; or unit vectors x, y, z; or, for the last two kinds, all distances row by row. */
  readonly values: Float64Array;
  readonly rounding?: Rounding;
  /** A squared planar distance is divided by this before its root is taken. */
  readonly squareDivisor?: number;
  /** For coordinates: each distance is `ramped` by this. */
  readonly ramp?: number;
  readonly graph?: GraphData;
}

/** Distances between the points 0 to `size` − 1. */
export interface Metric {
  readonly kind: MetricData['kind'];
  readonly size: number;
  /** Whether every distance is the same in both directions. */
  readonly symmetric: boolean;
  readonly data: MetricData;
  /** The cost of going from one point to another: Infinity if there is no way. */
  distance(from: number, to: number): number;
}

const PLANE = 0;
const ADJUSTED = 1;
const SPHERE = 2;
const TABLE = 3;

/** One class serves every kind, so that calls in hot loops stay monomorphic and are inlined. */
class StoredMetric implements Metric {
  readonly kind: MetricData['kind'];
  readonly size: number;
  readonly symmetric: boolean;
  readonly data: MetricData;
  private readonly values: Float64Array;
  private readonly mode: number;

  constructor(data: MetricData) {
    this.kind = data.kind;
    this.size = data.size;
    this.symmetric = data.symmetric;
    this.data = data;
    this.values = data.values;
    if (data.kind === 'planar') this.mode = isPlainPlane(data) ? PLANE : ADJUSTED;
    else if (data.kind === 'geographic') this.mode = data.ramp ? ADJUSTED : SPHERE;
    else this.mode = TABLE;
  }

  distance(from: number, to: number): number {
    const values = this.values;
    if (this.mode === TABLE) return values[from * this.size + to];
    if (this.mode === SPHERE) return arc(squaredChord(values, 3 * from, 3 * to));
    if (this.mode === ADJUSTED && this.kind === 'geographic')
      return distanceAtSquare(this.data, squaredChord(values, 3 * from, 3 * to));
    const dx = values[2 * from] - values[2 * to];
    const dy = values[2 * from + 1] - values[2 * to + 1];
    const square = dx * dx + dy * dy;
    return this.mode === PLANE ? Math.sqrt(square) : distanceAtSquare(this.data, square);
  }
}

/** Whether the distances are exactly those of straight lines in the plane. */
export function isPlainPlane(data: MetricData): boolean {
  return data.rounding === 'none' && data.squareDivisor === 1 && !data.ramp;
}

/** How far a vehicle could cruise while it goes `length` from rest to rest, if it takes `ramp` to speed up and stop. */
export function ramped(length: number, ramp: number): number {
  return length >= ramp ? length + ramp : 2 * Math.sqrt(length * ramp);
}

function rounded(data: MetricData, square: number): number {
  const exact = Math.sqrt(square / (data.squareDivisor as number));
  if (data.rounding === 'nearest') return Math.floor(exact + 0.5);
  return data.rounding === 'up' ? Math.ceil(exact) : exact;
}

function squaredChord(vectors: Float64Array, a: number, b: number): number {
  const dx = vectors[a] - vectors[b];
  const dy = vectors[a + 1] - vectors[b + 1];
  const dz = vectors[a + 2] - vectors[b + 2];
  return dx * dx + dy * dy + dz * dz;
}

/** Below about 250 km the series for the arc sine is exact to the last bit, and much faster. */
function arc(square: number): number {
  const s = square / 4;
  if (s >= 4e-4) return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(s)));
  return (
    2 * EARTH_RADIUS * Math.sqrt(s) * (1 + s * (1 / 6 + s * (3 / 40 + s * (15 / 336 + s * (105 / 3456)))))
  );
}

/** The distance of two points whose stored coordinates are √`square` apart. It never falls as that grows. */
export function distanceAtSquare(data: MetricData, square: number): number {
  const length = data.kind === 'geographic' ? arc(square) : rounded(data, square);
  return data.ramp ? ramped(length, data.ramp) : length;
}

/** How many coordinates a point has: 0 for a table of distances. */
export function dimensionsOf(metric: Pick<Metric, 'kind'>): number {
  if (metric.kind === 'planar') return 2;
  return metric.kind === 'geographic' ? 3 : 0;
}

/** The cheaper of the two directions between two points. */
export function cheaperDistance(metric: Metric, a: number, b: number): number {
  const forward = metric.distance(a, b);
  return metric.symmetric ? forward : Math.min(forward, metric.distance(b, a));
}

export function isStored(value: unknown): boolean {
  return value instanceof StoredMetric;
}

export function isMetricData(value: unknown): boolean {
  const { kind, size, symmetric, values, squareDivisor } = Object(value);
  return (
    ['planar', 'geographic', 'matrix', 'graph'].includes(kind) &&
    Number.isInteger(size) &&
    size >= 1 &&
    typeof symmetric === 'boolean' &&
    (kind !== 'planar' || squareDivisor > 0) &&
    values?.length === size * (dimensionsOf({ kind }) || size)
  );
}

/** Revives a metric from its `data`, say after that was posted to a worker. */
export function metricFromData(data: MetricData): Metric {
  if (!isMetricData(data))
    reject('data', "a metric's data, as postMessage or structuredClone carries it", data);
  return new StoredMetric(data);
}
