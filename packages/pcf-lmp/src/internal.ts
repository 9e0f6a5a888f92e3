// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export { EventQueue } from './event-queue.js';
export type { SolverSettings, Tolerance } from './forest-solver.js';
export { ForestSolver, penaltyOutside } from './forest-solver.js';
