export type { Path, PrizePaths } from './path-solver.js';
export type { PathsOptions } from './paths.js';
export { prizeCollectingPaths } from './paths.js';
