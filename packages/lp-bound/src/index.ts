export type { LinearProverOptions } from './prover.js';
export { linearProver } from './prover.js';
