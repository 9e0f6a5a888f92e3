// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export type { Loops } from './path-solver.js';
export { openLoop, PathSolver } from './path-solver.js';
