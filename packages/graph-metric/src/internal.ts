// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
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
export { MAX_TABLE_POINTS } from './matrix.js';
export { cheaperDistance, EARTH_RADIUS } from './metric.js';
