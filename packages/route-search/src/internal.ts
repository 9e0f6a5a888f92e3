// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export { curveOrder, inCurveOrder } from './curve.js';
export { firstPlan } from './first/first-plan.js';
export { capacityOf, Model, workloadOf } from './model.js';
export type { TaskRunner } from './pool.js';
export type { Origin } from './prepare.js';
export type { Problem, Solution, Team } from './problem.js';
export { stopsOf } from './problem.js';
export type { RaceOptions } from './race.js';
export { Race } from './race.js';
export { Random } from './random.js';
export { RegionSearch, suitsRegions } from './regions/region-search.js';
export type { Laps } from './revisit/anneal.js';
export { FULL_LOAD } from './revisit/anneal.js';
export { Ground } from './revisit/ground.js';
export { LapSearch, stepWork, usualWork, WORK_PER_SECOND } from './revisit/lap-search.js';
export { roundsFor } from './revisit/rounds.js';
export { leastLoad, leastTravel, mostWeight, resumeLoad } from './revisit/tasks.js';
export { loopOf, pathsOf } from './shape/paths.js';
