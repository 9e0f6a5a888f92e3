// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.

export { checkPlaces } from './checks.js';
export { csvText } from './write/csv.js';
export { Fences } from './write/fence.js';
export { writeGpx } from './write/gpx.js';
export type { Waypoint } from './write/itinerary.js';
export { MOST_WAYPOINTS } from './write/itinerary.js';
export type { Item } from './write/mavlink.js';
export { capacityWarnings, ITEMS, MOST_ITEMS, MOST_LAPS, PARKED_HOLD, planFile } from './write/mavlink.js';
export { colourOf } from './write/picture/svg.js';
export { layoutOf, legCorners } from './write/route-line.js';
export type { Sheet } from './write/sheet.js';
export { labelOf, sheetOf } from './write/sheet.js';
export { alongGreatCircle, arcBetween, wrapLongitude } from './write/sphere.js';
export { decimal, escapeXml } from './write/xml.js';
