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
