import type { Metric } from '@sweepcover/graph-metric';
import { subsetOf } from '@sweepcover/graph-metric/internal';

/** A triangle is halved at most this often: by then its points are as good as one. */
const DEEPEST = 100;

const orders = new WeakMap<Metric, Int32Array>();

/**
 * x and y of each point on a flat map, or undefined for a table of distances. The globe is drawn with true
 * areas, about the middle of its points.
 */
export function mapOf({ kind, size, data: { values } }: Metric): Float64Array | undefined {
  if (kind !== 'geographic') return kind === 'planar' ? values : undefined;
  const sum = [0, 0, 0];
  for (let i = 0; i < 3 * size; i++) sum[i % 3] += values[i];
  const longitude = Math.atan2(sum[1], sum[0]);
  const latitude = Math.atan2(sum[2], Math.hypot(sum[0], sum[1]));
  const [cosine, sine] = [Math.cos(longitude), Math.sin(longitude)];
  const [level, rise] = [Math.cos(latitude), Math.sin(latitude)];
  const map = new Float64Array(2 * size);
  for (let point = 0; point < size; point++) {
    const outwards = cosine * values[3 * point] + sine * values[3 * point + 1];
    const z = values[3 * point + 2];
    const scale = 1 / Math.sqrt(Math.max(1e-9, 1 + level * outwards + rise * z));
    map[2 * point] = scale * (cosine * values[3 * point + 1] - sine * values[3 * point]);
    map[2 * point + 1] = scale * (level * z - rise * outwards);
  }
  return map;
}

/** The points in the order of Sierpiński's closed curve, which keeps near ones together. Undefined for a table. */
export function curveOrder(metric: Metric): Int32Array | undefined {
  const map = orders.has(metric) ? undefined : mapOf(metric);
  if (map) orders.set(metric, sorted(map));
  return orders.get(metric);
}

/** The same points, numbered in an order that `curveOrder` gave. */
export function inCurveOrder(metric: Metric, order: Int32Array): Metric {
  const numbered = subsetOf(metric, order);
  orders.set(
    numbered,
    order.map((_, point) => point),
  );
  return numbered;
}

function sorted(map: Float64Array): Int32Array {
  const size = map.length / 2;
  const order = new Int32Array(size);
  const xy = map.slice();
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < size; i++) {
    order[i] = i;
    left = Math.min(left, xy[2 * i]);
    right = Math.max(right, xy[2 * i]);
    bottom = Math.min(bottom, xy[2 * i + 1]);
    top = Math.max(top, xy[2 * i + 1]);
  }
  const side = Math.max(right - left, top - bottom) || 1;
  for (let i = 0; i < size; i++) {
    xy[2 * i] = (xy[2 * i] - left) / side;
    xy[2 * i + 1] = (xy[2 * i + 1] - bottom) / side;
  }
  // In the unit square the curve runs along the two axes, and back along the other two sides.
  const middle = partition(order, xy, 0, size);
  for (let i = 0; i < size; i++) {
    const [x, y] = [xy[2 * i], xy[2 * i + 1]];
    xy[2 * i] = i < middle ? 1 - x : x;
    xy[2 * i + 1] = i < middle ? y : 1 - y;
  }
  sortTriangle(order, xy, 0, middle, 0);
  sortTriangle(order, xy, middle, size, 0);
  return order;
}

/** The curve runs through the triangle from (1, 0), past the right angle at the origin, to (0, 1). */
function sortTriangle(order: Int32Array, xy: Float64Array, start: number, end: number, depth: number): void {
  if (end - start < 2 || depth === DEEPEST) return;
  const middle = partition(order, xy, start, end);
  // Each half is blown up to be such a triangle again.
  for (let i = start; i < end; i++) {
    const x = xy[2 * i];
    const y = xy[2 * i + 1];
    xy[2 * i] = i < middle ? x - y : 1 - x - y;
    xy[2 * i + 1] = i < middle ? 1 - x - y : y - x;
  }
  sortTriangle(order, xy, start, middle, depth + 1);
  sortTriangle(order, xy, middle, end, depth + 1);
}

/** Puts the points with x ≥ y first, and returns where the others begin. */
function partition(order: Int32Array, xy: Float64Array, start: number, end: number): number {
  let middle = start;
  for (let i = start; i < end; i++) {
    const point = order[i];
    const x = xy[2 * i];
    const y = xy[2 * i + 1];
    order[i] = order[middle];
    xy[2 * i] = xy[2 * middle];
    xy[2 * i + 1] = xy[2 * middle + 1];
    order[middle] = point;
    xy[2 * middle] = x;
    xy[2 * middle + 1] = y;
    middle += +(x >= y);
  }
  return middle;
}
