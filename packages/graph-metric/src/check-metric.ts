import { describe } from './checks.js';
import { InputError } from './errors.js';
import { isMetricData, isStored, type Metric, metricFromData } from './metric.js';

const MAKERS = 'planarMetric(points), geographicMetric(points), matrixMetric(rows) or graphMetric(graph)';
/** A metric of someone else's making is compared with its data among this many points. */
const SAMPLE = 64;

const sound = new WeakSet<Metric>();

function adviceFor(value: unknown): string {
  const { metric, data } = Object(value);
  if (value instanceof Promise) return 'await it';
  if (hasDistances(metric)) return 'pass its .metric';
  if (isMetricData(data)) return 'revive it with metricFromData(metric.data)';
  if (isMetricData(value)) return 'revive it with metricFromData(data)';
  return `make one with ${MAKERS}`;
}

function refuse(value: unknown): never {
  throw new InputError(`metric must be a Metric, but is ${describe(value)}: ${adviceFor(value)}`, {
    option: 'metric',
  });
}

function hasDistances(value: unknown): boolean {
  const { size, distance } = Object(value);
  return Number.isInteger(size) && size >= 1 && typeof distance === 'function';
}

/** For a function that asks a metric for nothing but its size and its distances. */
export function checkDistances(metric: Metric): void {
  if (!hasDistances(metric)) refuse(metric);
}

/**
 * Refuses anything but a metric, and says how to make one. One from another copy of this package will do, and so will
 * a wrapper, unless it is seen to change the distances: the solvers read `data` too, and would prove false bounds.
 */
export function checkMetric(metric: Metric): void {
  if (isStored(metric) || sound.has(metric)) return;
  if (!hasDistances(metric) || !isMetricData(metric.data)) refuse(metric);
  const stored = metricFromData(metric.data);
  const count = Math.min(SAMPLE, stored.size);
  const points = Array.from({ length: count }, (_, i) => Math.floor((i * stored.size) / count));
  const agrees =
    (['kind', 'size', 'symmetric'] as const).every((field) => metric[field] === stored[field]) &&
    points.every((a) => points.every((b) => metric.distance(a, b) === stored.distance(a, b)));
  if (!agrees) {
    const message = 'metric differs from its own data: for distances of your own, use matrixMetric(rows)';
    throw new InputError(message, { option: 'metric' });
  }
  sound.add(metric);
}
