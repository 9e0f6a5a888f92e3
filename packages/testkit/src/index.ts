export { check } from './check.js';
export type { GameRules } from './game/board.js';
export type { GameOptions, PatrolGame } from './game/games.js';
export { patrolGames } from './game/games.js';
export { bestCoverageOfAll, fewestSensorsOfAll } from './game/schedules.js';
export type { Instance, InstanceOptions } from './instances.js';
export { instances, wildInstances } from './instances.js';
export type { TeamRules } from './optima.js';
export {
  bestCoverageByPaths,
  bestCoverageByTeams,
  bestForestCost,
  bestPathsCost,
  shortestSpan,
} from './optima.js';
export type { PaperInput } from './paper.js';
export { paperCoverage, paperOrienteering, paperSpans } from './paper.js';
export type { Planted } from './planted.js';
export { plantedRings, scatters } from './planted.js';
export type { Point } from './points.js';
export { clusteredPoints, seededRandom, uniformPoints } from './points.js';
