export type { Metric } from '@sweepcover/graph-metric';
export {
  geographicMetric,
  graphMetric,
  InputError,
  matrixMetric,
  planarMetric,
  StoppedError,
} from '@sweepcover/graph-metric';
export type { Prover } from './prover.js';
export { solveMop } from './solve.js';
export type {
  Coverage,
  Guarantee,
  Method,
  MopOptions,
  MopProblem,
  MopResult,
  Progress,
  SolveOptions,
} from './types.js';
export type { PathsVerification } from './verify-paths.js';
export { verifyPaths } from './verify-paths.js';
