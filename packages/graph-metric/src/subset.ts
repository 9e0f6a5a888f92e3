import { isSymmetric } from './matrix.js';
import { dimensionsOf, type Metric, metricFromData } from './metric.js';

/** The distances among some of a metric's points. A graph's ways are not kept. */
export function subsetOf(metric: Metric, points: readonly number[] | Int32Array): Metric {
  const size = points.length;
  const dimensions = dimensionsOf(metric);
  const width = dimensions || size;
  const values = new Float64Array(size * width);
  points.forEach((point, row) => {
    for (let i = 0; i < width; i++) {
      values[row * width + i] = dimensions
        ? metric.data.values[point * width + i]
        : metric.distance(point, points[i]);
    }
  });
  const symmetric = metric.symmetric || isSymmetric(values, size);
  return metricFromData({ ...metric.data, size, values, symmetric, graph: undefined });
}
