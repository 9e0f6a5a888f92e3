// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export { brakingMetric } from './braking.js';
export {
  checkChoice,
  checkCount,
  checkLength,
  checkNonNegative,
  checkPerPoint,
  checkPositive,
  reject,
} from './checks.js';
export { Clock, unlessStopped } from './clock.js';
export { stretchesBetween } from './graph/way.js';
export { MAX_TABLE_POINTS } from './matrix.js';
export { cheaperDistance, EARTH_RADIUS, isPlainPlane } from './metric.js';
export { sharedNeighbours } from './neighbours.js';
export type { PointFilter } from './point-index.js';
export { indexOf, smallestPositiveDistance } from './point-index.js';
export { subsetOf } from './subset.js';
export { obeysTrianglesByConstruction, showsTriangleViolation } from './triangles.js';
