export type { Metric } from '@sweepcover/graph-metric';
export {
  geographicMetric,
  graphMetric,
  InputError,
  matrixMetric,
  planarMetric,
  StoppedError,
} from '@sweepcover/graph-metric';
export type { Span } from './span.js';
export type { SpanOptions, SpanProgress } from './span-points.js';
export { spanPoints } from './span-points.js';
