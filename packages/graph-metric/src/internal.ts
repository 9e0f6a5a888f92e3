// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export { brakingMetric } from './braking.js';
export { checkDistances, checkMetric } from './check-metric.js';
export {
  checkChoice,
  checkCount,
  checkLength,
  checkList,
  checkNonNegative,
  checkPerPoint,
  checkPositive,
  checkText,
  lengthOf,
  reject,
} from './checks.js';
export type { Work } from './clock.js';
export { Clock, unlessStopped } from './clock.js';
export { shareClass } from './errors.js';
export type { Arcs } from './graph/arcs.js';
export { listArcs } from './graph/arcs.js';
export { Search } from './graph/search.js';
export { stretchesBetween } from './graph/way.js';
export { MAX_TABLE_POINTS } from './matrix.js';
export { cheaperDistance, EARTH_RADIUS, isPlainPlane } from './metric.js';
export { findSharedNeighbours, sharedNeighbours } from './neighbours.js';
export type { Known } from './options.js';
export { checkObject, checkOptions, STOP_OPTIONS } from './options.js';
export type { PointFilter } from './point-index.js';
export { indexOf, smallestPositiveDistance } from './point-index.js';
export { subsetOf } from './subset.js';
export { obeysTrianglesByConstruction, seekTriangleViolation, showsTriangleViolation } from './triangles.js';
