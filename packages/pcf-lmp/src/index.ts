export type { Metric } from '@sweepcover/graph-metric';
export {
  geographicMetric,
  graphMetric,
  InputError,
  matrixMetric,
  planarMetric,
  StoppedError,
} from '@sweepcover/graph-metric';
export type { Forest, ForestOptions } from './forest.js';
export { prizeCollectingForest } from './forest.js';
