// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export type { Cutting, Relaxation } from './certifier.js';
export { SAFETY } from './certifier.js';
export { forestBound } from './forest-bound.js';
export { checkCall, SOLVE_OPTIONS } from './known.js';
export { checkForPaper } from './paper.js';
export type { Claims, PaperReduction, Plug, Search, Sequel } from './plug.js';
export type { Proving } from './proof.js';
export { provingOf } from './proof.js';
export type { Demand, Effort, Limit, PathsSubject, PatrolSubject, Provable, ProverEngine } from './prover.js';
export { Run } from './run.js';
export type { RunOptions } from './stages.js';
export { startRun, withShare } from './stages.js';
export { Turns } from './turns.js';
