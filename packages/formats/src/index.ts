export type { Circle, Corner, Floor, Polygon, Zone } from '@sweepcover/site';
export type { DistanceUnit, Layout, Places, ReadAs, RoadVertices } from './places.js';
export type { NamedPoints } from './point-names.js';
export { findPoints } from './point-names.js';
export type { FileOutline } from './read/inspect.js';
export { inspectFile } from './read/inspect.js';
export type { InputFile, ReadOptions } from './read/options.js';
export { readPlaces } from './read/read-places.js';
export { ColumnError } from './read/reading.js';
export { parseIds, settleUnit } from './settings.js';
export type { LeftOut, RallyPoint, SiteFacts, SpacedShape } from './site/facts.js';
export { readFloor } from './site/floor/read-floor.js';
export { checkLegs, recordSite } from './site/record.js';
export {
  formatDuration,
  formatLength,
  formatNumber,
  parseDuration,
  parseFleet,
  parseLength,
  parseSpeed,
} from './units.js';
export type { Export, ExportFormat, ExportOptions } from './write/export-plan.js';
export { checkExport, exportPlan } from './write/export-plan.js';
export { parsePlan } from './write/parse-plan.js';
export type { FleetChartOptions } from './write/picture/fleet-chart.js';
export { fleetChart } from './write/picture/fleet-chart.js';
export type { RouteLineOptions } from './write/route-line.js';
export { routeLine } from './write/route-line.js';
export type { SavedInput, SavedPaths, SavedPlan, SavedResult } from './write/saved.js';
export type { Position } from './write/sphere.js';
