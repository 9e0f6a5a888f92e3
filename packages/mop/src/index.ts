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
