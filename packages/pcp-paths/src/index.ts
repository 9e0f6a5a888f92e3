export type { Metric } from '@sweepcover/graph-metric';
export {
  geographicMetric,
  graphMetric,
  InputError,
  matrixMetric,
  planarMetric,
  StoppedError,
} from '@sweepcover/graph-metric';
export type { Path, PrizePaths } from './path-solver.js';
export type { PathsOptions } from './paths.js';
export { prizeCollectingPaths } from './paths.js';
