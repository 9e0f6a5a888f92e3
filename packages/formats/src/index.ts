export {
  formatDuration,
  formatLength,
  formatNumber,
  hasUnit,
  parseDuration,
  parseFleet,
  parseLength,
  parseSpeed,
} from './units.js';
export type { RouteLineOptions } from './write/route-line.js';
export { routeLine } from './write/route-line.js';
export type { Position } from './write/sphere.js';
